"""How alike the names of two entities are."""

from collections.abc import Iterable, Mapping
from itertools import product
from math import fsum
from operator import attrgetter
from typing import NamedTuple

from atom_owl.matching.entities import NameKind
from atom_owl.matching.side import Phrase, Side, word_weights
from atom_owl.matching.spelling import ONE_SLIP, lookalikes
from atom_owl.matching.synonyms import Synonyms
from atom_owl.matching.words import Bag, contradict

TRUST: Mapping[NameKind, float] = {
    "label": 1.0,
    "synonym": 0.98,
    "related": 0.94,
    "local": 0.94,
}
"""How surely a name of each kind means its entity."""
ACRONYM = 0.8
OTHER_LANGUAGE = 0.9
_NONE: Bag = frozenset()


class Likeness(NamedTuple):
    """How a name of a source entity compares with a name of a target entity."""

    score: float
    own: Phrase
    theirs: Phrase
    own_rest: Bag = _NONE
    """The words for which the other name has nothing."""
    their_rest: Bag = _NONE

    @property
    def is_some(self) -> bool:
        return self.score > 0.2

    @property
    def is_of_a_label(self) -> bool:
        kinds = {self.own.name.kind, self.theirs.name.kind}
        return "label" in kinds and kinds <= {"label", "synonym", "related"} and self.is_some

    @property
    def heads_differ(self) -> bool:
        return self.own.head[-1] in self.own_rest or self.theirs.head[-1] in self.their_rest


class Comparer:
    def __init__(self, source: Side, target: Side, synonyms: Synonyms) -> None:
        self.source, self.target, self.synonyms = source, target, synonyms
        self.weights = word_weights(source, target)
        self.similar: dict[str, dict[str, float]] = {}
        """For each word, the others that may stand for it, and how well."""
        self._lookalikes = lookalikes(source.frequency, target.frequency)
        for (word, other), likeness in self._lookalikes.items():
            self._relate(word, other, likeness)
        for word, other, strength in synonyms.of_single_words():
            self._relate(word, other, strength)

    def _relate(self, word: str, other: str, likeness: float) -> None:
        if likeness > self.similar.get(word, {}).get(other, 0.3):
            self.similar.setdefault(word, {})[other] = likeness
            self.similar.setdefault(other, {})[word] = likeness

    def rests_on_spelling(self, likeness: Likeness) -> bool:
        """Whether it takes words for one that only look alike, or letters for an abbreviation.

        Before the head, words of one root are a noun and its adjective: `esophageal gland`.
        """
        own, theirs = likeness.own, likeness.theirs
        left, right = own.bag - theirs.bag, theirs.bag - own.bag
        if not left or not right or self.synonyms.strength(left, right) > 0.5:
            return False
        for word, other in product(left - likeness.own_rest, right - likeness.their_rest):
            alike = self._lookalikes.get((word, other))
            are_heads = word == own.head[-1] and other == theirs.head[-1]
            if alike == ONE_SLIP or (alike and are_heads):
                if self.synonyms.strength(frozenset([word]), frozenset([other])) <= 0.5:
                    return True
        is_acronym = _abbreviates(left, theirs, right) or _abbreviates(right, own, left)
        return is_acronym and len(left | right) > 2

    def weight(self, words: Iterable[str]) -> float:
        return fsum(map(self.weights.__getitem__, words))  # The same float in any order.

    def widened(self, words: Bag) -> Bag:
        """The words, and those that may stand for them."""
        return words.union(*[self.similar[word] for word in words if word in self.similar])

    def labels(self, own: str, theirs: str) -> Likeness:
        """The most alike of two entities' labels, in a language that both have if there is one."""
        phrases, others = self.source.labels(own), self.target.labels(theirs)
        pairs = [(a, b) for a in phrases for b in others if a.shares_language(b)]
        compared = [self.compare(*pair) for pair in pairs or product(phrases, others)]
        return max(compared, key=attrgetter("score"))

    def best(self, own: str, theirs: str, labels: Likeness) -> Likeness:
        """The most alike of all their names. The same words count for more than any near miss."""
        best, others = labels, self.target.phrases[theirs]
        for phrase in self.source.phrases[own] if best.score < 1 else ():
            reach = self.widened(phrase.bag)
            for other in others:
                if reach.isdisjoint(other.bag) or (phrase is labels.own and other is labels.theirs):
                    continue
                is_equal, was_equal = phrase.bag == other.bag, best.own.bag == best.theirs.bag
                if (is_equal, _trust(phrase, other)) > (was_equal, best.score):
                    if _may_compare(phrase, other):
                        likeness = self.compare(phrase, other)
                        if not phrase.shares_language(other):
                            likeness = likeness._replace(score=likeness.score * OTHER_LANGUAGE)
                        if (is_equal, likeness.score) > (was_equal, best.score):
                            best = likeness
        return best

    def compare(self, own: Phrase, theirs: Phrase) -> Likeness:
        """The share of two names, by the weight of their words, that the other accounts for."""
        trust = _trust(own, theirs)
        if own.words == theirs.words:
            return Likeness(trust, own, theirs)
        left, right = own.bag - theirs.bag, theirs.bag - own.bag
        if contradict(own.words, theirs.words):
            return Likeness(0.0, own, theirs, left, right)
        unshared = self.weight(left | right)
        total = unshared + 2 * self.weight(own.bag & theirs.bag)
        by_word, left, right = self._pair_words(left, right)
        if stand_in := self._stand_in(own, theirs, left, right):
            by_word += self.weight(left | right) * stand_in
            left, right = (_NONE, _NONE) if stand_in > 0.5 and left and right else (left, right)
        return Likeness(trust * (1 - (unshared - by_word) / total), own, theirs, left, right)

    def _pair_words(self, left: Bag, right: Bag) -> tuple[float, Bag, Bag]:
        """The weight that similar words account for, and the words that remain."""
        options = [
            (similar[other], word, other)
            for word in left
            if (similar := self.similar.get(word))
            for other in right
            if other in similar
        ]
        found = 0.0
        for likeness, word, other in sorted(options, reverse=True):
            if word in left and other in right:
                found += likeness * (self.weights[word] + self.weights[other])
                left, right = left - {word}, right - {other}
        return found, left, right

    def _stand_in(self, own: Phrase, theirs: Phrase, left: Bag, right: Bag) -> float:
        """How well some words of one name stand for some of the other."""
        if _abbreviates(left, theirs, right) or _abbreviates(right, own, left):
            return ACRONYM
        return self.synonyms.strength(left, right)


def _may_compare(own: Phrase, theirs: Phrase) -> bool:
    """Unrelated things share an abbreviation, so it counts only if it is the other's label."""
    if not own.is_abbreviation and not theirs.is_abbreviation:
        return True
    return own.bag == theirs.bag and "label" in (own.name.kind, theirs.name.kind)


def _trust(own: Phrase, theirs: Phrase) -> float:
    return TRUST[own.name.kind] * TRUST[theirs.name.kind]


def _abbreviates(short: Bag, phrase: Phrase, long: Bag) -> bool:
    """A single letter stands for a word only beside a number, as in `L1` for `lumbar 1`."""
    if len(short) != 1 or (len(long) < 2 and not any(map(str.isdigit, phrase.words))):
        return False
    return "".join([word[0] for word in phrase.words if word in long]) in short
