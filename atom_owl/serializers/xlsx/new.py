"""A new .xlsx workbook with the values of some sheets, through XlsxWriter."""

import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from itertools import count
from typing import Any

from atom_owl.model.catalog import Value, Worksheet
from atom_owl.model.errors import OutputError
from atom_owl.model.text import counted
from atom_owl.model.xlsx import Package

ADDED_COLOUR = "#E2F0D9"

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{0,13}[1-9])?")
_FEATURES = {
    "formula": r" table:formula=|<(?:\w+:)?f[ >]",
    "comment": r"<office:annotation[ >]|<(?:\w+:)?comment ",
    "hidden column": r'-column [^>]*visibility="collapse"|[<:]col [^>]*hidden="[1t]',
}
"""As OpenDocument and Office Open XML spell them."""
_NUMBER_FORMATS = {
    datetime: "yyyy-mm-dd hh:mm:ss",
    date: "yyyy-mm-dd",
    time: "hh:mm:ss",
    timedelta: "[h]:mm:ss",
}


def number_or_text(text: str) -> Value:
    """A number, if a spreadsheet would show it as this text. `007` and `1.10` stay text."""
    return float(text) if _NUMBER.fullmatch(text) else text


def free_name(wanted: str, names: Iterable[str]) -> str:
    """For a sheet. Excel allows fewer names than other programs do."""
    stem = re.sub(r"[\[\]:*?/\\]", "_", wanted)[:31].strip("'") or "Sheet"
    taken = set(map(str.lower, names))
    numbered = (f"{stem[:27]} {number}" if number > 1 else stem for number in count(1))
    return next(name for name in numbered if name.lower() not in taken)


def column_widths(rows: Sequence[Sequence[Value]]) -> list[int]:
    columns = zip(*(row for row in rows[:500] if len(row) > 1), strict=False)
    return [min(max(len(str(value)) for value in column) + 2, 60) for column in columns]


def rewriting_warning(file: bytes) -> str:
    """What a workbook loses that is written anew, since it cannot be edited."""
    lost = "its formulas, formats and comments"
    if file.startswith(b"PK"):
        package = Package(file)
        xml = "".join(package.read(part) for part in package.names if part.endswith(".xml"))
        counts = ((len(re.findall(pattern, xml)), noun) for noun, pattern in _FEATURES.items())
        lost = ", ".join(["its formats", *(counted(*found) for found in counts if found[0])])
    return (
        f"only an .xlsx workbook can be edited, so this one keeps its values and loses {lost}. "
        "To keep them, save it as .xlsx first"
    )


class NewWorkbook:
    """Text is always written as text, so that nothing becomes a formula, a number or a link."""

    def __init__(self) -> None:
        import xlsxwriter

        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True, "nan_inf_to_errors": True})
        self._book.set_properties({"created": datetime(2000, 1, 1)})  # Same inputs, same bytes.
        self._formats: dict[tuple[type | None, bool, bool], Any] = {}
        self._has_visible = False

    def add(self, sheet: Worksheet, header: int | None = None, added: Iterable[int] = ()) -> None:
        name = free_name(sheet.name, (page.name for page in self._book.worksheets()))
        page, marked = self._book.add_worksheet(name), set(added)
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
        for at, width in enumerate(column_widths(sheet.rows[header or 0 :])):
            page.set_column(at, at, width)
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
