"""A result as an .xlsx workbook: the target's sheets, and one that maps the source's categories."""

from collections.abc import Iterator, Sequence

from atom_owl.model.catalog import MAPPING_HEADINGS, Area, Value, Worksheet, unguarded
from atom_owl.model.correspondence import EQUIVALENT, IS_A, Correspondence
from atom_owl.model.filter import describe
from atom_owl.rdf.terms import local_name
from atom_owl.serializers.catalogs.hierarchy import notation, path_of
from atom_owl.serializers.catalogs.layouts import layout_of, padded
from atom_owl.serializers.catalogs.table import Row, Table
from atom_owl.serializers.workbook import Book, number_or_text


def write_workbook(table: Table, mapping: Sequence[Correspondence]) -> bytes:
    layout, rows = table.layout, list(table.rows)
    sheets = [s for s in layout.saved.workbook if MAPPING_HEADINGS not in [*map(tuple, s.rows[:1])]]
    own = next((s for s in sheets if s.name == layout.sheet), None)
    catalog = _catalog_sheet(table, rows, own)
    header = next((at for at, row in enumerate(rows) if row.record == layout.header), None)
    book = Book()
    for sheet in sheets if own else [catalog]:
        if sheet is own or sheet is catalog:
            added = {at for at, row in enumerate(rows) if row.is_added}
            book.add(catalog, None if layout.header is None else header, added)
        else:
            book.add(sheet)
    book.add(Worksheet("Mapping", [MAPPING_HEADINGS, *_mapping_rows(table, mapping)]), header=0)
    return book.close()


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
        if left >= len(own.rows[0]) or top not in now:
            continue
        places = [now[record] for record in range(top, bottom + 1) if record in now]
        alike = [at for at in places if (rows[at].cells or texts[top])[left] == texts[top][left]]
        if alike == list(range(places[0], places[0] + bottom - top + 1)):
            yield (places[0], left), (places[-1], right)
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
