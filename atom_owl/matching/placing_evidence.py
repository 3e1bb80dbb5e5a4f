"""What says where in the target a source concept belongs.

A `renal vein` is a `vein`, as in Arnold and Rahm's STROMA. Most other evidence is a group of
examples: target concepts that resemble the concept in some way. It probably belongs under what
nearly all of them are under.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from itertools import chain
from statistics import fmean
from typing import NamedTuple

from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import NEGATIONS, Words, words_of

BROAD = 1 / 3
"""A parent of more of the target than this says little, unless the source points to it."""
_TRUST = 0.9
"""The chance that a concept is where all of very many examples are."""
_TRUST_IN_A_WORD = 0.7
_TRUST_IN_HEADS = 0.85
"""How often a compound is a kind of its head, until the target shows otherwise."""
_NO_PLAIN_HEAD = re.compile(r"[&,;(]|[ _](?:and|or)[ _]", re.IGNORECASE)
_LONGEST_ENDING = 4
_MOST_NAMESAKES = 50
"""A name that more concepts have points to none of them, and would cost quadratic time."""
_MUCH_OVERLAP = 0.25
_EVERYTHING = ("thing", "entity")
"""What ontologies call a root that stands for `owl:Thing`."""


class Hint(NamedTuple):
    chance: float
    """That a target concept is a true ancestor."""
    reason: str
    is_named: bool = False
    """Whether the source itself points to this very concept, by a name or a definition."""


Hints = dict[str, Hint]
"""What one piece of evidence says of each possible parent."""


class Evidence:
    def __init__(
        self,
        source: Side,
        target: Side,
        matches: Iterable[Pair],
        doubtful: Mapping[Pair, float],
    ) -> None:
        self.source, self.target = source, target
        self.partners = {a: b for a, b in matches if target.entities[b].kind == "concept"}
        self.sizes, self._source_sizes = _sizes(target), _sizes(source)
        self._named: dict[Words, set[str]] = {}
        self._narrowly_named: dict[Words, set[str]] = {}
        self._ending_in: dict[Words, set[str]] = {}
        self._with_word: dict[str, set[str]] = {}
        self.matched_below: dict[str, set[str]] = {}
        """For each source concept, the partners of those below it."""
        self._doubtful: dict[str, dict[str, float]] = {}
        endings = {iri: _endings(target.phrases[iri][0]) for iri in target.concepts()}
        for iri, own_endings in endings.items():
            self._learn(target.phrases[iri], own_endings, iri)
            for name in target.entities[iri].names:
                if name.kind == "narrow":
                    self._narrowly_named.setdefault(words_of(name.text), set()).add(iri)
        for own, theirs in self.partners.items():
            self._learn(source.phrases[own], _endings(source.phrases[own][0]), theirs)
            for upper in source.ancestors(own).keys() - {own}:
                self.matched_below.setdefault(upper, set()).add(theirs)
        for (own, theirs), confidence in sorted(doubtful.items()):
            self._doubtful.setdefault(own, {})[theirs] = confidence
        self._trust_in_heads = self._measure_heads(endings)
        self._coverage = self._measure_coverage()
        self._main_branches = self._find_main_branches()
        self._by_head = cache(self._weigh_head)
        self._by_ending = cache(self._weigh_ending)
        self._by_word = cache(self._weigh_word)
        self._by_parts = cache(self._weigh_parts)
        self._by_siblings = cache(self._weigh_siblings)

    def about(self, concept: str) -> list[Hints]:
        """The separate pieces of evidence for a concept, with all that is below it."""
        entity, phrase = self.source.entities[concept], self.source.phrases[concept][0]
        below, coverage = self.matched_below.get(concept, ()), self._coverage[concept]
        overlap = min(map(self._overlap, self.source.ancestors(concept)))
        # Where the inputs have little in common, they often use a word in different senses.
        # A handful of source concepts cannot show that.
        in_scope = min(1.0, (overlap + 2 / len(self._source_sizes)) / _MUCH_OVERLAP) ** 0.15
        endings = _endings(phrase)
        modifiers = phrase.bag.difference(*endings[-1:])
        siblings = map(self._by_siblings, entity.parents)
        alike = _scaled(_strongest(map(self._by_ending, endings)), in_scope)
        resemblances = [
            *map(self._by_word, sorted(modifiers)),
            _strongest(map(self._by_parts, entity.links)),
        ]
        return [
            _strongest([alike, *map(self._by_head, endings)]),
            *(_scaled(hints, in_scope * self._for_branch(concept)) for hints in resemblances),
            _strongest(_scaled(hints, self._for_branch(concept, size)) for hints, size in siblings),
            self.by_examples(below, "matched concepts below it", _TRUST * coverage),
            self._by_doubtful_partners(concept),
            self._by_scope(overlap),
            self.by_synonyms(concept),
        ]

    def by_examples(self, examples: Collection[str], what: str, trust: float = _TRUST) -> Hints:
        if not examples or not trust:
            return {}
        total, label = len(examples), self.target.label
        return {
            up: Hint(trust * n / (total + 1), f"{n} of {total} {what} are under '{label(up)}'")
            for up, n in self.count_under(examples).items()
            if trust * n > total / 10
        }

    def by_synonyms(self, concept: str) -> Hints:
        """Its label is a narrow synonym of a target concept, or its broad synonym names one."""
        entity, label = self.source.entities[concept], self.target.label
        hints = {}
        if self._narrowly_named:
            for iri in (found := self._narrowly_named.get(words_of(entity.label), ())):
                reason = f"its name is a narrow synonym of '{label(iri)}'"
                hints[iri] = Hint(_TRUST_IN_HEADS / len(found), reason, True)
        for broad in (name.text for name in entity.names if name.kind == "broad"):
            for iri in (found := self._named.get(words_of(broad), ())):
                reason = f"its broad synonym '{broad}' is a name of '{label(iri)}'"
                hints[iri] = Hint(_TRUST_IN_HEADS / len(found), reason, True)
        return hints

    def count_under(self, examples: Iterable[str]) -> Counter[str]:
        """How many of some target concepts are below each one."""
        return Counter([up for iri in examples for up in self.target.ancestors(iri) if up != iri])

    def is_broad(self, iri: str) -> bool:
        return self.sizes[iri] > BROAD * len(self.sizes)

    def _overlap(self, concept: str) -> float:
        """The share of a source branch that is matched. A small branch is like the whole source."""
        overall = (len(self.partners) + 1) / (len(self._source_sizes) + 10)
        matched = len(self.matched_below.get(concept, ()))
        return (matched + 10 * overall) / (self._source_sizes[concept] + 9)

    def _for_branch(self, concept: str, size_of_examples: float = 1) -> float:
        """That a concept resembles some others says less, the more unknown ones it brings along."""
        likeness: float = min(1.0, size_of_examples / self._source_sizes[concept]) ** 0.25
        return max(likeness, self._coverage[concept] ** 2)

    def _learn(self, phrases: list[Phrase], endings: list[Words], concept: str) -> None:
        label = self.target.phrases[concept][0]
        for phrase in phrases:
            # `address` may be short for `postal address`, but an `email address` is not one.
            if phrase.name.kind in ("label", "synonym") and not phrase.bag < label.bag:
                self._named.setdefault(phrase.words, set()).add(concept)
        for ending in endings:
            self._ending_in.setdefault(ending, set()).add(concept)
        for word in phrases[0].bag:
            self._with_word.setdefault(word, set()).add(concept)

    def _measure_heads(self, endings: Mapping[str, list[Words]]) -> float:
        """How often a target concept is under the one that the end of its name names."""
        outcomes = []
        for iri, own in endings.items():
            for ending in own:
                if ending in self._named and (heads := self._named[ending] - {iri}):
                    outcomes.append(not heads.isdisjoint(self.target.ancestors(iri)))
                    break
        return (sum(outcomes) + 10 * _TRUST_IN_HEADS) / (len(outcomes) + 10)

    def _measure_coverage(self) -> dict[str, float]:
        """How much below each source concept is matched. Its least matched branch limits that."""
        sizes = self._source_sizes
        coverage = dict.fromkeys(sizes, 0.0)
        for iri in sorted(sizes, key=sizes.__getitem__):
            if iri in self.partners:
                coverage[iri] = 1.0
            elif children := [c for c in self.source.children.get(iri, ()) if c in sizes]:
                branches = [coverage[child] for child in children if sizes[child] > 1]
                coverage[iri] = min([fmean(map(coverage.__getitem__, children)), *branches])
        return coverage

    def _find_main_branches(self) -> dict[str, float]:
        """The concepts above most of the target and most of the matches, with the lesser share.

        One that the source has too is left out: the source says itself what is under that.
        """
        matched, taken = self.count_under(self.partners.values()), set(self.partners.values())
        return {
            iri: min(size / len(self.sizes), matched[iri] / (len(self.partners) or 1))
            for iri, size in self.sizes.items()
            if size > len(self.sizes) / 2 and (iri not in taken or self._is_everything(iri))
        }

    def _is_everything(self, iri: str) -> bool:
        entity = self.target.entities[iri]
        return not entity.parents and entity.label.casefold() in _EVERYTHING

    def _weigh_head(self, ending: Words) -> Hints:
        """The target concept that the ending names, if the target's own compounds are under it."""
        if not 0 < len(named := self._named.get(ending, set())) <= _MOST_NAMESAKES:
            return {}
        examples = self._ending_in.get(ending, set()) - named
        under, found = self.count_under(examples), []
        for head in sorted(named):
            reason = f"its name ends in '{' '.join(ending)}', a name of '{self.target.label(head)}'"
            for upper, steps in self.target.ancestors(head).items():
                support = under[upper] + 2 * self._trust_in_heads / len(named)
                why = f"{reason}, which is under this" if steps else reason
                if not (steps and self.is_broad(upper)):
                    found.append({upper: Hint(support / (len(examples) + 2), why, not steps)})
        return _strongest(found)

    def _weigh_ending(self, ending: Words) -> Hints:
        examples = self._ending_in.get(ending, set()).difference(self._named.get(ending, ()))
        what = f"concepts whose names end in '{' '.join(ending)}'"
        return self._narrow(self.by_examples(examples, what))

    def _weigh_word(self, word: str) -> Hints:
        examples, what = self._with_word.get(word, ()), f"concepts with '{word}' in the name"
        return self._narrow(self.by_examples(examples, what, _TRUST_IN_A_WORD))

    def _narrow(self, hints: Hints) -> Hints:
        """Any target concepts are likely to share a broad ancestor, so that shows nothing."""
        return {iri: hint for iri, hint in hints.items() if not self.is_broad(iri)}

    def _weigh_siblings(self, parent: str) -> tuple[Hints, float]:
        """With the mean size of their branches."""
        matched = [iri for iri in self.source.children[parent] if iri in self.partners]
        hints = self.by_examples({self.partners[iri] for iri in matched}, "matched siblings")
        return hints, fmean([self._source_sizes[iri] for iri in matched] or [1])

    def _weigh_parts(self, whole: str) -> Hints:
        """A part is not a kind of its whole, but it may be of the same kind as the other parts."""
        examples = {self.partners[iri] for iri in self.source.linked[whole] if iri in self.partners}
        examples.update(self.target.linked.get(partner := self.partners.get(whole, ""), ()))
        what = f"concepts that belong to '{self.source.label(whole)}'"
        hints = self._narrow(self.by_examples(examples - {partner}, what))
        hints.pop(partner, None)
        return hints

    def _by_doubtful_partners(self, concept: str) -> Hints:
        """A near miss is often a sibling, so its parents are likelier than the pair itself."""
        label = self.target.label
        return _strongest(
            dict.fromkeys(
                self.count_under([twin]),
                Hint(_TRUST * confidence**0.5, f"it may be '{label(twin)}', which is under this"),
            )
            for twin, confidence in self._doubtful.get(concept, {}).items()
        )

    def _by_scope(self, overlap: float) -> Hints:
        """The more of a branch is matched, the likelier the rest is of the target's subject."""
        return {
            iri: Hint(0.95, "the target puts everything under this")
            if self._is_everything(iri)
            else Hint(
                share * overlap / (overlap + 0.1),
                "most of the target, and most of the matched concepts, are under this",
            )
            for iri, share in self._main_branches.items()
        }


def _sizes(side: Side) -> Counter[str]:
    """For each concept, how many are at or below it."""
    return Counter(chain.from_iterable(map(side.ancestors, side.concepts())))


def _scaled(hints: Hints, factor: float) -> Hints:
    if factor == 1:
        return hints
    return {iri: Hint(hint.chance * factor, hint.reason) for iri, hint in hints.items()}


def _strongest(alternatives: Iterable[Hints]) -> Hints:
    best: Hints = {}
    for hints in filter(None, alternatives):
        best = hints | best | {i: hints[i] for i in best if i in hints and hints[i] > best[i]}
    return best


def _endings(phrase: Phrase) -> list[Words]:
    """What a name says that its concept is, longest first: `renal vein`, then `vein`."""
    if phrase.name.language not in ("", "en") or _NO_PLAIN_HEAD.search(phrase.name.text):
        return []
    head = phrase.head
    return [
        head[start:]
        for start in range(max(0, len(head) - _LONGEST_ENDING), len(head))
        if head[start:] != phrase.words and not (start and head[start - 1] in NEGATIONS)
    ]
