"""Learn from the two inputs which words stand for each other, and which can be left out.

If one entity is called both `renal artery` and `kidney artery`, that speaks for `renal` =
`kidney`. If one input has both `left lung` and `lung`, that speaks against dropping `left`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import Bag, contradict

_Swap = frozenset[Bag]
"""The words that only one name has, and those that only the other has. One part may be empty."""

_MOST_WORDS = 3
_MOST_NAMES = 12
_SAMPLE = 100


class Synonyms:
    def __init__(self, source: Side, target: Side, matches: Iterable[Pair]) -> None:
        self._sides = source, target
        groups = (names for names in _names_of_one_thing(source, target, matches) if names[1:])
        self._support = Counter(swap for names in groups for swap in set(_swaps(names)))
        self._contrasts: dict[_Swap, int] = {}

    def strength(self, words: Bag, others: Bag) -> float:
        """From 0 to 1, how surely a name means the same with the others in place of the words."""
        support = self._support.get(frozenset((words, others)))
        return support / (support + self.contrasts(words, others) + 0.5) if support else 0.0

    def contrasts(self, words: Bag, others: Bag) -> int:
        """How often that turns a name into the name of another entity of the same input."""
        if (swap := frozenset((words, others))) not in self._contrasts:
            self._contrasts[swap] = sum(_contrasts(side, words, others) for side in self._sides)
        return self._contrasts[swap]

    def of_single_words(self) -> Iterator[tuple[str, str, float]]:
        """Those that two entities show. Where only one does, they may well be two things."""
        for (words, others), support in self._support.items():
            if support > 1 and len(words) == 1 == len(others):
                yield min(words), min(others), self.strength(words, others)


def _names_of_one_thing(
    source: Side, target: Side, matches: Iterable[Pair]
) -> Iterator[list[Phrase]]:
    partners = dict(matches)
    for iri, phrases in source.phrases.items():
        yield phrases + target.phrases[partners[iri]] if iri in partners else phrases
    taken = set(partners.values())
    yield from (phrases for iri, phrases in target.phrases.items() if iri not in taken)


def _swaps(phrases: Sequence[Phrase]) -> Iterator[_Swap]:
    for one, other in combinations(phrases[:_MOST_NAMES], 2):
        own, theirs = one.bag - other.bag, other.bag - one.bag
        if 0 < max(len(own), len(theirs)) <= _MOST_WORDS and one.shares_language(other):
            if not contradict(one.words, other.words):
                yield frozenset((own, theirs))


def _contrasts(side: Side, words: Bag, others: Bag) -> int:
    if len(words | others) > _MOST_WORDS or not side.knows(words | others):
        return 0
    old, new = sorted(
        (words, others),
        key=lambda part: (not part, part and len(side.with_rarest_of(part)), sorted(part)),
    )
    return sum(
        set(side.named[bag]).isdisjoint(named)
        for bag in side.with_rarest_of(old)[:_SAMPLE]
        if old <= bag and (named := side.named.get(bag - old | new))
    )
