"""A table as it was read, but for some cells."""

import codecs
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice

from atom_owl.model.catalog import Dialect, Record, Saved, Value, Worksheet, unguarded
from atom_owl.serializers.xlsx.editor import Editor, can_edit
from atom_owl.serializers.xlsx.new import Book, number_or_text, rewriting_warning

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
            old = row.cells[at] if at < len(row.cells) else ""
            if old and row.text.count(old) == 1 and is_plain(new) and '"' not in old:
                return row.text.replace(old, new)
        return join(_cells(row, changes))

    encoder = codecs.getincrementalencoder(saved.encoding)()
    while texts := [
        changed(r, new) if new or is_unfit else r.text for r, new in islice(rows, 2_000)
    ]:
        yield encoder.encode("\n".join([*texts, ""]).replace("\n", saved.newline))


def write_workbook(
    rows: Iterator[Changed], own: Worksheet, saved: Saved, warn: Callable[[str], None]
) -> Iterator[bytes]:
    """`own` is the sheet that the rows are from. For a text it has no file."""
    if can_edit(own):
        editor = Editor(own, warn)
        for number, (_, changes) in enumerate(rows):
            if changes:
                editor.set_values(number, _values(own.rows[number], changes))
        yield editor.close()
        return
    book = Book()
    if own.file:
        warn(rewriting_warning(own.file))
    else:
        book.add(Worksheet("Products", [list(map(unguarded, _cells(*row))) for row in rows]))
    for sheet in saved.workbook:
        if sheet is own:
            values = [list(row) for row in own.rows]
            for row, (_, changes) in zip(values, rows, strict=True):
                for at, value in _values(row, changes).items():
                    row[at] = value
            sheet = sheet._replace(rows=values)
        book.add(sheet)
    yield book.close()


def _cells(row: Record, changes: Mapping[int, str]) -> list[str]:
    cells = row.cells + [""] * (max(changes, default=-1) + 1 - len(row.cells))
    for at, text in changes.items():
        cells[at] = text
    return cells


def _values(row: Sequence[Value], changes: Mapping[int, str]) -> dict[int, Value]:
    """A number gives way to a number, and a text to a text."""
    return {
        at: unguarded(text) if isinstance(row[at], str) else number_or_text(unguarded(text))
        for at, text in changes.items()
    }
