"""What one piece of evidence says of the possible parents of a concept."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from atom_owl.matching.side import Side


class Hint(NamedTuple):
    chance: float
    """That a target concept is a true ancestor."""
    reason: str
    is_named: bool = False
    """Whether the source itself points to this very concept, by a name or a definition."""


Hints = dict[str, Hint]


def scaled(hints: Hints, factor: float) -> Hints:
    if factor == 1:
        return hints
    return {
        iri: Hint(chance * factor, reason, is_named)
        for iri, (chance, reason, is_named) in hints.items()
    }


def strongest(alternatives: Iterable[Hints]) -> Hints:
    best: Hints = {}
    for hints in filter(None, alternatives):
        best = hints | best | {i: hints[i] for i in best if i in hints and hints[i] > best[i]}
    return best


def count_under(side: Side, examples: Iterable[str]) -> Counter[str]:
    """How many of some concepts are below each one."""
    return Counter([up for iri in examples for up in side.ancestors(iri) if up != iri])
