"""Questions about the paths of an acyclic graph, answered without listing them."""

from array import array
from collections.abc import Iterator

from atom_owl.algorithm.integrated_graph import Parents


def _bit(node: int, level: int) -> int:
    """Each level has bits of its own, so that many far ancestors do not hide the few near ones."""
    return 1 << level % 24 * 61 + node % 61


class Paths:
    """Counts the upward paths between two nodes, as far as "none, one, several".

    A run of single-parent nodes is crossed in logarithmic time by skew-binary jump pointers, so
    a tree costs O(log n) a question however deep it is. Above a node with several parents, levels
    and Bloom signatures of the ancestors rule out most of the search.

    A node is indexed when first asked about. Its ancestors' parents must not change after that.
    """

    def __init__(self, parents: Parents) -> None:
        self._parents = parents
        # Arrays, unlike lists of integers, stay in the processor's cache.
        self.level = array("i", [-1]) * len(parents)
        """The length of each indexed node's longest path to a root."""
        self._top = array("i", [0]) * len(parents)
        self._jump = array("i", [0]) * len(parents)
        self._signature = [0] * len(parents)
        self._goal = -1
        self._counts: dict[int, int] = {}

    def count(self, start: int, goal: int) -> int:
        """The number of paths from `start` up to `goal`, with 2 for any more than one."""
        if start == goal:
            return 1
        level, signature = self.level, self._signature
        if level[start] < 0 or level[goal] < 0:
            self._index([start, goal])
        if level[start] <= level[goal] or signature[goal] & ~signature[start]:
            return 0
        if goal != self._goal:
            self._goal, self._counts = goal, {}
        counts, top, parents, known = self._counts, self._top, self._parents, self._known
        stack = [start]
        while stack:
            if known(stack[-1]) is not None:
                stack.pop()
                continue
            total, unknown = 0, None
            for parent in parents[top[stack[-1]]]:
                if (paths := known(parent)) is None:
                    unknown = parent
                else:
                    total += paths
            if unknown is None or total > 1:
                counts[top[stack.pop()]] = min(total, 2)
            else:
                stack.append(unknown)
        return known(start) or 0

    def runs(self, start: int, goal: int) -> Iterator[tuple[int, int, int | None]]:
        """The only path from `start` to `goal`, as runs: first node, last node, the node after."""
        while start != goal:
            if self._top[start] == self._top[goal]:
                yield start, goal, None
                return
            top = self._top[start]
            after = next(parent for parent in self._parents[top] if self.count(parent, goal))
            yield start, top, after
            start = after

    def _known(self, node: int) -> int | None:
        """The count for `node`, unless it depends on the parents of its run's top."""
        goal, level, top = self._goal, self.level, self._top[node]
        if level[node] <= level[goal]:
            return int(node == goal)
        wanted = self._signature[goal]
        if self._signature[top] & wanted != wanted and top != self._top[goal]:
            return 0
        if level[top] > level[goal]:
            return self._counts.get(top)
        while level[node] > level[goal]:
            jump = self._jump[node]
            node = jump if level[jump] >= level[goal] else self._parents[node][0]
        return int(node == goal)

    def _index(self, stack: list[int]) -> None:
        level, jump, top, signature = self.level, self._jump, self._top, self._signature
        while stack:
            node = stack.pop()
            if level[node] >= 0:
                continue
            parents = self._parents[node]
            if missing := [parent for parent in parents if level[parent] < 0]:
                stack += [node, *missing]
            elif len(parents) == 1:
                parent = parents[0]
                level[node], top[node] = level[parent] + 1, top[parent]
                signature[node] = signature[parent] | _bit(node, level[node])
                far = jump[parent]
                even = level[parent] - level[far] == level[far] - level[jump[far]]
                jump[node] = jump[far] if even else parent
            else:
                top[node] = jump[node] = node
                level[node] = 1 + max(map(level.__getitem__, parents), default=-1)
                signature[node] = _bit(node, level[node])
                for parent in parents:
                    signature[node] |= signature[parent]
