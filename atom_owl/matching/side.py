"""One input, indexed for matching: its names as words, and its hierarchy from both ends."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from itertools import chain, pairwise
from math import log
from typing import NamedTuple

from atom_owl.matching.entities import Entity, Lexicon, Name
from atom_owl.matching.words import (
    FILLERS,
    SIDES,
    Bag,
    Words,
    content_of,
    head_phrase,
    is_index,
    words_of,
)

MOST_ANCESTORS = 60
"""Looking no further up keeps the work linear in a hierarchy of any depth."""


class Phrase(NamedTuple):
    """A name, ready to be compared."""

    name: Name
    words: Words
    bag: Bag
    head: Words
    """The words up to its head."""

    def shares_language(self, other: "Phrase") -> bool:
        """A name with no language may be in any."""
        own, theirs = self.name.language, other.name.language
        return own == theirs or not own or not theirs


class Side:
    def __init__(self, lexicon: Lexicon, phrases: Mapping[str, list[Phrase]]) -> None:
        self.entities = lexicon.entities
        self.disjoint = lexicon.disjoint
        self.successors = lexicon.successors
        self.phrases = phrases
        self.children: dict[str, list[str]] = {}
        self.linked: dict[str, list[str]] = {}
        """The entities whose links name each entity."""
        for iri, entity in self.entities.items():
            for parent in entity.parents:
                self.children.setdefault(parent, []).append(iri)
            for other in entity.links:
                self.linked.setdefault(other, []).append(iri)
        self._ancestors: dict[str, dict[str, int]] = {}
        self._surroundings: dict[str, dict[str, int]] = {}

    @cached_property
    def vocabulary(self) -> dict[str, Bag]:
        """The words in all the names of each entity."""
        return {
            iri: phrases[0].bag.union(*(p.bag for p in phrases[1:]))
            for iri, phrases in self.phrases.items()
        }

    @cached_property
    def frequency(self) -> Counter[str]:
        """How many entities have each word in a name."""
        return Counter(chain.from_iterable(self.vocabulary.values()))

    @cached_property
    def named(self) -> dict[Bag, list[str]]:
        """The entities that have a name of just these words."""
        found: dict[Bag, list[str]] = {}
        for iri, phrases in self.phrases.items():
            for bag in dict.fromkeys(phrase.bag for phrase in phrases):
                found.setdefault(bag, []).append(iri)
        return found

    @cached_property
    def _with_word(self) -> dict[str, list[Bag]]:
        found: dict[str, list[Bag]] = {}
        for bag in self.named:
            for word in bag:
                found.setdefault(word, []).append(bag)
        return found

    def knows(self, words: Bag) -> bool:
        return words <= self.frequency.keys()

    def with_rarest_of(self, words: Bag) -> list[Bag]:
        """Some names, among which are all those that have these known words."""
        return min([self._with_word[word] for word in sorted(words)], key=len)

    @cached_property
    def _label_uses(self) -> Counter[tuple[str, Bag]]:
        return Counter((e.kind, self.phrases[iri][0].bag) for iri, e in self.entities.items())

    @cached_property
    def _repetition(self) -> float:
        return 1 - len(self._label_uses) / len(self.entities)

    def ambiguity(self, iri: str) -> float:
        """1 if its label is repeated, as `Other` is in a catalog. Else by how common that is."""
        is_repeated = self._label_uses[self.entities[iri].kind, self.phrases[iri][0].bag] > 1
        return 1.0 if is_repeated else self._repetition

    def sides_above(self, iri: str) -> Bag:
        """The words like `left` and `women` in the labels of its parents."""
        parents = self.entities[iri].parents
        return SIDES.intersection([word for up in parents for word in self.phrases[up][0].words])

    def concepts(self) -> list[str]:
        return [iri for iri, entity in self.entities.items() if entity.kind == "concept"]

    def label(self, iri: str) -> str:
        return self.entities[iri].label

    def labels(self, iri: str) -> list[Phrase]:
        return [phrase for phrase in self.phrases[iri] if phrase.name.kind == "label"]

    def above(self, iri: str) -> tuple[str, ...]:
        """The entities that give this one its context: its parents, and what it refers to."""
        entity = self.entities[iri]
        return (*entity.parents, *entity.links)

    def below(self, iri: str) -> list[str]:
        return self.children.get(iri, []) + self.linked.get(iri, [])

    def breadth(self, iri: str) -> int:
        return len(self.children.get(iri, ())) + len(self.linked.get(iri, ()))

    def is_root(self, iri: str) -> bool:
        return iri in self.children and not self.above(iri)

    def ancestors(self, iri: str) -> dict[str, int]:
        """The entity and its ancestors, nearest first, with the steps up to each."""
        if iri not in self._ancestors:
            self._ancestors[iri] = {iri: 0} | _climb(iri, lambda low: self.entities[low].parents)
        return self._ancestors[iri]

    def surroundings(self, iri: str) -> dict[str, int]:
        """All that is above the entity, nearest first, with the steps up to each."""
        if iri not in self._surroundings:
            self._surroundings[iri] = _climb(iri, self.above)
        return self._surroundings[iri]


def _climb(start: str, above: Callable[[str], Iterable[str]]) -> dict[str, int]:
    found, queue = {start: 0}, [start]
    for lower in queue:
        for upper in above(lower):
            if upper not in found and len(found) < MOST_ANCESTORS:
                found[upper] = found[lower] + 1
                queue.append(upper)
    del found[start]
    return found


def index_sides(source: Lexicon, target: Lexicon) -> tuple[Side, Side]:
    texts = {
        name.text
        for lexicon in (source, target)
        for entity in lexicon.entities.values()
        for name in entity.names
    }
    words = {text: words_of(text) or (text or "?",) for text in texts}
    compounds = _compounds(words.values())
    for text, found in words.items():
        if not compounds.keys().isdisjoint(found):
            words[text] = tuple(part for word in found for part in compounds.get(word, (word,)))

    def index(lexicon: Lexicon) -> Side:
        entities = lexicon.entities.items()
        return Side(lexicon, {iri: _phrases(entity, words) for iri, entity in entities})

    return index(source), index(target)


def word_weights(source: Side, target: Side) -> dict[str, float]:
    """The rarer a word, the more it says about a name."""
    total = len(source.entities) + len(target.entities)
    counts = source.frequency + target.frequency
    return {word: log(1 + total / count) for word, count in counts.items()}


def _compounds(names: Iterable[Words]) -> dict[str, Words]:
    """The words that some name spells as two, such as `forelimb` and `fore limb`."""
    distinct = set(names)
    known = set(chain.from_iterable(distinct))
    pairs = {pair for words in distinct for pair in pairwise(words) if "".join(pair) in known}
    return {
        "".join(pair): pair
        for pair in sorted(pairs)
        if FILLERS.isdisjoint(pair) and not any(map(is_index, pair))
    }


def _phrases(entity: Entity, words: Mapping[str, Words]) -> list[Phrase]:
    found: dict[tuple[Words, str], Phrase] = {}
    for name in entity.names:
        if name.kind in ("narrow", "broad"):
            continue
        content = content_of(whole := words[name.text], name.language, entity.is_property)
        if (content, name.language) not in found:
            head = head_phrase(whole)
            head = content if head == whole else content_of(head, name.language, entity.is_property)
            found[content, name.language] = Phrase(name, content, frozenset(content), head)
    return list(found.values())
