"""What a repair may give up: each axiom that a step added to the target, and where it came from."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from atom_owl.model.correspondence import INVERSE_IS_A, IS_A, Cell
from atom_owl.model.taxonomy import Edge
from atom_owl.pipeline.step import Step, Task
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import UNREADABLE, Axiom
from atom_owl.rdf.axiom_reader import AxiomReader
from atom_owl.rdf.graph import triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple, rename_triple
from atom_owl.reasoning.conflicts import Cost, Worth

LOW_CONFIDENCE = 0.9
"""A proposed cell below this is less to be trusted than an axiom of the source."""

_SAME = {"concept": n.EQUIVALENT_CLASS, "individual": n.SAME_AS, "datatype": n.EQUIVALENT_CLASS}


class Remedy(NamedTuple):
    """How to take one axiom out of the result."""

    stated: tuple[Triple, ...] = ()
    """The source's triples to veto."""
    bridge: Triple | None = None
    edge: Edge | None = None
    """The edge to ban, in merged IRIs."""
    cell: Cell | None = None
    """The proposed cell to withdraw."""

    @property
    def cost(self) -> Cost:
        if self.cell:
            return Worth.GUESS, self.cell.confidence
        if not self.stated:
            return Worth.CORRESPONDENCE, 0
        return Worth.EDGE if self.edge else Worth.AXIOM, len(self.stated)


def find_remedies(task: Task, step: Step, merged: Ontology) -> dict[Axiom, Remedy]:
    """The entities of a doubtful cell are kept apart here, and the cell is an axiom like any other.

    So it shows in just the conflicts that it causes.
    """
    doubtful = [c for c in task.cells if c.is_proposed and c.confidence < LOW_CONFIDENCE]
    apart = {c.source: c for c in doubtful if step.matches.equivalent.get(c.source) == c}
    renamed = {old: new for old, new in step.plan.renamed.items() if old not in apart}
    origins: dict[Triple, list[Triple]] = {}
    for triple, stated in _carried(step, renamed):
        origins.setdefault(triple, []).append(stated)
    cells = {_equation(cell, task.source): cell for cell in apart.values()}
    placing = {_edge(cell, step.plan.renamed): cell for cell in doubtful}
    edges = [(child, n.SUBCLASS_OF, parent) for child, parent in step.plan.placement.new_edges]
    cells |= {edge: placing[edge] for edge in edges if edge in placing and edge not in origins}
    bridges = step.plan.pair.bridges

    kinds = {
        old: merged.properties[c.target]
        for old, c in apart.items()
        if c.target in merged.properties
    }
    name = step.plan.renamed.get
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
        )
    remedies.pop(UNREADABLE, None)
    return remedies


def _carried(step: Step, renamed: Mapping[str, str]) -> Iterator[tuple[Triple, Triple]]:
    """Each statement that came over, as the result has it and as the source does."""
    source, carried, name = step.source, step.carried, renamed.get
    for child, parents in source.parents.items():
        for parent in parents:
            for stated in source.edge_triples(child, parent):
                if stated not in carried.omitted:
                    yield (name(child, child), n.SUBCLASS_OF, name(parent, parent)), stated
    for triple in triples(source.graph):
        if triple not in carried.omitted and not source.is_edge(triple):
            if (
                source.vocabulary.has_classes
                or triple[:2] != (triple[0], n.TYPE)
                or triple[0] not in source.parents
            ):
                yield rename_triple(carried.retyped.get(triple, triple), renamed), triple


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
