"""What a repair may give up: each axiom that a step added to the target, and where it came from."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from atom_owl.model.correspondence import INVERSE_IS_A, IS_A, Cell
from atom_owl.model.taxonomy import Edge
from atom_owl.pipeline.step import Step, Task
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import UNREADABLE, Axiom, Entity
from atom_owl.rdf.axiom_reader import AxiomReader
from atom_owl.rdf.graph import triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple, mentions, rename_triple
from atom_owl.reasoning.clauses import is_fact
from atom_owl.reasoning.conflicts import Cost, Worth

LOW_CONFIDENCE = 0.9
"""A proposed correspondence below this is less to be trusted than an axiom of the source."""

_SAME = {"concept": n.EQUIVALENT_CLASS, "individual": n.SAME_AS, "datatype": n.EQUIVALENT_CLASS}


class Remedy(NamedTuple):
    """How to take one axiom out of the result."""

    stated: tuple[Triple, ...] = ()
    """The source's triples to veto."""
    bridge: Triple | None = None
    edge: Edge | None = None
    """The edge to ban, in merged IRIs."""
    cell: Cell | None = None
    """The proposed correspondence to withdraw."""
    is_protected: bool = False
    """Whether the axiom is about an entity of a protected target."""
    goes_first: bool = False
    """Whether it is a fact in a protected merge, where the source's own facts may clash."""

    @property
    def cost(self) -> Cost:
        if self.cell:
            return Worth.GUESS, self.cell.confidence
        if self.is_protected or not self.stated:
            return Worth.LAST_RESORT, self.is_protected
        return Worth.EDGE if self.edge else Worth.AXIOM, 0 if self.goes_first else len(self.stated)


def doubtful_cells(task: Task) -> list[Cell]:
    return [cell for cell in task.cells if cell.is_proposed and cell.confidence < LOW_CONFIDENCE]


def find_remedies(
    task: Task, step: Step, merged: Ontology, doubtful: Sequence[Cell]
) -> dict[Axiom, Remedy]:
    """Each added axiom, and each of the doubtful correspondences as one more.

    The entities of a doubtful equivalence are kept apart here, and an axiom equates them. So it
    shows in just the conflicts that it causes.
    """
    apart = {c.source: c for c in doubtful if step.matches.equivalent.get(c.source) == c}
    origins: dict[Triple, list[Triple]] = {}
    for triple, stated in _carried(step, apart):
        origins.setdefault(triple, []).append(stated)
    cells = {_equation(cell, task.source): cell for cell in apart.values()}
    placing = {_edge(cell, step.plan.renamed): cell for cell in doubtful}
    edges = [(child, n.SUBCLASS_OF, parent) for child, parent in step.plan.placement.new_edges]
    cells |= {edge: placing[edge] for edge in edges if edge in placing and edge not in origins}
    bridges = [b for b in step.plan.pair.bridges if b not in step.carried.held.statements]

    kinds = {
        old: merged.properties[c.target]
        for old, c in apart.items()
        if c.target in merged.properties
    }
    name, protects = step.plan.renamed.get, bool(task.options.protect_target)
    remedies = {}
    for axiom, spellings in (
        AxiomReader(merged, kinds).read([*origins, *edges, *bridges, *cells]).items()
    ):
        subject, predicate, value = first = spellings[0]
        edge = name(subject, subject), name(value, value)
        remedies[axiom] = Remedy(
            stated=tuple(stated for triple in spellings for stated in origins.get(triple, ())),
            bridge=next((triple for triple in spellings if triple in bridges), None),
            edge=edge if merged.is_edge((edge[0], predicate, edge[1])) else None,
            cell=cells.get(first),
            is_protected=protects and _is_about(task.target, axiom, name),
            goes_first=protects and is_fact(axiom),
        )
    remedies.pop(UNREADABLE, None)
    return remedies


def _is_about(target: Ontology, axiom: Axiom, name: Callable[[str, str], str]) -> bool:
    """Whether its subject is the target's. A symmetric axiom is about each of its members."""
    is_symmetric = axiom[0].startswith(("Disjoint", "Equivalent", "Inverse", "Same", "Different"))
    subjects = axiom[1:] if is_symmetric else [axiom[2 if "Assertion" in axiom[0] else 1]]
    return all(isinstance(s, Entity) and target.kind(name(s.iri, s.iri)) for s in subjects)


def _carried(step: Step, apart: Mapping[str, Cell]) -> Iterator[tuple[Triple, Triple]]:
    """Each statement that came over, as the result has it and as the source does."""
    source, carried, pair = step.source, step.carried, step.plan.pair
    renamed = {old: new for old, new in step.plan.renamed.items() if old not in apart}
    for stated in triples(source.graph):
        triple = carried.retyped.get(stated, stated)
        if (edge := source.edge_of(stated)) and edge[0] not in pair.skos_concepts:
            triple = edge[0], n.SUBCLASS_OF, edge[1]
        elif stated[1] == n.TYPE and pair.changes_vocabulary and stated[0] in source.skos_concepts:
            continue
        if stated not in carried.omitted:
            yield rename_triple(triple, renamed), stated
    for stated, parts in carried.held.local_parts.items():
        own = {c.target: old for old, c in apart.items() if any(mentions(t, {old}) for t in stated)}
        yield from ((rename_triple(part, own), stated) for part in parts)


def _equation(cell: Cell, source: Ontology) -> Triple:
    return (
        cell.source,
        _SAME.get(source.kind(cell.source) or "", n.EQUIVALENT_PROPERTY),
        cell.target,
    )


def _edge(cell: Cell, renamed: Mapping[str, str]) -> Triple | None:
    own = renamed.get(cell.source, cell.source)
    ends = {IS_A: (own, cell.target), INVERSE_IS_A: (cell.target, own)}.get(cell.relation)
    return ends and (ends[0], n.SUBCLASS_OF, ends[1])
