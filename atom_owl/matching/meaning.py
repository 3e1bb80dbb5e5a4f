"""How close two entities are in meaning, by the vectors of their names."""

from collections.abc import Callable, Collection, Iterator, Sequence

import numpy as np

from atom_owl.matching.entities import Pair
from atom_owl.matching.model import Array
from atom_owl.matching.side import Side
from atom_owl.matching.words import spaced

_MOST_NAMES = 3
_KEPT = 3
_CLUSTER = 2000
_PROBES = 4
_BLOCK = 1000


class Meanings:
    def __init__(self, source: Side, target: Side, embed: Callable[[Sequence[str]], Array]) -> None:
        own, theirs = _texts(source), _texts(target)
        texts = sorted({text for side in (own, theirs) for some in side.values() for text in some})
        row = {text: at for at, text in enumerate(texts)}
        self._own, self._theirs = (
            {iri: [row[text] for text in some] for iri, some in side.items()}
            for side in (own, theirs)
        )
        self._vectors = embed(texts)
        # Each model, in each field, has its own cosine for unrelated names.
        centre = self._vectors.sum(axis=0) / (len(texts) + 1)
        self._usual = float(centre @ centre)

    def likeness(self, own: str, theirs: str) -> float:
        """1 for the same name, and 0 for names that are no closer than any two."""
        cosines = self._vectors[self._own[own]] @ self._vectors[self._theirs[theirs]].T
        # Rounding keeps the last bits, which differ between processors, out of the result.
        return round(max(0.0, (float(cosines.max()) - self._usual) / (1 - self._usual)), 3)

    def candidates(self, settled: Collection[Pair]) -> Iterator[Pair]:
        """For each entity that is not settled, the nearest of the others on the other side."""
        own = sorted(self._own.keys() - {iri for iri, _ in settled})
        theirs = sorted(self._theirs.keys() - {iri for _, iri in settled})
        if own and theirs:
            first = self._vectors[[self._own[iri][0] for iri in own]]
            second = self._vectors[[self._theirs[iri][0] for iri in theirs]]
            yield from ((own[a], theirs[b]) for a, b in _nearest(first, second))
            yield from ((own[a], theirs[b]) for b, a in _nearest(second, first))


def _texts(side: Side) -> dict[str, list[str]]:
    return {
        iri: [" ".join(spaced(name.text).split()) for name in entity.names[:_MOST_NAMES]]
        for iri, entity in side.entities.items()
    }


def _nearest(queries: Array, vectors: Array) -> Iterator[tuple[int, int]]:
    """The vectors cluster around some of them, and a query looks in the nearest few clusters."""
    pivots = vectors[::_CLUSTER]
    homes, probes = _top(vectors, pivots, 1)[:, 0], _top(queries, pivots, _PROBES)
    for cluster in range(len(pivots)):
        members = np.flatnonzero(homes == cluster)
        askers = np.flatnonzero((probes == cluster).any(axis=1))
        if len(members) and len(askers):
            found = members[_top(queries[askers], vectors[members], _KEPT)]
            for asker, row in zip(askers.tolist(), found.tolist(), strict=True):
                yield from ((asker, member) for member in row)


def _top(queries: Array, vectors: Array, count: int) -> Array:
    """For each query, the positions of the nearest vectors, in any order."""
    count = min(count, len(vectors))
    blocks = (queries[at : at + _BLOCK] @ vectors.T for at in range(0, len(queries), _BLOCK))
    return np.concatenate([np.argpartition(-b, count - 1)[:, :count].copy() for b in blocks])
