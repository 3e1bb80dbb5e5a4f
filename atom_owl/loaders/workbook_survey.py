"""What must be known of a workbook's sheets before calamine reads them, or that it does not tell.

It holds every cell up to the last one in memory, the empty ones too, and it gives an error such as
`#REF!`, and a formula with no stored result, as an empty cell.
"""

import re
import struct
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from html import unescape
from itertools import chain, pairwise
from typing import NamedTuple

from atom_owl.model.catalog import Position
from atom_owl.model.xlsx import Package, attribute, column_number, element, position

_FAR_ROWS, _FAR_COLUMNS = 1000, 20
_MOST_STRAYS = 100
_CHEAP = 500_000
"""The `cost` up to which a sheet is read with all its cells, however far apart."""
_SHORT_TEXT = 64 << 20

_XLS_SHEET = b"\x09\x08\x10\x00\x00\x06\x10\x00"
_XLS_VALUE = re.compile(rb"(?s)(?:\xfd\x00\x0a|\x7e\x02\x0a|\x03\x02\x0e)\x00(..)(.)\x00")
_XLS_ERROR = re.compile(
    rb"(?s)\x05\x02\x08\x00(..)(.)\x00..(.)\x01|\x06\x00.\x00(..)(.)\x00..\x02.(.)...\xff\xff"
)
_XLS_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


class Survey(NamedTuple):
    height: int = 0
    width: int = 0
    filled: int = 0
    characters: int = 0
    """In all cells, where some are repeated often enough for that to matter."""
    errors: Mapping[Position, str] = {}
    uncalculated: Sequence[Position] = ()
    strays: Sequence[Position] = ()
    """Cells far from the rest, which are taken out of what calamine gets."""
    full_size: int = 0
    """The cells from A1 to the last one, with the strays."""

    @property
    def cost(self) -> int:
        return _cost(self.height, self.width)


def _cost(height: int, width: int) -> int:
    """In cells. A row or a column takes time and memory even if it is empty."""
    return (height + 30) * (width + 10)


def survey_xlsx(package: Package) -> dict[str, Survey]:
    """By part. The strays are taken out of the package."""
    strings = "".join(package.read(n) for n in package.names if "sharedstrings" in n.lower())
    lengths = list(map(len, re.split(r"<(?:\w+:)?si[ />]", strings)[1:]))
    return {
        part: _survey_part(package, part, xml, lengths)
        for part in package.names
        if part.endswith(".xml") and "sheetData" in (xml := package.read(part))
    }


def _survey_part(package: Package, part: str, xml: str, string_lengths: Sequence[int]) -> Survey:
    addresses = re.findall(r"""\sr=["']([A-Z]{1,9})(\d{1,9})["'][^>]*(?<!/)>""", xml)
    rows = {int(row): n for row, n in Counter(row for _, row in addresses).items()}
    columns = {column_number(c) + 1: n for c, n in Counter(c for c, _ in addresses).items()}
    full = max(rows, default=0), max(columns, default=0)
    height, width = _near_end(rows, _FAR_ROWS), _near_end(columns, _FAR_COLUMNS)
    strays: list[Position] = []

    def without_stray(cell: re.Match[str]) -> str:
        row, column = position(attribute(cell["attributes"], "r") or "A1")
        if row < height and column < width:
            return cell[0]
        strays.extend([(row, column)] if cell["content"] else [])
        return ""

    if _cost(*full) > max(_CHEAP, 2 * _cost(height, width)):
        package.write(part, xml := element("c").sub(without_stray, xml))
    else:
        height, width = full
    characters = 0
    if xml.count("v>") * max(string_lengths, default=0) >= _SHORT_TEXT:
        used = map(int, re.findall(r"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d{1,9})""", xml))
        characters = sum(string_lengths[at] for at in used if at < len(string_lengths))
    errors, uncalculated = _without_values(xml)
    size = full[0] * full[1]
    return Survey(height, width, len(addresses), characters, errors, uncalculated, strays, size)


def _near_end(cells: Mapping[int, int], gap: int) -> int:
    """The last row, or column, before a gap that only a few cells are beyond."""
    end, beyond, total = max(cells, default=0), 0, sum(cells.values())
    for far, near in pairwise(sorted(cells, reverse=True)):
        if (beyond := beyond + cells[far]) > min(_MOST_STRAYS, total // 2):
            break
        end = near if far - near > gap else end
    return end


def _without_values(xml: str) -> tuple[dict[Position, str], list[Position]]:
    """The errors, and the formulas with no stored result."""
    p = "".join(re.findall(r"<(\w+:)?sheetData", xml)[:1])
    cell, value, errors, uncalculated = element("c"), element("v"), {}, []
    no_result = rf"(?:f>|f [^<>]*/>)\s*(?:<{p}v\s*/>|<{p}v></{p}v>)?\s*</{p}c>"
    for sign in chain(re.finditer(r""" t=["']e["']""", xml), re.finditer(no_result, xml)):
        found = cell.match(xml, max(xml.rfind(f"<{p}c ", 0, sign.start() + 1), 0))
        if found and re.fullmatch(r"[A-Z]+\d+", name := attribute(found["attributes"], "r")):
            kind, stored = attribute(found["attributes"], "t"), value.search(found[0])
            if kind == "e" and stored and stored["content"]:
                errors[position(name)] = unescape(stored["content"])
            elif kind != "str" or not stored:  # Else the result is the empty text.
                uncalculated.append(position(name))
    return errors, uncalculated


def survey_ods(xml: str) -> Iterator[Survey]:
    """A row or a cell may say that it is repeated, and the empty ones at the end always do."""

    def times(text: str, what: str) -> int:
        found = re.match(rf"""[^>]*number-{what}-repeated=["'](\d{{1,18}})""", text)
        return int(found[1]) if found else 1

    for table in re.split(r"<table:table[ >]", xml)[1:]:
        row_number = height = width = filled = characters = 0
        errors = {}
        for row in re.split(r"<table:table-row(?=[ />])", table)[1:]:
            copies, column = times(row, "rows"), 0
            for cell in re.split(r"<table:(?:covered-)?table-cell", row)[1:]:
                repeats = times(cell, "columns")
                if 'value-type="error"' in cell:
                    errors[row_number, column] = re.sub(r"^[^>]*>|<[^>]*>", "", cell).strip()
                column += repeats
                if "office:value" in cell:
                    height, width = row_number + copies, max(width, column)
                    filled += copies * repeats
                    characters += len(cell) * copies * repeats
            row_number += copies
        yield Survey(height, width, filled, characters, errors, full_size=height * width)


def survey_xls(data: bytes) -> Iterator[Survey]:
    """By the records of BIFF8 that hold a text, a number or an error, each with its place."""
    for sheet in data.split(_XLS_SHEET)[1:]:
        places = _XLS_VALUE.findall(sheet)
        height = max((int.from_bytes(row, "little") for row in {r for r, _ in places}), default=0)
        width = max((column for _, column in places), default=b"\0")[0]
        found = (struct.unpack("<HBB", b"".join(groups)) for groups in _XLS_ERROR.findall(sheet))
        errors = {(row, column): _XLS_ERRORS.get(code, "#N/A") for row, column, code in found}
        yield Survey(height + 1, width + 1, len(places), errors=errors)
