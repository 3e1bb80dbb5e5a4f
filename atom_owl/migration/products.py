"""Migrate a table of products: each row's category becomes the merged one, and all else stays."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from atom_owl.migration.categories import Categories, Levels, Spelling
from atom_owl.migration.routes import Routes, Values
from atom_owl.migration.tally import Move, Tally
from atom_owl.model.catalog import NOTHING, Record, guarded, unguarded
from atom_owl.rdf.terms import loosely

_UNKNOWN = "is no category of the source, so it is left as it is"
_AMBIGUOUS = "names several of the source's categories, so it is left as it is"
_TOO_DEEP = "has more levels than the table has columns, so the last column holds the rest"
_JOINT = " > "


class _Outcome(NamedTuple):
    changes: dict[int, str]
    moves: dict[str, Move]
    doubts: dict[str, str]
    """A text to warn of, by the warning."""


class ProductMigrator:
    def __init__(
        self,
        categories: Categories,
        routes: Routes,
        tally: Tally,
        headings: Sequence[str],
        columns: Mapping[int, Spelling],
        levels: Sequence[Levels],
    ) -> None:
        self._categories, self._tally, self._columns = categories, tally, columns
        by_heading = {loosely(heading): at for at, heading in reversed(list(enumerate(headings)))}
        names = {iri: loosely(re.split("[/#:]", iri)[-1]) for iri in routes.comparisons()}
        self._attributes = {iri: by_heading[n] for iri, n in names.items() if n in by_heading}
        """The column of each attribute that a filter reads: the one that its IRI ends in."""
        self._levels = levels
        steps = (at for group in levels for at in group.columns)
        self._read = [*columns, *steps, *self._attributes.values()]
        self._missing = sorted(set(names.values()) - by_heading.keys())
        self._doubts: Counter[str] = Counter()
        self._samples: dict[str, tuple[int, str]] = {}

    def move(self, rows: Iterator[Record]) -> Iterator[tuple[Record, Mapping[int, str]]]:
        """Each row, with the new text of the cells that change."""
        read = self._read
        width, outcome_of = max(read) + 1, lru_cache(1 << 16)(self._outcome)
        pick = itemgetter(*read, read[0])  # With two at least, it gives a tuple.
        while batch := list(islice(rows, 2_000)):
            keys = [pick(c if len(c) >= width else c + [""] * width) for _, _, c in batch]
            lines = dict(zip(reversed(keys), (row.line for row in reversed(batch)), strict=True))
            changes = {}
            for key, times in Counter(keys).items():
                changes[key], moves, doubts = outcome_of(key[:-1])
                for move in moves.values():
                    self._tally.count(move, times, f"line {lines[key]}")
                for cause, text in doubts.items():
                    self._doubts[cause] += times
                    self._samples.setdefault(cause, (lines[key], text))
            yield from zip(batch, map(changes.__getitem__, keys), strict=True)

    def warnings(self, place: Callable[[int], str]) -> Iterator[str]:
        for name in self._missing:
            yield f"a filter reads {name!r}, but no column has that heading"
        for cause, (line, text) in self._samples.items():
            more = (
                f", here and in {n:,} more rows like it" if (n := self._doubts[cause] - 1) else ""
            )
            yield f"{place(line)}: {text!r} {cause}{more}"

    def _outcome(self, cells: Sequence[str]) -> _Outcome:
        texts = {at: unguarded(cell.strip()) for at, cell in zip(self._read, cells, strict=True)}
        values = {attribute: [texts[at]] for attribute, at in self._attributes.items() if texts[at]}
        outcome, new = _Outcome({}, {}, {}), dict[int, str]()
        for levels in self._levels:
            new |= self._moved_levels(texts, levels, values, outcome)
        # An id or a path goes first, since it can settle which of two namesakes a name means.
        for at, usual in sorted(self._columns.items(), key=lambda column: column[1].form == "name"):
            usual = usual._replace(escapes=usual.escapes or "\\," in texts[at])
            parts = self._categories.parts(texts[at], usual)
            parts[::2] = [part and self._moved(part, usual, values, outcome) for part in parts[::2]]
            new[at] = "".join(parts)
        outcome.changes.update({at: guarded(text) for at, text in new.items() if text != texts[at]})
        return outcome

    def _moved(self, text: str, usual: Spelling, values: Values, outcome: _Outcome) -> str:
        categories = self._categories
        way = usual if categories.find(text, usual) else categories.spelling(text) or usual
        if not (move := self._move(text, categories.find(text, way), values, outcome)):
            return text
        new = categories.spell(move.merged, way)
        return new.replace(",", "\\,") if usual.escapes else new

    def _moved_levels(
        self, texts: Mapping[int, str], levels: Levels, values: Values, outcome: _Outcome
    ) -> dict[int, str]:
        categories, (form, columns) = self._categories, levels
        filled = {at: texts[at] for at in columns if texts[at].lower() not in NOTHING}
        if not filled:
            return {}
        text, steps = _JOINT.join(filled.values()), list(filled.values())
        concepts = categories.find_steps(steps, form)
        concepts = concepts or categories.find_steps(steps := text.split(_JOINT), form)
        if not (move := self._move(text, concepts, values, outcome)):
            return {}
        path = categories.spell_steps(move.merged, form)
        if len(steps) < categories.depth(move.concept):  # The table leaves out the top levels.
            path = path[-len(steps) :]
        if len(path) > len(columns):
            outcome.doubts[_TOO_DEEP] = _JOINT.join(path)
            path[len(columns) - 1 :] = [_JOINT.join(path[len(columns) - 1 :])]
        return dict.fromkeys(filled, "") | dict(zip(columns, path, strict=False))

    def _move(
        self, text: str, concepts: Sequence[str], values: Values, outcome: _Outcome
    ) -> Move | None:
        settled = [concept for concept in concepts if concept in outcome.moves]
        moves = [self._tally.move(concept, values) for concept in settled or concepts]
        if len({move.merged for move in moves}) != 1:
            outcome.doubts[_AMBIGUOUS if moves else _UNKNOWN] = text
            return None
        outcome.moves[moves[0].concept] = moves[0]
        return moves[0]
