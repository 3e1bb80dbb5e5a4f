"""Measure what two entities say of themselves: names, definitions and cross-references."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import log, sqrt
from typing import TYPE_CHECKING

from atom_owl.matching.candidates import Reference
from atom_owl.matching.definitions import Definitions
from atom_owl.matching.entities import Pair
from atom_owl.matching.evidence import Wording
from atom_owl.matching.given import Given
from atom_owl.matching.names import Comparer, Likeness
from atom_owl.matching.side import Side
from atom_owl.matching.words import Bag, is_index, is_marker

if TYPE_CHECKING:
    from atom_owl.matching.meaning import Meanings

_MOST_HOLDERS = 25
_MOST_RELATIVES = 30


class LexicalScorer:
    def __init__(
        self,
        comparer: Comparer,
        sure: list[Pair],
        twins: list[Pair],
        given: Given,
        references: Mapping[Pair, Reference],
        meanings: "Meanings | None",
    ) -> None:
        self.comparer, self.references, self.meanings = comparer, references, meanings
        self.source, self.target = comparer.source, comparer.target
        self.definitions = Definitions(self.source, self.target)
        self._overlap = _overlaps(self.source, self.target, sure + twins, given)
        size = sqrt(len(self.source.entities) * len(self.target.entities))
        self._size = log(min(max(size, 100), 10_000) / 1000)  # Only this range is measured.
        self._settled = {own for own, _ in sure}, {theirs for _, theirs in sure}
        self._differences: Counter[tuple[Bag, Bag]] = Counter()
        self._contexts: dict[tuple[Side, str], Bag] = {}

    def settled_ends(self, pair: Pair) -> int:
        return (pair[0] in self._settled[0]) + (pair[1] in self._settled[1])

    def note_differences(self, compared: Mapping[Pair, Likeness]) -> None:
        """Count the ways in which unsettled pairs differ, once for each thing that they share."""
        seen = {
            (likeness.difference, likeness.own.bag & likeness.theirs.bag)
            for pair, likeness in compared.items()
            if likeness.is_some and not self.settled_ends(pair)
        }
        self._differences.update(difference for difference, _ in seen)

    def meaning(self, pair: Pair) -> float:
        return self.meanings.likeness(*pair) if self.meanings else 0.0

    def wording(self, pair: Pair, labels: Likeness, best: Likeness) -> Wording:
        (own, theirs), source, target = pair, self.source, self.target
        entity, other = source.entities[own], target.entities[theirs]
        left, right = best.own_rest, best.their_rest
        rest = implied = known = left | right
        if rest:
            implied = left & self._context(target, theirs) | right & self._context(source, own)
            known = left & target.vocabulary[theirs] | right & source.vocabulary[own]
        weight = self.comparer.weight
        rest_weight = weight(rest) or 1.0
        reference = self.references.get(pair)
        is_equal = best.own.bag == best.theirs.bag
        definitions, meaning = self.definitions.likeness(own, theirs), self.meaning(pair)
        return Wording(
            base=1.0,
            overlap=self._overlap[entity.family],
            overlap_with_rest=self._overlap[entity.family] if rest else 0.0,
            names=best.score**4,
            labels=labels.score,
            rest_size=min(len(rest), 4),
            rest_among_many=self._size if rest else 0.0,
            rest_in_context=weight(implied) / rest_weight,
            rest_in_synonyms=weight(known) / rest_weight,
            rest_is_marker=self._is_marked(best, rest - implied - known),
            rest_is_known=target.knows(left) + source.knows(right) if left and right else 0,
            rest_narrows=not (implied or known) and self._narrows(own, best),
            shared_in_context=self._shared_in_context(pair, best) if rest else 0,
            contrasts=log(1 + self.comparer.synonyms.contrasts(left, right)) if rest else 0.0,
            recurrence=self._recurrence(best),
            exclusive=self._exclusive(pair, best) if rest else 0.0,
            parents=_cosine(_words(source, entity.parents), _words(target, other.parents)),
            children=self._children(own, theirs),
            branches=log(1 + min(source.breadth(own), target.breadth(theirs))) if rest else 0.0,
            roots=source.is_root(own) and target.is_root(theirs),
            data_properties=entity.kind == "data property",
            equal_properties=entity.is_property and is_equal,
            similar_properties=entity.is_property and not is_equal,
            definitions=definitions,
            same_definition=definitions**4,
            reference=bool(reference and reference.is_direct),
            shared_reference=bool(reference and not reference.is_direct),
            meaning=meaning,
            translation=meaning and meaning**2 * weight(self._unknown(best)) / rest_weight,
        )

    def _recurrence(self, likeness: Likeness) -> float:
        times = self._differences.get(difference := likeness.difference, 0)
        if times < 2 or not all(difference) or not likeness.is_some:
            return 0.0
        if all(map(is_index, likeness.own.bag - difference[0])):  # Any two series share numbers.
            return 0.0
        return log(times) / (1 + self.comparer.synonyms.contrasts(*difference))

    def _exclusive(self, pair: Pair, best: Likeness) -> float:
        """The only `research topic` of an input is its `topic`. The only `topic list` is not."""
        left, right = best.own_rest, best.their_rest
        if not (left and right) and (best.own.head[-1] in left or best.theirs.head[-1] in right):
            return 0.0
        share = _share_under(self.source, pair[0], best.own.bag - left)
        if share < 0.1:
            return 0.0
        return (share * _share_under(self.target, pair[1], best.theirs.bag - right)) ** 2

    def _is_marked(self, best: Likeness, unexplained: Bag) -> bool:
        if not any(map(is_marker, unexplained)):
            return False
        return self.comparer.synonyms.strength(best.own_rest, best.their_rest) < 0.5

    def _unknown(self, best: Likeness) -> Bag:
        own = {word for word in best.own_rest if word not in self.target.frequency}
        return frozenset(own | {w for w in best.their_rest if w not in self.source.frequency})

    def _narrows(self, own: str, best: Likeness) -> bool:
        adds_modifier = best.own_rest and best.own.head[-1] == best.theirs.head[-1]
        is_leaf = self.source.entities[own].kind == "concept" and not self.source.breadth(own)
        return bool(adds_modifier) and not best.their_rest and is_leaf

    def _shared_in_context(self, pair: Pair, best: Likeness) -> int:
        own, theirs = best.own.bag - best.own_rest, best.theirs.bag - best.their_rest
        if not own:
            return 0
        contexts = self._context(self.source, pair[0]), self._context(self.target, pair[1])
        return (own <= contexts[0]) + (theirs <= contexts[1])

    def _children(self, own: str, theirs: str) -> float:
        source, target = self.source, self.target
        if own not in source.children or theirs not in target.children:
            return 0.0
        return _cosine(
            _words(source, source.children[own]) - source.vocabulary[own],
            _words(target, target.children[theirs]) - target.vocabulary[theirs],
        )

    def _context(self, side: Side, iri: str) -> Bag:
        """The words that an entity's place implies. In a catalog, they are half of its name."""
        if (side, iri) not in self._contexts:
            entity = side.entities[iri]
            near = [upper for upper, steps in side.surroundings(iri).items() if steps <= 2]
            near += [end for end in (*entity.domains, *entity.ranges) if end in side.entities]
            self._contexts[side, iri] = self.comparer.widened(_words(side, near))
        return self._contexts[side, iri]


