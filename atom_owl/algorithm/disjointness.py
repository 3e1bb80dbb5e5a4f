"""Which of the target's disjoint classes each concept is under, as the result takes shape."""

from collections.abc import Iterable

from atom_owl.algorithm.integrated_graph import IntegratedGraph
from atom_owl.model.taxonomy import Constraints

_NONE: frozenset[int] = frozenset()


class Disjointness:
    """Tracks only the ancestors that occur in a disjointness axiom, in sets that chains share."""

    def __init__(self, graph: IntegratedGraph, constraints: Constraints) -> None:
        node_of = graph.target_node
        self._groups_of: dict[int, list[frozenset[int]]] = {}
        for concepts in constraints.disjoint:
            group = frozenset(node_of[concept] for concept in concepts)
            for member in group:
                self._groups_of.setdefault(member, []).append(group)
        # An individual with several types is one more node, below each of them.
        individuals = [tuple(map(node_of.__getitem__, c)) for c in constraints.shared_instances]
        parents = graph.t_edges + individuals
        self._under = [_NONE] * len(parents)
        self._children: list[list[int]] = [[] for _ in parents]
        for node in [*graph.order, *range(len(graph.t_edges), len(parents))]:
            under = self._under_any(parents[node])
            self._under[node] = under | {node} if node in self._groups_of else under
            for parent in parents[node]:
                self._children[parent].append(node)

    def add_parents(self, node: int, parents: Iterable[int]) -> tuple[int, ...]:
        """Record new parents, unless they would cause a clash. In that case, name its two classes.

        Whatever the target has below the node gains the same ancestors, and is checked too.
        """
        gained = self._under_any(parents)
        updates: dict[int, frozenset[int]] = {}
        joined: dict[frozenset[int], frozenset[int]] = {}
        stack = [node]
        while stack:
            below = stack.pop()
            had = self._under[below]
            if below in updates or gained <= had:
                continue
            if had not in joined:
                joined[had] = had | gained
                for member in sorted(gained - had):
                    for group in self._groups_of[member]:
                        if rivals := (group & joined[had]) - {member}:
                            return min(rivals), member
            updates[below] = joined[had]
            stack += self._children[below]
        for below, under in updates.items():
            self._under[below] = under
        return ()

    def _under_any(self, parents: Iterable[int]) -> frozenset[int]:
        sets = [self._under[parent] for parent in parents]
        return sets[0] if len(sets) == 1 else _NONE.union(*sets)
