"""Find the entities that come along with the chosen ones."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from atom_owl.model.correspondence import EQUIVALENT, IS_A, Cell
from atom_owl.model.options import Options
from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, difference, is_declaration
from atom_owl.rdf.obo import subsets_and_synonym_types
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import (
    STANDALONE,
    Node,
    Statement,
    Term,
    Triple,
    datatype_of,
    is_blank,
    is_expression,
    is_literal,
    parts,
)
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.annotations import Ruling
from atom_owl.vocabularies.obsoletion import Successors
from atom_owl.vocabularies.queries import DECLARE


@dataclass(frozen=True, repr=False)
class Offer:
    """A source, as it may be taken."""

    source: Ontology
    cells: Sequence[Cell]
    imported: Collection[str]
    """The entities that stay in their imports. They are evidence, and may be referred to."""
    excluded: Set[str]
    """The entities that may not come at all."""
    restyle: Callable[[Triple], Ruling]
    options: Options
    allowed: Collection[tuple[str, ...]]
    """The subject, property and object of each `[[allow]]` decision."""

    @cached_property
    def graph(self) -> Graph:
        graph, imported = self.source.graph, self.source.provenance.imported
        return difference(graph, imported) if self.options.source_imports == "keep" else graph

    @cached_property
    def fused(self) -> dict[str, str]:
        equal = (cell for cell in self.cells if cell.relation == EQUIVALENT)
        return {
            c.source: c.target
            for c in equal
            if c.source not in self.imported or c.source == c.target
        }

    def needs(self, statements: Iterable[Statement]) -> set[Term]:
        """What some statements mention that the source describes, apart from its headers."""
        terms = set()
        for predicate, value in statements:
            terms.add(predicate)
            for part in parts(value) if is_expression(value) else (value,):
                terms.add((is_literal(part) and datatype_of(part)) or part)
        return terms & self._described

    @cached_property
    def _described(self) -> set[Term]:
        return {*self.source.graph, *self.source.parents}.difference(self.source.headers)


class Selection(NamedTuple):
    chosen: set[Term]
    """These come with all that the source says of them."""
    taken: set[Term]
    """The chosen, their ancestors as far as the target, and what their statements refer to."""
    shortcuts: list[Cell]
    """The is-a correspondences that stand in for ancestors which do not come."""


def select(offer: Offer, chosen: Iterable[Term], wanted: Iterable[str]) -> Selection:
    """`wanted` are further entities that something outside the source refers to."""
    chosen = set(chosen).difference(offer.excluded)
    # A shape's query may rely on the prefixes that a header declares.
    wanted = [*wanted, *(prefix for _, prefix in offer.source.stating(DECLARE))]
    placing = [cell for cell in offer.cells if cell.relation in (EQUIVALENT, IS_A)]
    usable = [c for c in placing if c.source not in offer.imported or c.source in offer.fused]
    anchors = {cell.source for cell in usable if not cell.is_broad}
    while True:
        ancestors = _Ancestors(offer, placing, anchors)
        taken = _closure(offer, chosen, wanted, ancestors.needed)
        # A chain of ancestors is not worth taking for a general parent, unless it comes anyway.
        if not (more := {c.source for c in usable if c.source in taken} - anchors):
            return Selection(chosen, taken, list(ancestors.shortcuts(taken)))
        anchors |= more


class _Ancestors:
    """Which parents a concept needs to reach the target."""

    def __init__(self, offer: Offer, placing: Sequence[Cell], anchors: Collection[str]) -> None:
        self._offer, self._parents = offer, offer.source.parents
        self._cells: dict[str, list[Cell]] = {}
        for cell in placing:
            self._cells.setdefault(cell.source, []).append(cell)
        own = {c: above for c, above in self._parents.items() if c not in offer.imported}
        through_imports = [c for c, above in own.items() if any(p in offer.imported for p in above)]
        starts = [*anchors, *(c for c in through_imports if any(self._nearest(c)))]
        self._leading = reachable(children_of(own), starts)

    def needed(self, concept: str) -> list[str]:
        """An edge to an imported parent stays in any case, since the import does."""
        imported, is_placed = self._offer.imported, concept in self._cells
        parents = () if concept in imported else live_parents(self._offer, concept)
        return [p for p in parents if p in imported or (p in self._leading and not is_placed)]

    def shortcuts(self, taken: set[Term]) -> Iterator[Cell]:
        """An is-a for each taken concept that only ancestors which do not come would place."""
        own = (self._parents.keys() & taken).difference(self._offer.imported)
        for concept in sorted(own - self._cells.keys()):
            if self._leading.isdisjoint(self.needed(concept)):
                for cell in self._nearest(concept, own):
                    why = f"the source has it under {self._offer.source.label(cell.source)!r}"
                    reason = "; ".join(filter(None, (why, cell.reason)))
                    yield cell._replace(source=concept, relation=IS_A, reason=reason)

    def _nearest(self, concept: str, avoided: Collection[str] = ()) -> Iterator[Cell]:
        """The correspondences of the first ancestors that have any, on each way up."""
        pending, seen = [concept], {concept}
        for below in pending:
            for parent in self._parents[below]:
                if parent not in seen and parent not in avoided:
                    seen.add(parent)
                    yield from self._cells.get(parent, ())
                    pending += [] if parent in self._cells else [parent]


def live_parents(offer: Offer, concept: str) -> list[str]:
    """An excluded parent gives way to its successor, or else to its own parents."""
    parents = offer.source.parents
    pending, live = list(parents.get(concept, ())), []
    for parent in pending:
        if parent not in offer.excluded:
            live.append(parent)
        else:
            successor = offer.source.derived(Successors).of(parent)
            instead = [successor] if successor and successor != parent else parents[parent]
            pending += [other for other in instead if other not in pending]
    return [parent for parent in live if parent != concept]


def _closure(
    offer: Offer, chosen: set[Term], wanted: Iterable[str], parents: Callable[[str], list[str]]
) -> set[Term]:
    taken = {*chosen, *wanted}
    pending = list(taken)
    for subject in pending:
        is_chosen = subject in chosen or is_blank(subject)
        if is_chosen or (subject not in offer.fused and subject not in offer.imported):
            found = {*parents(subject), *_referred_to(offer, subject, is_chosen)}
            pending += (new := found - taken - offer.excluded)
            taken |= new
    return taken


def _referred_to(offer: Offer, subject: Term, is_chosen: bool) -> Iterator[Term]:
    source = offer.source
    for statement in offer.graph.get(subject, ()):
        triple = (subject, *statement)
        if isinstance(forms := offer.restyle(triple), str):
            continue
        is_between_the_taken = source.is_edge(triple) or triple[1] == n.DISJOINT_WITH
        needs = set() if is_between_the_taken else offer.needs(forms)
        if offer.excluded.isdisjoint(needs) and (
            _is_descriptive(source, triple, needs)
            or (is_chosen and _may_come(offer, triple, needs))
        ):
            notes = (note for a in source.annotated.get(triple, ()) for note in axiom_notes(a))
            yield from needs | offer.needs(notes)


def _may_come(offer: Offer, triple: Triple, needs: set[Term]) -> bool:
    """Nothing is added for the sake of an axiom that the merge will leave out."""
    subject, predicate, _ = triple
    if not offer.source.is_logical(predicate) or subject in offer.source.individuals:
        return True
    is_held_back = offer.options.protect_target and subject in offer.fused
    if is_held_back and offer.allowed:
        terms = {"", subject, predicate, *needs, *parts(triple[2])}
        terms.update(filter(None, [offer.fused.get(term) for term in terms]))
        is_held_back = not any(map(terms.issuperset, offer.allowed))
    # Among the target's own terms it is still a change to suggest.
    return not offer.options.hierarchy_only and not (is_held_back and needs - offer.fused.keys())


def _is_descriptive(source: Ontology, triple: Triple, needs: set[Term]) -> bool:
    """Whether a statement only says what its subject is and is called."""
    subject, predicate, value = triple
    if predicate == n.TYPE or predicate in labels.PREDICATES or is_literal(value):
        return True
    if source.properties.get(subject) == "annotation property":
        return predicate == n.SUBPROPERTY_OF
    return not source.is_logical(predicate) and source.parents.keys().isdisjoint(needs)


def axiom_notes(axiom: Node) -> list[Statement]:
    """What an `owl:Axiom` node says of its axiom."""
    return [(p, o) for p, o in axiom.statements if not p.startswith(n.OWL + "annotated")]


def whole_of(offer: Offer, own: Collection[str]) -> set[Term]:
    """What is chosen where nothing is named: all but what only serves other statements.

    That is a borrowed annotation property, a bare declaration, an OBO subset or synonym type, and
    an anonymous individual of the header. Each comes if a statement needs it.
    """
    source, graph = offer.source, offer.graph
    of_header = {value for header in source.headers for _, value in graph.get(header, ())}
    serving = {*subsets_and_synonym_types(source), *filter(is_blank, of_header), STANDALONE}
    serving.update(
        iri
        for iri, said in graph.items()
        if iri not in own and source.kind(iri)
        if source.properties.get(iri) == "annotation property"
        or all(is_declaration((iri, *statement)) for statement in said)
    )
    undeclared = source.parents.keys() - source.graph.keys()
    return {*graph, *undeclared}.difference(serving, source.headers)
