"""Paths and ancestors in a taxonomy, in about linear time however many paths there are."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import chain, filterfalse
from operator import not_
from typing import NamedTuple

from atom_owl.model.taxonomy import Taxonomy


class _Tree(NamedTuple):
    """A spanning tree by each concept's first parent, numbered so that subtrees are intervals."""

    start: dict[str, int]
    size: dict[str, int]
    fork: dict[str, str | None]
    """The nearest concept with several parents on the way up, the concept itself included."""
    rank: dict[str, int]
    """Lower for an ancestor than for its descendant."""


class Hierarchy:
    """A taxonomy in which each cycle counts as one concept, named by its least member."""

    def __init__(self, taxonomy: Taxonomy) -> None:
        self.leader: dict[str, str] = {}
        self.parents = taxonomy
        paths = _count_paths(taxonomy)
        if paths is None:
            self.leader = dict(_cycle_members(taxonomy))
            self.parents = _condense(taxonomy, self.leader)
            paths = _count_paths(self.parents) or {}
        self.inner = paths
        """The number of paths from the top to each concept that has children, parents first."""
        self._steps_left = len(taxonomy)

    def paths(self, concept: str) -> int:
        """The number of paths from the top, or 0 if the concept is not here."""
        parents = self.parents.get(self.leader.get(concept, concept))
        return 0 if parents is None else sum(map(self.inner.__getitem__, parents)) or 1

    @cached_property
    def leaves(self) -> list[str]:
        return list(filterfalse(self.inner.__contains__, self.parents))

    def top_down(self) -> Iterator[str]:
        return chain(self.inner, self.leaves)

    def leaf_paths(self) -> int:
        """The paths to all concepts, which end in an edge or are a top, less the inner ones'."""
        parents = self.parents.values()
        below = sum(map(self.inner.__getitem__, chain.from_iterable(parents)))
        return below + sum(map(not_, parents)) - sum(self.inner.values())

    def is_below(self, concept: str, ancestor: str) -> bool:
        """Whether a concept is the other one or a descendant of it."""
        concept, ancestor = self.leader.get(concept, concept), self.leader.get(ancestor, ancestor)
        if concept not in self.parents or ancestor not in self.parents:
            return False
        # Plain searches serve until they have cost as much as indexing the whole taxonomy does.
        level, seen = {concept}, set[str]()
        while level and ancestor not in level:
            self._steps_left -= len(level)
            if self._steps_left < 0:
                return self._search(concept, ancestor)
            seen |= level
            level = set().union(*map(self.parents.__getitem__, level)) - seen
        return bool(level)

    def _search(self, concept: str, ancestor: str) -> bool:
        start, size, fork, rank = self._tree
        first, end, limit = start[ancestor], start[ancestor] + size[ancestor], rank[ancestor]
        stack, seen = [concept], set()
        while stack:
            if first <= start[node := stack.pop()] < end:
                return True
            if (branch := fork[node]) and branch not in seen and rank[branch] > limit:
                seen.add(branch)
                stack += self.parents[branch]
        return False

    @cached_property
    def _tree(self) -> _Tree:
        order, parents = list(self.top_down()), self.parents
        tree = _Tree({}, dict.fromkeys(order, 1), {}, {})
        for concept in reversed(order):
            if parents[concept]:
                tree.size[parents[concept][0]] += tree.size[concept]
        free: dict[str | None, int] = {None: 0}
        for concept in order:
            above = parents[concept]
            first = above[0] if above else None
            tree.start[concept], free[concept] = free[first], free[first] + 1
            free[first] += tree.size[concept]
            tree.fork[concept] = concept if len(above) > 1 else first and tree.fork[first]
            tree.rank[concept] = 1 + max(map(tree.rank.__getitem__, above), default=0)
        return tree


def _count_paths(taxonomy: Taxonomy) -> dict[str, int] | None:
    """Most concepts are leaves, and are left out. None if there is a cycle."""
    paths: dict[str, int] = {}
    counted, stack = paths.get, list[str]()
    for concept in filterfalse(paths.__contains__, chain.from_iterable(taxonomy.values())):
        while True:
            total = 0
            for parent in taxonomy[concept]:
                if not (above := counted(parent)):
                    stack.append(concept)
                    concept = parent
                    break
                total += above
            else:
                paths[concept] = total or 1
                if not stack:
                    break
                concept = stack.pop()
            if len(stack) > len(taxonomy):
                return None
    return paths


def _cycle_members(taxonomy: Taxonomy) -> Iterator[tuple[str, str]]:
    """Each concept on a cycle, with its leader, by Kosaraju's algorithm."""
    children: dict[str, list[str]] = {}
    finished, seen = [], set()
    stack = [(concept, False) for concept in taxonomy]
    while stack:
        concept, done = stack.pop()
        if done:
            finished.append(concept)
        elif concept not in seen:
            seen.add(concept)
            stack.append((concept, True))
            for parent in taxonomy[concept]:
                children.setdefault(parent, []).append(concept)
                stack.append((parent, False))
    for concept in reversed(finished):
        component = [concept] if concept in seen else []
        seen.discard(concept)
        for member in component:
            below = seen.intersection(children.get(member, ()))
            seen -= below
            component += below
        if len(component) > 1:
            leader = min(component)
            yield from ((member, leader) for member in component)


def _condense(taxonomy: Taxonomy, leader: Mapping[str, str]) -> Taxonomy:
    condensed: dict[str, set[str]] = {}
    for concept, parents in taxonomy.items():
        above = (leader.get(parent, parent) for parent in parents)
        condensed.setdefault(leader.get(concept, concept), set()).update(above)
    return {concept: sorted(parents - {concept}) for concept, parents in condensed.items()}
