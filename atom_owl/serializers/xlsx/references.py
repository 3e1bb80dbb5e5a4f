"""References to cells, in formulas and ranges, when rows and columns move."""

import re
from collections.abc import Callable, Mapping, Sequence

from atom_owl.model.catalog import letters
from atom_owl.model.xlsx import column_number

LAST_ROW = 1_048_575

_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?[1-9]\d{0,6}"
_TOKEN = re.compile(
    rf"""
    "(?:[^"]|"")*"                                      # A text.
    | (?<![\w.$])
      (?: (?P<sheet> '(?:[^']|'')+' | (?:\[\d+\])?[\w.]+ ) ! )?
      (?P<area> {_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})? | {_COLUMN}:{_COLUMN} | {_ROW}:{_ROW} )
      (?![\w.(!\[])
    | '(?:[^']|'')*' | \[[^\[\]]*\]                     # A name, and a column of a table.
    """,
    re.VERBOSE,
)
_PART = re.compile(r"(\$?)(?:([A-Z]+)|(\d+))")


class Shift:
    """Where the rows and columns of one sheet go."""

    def __init__(
        self, sheet: str, origins: Sequence[int | None], inserted: Mapping[int, str], body: range
    ) -> None:
        """`origins` has the old number of each new row, and `inserted` the heading of each new
        column. A range over all the rows of `body` grows to take in those added at its ends."""
        self.sheet, self.inserted, self._body = sheet, dict(sorted(inserted.items())), body
        self._rows = {old: new for new, old in enumerate(origins) if old is not None}
        self._added = {new for new, old in enumerate(origins) if old is None}
        self._is_in_order = list(self._rows) == sorted(self._rows)
        self.is_idle = self._is_in_order and not self._added and not inserted
        self.torn: set[str] = set()
        """The ranges whose rows are no longer together."""

    def row(self, old: int) -> int:
        return self._rows.get(old, min(old + len(self._added), LAST_ROW))

    def column(self, old: int) -> int:
        for new in self.inserted:
            old += new <= old
        return old

    def formula(self, text: str, is_on_sheet: bool = True) -> str:
        """Also for a list of ranges. A reference that names no sheet is to the formula's own."""

        def moved(sheet: str | None, area: str) -> str:
            is_ours = is_on_sheet if sheet is None else sheet.casefold() == self.sheet.casefold()
            return self._area(area) if is_ours else area

        return _rewritten(text, moved)

    def _area(self, area: str) -> str:
        old = [int(number) - 1 for number in re.findall(r"\d+", area)]
        rows = iter(self._span(area, *sorted(old)) if len(old) == 2 else map(self.row, old))
        return _PART.sub(
            lambda part: (
                part[1]
                + (letters(self.column(column_number(part[2]))) if part[2] else str(next(rows) + 1))
            ),
            area,
        )

    def _span(self, area: str, top: int, bottom: int) -> tuple[int, int]:
        first, last = self.row(top), self.row(bottom)
        if not self._is_in_order:
            now = [first, last, *map(self.row, range(top, min(bottom, len(self._rows))))]
            first, last = min(now), max(now)
            if last - first - sum(first < new < last for new in self._added) > bottom - top:
                self.torn.add(area)
        is_running = len(re.findall(r"\$\d", area)) == 1  # As the sum D$2:D9 in row 9.
        if top <= self._body.start and self._body.stop <= bottom + 1 and not is_running:
            while top == self._body.start and first - 1 in self._added:
                first -= 1
            while last + 1 in self._added:
                last += 1
        return first, last


def copied(formula: str, rows: int, columns: int = 0) -> str:
    """The formula as it is when copied so many cells down and to the right."""

    def moved(part: re.Match[str]) -> str:
        if part[1]:
            return part[0]
        if part[2]:
            return letters(max(column_number(part[2]) + columns, 0))
        return str(min(max(int(part[3]) + rows, 1), LAST_ROW + 1))

    return _rewritten(formula, lambda _, area: _PART.sub(moved, area))


def _rewritten(formula: str, rewrite: Callable[[str | None, str], str]) -> str:
    def replace(token: re.Match[str]) -> str:
        if not (area := token["area"]):
            return token[0]
        sheet = token["sheet"] and re.sub(r"^'|'$|'(')", r"\1", token["sheet"])
        return token[0].removesuffix(area) + rewrite(sheet, area)

    return _TOKEN.sub(replace, formula)
