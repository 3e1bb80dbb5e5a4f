"""Edits to the parts of a workbook that all its sheets share."""

import re
from html import escape
from itertools import count
from posixpath import dirname, join, relpath

from atom_owl.model.catalog import Worksheet
from atom_owl.model.xlsx import Package, attribute, element, relationships_of
from atom_owl.serializers.xlsx.new import ADDED_COLOUR, column_widths, free_name
from atom_owl.serializers.xlsx.sheet import Row, Sheet, without

CONTENT_TYPES = "[Content_Types].xml"
_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRICT = "http://purl.oclc.org/ooxml/spreadsheetml/main"


def add_sheet(package: Package, new: Worksheet, replaced: str | None) -> None:
    """Add a plain sheet with one row of headings, last or in the place of the one named."""
    main = _STRICT if _STRICT in package.read(package.workbook) else _MAIN
    widths = "".join(
        f'<col min="{at}" max="{at}" width="{width}" customWidth="1"/>'
        for at, width in enumerate(column_widths(new.rows), 1)
    )
    sheet = Sheet(
        f'<worksheet xmlns="{main}"><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{widths}</cols><sheetData/></worksheet>"
    )
    for number, row in enumerate(new.rows):
        sheet.put(number, Row(), {at: sheet.cell(value, "") for at, value in enumerate(row)})
    part = package.sheets()[replaced] if replaced else _declare_sheet(package, new.name)
    package.names.pop(relationships_of(part), None)
    package.write(part, sheet.close())


def _declare_sheet(package: Package, name: str) -> str:
    book, links = package.workbook, relationships_of(package.workbook)
    parts = (join(dirname(book), f"worksheets/sheet{number}.xml") for number in count(1))
    part = next(part for part in parts if part not in package.names)
    taken = {relationship.id for relationship in package.related(book)}
    id_ = next(id_ for number in count(1) if (id_ := f"rId{number}") not in taken)
    sheets = list(element("sheet").finditer(package.read(book)))
    number = max(int(attribute(sheet[0], "sheetId") or 0) for sheet in sheets) + 1
    # What is left of a sheet's attributes is its relationship, under the prefix in use.
    rest = without(sheets[-1]["attributes"], "name|sheetId|state")
    rest = re.sub(r"""(:id\s*=\s*)(["']).*?\2""", rf'\1"{id_}"', rest)
    title, target = escape(free_name(name, package.sheets())), relpath(part, dirname(book) or ".")
    kind, *_ = re.findall(r"""["']([^"']*/worksheet)["']""", package.read(links))
    _append(package, book, "sheet", "sheet", f'name="{title}" sheetId="{number}"{rest}')
    link = f'Id="{id_}" Type="{kind}" Target="{target}"'
    _append(package, links, "Relationship", "Relationship", link)
    content_type = f'PartName="/{part}" ContentType="{_SHEET_TYPE}"'
    _append(package, CONTENT_TYPES, "Default|Override", "Override", content_type)
    return part


def _append(package: Package, part: str, after: str, name: str, attributes: str) -> None:
    """Put an empty element after the last one that has one of some names."""
    *_, last = element(after).finditer(xml := package.read(part))
    new = f"<{_prefix(last)}{name} {attributes}/>"
    package.write(part, xml[: last.end()] + new + xml[last.end() :])


def recalculate_on_opening(package: Package) -> None:
    """Stored results may be out of date, and so may the list of the cells that have formulas."""
    book = package.workbook
    for chain in (r for r in package.related(book) if r.kind == "calcChain"):
        package.names.pop(chain.part, None)
        for part in (CONTENT_TYPES, relationships_of(book)):
            entry = r"<[^<>]*calcChain[^<>]*>(</[\w:]*(Override|Relationship)>)?"
            package.write(part, re.sub(entry, "", package.read(part)))
    xml, flag = package.read(book), 'fullCalcOnLoad="1"'
    if found := element("calcPr").search(xml):
        new = f"<{found['tag']}{without(found['attributes'], 'fullCalcOnLoad')} {flag}/>"
        package.write(book, xml.replace(found[0], new))
    else:
        before = "sheets|functionGroups|externalReferences|definedNames"  # As the schema has it.
        _append(package, book, before, "calcPr", flag)


def add_coloured_format(package: Package, like: str) -> str:
    """The number of a new cell format, which is like another but has the colour of added rows."""
    part = next((r.part for r in package.related(package.workbook) if r.kind == "styles"), "")
    xml = package.read(part)
    fills, formats = element("fills").search(xml), element("cellXfs").search(xml)
    models = list(element("xf").finditer(formats[0])) if formats else []
    if not (fills and formats and int(like or 0) < len(models)):
        return like
    model, p = models[int(like or 0)], _prefix(fills)
    fill = (
        f'<{p}fill><{p}patternFill patternType="solid">'
        f'<{p}fgColor rgb="FF{ADDED_COLOUR[1:]}"/></{p}patternFill></{p}fill>'
    )
    listed = [found[0] for found in element("fill").finditer(fills[0])]
    if fill not in listed:
        xml = xml.replace(fills[0], _with_child(fills, fill))
    own = f'fillId="{[*listed, fill].index(fill)}" applyFill="1"'
    attributes = without(model["attributes"], "fillId|applyFill")
    added = f"<{p}xf{attributes} {own}>{model['content'] or ''}</{p}xf>"
    package.write(part, xml.replace(formats[0], _with_child(formats, added)))
    return str(len(models))


def _with_child(parent: re.Match[str], child: str) -> str:
    tag, attributes = parent["tag"], parent["attributes"]
    attributes = re.sub(r"""(?<=count=["'])\d+""", lambda n: str(int(n[0]) + 1), attributes)
    return f"<{tag}{attributes}>{parent['content'] or ''}{child}</{tag}>"


def _prefix(found: re.Match[str]) -> str:
    return "".join(found["tag"].rpartition(":")[:2])
