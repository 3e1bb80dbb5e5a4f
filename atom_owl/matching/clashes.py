"""Refuse a match that would make a concept its own ancestor, or put it under disjoint ones."""

from collections.abc import Iterator

from atom_owl.matching.side import Side

_Node = tuple[int, str]
"""The number of a side, and a concept of it."""
_Marks = tuple[int, int]
"""As bits: the disjoint concepts that a concept is under, and those that it may not be under."""
_UNMARKED = (0, 0)
_FARTHEST = 200


class Union:
    """The two hierarchies, joined by the matches so far."""

    def __init__(self, source: Side, target: Side) -> None:
        self._sides = source, target
        self._equals: dict[_Node, list[_Node]] = {}
        self._marks: dict[_Node, _Marks] = {}
        for node, marks in self._own_marks().items():
            self._marks.update(self._spread(node, marks))

    def join(self, own: str, theirs: str, *, is_fixed: bool = False) -> bool:
        """Add a match unless it clashes, and say whether it was added."""
        first, second = (0, own), (1, theirs)
        if not is_fixed and (self._is_under(first, second) or self._is_under(second, first)):
            return False
        changes = self._spread(first, self._marks.get(second, _UNMARKED))
        changes |= self._spread(second, self._marks.get(first, _UNMARKED))
        if not is_fixed and any(map(self._is_new_clash, changes, changes.values())):
            return False
        self._marks.update(changes)
        self._equals.setdefault(first, []).append(second)
        self._equals.setdefault(second, []).append(first)
        return True

    def admits(self, own: str, parent: str) -> bool:
        """Whether a source concept can go under a target concept."""
        changes = self._spread((0, own), self._marks.get((1, parent), _UNMARKED))
        clashes = any(map(self._is_new_clash, changes, changes.values()))
        return not clashes and not self._is_under((1, parent), (0, own))

    def _own_marks(self) -> dict[_Node, _Marks]:
        marks: dict[_Node, _Marks] = {}
        for number, side in enumerate(self._sides):
            for group in side.disjoint:
                nodes = [(number, iri) for iri in dict.fromkeys(group) if iri in side.entities]
                bits = sum(marks.setdefault(node, (1 << len(marks), 0))[0] for node in nodes)
                for node in nodes:
                    bit, barred = marks[node]
                    marks[node] = bit, barred | bits & ~bit
        return marks

    def _is_new_clash(self, node: _Node, marks: _Marks) -> bool:
        under, barred = self._marks.get(node, _UNMARKED)
        return bool(marks[0] & marks[1]) and not under & barred

    def _spread(self, start: _Node, marks: _Marks) -> dict[_Node, _Marks]:
        """The marks that change if a concept, and so all below it, gets these too."""
        changes: dict[_Node, _Marks] = {}
        stack = [start]
        while stack:
            old = self._marks.get(node := stack.pop(), _UNMARKED)
            if node not in changes and (new := (old[0] | marks[0], old[1] | marks[1])) != old:
                changes[node] = new
                stack += [(node[0], iri) for iri in self._sides[node[0]].children.get(node[1], ())]
                stack += self._equals.get(node, ())
        return changes

    def _is_under(self, start: _Node, upper: _Node) -> bool:
        if upper[1] not in self._sides[upper[0]].children:
            return False
        seen, queue = {start}, [start]
        for node in queue:
            for found in self._above(node):
                if found not in seen and len(seen) < _FARTHEST:
                    seen.add(found)
                    queue.append(found)
        return upper in seen

    def _above(self, node: _Node) -> Iterator[_Node]:
        yield from ((node[0], iri) for iri in self._sides[node[0]].entities[node[1]].parents)
        yield from self._equals.get(node, ())
