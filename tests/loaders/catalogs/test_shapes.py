"""The shape of a catalog is told from its content, and a doubt is never passed over in silence."""

import csv
import io
import re

import pytest
import rdflib

import atom_owl
from tests.shapes import FILES, TREE, rows_of, table, workbook
from tests.sketch import file, holds, run

TABLES = [name for name in FILES if name.endswith(".csv")]


def tree(text, name="shop.csv", **options):
    return atom_owl.tree(file(text, name), **options)


def report(source, target="Other\n", names=("new.csv", "shop.txt"), **options):
    inputs = file(source, names[0]), file(target, names[1])
    return atom_owl.merge(*inputs, reasoner="none", **options).report


@pytest.mark.parametrize("name", FILES)
def test_each_shape_gives_the_same_tree(name):
    assert tree(FILES[name], name) == TREE


@pytest.mark.parametrize("name", TABLES)
def test_each_table_gives_the_same_tree_however_it_is_saved(name):
    assert tree(workbook(Range=FILES[name]), "shop.xlsx") == TREE
    for separator, ending, encoding in (("\t", ".tsv", "utf-16"), (";", ".csv", "utf-8-sig")):
        csv.writer(out := io.StringIO(), delimiter=separator).writerows(rows_of(FILES[name]))
        assert tree(out.getvalue().encode(encoding), "shop" + ending) == TREE


@pytest.mark.parametrize("name", ["levels.csv", "depths.csv", "parents by name.csv", "tabs.txt"])
def test_shapes_without_ids_give_the_iris_of_a_path_list(name):
    def iris(name):
        return [c.iri for c in report("Other\n", FILES[name], ("new.txt", name)).concepts]

    assert iris(name) == iris("path list.txt")


@pytest.mark.parametrize("name", ["all ids as floats.csv", "parents as floats.csv", "leaves.csv"])
def test_same_catalog_in_another_shape_fuses_by_id_or_path(name):
    counts = report(FILES[name], FILES["path list with ids.txt"], match_ids=True).counts
    assert (counts.fused, counts.added) == (7, 0)


def test_categories_without_an_id_fuse_by_path_beside_those_with_one():
    text = FILES["leaves with ids.csv"]
    counts = report(text, text, ("new.csv", "shop.csv"), match_ids=True).counts
    assert (counts.fused, counts.added) == (7, 0)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.txt", "1 - Food, Drink\n2 - Food, Drink > Tea\n", "Food, Drink\n└── Tea"),
        ("a.csv", "Pots,Pans\nPots,Pans>Lids\n", "Pots,Pans\n└── Lids"),
        ("a.txt", "x/h   : Home\nx/h-1 : Home > Rugs\n", "Home\n└── Rugs"),
        ("a.txt", "Home\nHome : Rugs\nToys\nToys : Cars\n", "Home\n└── Rugs\nToys\n└── Cars"),
        ("a.txt", "TV/Video\nAudio/Hifi\n", "Audio/Hifi\nTV/Video"),
        ("a.txt", "Home\n  TV/Video\n  TV/Audio\n", "Home\n├── TV/Audio\n└── TV/Video"),
        ("a.txt", "Range\n=====\nHome\n-Lamps\n--Bulbs\n", "Home\n└── Lamps\n    └── Bulbs"),
        ("a.csv", "Home\nHome,Lamps\nToys\nVans\nZips\n", "Home\n└── Lamps\nToys\nVans\nZips"),
        ("a.txt", "Home\n  Rugs\n  Rugs > 2m\n", "Home\n├── Rugs\n└── Rugs > 2m"),
        ("a.txt", "Home\n  Home > Rugs\n", "Home\n└── Rugs"),
        ("a.csv", "path\nHome\nHome|Lamps\n", "Home\n└── Lamps"),
        ("a.csv", "path,tax\nHome,A\nHome - T-Shirts,B\n", "Home\n└── T-Shirts"),
        ("a.csv", "path,tax\nHome,A\nHome/TV\\/Video,B\n", "Home\n└── TV/Video"),
        (
            "a.csv",
            "Aa,Bb,Cc\nHome,Lamps,Big\nHome,Lamps,Wee\n",
            "Home\n└── Lamps\n    ├── Big\n    └── Wee",
        ),
        ("a.csv", "id,parent,Aa,Bb\n1,,Home,\n2,1,Home,Lamps\n", "Home\n└── Lamps"),
        ("a.csv", "Ref,Label\nHOM,Home\nHOM-LA,Lamps\n", "Home\n└── Lamps"),
    ],
)
def test_names_are_not_mistaken_for_structure_nor_structure_for_names(name, text, expected):
    assert tree(text, name) == expected


