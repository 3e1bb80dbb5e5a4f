"""A table of products, and the columns in it that name a category of the source."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from atom_owl.loaders.catalogs import choices
from atom_owl.loaders.catalogs.headings import is_about_categories
from atom_owl.loaders.data import Rows
from atom_owl.loaders.document import Document
from atom_owl.loaders.product_levels import find_levels, has_form
from atom_owl.loaders.table import cell_text, dialect_of, find_dialect, records
from atom_owl.migration.categories import Categories, Levels, Spelling
from atom_owl.model.catalog import Dialect, Record, letters
from atom_owl.rdf.terms import loosely

_SAMPLE = 500
_TITLE_ROWS = 30


class Products(NamedTuple):
    document: Document
    dialect: Dialect
    top: Sequence[Record]
    """The header, and what is above it."""
    rows: Iterator[Record]
    headings: Sequence[str]
    columns: dict[int, Spelling]
    """Each column that names the category, with its usual way of doing so."""
    levels: list[Levels]


def load_products(
    data: Rows, categories: Categories, columns: str | None, sheet: str | None
) -> Products:
    """The first rows tell what is where. The others are read as they are taken."""
    document = _sheet(data.first, sheet)
    dialect = _dialect(document)
    rows = records(data.blocks if document.sheet is None else [document], dialect)
    start = list(islice(rows, _SAMPLE))
    top = start[: _header_end(start, categories)]
    width = max((len(record.cells) for record in start), default=0)
    header, *sample = (
        [*map(cell_text, cells), *[""] * (width - len(cells))]
        for cells in (top[-1].cells if top else [], *(row.cells for row in start[len(top) :]))
    )
    texts = [[row[at] for row in sample] for at in range(width)]
    named = choices.parse(columns, ("category", "levels")) if columns else {}
    parts = named["category"].split("+") if "category" in named else []
    chosen = [choices.require_column(name, header, document) for name in parts]
    if "levels" in named:
        told = tuple(choices.require_columns(named["levels"], header, document))
        levels = [Levels("name" if has_form(texts[told[0]], "name", categories) else "id", told)]
    else:
        levels = list(find_levels(chosen or range(width), header, texts, categories))
    steps = {at for group in levels for at in group.columns}
    chosen = chosen if named else _likely(header, texts, categories, needs_heading=bool(levels))
    ways = {at: _usual(texts[at], header, categories) for at in chosen if at not in steps}
    if not named and not ((ways or levels) and _agree(ways, sample, categories)):
        listed = " and ".join(header[at] or letters(at) for at in ways)
        cause = f"the columns {listed} name different" if ways else "no column names the source's"
        raise document.error(
            f"{cause} categories. Name the one to migrate, as in --columns category=C, or those "
            "that hold a path together, as in --columns levels=B:D"
        )
    return Products(document, dialect, top, chain(start[len(top) :], rows), header, ways, levels)


def _sheet(document: Document, name: str | None) -> Document:
    if name is None and len(document.sheets) < 2:
        return document
    if name is None:
        fitting = [sheet for sheet in document.sheets if _mentions_categories(sheet)]
    else:
        fitting = [s for s in document.sheets if loosely(s.sheet or "") == loosely(name)]
    if len(fitting) != 1:
        listed = ", ".join(repr(sheet.sheet) for sheet in document.sheets) or "no sheets"
        cause = f"name the sheet of the products with --sheet. The file has {listed}"
        raise document._replace(sheet=None).error(cause)
    return fitting[0]


def _mentions_categories(sheet: Document) -> bool:
    rows = (row.cells for row in islice(records([sheet], _dialect(sheet)), _TITLE_ROWS))
    return any(any(map(is_about_categories, row)) for row in rows if sum(map(bool, row)) > 1)


def _dialect(document: Document) -> Dialect:
    if (found := find_dialect(document)).separator:
        return found
    return dialect_of(document, "\t" if document.suffix == ".tsv" else ",")


def _header_end(start: Sequence[Record], categories: Categories) -> int:
    """The header is the first row that is about as full as any, unless that names a category."""
    sizes = [sum(map(bool, record.cells)) for record in start[:_TITLE_ROWS]]
    for at, size in enumerate(sizes):
        if 4 * size >= 3 * max(sizes):
            texts = list(map(cell_text, start[at].cells))
            is_row = any(map(categories.spelling, texts))
            return at if is_row and not any(map(is_about_categories, texts)) else at + 1
    return 0


def _likely(
    headings: Sequence[str], columns: list[list[str]], categories: Categories, needs_heading: bool
) -> list[int]:
    shares = {}
    for at, texts in enumerate(columns):
        if filled := list(filter(None, texts)):
            shares[at] = sum(bool(categories.spelling(text)) for text in filled) / len(filled)
    headed = [at for at, share in shares.items() if share and is_about_categories(headings[at])]
    # Any small numbers look like ids, so those count only under a heading that says so.
    worded = (at for at in shares if not "".join(columns[at]).replace(".", "").isdigit())
    return headed if headed or needs_heading else [at for at in worded if shares[at] >= 0.5]


def _usual(texts: Sequence[str], headings: Sequence[str], categories: Categories) -> Spelling:
    """A top-level category's path is its name, so any longer path decides between the two."""
    found = Counter(filter(None, map(categories.spelling, filter(None, texts))))
    ranked = [spelling for spelling, _ in found.most_common()] or [Spelling("name")]
    paths = [spelling for spelling in ranked if spelling.form == "path"]
    usual = paths[0] if paths and ranked[0].form == "name" else ranked[0]
    return usual._replace(escapes=_escapes_commas(set(texts), headings, usual, categories))


def _escapes_commas(
    texts: set[str], headings: Sequence[str], usual: Spelling, categories: Categories
) -> bool:
    """It does in an export of WooCommerce's, and wherever commas only divide lists."""
    cells = [categories.parts(text, usual) for text in texts if "," in text]
    named = (part for parts in cells for part in parts[::2] if categories.spelling(part))
    if any(re.search(r"(?<!\\),", part) for part in named):
        return False
    has_lists = any("," in mark for parts in cells for mark in parts[1::2])
    return has_lists or {"SKU", "Categories"} <= set(headings) or any("\\," in t for t in texts)


def _agree(ways: dict[int, Spelling], rows: list[list[str]], categories: Categories) -> bool:
    """Whether the columns name one category in each row, as an id and a name do."""
    for row in rows:
        named = [set(found) for at, way in ways.items() if (found := categories.find(row[at], way))]
        if named and not set.intersection(*named):
            return False
    return True
