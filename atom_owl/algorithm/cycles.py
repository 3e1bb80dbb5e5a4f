"""Step 2.1: remove the cycles that the inputs form together."""

from collections.abc import Callable, Collection
from itertools import pairwise

from atom_owl.algorithm.integrated_graph import IntegratedGraph
from atom_owl.model.report import Decision
from atom_owl.model.taxonomy import Edge

_NEW, _OPEN, _DONE = range(3)
_REASONS = (
    "a decision chose it",
    "it leaves a top-level concept of the target",
    "it is the cycle's first source edge in IRI order",
    "the cycle has no source edge, so an is-a correspondence goes",
)
_LISTED = 10
"""How many of a cycle's other source edges the report offers as alternatives."""

_Rank = tuple[int, str, str]


def break_cycles(graph: IntegratedGraph, preferred: Collection[Edge]) -> None:
    """Cut one edge of each cycle, never a target edge, and put the nodes in `graph.order`.

    One depth-first search upwards, in time linear in the graph plus the lengths of the cycles.
    """
    kinds = zip(graph.t_edges, graph.isa_edges, graph.s_edges, strict=True)
    # Edges are tried from the end, so the target's come first and keep the cycles short.
    untried = [t if s == t and not isa else s + isa + t for t, isa, s in kinds]
    state, order = bytearray(len(untried)), graph.order
    rank: Callable[[int, int], _Rank | None] | None = None
    for start in range(len(untried)):
        if state[start]:
            continue
        path = [start]
        while path:
            node = path[-1]
            state[node] = _OPEN
            for parent in reversed(untried[node]):
                if state[parent] != _DONE:
                    break
            else:
                state[node] = _DONE
                order.append(path.pop())
                continue
            if state[parent] == _NEW:
                path.append(parent)
                continue
            first = len(path) - 1
            while path[first] != parent:
                first -= 1
            rank = rank or _ranking(graph, preferred)
            position, child = _cut(graph, [*path[first:], parent], rank)
            untried[child] = graph.s_edges[child] + graph.isa_edges[child] + graph.t_edges[child]
            for abandoned in path[first + position + 1 :]:
                state[abandoned] = _NEW
            del path[first + position + 1 :]


def _cut(
    graph: IntegratedGraph, cycle: list[int], rank: Callable[[int, int], _Rank | None]
) -> tuple[int, int]:
    ranked = [(r, at, edge) for at, edge in enumerate(pairwise(cycle)) if (r := rank(*edge))]
    ranked.sort()
    (reason, *named), position, (child, parent) = ranked[0]
    graph.remove(child, parent, "cycle")
    others = [iri for (kind, *edge), _, _ in ranked[1 : _LISTED + 1] if kind < 3 for iri in edge]
    graph.decisions.append(Decision("cycle", named[0], named[1], _REASONS[reason], tuple(others)))
    return position, child


def _ranking(
    graph: IntegratedGraph, preferred: Collection[Edge]
) -> Callable[[int, int], _Rank | None]:
    """Rank an edge by how readily it goes. An edge that the target has too gets no rank."""
    node_of = graph.source_node
    source_iri = {node_of[concept]: concept for concept in reversed(list(graph.source))}
    chosen = {
        (node_of[child], node_of[parent]): (child, parent)
        for child, parent in sorted(preferred)
        if child in node_of and parent in node_of
    }
    inner = set().union(*graph.t_edges)

    def rank(child: int, parent: int) -> _Rank | None:
        if parent in graph.t_edges[child]:
            return None
        if parent in graph.isa_edges[child]:
            return 3, source_iri[child], graph.iris[parent]
        if (child, parent) in chosen:
            return 0, *chosen[child, parent]
        top_level = child in inner and not graph.t_edges[child]
        return 1 if top_level else 2, source_iri[child], source_iri[parent]

    return rank
