"""One catalog in every shape, and workbooks to put it in."""

import csv
import io

import openpyxl

TREE = """\
Garden
├── Seeds
└── Tools
    ├── Rakes
    └── Spades
Kitchen
└── Pots, pans"""


def table(text):
    """Rows from a line of cells between `|`, with `/` between the rows, as CSV."""
    out = io.StringIO()
    rows = [row.split("|") for row in text.replace("Pots", "Pots, pans").split(" / ")]
    csv.writer(out, lineterminator="\n").writerows(rows)
    return out.getvalue()


def lines(text):
    return text.replace("Pots", "Pots, pans").replace(" / ", "\n") + "\n"


BY_PARENT = "1||Garden / 2|1|Tools / 3|2|Spades / 4|2|Rakes / 5|1|Seeds / 6||Kitchen / 7|6|Pots"
FULL = (
    "Garden|| / Garden|Tools| / Garden|Tools|Spades / Garden|Tools|Rakes / Garden|Seeds| / "
    "Kitchen|| / Kitchen|Pots|"
)
STAIRS = "Garden|| / |Tools| / ||Spades / ||Rakes / |Seeds| / Kitchen|| / |Pots|"
LEAVES = "Garden|Tools|Spades / Garden|Tools|Rakes / Garden|Seeds| / Kitchen|Pots|"
NAMES = ["Garden", "Tools", "Spades", "Rakes", "Seeds", "Kitchen", "Pots"]
PATHS = [row.strip("|") for row in FULL.split(" / ")]


def beside(*columns):
    """Rows from columns, each a list of cells or a text of words, in which `_` is blank."""
    split = [c.replace("_", "\0").split(" ") if isinstance(c, str) else c for c in columns]
    return " / ".join("|".join(row).replace("\0", "") for row in zip(*split, strict=True))


def joined(separator, before=""):
    return [before + path.replace("|", separator) for path in PATHS]


def indented(*indents):
    return [indents[path.count("|")] + name for path, name in zip(PATHS, NAMES, strict=True)]