SERIAL = "id,name\n" + "".join(f"C{n},Name {chr(96 + n)}\n" for n in range(1, 14))
DEPTH_OR_PARENT = "a,b,c\n1,0,Garden\n2,1,Tools\n3,2,Spades\n4,0,Kitchen\n5,1,Pots\n"
PRODUCTS = table("sku|category / 1|A > B / 2|A > B / 3|A > B / 4|C")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.csv", SERIAL, "no column says what is below what.*--columns"),
        ("a.csv", DEPTH_OR_PARENT, "Choose --columns 'id=a, parent=b, name=c' or .*depth=b"),
        ("a.csv", PRODUCTS, "as in a list of products.*--columns 'id=none,path=category'"),
        ("a.csv", "Aa,Bb\nRugs,Home\nLamps,Home\n,Toys\n", "no column says what is below what"),
        ("a.csv", "L1,L2,L3\nA,B,C\nA,,D\n", "line 3: the level L2 is empty"),
        ("a.csv", "level,name\n1,Home\n3,Lamps\n", "line 3: 'Lamps' has no parent above it"),
        ("a.csv", "name,parent\nAa,Bb\nBb,Aa\n", "line 2: 'Aa' is below itself"),
        (
            "a.csv",
            "code,name\n1,Home\n1.1,Lamps\n1.1,Rugs\n",
            "line 4: the id 1.1 is given to both",
        ),
        ("a.txt", "Home\n    Lamps\n  Rugs\n", "line 3: 'Rugs' is indented like no line above"),
    ],
)
def test_unclear_catalog_is_refused_with_the_cause(name, text, message):
    with pytest.raises(atom_owl.InputError, match=message):
        tree(text, name)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,parent,English,Deutsch\n1,,Home,Heim\n2,1,Rugs,Teppich\n", "'name=Deutsch'"),
        ("Aa,Bb,Cc\nHome,Rugs,Ann\nHome,Lamps,Bob\n", "Cc is read as a level.*'levels=Aa:Bb'"),
        ("code,name\n1,A\n1.1,B\n1.2,C\n1.3.1,D\n", "line 5: no row has the code above 1.3.1"),
        (
            "id,parent,name\n1,,Home\n2,1,Rugs\nTwo in all,,\n",
            "line 4: 'Two in all' is read as a note",
        ),
        ("Aa,Bb,Cc\nHome,,\nHome,Rugs,Big\n", "Cc is read as no level.*'levels=Aa:Cc'"),
        ("L1,L2\nHome,Rugs\nHOME,Lamps\n", "'Home' and 'HOME' are spelled differently"),
        ("name,parent\nHome,\nRugs,Home\nMats,Rgus\n", "line 4: the parent 'Rgus' has no row"),
    ],
)
def test_guess_comes_with_a_warning(text, message):
    assert any(re.search(message, warning) for warning in report(text).warnings)


@pytest.mark.parametrize(
    ("text", "columns", "expected"),
    [
        (
            DEPTH_OR_PARENT,
            "id=A,parent=B,name=C",
            "Garden\n├── Pots\n└── Tools\n    └── Spades\nKitchen",
        ),
        (DEPTH_OR_PARENT, "depth=2", "Garden\n└── Tools\n    └── Spades\nKitchen\n└── Pots"),
        (PRODUCTS, "id=none,path=category", "A\n└── B\nC"),
        ("id,parent,name,Name (de)\n1,,Home,Heim\n", "name=name (DE)", "Heim"),
        ("id,parent,name,de\n1,,Home,Heim\n", "name=D", "Heim"),
        ("Aa,Bb,Cc\nHome,Rugs,Ann\nHome,Lamps,Bob\n", "levels=Aa:Bb", "Home\n├── Lamps\n└── Rugs"),
        ("Rugs,Home\nKites,Toys\n", "levels=B+A,header=none", "Home\n└── Rugs\nToys\n└── Kites"),
        ("Where\nHome > Rugs\n", "header=1", "Home\n└── Rugs"),
        ("parent,id,name\n1,,Home\n2,1,Rugs\n", "id=A,parent=B", "Home\n└── Rugs"),
        ("id,name\n1,Home\n2,Toys\n", "name=B", "Home\nToys"),
        ("x,y\n1,Home\n11,Rugs\n", "code=x", "Home\n└── Rugs"),
    ],
)
def test_columns_settle_it(text, columns, expected):
    assert tree(text, columns=columns) == expected


