"""How a catalog's file was laid out. The reader notes it, so that the writer can follow it."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, time, timedelta
from typing import Literal, NamedTuple

Shape = Literal["parents", "parent names", "levels", "paths", "codes", "depths", "outline", "list"]
Value = str | float | bool | date | time | timedelta
Position = tuple[int, int]
"""The row and the column of a cell, from 0."""
Area = tuple[Position, Position]
"""A first cell and a last."""

MAPPING_HEADINGS = ("Source id", "Source category", "New id", "New category", "Change")
"""Those of the sheet that a merge adds to a workbook, which is no catalog."""

NOTHING = frozenset({"", "-", "\u2013", "\u2014", "null", "none", "n/a", "nan", "\\n"})
"""What databases and people write, in either case, for a value that is missing."""

ARROWS = (">>", "->", "=>", ">", "\u00bb", "\u203a", "\u2192")
PATH_SEPARATORS = (*ARROWS, "::", "|", "\\", "///", " / ", "/", ":")
"""Each comes before those that are part of it. All but the arrows are in names too."""
RARE_SEPARATORS = (" - ", ";", ".")
"""These count only in a column that is said to hold paths."""


def path_mark(joint: str) -> str:
    """What divides steps that are joined by this. Beside ` / `, a bare slash is part of a name."""
    return joint if joint in (" / ", " - ") else joint.strip()


def letters(at: int) -> str:
    """A column's name in a spreadsheet: A to Z, then AA."""
    return (letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


def address(row: int, column: int) -> str:
    return f"{letters(column)}{row + 1}"


_COLUMN = re.compile(r"(?<=[/#:_])column[#:]\w+$")


def column_iri(base: str, heading: str) -> str:
    """The property for a column. It ends in an XML name, as RDF/XML needs, and is no category's."""
    words = re.findall(r"(?:[a-z0-9]|(?![\0-\xbf])[^\W\d])+", heading.casefold())
    name = "_".join(words) or "".join(f"_{ord(character):x}" for character in heading)
    return f"{base}column{':' if '#' in base else '#'}{'_' * name[0].isdigit()}{name}"


def is_column(iri: str) -> bool:
    return bool(_COLUMN.search(iri))


class Worksheet(NamedTuple):
    """One sheet of a workbook, with each value in its own type."""

    name: str
    rows: Sequence[Sequence[Value]]
    merged: Sequence[Area] = ()
    is_hidden: bool = False
    file: bytes = b""
    """The workbook that it was read from, which a writer may edit."""
    uncalculated: Sequence[Position] = ()
    """The formulas whose result the file does not store."""
    strays: Sequence[Position] = ()
    """The cells far from the rest, which `rows` leaves out."""
    inserted: tuple[int, ...] = ()
    """The columns of `rows` that the file does not have."""

    def warnings(self) -> list[str]:
        more = f". The same goes for {len(self.strays) - 1} more" if self.strays[1:] else ""
        return [
            f"the cell {address(*stray)} is far from the rest of the sheet, so it is not read{more}"
            for stray in self.strays[:1]
        ]


class Saved(NamedTuple):
    """How a file was saved."""

    encoding: str = "utf-8"
    newline: str = "\n"
    workbook: Sequence[Worksheet] = ()

    def able_to_hold(self, text: str) -> "Saved":
        """If the encoding lacks a character, UTF-8 with the mark that a spreadsheet needs."""
        try:
            text.encode(self.encoding)
        except UnicodeEncodeError:
            return self._replace(encoding="utf-8-sig")
        return self


class Record(NamedTuple):
    """A row of a table."""

    line: int
    """The line on which it starts, or its number in a workbook."""
    text: str
    cells: list[str]


class Dialect(NamedTuple):
    separator: str = ""
    """Empty for plain lines, which have one cell each and no quoting."""
    skips_spaces: bool = False
    """Whether a space may stand between a separator and a quotation mark."""

    def split(self, records: Iterable[str]) -> Iterator[list[str]]:
        if not self.separator:
            return ([record] for record in records)
        return csv.reader(records, delimiter=self.separator, skipinitialspace=self.skips_spaces)

    def join(self, cells: Sequence[str]) -> str:
        separator = self.separator
        if not separator:
            return cells[0] if cells else ""
        plain = separator.join(cells)
        if plain.count(separator) < len(cells) and not _NEEDS_QUOTES.search(plain):
            return plain
        return separator.join(
            '"' + cell.replace('"', '""') + '"'
            if separator in cell or _NEEDS_QUOTES.search(cell)
            else cell
            for cell in cells
        )


_NEEDS_QUOTES = re.compile('["\n\r]')
_FORMULA = re.compile(r"'*[=+@-]")
_SIGNED_NUMBER = re.compile(r"[+-]\d+([.,]\d+)?")


def guarded(text: str) -> str:
    """A spreadsheet runs a cell that starts with = + - or @, unless an apostrophe comes first."""
    return "'" + text if text[:1] in "'=+@-" and _FORMULA.match(text) else text


def guarded_value(text: str) -> str:
    """For a column that may hold numbers, which must stay numbers."""
    return text if _SIGNED_NUMBER.fullmatch(text) else guarded(text)


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


class Columns(NamedTuple):
    """Where a row says what. A shape needs some of these, and the others repeat it."""

    id: int | None = None
    parent: int | None = None
    parent_name: int | None = None
    name: int | None = None
    path: int | None = None
    depth: int | None = None
    levels: tuple[int, ...] = ()
    level_ids: tuple[int, ...] = ()

    def used(self) -> list[int]:
        single = (self.id, self.parent, self.parent_name, self.name, self.path, self.depth)
        return [*(at for at in single if at is not None), *self.levels, *self.level_ids]


class Style(NamedTuple):
    """The habits of a file, which a new row must share."""

    no_parent: str = ""
    """What stands for the parent of a top-level category."""
    path: tuple[str, str, str] = ("", " > ", "")
    """What comes before the steps of a path, between them, and after them."""
    depth: tuple[str, int] = ("{}", 1)
    """How a depth is spelled, and that of the top level."""
    indents: tuple[str, ...] = ()
    """What comes before a name at each depth of an outline."""
    id_mark: str = ""
    """What comes between an id and a name or path that share a cell."""
    id_width: int = 0
    """What ids are padded to with spaces, where that lines up the names."""
    repeats_levels: bool = True
    """Whether a level is filled in again where the row above has it already."""
    leaves_only: bool = False


class CatalogLayout(NamedTuple):
    shape: Shape
    columns: Columns
    style: Style = Style()
    dialect: Dialect = Dialect(",")
    records: Sequence[str] = ()
    """The text of each row, titles and blank rows included. A source's is not kept."""
    header: int | None = None
    concepts: Sequence[str | None] = ()
    """The category of each record, if it has one."""
    parents: Sequence[str | None] = ()
    """The category under which each record lists its own."""
    headings: Sequence[str] = ("",)
    """One for each column, and blank where it has none."""
    extras: Mapping[int, str] = {}
    """The property of each column that says something besides the hierarchy."""
    has_ids: bool = False
    ids: Mapping[str, str] = {}
    """Each category's id as it is written. A source's are not kept."""
    is_basic: bool = False
    """Whether it is a plain path list or table of id, parent and name. Programs expect `id`,
    `parent` and `name` in a table that is made from one of those."""
    saved: Saved = Saved()
    suffix: str = ""
    sheet: str | None = None
    description: str = ""
    choice: str | None = None
    """The `columns` that it was read by, if the user gave any."""
    followed: tuple[str, ...] = ()
    """The values of `columns` and `sheet` that were for this file."""
    mismatches: tuple[tuple[str, str], ...] = ()
    """The others, each with the reason."""

    @property
    def width(self) -> int:
        return len(self.headings)


class IdRules(NamedTuple):
    """What `--mint` and `--previous` ask of the ids of a catalog's added categories."""

    start: str | None = None
    """The first id to give, or a prefix for all."""
    earlier: Mapping[str, str] = {}
    """The id that each concept had in an earlier merge."""
    used: frozenset[str] = frozenset()
    """Every id of the earlier merges. None of them may go to another category."""
