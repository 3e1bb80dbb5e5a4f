"""A table as it was read, but for some cells."""

import codecs
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import islice

from atom_owl.model.catalog import Dialect, Record, Saved, Value, Worksheet, unguarded
from atom_owl.serializers.workbook import Book, number_or_text

_SEPARATORS = {".csv": ",", ".tsv": "\t"}


Changed = tuple[Record, Mapping[int, str]]
"""A row, and the new text of some of its cells."""


def write_text(
    rows: Iterator[Changed], suffix: str, dialect: Dialect, saved: Saved
) -> Iterator[bytes]:
    """With the separator that it had, unless the extension promises another."""
    is_unfit = suffix in _SEPARATORS and (suffix == ".tsv") != (dialect.separator == "\t")
    join = (Dialect(_SEPARATORS[suffix]) if is_unfit else dialect).join
    is_plain = lru_cache(1 << 16)(lambda text: join([text]) == text)

    def changed(row: Record, changes: Mapping[int, str]) -> str:
        if len(changes) == 1 and not is_unfit:  # In place, the other cells keep their quotes.
            [(at, new)] = changes.items()
            if row.text.count(old := row.cells[at]) == 1 and is_plain(new) and '"' not in old:
                return row.text.replace(old, new)
        return join(_cells(row, changes))

    encoder = codecs.getincrementalencoder(saved.encoding)()
    while texts := [
        changed(r, new) if new or is_unfit else r.text for r, new in islice(rows, 2_000)
    ]:
        yield encoder.encode("\n".join([*texts, ""]).replace("\n", saved.newline))


def write_workbook(rows: Iterator[Changed], saved: Saved, name: str | None) -> Iterator[bytes]:
    """`name` is that of the sheet that the rows are from, if they are from a workbook."""
    book = Book()
    if name is None:
        book.add(Worksheet("Products", [list(map(unguarded, _cells(*row))) for row in rows]))
    for sheet in saved.workbook:
        if sheet.name == name:
            changed = [_changed(old, new) for old, (_, new) in zip(sheet.rows, rows, strict=True)]
            sheet = sheet._replace(rows=changed)
        book.add(sheet)
    yield book.close()


def _cells(row: Record, changes: Mapping[int, str]) -> list[str]:
    cells = row.cells.copy()
    for at, text in changes.items():
        cells[at] = text
    return cells


def _changed(row: Iterable[Value], changes: Mapping[int, str]) -> list[Value]:
    values = list(row)
    for at, text in changes.items():
        is_text = isinstance(values[at], str)
        values[at] = unguarded(text) if is_text else number_or_text(unguarded(text))
    return values
