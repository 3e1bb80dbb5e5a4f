"""`merge` and `migrate` edit an .xlsx workbook, and leave the rest of it as it was."""

import io
import random
import re
import zipfile
from xml.dom import minidom

import openpyxl
import pytest
import xlsxwriter
import xlwt

import atom_owl
from atom_owl.serializers.xlsx.references import Shift, copied
from tests.sketch import file

SOURCE = "id,parent,name\n1,,Garden\n2,1,Hoses\n3,,Toys\n"
ROWS = [[1, None, "Garden", 10], [2, 1, "Tools", 20], [3, None, "Kitchen", 30]]


def built(fill):
    with xlsxwriter.Workbook(out := io.BytesIO(), {"in_memory": True}) as book:
        fill(book, book.add_worksheet("Our range"))
    return out.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def repacked(data, change):
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, xml in parts(data).items():
            archive.writestr(name, change(xml) if "worksheets/sheet1.xml" in name else xml)
    return out.getvalue()


def shop(book, sheet):
    money = book.add_format({"num_format": "0.00"})
    headings = ["ID", "Parent", "Category", "Cost", "Gross"]
    sheet.add_table("A1:E4", {"columns": [{"header": heading} for heading in headings]})
    for number, row in enumerate(ROWS, 1):
        sheet.write_row(number, 0, row[:3])
        sheet.write(number, 3, row[3], money)
        sheet.write_formula(number, 4, f"=D{number + 1}*2", money, 2 * row[3])
    sheet.write("C6", "Total")
    sheet.write_formula("D6", "=SUM(D2:D4)", None, 60)
    sheet.set_column("D:D", None, None, {"hidden": True})
    sheet.write_comment("C4", "Ask first")
    sheet.data_validation("D2:D4", {"validate": "integer", "criteria": ">", "value": 0})
    sheet.conditional_format("C4", {"type": "formula", "criteria": "=D4>5", "format": money})
    book.define_name("Kitchen", "='Our range'!$C$4")
    book.add_worksheet("Notes").write_formula("A1", "='Our range'!D4+D4&\"D4\"", None, "30D4")


def merged(tmp_path, target, source=SOURCE, name="shop.xlsx"):
    inputs = tmp_path / "source.csv", tmp_path / name
    inputs[0].write_text(source)
    inputs[1].write_bytes(target)
    path, cells = tmp_path / "m.xlsx", [("Garden", "Garden")]
    merged.warnings = atom_owl.merge(*inputs, cells, reasoner="none").write(path).warnings
    assert all(v.holds for v in atom_owl.check(*inputs, path, cells, reasoner="none").verdicts)
    for xml in parts(path.read_bytes()).values():
        minidom.parseString(xml)
    return openpyxl.load_workbook(path)


def values(sheet, column):
    return [cell.value for cell in sheet[column]]


def test_whatever_refers_to_a_row_follows_it(tmp_path):
    book = merged(tmp_path, built(shop))
    sheet = book["Our range"]
    assert values(sheet, "C")[1:] == ["Garden", "Tools", "Hoses", "Kitchen", "Toys", None, "Total"]
    assert values(sheet, "E")[1:6] == [f"=D{row}*2" for row in range(2, 7)]
    assert sheet["D8"].value == "=SUM(D2:D6)"
    assert sheet["C5"].comment.text == "Ask first"
    assert sheet.column_dimensions["D"].hidden
    assert {cell.number_format for cell in sheet["D"][1:6]} == {"0.00"}
    assert sheet.tables["Table1"].ref == "A1:E6"
    assert str(sheet.data_validations.dataValidation[0].sqref) == "D2:D6"
    [rule] = sheet.conditional_formatting
    assert (str(rule.sqref), rule.rules[0].formula) == ("C5", ["D5>5"])
    assert book.defined_names["Kitchen"].value == "'Our range'!$C$5"
    assert book["Notes"]["A1"].value == "='Our range'!D5+D4&\"D4\""
    assert openpyxl.load_workbook(tmp_path / "m.xlsx", data_only=True).active["E5"].value == 60
    assert merged.warnings == []


def test_formula_that_is_stored_once_for_a_range_is_moved_too(tmp_path):
    def shared(xml):
        xml = xml.replace("<f>D2*2</f>", '<f t="shared" ref="E2:E4" si="0">D2*2</f>')
        return re.sub(r"<f>D\d\*2</f>", '<f t="shared" si="0"/>', xml)

    sheet = merged(tmp_path, repacked(built(shop), shared))["Our range"]
    assert values(sheet, "E")[1:6] == [f"=D{row}*2" for row in range(2, 7)]


