"""Find parents for the source concepts that would hang under no target concept.

A `renal vein` is a `vein`, as in Arnold and Rahm's STROMA. The target shows how far to trust
that: its own concepts whose names end alike are examples, and so are the partners of a concept's
matched siblings and descendants. A concept goes where nearly all its examples are.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from atom_owl.matching.clashes import Union
from atom_owl.matching.entities import Pair
from atom_owl.matching.given import Given
from atom_owl.matching.model import Array
from atom_owl.matching.side import Phrase, Side
from atom_owl.matching.words import NEGATIONS, Words
from atom_owl.model.correspondence import IS_A, Cell
from atom_owl.model.taxonomy import reachable

STRONG = 0.75
_USUAL_TRUST = 0.85
"""How often a compound is a kind of its head, until the target shows otherwise."""
_BROADEST = 1 / 3
"""A parent of more of the target than this says too little, unless the name points to it."""
_COORDINATED = re.compile(r"[&,;]|[ _](?:and|or)[ _]", re.IGNORECASE)
_LONGEST_ENDING = 4


class Hint(NamedTuple):
    parent: str
    chance: float
    """That the parent is a true ancestor."""
    reason: str


class Placer:
    def __init__(self, source: Side, target: Side, matches: Iterable[Pair]) -> None:
        self.source, self.target = source, target
        concepts = target.concepts()
        self.partners = {a: b for a, b in matches if target.entities[b].kind == "concept"}
        self.sizes = Counter(upper for iri in concepts for upper in target.ancestors(iri))
        self._too_many = len(concepts) * _BROADEST
        self._named: dict[Words, set[str]] = {}
        self._ending_in: dict[Words, set[str]] = {}
        self._matched_below: dict[str, set[str]] = {}
        for iri in concepts:
            self._learn(target.phrases[iri], iri)
        for own, theirs in self.partners.items():
            self._learn(source.phrases[own], theirs)
            for upper in source.ancestors(own):
                self._matched_below.setdefault(upper, set()).add(theirs)
        self._trust = self._trust_in_heads(concepts)
        self._by_ending = cache(self._weigh_ending)
        self._by_siblings = cache(self._weigh_siblings)
        self._by_parts = cache(self._weigh_parts)

    def hints(self, concept: str) -> list[Hint]:
        """Possible parents. The concept's own matched descendants bear each out, or do not."""
        endings = _endings(self.source.phrases[concept][0])
        found = [hint for ending in endings for hint in self._by_ending(ending)]
        for parent in self.source.entities[concept].parents:
            found += self._by_siblings(parent)
        for whole in self.source.entities[concept].links:
            found += self._by_parts(whole)
        below = self._matched_below.get(concept, ())
        under = self._count_under(below)
        found = [
            hint._replace(chance=(under[hint.parent] + 2 * hint.chance) / (len(below) + 2))
            for hint in found
        ]
        return found + self._usual_places(below, "matched concepts below it")

    def narrowest_first(self, hints: Iterable[Hint]) -> list[Hint]:
        return sorted(hints, key=lambda hint: (self.sizes[hint.parent], -hint.chance, hint.parent))

    def _learn(self, phrases: list[Phrase], concept: str) -> None:
        for phrase in phrases:
            if phrase.name.kind in ("label", "synonym"):
                self._named.setdefault(phrase.words, set()).add(concept)
        for ending in _endings(phrases[0]):
            self._ending_in.setdefault(ending, set()).add(concept)

    def _trust_in_heads(self, concepts: list[str]) -> float:
        """How often a target concept is under the one that the end of its name names."""
        outcomes = []
        for iri in concepts:
            endings = _endings(self.target.phrases[iri][0])
            named = (self._named[ending] - {iri} for ending in endings if ending in self._named)
            if heads := next(filter(None, named), None):
                outcomes.append(not heads.isdisjoint(self.target.ancestors(iri)))
        return (sum(outcomes) + 10 * _USUAL_TRUST) / (len(outcomes) + 10)

    def _weigh_ending(self, ending: Words) -> list[Hint]:
        named, said = self._named.get(ending, set()), " ".join(ending)
        examples = self._ending_in.get(ending, set()) - named
        under = self._count_under(examples)
        return self._usual_places(examples, f"concepts whose names end in '{said}'") + [
            Hint(
                parent,
                (under[parent] + 2 * self._trust / len(named)) / (len(examples) + 2),
                f"its name ends in '{said}', a name of '{self.target.label(parent)}'",
            )
            for parent in sorted(named)
        ]

    def _weigh_siblings(self, parent: str) -> list[Hint]:
        siblings = filter(self.partners.__contains__, self.source.children[parent])
        return self._usual_places({self.partners[iri] for iri in siblings}, "matched siblings")

    def _weigh_parts(self, whole: str) -> list[Hint]:
        """A part is not a kind of its whole, but it may be of the same kind as the other parts."""
        examples = {self.partners[iri] for iri in self.source.linked[whole] if iri in self.partners}
        examples.update(self.target.linked.get(self.partners.get(whole, ""), ()))
        examples.discard(partner := self.partners.get(whole, ""))
        hints = self._usual_places(
            examples, f"concepts that belong to '{self.source.label(whole)}'"
        )
        return [hint for hint in hints if hint.parent != partner]

    def _count_under(self, examples: Iterable[str]) -> Counter[str]:
        return Counter(up for iri in examples for up in self.target.ancestors(iri) if up != iri)

    def _usual_places(self, examples: Collection[str], what: str) -> list[Hint]:
        """With no name to point there, a place needs more examples, and never gets all trust."""
        total, label = len(examples), self.target.label
        return [
            Hint(upper, 0.9 * n / (total + 1), f"{n} of {total} {what} are under '{label(upper)}'")
            for upper, n in sorted(self._count_under(examples).items())
            if n > total / 4 and self.sizes[upper] <= self._too_many
        ]


def propose_parents(
    source: Side,
    target: Side,
    given: Given,
    applied: Iterable[Pair],
    doubtful: Mapping[Pair, float],
    *,
    least: float,
    embed: Callable[[Sequence[str]], Array] | None = None,
) -> list[Cell]:
    """Is-a correspondences for the concepts that would be under no target concept."""
    return sorted(place(Placer(source, target, [*given.equivalences, *applied]), given, least))


def place(placer: Placer, given: Given, least: float) -> Iterator[Cell]:
    """An is-a cell for each topmost unplaced concept that has strong evidence for one."""
    source, union = placer.source, Union(placer.source, placer.target, placer.partners.items())
    placed = reachable(source.children, [*placer.partners, *given.placed])
    unplaced = [iri for iri in source.concepts() if iri not in placed]
    for concept in sorted(unplaced, key=lambda iri: len(source.ancestors(iri))):
        if concept in placed:
            continue
        strong = [hint for hint in placer.hints(concept) if hint.chance >= max(least, STRONG)]
        for parent, chance, reason in placer.narrowest_first(strong):
            if (concept, parent) not in given.denied and union.hang(concept, parent):
                yield Cell(concept, IS_A, parent, chance, reason=reason)
                placed |= reachable(source.children, [concept])
                break


def _endings(phrase: Phrase) -> Iterator[Words]:
    """What a name says that its concept is, longest first: `renal vein`, then `vein`."""
    if phrase.name.language not in ("", "en") or _COORDINATED.search(phrase.name.text):
        return
    head = phrase.head
    for start in range(max(0, len(head) - _LONGEST_ENDING), len(head)):
        if head[start:] != phrase.words and not (start and head[start - 1] in NEGATIONS):
            yield head[start:]
