"""Catalogs: categories kept as a list, a table or a workbook, in any of the usual shapes."""

import re
from pathlib import PurePath

from atom_owl.loaders.catalogs import choices, reader
from atom_owl.loaders.catalogs.categories import as_draft
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.catalogs.headings import BASIC
from atom_owl.loaders.document import Document
from atom_owl.loaders.rdf import Parsed
from atom_owl.loaders.table import find_dialect, find_header
from atom_owl.model.catalog import CatalogLayout, column_iri, letters
from atom_owl.model.options import Options
from atom_owl.rdf import names as n
from atom_owl.rdf.prefixes import suggest
from atom_owl.rdf.terms import literal, quote_name

DEFAULT_BASE = "http://example.org/catalog/"


def has_basic_header(document: Document) -> bool:
    return find_header(document, BASIC) is not None


def can_read(document: Document, is_expected: bool) -> bool:
    """Whether a text in no other format may be a catalog. Unless its extension leaves that open,
    it must plainly be one."""
    if has_basic_header(document) or reader.is_list(document):
        return True
    is_table = document.suffix in reader.TABLE_SUFFIXES or find_dialect(document).separator
    return is_expected and bool(is_table) and not document.head.lstrip().startswith(b"<")


def namespaces(document: Document, options: Options, is_source: bool) -> tuple[str, str]:
    """Where the IRIs of columns go, and those of categories. Columns of one name are one property,
    but each source has its own categories, so that equal ids do not fuse unasked."""
    base = options.base or DEFAULT_BASE
    base += "" if base.endswith(("/", "#", ":", "_")) else "/"
    stem = PurePath(re.sub(r"(?i)\.gz$", "", document.name)).stem
    return base, f"{base}{quote_name(stem)}/" if is_source else base


def read(document: Document, format_: str | None, options: Options, is_source: bool) -> Parsed:
    base, namespace = namespaces(document, options, is_source)
    catalog = reader.CatalogReader(
        choices.for_side(options.columns, is_source),
        choices.for_side(options.sheet, is_source),
        format_,
    )
    grid, reading, columns, description = catalog.read(document)
    iris: dict[str | None, str] = {c.key: namespace + c.key for c in reading.categories}
    extras = _extras(grid, columns.used(), base, namespace)
    filled = {at: iri for at, iri in extras.items() if any(grid.column(at))}
    draft = as_draft(reading, iris, {iri: grid.column(at) for at, iri in filled.items()})
    draft[namespace.rstrip("#/")] = [(n.TYPE, n.ONTOLOGY)]
    for at, iri in filled.items():
        heading = grid.headings[at] or f"column {letters(at)}"
        draft[iri] = [(n.TYPE, n.ANNOTATION_PROPERTY), (n.LABEL, literal(heading))]

    concepts: list[str | None] = [None] * len(grid.records)
    parents = list(concepts)
    for key, _, _, parent, row in reading.categories:
        if row is not None:
            concepts[grid.body[row]], parents[grid.body[row]] = iris[key], iris.get(parent)
    sheet = grid.document.sheet
    layout = CatalogLayout(
        reading.shape,
        columns,
        reading.style,
        grid.dialect,
        () if is_source else grid.records,
        grid.header,
        concepts,
        () if is_source else parents,
        grid.headings,
        extras,
        has_ids=n.NOTATION in draft,
        ids={} if is_source else {iris[c.key]: c.id for c in reading.categories if c.id},
        is_basic=catalog.is_basic,
        saved=document.saved._replace(workbook=()) if is_source else document.saved,
        suffix=document.suffix,
        sheet=sheet,
        description=description if sheet is None else f"sheet {sheet!r}, {description}",
        choice=catalog.choice,
        followed=tuple(catalog.followed),
        mismatches=tuple(catalog.mismatches),
    )
    prefixes = {suggest(namespace): namespace}
    if filled:
        prefixes["column"] = column_iri(base, "x").removesuffix("x")
    return Parsed(draft, prefixes, tuple(dict.fromkeys(grid.warnings)), layout=layout)


def _extras(grid: Grid, used: list[int], base: str, namespace: str) -> dict[int, str]:
    """The property of each other column. One without a heading of its own matches no other."""
    extras: dict[int, str] = {}
    for at, heading in enumerate(grid.headings):
        if at not in used:
            iri = column_iri(base, heading) if heading else None
            is_own = iri and iri not in extras.values()
            extras[at] = iri if iri and is_own else column_iri(namespace, f"column {letters(at)}")
    return extras
