"""Gather candidates for equivalence, weigh them, and look again from the likely ones."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from atom_owl.matching import candidates, weights
from atom_owl.matching.confidence import probabilities
from atom_owl.matching.entities import Pair
from atom_owl.matching.evidence import Candidate
from atom_owl.matching.given import NOTHING_GIVEN, Given
from atom_owl.matching.lexical import LexicalScorer
from atom_owl.matching.name_index import NameIndex
from atom_owl.matching.names import Comparer, Likeness
from atom_owl.matching.neighbours import Neighbourhood
from atom_owl.matching.side import Side, share_no_language
from atom_owl.matching.synonyms import Synonyms
from atom_owl.matching.words import are_opposite, contradict, differ_in_prefix
from atom_owl.parallel import both

if TYPE_CHECKING:
    from atom_owl.matching.meaning import Meanings

_LIKELY = 0.5
_HOPELESS = 0.002
"""No neighbour would lift a pair from this confidence, so it is not looked at again."""
_CLOSE_RIVAL = 0.8
"""An entity with a sure partner is a candidate for another only with names more alike than this."""
_SOME_LIKENESS = 0.3
_WORTH_A_PROCESS = 10_000


class Search:
    """The candidates so far, and the evidence for each."""

    def __init__(
        self,
        source: Side,
        target: Side,
        given: Given = NOTHING_GIVEN,
        meanings: "Meanings | None" = None,
        parallel: bool = False,
    ) -> None:
        self.source, self.target, self._given = source, target, given
        self.setting: weights.Setting = "no model"
        if meanings:
            self.setting = "across languages" if share_no_language(source, target) else "model"
        sure = candidates.sure_pairs(source, target, given)
        self._sure = set(sure)
        self._settled = {own for own, _ in sure}, {theirs for _, theirs in sure}
        self.comparer = Comparer(source, target, Synonyms(source, target, sure))
        self.references = candidates.cross_referenced(source, target)
        self.around = Neighbourhood(source, target, sure)
        close = [*filter(self._is_open, meanings.candidates(sure))] if meanings else []
        twins = meanings.twins(close) if meanings else []
        self._scorer = LexicalScorer(self.comparer, sure, twins, given, self.references, meanings)
        self._seen = {*sure, *close, *self.references, *candidates.namesakes(source, target)}
        self._seen.update(self._scorer.definitions.candidates(), self.around.candidates())

        # The halves are the same on any number of cores. A model's threads do not survive a fork.
        indexes = {f: NameIndex(self.comparer, target, f, self._settled[1]) for f in source.sizes}
        iris = list(source.entities)
        first, second = (partial(self._search, indexes, set(iris[k::2])) for k in (0, 1))
        halves = both(first, second, parallel and not meanings and len(iris) > _WORTH_A_PROCESS)
        self.found = dict(sorted([*halves[0].items(), *halves[1].items()]))

    def confidences(self) -> dict[Pair, float]:
        evidence = ((pair, c.lexical + c.structural) for pair, c in self.found.items())
        return probabilities(evidence, weights.of(self.setting))

    def widen(self) -> None:
        """Take the likely pairs as right: their neighbours become candidates, and gain evidence."""
        confidences = self.confidences()
        likely = [pair for pair, chance in confidences.items() if chance > _LIKELY]
        self.around = Neighbourhood(self.source, self.target, [*self._given.equivalences, *likely])
        new = set(self.around.candidates()).difference(self._seen, self.found)
        self.found = self._weigh(new) | {
            pair: Candidate(best, lexical, self.around.features(pair, best, lexical))
            for pair, (best, lexical, _) in self.found.items()
            if confidences[pair] > _HOPELESS
        }

    def _search(self, indexes: dict[str, NameIndex], iris: set[str]) -> dict[Pair, Candidate]:
        pairs = {pair for pair in self._seen if pair[0] in iris}
        # The larger the inputs, the more names are half alike by chance.
        least = 0.4 + 0.15 * min(1, len(self.target.entities) / 3000)
        for own in iris - self._settled[0]:
            found = indexes[self.source.entities[own].family].nearest(
                self.source.phrases[own], least=least
            )
            pairs.update((own, theirs) for theirs in found)
        return self._weigh(pairs)

    def _weigh(self, pairs: Iterable[Pair]) -> dict[Pair, Candidate]:
        found = {}
        for pair in sorted(filter(self._is_open, pairs)):
            labels = self.comparer.labels(*pair)
            best = self.comparer.best(*pair, labels)
            if self._has_grounds(pair, labels, best):
                lexical = self._scorer.features(pair, labels, best)
                found[pair] = Candidate(best, lexical, self.around.features(pair, best, lexical))
        return found

    def _is_open(self, pair: Pair) -> bool:
        own, theirs = self.source.entities[pair[0]], self.target.entities[pair[1]]
        return own.is_like(theirs) and self._given.allows(pair)

    def _has_grounds(self, pair: Pair, labels: Likeness, best: Likeness) -> bool:
        """Having the same parent is not enough: two leftover siblings are mostly two things."""
        (own, theirs), reference = pair, self.references.get(pair)
        if reference and reference.is_direct:
            return True
        if not labels.score and contradict(labels.own.words, labels.theirs.words):
            # Unless one input says that it is so, as `type 2` is also `non-insulin-dependent`.
            return best.own.bag == best.theirs.bag and best.is_of_a_label
        sides = self.source.sides_above(own)
        if sides and are_opposite(sides, self.target.sides_above(theirs)):
            return False
        if settled := (own in self._settled[0]) + (theirs in self._settled[1]):
            return pair in self._sure or (settled == 1 and best.score > _CLOSE_RIVAL)
        if best.own.shares_language(best.theirs) and differ_in_prefix(
            best.own_rest, best.their_rest
        ):
            return False
        if labels.score < 1 and candidates.one_is_narrower(self.source, self.target, pair):
            return False
        return (
            reference is not None
            or best.score > _SOME_LIKENESS
            or self.around.vouches_for(pair)
            or self._scorer.definitions.likeness(*pair) > 0.3
            or self._scorer.meaning(pair) > 0.3
        )
