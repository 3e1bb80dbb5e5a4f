"""Tables as spreadsheets save them: any separator, blank rows, a title above the header."""

import csv
import io
import re
from collections.abc import Collection, Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from atom_owl.loaders.document import Document

SEPARATORS = "\t,;|"
_TITLE_ROWS = 500


class Layout(NamedTuple):
    """The columns of one kind of table."""

    headings: Mapping[str, Collection[str]]
    """For each column, the headings that it goes by, in lower case and letters only."""
    required: Collection[str]


class Header(NamedTuple):
    separator: str
    line: int
    columns: dict[str, int]
    width: int
    others: tuple[str, ...] = ()
    """The headings that the layout does not know."""


def find_header(document: Document, layout: Layout) -> Header | None:
    """The first row that has the layout's required headings, under any separator."""
    column_of = {name: column for column, names in layout.headings.items() for name in names}
    lines = io.StringIO(document.head.decode(errors="ignore"))
    for number, line in enumerate(islice(lines, _TITLE_ROWS), 1):
        for separator in SEPARATORS:
            headings = [heading.strip() for heading in split_line(line, separator)]
            columns: dict[str, int] = {}
            for position, heading in enumerate(headings):
                if column := column_of.get(re.sub("[^a-z0-9]", "", heading.lower())):
                    columns.setdefault(column, position)
            if all(column in columns for column in layout.required):
                others = (h for at, h in enumerate(headings) if h and at not in columns.values())
                return Header(separator, number, columns, len(headings), tuple(others))
    return None


def split_line(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


def rows(document: Document, header: Header) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row below the header that is not blank, with the line on which it starts."""
    lines = list(io.StringIO(document.data.decode(), newline="\n"))[header.line :]
    reader = csv.reader(lines, delimiter=header.separator, skipinitialspace=True)
    start, heading = 0, None
    if header.line:
        heading = split_line(document.data.split(b"\n")[header.line - 1].decode(), header.separator)
    try:
        for cells in reader:
            first, start = start, reader.line_num
            line = header.line + first + 1
            if start == len(lines) and "".join(lines[first:]).count('"') % 2 and start - first > 1:
                raise document.error("a quotation mark opens a value that never ends", line)
            if any(cell.strip() for cell in cells[header.width :]):
                raise document.error(
                    f"the row has more values than the header. Quote a value that holds "
                    f"{header.separator!r}",
                    line,
                )
            row = {
                c: _text(cells[at]) if at < len(cells) else "" for c, at in header.columns.items()
            }
            if any(row.values()) and cells != heading:
                yield line, row
    except csv.Error as error:
        raise document.error(f"unreadable row: {error}", header.line + start + 1) from None


def _text(cell: str) -> str:
    """A cell's text, less the apostrophe that keeps a spreadsheet from seeing a formula in it."""
    cell = cell.strip()
    return cell[1:] if re.match("'+[=+@-]", cell) else cell