def _overlaps(source: Side, target: Side, sure: list[Pair], given: Given) -> dict[str, float]:
    """For each family, the share of the smaller side that is matched. A few cases show little.

    What is given does not count: the more that a person has matched, the less is left to find.
    """
    own, theirs = (
        Counter(entity.family for iri, entity in side.entities.items() if iri not in taken)
        for side, taken in ((source, given.taken_sources), (target, given.taken_targets))
    )
    matched = Counter(source.entities[pair[0]].family for pair in sure if given.allows(pair))
    return {
        family: (matched[family] + 4) / (min(size, theirs[family]) + 20)
        for family, size in own.items()
    }


def _words(side: Side, iris: Sequence[str]) -> Bag:
    if len(iris) == 1:
        return side.vocabulary[iris[0]]
    return frozenset[str]().union(*[side.vocabulary[iri] for iri in iris[:_MOST_RELATIVES]])


def _cosine(words: Bag, others: Bag) -> float:
    return len(words & others) / sqrt(1 + len(words) * len(others))


def _share_under(side: Side, top: str, words: Bag) -> float:
    """Of the entities of its kind that have these words in a name, the share under one."""
    if not words or len(bags := side.with_rarest_of(words)) > _MOST_HOLDERS:
        return 0.0
    holders = {iri for bag in bags if words <= bag for iri in side.named[bag][:_MOST_HOLDERS]}
    kind = side.entities[top].kind
    others = [iri for iri in holders if iri != top and side.entities[iri].kind == kind]
    under = sum(top in side.ancestors(iri) for iri in others) if top in side.children else 0
    return (1 + under) / (1 + len(others))
