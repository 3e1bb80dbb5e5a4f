"""Workbooks (.xlsx, .xls and .ods), through calamine."""

import io
import zipfile
import zlib
from collections.abc import Collection, Mapping
from datetime import date, datetime, time
from typing import Any

from atom_owl.loaders.workbook_survey import Survey, survey_ods, survey_xls, survey_xlsx
from atom_owl.model.catalog import Dialect, Value, Worksheet, address, guarded, letters
from atom_owl.model.xlsx import Package

MAX_EXPANSION = 200
MAX_UNPACKED = 1 << 30
MAX_CELLS = 30_000_000
"""In all sheets, each from A1 to its last value: the reader keeps the empty cells too."""
_ALWAYS_UNPACKED = 64 << 20
_SPARSE_COST, _SPARSE_SHARE = 2_000_000, 100
"""A sheet is refused if it costs more than this, and only one cell in so many is filled."""

_SAVE = "Save the sheet as CSV"


def read_workbook(data: bytes) -> list[Worksheet]:
    """Raises ValueError with the cause if it is no workbook, or one that is beyond the limits."""
    import python_calamine as calamine

    try:
        surveys, readable = _survey(data)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
        cause = f"this is a workbook or zip archive that is damaged or cut off ({error})"
        raise ValueError(cause) from None
    try:
        book = calamine.load_workbook(io.BytesIO(readable))
        sheets: list[Worksheet] = []
        for about in book.sheets_metadata:
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                survey = surveys.get(about.name) or surveys.get(len(sheets), Survey())
                rows = _with_errors(sheet.to_python(skip_empty_area=False), survey)
                is_hidden = about.visible != calamine.SheetVisibleEnum.Visible
                merged, unread = (
                    sheet.merged_cell_ranges or (),
                    (survey.uncalculated, survey.strays),
                )
                sheets.append(Worksheet(about.name, rows, merged, is_hidden, data, *unread))
    except calamine.PasswordError:
        raise ValueError("the workbook has a password. Save it without one") from None
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in the library is no `Exception`.
        raise ValueError(f"this is a damaged workbook, or none ({error}). {_SAVE}") from None
    return sheets


def _with_errors(rows: list[list[Any]], survey: Survey) -> list[list[Value]]:
    """An error is its text, as it is in a sheet that was saved as CSV."""
    for (row, column), text in survey.errors.items():
        if row < len(rows) and rows[row][column : column + 1] == [""]:
            rows[row][column] = text
    return rows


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


def _survey(data: bytes) -> tuple[Mapping[str | int, Survey], bytes]:
    """Each sheet's survey by its name or its number, and the file without its stray cells."""
    package = _unpacked(data) if data.startswith(b"PK") else None
    if package is None or "content.xml" in package.names:
        found = list(survey_ods(package.read("content.xml")) if package else survey_xls(data))
        _require_limits(found)
        return dict(enumerate(found)), data
    by_part = survey_xlsx(package)
    _require_limits(by_part.values())
    is_changed = any(s.full_size > s.height * s.width for s in by_part.values())
    return (
        {name: by_part[part] for name, part in package.sheets().items() if part in by_part},
        package.zipped(zipfile.ZIP_STORED) if is_changed else data,
    )


def _unpacked(data: bytes) -> Package:
    package = Package(data)
    if not any(n == "content.xml" or n.lower().endswith("workbook.xml") for n in package.names):
        raise ValueError("this is a zip archive, and no .xlsx or .ods workbook. Unpack it")
    limit = min(MAX_UNPACKED, max(_ALWAYS_UNPACKED, MAX_EXPANSION * len(data)))
    if sum(member.file_size for member in package.names.values()) > limit:
        raise ValueError(
            f"it unpacks to over {MAX_EXPANSION} times its size or {MAX_UNPACKED >> 30} GiB, "
            f"which is the limit. {_SAVE}"
        )
    return package


def _require_limits(sheets: Collection[Survey]) -> None:
    cells, characters = sum(s.full_size for s in sheets), sum(s.characters for s in sheets)
    if cells > MAX_CELLS or characters > MAX_UNPACKED:
        strays = [address(*stray) for sheet in sheets for stray in sheet.strays]
        raise ValueError(
            f"its sheets span more than {MAX_CELLS:,} cells or {MAX_UNPACKED >> 30} GiB of text, "
            "which is the limit. Clear the cells that are far from the rest"
            + (f", such as {strays[0]}" if strays else ", or save the sheet as CSV")
        )
    for sheet in sheets:
        if sheet.cost > max(_SPARSE_COST, _SPARSE_SHARE * sheet.filled):
            raise ValueError(
                f"a sheet has only {sheet.filled:,} filled cells, but they reach to row "
                f"{sheet.height:,} and column {letters(sheet.width - 1)}. Clear the cells that "
                "are far from the rest"
            )
