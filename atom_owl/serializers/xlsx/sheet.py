"""The XML of one sheet, as rows of cells."""

import re
from collections.abc import Callable, Mapping
from html import escape, unescape
from typing import NamedTuple

from atom_owl.model.catalog import Value, address
from atom_owl.model.errors import OutputError
from atom_owl.model.xlsx import attribute, element, position
from atom_owl.serializers.xlsx.references import copied

_ROW, _CELL, FORMULA = map(element, ("row", "c", "f"))
_DATA = re.compile(r"(?s)<(?P<prefix>(?:\w+:)?)sheetData\s*(?:/>|>.*</(?P=prefix)sheetData>)")
_LONGEST_TEXT = 32_767
_UNFIT = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
"""What a cell's text spells as `_x000B_`."""


class Cell(NamedTuple):
    attributes: str = ""
    """All but its address."""
    content: str = ""

    @property
    def formula(self) -> str:
        found = FORMULA.search(self.content)
        return unescape(found["content"] or "") if found else ""


class Row(NamedTuple):
    attributes: str = ""
    """All but its number."""
    content: str = ""

    def cells(self) -> dict[int, Cell]:
        cells, column = {}, -1
        for cell in _CELL.finditer(self.content):
            given = attribute(cell["attributes"], "r")
            column = position(given)[1] if given else column + 1
            cells[column] = Cell(without(cell["attributes"], "r"), cell["content"] or "")
        return cells


class Sheet:
    def __init__(self, xml: str) -> None:
        data = _DATA.search(xml)
        if data is None:
            raise OutputError("the workbook has a sheet that cannot be edited. Write to .csv")
        self.before, self.after = xml[: data.start()], xml[data.end() :]
        self.prefix = data["prefix"]
        self.rows: dict[int, Row] = {}
        number = -1
        for row in _ROW.finditer(xml, *data.span()):
            number = int(attribute(row["attributes"], "r") or number + 2) - 1
            self.rows[number] = Row(without(row["attributes"], "r|spans"), row["content"] or "")

    def close(self) -> str:
        """The XML. The rows are given up on the way, so that they are not in memory twice."""
        texts = [self.before, f"<{self.prefix}sheetData>"]
        for number in sorted(self.rows):
            attributes, content = self.rows.pop(number)
            texts.append(self.tag("row", f' r="{number + 1}"{attributes}', content))
        return "".join([*texts, f"</{self.prefix}sheetData>", self.after])

    def tag(self, name: str, attributes: str, content: str) -> str:
        end = f">{content}</{self.prefix}{name}>" if content else "/>"
        return f"<{self.prefix}{name}{attributes}{end}"

    def put(self, number: int, row: Row, cells: Mapping[int, Cell]) -> None:
        """Make these cells the row of that number."""
        texts = (
            self.tag("c", f' r="{address(number, column)}"{cell.attributes}', cell.content)
            for column, cell in sorted(cells.items())
        )
        self.rows[number] = Row(row.attributes, "".join(texts))

    def replace(self, number: int, column: int, value: Value) -> bool:
        """Put a value into a cell, which keeps its format. True if that held a formula."""
        row, name = self.rows.get(number, Row()), f' r="{address(number, column)}"'
        found = _CELL.match(row.content, max(row.content.find(f"<{self.prefix}c{name}"), 0))
        if (
            found and name in found["attributes"] and not FORMULA.search(found[0])
        ):  # As it mostly is.
            new = self.cell(value, attribute(found["attributes"], "s"))
            text = self.tag("c", name + new.attributes, new.content)
            self.rows[number] = Row(row.attributes, row.content.replace(found[0], text, 1))
            return False
        if 't="shared"' in (old := row.cells().get(column, Cell())).content:
            self.unshare_formulas()
        row, new = self.rows.get(number, Row()), self.cell(value, attribute(old.attributes, "s"))
        self.put(number, row, row.cells() | {column: new})
        return bool(FORMULA.search(old.content))

    def cell(self, value: Value, style: str) -> Cell:
        """Text is written as text, so that it never becomes a formula or a number."""
        attributes = f' s="{style}"' if style else ""
        if value == "":
            return Cell(attributes)
        if isinstance(value, int | float):
            return Cell(attributes, self.tag("v", "", repr(value).removesuffix(".0")))
        if len(text := str(value)) > _LONGEST_TEXT:
            raise OutputError(f"a cell holds at most {_LONGEST_TEXT:,} characters. Write to .csv")
        text = _UNFIT.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(text, quote=False))
        inline = self.tag("is", "", self.tag("t", ' xml:space="preserve"', text))
        return Cell(f'{attributes} t="inlineStr"', inline)

    def formula(self, text: str) -> str:
        return self.tag("f", "", escape(text, quote=False))

    def unshare_formulas(self) -> None:
        """Give each cell its own text of a formula that is stored once for a range, so that one
        of them can be moved or replaced."""
        first: dict[str, tuple[str, int, int]] = {}
        for number, row in self.rows.items():
            if "shared" not in row.content:
                continue
            for column, cell in (cells := row.cells()).items():
                found = FORMULA.search(cell.content)
                if found and attribute(found["attributes"], "t") == "shared":
                    group = attribute(found["attributes"], "si")
                    text, top, left = first.setdefault(group, (cell.formula, number, column))
                    own = self.formula(copied(text, number - top, column - left))
                    cells[column] = cell._replace(content=cell.content.replace(found[0], own))
            self.put(number, row, cells)


def without(attributes: str, names: str) -> str:
    return re.sub(rf"""\s+(?:{names})\s*=\s*("[^"]*"|'[^']*')""", "", attributes).rstrip()


def with_texts(xml: str, names: str, change: Callable[[str], str]) -> str:
    """Change the text of the elements that have one of these names and no children."""

    def replace(found: re.Match[str]) -> str:
        old = unescape(found[2])
        return found[0] if (new := change(old)) == old else found[1] + escape(new, quote=False)

    return re.sub(rf"(<(?:\w+:)?(?:{names})(?:\s[^<>]*)?(?<!/)>)([^<]+)(?=</)", replace, xml)


def with_values(xml: str, names: str, change: Callable[[str], str]) -> str:
    """Change the values of the attributes that have one of these names."""

    def replace(found: re.Match[str]) -> str:
        old = unescape(found[3])
        return found[0] if (new := change(old)) == old else f'{found[1]}"{escape(new)}"'

    return re.sub(rf"""(\s(?:{names})=)(["'])([^<>]*?)\2(?=[^<>]*>)""", replace, xml)
