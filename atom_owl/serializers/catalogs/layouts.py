"""Which layout a result gets: the target's own, a wider one, or a plain one."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeVar

from atom_owl.model.catalog import CatalogLayout, Columns, Dialect, Style, Worksheet, guarded
from atom_owl.rdf.ontology import Ontology

BASIC_HEADINGS = ["id", "parent", "name"]
SEPARATORS = {"csv": ",", "tsv": "\t"}
PLAIN_TABLE = CatalogLayout(
    "parents",
    Columns(id=0, parent=1, name=2),
    records=[",".join(BASIC_HEADINGS)],
    header=0,
    concepts=[None],
    parents=[None],
    headings=BASIC_HEADINGS,
    has_ids=True,
)

_Cell = TypeVar("_Cell")


def layout_of(ontology: Ontology | None) -> CatalogLayout | None:
    layout = ontology and ontology.provenance.layout
    return layout if isinstance(layout, CatalogLayout) else None


def own_layout(target: Ontology | None, format_: str, keep_layout: bool) -> CatalogLayout | None:
    """The target's layout, if a result in this format is to have it."""
    layout = layout_of(target)
    if layout is None or format_ == "xlsx":
        return layout
    is_free = keep_layout or not layout.is_basic
    if format_ == "paths":
        is_kept = not layout.dialect.separator or (is_free and layout.suffix == ".txt")
        return layout if is_kept else None
    return layout if is_free else None


def plain_paths(has_ids: bool) -> CatalogLayout:
    style = Style(id_mark=" - " if has_ids else "")
    return CatalogLayout("paths", Columns(path=0), style, Dialect(), has_ids=has_ids)


def dialect_for(layout: CatalogLayout, format_: str) -> Dialect:
    """The target's separator, unless the result's extension promises another."""
    own = layout.dialect.separator
    is_same_kind = format_ == "paths" or layout.suffix == f".{format_}"
    if is_same_kind or (format_ == "csv" and own not in ("", "\t")):
        return layout.dialect
    return Dialect(SEPARATORS[format_])


def as_basic(
    layout: CatalogLayout, target: Ontology, ids: Mapping[str, str], separator: str
) -> CatalogLayout:
    """The target's rows under `id`, `parent` and `name`, with its other columns after those."""
    old, dialect = layout.columns, Dialect(separator)
    rows = [padded(row, layout.width, "") for row in layout.dialect.split(layout.records)]
    is_table = layout.header is not None and layout.shape == "parents"
    headings = list(layout.headings) if is_table else []
    kept = [at for at in range(len(headings)) if at not in (old.id, old.parent, old.name)]
    is_unchanged = headings[:3] == BASIC_HEADINGS
    headings = [*BASIC_HEADINGS, *(headings[at] for at in kept)]
    records = [dialect.join(headings)]
    concepts, parents = list[str | None]([None]), list[str | None]([None])
    edges = set()
    for row, concept, parent in zip(rows, layout.concepts, layout.parents, strict=True):
        if concept and (is_table or (concept, parent) not in edges):
            above = row[1].strip() if is_unchanged else guarded(ids[parent]) if parent else ""
            own = (guarded(ids[concept]), above, guarded(target.label(concept)))
            records.append(dialect.join([*own, *(row[at] for at in kept)]))
            concepts.append(concept)
            parents.append(parent)
            edges.add((concept, parent))
    moved = {at: new for new, at in enumerate(kept, 3)}
    style = layout.style if is_table else Style()
    return PLAIN_TABLE._replace(
        columns=_moved(old, moved)._replace(id=0, parent=1, name=2),
        style=style if is_unchanged else style._replace(no_parent=""),
        dialect=dialect,
        records=records,
        concepts=concepts,
        parents=parents,
        headings=headings,
        extras={moved[at]: iri for at, iri in layout.extras.items() if at in moved},
    )


def with_parent_column(layout: CatalogLayout) -> CatalogLayout:
    """For a hierarchy that the target's codes, or its flat list, cannot hold."""
    wider = _widened(layout, layout.width, "parent")
    return wider._replace(shape="parents", columns=wider.columns._replace(parent=layout.width))


def with_another_level(layout: CatalogLayout) -> CatalogLayout:
    levels, level_ids = layout.columns.levels, layout.columns.level_ids
    end = max(*levels, *level_ids) + 1
    new = {like: at for at, like in enumerate(sorted([levels[-1], *level_ids[-1:]]), end)}
    for like, at in new.items():
        heading = re.sub(r"\d+", lambda number: str(int(number[0]) + 1), layout.headings[like])
        if heading == layout.headings[like]:
            heading = f"Level {len(levels) + 1}" + " id" * (like in level_ids)
        layout = _widened(layout, at, heading)
    columns = layout.columns._replace(
        levels=(*levels, new[levels[-1]]), level_ids=(*level_ids, *(new[i] for i in level_ids[-1:]))
    )
    return layout._replace(columns=columns)


def _widened(layout: CatalogLayout, at: int, heading: str) -> CatalogLayout:
    def insert(number: int, row: Sequence[_Cell], blank: _Cell, title: _Cell) -> list[_Cell]:
        if number != layout.header and not layout.concepts[number] and len(row) <= at:
            return list(row)
        return [
            *padded(row, at, blank)[:at],
            title if number == layout.header else blank,
            *row[at:],
        ]

    def widen(sheet: Worksheet) -> Worksheet:
        rows = [insert(number, row, "", heading) for number, row in enumerate(sheet.rows)]
        merged = [((t, l + (l >= at)), (b, r + (r >= at))) for (t, l), (b, r) in sheet.merged]  # noqa: E741
        inserted = (*(column + (column >= at) for column in sheet.inserted), at)
        return sheet._replace(rows=rows, merged=merged, inserted=inserted)

    dialect, moved = layout.dialect, {old: old + (old >= at) for old in range(layout.width)}
    rows = enumerate(dialect.split(layout.records))
    workbook = [widen(s) if s.name == layout.sheet else s for s in layout.saved.workbook]
    return layout._replace(
        columns=_moved(layout.columns, moved),
        records=[dialect.join(insert(number, row, "", heading)) for number, row in rows],
        headings=[*layout.headings[:at], heading, *layout.headings[at:]],
        extras={moved[old]: iri for old, iri in layout.extras.items()},
        saved=layout.saved._replace(workbook=workbook),
    )


def _moved(columns: Columns, places: Mapping[int, int]) -> Columns:
    def one(at: int | None) -> int | None:
        return None if at is None else places.get(at)

    def several(some: Sequence[int]) -> tuple[int, ...]:
        return tuple(places[at] for at in some if at in places)

    id_, parent, parent_name, name, path, depth = map(one, columns[:6])
    levels, level_ids = several(columns.levels), several(columns.level_ids)
    return Columns(id_, parent, parent_name, name, path, depth, levels, level_ids)


def padded(row: Sequence[_Cell], width: int, blank: _Cell) -> list[_Cell]:
    return [*row, *[blank] * (width - len(row))]
