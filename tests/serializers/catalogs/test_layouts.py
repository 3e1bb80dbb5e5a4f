"""What a catalog result looks like, cell by cell, and what `check` makes of an edited one."""

import datetime
import io
import random

import openpyxl
import pytest

import atom_owl
from tests.shapes import sheets_of, workbook
from tests.sketch import S, T, file, turtle

SOURCE = "id,parent,name,Tax code,margin\n1,,Garden,X,5\n2,1,Tools,X,5\n9,2,Spades,B,-7\n"
TARGET = (
    "Our range;;;;\nName;Code;Parent;tax code;Tier 1\n"
    "Kitchen;9;0;C;Kitchen\nGarden;1;0;A;Garden\nTools;2;1;;Garden\nSeeds;3;1;A;Garden\n"
)
SAME = [("Garden", "Garden"), ("Tools", "Tools")]


class Merge:
    def __init__(self, folder):
        self.folder = folder

    def __call__(self, source, target, result, cells=SAME, names=("s.csv", "t.csv"), **options):
        self.inputs, self.cells = [self.folder / name for name in names], cells
        for path, content in zip(self.inputs, (source, target), strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        self.path = self.folder / result
        self.result = atom_owl.merge(*self.inputs, cells, reasoner="none", **options)
        self.warnings = "\n".join(self.result.write(self.path).warnings)
        return self.path.read_bytes() if result.endswith("xlsx") else self.text

    @property
    def text(self):
        return self.path.read_bytes().decode(errors="replace")

    def broken(self):
        verdicts = atom_owl.check(*self.inputs, self.path, self.cells, reasoner="none").verdicts
        return {verdict.name for verdict in verdicts if not verdict.holds}


@pytest.fixture
def merge(tmp_path):
    return Merge(tmp_path)


def test_table_that_programs_read_keeps_their_headings_with_its_own_columns_and_order(merge):
    assert merge(SOURCE, TARGET, "m.csv") == (
        "id,parent,name,tax code,Tier 1\n9,,Kitchen,C,Kitchen\n1,,Garden,A,Garden\n"
        "2,1,Tools,,Garden\n9-2,2,Spades,B,\n3,1,Seeds,A,Garden\n"
    )
    assert "no place for these columns, which .owl or .ttl would keep: margin" in merge.warnings
    assert merge.broken() == set()


def test_layout_is_kept_on_request_and_a_taken_id_gives_way_to_the_next_number(merge):
    new = TARGET.replace("Seeds", "Spades;10;2;B;\nSeeds")
    assert merge(SOURCE, TARGET, "m.csv", keep_layout=True) == new
    assert merge(SOURCE, TARGET, "m.tsv", keep_layout=True) == new.replace(";", "\t")


@pytest.mark.parametrize(
    "target",
    [
        "# ours\n1 - Garden\n2 - Garden > Tools\n",
        "1 - Garden\n 2 - Tools\n",
        "1  : Garden\n2 : Garden > Tools\n",
    ],
)
def test_lines_give_id_parent_and_name_in_a_table(merge, target):
    expected = "id,parent,name\n1,,Garden\n2,1,Tools\n9,2,Spades\n"
    assert merge(SOURCE, target, "m.csv", names=("s.csv", "t.txt")) == expected


def test_columns_that_repeat_the_hierarchy_are_filled_in(merge):
    target = (
        "id,parent,name,Parent name,Level,Full path,Tier 1,Tier 2,Tier 3,margin\n"
        "1,,Garden,,L1,/Garden,Garden,,,1\n2,1,Tools,Garden,L2,/Garden/Tools,Garden,Tools,,2\n"
    )
    row = "9,2,Spades,Tools,L3,/Garden/Tools/Spades,Garden,Tools,Spades,-7\n"
    assert merge(SOURCE, target, "m.csv") == target + row


@pytest.mark.parametrize(
    ("codes", "new"),
    [("1 1.1", "1.1.1"), ("A1 A1-01", "A1-01-01"), ("1000 1100", "1110"), ("10 1010", "101001")],
)
def test_new_code_follows_the_targets(merge, codes, new):
    target = "code,name\n{},Garden\n{},Tools\n".format(*codes.split())
    assert merge(SOURCE, target, "m.csv") == f"{target}{new},Spades\n"


def test_targets_codes_never_change(merge):
    target = "code,name\n1,Garden\n1.1,Spades\n"
    source = SOURCE + "7,2,Hoes,,\n"
    assert merge(source, target, "m.csv", [("Garden", "Garden"), ("Spades", "Spades")]) == (
        "code,name,parent\n1,Garden,\n1.2,Tools,1\n1.1,Spades,1.2\n1.2.1,Hoes,1.2\n"
    )
    assert "gets a column of parents" in merge.warnings


def test_leaves_only_stay_so_and_get_the_level_that_they_need(merge):
    source = "L1,L2,L3,L4\nGarden,Tools,Spades,Big\n"
    assert merge(source, "Ebene 1;Ebene 2;MwSt\nGarden;Tools;19\n", "m.csv") == (
        "Ebene 1;Ebene 2;Ebene 3;Ebene 4;MwSt\nGarden;Tools;;;19\nGarden;Tools;Spades;Big;\n"
    )


def test_new_line_is_indented_like_its_own_branch(merge):
    target = "Home\n  Rugs\n    Mats\nGarden\n      Tools\n"
    text = merge(SOURCE + "5,1,Seeds,,\n", target, "m.txt", names=("s.csv", "t.txt"))
    assert text == target + "       Spades\n      Seeds\n"


def test_parent_that_its_name_does_not_tell_is_pointed_out(merge):
    merge(SOURCE, "name,parent\nGarden,\nHome,\nTools,Home\n", "m.csv", SAME[:1])
    assert "two categories look alike: both are 'Tools'" in merge.warnings


def test_separator_in_a_name_is_escaped(merge):
    source, target = "L1,L2\nGarden,TV/Video\n", "path,tax\nGarden,A\nGarden/Tools,A\n"
    assert merge(source, target, "m.csv", SAME[:1]) == target + "Garden/TV\\/Video,\n"
    assert merge.broken() == set()


@pytest.mark.parametrize(("name", "encoding"), [("Bêches", "cp1252"), ("Лопаты", "utf-8-sig")])
def test_encoding_stays_while_it_can(merge, name, encoding):
    target = "L1,L2\r\nGarden,Tools\r\nGarden,Öl\r\n"
    merge(f"L1,L2\nGarden,{name}\n", target.encode("cp1252"), "m.csv", SAME[:1], encoding="cp1252")
    assert merge.path.read_bytes() == f"{target}Garden,{name}\r\n".encode(encoding)


def test_twins_that_only_ids_could_tell_apart_are_pointed_out(merge):
    merge(SOURCE, "L1,L2\nGarden,Tools\n", "m.csv", SAME[:1])
    assert "two categories of one name and parent look like one, as 'Tools'" in merge.warnings


def test_workbook_keeps_its_sheets_and_types_marks_what_is_added_and_maps_the_source(merge):
    day = datetime.datetime(2024, 5, 1)
    rows = [["id", "parent", "name", "tax code", "margin"], [1, None, "Garden", "007", 1.5]]
    rows += [[2, 1, "Tools", day, 2], [9, 1, "Seeds", True, 3]]
    source = SOURCE.replace("Spades,B", "=1+1,012")
    target = workbook(Notes=[["Ours"]], Range=rows)
    data = merge(source, target, "m.xlsx", names=("s.csv", "t.xlsx"))
    assert sheets_of(merge.path) == {
        "Notes": [["Ours"]],
        "Range": [*rows[:3], [10, 2, "=1+1", "012", -7], rows[3]],
        "Mapping": [
            ["Source id", "Source category", "New id", "New category", "Change"],
            ["1", "Garden", "1", "Garden", "fused"],
            ["2", "Garden > Tools", "2", "Garden > Tools", "fused"],
            ["9", "Garden > Tools > =1+1", "10", "Garden > Tools > =1+1", "added"],
        ],
    }
    names = openpyxl.load_workbook(merge.path)["Range"]["C"]
    assert [cell.value for cell in names if cell.fill.fill_type] == ["=1+1"]
    assert {cell.data_type for cell in names} == {"s"}
    assert merge.broken() == set()
    assert merge(source, target, "again.xlsx", names=("s.csv", "t.xlsx")) == data
    merge(source, data, "twice.xlsx", match_ids=True, cells=None, names=("s.csv", "t.xlsx"))
    assert list(sheets_of(merge.path)) == ["Notes", "Range", "Mapping"]


def test_merged_cells_stay_merged_unless_a_row_comes_between(merge):
    rows = "L1,L2,L3\nGarden,Tools,\n,Seeds,\nHome,Rugs,\n,Lamps,\n"
    book = openpyxl.load_workbook(io.BytesIO(workbook(Range=rows)))
    for area in ("A2:A3", "A4:A5"):
        book["Range"].merge_cells(area)
    book.save(out := io.BytesIO())
    merge(SOURCE, out.getvalue(), "m.xlsx", names=("s.csv", "t.xlsx"))
    sheet = openpyxl.load_workbook(merge.path)["Range"]
    assert [cell.value for cell in sheet["A"]] == ["L1", *["Garden"] * 3, "Home", None]
    assert list(map(str, sheet.merged_cells.ranges)) == ["A5:A6"]


def test_text_of_a_workbook_is_no_formula_in_a_table(merge):
    target = workbook(Range=[["L1", "L2", "note"], ["Garden", "Tools", "@x"], ["Garden", "+y", -1]])
    text = merge("Garden > Tools\n", target, "m.csv", names=("s.txt", "t.xlsx"))
    assert text == "L1,L2,note\nGarden,Tools,'@x\nGarden,'+y,-1\n"


@pytest.mark.parametrize("result", ["m.csv", "m.txt", "m.xlsx"])
@pytest.mark.parametrize("skos", [False, True])
def test_ontologies_written_as_a_catalog_can_be_checked(merge, result, skos):
    source = turtle("B<A C<B C<D X<A Y<X | :C rdfs:label 'See'@en .", S, skos)
    cells = [(S + "A", "=", T + "A"), (S + "Y", "=", T + "Y")]
    merge(source, turtle("E<A Y<E", T, skos), result, cells, ("s.ttl", "t.ttl"))
    assert merge.broken() == set()


@pytest.mark.parametrize(
    ("old", "new", "broken"),
    [
        ("Seeds;3;1;A;Garden\n", "", {"P1", "P2", "P4", "Lossless"}),
        ("Seeds;3;1", "Seeds;3;9", {"P2", "Lossless"}),
        ("Seeds;3", "Seeds;33", {"P1", "P2", "P4", "Lossless"}),
        ("Seeds;", "Sedes;", {"Lossless"}),
        ("9;0;C", "9;0;D", {"Lossless"}),
        ("Spades;10;2;B;\n", "", {"P3", "Lossless"}),
        ("Spades;10;2;B", "Spades;10;2;", {"Lossless"}),
    ],
)
def test_check_finds_what_an_edit_has_broken(merge, old, new, broken):
    text = merge(SOURCE, TARGET, "m.csv", keep_layout=True)
    merge.path.write_text(text.replace(old, new))
    assert merge.broken() == broken


def test_check_knows_rows_without_ids_by_their_paths(merge):
    text = merge(SOURCE, "Garden\n  Tools\n  Seeds\nHome\n", "m.txt", names=("s.csv", "t.txt"))
    merge.path.write_text(text.replace("  Seeds\nHome\n", "Home\n  Seeds\n"))
    assert "P2" in merge.broken()
    merge.path.with_suffix(".report.json").unlink()
    with pytest.raises(atom_owl.InputError, match="the merge's report must be beside it"):
        merge.broken()


def test_check_reads_the_result_by_the_columns_of_the_merge(merge):
    target = "a,b,c\n1,0,Garden\n2,1,Tools\n4,0,Kitchen\n5,1,Pots\n"
    assert "9,2,Spades" in merge(SOURCE, target, "m.csv", columns="target:depth=B")
    assert merge.broken() == set()


def random_paths(chance, names):
    paths = [()]
    for name in names:
        paths.append((*chance.choice(paths), name))
    return sorted(paths[1:])


def leaves_filled_once(paths):
    rows, last = [",".join(f"L{n}" for n in range(1, 10))], ()
    for path in paths:
        if not any(other[:-1] == path for other in paths):
            rows.append(",".join("" if last[:n] == path[:n] else s for n, s in enumerate(path, 1)))
            last = path
    return "\n".join(rows)


SPELLINGS = {
    "t.csv": leaves_filled_once,
    "t.txt": lambda paths: "\n".join("  " * (len(path) - 1) + "- " + path[-1] for path in paths),
    "t.tsv": lambda paths: "depth\tname\n" + "\n".join(f"{len(p)}\t{p[-1]}" for p in paths),
}


@pytest.mark.parametrize("name", SPELLINGS)
@pytest.mark.parametrize("seed", range(12))
def test_result_reads_back_as_the_merged_tree_where_the_order_of_rows_is_the_tree(
    merge, name, seed
):
    chance = random.Random(seed)
    names = [letter * 3 for letter in "abcdefghijklm"]
    own, theirs = names[:8], chance.sample(names, 8)
    cells = [(name, name) for name in own if name in theirs]
    source = "\n".join(" > ".join(path) for path in random_paths(chance, theirs))
    merge(
        source, SPELLINGS[name](random_paths(chance, own)), "m" + name[1:], cells, ("s.txt", name)
    )
    merged = {concept.iri: concept for concept in merge.result.report.concepts}
    expected = {(c.label, merged[p].label) for c in merged.values() for p in c.parents}
    again = atom_owl.merge(file("zzz\n", "z.txt"), merge.path, reasoner="none").report.concepts
    labels = {concept.iri: concept.label for concept in again}
    assert {(c.label, labels[p]) for c in again for p in c.parents} == expected
    assert merge.broken() == set()