def test_columns_are_for_each_input_that_they_fit_or_for_one_side():
    def shapes(target, columns):
        found = report(DEPTH_OR_PARENT, target, ("new.csv", "shop.csv"), columns=columns)
        return found.sources[0].shape, found.target.shape

    by_depth = "rows with their depths (id=a, depth=b, name=c)"
    plain = "ids and parents (id=id, parent=parent, name=name)"
    assert shapes(FILES["id and parent.csv"], "depth=B") == (by_depth, plain)
    assert shapes(FILES["levels.csv"], "id=A,depth=B")[1].startswith("a column for each level")
    assert shapes(DEPTH_OR_PARENT, ["source:depth=B", "target:parent=B"]) == (
        by_depth,
        "ids and parents (id=a, parent=b, name=c)",
    )


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("name=Nmae", "fits no input: .*has no column 'Nmae'. It has A 'id', B 'parent', C 'name'"),
        ("source:name=Z", "new.csv has no column 'Z'"),
        ("nom=C", "ROLE=COLUMN.*the roles are id, parent"),
        ("header=x", "header must be the number of a row"),
    ],
)
def test_columns_that_fit_nothing_are_refused(columns, message):
    with pytest.raises(atom_owl.InputError, match=message):
        report(FILES["id and parent.csv"], columns=columns)


def test_summary_says_what_was_read(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(workbook(Range=FILES["stairs.csv"]))
    (tmp_path / "b.txt").write_text(FILES["spaces.txt"])
    done = run("merge", "a.xlsx", "b.txt", "--match-ids", "-o", "m.txt", cwd=tmp_path)
    assert "sheet 'Range', a column for each level (levels=Main+Middle+Detail)" in done.stdout
    assert "an outline" in done.stdout


def test_further_columns_are_annotations_and_the_targets_value_stands(tmp_path):
    source = file("id,parent,name,Tax Code,2nd\n1,,Home,B,x\n2,1,Rugs,C,\n", "new.csv")
    target = file("id,parent,name,tax code\n1,,Home,A\n", "shop.csv")
    result = atom_owl.merge(source, target, match_ids=True, base="urn:c:")
    tax = "<urn:c:column#tax_code>"
    assert holds(result, f"{tax} a owl:AnnotationProperty . <urn:c:new/2> {tax} 'C'")
    assert holds(result, f"<urn:c:1> {tax} 'A' FILTER NOT EXISTS {{ <urn:c:1> {tax} 'B' }}")
    result.write(tmp_path / "m.owl")
    assert holds(rdflib.Graph().parse(tmp_path / "m.owl"), "<urn:c:1> <urn:c:column#_2nd> 'x'")


def test_level_that_only_the_last_of_many_rows_has_is_read():
    rows = "".join(f"Home,Rug {n}a,\n" for n in range(4000))
    assert tree(f"Aa,Bb,Cc\nHome,,\n{rows}Home,Zips,\nHome,Zips,Big\n").endswith(
        "Zips\n    └── Big"
    )


def test_level_of_only_children_is_read_and_a_translation_is_not():
    tops = ["Home", "Toys", "Vans", "Zips"]
    only = "Aa,Bb,Cc\nHome,Rugs,Big\nHome,Rugs,Wee\n" + ",,\n".join(tops[1:])
    assert tree(only).startswith("Home\n└── Rugs\n    ├── Big\n")
    rows = "".join(f"{top},Le {top},{size}\n" for top in tops for size in ("Big", "Wee"))
    assert tree("Aa,Bb,Cc\n" + rows).startswith("Home\n├── Big\n")
