"""The guards of paths, disjointness and protection, which go beyond the paper's pseudo-code."""

from atom_owl.algorithm.disjointness import Disjointness
from atom_owl.algorithm.integrated_graph import IntegratedGraph, Parents
from atom_owl.algorithm.paths import Paths
from atom_owl.algorithm.protection import ProtectionGuard
from atom_owl.algorithm.repeats import SETTLED
from atom_owl.model.report import DecisionKind
from atom_owl.model.taxonomy import Constraints

_CLASH = "it would put a concept or an individual under two classes that are disjoint in the target"

Nodes = tuple[int, ...]


def guard(graph: IntegratedGraph, parents: Parents, constraints: Constraints) -> None:
    """Go down from the roots, and take back the proposed parents that would harm the target."""
    t_edges, protected = graph.t_edges, constraints.protected
    disjointness = Disjointness(graph, constraints) if constraints.disjoint else None
    protection = protected and ProtectionGuard(graph, parents, protected)
    paths = Paths(parents)
    # A target concept never changes its number of paths, so one list serves before and after.
    counts = [1] * len(parents)

    def accepted(node: int, proposed: Nodes, original: Nodes) -> Nodes:
        """The parents that a target concept ends up with."""
        while True:  # A closure that called itself would outlive the merge, with all the graph.
            new = tuple(parent for parent in proposed if parent not in original)
            lost = [parent for parent in original if parent not in proposed]
            if (sum(map(counts.__getitem__, proposed)) or 1) != counts[node]:
                _refuse(graph, node, new, "path-guard", "its number of paths would change")
            elif not all(any(paths.count(start, goal) for start in proposed) for goal in lost):
                _refuse(graph, node, new, "path-guard", "it would lose an ancestor of the target's")
            elif node in graph.settled:
                _refuse(graph, node, new, "settled", SETTLED)
            elif protection and (harms := {p: h for p in new if (h := protection.harm(node, p))}):
                for parent, harm in harms.items():
                    _refuse(graph, node, (parent,), "protected", harm.reason, (harm.cause,))
                restored = (parent for parent in lost if graph.refinements[node, parent] in harms)
                proposed = tuple(sorted({*proposed, *restored} - harms.keys()))
                continue
            elif disjointness and (clash := disjointness.add_parents(node, new)):
                _refuse(graph, node, new, "disjointness-guard", _CLASH, clash)
            else:
                return proposed
            return original

    for node in graph.order:
        proposed, original = parents[node], t_edges[node]
        if node < graph.target_size:
            counts[node] = (
                counts[original[0]]
                if len(original) == 1
                else sum(map(counts.__getitem__, original)) or 1
            )
            if proposed != original:
                parents[node] = accepted(node, proposed, original)
        else:
            if disjointness:
                for parent in proposed:
                    if clash := disjointness.add_parents(node, (parent,)):
                        _refuse(graph, node, (parent,), "disjointness-guard", _CLASH, clash)
                        parents[node] = tuple(p for p in parents[node] if p != parent)
            counts[node] = sum(map(counts.__getitem__, parents[node])) or 1
        if protection:
            protection.enter(node)


def _refuse(
    graph: IntegratedGraph,
    node: int,
    refused: Nodes,
    kind: DecisionKind,
    reason: str,
    related: Nodes = (),
) -> None:
    for parent in refused:
        graph.refusals[node, parent] = kind
        graph.note(kind, node, parent, reason, related)
