"""A result as an .xlsx workbook: the target's sheets, and one that maps the source's categories."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from itertools import count
from typing import Any

from atom_owl.model.catalog import MAPPING_HEADINGS, Area, Value, Worksheet, unguarded
from atom_owl.model.correspondence import EQUIVALENT, IS_A, Correspondence
from atom_owl.model.errors import OutputError
from atom_owl.model.filter import describe
from atom_owl.rdf.terms import local_name
from atom_owl.serializers.catalogs.hierarchy import notation, path_of
from atom_owl.serializers.catalogs.layouts import layout_of, padded
from atom_owl.serializers.catalogs.table import Row, Table

ADDED_COLOUR = "#E2F0D9"

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{0,13}[1-9])?")
_NUMBER_FORMATS = {
    datetime: "yyyy-mm-dd hh:mm:ss",
    date: "yyyy-mm-dd",
    time: "hh:mm:ss",
    timedelta: "[h]:mm:ss",
}


def write_workbook(table: Table, mapping: Sequence[Correspondence]) -> bytes:
    layout, rows = table.layout, list(table.rows)
    sheets = [s for s in layout.saved.workbook if MAPPING_HEADINGS not in [*map(tuple, s.rows[:1])]]
    own = next((s for s in sheets if s.name == layout.sheet), None)
    catalog = _catalog_sheet(table, rows, own)
    header = next((at for at, row in enumerate(rows) if row.record == layout.header), None)
    book = _Book()
    for sheet in sheets if own else [catalog]:
        if sheet is own or sheet is catalog:
            added = {at for at, row in enumerate(rows) if row.is_added}
            book.add(catalog, None if layout.header is None else header, added)
        else:
            book.add(sheet)
    book.add(Worksheet("Mapping", [MAPPING_HEADINGS, *_mapping_rows(table, mapping)]), header=0)
    return book.close()


def _catalog_sheet(table: Table, rows: Sequence[Row], own: Worksheet | None) -> Worksheet:
    """A value that the target had keeps its type. A new one is a number only among numbers."""
    layout = table.layout
    texts = list(layout.dialect.split(layout.records))
    had = own.rows if own else [list(map(unguarded, row)) for row in texts]
    listed = [row for row, concept in zip(had, layout.concepts, strict=False) if concept]
    kinds = [{type(v) for v in column if v != ""} for column in zip(*listed, strict=False)]
    numeric = {at for at, types in enumerate(kinds) if types and types <= {int, float}}
    numeric -= {layout.columns.id} if layout.shape == "codes" else set()  # 1.10 is not 1.1.

    def values(row: Row) -> list[Value]:
        old = [] if row.record is None else had[row.record]
        if row.cells is None:
            return list(old)
        before = padded([] if row.record is None else texts[row.record], len(row.cells), "")
        return [
            old[at] if text == before[at] and at < len(old) else new(at, unguarded(text))
            for at, text in enumerate(row.cells)
        ]

    def new(at: int, text: str) -> Value:
        return float(text) if at in numeric and _NUMBER.fullmatch(text) else text

    sheet = [values(row) for row in rows]
    merged = list(_merged_again(own, rows, sheet, texts)) if own else []
    return Worksheet(own.name if own else "Catalog", sheet, merged)


def _merged_again(
    own: Worksheet, rows: Sequence[Row], sheet: list[list[Value]], texts: list[list[str]]
) -> Iterator[Area]:
    """Cells stay merged while their rows stay together and alike. Else each gets the value."""
    now = {row.record: at for at, row in enumerate(rows)}
    for (top, left), (bottom, right) in own.merged:
        if left >= len(own.rows[0]) or top not in now:
            continue
        places = [now[record] for record in range(top, bottom + 1) if record in now]
        alike = [at for at in places if (rows[at].cells or texts[top])[left] == texts[top][left]]
        if alike == list(range(places[0], places[0] + bottom - top + 1)):
            yield (places[0], left), (places[-1], right)
        else:
            for at in alike:
                sheet[at][left] = own.rows[top][left]


def _mapping_rows(table: Table, mapping: Sequence[Correspondence]) -> Iterator[list[str]]:
    merged, before = table.hierarchy.merged, table.hierarchy.before
    cells: dict[str, list[Correspondence]] = {}
    for cell in mapping:
        cells.setdefault(cell.source, []).append(cell)
    for source in table.hierarchy.sources:
        layout = layout_of(source)
        listed = filter(None, layout.concepts if layout else ())
        for concept in dict.fromkeys([*listed, *source.parents]):
            for cell in cells.get(concept, ()):
                path = path_of(merged, cell.target) if cell.target in merged.parents else ""
                old = [notation(source, concept), path_of(source, concept)]
                yield [
                    *old,
                    table.ids.get(cell.target, ""),
                    path,
                    _change(cell, cell.target in before),
                ]


def _change(cell: Correspondence, is_in_target: bool) -> str:
    if cell.filter:
        condition = (
            cell.filter if isinstance(cell.filter, str) else describe(cell.filter, local_name)
        )
        return f"split, where {condition}"
    if cell.relation == EQUIVALENT:
        return "fused" if is_in_target else "added"
    return "dropped, for a broader category" if cell.relation == IS_A else "split"


class _Book:
    """Text is always written as text, so that nothing becomes a formula, a number or a link."""

    def __init__(self) -> None:
        import xlsxwriter

        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True, "nan_inf_to_errors": True})
        self._book.set_properties({"created": datetime(2000, 1, 1)})  # Same inputs, same bytes.
        self._formats: dict[tuple[type | None, bool, bool], Any] = {}
        self._has_visible = False

    def add(self, sheet: Worksheet, header: int | None = None, added: Iterable[int] = ()) -> None:
        page, marked = self._book.add_worksheet(self._free_name(sheet.name)), set(added)
        for (top, left), (bottom, right) in sheet.merged:
            if (top, left) != (bottom, right):
                page.merge_range(top, left, bottom, right, "", self._format(None, False, False))
        for number, row in enumerate(sheet.rows):
            for at, value in enumerate(row):
                if value != "" or number in marked:
                    format_ = self._format(type(value), number == header, number in marked)
                    if _write(page, number, at, value, format_):
                        raise OutputError(
                            f"a workbook cannot hold row {number + 1:,}: it has at most 1,048,576 "
                            "rows, and 32,767 characters in a cell. Write to .csv"
                        )
        columns = zip(
            *(row for row in sheet.rows[header or 0 :][:500] if len(row) > 1), strict=False
        )
        for at, column in enumerate(columns):
            page.set_column(at, at, min(max(len(str(value)) for value in column) + 2, 60))
        if header is not None:
            page.freeze_panes(header + 1, 0)
        if sheet.is_hidden:
            page.hide()
        elif not self._has_visible:
            page.activate()
            self._has_visible = True

    def close(self) -> bytes:
        self._book.close()
        return self._file.getvalue()

    def _free_name(self, wanted: str) -> str:
        """Excel allows fewer names than other programs do."""
        stem = re.sub(r"[\[\]:*?/\\]", "_", wanted)[:31].strip("'") or "Sheet"
        taken = {page.name.lower() for page in self._book.worksheets()}
        names = (f"{stem[:27]} {number}" if number > 1 else stem for number in count(1))
        return next(name for name in names if name.lower() not in taken)

    def _format(self, kind: type | None, is_header: bool, is_added: bool) -> Any:
        if (key := (kind, is_header, is_added)) not in self._formats:
            properties: dict[str, object] = {"bold": is_header}
            if kind in _NUMBER_FORMATS:
                properties["num_format"] = _NUMBER_FORMATS[kind]
            if is_added:
                properties["bg_color"] = ADDED_COLOUR
            self._formats[key] = self._book.add_format(properties)
        return self._formats[key]


def _write(page: Any, row: int, column: int, value: Value, format_: Any) -> int:
    """Zero if the cell fits."""
    if isinstance(value, str):
        write = page.write_string if value else page.write_blank
    elif isinstance(value, bool):
        write = page.write_boolean
    else:
        write = page.write_number if isinstance(value, int | float) else page.write_datetime
    failure: int = write(row, column, value, format_)
    return failure
