"""Sheets as an .xlsx workbook, through XlsxWriter."""

import io
import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from itertools import count
from typing import Any

from atom_owl.model.catalog import Value, Worksheet
from atom_owl.model.errors import OutputError

ADDED_COLOUR = "#E2F0D9"

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{0,13}[1-9])?")
_NUMBER_FORMATS = {
    datetime: "yyyy-mm-dd hh:mm:ss",
    date: "yyyy-mm-dd",
    time: "hh:mm:ss",
    timedelta: "[h]:mm:ss",
}


def number_or_text(text: str) -> Value:
    """A number, if a spreadsheet would show it as this text. `007` and `1.10` stay text."""
    return float(text) if _NUMBER.fullmatch(text) else text


class Book:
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
