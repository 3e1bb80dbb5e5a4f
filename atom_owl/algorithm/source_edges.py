"""Step 2.3: translate the source edges, and so decide which source concepts are relevant."""

from collections.abc import Mapping
from typing import NamedTuple

from atom_owl.algorithm import repeats
from atom_owl.algorithm.integrated_graph import IntegratedGraph, Parents
from atom_owl.algorithm.matching_graph import Matches
from atom_owl.model.taxonomy import Constraints


class Candidates(NamedTuple):
    """The nodes that must have a place in the result."""

    always: list[int]
    along_with: Mapping[int, list[int]]
    """Those that must have one if another node does."""
    is_repeat: bool
    """Whether the target has them all, as it does after a merge of the same source."""


def find_candidates(
    graph: IntegratedGraph, matches: Matches, constraints: Constraints
) -> Candidates:
    """The source leaves, the concepts that the alignment places, and those that are needed."""
    node_of = graph.source_node
    nodes = set(node_of.values()).difference(*graph.s_edges)
    uncovered = nodes & {parent for _, parent in graph.refusals}
    nodes -= uncovered
    placed = [*matches.inverse_is_a, *(cell.source for cell in matches.is_a)]
    nodes.update(node_of[concept] for concept in placed if concept in node_of)
    empty = {node_of[c] for c in constraints.empty if node_of[c] >= graph.target_size}
    nodes -= empty
    nodes.update(node_of[concept] for concept in constraints.needed)
    nodes.update(node for node, above in enumerate(graph.isa_edges) if above)
    along_with: dict[int, list[int]] = {}
    for concept, mentioned in constraints.mentions.items():
        if node_of[concept] < graph.target_size:
            nodes.update(map(node_of.__getitem__, mentioned))
        else:
            along_with.setdefault(node_of[concept], []).extend(map(node_of.__getitem__, mentioned))
    is_repeat = repeats.is_repeat(graph, nodes, constraints)
    if not is_repeat:
        # These are leaves only by a cut, and a repeated merge may cut elsewhere.
        nodes |= uncovered - empty
    return Candidates(list(nodes), along_with, is_repeat)


def translate_source_edges(
    graph: IntegratedGraph, parents: Parents, candidates: Candidates
) -> None:
    """Follow the source edges up from each candidate until the target or an is-a edge takes over.

    Every path from a node fares alike, so each node is visited once.
    """
    t_edges, s_edges, isa_edges = graph.t_edges, graph.s_edges, graph.isa_edges
    stack = [node for node in candidates.always if not t_edges[node]]
    for node, mentioned in candidates.along_with.items():
        if parents[node]:  # A refinement keeps it, and so what it mentions.
            stack += mentioned
    visited = bytearray(len(parents))
    while stack:
        node = stack.pop()
        if not visited[node]:
            visited[node] = True
            stack += candidates.along_with.get(node, ())
            if not t_edges[node] and not isa_edges[node]:
                parents[node] = s_edges[node]
                stack += () if node in graph.settled else s_edges[node]


def relevant_concepts(
    graph: IntegratedGraph, parents: Parents, candidates: Candidates
) -> bytearray:
    """Flag the target's concepts, the candidates, and whatever is above one of those."""
    size = graph.target_size
    relevant = bytearray([True]) * size + bytearray(len(parents) - size)
    stack = [node for node in set(candidates.always).union(*parents[:size]) if node >= size]
    while stack:
        node = stack.pop()
        if not relevant[node]:
            relevant[node] = True
            stack += parents[node]
            stack += candidates.along_with.get(node, ())
    return relevant


def keep_everything(graph: IntegratedGraph) -> Parents:
    """The parents of the full merge."""
    kinds = zip(graph.t_edges, graph.s_edges, graph.isa_edges, strict=True)
    return [tuple(sorted({*t, *s, *isa})) for t, s, isa in kinds]
