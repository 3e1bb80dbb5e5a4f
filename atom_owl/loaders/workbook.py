"""Workbooks (.xlsx, .xls and .ods), through calamine."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time

from atom_owl.model.catalog import Dialect, Value, Worksheet, guarded

MAX_EXPANSION = 200
MAX_UNPACKED = 1 << 30
MAX_CELLS = 30_000_000
"""In all sheets, each from A1 to its last value: the reader keeps the empty cells too."""
_ALWAYS_UNPACKED = 64 << 20

_SAVE = "Save the sheet as CSV"

_Extent = tuple[int, int]
"""A number of cells, and of the characters in them."""


def read_workbook(data: bytes) -> list[Worksheet]:
    """Raises ValueError with the cause if it is no workbook, or one that is beyond the limits."""
    import python_calamine as calamine

    if data.startswith(b"PK"):
        _require_limits(data)
    try:
        book = calamine.load_workbook(io.BytesIO(data))
        sheets = []
        for about in book.sheets_metadata:
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                rows = sheet.to_python(skip_empty_area=False)
                is_hidden = about.visible != calamine.SheetVisibleEnum.Visible
                sheets.append(
                    Worksheet(about.name, rows, sheet.merged_cell_ranges or (), is_hidden)
                )
    except calamine.PasswordError:
        raise ValueError("the workbook has a password. Save it without one") from None
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in the library is no `Exception`.
        raise ValueError(f"this is a damaged workbook, or none ({error}). {_SAVE}") from None
    return sheets


def as_text(sheet: Worksheet) -> str:
    """The sheet with tabs between its cells. Cells merged down a column all have the value."""
    rows = [list(map(_text, row)) for row in sheet.rows]
    for (top, left), (bottom, _) in sheet.merged:
        if top < len(rows) and left < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return "\n".join(map(Dialect("\t").join, rows)) + "\n"


def _text(value: Value) -> str:
    if isinstance(value, str):
        return guarded(value.replace("\r\n", "\n").replace("\r", "\n"))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):  # A spreadsheet shows fifteen digits.
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    return value.isoformat() if isinstance(value, datetime | date | time) else str(value)


def _require_limits(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            cells, characters = _measure(archive, len(data))
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
        cause = f"this is a workbook or zip archive that is damaged or cut off ({error})"
        raise ValueError(cause) from None
    if cells > MAX_CELLS or characters > MAX_UNPACKED:
        raise ValueError(
            f"its sheets span more than {MAX_CELLS:,} cells or {MAX_UNPACKED >> 30} GiB of text, "
            f"which is the limit. {_SAVE}, or clear the cells that are far from the rest"
        )


def _measure(archive: zipfile.ZipFile, size: int) -> _Extent:
    names = archive.namelist()
    if "content.xml" not in names and not any(n.lower().endswith("workbook.xml") for n in names):
        raise ValueError("this is a zip archive, and no .xlsx or .ods workbook. Unpack it")
    limit = min(MAX_UNPACKED, max(_ALWAYS_UNPACKED, MAX_EXPANSION * size))
    if sum(member.file_size for member in archive.infolist()) > limit:
        raise ValueError(
            f"it unpacks to over {MAX_EXPANSION} times its size or {MAX_UNPACKED >> 30} GiB, "
            f"which is the limit. {_SAVE}"
        )

    def read(name: str) -> bytes:
        with archive.open(name) as member:  # A member that is longer than it says fails its check.
            return member.read(limit)

    if "content.xml" in names:
        extents = list(_open_document_extents(read("content.xml")))
    else:
        strings = b"".join(read(name) for name in names if "sharedstrings" in name.lower())
        lengths = list(map(len, re.split(rb"<(?:\w+:)?si[ />]", strings)[1:]))
        extents = [_excel_extent(read(name), lengths) for name in names if name.endswith(".xml")]
    return sum(cells for cells, _ in extents), sum(characters for _, characters in extents)


def _excel_extent(xml: bytes, string_lengths: Sequence[int]) -> _Extent:
    if b"sheetData" not in xml:
        return 0, 0
    places = re.findall(rb"""\sr=["']([A-Z]+)(\d{1,9})["'][^>]*(?<!/)>""", xml)
    letters = max({column for column, _ in places}, key=lambda c: (len(c), c), default=b"")
    width = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:9])))
    cells = width * max((int(row) for _, row in places), default=0)
    if xml.count(b"v>") * max(string_lengths, default=0) < _ALWAYS_UNPACKED:
        return cells, 0
    used = map(int, re.findall(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d{1,9})""", xml))
    return cells, sum(string_lengths[at] for at in used if at < len(string_lengths))


def _open_document_extents(xml: bytes) -> Iterator[_Extent]:
    """A row or a cell may say that it is repeated, and the empty ones at the end always do."""

    def times(element: bytes, what: bytes) -> int:
        found = re.match(rb"""[^>]*number-%b-repeated=["'](\d{1,18})""" % what, element)
        return int(found[1]) if found else 1

    for table in re.split(rb"<table:table[ >]", xml)[1:]:
        row_number = height = width = characters = 0
        for row in re.split(rb"<table:table-row(?=[ />])", table)[1:]:
            copies, column_number = times(row, b"rows"), 0
            row_number += copies
            for cell in re.split(rb"<table:(?:covered-)?table-cell", row)[1:]:
                column_number += times(cell, b"columns")
                if b"office:value" in cell:
                    height, width = row_number, max(width, column_number)
                    characters += len(cell) * copies * times(cell, b"columns")
        yield height * width, characters
