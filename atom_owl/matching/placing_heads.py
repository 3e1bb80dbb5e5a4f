"""The head of a name as evidence: a `renal vein` is a `vein`, as in Arnold and Rahm's STROMA."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from atom_owl.matching.placing_hints import Hint, Hints, count_under, scaled, strongest
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import NEGATIONS, Words, is_index

TRUST_IN_HEADS = 0.85
"""How often a compound is a kind of its head, until the target shows otherwise."""
_NO_PLAIN_HEAD = re.compile(r"[&,;(]|[ _](?:and|or)[ _]", re.IGNORECASE)
_LONGEST_ENDING = 4
_MOST_NAMESAKES = 50
"""A name that more concepts have points to none of them, and would cost quadratic time."""


class Heads:
    """The target's concepts by their names and endings, with those of their partners."""

    def __init__(
        self,
        source: Side,
        target: Side,
        partners: Mapping[str, str],
        matched_below: Mapping[str, Collection[str]],
        broad: set[str],
    ) -> None:
        self.source, self.target = source, target
        self._matched_below, self._broad = matched_below, broad
        self.named: dict[Words, set[str]] = {}
        self.shared_endings: set[Words] = set()
        """Those of both names of a matched pair, which the inputs thus use in one sense."""
        self._ending_in: dict[Words, set[str]] = {}
        self._twins: dict[str, list[str]] = {}
        endings = {iri: endings_of(target.phrases[iri][0]) for iri in target.concepts()}
        for iri, found in endings.items():
            self._learn(target.phrases[iri], found, iri)
        for own, theirs in partners.items():
            self._learn(source.phrases[own], found := endings_of(source.phrases[own][0]), theirs)
            self.shared_endings.update(filter(endings[theirs].__contains__, found))
            self._twins.setdefault(theirs, []).append(own)
        self._trust = self._measure_trust(endings)
        self._by_head = cache(self._weigh)
        self._branches = cache(lambda upper: self._narrow_above(matched_below.get(upper, ())))

    def of(self, concept: str, endings: list[Words], in_common: float) -> list[Hints]:
        """By each ending. `in_common` is 1 if the inputs share a subject, and else nearer 0."""
        return [
            scaled(hints, self._same_sense(concept, self.named[ending], in_common))
            for ending in endings
            if (hints := self._by_head(ending, is_numbered(self.source, concept)))
        ]

    def below(self, concept: str, endings: list[Words], in_common: float) -> Hints:
        """The head is likelier to be meant if the names below the concept have it too."""
        ending = next(filter(self.named.__contains__, endings), None)
        if not ending or not (below := self.source.descendants(concept)):
            return {}
        alike = sum(ending in endings_of(self.source.phrases[iri][0]) for iri in below)
        return scaled(strongest(self.of(concept, [ending], in_common)), alike / (len(below) + 10))

    def compounds(self, ending: Words, with_numbered: bool) -> set[str]:
        """The concepts whose names end in some words, and are more than those.

        `larva stage 2` may be a larva, so it counts against the head `stage` only for a name
        that is numbered too.
        """
        named, above = self.named.get(ending, set()), self.target.ancestors
        found = self._ending_in.get(ending, set()) - named
        if with_numbered or not named:
            return found
        return {i for i in found if not is_numbered(self.target, i) or named & above(i).keys()}

    def _learn(self, phrases: list[Phrase], endings: list[Words], concept: str) -> None:
        label = self.target.phrases[concept][0]
        for phrase in phrases:
            # `address` may be short for `postal address`, but an `email address` is not one.
            if phrase.name.kind in ("label", "synonym") and not phrase.bag < label.bag:
                self.named.setdefault(phrase.words, set()).add(concept)
        for ending in endings:
            self._ending_in.setdefault(ending, set()).add(concept)

    def _measure_trust(self, endings: Mapping[str, list[Words]]) -> float:
        """How often a target concept is under the one that the end of its name names."""
        outcomes = []
        for iri, own in endings.items():
            for ending in () if is_numbered(self.target, iri) else own:
                if ending in self.named and (heads := self.named[ending] - {iri}):
                    outcomes.append(not heads.isdisjoint(self.target.ancestors(iri)))
                    break
        return (sum(outcomes) + 10 * TRUST_IN_HEADS) / (len(outcomes) + 10)

    def _weigh(self, ending: Words, with_numbered: bool) -> Hints:
        """The target concept that the ending names, if the target's own compounds are under it."""
        if not 0 < len(named := self.named.get(ending, set())) <= _MOST_NAMESAKES:
            return {}
        target, examples = self.target, self.compounds(ending, with_numbered)
        under, found = count_under(target, examples), []
        for head in sorted(named):
            reason = f"its name ends in '{' '.join(ending)}', a name of '{target.label(head)}'"
            for upper, steps in target.ancestors(head).items():
                support = under[upper] + 2 * self._trust / len(named)
                why = f"{reason}, which is under this" if steps else reason
                if not (steps and upper in self._broad):
                    found.append({upper: Hint(support / (len(examples) + 2), why, not steps)})
        return strongest(found)

    def _same_sense(self, concept: str, heads: set[str], in_common: float) -> float:
        """Inputs from different fields use words differently, which the source's hierarchy shows.

        It may have the head too, and keep the concept in another branch. Or the concept's nearest
        matched relatives may all be in other branches of the target than the head.
        """
        above, parents = self.source.ancestors, self.source.entities[concept].parents
        if not parents or in_common == 1:
            return 1.0
        twins = [own for head in heads for own in self._twins.get(head, ())]
        if twins and not any(a in above(b) or b in above(a) for a in twins for b in parents):
            return (1 + in_common) / 2
        upper = next(filter(self._matched_below.get, above(concept)), concept)
        if not self._branches(upper).isdisjoint(self._narrow_above(heads)):
            return 1.0
        relatives = len(self._matched_below.get(upper, ())) / max(1, above(concept)[upper])
        return 10 / (10 + relatives * (1 - in_common))

    def _narrow_above(self, concepts: Collection[str]) -> set[str]:
        return {up for iri in concepts for up in self.target.ancestors(iri)} - self._broad


def is_numbered(side: Side, concept: str) -> bool:
    return is_index(side.phrases[concept][0].words[-1])


def endings_of(phrase: Phrase) -> list[Words]:
    """What a name says that its concept is, longest first: `renal vein`, then `vein`."""
    if phrase.name.language not in ("", "en") or _NO_PLAIN_HEAD.search(phrase.name.text):
        return []
    head = phrase.head
    return [
        head[start:]
        for start in range(max(0, len(head) - _LONGEST_ENDING), len(head))
        if head[start:] != phrase.words and not (start and head[start - 1] in NEGATIONS)
    ]
