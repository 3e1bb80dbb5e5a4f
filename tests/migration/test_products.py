"""A table of products gets the merged categories, spelled as it spelled the source's."""

import csv

import pytest

import atom_owl
from tests.shapes import sheets_of, workbook
from tests.sketch import BASE, EXAMPLE, EXTENDED, file, run

SUPPLIER = """id,parent,name
1,,Outdoors
2,1,Digging
3,2,Spades
4,1,Other
5,,Indoors
6,5,Other
"""
SHOP = "Ref,Parent,Name\n1,,Garden\n3,1,Tools\n8,,Home\n"
CELLS = [("Outdoors", "Garden"), ("Digging", "Tools"), ("Indoors", "Home")]


def mapping(folder, shop=SHOP, result="merged.csv", **options):
    (folder / "supplier.csv").write_text(SUPPLIER)
    (folder / "shop.csv").write_text(shop)
    merged = atom_owl.merge(folder / "supplier.csv", folder / "shop.csv", CELLS, reasoner="none")
    return merged.write(folder / result, **options).files[1]


def migrated(folder, text, by=None, **options):
    (folder / "products.csv").write_bytes(text.encode())
    by = by or mapping(folder)
    done = atom_owl.migrate(folder / "products.csv", by, folder / "out.csv", **options)
    return (folder / "out.csv").read_bytes().decode(), done.warnings


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2", "3"),
        ("3", "9"),  # The shop has an id 3 of its own.
        ("3.0", "9"),
        ("digging", "Tools"),
        ("Outdoors > Digging > Spades", "Garden > Tools > Spades"),
        ("Outdoors/Other", "Garden/Other"),
        ("Digging; Indoors", "Tools; Home"),
        ("http://example.org/catalog/supplier/2", "http://example.org/catalog/3"),
    ],
)
def test_category_keeps_its_form(tmp_path, old, new):
    text = "sku,stock,Category\n1,3,{}\n2,2,\n"
    assert migrated(tmp_path, text.format(old)) == (text.format(new), [])


def test_all_else_stays_as_it_was_saved(tmp_path):
    text = '\ufeffStock list;;\r\nsku;"name";Warengruppe\r\n007;"a ""b""";{}\r\n;;\r\n"008";=x;\r\n'
    assert migrated(tmp_path, text.format("Digging"))[0] == text.format("Tools")


def test_id_and_name_move_together(tmp_path):
    text = "category name,category id\nOther,4\nDigging,2\n"
    new = "category name,category id\nGarden > Other,4\nTools,3\n"
    assert migrated(tmp_path, text) == (new, [])


def test_result_without_ids_gives_paths(tmp_path):
    by = mapping(tmp_path, shop="Level 1,Level 2\nGarden,Tools\nHome,\n")
    assert migrated(tmp_path, "category\n3\n", by)[0] == "category\nGarden > Tools > Spades\n"


@pytest.mark.parametrize(("result", "format_"), [("m.xlsx", "sssom"), ("m.ttl", "skos")])
def test_any_result_and_mapping_will_do(tmp_path, result, format_):
    by = mapping(tmp_path, result=result, mapping_format=format_)
    assert migrated(tmp_path, "category\n3\n2\n", by)[0] == "category\n9\n3\n"


def test_unknown_and_ambiguous_categories_stay_with_a_warning(tmp_path):
    text, warnings = migrated(tmp_path, "sku,kind\na,Toys\nb,Other\nc,Digging\nd,Hats\ne,Spades\n")
    assert text == "sku,kind\na,Toys\nb,Other\nc,Tools\nd,Hats\ne,Spades\n"
    assert "line 2: 'Toys' is no category of the source" in warnings[0]
    assert "1 more" in warnings[0]
    assert "line 3: 'Other' names several" in warnings[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sku,shelf\n1,2\n2,3\n", "no column names the source's categories"),
        ("category,subcategory\nIndoors,Digging\n", "category and subcategory name different"),
    ],
)
def test_unclear_column_is_asked_for(tmp_path, text, cause):
    with pytest.raises(atom_owl.InputError, match=f"{cause}.*--columns category="):
        migrated(tmp_path, text)
    assert not (tmp_path / "out.csv").exists()
    assert migrated(tmp_path, text, columns="category=B")[0] != text


def test_mapping_without_its_report_moves_ids_and_warns(tmp_path):
    by = mapping(tmp_path)
    (tmp_path / "merged.report.json").unlink()
    text, [warning] = migrated(tmp_path, "category\n2\n", by)
    assert text == "category\n3\n"
    assert "no report is beside the mapping" in warning


def test_filter_reads_the_column_of_its_attribute(tmp_path):
    by = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED]).write(tmp_path / "m.ttl").files[1]
    text = migrated(tmp_path, "Brand,Category\nHP,Mouse\nAcme,Mouse\n", by)[0]
    assert text == "Brand,Category\nHP,Mouse HP\nAcme,Mouse (others)\n"


