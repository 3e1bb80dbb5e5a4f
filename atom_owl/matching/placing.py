"""Find parents for the source concepts that would hang under no target concept.

A `renal vein` is a `vein`, as in Arnold and Rahm's STROMA. The target shows how far to trust
that: its own concepts whose names end alike are examples, and so are the partners of matched
siblings. A concept goes where nearly all its examples are.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from atom_owl.matching.clashes import Union
from atom_owl.matching.entities import Pair
from atom_owl.matching.given import Given
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import NEGATIONS, Words
from atom_owl.model.correspondence import IS_A, Cell

STRONG = 0.7
_COORDINATED = re.compile(r"[&,;]|[ _](?:and|or)[ _]", re.IGNORECASE)
_BROADEST = 1 / 3
"""A parent of more of the target than this says too little, unless the name points to it."""


class Placer:
    def __init__(self, source: Side, target: Side, matches: Iterable[Pair]) -> None:
        self.source, self.target = source, target
        self.partners = {own: theirs for own, theirs in matches if _is_concept(target, theirs)}
        concepts = [iri for iri in target.entities if _is_concept(target, iri)]
        self.sizes = Counter(upper for iri in concepts for upper in target.ancestors(iri))
        self._too_many = len(concepts) * _BROADEST
        self._named: dict[Words, set[str]] = {}
        self._ending_in: dict[Words, set[str]] = {}
        for iri in concepts:
            self._learn(target.phrases[iri], iri)
        for own, theirs in self.partners.items():
            self._learn(source.phrases[own], theirs)
        self._trust = self._trust_in_heads(concepts)
        self._by_ending = cache(self._weigh_ending)
        self._by_siblings = cache(self._weigh_siblings)

    def _learn(self, phrases: Sequence[Phrase], concept: str) -> None:
        for phrase in phrases:
            if phrase.name.kind != "loose":
                self._named.setdefault(phrase.words, set()).add(concept)
        for ending in _endings(phrases[0]):
            self._ending_in.setdefault(ending, set()).add(concept)

    def _trust_in_heads(self, concepts: list[str]) -> float:
        """How often a target concept is under the one that the end of its name names."""
        outcomes = []
        for iri in concepts:
            named = (
                self._named.get(end, {iri}) - {iri} for end in _endings(self.target.phrases[iri][0])
            )
            if heads := next(filter(None, named), None):
                outcomes.append(not heads.isdisjoint(self.target.ancestors(iri)))
        return (sum(outcomes) + 0.85 * 10) / (len(outcomes) + 10)

    def options(self, concept: str) -> list[Cell]:
        """Possible parents, each with the chance that it is an ancestor."""
        found = [
            option
            for ending in _endings(self.source.phrases[concept][0])
            for option in self._by_ending(ending)
        ]
        for parent in self.source.entities[concept].parents:
            found += self._by_siblings(parent)
        return [option._replace(source=concept) for option in found]

    def _weigh_ending(self, ending: Words) -> list[Cell]:
        named, said = self._named.get(ending, set()), " ".join(ending)
        examples = self._ending_in.get(ending, set()) - named
        under = self._count_under(examples)
        options = self._usual_places(under, len(examples), f"concepts whose names end in '{said}'")
        for parent in sorted(named):
            chance = (under[parent] + 2 * self._trust / len(named)) / (len(examples) + 2)
            reason = f"its name ends in '{said}', a name of '{self.target.label(parent)}'"
            options.append(Cell("", IS_A, parent, chance, reason=reason))
        return options

    def _weigh_siblings(self, parent: str) -> list[Cell]:
        examples = {self.partners[s] for s in self.source.children[parent] if s in self.partners}
        return self._usual_places(self._count_under(examples), len(examples), "matched siblings")

    def _count_under(self, examples: Iterable[str]) -> Counter[str]:
        return Counter(up for iri in examples for up in self.target.ancestors(iri) if up != iri)

    def _usual_places(self, under: Counter[str], total: int, what: str) -> list[Cell]:
        return [
            Cell("", IS_A, upper, count / (total + 1), reason=reason)
            for upper, count in sorted(under.items())
            if count > total / 4 and self.sizes[upper] <= self._too_many
            for reason in [f"{count} of {total} {what} are under '{self.target.label(upper)}'"]
        ]

    def narrowest_first(self, options: Iterable[Cell]) -> list[Cell]:
        return sorted(options, key=lambda o: (self.sizes[o.target], -o.confidence, o.target))


def place(placer: Placer, given: Given, least: float) -> Iterator[Cell]:
    """An is-a cell for each topmost unplaced concept that has strong evidence for one."""
    source, union = placer.source, Union(placer.source, placer.target, placer.partners.items())
    covered: set[str] = set()
    _cover([*placer.partners, *given.placed], source.children, covered)
    concepts = [iri for iri in source.entities if _is_concept(source, iri) and iri not in covered]
    for concept in sorted(concepts, key=lambda iri: len(source.ancestors(iri))):
        if concept in covered:
            continue
        strong = [o for o in placer.options(concept) if o.confidence >= max(least, STRONG)]
        for option in placer.narrowest_first(strong):
            if (concept, option.target) not in given.denied and union.hang(concept, option.target):
                yield option
                _cover([concept], source.children, covered)
                break


def _cover(tops: list[str], children: Mapping[str, list[str]], covered: set[str]) -> None:
    while tops:
        if (concept := tops.pop()) not in covered:
            covered.add(concept)
            tops += children.get(concept, ())


def _is_concept(side: Side, iri: str) -> bool:
    return side.entities[iri].kind == "concept"


def _endings(phrase: Phrase) -> Iterator[Words]:
    """What a name says that its concept is, longest first: `renal vein`, then `vein`."""
    if phrase.name.language not in ("", "en") or _COORDINATED.search(phrase.name.text):
        return
    head = phrase.head
    for start in range(max(0, len(head) - 4), len(head)):
        if not start or head[start - 1] not in NEGATIONS:
            yield head[start:]
