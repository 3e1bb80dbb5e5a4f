"""Measure what two entities say of themselves: names, definitions and cross-references."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import product
from math import log, sqrt
from typing import TYPE_CHECKING

from atom_owl.matching.candidates import Reference
from atom_owl.matching.definitions import Definitions
from atom_owl.matching.entities import Pair
from atom_owl.matching.evidence import LexicalFeatures
from atom_owl.matching.given import Given
from atom_owl.matching.names import Comparer, Likeness
from atom_owl.matching.side import Side
from atom_owl.matching.words import SIDES, Bag, is_index, is_marker

if TYPE_CHECKING:
    from atom_owl.matching.meaning import Meanings

_MOST_HOLDERS = 25
_MOST_RELATIVES = 30
_MOST_KIN = 8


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
        self._twins = set(twins)
        self._size = {  # Only this range is measured.
            family: log(min(max(sqrt(size * self.target.sizes[family]), 100), 10_000) / 1000)
            for family, size in self.source.sizes.items()
        }
        self._rarest = log(1 + len(self.source.entities) + len(self.target.entities))
        self._contexts: dict[tuple[Side, str], Bag] = {}

    def meaning(self, pair: Pair) -> float:
        return self.meanings.likeness(*pair) if self.meanings else 0.0

    def features(self, pair: Pair, labels: Likeness, best: Likeness) -> LexicalFeatures:
        (own, theirs), source, target = pair, self.source, self.target
        entity, other = source.entities[own], target.entities[theirs]
        left, right = best.own_rest, best.their_rest
        rest = implied = unexplained = left | right
        if rest:
            implied = left & self._context(target, theirs) | right & self._context(source, own)
            said = left & target.vocabulary[theirs] | right & source.vocabulary[own]
            unexplained = rest - implied - said
        weight = self.comparer.weight
        reference = self.references.get(pair)
        definitions, meaning = self.definitions.likeness(own, theirs), self.meaning(pair)
        adds_modifier = bool(left) != bool(right) and not best.heads_differ
        exclusive = self._exclusive(pair, best) if rest else 0.0
        return LexicalFeatures(
            base=1.0,
            overlap=self._overlap[entity.family],
            size=self._size[entity.family],
            names=best.score**4,
            labels=labels.score,
            by_synonym=best.score > labels.score,
            shared=min(2, weight(best.own.bag - left) / self._rarest),
            rest_size=min(len(rest), 4),
            rest_among_many=self._size[entity.family] if rest else 0.0,
            rest_in_context=weight(implied) / weight(rest) if implied else 0.0,
            rest_is_marker=_is_marked(best, unexplained),
            exclusive=0.0 if adds_modifier else exclusive,
            exclusive_head=exclusive if adds_modifier else 0.0,
            same_spelling=entity.is_property and entity.shares_name(other, str),
            definitions=definitions,
            same_definition=definitions**4,
            reference=bool(reference and reference.is_direct),
            shared_reference=bool(reference and not reference.is_direct),
            meaning=meaning,
            parents_meaning=meaning and self._closest(entity.parents, other.parents),
            children_meaning=meaning
            and self._closest(source.children.get(own, ()), target.children.get(theirs, ())),
            letters=meaning and _shared_trigrams(labels),
            closest=pair in self._twins,
        )

    def _closest(self, own: Sequence[str], theirs: Sequence[str]) -> float:
        return max(map(self.meaning, product(own[:_MOST_KIN], theirs[:_MOST_KIN])), default=0.0)

    def _exclusive(self, pair: Pair, best: Likeness) -> float:
        """The only `research topic` of an input is its `topic`. The only `topic list` is not."""
        left, right = best.own_rest, best.their_rest
        if not (left and right) and best.heads_differ:
            return 0.0
        share = _share_under(self.source, pair[0], best.own.bag - left)
        if share < 0.1:
            return 0.0
        return (share * _share_under(self.target, pair[1], best.theirs.bag - right)) ** 2

    def _context(self, side: Side, iri: str) -> Bag:
        """The words that an entity's place implies. In a catalog, they are half of its name."""
        if (side, iri) not in self._contexts:
            entity = side.entities[iri]
            near = [upper for upper, steps in side.surroundings(iri).items() if steps <= 2]
            near += [end for end in (*entity.domains, *entity.ranges) if end in side.entities]
            words = [side.vocabulary[upper] for upper in near[:_MOST_RELATIVES]]
            self._contexts[side, iri] = frozenset[str]().union(*words)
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


def _shared_trigrams(labels: Likeness) -> float:
    texts = (f" {' '.join(phrase.words)} " for phrase in (labels.own, labels.theirs))
    own, theirs = ({text[at : at + 3] for at in range(len(text) - 2)} for text in texts)
    return 2 * len(own & theirs) / (len(own) + len(theirs))


def _is_marked(best: Likeness, unexplained: Bag) -> bool:
    """A number inside a name, as in `facial VII nerve`, only says more about the same thing."""
    if not unexplained or not all(map(is_marker, best.own_rest | best.their_rest)):
        return False
    ends = {words[at] for words in (best.own.words, best.theirs.words) for at in (0, -1)}
    return not unexplained.isdisjoint(SIDES | ends)


def _share_under(side: Side, top: str, words: Bag) -> float:
    """Of the entities of its kind that have these words in a name, the share under one."""
    if all(map(is_index, words)) or len(bags := side.with_rarest_of(words)) > _MOST_HOLDERS:
        return 0.0
    holders = {iri for bag in bags if words <= bag for iri in side.named[bag][:_MOST_HOLDERS]}
    kind = side.entities[top].kind
    others = [iri for iri in holders if iri != top and side.entities[iri].kind == kind]
    under = sum(top in side.ancestors(iri) for iri in others) if top in side.children else 0
    return (1 + under) / (1 + len(others))
