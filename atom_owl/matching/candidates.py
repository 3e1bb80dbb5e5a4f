"""Find the pairs that are worth a closer look, without comparing all with all."""

from collections import Counter
from collections.abc import Collection, Iterator
from heapq import nlargest
from itertools import product

from atom_owl.matching.entities import Pair
from atom_owl.matching.names import Comparer
from atom_owl.matching.side import Phrase, Side

MOST_NAMESAKES = 30
"""A name that more entities share says nothing. Their neighbours tell them apart."""
_MOST_VISITS = 150


def namesakes(source: Side, target: Side) -> Iterator[Pair]:
    """The pairs that have a name of the same words."""
    for bag, own in source.named.items():
        if len(own) * len(theirs := target.named.get(bag, ())) <= MOST_NAMESAKES:
            yield from product(own, theirs)


def sure_pairs(source: Side, target: Side) -> list[Pair]:
    """The pairs with the same label, where neither has a second such partner."""
    pairs = {
        (own, theirs)
        for own, theirs in namesakes(source, target)
        if source.entities[own].is_like(target.entities[theirs])
        and not _labels(source, own).isdisjoint(_labels(target, theirs))
    }
    own_count, their_count = Counter(a for a, _ in pairs), Counter(b for _, b in pairs)
    return sorted((a, b) for a, b in pairs if own_count[a] == 1 == their_count[b])


def _labels(side: Side, iri: str) -> set[frozenset[str]]:
    return {phrase.bag for phrase in side.labels(iri)}


def cross_referenced(source: Side, target: Side) -> dict[Pair, str]:
    """The pairs where one refers to the other, or both to a third, each with the reference."""
    found = {}
    own_ids, own_xrefs = _by_reference(source)
    their_ids, their_xrefs = _by_reference(target)
    for own, theirs in ((own_xrefs, their_xrefs), (own_xrefs, their_ids), (own_ids, their_xrefs)):
        for reference, holders in own.items():
            if len(holders) * len(others := theirs.get(reference, ())) <= 2:
                found.update(dict.fromkeys(product(holders, others), reference))
    return found


def _by_reference(side: Side) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    ids: dict[str, list[str]] = {}
    xrefs: dict[str, list[str]] = {}
    for iri, entity in side.entities.items():
        for index, references in ((ids, entity.ids), (xrefs, entity.xrefs)):
            for reference in references:
                index.setdefault(reference, []).append(iri)
    return ids, xrefs


def alike_in_name(comparer: Comparer, settled: Collection[Pair]) -> Iterator[Pair]:
    """For each entity that is not settled, those on the other side with the most alike names."""
    source, target = comparer.source, comparer.target
    yield from _search(comparer, source, target, {own for own, _ in settled})
    for theirs, own in _search(comparer, target, source, {theirs for _, theirs in settled}):
        yield own, theirs


def _search(comparer: Comparer, side: Side, other: Side, settled: set[str]) -> Iterator[Pair]:
    indexes: dict[str, NameIndex] = {}
    for iri, entity in side.entities.items():
        if iri not in settled:
            if entity.family not in indexes:
                indexes[entity.family] = NameIndex(comparer, other, entity.family)
            found = indexes[entity.family].nearest(side.phrases[iri])
            yield from ((iri, partner) for partner in found)


class NameIndex:
    """The names of one side, by their words and initials."""

    def __init__(self, comparer: Comparer, side: Side, family: str) -> None:
        self.comparer = comparer
        self.owners: list[str] = []
        self.bags: list[frozenset[str]] = []
        self.holders: dict[str, list[int]] = {}
        self.initials: dict[str, list[str]] = {}
        for iri, phrases in side.phrases.items():
            if side.entities[iri].family == family:
                for bag, phrase in {phrase.bag: phrase for phrase in phrases}.items():
                    for word in bag:
                        self.holders.setdefault(word, []).append(len(self.bags))
                    self.bags.append(bag)
                    self.owners.append(iri)
                    if len(bag) > 2:
                        initials = "".join([word[0] for word in phrase.words])
                        self.initials.setdefault(initials, []).append(iri)
        self.sizes = list(map(comparer.weight, self.bags))

    def nearest(self, phrases: list[Phrase], limit: int = 3, least: float = 0.35) -> list[str]:
        scores: dict[str, float] = {}
        for bag in dict.fromkeys(phrase.bag for phrase in phrases):
            for score, at in self._nearest_names(bag)[-limit - 1 :]:
                if score > least:
                    scores[self.owners[at]] = max(score, scores.get(self.owners[at], 0.0))
        found = nlargest(limit, scores, key=scores.__getitem__)
        if len(phrases[0].words) == 1:
            found += self.initials.get(phrases[0].words[0], [])[:limit]
        return found

    def _nearest_names(self, bag: frozenset[str]) -> list[tuple[float, int]]:
        """Rare words find the names. Common ones only add to the score of those found."""
        weights, similar, holders, bags = (
            self.comparer.weights,
            self.comparer.similar,
            self.holders,
            self.bags,
        )
        probes = [(word, 2 * weights[word]) for word in bag if word in holders]
        probes += [
            (other, likeness * (weights[word] + weights[other]))
            for word in bag
            for other, likeness in similar.get(word, {}).items()
            if other in holders and other not in bag
        ]
        shared: dict[int, float] = {}
        visits = 0
        for count, word, weight in sorted([(len(holders[w]), w, weight) for w, weight in probes]):
            visits += count
            if visits <= _MOST_VISITS or not shared:
                for at in holders[word][:_MOST_VISITS]:
                    shared[at] = shared.get(at, 0.0) + weight
            else:
                for at in shared:
                    if word in bags[at]:
                        shared[at] += weight
        size, sizes = self.comparer.weight(bag), self.sizes
        scored = [(weight / (size + sizes[at]), at) for at, weight in shared.items()]
        return sorted(scored)
