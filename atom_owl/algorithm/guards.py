"""The path guard and the disjointness guard, which go beyond the paper's pseudo-code."""

from atom_owl.algorithm.disjointness import Disjointness
from atom_owl.algorithm.integrated_graph import IntegratedGraph, Parents
from atom_owl.algorithm.paths import Paths
from atom_owl.algorithm.repeats import SETTLED
from atom_owl.model.report import DecisionKind
from atom_owl.model.taxonomy import Constraints

_CLASH = "it would put a concept or an individual under two classes that are disjoint in the target"


def guard(graph: IntegratedGraph, parents: Parents, constraints: Constraints) -> None:
    """Go down from the roots, and take back the proposed parents that would harm the target."""
    t_edges = graph.t_edges
    disjointness = Disjointness(graph, constraints) if constraints.disjoint else None
    paths = Paths(parents)
    # A target concept never changes its number of paths, so one list serves before and after.
    counts = [1] * len(parents)
    for node in graph.order:
        proposed, original = parents[node], t_edges[node]
        if node >= graph.target_size:
            if disjointness:
                for parent in proposed:
                    if clash := disjointness.add_parents(node, (parent,)):
                        _refuse(graph, node, (parent,), "disjointness-guard", _CLASH, clash)
                        parents[node] = tuple(p for p in parents[node] if p != parent)
            counts[node] = sum(map(counts.__getitem__, parents[node])) or 1
            continue
        count = (
            counts[original[0]] if len(original) == 1 else sum(map(counts.__getitem__, original))
        )
        counts[node] = count or 1
        if proposed == original:
            continue
        new = tuple(parent for parent in proposed if parent not in original)
        lost = [parent for parent in original if parent not in proposed]
        if (sum(map(counts.__getitem__, proposed)) or 1) != counts[node]:
            _refuse(graph, node, new, "path-guard", "its number of paths would change")
        elif not all(any(paths.count(start, goal) for start in proposed) for goal in lost):
            _refuse(graph, node, new, "path-guard", "it would lose an ancestor of the target's")
        elif node in graph.settled:
            _refuse(graph, node, new, "settled", SETTLED)
        elif disjointness and (clash := disjointness.add_parents(node, new)):
            _refuse(graph, node, new, "disjointness-guard", _CLASH, clash)
        else:
            continue
        parents[node] = original


def _refuse(
    graph: IntegratedGraph,
    node: int,
    refused: tuple[int, ...],
    kind: DecisionKind,
    reason: str,
    related: tuple[int, ...] = (),
) -> None:
    for parent in refused:
        graph.refusals[node, parent] = kind
        graph.note(kind, node, parent, reason, related)
