"""Refuse a match that would make a concept its own ancestor, or put it under disjoint ones."""

from collections.abc import Iterable, Iterator
from operator import and_

from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Side

_Node = tuple[int, str]
"""The number of a side, and a concept of it."""
_Marks = tuple[int, int]
"""As bits: the disjoint concepts that a concept is under, and those that it may not be under."""
_UNMARKED = (0, 0)
_FARTHEST = 200


class Union:
    """The two hierarchies, joined by the matches so far."""

    def __init__(self, source: Side, target: Side, fixed: Iterable[Pair]) -> None:
        self._sides = source, target
        self._equals: dict[_Node, list[_Node]] = {}
        self._marks: dict[_Node, _Marks] = {}
        for node, marks in self._own_marks().items():
            self._marks.update(self._spread(node, marks))
        for own, theirs in fixed:
            self._link((0, own), (1, theirs), self._exchange((0, own), (1, theirs)))

    def join(self, own: str, theirs: str) -> bool:
        """Add a match unless it clashes, and say whether it was added."""
        first, second = (0, own), (1, theirs)
        if self._is_under(first, second) or self._is_under(second, first):
            return False
        if self._clash(changes := self._exchange(first, second)):
            return False
        self._link(first, second, changes)
        return True

    def hang(self, own: str, parent: str) -> bool:
        """Put a source concept under a target concept unless it clashes, and say whether."""
        changes = self._spread((0, own), self._marks.get((1, parent), _UNMARKED))
        if self._clash(changes) or self._is_under((1, parent), (0, own)):
            return False
        self._marks.update(changes)
        return True

    def _exchange(self, first: _Node, second: _Node) -> dict[_Node, _Marks]:
        one, other = self._marks.get(first, _UNMARKED), self._marks.get(second, _UNMARKED)
        both = one[0] | other[0], one[1] | other[1]
        return {} if one == other else self._spread(first, both) | self._spread(second, both)

    def _link(self, first: _Node, second: _Node, changes: dict[_Node, _Marks]) -> None:
        self._marks.update(changes)
        self._equals.setdefault(first, []).append(second)
        self._equals.setdefault(second, []).append(first)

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

    def _clash(self, changes: dict[_Node, _Marks]) -> bool:
        """What is unsatisfiable already is not the new match's fault."""
        return any(
            and_(*marks) and not and_(*self._marks.get(node, _UNMARKED))
            for node, marks in changes.items()
        )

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