def test_workbook_keeps_its_sheets_and_its_numbers(tmp_path):
    sheets = {"Notes": [["As of May"]], "Stock": [["sku", "category", "price"], ["007", 3, 1.5]]}
    (tmp_path / "p.xlsx").write_bytes(workbook(**sheets))
    done = run("migrate", "p.xlsx", "--mapping", mapping(tmp_path), "-o", "o.xlsx", cwd=tmp_path)
    assert "1  Outdoors > Digging > Spades -> Garden > Tools > Spades" in done.stdout
    sheets["Stock"][1][1] = 9
    assert sheets_of(tmp_path / "o.xlsx") == sheets


def test_table_goes_only_to_a_table(tmp_path):
    (tmp_path / "p.csv").write_text("sku,category\n1,2\n")
    with pytest.raises(atom_owl.OutputError, match=r"migrated to a \.csv"):
        atom_owl.migrate(tmp_path / "p.csv", mapping(tmp_path), tmp_path / "out.ttl")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (
            "Department,Group,Line\nOutdoors,Digging,Spades\nIndoors,Other,\nIndoors,-,-\n",
            "Department,Group,Line\nGarden,Tools,Spades\nHome,Other,\nHome,-,-\n",
        ),
        ("b,sku,a\nDigging,1,Outdoors\n", "b,sku,a\nTools,1,Garden\n"),
        ("Category,Subcategory\nDigging,Spades\n", "Category,Subcategory\nTools,Spades\n"),
        (
            "L1 id,L1,L2 id,L2,category id\n1,Outdoors,2,Digging,2\n",
            "L1 id,L1,L2 id,L2,category id\n1,Garden,3,Tools,3\n",
        ),
    ],
)
def test_path_in_several_columns_stays_in_them(tmp_path, old, new):
    assert migrated(tmp_path, old) == (new, [])


def test_path_that_gets_longer_takes_a_spare_column_or_shares_the_last(tmp_path):
    by = mapping(tmp_path, shop="Ref,Parent,Name\n7,,Shop\n1,7,Garden\n3,1,Tools\n8,,Home\n")
    text = migrated(tmp_path, "Level 1,Level 2,Level 3\nOutdoors,Digging,\n", by)[0]
    assert text.endswith("\nShop,Garden,Tools\n")
    text, [warning] = migrated(tmp_path, "a,b\nOutdoors,Digging\n", by, columns="levels=A:B")
    assert text == "a,b\nShop,Garden > Tools\n"
    assert "line 2: 'Shop > Garden > Tools' has more levels than the table" in warning


@pytest.mark.parametrize(
    ("heading", "old", "new"),
    [
        (
            "n,category",
            r"Pantry > Oils\, Vinegars, Gifts",
            r"Food > Oils\, Vinegars, Gifts\, Cards",
        ),
        ("n,category", r"Pantry > Oils\, Vinegars, Odd", r"Food > Oils\, Vinegars, Odd"),
        ("n,category", "Pantry > Oils, Vinegars", "Food > Oils, Vinegars"),
        ("n,category", "Gifts", "Gifts, Cards"),
        ("SKU,Categories", "Gifts", r"Gifts\, Cards"),
    ],
)
def test_comma_in_a_name_is_escaped_where_commas_divide_a_list(tmp_path, heading, old, new):
    inputs = (
        file("Pantry > Oils, Vinegars\nGifts\n", "s.txt"),
        file("Food\nGifts, Cards\n", "t.txt"),
    )
    result = atom_owl.merge(*inputs, [("Pantry", "Food"), ("Gifts", "Gifts, Cards")])
    by = result.write(tmp_path / "m.txt").files[1]
    text = migrated(tmp_path, f'{heading}\n1,"{old}"\n', by)[0]
    assert list(csv.reader(text.splitlines()))[1] == ["1", new]


def test_summary_shows_the_new_id_of_a_category_that_stays_in_its_place(tmp_path):
    (tmp_path / "shop.csv").write_text(SHOP)
    (tmp_path / "supplier.csv").write_text("id,parent,name\n1,,Garden\n3,1,Hoses\n")
    inputs = tmp_path / "supplier.csv", tmp_path / "shop.csv"
    by = atom_owl.merge(*inputs, [("1", "1")]).write(tmp_path / "merged.csv").files[1]
    (tmp_path / "products.csv").write_text("sku,category\na,3\nb,1\n")
    done = atom_owl.migrate(tmp_path / "products.csv", by, tmp_path / "out.csv")
    lines = [line.strip() for line in str(done).splitlines()]
    assert lines == ["1  Garden stays", "1  Garden > Hoses stays, with the id 9"]
