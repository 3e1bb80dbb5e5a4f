"""Look up the names that are most like a name, at a cost that does not grow with the input."""

from collections.abc import Collection, Iterator
from heapq import nlargest

from atom_owl.matching.names import Comparer
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import Bag

_MOST_VISITS = 150


class NameIndex:
    """The names of one family of one side, by their words and by their initials."""

    def __init__(
        self, comparer: Comparer, side: Side, family: str, left_out: Collection[str] = ()
    ) -> None:
        self._comparer = comparer
        self._owners: list[str] = []
        self._bags: list[Bag] = []
        self._holders: dict[str, list[int]] = {}
        self._by_initials: dict[tuple[str, bool], list[str]] = {}
        for iri, phrases in side.phrases.items():
            if iri not in left_out and side.entities[iri].family == family:
                for phrase in {phrase.bag: phrase for phrase in phrases}.values():
                    self._add(iri, phrase)
        self._sizes = list(map(comparer.weight, self._bags))

    def _add(self, iri: str, phrase: Phrase) -> None:
        for word in phrase.bag:
            self._holders.setdefault(word, []).append(len(self._bags))
        self._bags.append(phrase.bag)
        self._owners.append(iri)
        if len(phrase.words) != 2:
            self._by_initials.setdefault(_initials(phrase), []).append(iri)

    def nearest(self, phrases: list[Phrase], limit: int = 3, least: float = 0.4) -> list[str]:
        """The entities that share the most with one of these names, if that is enough."""
        scores: dict[str, float] = {}
        for bag in dict.fromkeys(phrase.bag for phrase in phrases):
            size = self._comparer.weight(bag)
            for at, weight in self._shared_with(bag).items():
                score = weight / (size + self._sizes[at])
                if score > least and score > scores.get(self._owners[at], 0.0):
                    scores[self._owners[at]] = score
        found = nlargest(limit, scores, key=scores.__getitem__)
        initials, is_short = _initials(phrases[0])
        return found + self._by_initials.get((initials, not is_short), [])[:limit]

    def _shared_with(self, bag: Bag) -> dict[int, float]:
        """Rare words find the names. Common ones only add their weight to those found."""
        shared: dict[int, float] = {}
        visits, bags = 0, self._bags
        for count, word, weight in sorted(self._probes(bag)):
            visits += count
            if visits <= _MOST_VISITS or not shared:
                found = self._holders[word][:_MOST_VISITS]
            else:
                found = [at for at in shared if word in bags[at]]
            for at in found:
                shared[at] = shared.get(at, 0.0) + weight
        return shared

    def _probes(self, bag: Bag) -> Iterator[tuple[int, str, float]]:
        """Each word to look for, after the number of names that have it, and before its worth."""
        weights = self._comparer.weights
        for word in bag:
            for other, likeness in ((word, 1.0), *self._comparer.similar.get(word, {}).items()):
                if other in self._holders and (other == word or other not in bag):
                    yield (
                        len(self._holders[other]),
                        other,
                        likeness * (weights[word] + weights[other]),
                    )


def _initials(phrase: Phrase) -> tuple[str, bool]:
    """A name's abbreviation, and whether that is the name itself."""
    words = phrase.words
    return (words[0], True) if len(words) == 1 else ("".join([w[0] for w in words]), False)
