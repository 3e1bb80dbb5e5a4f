"""The protection guard: a target concept gains neither an ancestor nor a new ancestor's logic."""

from typing import NamedTuple

from atom_owl.algorithm.integrated_graph import IntegratedGraph, Parents
from atom_owl.algorithm.paths import Paths
from atom_owl.model.report import HANDS_DOWN_LOGIC, LEAVES_THE_TOP, NEW_ANCESTOR
from atom_owl.model.taxonomy import Protected


class Harm(NamedTuple):
    reason: str
    cause: int
    """The new ancestor."""


class ProtectionGuard:
    """Is shown the nodes from the top down, each once its parents are final."""

    def __init__(self, graph: IntegratedGraph, parents: Parents, protected: Protected) -> None:
        self._graph, self._parents, self._protected = graph, parents, protected
        self._nodes = set(map(graph.target_node.__getitem__, protected.concepts))
        self._target_paths = Paths(graph.t_edges)
        self._stops: dict[int, tuple[int, ...]] = {}
        """For a new node, the nearest ones at or above it that are protected or have logic."""

    def enter(self, node: int) -> None:
        if node not in self._nodes and self._graph.iris[node] not in self._protected.with_logic:
            self._stops[node] = self._stops_above(node)

    def harm(self, node: int, parent: int) -> Harm | None:
        """What a new parent would do to a node, unless a decision allows it."""
        iris = self._graph.iris
        found = self._harm(node, parent) if node in self._nodes else None
        return None if found and self._protected.allows(iris[node], iris[parent]) else found

    def _harm(self, node: int, parent: int) -> Harm | None:
        if not self._graph.t_edges[node]:
            return Harm(LEAVES_THE_TOP, parent)
        iris, pending = self._graph.iris, list(self._stops.get(parent, (parent,)))
        seen = set(pending)
        for stop in pending:
            if stop in self._nodes:
                if not self._target_paths.count(node, stop):
                    return Harm(NEW_ANCESTOR, stop)
            elif self._protected.hands_down(iris[stop], iris[node]):
                return Harm(HANDS_DOWN_LOGIC, stop)
            else:
                pending += (fresh := [s for s in self._stops_above(stop) if s not in seen])
                seen.update(fresh)
        return None

    def _stops_above(self, node: int) -> tuple[int, ...]:
        found = [self._stops.get(parent, (parent,)) for parent in self._parents[node]]
        return found[0] if len(found) == 1 else tuple(sorted(set().union(*found)))
