"""What the matches around a pair say about it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import log, sqrt

from atom_owl.matching.entities import Pair
from atom_owl.matching.evidence import StructuralFeatures
from atom_owl.matching.side import Side
from atom_owl.matching.words import are_opposite

_MOST_SIBLING_PAIRS = 36
_MOST_UPPERS = 8


class View:
    """The matches, seen from one side."""

    def __init__(self, side: Side, other: Side, partners: Mapping[str, str]) -> None:
        self.side, self.other, self.partners = side, other, partners
        self._landmarks: dict[str, list[tuple[str, int]]] = {}

    def landmarks(self, iri: str) -> list[tuple[str, int]]:
        """The partners of the nearest matched entities above, with the steps up to each."""
        if iri not in self._landmarks:
            above = self.side.surroundings(iri).items()
            found = [(self.partners[up], steps) for up, steps in above if up in self.partners]
            self._landmarks[iri] = [mark for mark in found if mark[1] <= found[0][1] + 1]
        return self._landmarks[iri]

    def closeness(self, iri: str, partner: str) -> float | None:
        """1 if their parents match, less for farther ancestors. None if nothing above matches."""
        above = self.other.surroundings(partner)
        marks = self.landmarks(iri)
        found = [1 / (steps + above[mark] - 1) for mark, steps in marks if mark in above]
        return max(found, default=0.0) if marks else None

    def knows(self, iris: Sequence[str]) -> bool:
        return any(iri in self.partners for iri in iris)

    def agreement(self, own: Sequence[str], theirs: Sequence[str]) -> float:
        """Of two domains or ranges: 1 if they match, a half if one holds the other, else 0."""
        if any(self.partners.get(end, end) in theirs for end in own):
            return 1.0
        uppers = (up for end in own if end in self.side.entities for up in self.side.ancestors(end))
        return 0.5 if any(self.partners.get(upper) in theirs for upper in uppers) else 0.0

    def unmatched_by_ends(self) -> dict[tuple[str, ...], list[str]]:
        found: dict[tuple[str, ...], list[str]] = {}
        for iri, entity in self.side.entities.items():
            if entity.kind == "object property" and iri not in self.partners:
                for ends in product(entity.domains[:_MOST_UPPERS], entity.ranges[:_MOST_UPPERS]):
                    found.setdefault(ends, []).append(iri)
        return found


class Neighbourhood:
    def __init__(self, source: Side, target: Side, matches: Iterable[Pair]) -> None:
        self.source, self.target = source, target
        self.matches = list(matches)
        self.forward = View(source, target, dict(self.matches))
        self.backward = View(target, source, {theirs: own for own, theirs in self.matches})
        self._shared_below = Counter(
            pair
            for own, theirs in self.matches
            for pair in product(
                source.above(own)[:_MOST_UPPERS], target.above(theirs)[:_MOST_UPPERS]
            )
        )
        self._matched_below = (
            Counter(up for own, _ in self.matches for up in source.above(own)),
            Counter(up for _, theirs in self.matches for up in target.above(theirs)),
        )
        self._siblings = dict(self._unmatched_siblings())
        """Pairs that are left over below a match, each with one over the number of such pairs."""
        self._parallels = dict(self._unmatched_parallels())
        """The same for properties whose domains match and whose ranges do."""
        known = [c for pair in self.matches if (c := self._above(*pair)) is not None]
        self._regularity = (sum(c > 0 for c in known) + 1) / (len(known) + 3)
        """The share of the matches that stand below a match. It is high in related hierarchies."""

    def setting(self, own: str, theirs: str) -> StructuralFeatures:
        pair, above, ends = (own, theirs), self._above(own, theirs), self._ends(own, theirs)
        return StructuralFeatures(
            above=above or 0.0,
            apart=-log(1 - self._regularity) if above == 0 else 0.0,
            namesakes_apart=self._namesakes_apart(own, theirs) if above != 1 else 0.0,
            opposite_parents=above != 1 and self._under_opposites(own, theirs),
            below=self._below(own, theirs),
            scattered=self._scattered(own, theirs),
            left_over=self._parallels.get(pair) or self._siblings.get(pair, 0.0),
            leaf_and_branch=bool(self.source.breadth(own)) != bool(self.target.breadth(theirs)),
            ends_agree=sum(ends) / 2,
            ends_differ=(len(ends) - sum(ends)) / 2,
        )

    def vouches_for(self, pair: Pair) -> bool:
        """Whether the structure alone makes it a candidate."""
        return self._shared_below.get(pair, 0) > 1 or pair in self._parallels

    def _above(self, own: str, theirs: str) -> float | None:
        one, other = self.forward.closeness(own, theirs), self.backward.closeness(theirs, own)
        return other if one is None else max(one, other or 0.0)

    def _namesakes_apart(self, own: str, theirs: str) -> float:
        moved = self.forward.knows(self.source.entities[own].parents)
        both = moved + self.backward.knows(self.target.entities[theirs].parents)
        return both and both / 2 * max(self.source.ambiguity(own), self.target.ambiguity(theirs))

    def _under_opposites(self, own: str, theirs: str) -> bool:
        return are_opposite(self.source.sides_above(own), self.target.sides_above(theirs))

    def _below(self, own: str, theirs: str) -> float:
        """How far the matched entities directly below the two are each other's partners."""
        shared, (mine, others) = self._shared_below.get((own, theirs), 0), self._matched_below
        return shared and shared / sqrt((mine[own] + 1) * (others[theirs] + 1))

    def _scattered(self, own: str, theirs: str) -> int:
        if (own, theirs) in self._shared_below:
            return 0
        return (own in self._matched_below[0]) + (theirs in self._matched_below[1])

    def _ends(self, own: str, theirs: str) -> list[float]:
        """How well the domains agree, and the ranges, where both are stated and one is matched."""
        first, second = self.source.entities[own], self.target.entities[theirs]
        ends = [(first.domains, second.domains), (first.ranges, second.ranges)]
        # That two properties both take a string says nothing.
        return [
            max(self.forward.agreement(mine, others), self.backward.agreement(others, mine))
            for mine, others in ends[: 1 if first.kind == "data property" else 2]
            if mine and others and (self.forward.knows(mine) or self.backward.knows(others))
        ]

    def candidates(self) -> Iterator[Pair]:
        """The unmatched pairs directly above or below a match."""
        yield from self._siblings
        yield from self._parallels
        for own, theirs in self._shared_below:
            if own not in self.forward.partners and theirs not in self.backward.partners:
                yield own, theirs
        for own, theirs in self.matches:
            if below := self.target.below(theirs):
                by_label = {self.target.phrases[iri][0].bag: iri for iri in below}
                for iri in self.source.below(own):
                    if namesake := by_label.get(self.source.phrases[iri][0].bag):
                        yield iri, namesake

    def _unmatched_parallels(self) -> Iterator[tuple[Pair, float]]:
        theirs = self.backward.unmatched_by_ends()
        for ends, left in self.forward.unmatched_by_ends().items():
            right = theirs.get(tuple(self.forward.partners.get(end, end) for end in ends), [])
            if (count := len(left) * len(right)) <= _MOST_SIBLING_PAIRS:
                yield from ((pair, 1 / count) for pair in product(left, right))

    def _unmatched_siblings(self) -> Iterator[tuple[Pair, float]]:
        for own, theirs in self.matches:
            left = [iri for iri in self.source.below(own) if iri not in self.forward.partners]
            right = [iri for iri in self.target.below(theirs) if iri not in self.backward.partners]
            if (count := len(left) * len(right)) <= _MOST_SIBLING_PAIRS:
                yield from ((pair, 1 / count) for pair in product(left, right))
