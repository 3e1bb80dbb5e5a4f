"""Measure each kind of evidence for a pair. `confidence` weighs them."""

from collections import Counter
from collections.abc import Iterable, Mapping
from math import log
from typing import TYPE_CHECKING, NamedTuple

from atom_owl.matching.definitions import Definitions
from atom_owl.matching.entities import Pair
from atom_owl.matching.names import Comparer, Likeness
from atom_owl.matching.neighbours import Neighbourhood
from atom_owl.matching.side import Side
from atom_owl.matching.synonyms import Bag
from atom_owl.matching.words import contradict, is_marker

if TYPE_CHECKING:
    from atom_owl.matching.meaning import Meanings


class Wording(NamedTuple):
    """What two entities say of themselves. The rest is the words that only one name has."""

    base: float
    overlap: float
    """The share of the smaller input that has a namesake, which is the same for all pairs."""
    names: float
    """How alike the best two names are."""
    near_identity: float
    """The same, to the fourth power."""
    labels: float
    rest_size: float
    rest_in_context: float
    """The share of the rest that is in the names above the other entity."""
    rest_in_synonyms: float
    rest_is_marker: float
    """Whether it has a number or a side that nothing accounts for."""
    only_modifiers: float
    """Whether one name is the other with modifiers."""
    recurrence: float
    """The logarithm of the number of unmatched pairs that differ in just this way."""
    equal_properties: float
    similar_properties: float
    definitions: float
    same_definition: float
    reference: float
    meaning: float
    """How close a model finds their names."""


class Setting(NamedTuple):
    """What the matches around two entities say."""

    above: float
    apart: float
    """Whether they stand in unrelated places, times how rare that is for a match."""
    below: float
    left_over: float
    """One over the number of unmatched pairs below their matched parents."""
    leaf_and_branch: float
    ends: float
    """How well the domains and the ranges of two properties agree."""


class Witness:
    """Compares pairs, and remembers what it found."""

    def __init__(
        self, comparer: Comparer, sure: list[Pair], references: Mapping[Pair, str], meanings: "Meanings | None"
    ) -> None:
        self.comparer, self.references, self.meanings = comparer, references, meanings
        self.source, self.target = comparer.source, comparer.target
        self.definitions = Definitions(self.source, self.target)
        self.likeness: dict[Pair, Likeness] = {}
        self._labels: dict[Pair, float] = {}
        self._overlap = _overlaps(self.source, self.target, sure)
        self._settled = {own for own, _ in sure}, {theirs for _, theirs in sure}
        self._differences: Counter[tuple[Bag, Bag]] = Counter()
        self._contexts: dict[tuple[Side, str], Bag] = {}

    def hear(self, pairs: Iterable[Pair]) -> None:
        """Compare the names of more pairs, and keep those that nothing rules out."""
        seen = set()
        for pair in sorted(set(pairs).difference(self.likeness)):
            own, theirs = pair
            if not self.source.entities[own].is_like(self.target.entities[theirs]):
                continue
            labels = self.comparer.labels(own, theirs)
            if not labels.score and pair not in self.references:
                if contradict(labels.own.words, labels.theirs.words):
                    continue
            self._labels[pair] = labels.score
            found = self.likeness[pair] = self.comparer.best(own, theirs, labels)
            if found.score > 0.2 and own not in self._settled[0] and theirs not in self._settled[1]:
                seen.add((found.difference, found.own.bag & found.theirs.bag))
        self._differences.update(difference for difference, _ in seen)

    def wording(self, own: str, theirs: str) -> Wording:
        comparer, source, target = self.comparer, self.source, self.target
        best = self.likeness[own, theirs]
        left, right = best.own_rest, best.their_rest
        in_context = in_synonyms = 0.0
        unexplained = rest = left | right
        if rest:
            weight = comparer.weight(rest)
            implied = left & self._context(target, theirs) | right & self._context(source, own)
            known = left & target.vocabulary[theirs] | right & source.vocabulary[own]
            in_context = comparer.weight(implied) / weight
            in_synonyms = comparer.weight(known) / weight
            unexplained = rest - implied - known
        is_property = source.entities[own].is_property
        is_equal = best.own.bag == best.theirs.bag
        definitions = self.definitions.likeness(own, theirs)
        return Wording(
            base=1.0,
            overlap=self._overlap[source.entities[own].family],
            names=best.score,
            near_identity=best.score**4,
            labels=self._labels[own, theirs],
            rest_size=min(len(rest), 4),
            rest_in_context=in_context,
            rest_in_synonyms=in_synonyms,
            rest_is_marker=any(map(is_marker, unexplained)),
            only_modifiers=bool(left) != bool(right) and best.own.head[-1] == best.theirs.head[-1],
            recurrence=self.recurrence(best),
            equal_properties=is_property and is_equal,
            similar_properties=is_property and not is_equal,
            definitions=definitions,
            same_definition=definitions**4,
            reference=(own, theirs) in self.references,
            meaning=self.meanings.likeness(own, theirs) if self.meanings else 0.0,
        )

    def recurrence(self, likeness: Likeness) -> float:
        times = self._differences.get(difference := likeness.difference, 0)
        if times < 2 or not all(difference) or likeness.score <= 0.2:
            return 0.0
        return log(times) / (1 + self.comparer.synonyms.contrasts(frozenset(difference)))

    def _context(self, side: Side, iri: str) -> Bag:
        """The words that an entity's place implies. In a catalog, they are half of its name."""
        if (side, iri) not in self._contexts:
            entity = side.entities[iri]
            near = [upper for upper, steps in side.surroundings(iri).items() if steps <= 2]
            near += [end for end in (*entity.domains, *entity.ranges) if end in side.entities]
            words = frozenset[str]().union(*[side.vocabulary[upper] for upper in near])
            self._contexts[side, iri] = self.comparer.widened(words)
        return self._contexts[side, iri]


def _overlaps(source: Side, target: Side, sure: list[Pair]) -> dict[str, float]:
    """For each family, the share of the smaller side that is matched. A few cases show little."""
    own, theirs = (Counter(e.family for e in side.entities.values()) for side in (source, target))
    matched = Counter(source.entities[iri].family for iri, _ in sure)
    return {
        family: min(1, (matched[family] + 4) / (min(size, theirs[family]) + 20))
        for family, size in own.items()
    }


def setting(own: str, theirs: str, around: Neighbourhood) -> Setting:
    first, second = around.source.entities[own], around.target.entities[theirs]
    above = around.above(own, theirs)
    ends = 0.0
    if first.is_property:
        ends += around.agreement(first.domains, second.domains) / 2
        ends += around.agreement(first.ranges, second.ranges) / 2
    return Setting(
        above=above or 0.0,
        apart=-log(1 - around.regularity) if above == 0 else 0.0,
        below=around.below(own, theirs),
        left_over=around.siblings.get((own, theirs), 0.0),
        leaf_and_branch=around.source.is_leaf(own) != around.target.is_leaf(theirs),
        ends=ends,
    )
