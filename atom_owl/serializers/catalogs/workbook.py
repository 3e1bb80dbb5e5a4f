"""A result as an .xlsx workbook: the target's sheets, and one that maps the source's categories."""

from collections.abc import Iterator, Sequence

from atom_owl.model.catalog import MAPPING_HEADINGS, Area, Value, Worksheet, unguarded
from atom_owl.model.correspondence import EQUIVALENT, IS_A, Correspondence
from atom_owl.model.filter import describe
from atom_owl.rdf.terms import local_name
from atom_owl.serializers.catalogs.hierarchy import notation, path_of
from atom_owl.serializers.catalogs.layouts import layout_of, padded
from atom_owl.serializers.catalogs.table import Row, Table
from atom_owl.serializers.ontologies import Warn
from atom_owl.serializers.xlsx.editor import Editor, can_edit
from atom_owl.serializers.xlsx.new import NewWorkbook, number_or_text, rewriting_warning
from atom_owl.serializers.xlsx.references import Shift


def write_workbook(table: Table, mapping: Sequence[Correspondence], warn: Warn) -> bytes:
    layout, rows = table.layout, list(table.rows)
    own = next((s for s in layout.saved.workbook if s.name == layout.sheet), None)
    earlier = [s.name for s in layout.saved.workbook if MAPPING_HEADINGS in map(tuple, s.rows[:1])]
    catalog = _catalog_sheet(table, rows, own)
    mapped = Worksheet("Mapping", [MAPPING_HEADINGS, *_mapping_rows(table, mapping)])
    if own and can_edit(own):
        editor = Editor(own, warn)
        _edit(editor, own, catalog, rows, layout.headings)
        editor.add_sheet(mapped, replaced=next((n for n in earlier if n != own.name), None))
        return editor.close()
    if own:
        warn(rewriting_warning(own.file))
    header = next((at for at, row in enumerate(rows) if row.record == layout.header), None)
    book = NewWorkbook()
    for sheet in layout.saved.workbook if own else [catalog]:
        if sheet is own or sheet is catalog:
            added = {at for at, row in enumerate(rows) if row.is_added}
            book.add(catalog, None if layout.header is None else header, added)
        elif sheet.name not in earlier:
            book.add(sheet)
    book.add(mapped, header=0)
    return book.close()


def _edit(
    editor: Editor, old: Worksheet, new: Worksheet, rows: Sequence[Row], headings: Sequence[str]
) -> None:
    """A new row takes its formats from the nearest of the target's that is as deep."""
    listed = {at: row for at, row in enumerate(rows) if row.record is not None}
    depths = {at: row.depth for at, row in listed.items() if row.depth is not None}
    body = sorted(listed[at].record or 0 for at in depths)
    inserted = {at: headings[at] for at in old.inserted}
    editor.move(
        Shift(old.name, [row.record for row in rows], inserted, range(body[0], body[-1] + 1))
    )
    editor.merge(new.merged)
    formulas = editor.calculated_columns(depths)
    models = {depth: at for at, depth in reversed(depths.items())}
    for at, (row, values) in enumerate(zip(rows, new.rows, strict=True)):
        if row.record is None:
            depth = min(models, key=lambda depth: abs(depth - (row.depth or 0)))
            editor.add(at, values, models[depth], formulas, row.is_added)
        elif row.depth is not None:
            models[row.depth] = at
    for at, row in listed.items():
        had = padded(old.rows[row.record or 0], len(new.rows[at]), "")
        if changed := {
            c: v for c, v in enumerate(new.rows[at]) if v != had[c] or (v and c in inserted)
        }:
            editor.set_values(at, changed)


def _catalog_sheet(table: Table, rows: Sequence[Row], own: Worksheet | None) -> Worksheet:
    """A value that the target had keeps its type. A new one is a number only among numbers."""
    layout = table.layout
    texts = list(layout.dialect.split(layout.records))
    had = own.rows if own else [list(map(unguarded, row)) for row in texts]
    listed = [row for row, concept in zip(had, layout.concepts, strict=False) if concept]
    kinds = [{type(v) for v in column if v != ""} for column in zip(*listed, strict=False)]
    numeric = {at for at, types in enumerate(kinds) if types and types <= {int, float}}
    numeric -= {layout.columns.id} if layout.shape == "codes" else set()  # 1.10 is not 1.1.

    def values(row: Row) -> list[Value]:
        old = [] if row.record is None else had[row.record]
        if row.cells is None:
            return list(old)
        before = padded([] if row.record is None else texts[row.record], len(row.cells), "")
        return [
            old[at] if text == before[at] and at < len(old) else new(at, unguarded(text))
            for at, text in enumerate(row.cells)
        ]

    def new(at: int, text: str) -> Value:
        return number_or_text(text) if at in numeric else text

    sheet = [values(row) for row in rows]
    merged = list(_merged_again(own, rows, sheet, texts)) if own else []
    return Worksheet(own.name if own else "Catalog", sheet, merged)


def _merged_again(
    own: Worksheet, rows: Sequence[Row], sheet: list[list[Value]], texts: list[list[str]]
) -> Iterator[Area]:
    """Cells stay merged while their rows stay together and alike. Else each gets the value."""
    now = {row.record: at for at, row in enumerate(rows)}
    for (top, left), (bottom, right) in own.merged:
        places = [
            now[record] for record in range(top, min(bottom + 1, len(texts))) if record in now
        ]
        if not places or left >= len(own.rows[top]) or left >= len(texts[top]):  # It is empty.
            down = places[0] - top if places else len(rows) - len(texts)
            yield (top + down, left), (bottom + down, right)
            continue
        alike = [at for at in places if (rows[at].cells or texts[top])[left] == texts[top][left]]
        if alike == list(range(places[0], places[0] + len(places))):
            yield (places[0], left), (places[0] + bottom - top, right)
        else:
            for at in alike:
                sheet[at][left] = own.rows[top][left]


def _mapping_rows(table: Table, mapping: Sequence[Correspondence]) -> Iterator[list[str]]:
    merged, before = table.hierarchy.merged, table.hierarchy.before
    cells: dict[str, list[Correspondence]] = {}
    for cell in mapping:
        cells.setdefault(cell.source, []).append(cell)
    for source in table.hierarchy.sources:
        layout = layout_of(source)
        listed = filter(None, layout.concepts if layout else ())
        for concept in dict.fromkeys([*listed, *source.parents]):
            for cell in cells.get(concept, ()):
                path = path_of(merged, cell.target) if cell.target in merged.parents else ""
                old = [notation(source, concept), path_of(source, concept)]
                yield [
                    *old,
                    table.ids.get(cell.target, ""),
                    path,
                    _change(cell, cell.target in before),
                ]


def _change(cell: Correspondence, is_in_target: bool) -> str:
    if cell.filter:
        condition = (
            cell.filter if isinstance(cell.filter, str) else describe(cell.filter, local_name)
        )
        return f"split, where {condition}"
    if cell.relation == EQUIVALENT:
        return "fused" if is_in_target else "added"
    return "dropped, for a broader category" if cell.relation == IS_A else "split"
