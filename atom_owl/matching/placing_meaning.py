"""The target concepts that are closest in meaning to a source concept, by a model."""

from collections.abc import Callable, Sequence

import numpy as np

from atom_owl.matching.meaning import nearest, texts
from atom_owl.matching.model import Array
from atom_owl.matching.side import Side

_KEPT = 5
_PARENT = 0.5
"""The weight of a parent's label, which tells `Toys` for cats from `Toys` for children."""


def nearest_in_meaning(
    source: Side, target: Side, concepts: Sequence[str], embed: Callable[[Sequence[str]], Array]
) -> dict[str, list[str]]:
    """For each of some source concepts, the nearest target concepts, with the nearest first."""
    if not concepts:
        return {}
    others = target.concepts()
    own, theirs = _vectors(source, concepts, embed), _vectors(target, others, embed)
    found: dict[int, list[tuple[float, str]]] = {}
    for a, b in nearest(own, theirs, _KEPT):
        # Rounding keeps the last bits, which differ between processors, out of the result.
        found.setdefault(a, []).append((-round(float(own[a] @ theirs[b]), 3), others[b]))
    return {concepts[a]: [iri for _, iri in sorted(near)[:_KEPT]] for a, near in found.items()}


def _vectors(side: Side, concepts: Sequence[str], embed: Callable[[Sequence[str]], Array]) -> Array:
    """Of the labels alone, which the search for equivalences has embedded already."""
    text = texts(side)
    parents = [next(iter(side.entities[iri].parents), iri) for iri in concepts]
    vectors = _PARENT * embed([text[iri] for iri in parents])
    vectors += embed([text[iri] for iri in concepts])
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True).clip(min=1e-9)
    return vectors
