"""Look up the names that are most like a name, at a cost that does not grow with the input."""

from collections.abc import Iterator
from heapq import nlargest

from atom_owl.matching.names import Comparer
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import Bag

_MOST_VISITS = 150


class NameIndex:
    """The names of one family of one side, by their words and by their initials."""

    def __init__(self, comparer: Comparer, side: Side, family: str) -> None:
        self._comparer = comparer
        self._owners: list[str] = []
        self._bags: list[Bag] = []
        self._holders: dict[str, list[int]] = {}
        self._by_initials: dict[str, list[str]] = {}
        for iri, phrases in side.phrases.items():
            if side.entities[iri].family == family:
                for phrase in {phrase.bag: phrase for phrase in phrases}.values():
                    self._add(iri, phrase)
        self._sizes = list(map(comparer.weight, self._bags))

    def _add(self, iri: str, phrase: Phrase) -> None:
        for word in phrase.bag:
            self._holders.setdefault(word, []).append(len(self._bags))
        self._bags.append(phrase.bag)
        self._owners.append(iri)
        if len(phrase.bag) > 2:
            initials = "".join([word[0] for word in phrase.words])
            self._by_initials.setdefault(initials, []).append(iri)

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
        if len(phrases[0].words) == 1:
            found += self._by_initials.get(phrases[0].words[0], [])[:limit]
        return found

    def _shared_with(self, bag: Bag) -> dict[int, float]:
        """Rare words find the names. Common ones only add their weight to those found."""
        shared: dict[int, float] = {}
        visits, bags = 0, self._bags
        for count, word, weight in sorted(self._probes(bag)):
            visits += count
            if visits <= _MOST_VISITS or not shared:
                holders = self._holders[word][:_MOST_VISITS]
            else:
                holders = [at for at in shared if word in bags[at]]
            for at in holders:
                shared[at] = shared.get(at, 0.0) + weight
        return shared

    def _probes(self, bag: Bag) -> Iterator[tuple[int, str, float]]:
        """Each word to look for, after the number of names that have it, and before its worth."""
        weights = self._comparer.weights
        for word in bag:
            for other, likeness in ((word, 1.0), *self._comparer.similar.get(word, {}).items()):
                if other in self._holders and (other == word or other not in bag):
                    worth = likeness * (weights[word] + weights[other])
                    yield len(self._holders[other]), other, worth
