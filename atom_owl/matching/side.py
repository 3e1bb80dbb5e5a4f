"""One input, indexed for matching: its names as words, and its hierarchy from both ends."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property
from itertools import chain, pairwise
from math import log
from typing import NamedTuple

from atom_owl.matching.entities import Entity, Lexicon, Name
from atom_owl.matching.spelling import inflections, regional_spellings
from atom_owl.matching.words import (
    FILLERS,
    HEAD_FIRST,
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
MOST_NAMES = 100
_ABBREVIATION = re.compile(r"\w{1,3}|(?=.*[A-Z].*[A-Z])(?!.*[a-z]{3})\S{1,10}")


class Phrase(NamedTuple):
    """A name, ready to be compared."""

    name: Name
    words: Words
    bag: Bag
    head: Words
    """The words up to its head."""
    is_abbreviation: bool = False
    """Whether it is a synonym such as `MS`."""

    def shares_language(self, other: "Phrase") -> bool:
        """A name with no language may be in any."""
        own, theirs = self.name.language, other.name.language
        return own == theirs or not own or not theirs


class Side:
    def __init__(self, lexicon: Lexicon, phrases: Mapping[str, list[Phrase]]) -> None:
        self.entities = lexicon.entities
        self.disjoint = lexicon.disjoint
        self.successors = lexicon.successors
        self.is_catalog = lexicon.is_catalog
        self.phrases = phrases
        self.sizes = Counter(entity.family for entity in self.entities.values())
        self.children: dict[str, list[str]] = {}
        self.linked: dict[str, list[str]] = {}
        """The entities whose links name each entity."""
        for iri, entity in self.entities.items():
            for parent in entity.parents:
                self.children.setdefault(parent, []).append(iri)
            for other in entity.links:
                self.linked.setdefault(other, []).append(iri)
        self._above = {iri: (*e.parents, *e.links) for iri, e in self.entities.items()}
        self._parents = {iri: entity.parents for iri, entity in self.entities.items()}
        self._ancestors: dict[str, dict[str, int]] = {}
        self._descendants: dict[str, dict[str, int]] = {}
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
        """The words like `left` in the label of its parent. Several parents may disagree."""
        parents = self.entities[iri].parents
        return SIDES & self.phrases[parents[0]][0].bag if len(parents) == 1 else frozenset()

    def descendants(self, iri: str) -> dict[str, int]:
        """The nearest few of the entities under one."""
        if iri not in self._descendants:
            self._descendants[iri] = _climb(
                iri, lambda upper: self.children.get(upper, [])[:MOST_ANCESTORS]
            )
        return self._descendants[iri]

    def concepts(self) -> list[str]:
        return [iri for iri, entity in self.entities.items() if entity.kind == "concept"]

    def label(self, iri: str) -> str:
        return self.entities[iri].label

    def labels(self, iri: str) -> list[Phrase]:
        return [phrase for phrase in self.phrases[iri] if phrase.name.kind == "label"]

    def above(self, iri: str) -> tuple[str, ...]:
        """The entities that give this one its context: its parents, and what it refers to."""
        return self._above[iri]

    def below(self, iri: str) -> list[str]:
        return self.children.get(iri, []) + self.linked.get(iri, [])

    def is_root(self, iri: str) -> bool:
        return iri in self.children and not self.above(iri)

    def ancestors(self, iri: str) -> dict[str, int]:
        """The entity and its ancestors, nearest first, with the steps up to each."""
        if iri not in self._ancestors:
            self._ancestors[iri] = {iri: 0} | _climb(iri, self._parents.__getitem__)
        return self._ancestors[iri]

    def surroundings(self, iri: str) -> dict[str, int]:
        """All that is above the entity, nearest first, with the steps up to each."""
        if iri not in self._surroundings:
            self._surroundings[iri] = _climb(iri, self._above.__getitem__)
        return self._surroundings[iri]


def _climb(start: str, above: Callable[[str], Iterable[str]]) -> dict[str, int]:
    found, queue = {start: 0}, [start]
    for lower in queue:
        for upper in above(lower):
            if upper not in found and len(queue) < MOST_ANCESTORS:
                found[upper] = found[lower] + 1
                queue.append(upper)
    del found[start]
    return found


def index_sides(source: Lexicon, target: Lexicon) -> tuple[Side, Side]:
    own, theirs = (
        {name for entity in lexicon.entities.values() for name in _names(entity)}
        for lexicon in (source, target)
    )
    names = own | theirs
    words = {text: words_of(text) or (text or "?",) for text in {name.text for name in names}}
    compounds = _compounds(words.values())
    languages = {name.language for name in own} & {name.language for name in theirs} - {"", "en"}
    english = regional_spellings(chain.from_iterable(words.values()))
    forms = {"": dict(english), "en": english}
    for language in sorted(languages):
        forms[language] = inflections((n.text for n in names if n.language == language), language)
        forms[""] |= forms[language]

    @cache
    def phrase(name: Name, of_property: bool) -> Phrase:
        whole = words[name.text]
        if not compounds.keys().isdisjoint(whole):
            whole = tuple([part for word in whole for part in compounds.get(word, (word,))])
        content, head = content_of(whole, name.language, of_property), head_phrase(whole)
        head = content if head == whole else content_of(head, name.language, of_property)
        head = content[:1] if name.language in HEAD_FIRST else head
        if (bases := forms.get(name.language)) and not bases.keys().isdisjoint(content):
            content, head = (tuple([bases.get(w, w) for w in part]) for part in (content, head))
        is_short = name.kind != "label" and bool(_ABBREVIATION.fullmatch(name.text))
        return Phrase(name, content, frozenset(content), head, is_short)

    def phrases(entity: Entity) -> list[Phrase]:
        found: dict[tuple[Words, str], Phrase] = {}
        of_property = entity.is_property
        for name in _names(entity):
            made = phrase(name, of_property)
            found.setdefault((made.words, name.language), made)
        return list(found.values())

    def index(lexicon: Lexicon) -> Side:
        return Side(lexicon, {iri: phrases(entity) for iri, entity in lexicon.entities.items()})

    return index(source), index(target)


def _names(entity: Entity) -> list[Name]:
    return [name for name in entity.names[:MOST_NAMES] if name.kind not in ("narrow", "broad")]


def share_no_language(source: Side, target: Side) -> bool:
    """Whether their tags say so, taking no tag for English, and few of their words are the same."""

    def languages(side: Side) -> set[str]:
        tags = ({p.name.language or "en" for p in side.labels(iri)} for iri in side.entities)
        counts = Counter(chain.from_iterable(tags))
        return {language for language, count in counts.items() if 4 * count > len(side.entities)}

    own, theirs = source.frequency.keys(), target.frequency.keys()
    are_unlike = 3 * len(own & theirs) < min(len(own), len(theirs))
    return are_unlike and languages(source).isdisjoint(languages(target))


def word_weights(source: Side, target: Side) -> dict[str, float]:
    """The rarer a word, the more it says about a name."""
    total = len(source.entities) + len(target.entities)
    counts = source.frequency + target.frequency
    return {word: log(1 + total / count) for word, count in counts.items()}


def _compounds(names: Iterable[Words]) -> dict[str, Words]:
    """The words that some name spells as two: `fore limb`, `e-mail`, `sports wear`."""
    distinct = set(names)
    known = set(chain.from_iterable(distinct))
    pairs = {pair for words in distinct for pair in pairwise(words)}
    found = [(whole, pair) for pair in pairs for s in ("", "s") if (whole := s.join(pair)) in known]
    return {
        whole: (first, second)
        for whole, (first, second) in sorted(found)
        if first.isalpha() and not is_index(second) and FILLERS.isdisjoint((first, second))
        if first != "a"
    }
