"""A table with its header found, and its titles, notes and blank rows set aside."""

import re
from collections.abc import Collection, Sequence
from itertools import islice

from atom_owl.loaders.catalogs import cells
from atom_owl.loaders.catalogs.headings import Kind, is_only_a_heading, kind_of
from atom_owl.loaders.catalogs.totals import total_rows
from atom_owl.loaders.document import Document
from atom_owl.loaders.table import cell_text, records, too_wide, worksheet_of
from atom_owl.model.catalog import Dialect, Position, address, letters, unguarded
from atom_owl.model.errors import InputError
from atom_owl.model.text import counted

_TITLE_ROWS = 30
_COMMENT = re.compile(r"\s*(#(?!\d)|```)")
_ERROR = re.compile(r"#(N/A|N/[BD]|NV|[\u00a1\u00bf]?[A-Z\u00c0-\u00dd_/0]{3,12}[!?])|Err:5\d\d")
"""What a spreadsheet shows for a formula that failed, in any of its languages."""
_NOTE = re.compile(r"(?s)[*\u00a9(].*|.*(: |\.$|\d{4}).*|(\S+\s+){4}.+")


class Grid:
    """The rows that hold categories, by column. A `row` is a position among those rows."""

    def __init__(self, document: Document, dialect: Dialect, header_line: int | None = None):
        """`header_line` is 0 if there is no header, and None if it is to be found."""
        self.document, self.dialect = document, dialect
        sheet = worksheet_of(document)
        self.warnings = [f"{document.place()}: {warning}" for warning in sheet.warnings()]
        self._lines: Sequence[int]
        if dialect.separator:
            found = list(records([document], dialect))
            self._lines, self.records = [r.line for r in found], [r.text for r in found]
            self._cells = [record.cells for record in found]
        else:
            self.records = document.data.decode().removesuffix("\n").split("\n")
            self._lines, self._cells = range(1, len(self.records) + 1), [[r] for r in self.records]
        self._unknown = dict.fromkeys(sheet.uncalculated, "") | self._take_errors()
        """The cells without a value, which count as empty: each error, or "" for a formula."""
        filled = [at for at, row in enumerate(self._cells) if "".join(row).strip()]
        if header_line is None:
            self.header = self._find_header(filled)
        else:
            self.header = next((at for at in filled if self._lines[at] == header_line), None)
        self.width = max((len(self._cells[at]) for at in filled), default=1)
        self.headings = self._headings()
        self.kinds: list[Kind | None] = list(map(kind_of, self.headings))
        self.body = self._find_body(filled)
        """The record of each row."""
        self._columns: dict[int, list[str]] = {}
        self._skip_totals()

    def column(self, at: int | None) -> list[str]:
        """The text in each row. A column that there is not is blank."""
        if at is None:
            return [""] * len(self.body)
        if at not in self._columns:
            self._columns[at] = [cell.strip() for cell in self.untrimmed(at)]
        return self._columns[at]

    def untrimmed(self, at: int) -> list[str]:
        rows = map(self._cells.__getitem__, self.body)
        found = [row[at] if at < len(row) else "" for row in rows]
        if not self.dialect.separator:
            return found
        return [unguarded(cell.lstrip()) if "'" in cell[:2] else cell for cell in found]

    def filled_columns(self) -> list[int]:
        return [at for at in range(self.width) if any(self.column(at))]

    def headed(self, *kinds: Kind | None) -> list[int]:
        return [at for kind in kinds for at in range(self.width) if self.kinds[at] == kind]

    def keep_rows(self, kept: Sequence[bool]) -> None:
        if not all(kept):
            self.body = [at for at, is_kept in zip(self.body, kept, strict=True) if is_kept]
            self._columns.clear()

    def title(self, at: int) -> str:
        """What to call a column, in a message and in `--columns`."""
        heading = self.headings[at]
        is_usable = self.headings.count(heading) == 1 and re.fullmatch(r"[^,=:+\n]+", heading)
        return heading if is_usable else letters(at)

    def place(self, row: int) -> str:
        return self.document.place(self._lines[self.body[row]])

    def error(self, cause: str, row: int) -> InputError:
        return InputError(f"{self.place(row)}: {cause}")

    def require_values(self, columns: Collection[int]) -> None:
        """Refuse an error in the columns that say what a category is and where."""
        start = -1 if self.header is None else self.header
        found = sorted(
            (record, at)
            for record, at in self._unknown
            if at in columns and start < record < len(self.records) and record not in self._totals
        )
        for record, at in found[:1]:
            line, error = self._lines[record], self._unknown[record, at]
            cause = f"holds the error {error}. Correct it"
            if not error:
                cause = "is a formula with no stored result. Save the file in a spreadsheet program"
            more = f". The same goes for {counted(len(found) - 1, 'more cell')}" * bool(found[1:])
            raise self.document.error(f"the cell {address(line - 1, at)} {cause}{more}", line)

    def _take_errors(self) -> dict[Position, str]:
        errors = {}
        for record, text in enumerate(self.records):
            for at, cell in enumerate(self._cells[record]) if "#" in text or "Err:" in text else ():
                if _ERROR.fullmatch(cell.strip()):
                    errors[record, at], self._cells[record][at] = cell.strip(), ""
        return errors

    def _skip_totals(self) -> None:
        rows = [self._cells[record] for record in self.body]
        found = total_rows(rows, self.headed("id", "parent", "depth")) if self.width > 1 else []
        self._totals = {self.body[row] for row in found}
        if found:
            name = " ".join(filter(None, self._texts(self.body[found[0]])))
            more = f". The same goes for {counted(len(found) - 1, 'more row')}" if found[1:] else ""
            self.warnings.append(
                f"{self.place(found[0])}: {name!r} is read as a total, not as a category{more}"
            )
            self.keep_rows([record not in self._totals for record in self.body])

    def _texts(self, record: int) -> list[str]:
        return list(map(cell_text, self._cells[record]))

    def _find_header(self, filled: list[int]) -> int | None:
        rows = {at: self._texts(at) for at in filled[:1000] if not self._is_comment(at)}
        sizes = {at: sum(map(bool, row)) for at, row in rows.items()}
        if not rows or not self.dialect.separator:
            return None
        first = next(iter(rows))
        used = len({at for row in rows.values() for at, text in enumerate(row) if text})
        if used == 1:
            heading, *texts = ("".join(row) for row in rows.values())
            is_parent = any(re.match(re.escape(heading) + r"\s*[^\w\s]", text) for text in texts)
            return first if texts and is_only_a_heading(heading) and not is_parent else None
        top = [at for at in islice(rows, _TITLE_ROWS) if sizes[at] > 1]
        scores = {at: _heading_score(rows[at]) for at in top}
        wide = next((at for at in top if 4 * sizes[at] >= 3 * used), None)
        # A title may use a heading's words, but a row far down that does so holds categories.
        for at in sorted((at for at in top if at <= (wide or top[0])), key=lambda at: -scores[at]):
            if scores[at] > 1 or (at == wide and _stands_out(at, rows, scores[at])):
                return at
        return None

    def _headings(self) -> list[str]:
        if self.header is None:
            return [""] * self.width
        own = self._texts(self.header)
        # A heading that spans two rows has its text in the upper one.
        above = self._texts(self.header - 1) if self.header else []
        above = above if sum(map(bool, above)) > 1 else []
        own, above = (row + [""] * (self.width - len(row)) for row in (own, above))
        return [text or upper for text, upper in zip(own, above, strict=False)]

    def _find_body(self, filled: list[int]) -> list[int]:
        rows = self._cells
        if self.header is not None:
            heading = rows[self.header]
            filled = [at for at in filled if at > self.header and rows[at] != heading]
            for at in filled if self.width > len(heading) else ():
                if "".join(rows[at][len(heading) :]).strip():
                    raise too_wide(self.document, self.dialect.separator, self._lines[at])
        if not self.dialect.separator or self.width == 1:
            return filled
        if self.header is None and filled and self._is_lone_heading(filled):
            filled = filled[1:]
        marked = {at for at in filled if "#" in self.records[at] or "`" in self.records[at]}
        filled = [at for at in filled if at not in marked or not self._is_comment(at)]
        if notes := self._notes(filled):
            text = "".join(self._texts(min(notes)))
            more = f", and {len(notes) - 1} more like it" if len(notes) > 1 else ""
            place = self.document.place(self._lines[min(notes)])
            self.warnings.append(f"{place}: {text[:60]!r} is read as a note{more}")
        return [at for at in filled if at not in notes]

    def _is_lone_heading(self, filled: list[int]) -> bool:
        """Whether the first row is one word such as `path`, above rows of several cells."""
        first, *others = self._texts(filled[0])
        below = self._texts(filled[1])[0] if len(filled) > 1 else first
        return not any(others) and is_only_a_heading(first) and below not in ("", first)

    def _is_comment(self, record: int) -> bool:
        first, *others = self._cells[record]
        return bool(_COMMENT.match(first)) and not "".join(others).strip()

    def _notes(self, body: list[int]) -> set[int]:
        """Rows of one cell: words in a column of codes, or sentences set off from the rest."""
        rows = self._cells
        alone = {at for at in body if len(rows[at]) - rows[at].count("") == 1}
        notes: set[int] = set()
        for column in range(min(self.width, 2) if alone else 0):
            others = (rows[at] for at in body if at not in alone and column < len(rows[at]))
            if cells.are_codes(row[column].strip() for row in others):
                worded = (at for at in alone if " " in "".join(rows[at][column:][:1]).strip())
                notes.update(worded)
        gaps = [at for at in range(1, len(body)) if body[at] > body[at - 1] + 1]
        for block in (body[: gaps[0]], body[gaps[-1] :]) if gaps else ():
            if all(at in alone and _NOTE.fullmatch("".join(self._texts(at))) for at in block):
                notes.update(block)
        return notes


def _heading_score(row: list[str]) -> int:
    """How many cells have a heading's words. A row with a plain number in it holds data."""
    if any(re.fullmatch(r"[\d.,-]+", text) for text in row):
        return -1
    return sum(kind_of(text) is not None for text in row if len(text) < 50)


def _stands_out(candidate: int, rows: dict[int, list[str]], score: int) -> bool:
    """Whether a row is unlike those below it, as a header in unknown words is."""
    row = rows[candidate]
    below = [other for at, other in rows.items() if at > candidate]
    above = [other for at, other in rows.items() if at < candidate]
    if not below or score < 0:
        return False
    start = next(at for at, text in enumerate(row) if text)
    known = {text for other in below for text in other}
    has_codes = cells.are_codes(other[start] for other in below if start < len(other))
    return (
        known.union(*above).isdisjoint(filter(None, row))
        and not (has_codes and re.search(r"\d", row[start]))
        and not any(known.intersection(filter(None, other)) for other in above)
        and (score > 0 or any(below[0][: start + 1]) or any(below[0][start + 1 :][:1]))
    )
