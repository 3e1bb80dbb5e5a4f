"""Find the equivalences: gather candidates, weigh them, choose, and look again from there."""

from typing import TYPE_CHECKING
from collections.abc import Collection, Mapping, Sequence

from atom_owl.matching import candidates, weights
from atom_owl.matching.clashes import Union
from atom_owl.matching.confidence import probabilities, weigh
from atom_owl.matching.entities import Pair
from atom_owl.matching.evidence import Setting, Witness, Wording, setting
from atom_owl.matching.names import Comparer
from atom_owl.matching.neighbours import Neighbourhood
from atom_owl.matching.side import Side
from atom_owl.matching.synonyms import Synonyms

if TYPE_CHECKING:
    from atom_owl.matching.meaning import Meanings

_ROUNDS = 2
_LIKELY = 0.5


class Search:
    """The candidates so far, and the evidence for each."""

    def __init__(
        self, source: Side, target: Side, fixed: Sequence[Pair], denied: Collection[Pair], meanings: "Meanings | None" = None
    ) -> None:
        self.source, self.target, self.fixed, self.denied = source, target, fixed, denied
        self._closed = {own for own, _ in fixed}, {theirs for _, theirs in fixed}
        sure = [*fixed, *filter(self._is_open, candidates.sure_pairs(source, target))]
        comparer = Comparer(source, target, Synonyms(source, target, sure))
        references = candidates.cross_referenced(source, target)
        self.witness = Witness(comparer, sure, references, meanings)
        self.weights = weights.WITH_MODEL if meanings else weights.WITHOUT_MODEL
        self.wordings: dict[Pair, Wording] = {}
        self.settings: dict[Pair, Setting] = {}
        self.look_around(
            sure,
            [
                *references,
                *candidates.namesakes(source, target),
                *candidates.alike_in_name(comparer, sure),
                *self.witness.definitions.candidates(),
                *(meanings.candidates(sure) if meanings else ()),
            ],
        )

    def _is_open(self, pair: Pair) -> bool:
        own, theirs = self._closed
        return pair[0] not in own and pair[1] not in theirs and pair not in self.denied

    def look_around(self, matches: Sequence[Pair], more: Sequence[Pair] = ()) -> None:
        """Take these matches as right: their neighbours become candidates, and gain evidence."""
        self.around = Neighbourhood(self.source, self.target, matches)
        self.witness.hear(filter(self._is_open, [*more, *self.around.candidates()]))
        for pair in self.witness.likeness:
            if pair not in self.wordings:
                self.wordings[pair] = self.witness.wording(*pair)
            self.settings[pair] = setting(*pair, self.around)

    def confidences(self) -> dict[Pair, float]:
        return probabilities(
            {
                pair: weigh(wording + self.settings[pair], self.weights)
                for pair, wording in self.wordings.items()
            }
        )


def find_equivalences(search: Search, least: float) -> dict[Pair, float]:
    for _ in range(_ROUNDS - 1):
        likely = [pair for pair, chance in search.confidences().items() if chance > _LIKELY]
        search.look_around([*search.fixed, *likely])
    return choose(search, search.confidences(), least)


def choose(search: Search, confidences: Mapping[Pair, float], least: float) -> dict[Pair, float]:
    """From the surest down, each pair whose ends are free and that clashes with none before it."""
    union = Union(search.source, search.target)
    for pair in search.fixed:
        union.join(*pair, is_fixed=True)
    chosen: dict[Pair, float] = {}
    own_taken, their_taken = set(), set()
    for _, (own, theirs) in sorted((-c, pair) for pair, c in confidences.items() if c >= least):
        if own not in own_taken and theirs not in their_taken and union.join(own, theirs):
            chosen[own, theirs] = confidences[own, theirs]
            own_taken.add(own)
            their_taken.add(theirs)
    return chosen
