"""How alike the definitions of two entities are."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, product
from math import fsum, log

from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Side

_WORD = re.compile(r"\w+")
_FEWEST_WORDS = 4
_RARE = 3


class Definitions:
    def __init__(self, source: Side, target: Side) -> None:
        both_have = all(any(e.definitions for e in s.entities.values()) for s in (source, target))
        self._own, self._theirs = (_bags(side) if both_have else {} for side in (source, target))
        bags = [*self._own.values(), *self._theirs.values()]
        counts = Counter(chain.from_iterable(bags))
        self._weights = {word: log(1 + len(bags) / count) for word, count in counts.items()}

    def likeness(self, own: str, theirs: str) -> float:
        """The share of their words, by weight, that both definitions have."""
        if own not in self._own or theirs not in self._theirs:
            return 0.0
        first, second, weight = self._own[own], self._theirs[theirs], self._weights.__getitem__
        return fsum(map(weight, first & second)) / fsum(map(weight, first | second))

    def candidates(self) -> Iterator[Pair]:
        """The pairs whose definitions are the same, or much alike and share a rare word."""
        own, theirs = _rare_words(self._own), _rare_words(self._theirs)
        pairs = {p for word in own.keys() & theirs.keys() for p in product(own[word], theirs[word])}
        yield from (pair for pair in pairs if self.likeness(*pair) > 0.5)
        holder = {bag: iri for iri, bag in self._theirs.items()}
        yield from ((iri, holder[bag]) for iri, bag in self._own.items() if bag in holder)


def _bags(side: Side) -> dict[str, frozenset[str]]:
    """A text that several entities have is a remark, and defines none of them."""
    bags = {
        iri: frozenset(_WORD.findall(entity.definitions[0].casefold()))
        for iri, entity in side.entities.items()
        if entity.definitions
    }
    uses = Counter(bags.values())
    return {iri: bag for iri, bag in bags.items() if uses[bag] == 1 and len(bag) >= _FEWEST_WORDS}


def _rare_words(bags: dict[str, frozenset[str]]) -> dict[str, list[str]]:
    holders: dict[str, list[str]] = {}
    for iri, bag in bags.items():
        for word in bag:
            holders.setdefault(word, []).append(iri)
    return {word: found for word, found in holders.items() if len(found) <= _RARE}