@pytest.mark.parametrize(
    "respell",
    [
        lambda xml: re.sub(r"<(/?)(?=\w+[ />])", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: re.sub(r' r="A?[1-4]"', "", xml),
    ],
    ids=["with a prefix", "without addresses"],
)
def test_other_programs_spellings_are_edited_alike(tmp_path, respell):
    sheet = merged(tmp_path, repacked(built(shop), respell))["Our range"]
    assert values(sheet, "A")[:6] == ["ID", 1, 2, 5, 3, 4]
    assert sheet["E5"].value == "=D5*2"


def test_new_level_column_pushes_the_others_aside(tmp_path):
    def levels(book, sheet):
        sheet.add_table("A1:C2", {"columns": [{"header": h} for h in ("L1", "L2", "Tax")]})
        sheet.write_row("A2", ["Garden", "Tools", 19])
        sheet.set_column("C:C", 33)
        book.define_name("Tax", "='Our range'!$C:$C")

    book = merged(tmp_path, built(levels), "L1,L2,L3\nGarden,Hoses,Reels\n")
    sheet, table = book.active, book.active.tables["Table1"]
    assert [cell.value for cell in sheet[1]] == table.column_names == ["L1", "L2", "L3", "Tax"]
    assert (table.ref, sheet["D2"].value) == ("A1:D3", 19)
    assert round(sheet.column_dimensions["D"].width) == 34
    assert book.defined_names["Tax"].value == "'Our range'!$D:$D"


@pytest.mark.parametrize("seed", range(6))
def test_formula_stays_with_its_category_when_rows_change_places(tmp_path, seed):
    chance, names = random.Random(seed), [letter * 3 for letter in "abcdefgh"]

    def tree(some):
        paths = [("Garden",)]
        for name in some:
            paths.append((*chance.choice(paths), name))
        return sorted(paths)

    def outline(book, sheet):
        sheet.write_row("A1", ["depth", "name", "note"])
        for row, path in enumerate(tree(names[:5]), 2):
            sheet.write_row(f"A{row}", [len(path), path[-1]])
            sheet.write_formula(f"C{row}", f"=LEN(B{row})", None, len(path[-1]))

    source = "\n".join(" > ".join(path) for path in tree(chance.sample(names, 7)))
    cells = [(name, name) for name in ["Garden", *names[:5]] if name in source]
    inputs = file(source, "s.txt"), file(built(outline), "t.xlsx")
    result = atom_owl.merge(*inputs, cells, reasoner="none")
    result.write(tmp_path / "m.xlsx")
    notes = values(openpyxl.load_workbook(tmp_path / "m.xlsx").active, "C")[1:]
    assert notes == [f"=LEN(B{row})" for row in range(2, len(notes) + 2)]
    assert atom_owl.tree(tmp_path / "m.xlsx") == atom_owl.tree(result)


def test_stray_cell_in_the_last_row_stays(tmp_path):
    def stray(book, sheet):
        shop(book, sheet)
        sheet.write("H1048576", "x")

    assert merged(tmp_path, built(stray)).active["H1048576"].value == "x"


def test_workbook_that_cannot_be_edited_says_what_it_loses(tmp_path):
    sheet = (book := xlwt.Workbook()).add_sheet("Range")
    for number, row in enumerate([["ID", "Parent", "Category", "Cost"], *ROWS]):
        for at, value in enumerate(row):
            sheet.write(number, at, value)
    book.save(out := io.BytesIO())
    assert "Hoses" in values(merged(tmp_path, out.getvalue(), name="shop.xls").active, "C")
    assert "loses its formulas, formats and comments" in merged.warnings[0]
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, xml in parts(built(shop)).items():
            archive.writestr(name, xml.replace("spreadsheetml.sheet.main", "macroEnabled.main"))
    merged(tmp_path, out.getvalue(), name="shop.xlsm")
    assert "loses its formats, 5 formulas, 1 comment, 1 hidden column" in merged.warnings[0]


def migrated(tmp_path, data, name="out.xlsx"):
    merged(tmp_path, built(shop))
    done = atom_owl.migrate(file(data, "p.xlsx"), tmp_path / "m.source.rdf", tmp_path / name)
    return (tmp_path / name).read_bytes(), done.warnings


def test_migrate_changes_only_the_category_cells(tmp_path):
    def products(book, sheet):
        sheet.write_row("A1", ["sku", "category id", "ean", "gross"])
        sheet.write_row("A2", ["hose", 2], book.add_format({"bold": True}))
        sheet.write("C2", 12345678905, book.add_format({"num_format": "0000000000000"}))
        sheet.write_formula("D2", "=NA()", None, "#N/A")
        sheet.write_comment("A2", "Green")

    before = parts(data := built(products))
    after, warnings = migrated(tmp_path, data)
    before["xl/worksheets/sheet1.xml"] = re.sub(
        ' spans="1:4"', "", before["xl/worksheets/sheet1.xml"]
    ).replace('"B2" s="1"><v>2', '"B2" s="1"><v>5')
    assert (parts(after), warnings) == (before, [])


def test_category_that_is_a_formula_gives_way_with_a_warning(tmp_path):
    def products(book, sheet):
        sheet.write_row("A1", ["sku", "category"])
        sheet.write_formula("B2", '="Garden > "&"hoses"', None, "Garden > hoses")

    after, [warning] = migrated(tmp_path, built(products))
    assert openpyxl.load_workbook(io.BytesIO(after)).active["B2"].value == "Garden > Hoses"
    assert "1 formula gave way to the new category, as in B2" in warning


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("A1+A3+$B$3+SUM(A2:B3)+SUM(3:3)", "A1+A4+$C$4+SUM(A2:C4)+SUM(4:4)"),
        (
            'LOG10(A3)&"A3"&Other!A3&[1]Ours!A3&ours!A3',
            'LOG10(A4)&"A3"&Other!A3&[1]Ours!A3&ours!A4',
        ),
        ("Table1[A3]+TAX2024A3+1E3+'A3'!B1", "Table1[A3]+TAX2024A3+1E3+'A3'!B1"),
    ],
)
def test_only_references_to_the_sheet_move(old, new):
    assert Shift("Ours", [0, 1, None, 2, 3], {1: "New"}, range(1, 4)).formula(old) == new


def test_copied_formula_keeps_its_absolute_parts():
    assert copied("A1+$A1+A$1+Other!$A$1", 2, 1) == "B3+$A3+B$1+Other!$A$1"


def test_range_that_moved_rows_tear_apart_is_noted():
    shift = Shift("Ours", [0, 1, 3, 2], {}, range(1, 4))
    assert (shift.formula("SUM(A2:A4)+SUM(A2:A3)"), shift.torn) == (
        "SUM(A2:A4)+SUM(A2:A4)",
        {"A2:A3"},
    )
