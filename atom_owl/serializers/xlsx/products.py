"""A table of products as a workbook: as it was read, but for the cells that have changed."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from atom_owl.model.catalog import Saved, Value, Worksheet, unguarded
from atom_owl.serializers.products import Changed, changed_cells
from atom_owl.serializers.xlsx.editor import Editor, can_edit
from atom_owl.serializers.xlsx.new import NewWorkbook, number_or_text, rewriting_warning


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
    book = NewWorkbook()
    if own.file:
        warn(rewriting_warning(own.file))
    else:
        book.add(Worksheet("Products", [list(map(unguarded, changed_cells(*row))) for row in rows]))
    for sheet in saved.workbook:
        if sheet is own:
            values = [list(row) for row in own.rows]
            for row, (_, changes) in zip(values, rows, strict=True):
                for at, value in _values(row, changes).items():
                    row[at] = value
            sheet = sheet._replace(rows=values)
        book.add(sheet)
    yield book.close()


def _values(row: Sequence[Value], changes: Mapping[int, str]) -> dict[int, Value]:
    """A number gives way to a number, and a text to a text."""
    return {
        at: unguarded(text) if isinstance(row[at], str) else number_or_text(unguarded(text))
        for at, text in changes.items()
    }
