"""What says where in the target a source concept belongs.

Most of it is a group of examples: target concepts that resemble the concept in some way. It
probably belongs under what nearly all of them are under.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from itertools import chain
from statistics import fmean

from atom_owl.matching.entities import Pair
from atom_owl.matching.placing_heads import TRUST_IN_HEADS, Heads, endings_of, is_numbered
from atom_owl.matching.placing_hints import Hint, Hints, count_under, scaled, strongest
from atom_owl.matching.side import Side
from atom_owl.matching.words import Words, words_of

BROAD = 1 / 3
"""A parent of more of the target than this says little, unless the source points to it."""
_TRUST = 0.9
"""The chance that a concept is where all of very many examples are."""
_TRUST_IN_A_WORD = 0.85
_MUCH_OVERLAP = 0.25
_EVERYTHING = ("thing", "entity")
"""What ontologies call a root that stands for `owl:Thing`."""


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
        self.broad = {iri for iri, size in self.sizes.items() if size > BROAD * len(self.sizes)}
        self.matched_below: dict[str, set[str]] = {}
        """For each source concept, the partners of those below it."""
        self._narrowly_named: dict[Words, set[str]] = {}
        self._with_word: dict[str, set[str]] = {}
        self._doubtful: dict[str, dict[str, float]] = {}
        for iri in target.concepts():
            for word in target.phrases[iri][0].bag:
                self._with_word.setdefault(word, set()).add(iri)
            for name in target.entities[iri].names:
                if name.kind == "narrow":
                    self._narrowly_named.setdefault(words_of(name.text), set()).add(iri)
        for own, theirs in self.partners.items():
            for word in source.phrases[own][0].bag:
                self._with_word.setdefault(word, set()).add(theirs)
            for upper in source.ancestors(own).keys() - {own}:
                self.matched_below.setdefault(upper, set()).add(theirs)
        for (own, theirs), confidence in sorted(doubtful.items()):
            self._doubtful.setdefault(own, {})[theirs] = confidence
        self._heads = Heads(source, target, self.partners, self.matched_below, self.broad)
        self._coverage = self._measure_coverage()
        self._main_branches = self._find_main_branches()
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
        in_common = min(1.0, (overlap + 2 / len(self._source_sizes)) / _MUCH_OVERLAP)
        in_scope = in_common**0.15
        heads, endings = self._heads, endings_of(phrase)
        modifiers = phrase.bag.difference(*endings[-1:])
        siblings = map(self._by_siblings, entity.parents)
        numbered = is_numbered(self.source, concept)
        alike = [
            scaled(self._by_ending(e, numbered), 1 if e in heads.shared_endings else in_scope)
            for e in endings
        ]
        resemblances = [
            # A lone word changes its sense between fields more than an ending does.
            *(scaled(self._by_word(word), in_scope) for word in sorted(modifiers)),
            strongest(map(self._by_parts, entity.links)),
        ]
        return [
            strongest([*alike, *heads.of(concept, endings, in_common)]),
            heads.below(concept, endings, in_common),
            *(scaled(hints, in_scope * self._for_branch(concept)) for hints in resemblances),
            strongest(
                scaled(hints, in_scope * self._for_branch(concept, size))
                for hints, size in siblings
            ),
            self.by_examples(below, "matched concepts below it", _TRUST * coverage),
            self._by_doubtful_partners(concept, endings),
            self._by_scope(overlap),
            self.by_synonyms(concept),
        ]

    def by_examples(self, examples: Collection[str], what: str, trust: float = _TRUST) -> Hints:
        if not examples or not trust:
            return {}
        total, label = len(examples), self.target.label
        return {
            up: Hint(trust * n / (total + 1), f"{n} of {total} {what} are under '{label(up)}'")
            for up, n in count_under(self.target, examples).items()
            if trust * n > total / 10
        }

    def by_synonyms(self, concept: str) -> Hints:
        """Its label is a narrow synonym of a target concept, or its broad synonym names one."""
        entity, label = self.source.entities[concept], self.target.label
        hints = {}
        if self._narrowly_named:
            for iri in (found := self._narrowly_named.get(words_of(entity.label), ())):
                reason = f"its name is a narrow synonym of '{label(iri)}'"
                hints[iri] = Hint(TRUST_IN_HEADS / len(found), reason, True)
        for broad in (name.text for name in entity.names if name.kind == "broad"):
            for iri in (found := self._heads.named.get(words_of(broad), ())):
                reason = f"its broad synonym '{broad}' is a name of '{label(iri)}'"
                hints[iri] = Hint(TRUST_IN_HEADS / len(found), reason, True)
        return hints

    def _overlap(self, concept: str) -> float:
        """The share of a source branch that is matched. A small branch is like the whole source."""
        overall = (len(self.partners) + 1) / (len(self._source_sizes) + 10)
        matched = len(self.matched_below.get(concept, ()))
        return (matched + 10 * overall) / (self._source_sizes[concept] + 9)

    def _for_branch(self, concept: str, size_of_examples: float = 1) -> float:
        """That a concept resembles some others says less, the more unknown ones it brings along."""
        likeness: float = min(1.0, size_of_examples / self._source_sizes[concept]) ** 0.25
        return max(likeness, self._coverage[concept] ** 2)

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
        matched, taken = (
            count_under(self.target, self.partners.values()),
            set(self.partners.values()),
        )
        return {
            iri: min(size / len(self.sizes), matched[iri] / (len(self.partners) or 1))
            for iri, size in self.sizes.items()
            if size > len(self.sizes) / 2 and (iri not in taken or self._is_everything(iri))
        }

    def _is_everything(self, iri: str) -> bool:
        entity = self.target.entities[iri]
        return not entity.parents and entity.label.casefold() in _EVERYTHING

    def _weigh_ending(self, ending: Words, with_numbered: bool) -> Hints:
        examples = self._heads.compounds(ending, with_numbered)
        what = f"concepts whose names end in '{' '.join(ending)}'"
        return self._narrow(self.by_examples(examples, what))

    def _weigh_word(self, word: str) -> Hints:
        examples, what = self._with_word.get(word, ()), f"concepts with '{word}' in the name"
        return self._narrow(self.by_examples(examples, what, _TRUST_IN_A_WORD))

    def _narrow(self, hints: Hints) -> Hints:
        """Any target concepts are likely to share a broad ancestor, so that shows nothing."""
        return {iri: hint for iri, hint in hints.items() if iri not in self.broad}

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

    def _by_doubtful_partners(self, concept: str, endings: list[Words]) -> Hints:
        """A near miss is often a sibling, so its parents are likelier than the pair itself.

        One that is the head of the concept's name has been counted as that.
        """
        label = self.target.label
        return strongest(
            dict.fromkeys(
                count_under(self.target, [twin]),
                Hint(_TRUST * confidence**0.5, f"it may be '{label(twin)}', which is under this"),
            )
            for twin, confidence in self._doubtful.get(concept, {}).items()
            if not any(twin in self._heads.named.get(ending, ()) for ending in endings)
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
