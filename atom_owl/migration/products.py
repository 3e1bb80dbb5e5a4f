"""Migrate a table of products: each row's category becomes the merged one, and all else stays."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from atom_owl.migration.categories import Categories, Spelling
from atom_owl.migration.routes import Routes, Values
from atom_owl.migration.tally import Move, Tally
from atom_owl.model.catalog import Record, guarded, unguarded
from atom_owl.rdf.terms import loosely

_UNKNOWN = "is no category of the source"
_AMBIGUOUS = "names several of the source's categories"


class _Outcome(NamedTuple):
    changes: dict[int, str]
    moves: dict[str, Move]
    left: dict[str, str]
    """A text that stays as it is, by the reason."""


class Mover:
    def __init__(
        self,
        categories: Categories,
        routes: Routes,
        tally: Tally,
        headings: Sequence[str],
        columns: Mapping[int, Spelling],
    ) -> None:
        self._categories, self._tally, self._columns = categories, tally, columns
        by_heading = {loosely(heading): at for at, heading in reversed(list(enumerate(headings)))}
        names = {iri: loosely(re.split("[/#:]", iri)[-1]) for iri in routes.comparisons()}
        self._attributes = {iri: by_heading[n] for iri, n in names.items() if n in by_heading}
        """The column of each attribute that a filter reads: the one that its IRI ends in."""
        self._missing = sorted(set(names.values()) - by_heading.keys())
        self._left: Counter[str] = Counter()
        self._samples: dict[str, tuple[int, str]] = {}

    def move(self, rows: Iterator[Record]) -> Iterator[tuple[Record, Mapping[int, str]]]:
        """Each row, with the new text of the cells that change."""
        read = [*self._columns, *self._attributes.values()]
        width, outcome_of = max(read) + 1, lru_cache(1 << 16)(self._outcome)
        pick = itemgetter(*read, read[0])  # With two at least, it gives a tuple.
        while batch := list(islice(rows, 2_000)):
            keys = [pick(c if len(c) >= width else c + [""] * width) for _, _, c in batch]
            lines = dict(zip(reversed(keys), (row.line for row in reversed(batch)), strict=True))
            changes = {}
            for key, times in Counter(keys).items():
                changes[key], moves, left = outcome_of(key[:-1])
                for move in moves.values():
                    self._tally.count(move, times, f"line {lines[key]}")
                for cause, text in left.items():
                    self._left[cause] += times
                    self._samples.setdefault(cause, (lines[key], text))
            yield from zip(batch, map(changes.__getitem__, keys), strict=True)

    def warnings(self, place: Callable[[int], str]) -> Iterator[str]:
        for name in self._missing:
            yield f"a filter reads {name!r}, but no column has that heading"
        for cause, (line, text) in self._samples.items():
            more = f", here and in {n:,} more rows like it" if (n := self._left[cause] - 1) else ""
            yield f"{place(line)}: {text!r} {cause}, so it is left as it is{more}"

    def _outcome(self, cells: Sequence[str]) -> _Outcome:
        texts = [unguarded(cell.strip()) for cell in cells]
        given = zip(self._attributes, texts[len(self._columns) :], strict=True)
        values = {attribute: [text] for attribute, text in given if text}
        outcome = _Outcome({}, {}, {})
        columns = zip(self._columns.items(), texts, strict=False)
        # An id or a path goes first, since it can settle which of two namesakes a name means.
        for (at, usual), text in sorted(columns, key=lambda column: column[0][1].form == "name"):
            parts = self._categories.parts(text, usual) if text else []
            parts[::2] = [self._moved(part, usual, values, outcome) for part in parts[::2]]
            if (new := "".join(parts)) != text:
                outcome.changes[at] = guarded(new)
        return outcome

    def _moved(self, text: str, usual: Spelling, values: Values, outcome: _Outcome) -> str:
        categories = self._categories
        way = usual if categories.find(text, usual) else categories.spelling(text) or usual
        concepts = categories.find(text, way)
        settled = [concept for concept in concepts if concept in outcome.moves]
        moves = [self._tally.move(concept, values) for concept in settled or concepts]
        if len({move.merged for move in moves}) != 1:
            outcome.left[_AMBIGUOUS if moves else _UNKNOWN] = text
            return text
        outcome.moves[moves[0].concept] = moves[0]
        return categories.spell(moves[0].merged, way)
