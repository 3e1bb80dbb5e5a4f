"""An alignment as a table for people, which the table reader takes back."""

from collections.abc import Iterator

from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Cell
from atom_owl.serializers.mappings.sheet import Sheet, plain_relation
from atom_owl.serializers.markup import table_row

_HEADINGS = "source source_label relation target target_label confidence reason filter"
_WORDS = {EQUIVALENT: "equivalent", IS_A: "is-a", INVERSE_IS_A: "inverse is-a"}
"""A spreadsheet would take a lone `=` for a formula."""


def write(sheet: Sheet, separator: str) -> Iterator[str]:
    width = None if any(cell.filter for cell in sheet.cells) else -1
    yield table_row(_HEADINGS.split()[:width], separator)
    for cell in sheet.cells:
        relation = plain_relation(cell)
        values = [
            *(cell.source, sheet.source_label(cell.source)),
            _WORDS.get(relation, relation),
            *(cell.target, sheet.target_label(cell.target)),
            str(cell.confidence),
            cell.reason if isinstance(cell, Cell) else "",
            str(cell.filter or ""),
        ]
        yield table_row(values[:width], separator)
