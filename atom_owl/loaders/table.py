"""Tables as spreadsheets save them: any separator, blank rows, a title above the header."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import NamedTuple

from atom_owl.loaders.document import Document
from atom_owl.model.catalog import Dialect, Record, Worksheet, unguarded
from atom_owl.model.errors import InputError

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
        for separator in SEPARATORS if document.sheet is None else "\t":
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


def records(blocks: Iterable[Document], dialect: Dialect, skipped: int = 0) -> Iterator[Record]:
    """Each row after some lines. A row has several lines if a quoted value has."""
    held: list[str] = []
    blocks = iter(blocks)
    document, has_ended = next(blocks), False

    def lines() -> Iterator[str]:
        nonlocal has_ended
        texts = (io.StringIO(b.data.decode(), newline="\n") for b in chain([document], blocks))
        for text in islice(chain.from_iterable(texts), skipped, None):
            held.append(text)
            yield text
        has_ended = True

    line = skipped + 1
    try:
        for cells in dialect.split(lines()):
            if has_ended:
                raise document.error("a quotation mark opens a value that never ends", line)
            yield Record(line, "".join(held).removesuffix("\n"), cells)
            line += len(held) if document.sheet is None else 1
            held.clear()
    except csv.Error as error:
        raise document.error(f"unreadable row: {error}", line) from None


def rows(document: Document, header: Header) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row below the header that is not blank, with the line on which it starts."""
    heading = None
    if header.line:
        text = document.data.split(b"\n", header.line)[header.line - 1].decode()
        heading = split_line(text, header.separator)
    dialect = Dialect(header.separator, skips_spaces=True)
    for line, _, cells in records([document], dialect, header.line):
        if any(cell.strip() for cell in cells[header.width :]):
            raise too_wide(document, header.separator, line)
        row = {
            c: cell_text(cells[at]) if at < len(cells) else "" for c, at in header.columns.items()
        }
        if any(row.values()) and cells != heading:
            yield line, row


def worksheet_of(document: Document) -> Worksheet:
    """The sheet that a document holds. For a text it is one without a name or rows."""
    sheets = (sheet for sheet in document.saved.workbook if sheet.name == document.sheet)
    return next(sheets, Worksheet("", ()))


def too_wide(document: Document, separator: str, line: int) -> InputError:
    cause = f"the row has more values than the header. Quote a value that holds {separator!r}"
    return document.error(cause, line)


def cell_text(cell: str) -> str:
    """A cell's text, less the apostrophe that keeps a spreadsheet from seeing a formula in it."""
    return unguarded(cell.strip())


def find_dialect(document: Document) -> Dialect:
    """The separator that the most rows have equally often. Without one, the file is plain lines."""
    if document.sheet is not None:
        return Dialect("\t")
    text = document.head.decode(errors="ignore")
    lines = [line for line in text.split("\n")[:_TITLE_ROWS] if line.strip() and line[0] != "#"]
    scores = {separator: _evenness(lines, separator) for separator in SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    return dialect_of(document, best) if scores[best] else Dialect()


def dialect_of(document: Document, separator: str) -> Dialect:
    spaced = re.search(rb'%b +"' % re.escape(separator.encode()), document.data)
    return Dialect(separator, skips_spaces=bool(spaced))


def _evenness(lines: list[str], separator: str) -> float:
    """From 0 to 1. A comma or bar with a space after it is mostly part of a name or a path."""
    split = [cells for line in lines if len(cells := split_line(line, separator)) > 1]
    whole = {"", *lines}
    # Rows that end with their last level may mostly have one cell, which the longer ones repeat.
    are_levels = split and all(cells[0] in whole and cells[1][:1] != " " for cells in split)
    is_rare = 2 * len(split) < len(lines) or len(split) == 1 < len(lines)
    if not split or is_rare:
        return 0.01 if are_levels else 0
    share = max(Counter(map(len, split)).values()) / len(lines)
    tight = re.compile(re.escape(separator) + "(?! )")
    if separator == "\t" or 2 * sum(bool(tight.search(line)) for line in lines) >= len(lines):
        return share
    starts = [cells[0] for cells in split]
    has_header = len(starts) > 1 and starts.count(starts[0]) == 1
    return share / 2 if share > 0.8 and has_header else 0
