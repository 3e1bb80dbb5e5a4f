"""The rows of a result, whatever file they go to."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from atom_owl.model.catalog import CatalogLayout, Columns
from atom_owl.model.codes import Coding
from atom_owl.serializers.catalogs import layouts
from atom_owl.serializers.catalogs.cells import Cells
from atom_owl.serializers.catalogs.hierarchy import Hierarchy, top_down
from atom_owl.serializers.catalogs.ids import assign_ids
from atom_owl.serializers.catalogs.losses import losses
from atom_owl.serializers.catalogs.row_order import Place, order_rows
from atom_owl.serializers.ontologies import Content, Warn


class Row(NamedTuple):
    record: int | None
    """The target's record that it comes from."""
    cells: list[str] | None
    """None if that record stays as it is."""
    is_added: bool = False
    depth: int | None = None
    """None for a title, a note or a blank row."""


class Table(NamedTuple):
    layout: CatalogLayout
    rows: Iterator[Row]
    hierarchy: Hierarchy
    ids: Mapping[str, str]


def tabulate(content: Content, format_: str) -> Table:
    hierarchy = Hierarchy(content)
    ids = assign_ids(hierarchy, content, format_, content.warn)
    start = _layout(content, format_, ids)
    layout = _able_to_hold(start, hierarchy, ids, content.warn)
    rows = order_rows(hierarchy, layout)
    layout = _deep_enough(layout, max(place.depth for place, _ in rows if place) + 1, content.warn)
    if format_ in layouts.SEPARATORS and not layouts.layout_of(content.target):
        rows.sort(key=lambda row: _by_id(row[0], ids))
    if format_ == layout.shape == "paths" and layout.is_basic and not content.keep_layout:
        rows = [row for row in rows if row[0]]  # Programs expect a path on every line.
    for loss in losses(hierarchy, layout, format_):
        content.warn(loss)
    is_reshaped = layout.shape == "parents" != start.shape
    cells = Cells(hierarchy.merged, layout, ids)
    return Table(layout, _filled(rows, hierarchy, layout, cells, is_reshaped), hierarchy, ids)


def _by_id(place: Place | None, ids: Mapping[str, str]) -> tuple[str, ...]:
    return (ids[place.concept], ids.get(place.parent or "", "")) if place else ()


def _layout(content: Content, format_: str, ids: Mapping[str, str]) -> CatalogLayout:
    if own := layouts.own_layout(content.target, format_, content.keep_layout):
        return own
    if format_ == "paths":
        return layouts.plain_paths(has_ids=bool(ids))
    if content.target and (layout := layouts.layout_of(content.target)):
        return layouts.as_basic(layout, content.target, ids, layouts.SEPARATORS[format_])
    return layouts.PLAIN_TABLE


def _able_to_hold(
    layout: CatalogLayout, hierarchy: Hierarchy, ids: Mapping[str, str], warn: Warn
) -> CatalogLayout:
    """Codes cannot say that a concept has moved or has two parents, and a flat list has no edge."""
    parents = hierarchy.merged.parents
    if layout.shape == "list" and any(parents.values()):
        if layout.columns.id is None:
            return layout._replace(shape="paths", columns=Columns(path=layout.columns.name))
        warn("the target is a flat list, so it gets a column of parents")
        return layouts.with_parent_column(layout)
    if layout.shape != "codes":
        return layout
    if renumbered := [concept for concept, id_ in layout.ids.items() if ids[concept] != id_]:
        first = f"{layout.ids[renumbered[0]]} is now {ids[renumbered[0]]}"
        warn(f"{len(renumbered):,} of the target's categories have moved to a new number: {first}")
    said = Coding([ids[concept] for concept, _ in top_down(hierarchy.children)] or [""]).parents
    for concept, above in parents.items():
        if [said.get(ids[concept]) or ""] != ([ids[parent] for parent in above] or [""]):
            cause = f"codes alone cannot say where {hierarchy.merged.label(concept)!r} is"
            if layout.style.id_mark:
                warn(f"{cause}. A .csv file without --keep-layout can")
                return layout
            warn(f"{cause}, and the target's stay as they are, so it gets a column of parents")
            return layouts.with_parent_column(layout)
    return layout


def _deep_enough(layout: CatalogLayout, depth: int, warn: Warn) -> CatalogLayout:
    """Levels that only repeat the hierarchy may stop short of it."""
    columns = layout.columns
    is_needed = layout.shape == "levels" or (columns.name is None and layout.shape != "paths")
    if columns.levels and is_needed and depth > len(columns.levels):
        warn(f"the result is {depth} levels deep, so it has more level columns than the target")
        while depth > len(layout.columns.levels):
            layout = layouts.with_another_level(layout)
    return layout


def _filled(
    rows: list[tuple[Place | None, int | None]],
    hierarchy: Hierarchy,
    layout: CatalogLayout,
    cells: Cells,
    is_reshaped: bool,
) -> Iterator[Row]:
    # Where a row leaves out the levels of the row above, it is filled again if that is another.
    listed = [] if layout.style.repeats_levels else [r for r, c in enumerate(layout.concepts) if c]
    former = dict(zip(listed, [None, *listed], strict=False))
    previous: Place | None = None
    last: int | None = None
    for place, record in rows:
        if place is None:
            yield Row(record, None)
            continue
        is_changed = record is None or place.has_changed or is_reshaped
        if is_changed or former.get(record or 0, last) != last:
            old = [] if record is None else next(layout.dialect.split([layout.records[record]]))
            row = layouts.padded(old, layout.width, "")
            if is_changed:
                cells.fill(row, place, is_new=record is None)
            if layout.columns.levels and (place.has_changed or not is_reshaped):
                cells.fill_levels(row, place, previous)
            yield Row(record, row, place.concept not in hierarchy.before, place.depth)
        elif record is not None:
            cells.pass_over(record, place)
            yield Row(record, None, depth=place.depth)
        previous, last = place, -1 if is_changed else record
