"""Learn from the two inputs which words stand for each other, and which can be left out.

If one entity is called both `renal artery` and `kidney artery`, that speaks for `renal` =
`kidney`. If one input has both `left lung` and `lung`, that speaks against dropping `left`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import contradict

Bag = frozenset[str]
Swap = frozenset[Bag]
"""The words that only one name has, and those that only the other has. One part may be empty."""

_LONGEST = 3
_MOST_NAMES = 12
_SAMPLE = 200


def swap_between(bag: Bag, other: Bag) -> Swap:
    return frozenset((bag - other, other - bag))


class Synonyms:
    def __init__(self, source: Side, target: Side, matches: Iterable[Pair]) -> None:
        self._sides = source, target
        partners = dict(matches)
        taken = set(partners.values())
        groups = [
            [*phrases, *target.phrases.get(partners.get(iri, ""), ())]
            for iri, phrases in source.phrases.items()
        ]
        groups += [phrases for iri, phrases in target.phrases.items() if iri not in taken]
        self.support = Counter(swap for g in groups if len(g) > 1 for swap in set(_swaps(g)))
        self._contrasts: dict[Swap, int] = {}
        self._with_word: list[dict[str, list[Bag]]] = [{}, {}]
        for side, index in zip(self._sides, self._with_word, strict=True):
            for bag in side.named:
                for word in bag:
                    index.setdefault(word, []).append(bag)

    def strength(self, swap: Swap) -> float:
        """From 0 to 1, how surely the swap keeps the meaning of a name."""
        support = self.support.get(swap)
        return support / (support + self.contrasts(swap) + 0.5) if support else 0.0

    def contrasts(self, swap: Swap) -> int:
        """How many times the swap turns a name into that of another entity of the same input."""
        if swap not in self._contrasts:
            self._contrasts[swap] = sum(
                map(lambda s, i: _count(swap, s, i), self._sides, self._with_word)
            )
        return self._contrasts[swap]

    def of_single_words(self) -> Iterator[tuple[str, str, float]]:
        for swap in self.support:
            if all(len(part) == 1 for part in swap):
                (word,), (other,) = swap
                yield word, other, self.strength(swap)


def _swaps(phrases: Sequence[Phrase]) -> Iterator[Swap]:
    exact = [phrase for phrase in phrases if phrase.name.kind != "loose"]
    for one, other in combinations(exact[:_MOST_NAMES], 2):
        own, theirs = one.bag - other.bag, other.bag - one.bag
        languages = one.name.language, other.name.language
        if (
            (own or theirs)
            and len(own) <= _LONGEST >= len(theirs)
            and (languages[0] == languages[1] or not all(languages))
            and not contradict(one.words, other.words)
        ):
            yield frozenset((own, theirs))


def _count(swap: Swap, side: Side, with_word: dict[str, list[Bag]]) -> int:
    def holders(part: Bag) -> list[Bag]:
        return min((with_word.get(word, []) for word in sorted(part)), key=len)

    old = min(filter(None, swap), key=lambda part: (len(holders(part)), sorted(part)))
    (new,) = swap - {old}
    return sum(
        set(side.named[bag]).isdisjoint(others)
        for bag in holders(old)[:_SAMPLE]
        if old <= bag and (others := side.named.get(bag - old | new))
    )
