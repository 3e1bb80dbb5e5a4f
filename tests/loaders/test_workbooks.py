"""Workbooks of each kind, their sheets, and their limits."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlwt

import atom_owl
from tests.shapes import FILES, TREE, rows_of, workbook
from tests.sketch import file

LEVELS, PARENTS = FILES["levels.csv"], FILES["id and parent.csv"]
NOTES = [["Read me"], ["- Ask Ann first"], ["  - She is in on Mondays"]]


def tree(data, **options):
    return atom_owl.tree(file(data, "shop.xlsx"), **options)


def zipped(**members):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def ods(rows):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    blank = ods_row([], rows=1_048_000)
    content = (
        f"<office:document-content {names}><office:body><office:spreadsheet>"
        f'<table:table table:name="Range">{rows}{blank}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    others = {"META-INF/manifest.xml": "<manifest/>", "content.xml": content}
    return zipped(mimetype="application/vnd.oasis.opendocument.spreadsheet", **others)


def ods_row(cells, rows=1, columns=1):
    texts = "".join(
        f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string">'
        f"<text:p>{cell}</text:p></table:table-cell>"
        for cell in cells
    )
    return f'<table:table-row table:number-rows-repeated="{rows}">{texts}</table:table-row>'


def edited(data, change):
    book = openpyxl.load_workbook(io.BytesIO(data))
    change(book.worksheets[0])
    book.save(out := io.BytesIO())
    return out.getvalue()


def test_old_excel_and_open_document_read_alike():
    sheet = (book := xlwt.Workbook()).add_sheet("Range")
    for number, row in enumerate(rows_of(PARENTS), 2):
        for at, cell in enumerate(row, 1):
            sheet.write(number, at, int(cell) if cell.isdigit() else cell)
    book.save(out := io.BytesIO())
    assert tree(out.getvalue()) == TREE
    assert tree(ods("".join(map(ods_row, rows_of(LEVELS))))) == TREE


def test_cells_merged_down_a_column_all_have_the_value():
    data = edited(workbook(Range=PARENTS), lambda sheet: sheet.merge_cells("B4:B5"))
    assert tree(data) == TREE


def test_only_sheet_with_a_catalog_is_found():
    stock = [["sku", "category"], *([n, "Garden > Tools"] for n in range(5))]
    assert tree(workbook(Notes=NOTES, Empty=[], Stock=stock, Range=LEVELS)) == TREE


def test_hidden_sheet_is_read_only_by_name():
    data = workbook(Old="L1,L2\nA,B\n", Range=LEVELS)
    data = edited(data, lambda sheet: setattr(sheet, "sheet_state", "hidden"))
    assert (tree(data), tree(data, sheet="old")) == (TREE, "A\n└── B")


@pytest.mark.parametrize(
    ("sheets", "name", "message"),
    [
        ({"Old": LEVELS, "New": PARENTS}, None, "several sheets.*'Old', 'New'.*--sheet"),
        ({"Old": LEVELS, "New": PARENTS}, "Nwe", "no sheet 'Nwe'.*It has 'Old', 'New'"),
        ({"Range": LEVELS}, "Nwe", "no sheet 'Nwe'.*It has 'Range'"),
        (
            {"Notes": NOTES, "R": PARENTS + "8,9,Lost\n"},
            None,
            "sheet 'R', row 9: no row has the id 9",
        ),
        ({"Links": "source,relation,target\nA,=,B\n"}, None, "this is an alignment"),
        ({"Empty": []}, None, "the workbook is empty"),
    ],
)
def test_unclear_workbook_is_refused(sheets, name, message):
    with pytest.raises(atom_owl.InputError, match=message):
        tree(workbook(**sheets), sheet=name)


def test_one_workbook_may_hold_both_catalogs_and_their_alignment(tmp_path):
    links = [["source", "target"], ["Outdoors", "Garden"]]
    path = tmp_path / "all.xlsx"
    path.write_bytes(workbook(Ours=LEVELS, Theirs="L1,L2\nOutdoors,Hoses\n", Links=links))
    counts = atom_owl.merge(path, path, path, sheet=["source:Theirs", "target:Ours"]).report.counts
    assert (counts.fused, counts.added) == (1, 1)


def test_heading_of_a_single_column_in_unknown_words_is_doubted():
    source = file(workbook(Range=[["Where"], ["Home > Rugs"]]), "new.xlsx")
    warnings = atom_owl.merge(source, file("Home\n", "shop.txt"), match_ids=True).report.warnings
    assert (
        "'Where' is read as a category. If it is a heading, give --columns header=1" in warnings[0]
    )


def far_cell():
    return edited(workbook(Range=LEVELS), lambda sheet: sheet.cell(1_000_000, 16_000, "x"))


def repeated_text():
    cells = '<c t="s"><v>0</v></c>' * 40_000
    return zipped(
        **{
            "xl/workbook.xml": "",
            "xl/sharedStrings.xml": f"<sst><si><t>{'a' * 30_000}</t></si></sst>",
            "xl/worksheets/sheet1.xml": f"<sheetData><row>{cells}</row></sheetData>",
        }
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (far_cell, "more than 30,000,000 cells"),
        (repeated_text, "1 GiB of text"),
        (lambda: ods(ods_row("x", rows=1_000_000, columns=1000)), "more than 30,000,000 cells"),
        (lambda: zipped(**{"xl/workbook.xml": b" " * (65 << 20)}), "over 200 times its size"),
        (lambda: workbook(Range=LEVELS)[:-200], "damaged or cut off"),
        (lambda: zipped(**{"xl/workbook.xml": "<"}), "damaged workbook"),
        (lambda: b"\xd0\xcf\x11\xe0" + b"\1" * 600, "damaged workbook"),
        (lambda: zipped(**{"shop.csv": LEVELS}), "zip archive.*Unpack it"),
    ],
)
def test_workbook_that_is_damaged_or_beyond_the_limits_is_refused(make, message):
    with pytest.raises(atom_owl.InputError, match=f"^shop.xlsx: .*{message}"):
        tree(make())


def old_excel(rows, change):
    sheet = (book := xlwt.Workbook()).add_sheet("Range", cell_overwrite_ok=True)
    for number, row in enumerate(rows):
        for at, cell in enumerate(row):
            sheet.write(number, at, cell)
    change(sheet)
    book.save(out := io.BytesIO())
    return out.getvalue()


def with_cell(address, value, rows=PARENTS):
    return edited(workbook(Range=rows), lambda sheet: sheet.__setitem__(address, value))


ODS_ERROR = (
    '<table:table-cell office:value-type="string" office:string-value="" '
    'xmlns:c="urn:c" c:value-type="error"><text:p>#REF!'
)


@pytest.mark.parametrize(
    "make",
    [
        lambda: with_cell("B3", "#REF!"),
        lambda: old_excel(rows_of(PARENTS), lambda sheet: sheet.row(2).set_cell_error(1, "#REF!")),
        lambda: ods(
            re.sub(
                "<table:table-cell[^>]*><text:p>BAD",
                ODS_ERROR,
                "".join(map(ods_row, [["id", "parent", "name"], "10A", ["2", "BAD", "B"]])),
            )
        ),
        lambda: b"id,parent,name\n1,,Garden\n2,#REF!,Tools\n",
        lambda: b"L1,L2\nGarden,Tools\nGarden,#REF!\n",
    ],
)
def test_error_in_the_hierarchy_is_refused_by_its_cell(make):
    with pytest.raises(atom_owl.InputError, match="3: the cell B3 holds the error #REF!"):
        atom_owl.tree(file(make(), "shop.csv"))


def test_formula_without_a_result_is_refused_only_in_the_hierarchy():
    with pytest.raises(atom_owl.InputError, match="B3 is a formula with no stored result"):
        tree(with_cell("B3", "=A2"))
    assert tree(with_cell("D3", "=A2")) == tree(with_cell("D3", "#N/A")) == TREE


@pytest.mark.parametrize("address", ["AB1048576", "A1048576", "XFD1", "XFD900"])
def test_stray_cell_is_left_out_with_a_warning(address, caplog):
    assert tree(with_cell(address, "x")) == TREE
    assert f"the cell {address} is far from the rest" in caplog.text


@pytest.mark.parametrize(
    "make",
    [
        lambda: old_excel(rows_of(PARENTS), lambda sheet: sheet.write(65_535, 255, "x")),
        lambda: ods(ods_row("ab") + ods_row([], rows=900_000) + ods_row("x")),
    ],
)
def test_stray_cell_in_another_format_is_refused(make):
    with pytest.raises(atom_owl.InputError, match=r"reach to row (65,536|900,002) and column"):
        tree(make())
