"""Gather candidates for equivalence, weigh them, and look again from the likely ones."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from atom_owl.matching import candidates, weights
from atom_owl.matching.confidence import probabilities
from atom_owl.matching.entities import Pair
from atom_owl.matching.evidence import StructuralFeatures, Wording
from atom_owl.matching.given import NOTHING_GIVEN, Given
from atom_owl.matching.names import Comparer, Likeness
from atom_owl.matching.neighbours import Neighbourhood
from atom_owl.matching.side import Side
from atom_owl.matching.synonyms import Synonyms
from atom_owl.matching.wording import LexicalScorer
from atom_owl.matching.words import contradict

if TYPE_CHECKING:
    from atom_owl.matching.meaning import Meanings

_LIKELY = 0.5
_HOPELESS = 0.0005
"""No neighbour would lift a pair from this confidence, so it is not looked at again."""
_CLOSE_RIVAL = 0.6
"""An entity with a sure partner is a candidate for another only with names more alike than this."""


class Search:
    """The candidates so far, and the evidence for each."""

    def __init__(
        self,
        source: Side,
        target: Side,
        given: Given = NOTHING_GIVEN,
        meanings: "Meanings | None" = None,
    ) -> None:
        self.source, self.target, self._given = source, target, given
        self._weights = weights.WITH_MODEL if meanings else weights.WITHOUT_MODEL
        self.likenesses: dict[Pair, Likeness] = {}
        self.wordings: dict[Pair, Wording] = {}
        self.settings: dict[Pair, StructuralFeatures] = {}

        sure = candidates.sure_pairs(source, target, given)
        self._sure = set(sure)
        close = [*filter(self._is_open, meanings.candidates(sure))] if meanings else []
        self._comparer = Comparer(source, target, Synonyms(source, target, sure))
        self.references = candidates.cross_referenced(source, target)
        twins = meanings.twins(close) if meanings else []
        self._witness = LexicalScorer(self._comparer, sure, twins, given, self.references, meanings)
        self._look_around(
            sure,
            [
                *sure,
                *self.references,
                *candidates.namesakes(source, target),
                *candidates.alike_in_name(self._comparer, sure),
                *self._witness.definitions.candidates(),
                *close,
            ],
        )

    def confidences(self) -> dict[Pair, float]:
        evidence = ((pair, found + self.settings[pair]) for pair, found in self.wordings.items())
        return probabilities(evidence, self._weights)

    def widen(self, confidences: dict[Pair, float]) -> None:
        """Take the likely pairs as right: their neighbours become candidates, and gain evidence."""
        likely = sorted(pair for pair, chance in confidences.items() if chance > _LIKELY)
        self.wordings = {
            p: found for p, found in self.wordings.items() if confidences[p] > _HOPELESS
        }
        self._look_around([*self._given.equivalences, *likely], ())

    def _look_around(self, matches: Sequence[Pair], more: Iterable[Pair]) -> None:
        around = Neighbourhood(self.source, self.target, matches)
        new = {*more, *around.candidates()}.difference(self.likenesses)
        labels, best = {}, {}
        for pair in sorted(filter(self._is_open, new)):
            labels[pair] = self._comparer.labels(*pair)
            likeness = self._comparer.best(*pair, labels[pair])
            if self._has_grounds(pair, labels[pair], likeness, around):
                best[pair] = likeness
        self._witness.note_differences(best)
        self.likenesses |= best
        self.wordings |= {p: self._witness.wording(p, labels[p], best[p]) for p in best}
        self.settings = {pair: around.setting(*pair) for pair in self.wordings}

    def _is_open(self, pair: Pair) -> bool:
        own, theirs = self.source.entities[pair[0]], self.target.entities[pair[1]]
        return own.is_like(theirs) and self._given.allows(pair)

    def _has_grounds(
        self, pair: Pair, labels: Likeness, best: Likeness, around: Neighbourhood
    ) -> bool:
        """Having the same parent is not enough: two leftover siblings are mostly two things."""
        reference = self.references.get(pair)
        if reference and reference.is_direct:
            return True
        if not labels.score and contradict(labels.own.words, labels.theirs.words):
            # Unless one input says that it is so, as `type 2` is also `non-insulin-dependent`.
            return best.own.bag == best.theirs.bag and best.is_of_a_label
        if settled := self._witness.settled_ends(pair):
            is_rival = settled == 1 and best.score > _CLOSE_RIVAL
            return pair in self._sure or is_rival
        return (
            reference is not None
            or best.is_some
            or around.vouches_for(pair)
            or self._witness.definitions.likeness(*pair) > 0.3
            or self._witness.meaning(pair) > 0.3
        )