IDS, PARENTS = "1 2 3 4 5 6 7", "_ 1 2 2 1 _ 6"
FULL_ROWS, TAX = FULL.split(" / "), "A A B B C A A"
TABLES = {
    "id and parent": "id|parent|name / " + BY_PARENT,
    "name under any heading": "id|parent_id|Wording / " + BY_PARENT,
    "German headings": "Nr.|Übergeordnet|Bezeichnung|MwSt / "
    + beside(IDS, PARENTS, NAMES, "19 19 19 7 7 19 19"),
    "unknown headings": "名前|親|番号 / "
    + beside(NAMES, "_ 11 25 25 11 _ 60", "11 25 31 44 58 60 72"),
    "parents without a header": beside("a1 b2 c3 d4 e5 f6 g7", "_ a1 b2 b2 a1 _ f6", NAMES),
    "parents as floats": "id|parent|name / " + beside(IDS, "_ 1.0 2.0 2.0 1.0 _ 6.0", NAMES),
    "all ids as floats": "id|parent|name / "
    + beside("1.0 2.0 3.0 4.0 5.0 6.0 7.0", "_ 1.0 2.0 2.0 1.0 _ 6.0", NAMES),
    "leading zeros": "ID|Parent ID|Name / "
    + beside("001 002 003 004 005 006 007", "0 1 002 2 1 0 6", NAMES),
    "names only in tiers": "|Unique ID|Parent ID|Short Name (Last Tier)|Tier 1|Tier 2|Tier 3 / "
    + beside([""] * 7, IDS, PARENTS, joined(" : "), FULL_ROWS),
    "tiers beside parents": "Ids|||Tiers|||Remark / Unique ID|Parent|Name|Tier 1|Tier 2|Tier 3| / "
    + beside(IDS, PARENTS, NAMES, FULL_ROWS, "_ _ new _ _ _ _"),
    "parents by name": "Category|Parent category / "
    + beside(NAMES, "_ Garden Tools Tools Garden _ Kitchen"),
    "ids, and parents by name": "ID|Active|Name|Parent category / "
    + beside(IDS, "1 1 0 1 1 1 1", NAMES, "_ Garden Tools Tools Garden _ Kitchen"),
    "levels": "Level 1|Level 2|Level 3 / " + FULL,
    "levels under any headings": "Realm|Aisle|Shelf / " + FULL,
    "levels without a header": FULL,
    "levels with ids and no header": beside(IDS, FULL_ROWS),
    "levels with more columns": "Ref|Realm|Aisle|Shelf|Band|Blurb / "
    + beside("r1 r2 r3 r4 r5 r6 r7", FULL_ROWS, TAX, [f"All our {n}" for n in NAMES]),
    "levels with title and notes": "Our range|| / || / Department|Category|Subcategory / "
    + FULL.replace("Kitchen||", "|| / Kitchen||")
    + " / || / Last changed: May 2024||",
    "stairs": "Main|Middle|Detail / " + STAIRS,
    "stairs without a header": STAIRS,
    "stairs with more columns": "id|L1|L2|L3|tax / " + beside(IDS, STAIRS.split(" / "), TAX),
    "leaves": "Realm|Aisle|Shelf / " + LEAVES,
    "leaves with ids": "Category|Subcategory|Type|Code / "
    + beside(LEAVES.split(" / "), "501 377 42 918"),
    "leaves, filled once": "Realm|Aisle|Shelf / Garden|Tools|Spades / ||Rakes / |Seeds| / Kitchen|Pots|",  # noqa: E501
    "levels with their ids": "Segment Code|Segment|Family Code|Family|Class Code|Class / "
    "10|Garden|71|Tools|501|Spades / 10|Garden|71|Tools|377|Rakes / 10|Garden|42|Seeds|| / "
    "20|Kitchen|55|Pots||",
    "path column": "id|path / " + beside(IDS, joined(" > ")),
    "path column alone": "Category / " + beside(joined(" > ")),
    "paths under any heading": "Where|Band / " + beside(joined(">"), TAX),
    "paths with slashes": "Breadcrumb|Name|Level / "
    + beside(joined("/", "/"), NAMES, "0 1 2 2 1 0 1"),
    "paths with guillemets": beside(IDS, joined(" » ")),
    "paths with backslashes": "Key|Folder / " + beside(IDS, joined("\\")),
    "paths with colons": "Key|Account / " + beside(IDS, joined("::")),
    "dotted codes": "code|name / " + beside("1 1.1 1.1.1 1.1.10 1.2 2 2.1", NAMES),
    "codes without a header": beside("1. 1.1. 1.1.1. 1.1.2. 1.2. 2. 2.1.", NAMES),
    "lettered codes": "Our Code|Tier|Our Category / "
    + beside("A1 A1-1 A1-1-1 A1-1-2 A1-2 A10 A10-1", [f"Tier {d}" for d in "1233212"], NAMES),
    "codes that grow": "Code|Title / " + beside("11 111 1111 1112 112 21 211", NAMES),
    "codes that grow behind a dot": "Code|Title / "
    + beside("01 01.1 01.11 01.12 01.2 02 02.1", NAMES),
    "codes padded with zeros": "Code|Title / "
    + beside("100000 101000 101010 101011 101100 110000 111000", NAMES),
    "depths": "Depth|Name / " + beside("0 1 2 2 1 0 1", NAMES),
    "depths with ids": "id|name|level / " + beside(IDS, NAMES, "1 2 3 3 2 1 2"),
    "depths under any heading": "Rung|Wording / " + beside("1 2 3 3 2 1 2", NAMES),
    "indented names": "id|name|tax / " + beside(IDS, indented("", "  ", "    "), TAX),
    "names behind dashes": "Name|Slug / "
    + beside(indented("", "— ", "— — "), [name.lower()[:3] for name in NAMES]),
}
TEXTS = {
    "path list": joined(" > "),
    "path list with ids": [f"{n} - {path}" for n, path in enumerate(joined(" > "), 1)],
    "path list with tabs": [f"{n}\t{path}" for n, path in enumerate(joined(" > "), 1)],
    "path list of leaves": ["# ours", *(joined(">")[at] for at in (2, 3, 4, 6))],
    "path list with slashes": joined("/"),
    "path list with bars": joined(" | "),
    "spaces": indented("", "  ", "    "),
    "tabs": indented("", "\t", "\t\t"),
    "bullets": ["# Range", "", *indented("- ", "  * ", "    + ")],
    "stars": indented("* ", "** ", "*** "),
    "pasted bullets": indented("•\t", "o\t", "▪\t"),
    "headings": indented("# ", "## ", "- "),
    "counters": indented("1. ", "   a) ", "      i. "),
    "drawn": indented("", "├── ", "│   └── "),
    "numbers": beside("1 1.1 1.1.1 1.1.2 1.2 2 2.1", NAMES).replace("|", " ").split(" / "),
    "outline with ids": [
        text.replace(name, f"{n} - {name}")
        for n, (text, name) in enumerate(zip(indented("", " ", "  "), NAMES, strict=True), 1)
    ],
}
FILES = {
    **{f"{shape}.csv": table(text) for shape, text in TABLES.items()},
    **{f"{shape}.txt": lines(" / ".join(rows)) for shape, rows in TEXTS.items()},
}


def rows_of(text, separator=","):
    return list(csv.reader(io.StringIO(text), delimiter=separator))


def workbook(**sheets):
    """The bytes of an .xlsx file. As when it is typed in, what looks like a whole number is one."""
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows_of(rows) if isinstance(rows, str) else rows:
            sheet.append([_typed(cell) for cell in row])
    book.save(out)
    return out.getvalue()


def _typed(cell):
    is_number = isinstance(cell, str) and cell.isdigit() and str(int(cell)) == cell
    return int(cell) if is_number else None if cell == "" else cell


def sheets_of(path):
    return {sheet.title: list(map(list, sheet.values)) for sheet in openpyxl.load_workbook(path)}
