"""Find the pairs that are worth a closer look, without comparing all with all."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from atom_owl.matching.entities import Pair
from atom_owl.matching.given import Given
from atom_owl.matching.side import Side
from atom_owl.matching.words import Bag, words_of

_MOST_NAMESAKES = 30
"""A name that more entities share says nothing. Their neighbours tell them apart."""


class Reference(NamedTuple):
    id: str
    is_direct: bool


def namesakes(source: Side, target: Side) -> Iterator[Pair]:
    """The pairs that have a name of the same words."""
    for bag, own in source.named.items():
        if len(own) * len(theirs := target.named.get(bag, ())) <= _MOST_NAMESAKES:
            yield from product(own, theirs)


def sure_pairs(source: Side, target: Side, given: Given) -> list[Pair]:
    """The given pairs, and those whose label is unique: in all, or below another such pair."""
    found = list(given.equivalences)
    own_taken, their_taken = set[str](), set[str]()

    def add_unique(own: Iterable[str], theirs: Iterable[str]) -> None:
        by_label = _by_label(target, theirs)
        pairs = {
            (iri, other)
            for label, iris in _by_label(source, own).items()
            for iri, other in product(iris[:2], by_label.get(label, [])[:2])
        }
        first, second = Counter(a for a, _ in pairs), Counter(b for _, b in pairs)
        for a, b in sorted(filter(given.allows, pairs)):
            is_free = a not in own_taken and b not in their_taken
            is_like = source.entities[a].is_like(target.entities[b])
            if first[a] == 1 == second[b] and is_free and is_like:
                found.append((a, b))
                own_taken.add(a)
                their_taken.add(b)

    add_unique(source.entities, target.entities)
    add_unique(
        *([iri for iri in side.entities if not side.above(iri)] for side in (source, target))
    )
    for own, theirs in found:  # The list grows as the search goes down.
        if own in source.children and theirs in target.children:
            add_unique(source.children[own], target.children[theirs])
    return found


def _by_label(side: Side, iris: Iterable[str]) -> dict[tuple[str, Bag], list[str]]:
    found: dict[tuple[str, Bag], list[str]] = {}
    for iri in iris:
        for bag in {phrase.bag for phrase in side.labels(iri)}:
            found.setdefault((side.entities[iri].family, bag), []).append(iri)
    return found


def cross_referenced(source: Side, target: Side) -> dict[Pair, Reference]:
    """The pairs where both refer to a third thing, or one refers to the other."""
    found: dict[Pair, Reference] = {}
    own_ids, own_xrefs = _by_reference(source)
    their_ids, their_xrefs = _by_reference(target)
    for own, theirs, is_direct in (
        (own_xrefs, their_xrefs, False),
        (own_xrefs, their_ids, True),
        (own_ids, their_xrefs, True),
    ):
        for id_, holders in own.items():
            if len(holders) * len(others := theirs.get(id_, ())) <= 2:
                found |= dict.fromkeys(product(holders, others), Reference(id_, is_direct))
    return found


def _by_reference(side: Side) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    ids: dict[str, list[str]] = {}
    xrefs: dict[str, list[str]] = {}
    for iri, entity in side.entities.items():
        for index, references in ((ids, entity.ids), (xrefs, entity.xrefs)):
            for reference in references:
                index.setdefault(reference, []).append(iri)
    return ids, xrefs


def one_is_narrower(source: Side, target: Side, pair: Pair) -> bool:
    """Whether the label of one is a narrow or a broad synonym of the other."""
    own, theirs = source.entities[pair[0]], target.entities[pair[1]]
    return any(
        name.kind in ("narrow", "broad") and words_of(name.text) == words_of(other.label)
        for entity, other in ((own, theirs), (theirs, own))
        for name in entity.names
    )
