"""Migrate triples as they come, in constant memory and whatever their order."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import lru_cache

from atom_owl.migration.routes import Routes, values_of
from atom_owl.migration.subject_buffer import SubjectBuffer
from atom_owl.migration.tally import Move, Tally
from atom_owl.model.filter import holds
from atom_owl.rdf import names as n
from atom_owl.rdf.lines import Batch, part_of, term_of
from atom_owl.rdf.terms import Statement, is_iri

_TYPE = part_of(n.TYPE)
_CACHED = 1 << 16


def migrate_batches(batches: Iterable[Batch], routes: Routes, tally: Tally) -> Iterator[Batch]:
    """Rename entities, and retype instances.

    A filter needs an instance's attributes, which may come anywhere in the data. So what those
    say, and the types that wait for them, are noted, and those types come last.
    """
    migrator = _Migrator(routes, tally)
    with closing(SubjectBuffer()) as notes:
        for batch in batches:
            moved, noted = migrator.move(batch)
            notes.add(noted)
            yield moved
        yield from map(migrator.decide, notes.drain())


class _Migrator:
    """Values that satisfy the same comparisons are alike to every filter, so an instance's note
    has only the number of the first such value. Most notes are then equal, and share a move."""

    def __init__(self, routes: Routes, tally: Tally) -> None:
        self._tally, self._comparisons = tally, routes.comparisons()
        self._renamed = {part_of(old): part_of(new) for old, new in routes.renamed.items()}
        self._split = {part_of(c) for c, route in routes.types.items() if route.filtered}
        self._read = set(map(part_of, self._comparisons))
        self._statements: list[Statement] = []
        self._numbers: dict[object, str] = {}
        self._number = lru_cache(_CACHED)(self._number_of)
        self._moves = lru_cache(_CACHED)(self._moves_of)
        self._type = lru_cache(_CACHED)(self._merged_type)

    def move(self, batch: Batch) -> tuple[Batch, dict[str, str]]:
        """The lines that are ready, and the notes on the instances that filters may be about."""
        renamed, split, read, number = self._renamed, self._split, self._read, self._number
        name, moved, types = renamed.get, [], []
        noted: dict[str, str] = {}
        for line in batch:
            s, p, o = line.split(" ", 2)
            if p in read:
                noted[s] = noted.get(s, "") + number(p, o)
            if p != _TYPE:
                if p in renamed or o in renamed or s in renamed:
                    line = f"{name(s, s)} {name(p, p)} {name(o, o)}"
                moved.append(line)
            elif o in split:
                noted[s] = noted.get(s, "") + number(p, o)
            else:
                types.append(o)
                moved.append(f"{name(s, s)} {p} {self._type(o)}")
        for part, times in Counter(types).items():
            if _is_concept(part):
                self._tally.count(self._tally.move(term_of(part)), times)
        return moved, noted

    def decide(self, noted: dict[str, str]) -> Batch:
        """The types of instances whose notes are complete."""
        samples = dict(zip(reversed(noted.values()), reversed(noted), strict=True))
        endings, name = {}, self._renamed.get
        for note, times in Counter(noted.values()).items():
            for move in (moves := self._moves(note)):
                self._tally.count(move, times, term_of(samples[note]))
            endings[note] = [f" {_TYPE} {part_of(move.merged)}" for move in moves]
        return [name(s, s) + ending for s, note in noted.items() for ending in endings[note]]

    def _merged_type(self, part: str) -> str:
        if not _is_concept(part):
            return self._renamed.get(part, part)
        return part_of(self._tally.move(term_of(part)).merged)

    def _number_of(self, predicate: str, value: str) -> str:
        statement = attribute, _ = term_of(predicate), term_of(value)
        kind: object = statement
        if predicate != _TYPE or value not in self._split:
            values = values_of([statement])
            kind = attribute, *(holds(test, values) for test in self._comparisons[attribute])
        if kind not in self._numbers:
            self._numbers[kind] = f"{len(self._statements)} "
            self._statements.append(statement)
        return self._numbers[kind]

    def _moves_of(self, note: str) -> list[Move]:
        said = sorted({self._statements[int(number)] for number in note.split()})
        types = (o for p, o in said if p == n.TYPE and part_of(o) in self._split)
        return [self._tally.move(concept, values_of(said)) for concept in types]


def _is_concept(part: str) -> bool:
    return is_iri(term := term_of(part)) and not term.startswith(n.BUILT_IN)
