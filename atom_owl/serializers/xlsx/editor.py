"""Change the cells of an .xlsx workbook, add rows to it, and keep all else."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial

from atom_owl.model.catalog import Area, Value, Worksheet, address
from atom_owl.model.errors import OutputError
from atom_owl.model.text import counted
from atom_owl.model.xlsx import Package, attribute, element
from atom_owl.serializers.xlsx import parts
from atom_owl.serializers.xlsx.moving import move_references
from atom_owl.serializers.xlsx.references import LAST_ROW, Shift, copied
from atom_owl.serializers.xlsx.sheet import Cell, Row, Sheet, without


def can_edit(sheet: Worksheet) -> bool:
    """A workbook with macros cannot be saved as .xlsx as it is, and neither can other formats."""
    if not sheet.file.startswith(b"PK"):
        return False
    package = Package(sheet.file)
    is_plain = "spreadsheetml.sheet.main" in package.read(parts.CONTENT_TYPES)
    return is_plain and package.sheets().get(sheet.name) in package.names


class Editor:
    """Works on one sheet of a workbook for which `can_edit` holds."""

    def __init__(self, sheet: Worksheet, warn: Callable[[str], None]) -> None:
        self._package, self._warn = Package(sheet.file), warn
        self._part = self._package.sheets()[sheet.name]
        self._sheet = Sheet(self._package.read(self._part))
        self._is_changed = False
        self._replaced: list[str] = []
        """The addresses of formulas that have given way to a value."""
        self._coloured = cache(partial(parts.add_coloured_format, self._package))

    def set_values(self, number: int, values: Mapping[int, Value]) -> None:
        """Put values into cells of a row, which keep their formats."""
        self._is_changed = True
        for column, value in values.items():
            if self._sheet.replace(number, column, value):
                self._replaced.append(address(number, column))

    def move(self, shift: Shift) -> None:
        """Make room for new rows and columns. Whatever refers to a cell follows it."""
        if shift.is_idle:
            return
        sheet, self._is_changed = self._sheet, True
        sheet.unshare_formulas()
        move_references(self._package, self._part, sheet, shift)
        old, sheet.rows = sheet.rows, {}
        for number, row in old.items():
            cells = row.cells()
            if (
                new := shift.row(number)
            ) in sheet.rows:  # Rows were pushed to the end of the sheet.
                if not any(cell.content for cell in cells.values()):
                    continue
                if any(cell.content for cell in sheet.rows[new].cells().values()):
                    raise OutputError(f"a sheet holds at most {LAST_ROW + 1:,} rows. Write to .csv")
            sheet.put(new, row, {shift.column(at): cell for at, cell in cells.items()})
        if shift.torn:
            self._warn(
                f"rows have changed places, so {counted(len(shift.torn), 'range')} of formulas or "
                f"formats now take in other rows too, such as the former {min(shift.torn)}"
            )

    def calculated_columns(self, rows: Iterable[int]) -> set[int]:
        """Those that have a formula in each of these rows."""
        columns: set[int] | None = None
        for number in rows:
            cells = self._sheet.rows.get(number, Row()).cells()
            own = {at for at, cell in cells.items() if cell.formula and "ref=" not in cell.content}
            if not (columns := own if columns is None else own & columns):
                break
        return columns or set()

    def add(
        self, number: int, values: Sequence[Value], like: int, formulas: Iterable[int], mark: bool
    ) -> None:
        """Fill an empty row. It takes the formats of the row `like`, and its formulas in the
        columns `formulas` where it has no value."""
        sheet = self._sheet
        model = sheet.rows.get(like, Row())
        models, cells = model.cells(), {}
        for at, value in enumerate(values):
            style = attribute(models.get(at, Cell()).attributes, "s")
            cells[at] = sheet.cell(value, self._coloured(style) if mark else style)
        for at in formulas:
            if not (cell := cells.get(at, Cell())).content:
                formula = sheet.formula(copied(models[at].formula, number - like))
                cells[at] = cell._replace(content=formula)
        sheet.put(number, Row(without(model.attributes, "hidden|collapsed")), cells)

    def merge(self, areas: Sequence[Area]) -> None:
        """Replace the sheet's merged cells by these, which must be some of them."""
        sheet = self._sheet
        refs = (f' ref="{address(*first)}:{address(*last)}"' for first, last in areas)
        listed = "".join(sheet.tag("mergeCell", ref, "") for ref in refs)
        merged = sheet.tag("mergeCells", f' count="{len(areas)}"', listed) if areas else ""
        sheet.after = element("mergeCells").sub(merged, sheet.after)

    def add_sheet(self, new: Worksheet, replaced: str | None) -> None:
        parts.add_sheet(self._package, new, replaced)

    def close(self) -> bytes:
        if self._replaced:
            self._warn(
                f"{counted(len(self._replaced), 'formula')} gave way to the new category, "
                f"as in {self._replaced[0]}"
            )
        if self._is_changed:
            self._package.write(self._part, self._sheet.close())
            parts.recalculate_on_opening(self._package)
        return self._package.zipped()
