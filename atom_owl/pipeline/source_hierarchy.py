"""The source's hierarchy as the algorithm gets it, so that its guards hold for every new edge.

It has the edges that definitions imply. It leads around the concepts that nothing new may hang
under: the obsolete ones, and those whose IRI the target uses for something else.
"""

from collections.abc import Iterator, Sequence

from atom_owl.algorithm.matching_graph import Matches
from atom_owl.model.correspondence import IS_A, Cell, Correspondence
from atom_owl.model.report import Decision
from atom_owl.model.taxonomy import Constraints, Edge, Placement, Taxonomy, reachable
from atom_owl.rdf.names import THING
from atom_owl.vocabularies.obsoletion import Successors, disputed
from atom_owl.vocabularies.pair import Pair
from atom_owl.vocabularies.rules import rules_for

UNDER_OBSOLETE = "nothing new hangs under an obsolete concept"
_DISPUTED = "the concept is obsolete in one input, and the target's place for it stands"
_RESERVED = "the target uses that IRI for something that cannot be a concept"


class SourceHierarchy:
    def __init__(self, pair: Pair, defined: Sequence[Edge] = ()) -> None:
        """`defined` has more edges for the algorithm, which the source only implies."""
        source, target, fused = pair.source, pair.target, pair.fused
        self._pair = pair
        contested = set(disputed(pair))
        self._successors = Successors(source, revived=contested), Successors(target)
        self.taxonomy: Taxonomy = source.parents
        self._lost: dict[Edge, str] = {}
        self._new: list[Edge] = []
        self._cells: list[Cell] = []
        self._reserved = rules_for(pair).reserved_iris(pair).difference(fused)
        self._closed = self._reserved | source.obsolete.difference(fused)
        if target.obsolete:
            self._closed.update(old for old, new in fused.items() if new in target.obsolete)
        if contested or self._closed:
            self._reroute(contested)
        if defined:
            self._add([edge for edge in defined if self._closed.isdisjoint(edge)])

    def matches(self, matches: Matches) -> Matches:
        reserved = self._reserved
        if not self._lost and not reserved:
            return matches
        return matches._replace(
            is_a=[cell for cell in matches.is_a if cell.source not in reserved] + self._cells,
            inverse_is_a={c: v for c, v in matches.inverse_is_a.items() if c not in reserved},
        )

    def constraints(self, constraints: Constraints) -> Constraints:
        """A leaf that has gained children is still one that must be kept."""
        if not self._new:
            return constraints
        adopters = {parent for _, parent in self._new}.difference(*self._source.values())
        return constraints._replace(needed={*constraints.needed, *adopters})

    def in_source_terms(self, found: Placement) -> Placement:
        """The algorithm's outcome, as differences from the source as it was."""
        if not self._lost and not self._reserved and not self._new:
            return found
        reserved = self._reserved
        name, new, gone = found.renamed.get, set(self._new), sorted(reserved)
        taken = [(name(c, c), name(p, p)) for c, p in self._new if (c, p) not in found.lost_edges]
        return found._replace(
            dropped=found.dropped | reserved,
            lost_edges={e: why for e, why in found.lost_edges.items() if e not in new} | self._lost,
            cut_edges=found.cut_edges - new,
            new_edges=found.new_edges + taken,
            mapping=[cell for cell in found.mapping if cell.source not in reserved]
            + [Correspondence(concept, IS_A, THING) for concept in gone],
            decisions=found.decisions + [Decision("dropped", c, "", _RESERVED) for c in gone],
        )

    @property
    def _source(self) -> Taxonomy:
        return self._pair.source.parents

    def _add(self, edges: list[Edge]) -> None:
        taxonomy = self.taxonomy = dict(self.taxonomy)
        for child, parent in edges:
            if parent not in taxonomy[child]:
                taxonomy[child] = sorted([*taxonomy[child], parent])
                self._new.append((child, parent))

    def _reroute(self, contested: set[str]) -> None:
        target, name, closed = self._pair.target.parents, self._pair.fused.get, self._closed
        taxonomy = self.taxonomy = dict(self._source)
        orphaned: list[Edge] = []
        for child, parents in self._source.items():
            if child in contested or child in self._reserved:
                reason = _DISPUTED if child in contested else _RESERVED
                self._lost |= {(child, parent): reason for parent in parents}
                taxonomy[child] = ()
            elif not closed.isdisjoint(parents):
                known = target.get(name(child, child), ())
                barred = self._reserved if child in closed else closed
                new = [p for p in parents if p in barred and name(p, p) not in known]
                orphaned += [(child, parent) for parent in new]
                taxonomy[child] = [parent for parent in parents if parent not in new]
        own = {new: old for old, new in self._pair.fused.items()} if orphaned else {}
        for child, parent in orphaned:
            self._lost[child, parent] = _RESERVED if parent in self._reserved else UNDER_OBSOLETE
            for stand_in in self._stand_ins(child, parent, own):
                if stand_in not in taxonomy:
                    place = f"the rule that {UNDER_OBSOLETE}, here <{parent}>"
                    self._cells.append(Cell(child, IS_A, stand_in, place=place))
                elif stand_in not in taxonomy[child]:
                    taxonomy[child] = sorted([*taxonomy[child], stand_in])
                    self._new.append((child, stand_in))

    def _stand_ins(self, child: str, parent: str, own: dict[str, str]) -> Iterator[str]:
        """What has replaced a parent, or else the nearest ancestors that can take its place."""
        pending, seen = [parent], {parent}
        for concept in pending:
            heir = self._heir(concept, own) if concept in self._closed else concept
            if heir and heir not in self._closed and child not in reachable(self.taxonomy, [heir]):
                yield heir
            else:
                pending += [above for above in self._source[concept] if above not in seen]
                seen.update(self._source[concept])

    def _heir(self, concept: str, own: dict[str, str]) -> str | None:
        """By its name in the source, if it has one."""
        theirs, ours = self._successors
        if concept in self._reserved:
            return None
        if concept in self._pair.fused and (heir := ours.of(self._pair.fused[concept])):
            return own.get(heir, heir)
        return theirs.of(concept)
