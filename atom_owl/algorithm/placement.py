"""From numbered nodes back to IRIs: what the merge changed, and why."""

from collections.abc import Iterator, Mapping

from atom_owl.algorithm.integrated_graph import IntegratedGraph, Parents
from atom_owl.algorithm.mappings import generate_source_mapping
from atom_owl.algorithm.matching_graph import Matches
from atom_owl.algorithm.repeats import SETTLED
from atom_owl.model.filter import describe
from atom_owl.model.report import (
    HELD_BACK,
    LINKS_DROPPED,
    PLACED_BY_CELL,
    PLACED_BY_TARGET,
    Decision,
)
from atom_owl.model.taxonomy import Edge, Placement, Split

_REFUSED = {
    "cycle": "it closes a cycle with the target's hierarchy",
    "path-guard": "it would change a target concept's paths",
    "disjointness-guard": "it would put a concept under two disjoint classes",
    "protected": HELD_BACK,
    "repair": "it made the result incoherent",
    "settled": SETTLED,
}
_COVERS_LISTED = 5


def describe_placement(
    graph: IntegratedGraph,
    parents: Parents,
    relevant: bytearray,
    matches: Matches,
    splits: dict[str, Split],
    is_repeat: bool,
) -> Placement:
    source, node_of = graph.source, graph.source_node
    renamed = {s: cell.target for s, cell in matches.equivalent.items() if s in source}
    renamed |= {s: split.others for s, split in splits.items() if split.replaces and split.others}
    dropped = {concept for concept, node in node_of.items() if not relevant[node]}
    lost_edges = dict(_lost_edges(graph, parents, relevant, renamed))
    refined = {
        edge: via for edge, via in graph.refinements.items() if edge[1] not in parents[edge[0]]
    }
    for (child, parent), via in refined.items():
        graph.note("refined", child, parent, "exactly one longer path joins them", [via])

    decisions = [*matches.passed_over, *graph.decisions, *_dropped(graph, relevant, dropped)]
    new_edges: list[Edge] = []
    for cell in matches.is_a:
        if cell.source in source:
            child, parent = node_of[cell.source], graph.target_node[cell.target]
            if parent in graph.isa_edges[child] and parent in parents[child]:
                new_edges.append((renamed.get(cell.source, cell.source), cell.target))
                decisions.append(Decision("is-a", cell.source, cell.target, cell.grounds))
    for concept, split in splits.items():
        if split.others and not split.replaces:
            new_edges.append((split.others, renamed.get(concept, concept)))
        for cell in split.cells:
            condition = describe(cell.filter) if cell.filter else ""
            others = (split.others,) if split.others else ()
            decisions.append(Decision("split", concept, cell.target, condition, others))
    return Placement(
        renamed=renamed,
        dropped=dropped,
        lost_edges=lost_edges,
        cut_edges={edge for edge, reason in lost_edges.items() if reason == _REFUSED["cycle"]},
        refined_edges=_target_edges(graph, refined),
        new_edges=new_edges,
        splits=splits,
        mapping=generate_source_mapping(graph, dropped, renamed, splits),
        decisions=decisions,
        graph_size=(len(graph.iris), graph.edge_count),
        is_repeat=is_repeat,
    )


def _lost_edges(
    graph: IntegratedGraph, parents: Parents, relevant: bytearray, renamed: Mapping[str, str]
) -> Iterator[tuple[Edge, str]]:
    node_of = graph.source_node
    for concept, above in graph.source.items():
        child = node_of[concept]
        for iri in above:
            parent = node_of[iri]
            if parent in parents[child] and relevant[child]:
                continue
            if (child, parent) in graph.refusals:
                reason = _REFUSED[graph.refusals[child, parent]]
            elif not relevant[child] or not relevant[parent]:
                reason = LINKS_DROPPED
            elif child == parent:
                if concept == iri or renamed.get(concept, concept) != renamed.get(iri, iri):
                    continue
                reason = "both its ends fuse into one concept"
            elif graph.t_edges[child]:
                reason = PLACED_BY_TARGET
            elif graph.isa_edges[child]:
                reason = PLACED_BY_CELL
            else:
                reason = "no source leaf needs it"
            yield (concept, iri), reason


def _target_edges(graph: IntegratedGraph, wanted: Mapping[tuple[int, int], int]) -> set[Edge]:
    node_of, children = graph.target_node, {child for child, _ in wanted}
    return {
        (concept, parent)
        for concept, child in node_of.items()
        if child in children
        for parent in graph.target[concept]
        if (child, node_of[parent]) in wanted
    }


def _dropped(graph: IntegratedGraph, relevant: bytearray, dropped: set[str]) -> Iterator[Decision]:
    """Each dropped concept, with some of the kept concepts that the source had nearest below it."""
    covers: dict[int, set[int]] = {graph.source_node[concept]: set() for concept in dropped}
    for node in reversed(graph.order):
        for parent in graph.s_edges[node]:
            if parent in covers and len(covers[parent]) < _COVERS_LISTED:
                covers[parent] |= {node} if relevant[node] else covers[node]
    for concept in sorted(dropped):
        below = sorted(graph.iris[node] for node in covers[graph.source_node[concept]])
        reason = "everything below it has a place without it" if below else "its instances all move"
        yield Decision("dropped", concept, "", reason, tuple(below[:_COVERS_LISTED]))
