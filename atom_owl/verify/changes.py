"""What a merge did to the target's own entities, counted without listing pairs."""

from collections.abc import Collection
from functools import cached_property
from itertools import filterfalse

from atom_owl.model.report import TargetChanges
from atom_owl.model.taxonomy import Edge, children_of, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import annotated_triple, has
from atom_owl.rdf.terms import STANDALONE, Triple, parts
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.verify.evidence import Evidence
from atom_owl.verify.hierarchy import Hierarchy

_DECLARATIONS = n.ENTITY_TYPES | {n.RDFS + "Class", n.RDF + "Property", n.CONCEPT, n.THING}
_BITS = 2048
"""How many ancestors are counted at a time. It bounds the memory for each concept."""


class Changes:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._target, self._merged = evidence, evidence.target, evidence.merged

    def count(self, indirect: int = 0) -> TargetChanges:
        """`indirect` counts the statements about new terms that may bind the target's."""
        gains = _gains(self._evidence, self.new_subsumptions)
        statements = len(self.statements) + indirect
        return TargetChanges(len(gains), sum(gains), tuple(self.moved_top_level), statements)

    @cached_property
    def new_edges(self) -> list[Edge]:
        before, after = self._target.parents, self._merged.parents
        moved = self._evidence.moved
        return [
            (c, parent) for c in moved for parent in after.get(c, ()) if parent not in before[c]
        ]

    @cached_property
    def moved_top_level(self) -> list[str]:
        """A new concept that is only equivalent to one, by a cycle, does not move it."""
        before, after = self._evidence.before, self._evidence.after

        def is_top(concept: str, hierarchy: Hierarchy) -> bool:
            return not hierarchy.parents[hierarchy.leader.get(concept, concept)]

        changed = dict.fromkeys(concept for concept, _ in self.new_edges)
        return [c for c in changed if is_top(c, before) and not is_top(c, after)]

    @cached_property
    def new_subsumptions(self) -> list[tuple[str, str, str]]:
        """Each concept with a new parent, and a nearest target ancestor that is new through it."""
        after, target = self._evidence.after, self._target.parents
        nearest: dict[str, set[str]] = {}
        for member, leader in after.leader.items():
            if member in target:
                nearest.setdefault(leader, set()).add(member)
        for concept in after.top_down() if self.new_edges else ():
            if concept not in target or concept in nearest:  # A cycle's members share all above.
                above = [nearest.get(parent, {parent}) for parent in after.parents[concept]]
                above += [nearest[concept]] if concept in nearest else []
                nearest[concept] = above[0] if len(above) == 1 else set().union(*above)
        return [
            (concept, parent, ancestor)
            for concept, parent in self.new_edges
            for ancestor in sorted(nearest.get(after.leader.get(parent, parent), {parent}))
            if not self._evidence.before.is_below(concept, ancestor)
        ]

    def gained(self, predicates: Collection[str]) -> list[Triple]:
        """The new statements about the target's entities that have one of some predicates."""
        target, now = self._target, self._merged.graph.get
        return [
            (subject, *statement)
            for subject, had in (target.graph.items() if predicates else ())
            if (said := now(subject, had)) is not had
            for statement in said
            if statement[0] in predicates and not has(target.graph, (subject, *statement))
            if target.kind(subject)
        ]

    @cached_property
    def statements(self) -> list[Triple]:
        """The logical ones, edges aside, and the new general axioms about two or more entities."""
        target, merged = self._target, self._merged
        # The index has the types and the restrictions, which saves looking at every class.
        watched = {p for p in merged.predicates if merged.is_logical(p) or p.startswith(n.SH)}
        watched |= merged.predicates & {n.RELATED, *SKOS.scheme_links}
        indexed = [link for link in merged.links if link[1] == n.SUBCLASS_OF]
        for entity in (*merged.individuals, *merged.properties, *merged.skos_concepts):
            if (said := merged.graph.get(entity, ())) is not target.graph.get(entity):
                indexed += [(entity, *statement) for statement in said if statement[0] == n.TYPE]
        new = [t for t in dict.fromkeys(indexed) if target.kind(t[0]) and not has(target.graph, t)]
        new += self.gained(watched - {n.TYPE, n.SUBCLASS_OF, STANDALONE})
        found = list(filter(self._is_logical, new))
        had = set(target.graph.get(STANDALONE, ()))
        for _, axiom in filterfalse(had.__contains__, merged.graph.get(STANDALONE, ())):
            if not annotated_triple(axiom) and len(set(filter(target.kind, parts(axiom)))) > 1:
                found.append((STANDALONE, STANDALONE, axiom))
        return found

    def _is_logical(self, triple: Triple) -> bool:
        _, predicate, value = triple
        if predicate == n.TYPE:
            return value not in _DECLARATIONS
        if predicate == n.RELATED:
            return value in self._target.parents
        if predicate.startswith(n.SKOS):
            return predicate in (n.IN_SCHEME, n.TOP_CONCEPT_OF)
        return not self._merged.is_edge(triple)


def _gains(evidence: Evidence, new: list[tuple[str, str, str]]) -> list[int]:
    """For each target concept that has gained target ancestors, how many.

    Only a concept at or below a new subsumption can gain one, and only one at or above it. The
    sets of those ancestors are the bits of integers, handed down from the top.
    """
    if not new:
        return []
    target, merged = evidence.target.parents, evidence.merged.parents
    below = reachable(children_of(merged), (concept for concept, _, _ in new))
    candidates = sorted(reachable(merged, (ancestor for _, _, ancestor in new)) & target.keys())
    concerned = reachable(merged, below)
    totals = dict.fromkeys(below & target.keys(), 0)
    orders = [
        (hierarchy, [concept for concept in hierarchy.top_down() if concept in concerned])
        for hierarchy in (evidence.before, evidence.after)
    ]
    for start in range(0, len(candidates), _BITS):
        before, after = (_ancestors(*o, candidates[start : start + _BITS]) for o in orders)
        old, now = evidence.before.leader.get, evidence.after.leader.get
        for concept in totals:
            totals[concept] += (
                after[now(concept, concept)] & ~before[old(concept, concept)]
            ).bit_count()
    return list(filter(None, totals.values()))


def _ancestors(hierarchy: Hierarchy, order: list[str], counted: list[str]) -> dict[str, int]:
    masks: dict[str, int] = {}
    for position, concept in enumerate(counted):
        leader = hierarchy.leader.get(concept, concept)
        masks[leader] = masks.get(leader, 0) | 1 << position
    for concept in order:
        mask = masks.get(concept, 0)
        for parent in hierarchy.parents[concept]:
            mask = mask | masks.get(parent, 0) if mask else masks.get(parent, 0)
        masks[concept] = mask
    return masks
