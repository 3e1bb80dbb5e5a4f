"""Everything in a workbook that refers to cells, made to follow them when they move."""

import re
from collections.abc import Callable
from functools import partial
from html import escape
from itertools import count

from atom_owl.model.xlsx import Package, attribute, element, position
from atom_owl.serializers.xlsx.references import Shift
from atom_owl.serializers.xlsx.sheet import Sheet, with_texts, with_values

_FORMULAS = r"f|formula\d?|sqref|definedName|calculatedColumnFormula|totalsRowFormula"
"""In cells, conditional formats, validations, names, charts and tables."""
_RANGES = "ref|sqref|location|activeCell"
"""Those of filters, formats, validations, links, comments, tables and array formulas."""


def move_references(package: Package, own: str, sheet: Sheet, shift: Shift) -> None:
    """`sheet` is the part `own`, whose rows and columns are about to move."""

    def moved(xml: str) -> str:
        return with_values(with_texts(xml, _FORMULAS, shift.formula), _RANGES, shift.formula)

    def columns(text: str) -> str:
        return with_values(text, "min|max", _renumber(shift.column, first=1, last=16_384))

    sheet.before = element("cols").sub(lambda found: columns(found[0]), moved(sheet.before))
    sheet.after = moved(sheet.after)
    for number, row in sheet.rows.items():
        if "f>" in row.content:
            sheet.rows[number] = row._replace(content=moved(row.content))
    attached = {relationship.part: relationship.kind for relationship in package.related(own)}
    for part in [name for name in package.names if name.endswith((".xml", ".vml")) and name != own]:
        old = xml = package.read(part)
        kind = attached.get(part)
        if kind in ("drawing", "vmlDrawing"):
            xml = with_texts(xml, "[Rr]ow", _renumber(shift.row))
            xml = with_texts(xml, "col|Column", _renumber(shift.column))
        elif kind == "table":
            xml = moved(_with_table_columns(xml, shift))
        elif kind in ("comments", "threadedComment"):
            xml = with_values(xml, "ref", shift.formula)
        else:
            xml = _from_elsewhere(xml, shift)
        if xml != old:
            package.write(part, xml)


def _from_elsewhere(xml: str, shift: Shift) -> str:
    """The references that name the sheet."""
    formula = partial(shift.formula, is_on_sheet=False)

    def pivot(source: re.Match[str]) -> str:
        is_ours = attribute(source[0], "sheet") == shift.sheet
        return with_values(source[0], "ref", shift.formula) if is_ours else source[0]

    shared = re.findall(r"""\st=["']shared["'][^<>]*>([^<]+)<""", xml)
    if any("!" in text for text in shared):
        (other := Sheet(xml)).unshare_formulas()
        xml = other.close()
    xml = with_values(with_texts(xml, _FORMULAS, formula), "location", formula)
    return element("worksheetSource").sub(pivot, xml)


def _renumber(
    move: Callable[[int], int], first: int = 0, last: int = 1 << 20
) -> Callable[[str], str]:
    return lambda text: (
        str(min(move(int(text) - first) + first, last)) if text.isdecimal() else text
    )


def _with_table_columns(xml: str, shift: Shift) -> str:
    """A table lists its columns, so one that is inserted among them must be added."""
    left = position(attribute(xml, "ref").partition(":")[0] or "A1")[1]
    columns = list(element("tableColumn").finditer(xml))
    ids = count(1 + max((int(attribute(column[0], "id") or 0) for column in columns), default=0))
    total = len(columns)
    for at, column in reversed(list(enumerate(columns[1:], left + 1))):
        new = range(shift.column(at - 1) + 1, shift.column(at))
        added = (
            f'<{column["tag"]} id="{next(ids)}" name="{escape(shift.inserted[c])}"/>' for c in new
        )
        xml, total = (
            xml[: column.start()] + "".join(added) + xml[column.start() :],
            total + len(new),
        )
    return re.sub(r"""(tableColumns\s+count=["'])\d+""", rf"\g<1>{total}", xml)
