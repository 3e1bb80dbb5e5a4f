"""What the matches around a pair say about it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import sqrt

from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Side

_MOST_SIBLING_PAIRS = 36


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

    def agreement(self, own: Sequence[str], theirs: Sequence[str]) -> float:
        """Of two domains or ranges: 1 if they match, a half if one holds the other, else 0."""
        best = 0.0
        for mine, other in product(own, theirs):
            if self.partners.get(mine, mine) == other:
                return 1.0
            if mine in self.side.entities:
                best = max(
                    best,
                    0.5 * any(self.partners.get(up) == other for up in self.side.ancestors(mine)),
                )
        return best

    def unmatched_by_ends(self) -> dict[tuple[str, ...], list[str]]:
        found: dict[tuple[str, ...], list[str]] = {}
        for iri, entity in self.side.entities.items():
            if entity.domains and iri not in self.partners:
                for ends in product(entity.domains[:8], entity.ranges[:8]):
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
            for pair in product(source.above(own)[:8], target.above(theirs)[:8])
        )
        self._matched_below = (
            Counter(up for own, _ in self.matches for up in source.above(own)),
            Counter(up for _, theirs in self.matches for up in target.above(theirs)),
        )
        self.siblings = dict(self._unmatched_siblings())
        """Pairs that are left over below a match, each with one over the number of such pairs."""
        self.parallels = dict(self._unmatched_parallels())
        """The same for properties whose domains match and whose ranges do."""
        known = [c for pair in self.matches if (c := self.above(*pair)) is not None]
        self.regularity = (sum(c > 0 for c in known) + 1) / (len(known) + 3)
        """The share of the matches that stand below a match. It is high in related hierarchies."""

    def above(self, own: str, theirs: str) -> float | None:
        found = self.forward.closeness(own, theirs), self.backward.closeness(theirs, own)
        return max((value for value in found if value is not None), default=None)

    def below(self, own: str, theirs: str) -> float:
        """How far the matched entities directly below the two are each other's partners."""
        shared = self._shared_below.get((own, theirs), 0)
        return shared / sqrt(
            (self._matched_below[0][own] + 1) * (self._matched_below[1][theirs] + 1)
        )

    def agreement(self, own: Sequence[str], theirs: Sequence[str]) -> float:
        return max(self.forward.agreement(own, theirs), self.backward.agreement(theirs, own))

    def candidates(self) -> Iterator[Pair]:
        """The unmatched pairs directly above or below a match."""
        yield from self.siblings
        yield from self.parallels
        for own, theirs in self._shared_below:
            if own not in self.forward.partners and theirs not in self.backward.partners:
                yield own, theirs
        for own, theirs in self.matches:
            below = self.target.below(theirs)
            by_label = {self.target.phrases[iri][0].bag: iri for iri in below}
            for iri in self.source.below(own) if below else ():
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
