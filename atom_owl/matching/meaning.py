"""How close two entities are in meaning, by the vectors of their labels."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

import numpy as np

from atom_owl.matching.entities import Pair
from atom_owl.matching.model import Array
from atom_owl.matching.side import Side
from atom_owl.matching.words import spaced

_VERY_CLOSE = 0.75
_KEPT = 3
_CLUSTER = 2000
_PROBES = 4
_BLOCK = 1000


class Meanings:
    def __init__(self, source: Side, target: Side, embed: Callable[[Sequence[str]], Array]) -> None:
        self._sides = source, target
        self._own, self._theirs = (
            {iri: row for row, iri in enumerate(side.entities)} for side in self._sides
        )
        vectors = embed([*texts(source).values(), *texts(target).values()])
        self._first, self._second = map(_centred, np.split(vectors, [len(self._own)]))

    def likeness(self, own: str, theirs: str) -> float:
        """About 1 for the same name, and 0 for names that are no closer than any two."""
        cosine = float(self._first[self._own[own]] @ self._second[self._theirs[theirs]])
        # Rounding keeps the last bits, which differ between processors, out of the result.
        return round(max(0.0, cosine), 3)

    def twins(self, candidates: Iterable[Pair]) -> list[Pair]:
        """The candidates that are very close, where neither end has a closer one."""
        own: dict[str, Pair] = {}
        theirs: dict[str, Pair] = {}
        for likeness, pair in sorted((self.likeness(*pair), pair) for pair in candidates):
            if likeness > _VERY_CLOSE:
                own[pair[0]] = theirs[pair[1]] = pair
        return sorted(set(own.values()).intersection(theirs.values()))

    def candidates(self, settled: Collection[Pair]) -> Iterator[Pair]:
        """For each entity that is not settled, the nearest others of its family."""
        own, theirs = (
            _families(side, {pair[at] for pair in settled}) for at, side in enumerate(self._sides)
        )
        for family in sorted(own.keys() & theirs.keys()):
            left, right = own[family], theirs[family]
            first = self._first[[self._own[iri] for iri in left]]
            second = self._second[[self._theirs[iri] for iri in right]]
            yield from ((left[a], right[b]) for a, b in nearest(first, second))
            yield from ((left[a], right[b]) for b, a in nearest(second, first))


def _centred(vectors: Array) -> Array:
    """What all the names of an input share, their subject and their language, tells none apart."""
    centred: Array = vectors - vectors.sum(axis=0) / (len(vectors) + 10)
    centred /= np.linalg.norm(centred, axis=1, keepdims=True).clip(min=1e-9)
    return centred


def _families(side: Side, left_out: Collection[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for iri, entity in side.entities.items():
        if iri not in left_out:
            found.setdefault(entity.family, []).append(iri)
    return found


def texts(side: Side) -> dict[str, str]:
    return {
        iri: " ".join(spaced(entity.label).split()) or "?" for iri, entity in side.entities.items()
    }


def nearest(queries: Array, vectors: Array, count: int = _KEPT) -> Iterator[tuple[int, int]]:
    """The vectors cluster around some of them, and a query looks in the nearest few clusters."""
    pivots = vectors[::_CLUSTER]
    homes, probes = _top(vectors, pivots, 1)[:, 0], _top(queries, pivots, _PROBES)
    for cluster in range(len(pivots)):
        members = np.flatnonzero(homes == cluster)
        askers = np.flatnonzero((probes == cluster).any(axis=1))
        if len(members) and len(askers):
            found = members[_top(queries[askers], vectors[members], count)]
            for asker, row in zip(askers.tolist(), found.tolist(), strict=True):
                yield from ((asker, member) for member in row)


def _top(queries: Array, vectors: Array, count: int) -> Array:
    """For each query, the positions of the nearest vectors, in any order."""
    count = min(count, len(vectors))
    blocks = (queries[at : at + _BLOCK] @ vectors.T for at in range(0, len(queries), _BLOCK))
    return np.concatenate([np.argpartition(-b, count - 1)[:, :count].copy() for b in blocks])
