"""The ids of a catalog's added categories: like the target's, and the same in every version."""

import csv
import json
import random
import re

import pytest

import atom_owl
from tests.sketch import file, run

SHOP = "ID,Parent,Category\n1,,Garden\n2,1,Tools\n3,,Kitchen\n"
GARDEN = [("Garden", "Garden")]


def merge(path, source, target=SHOP, cells=GARDEN, **options):
    """The id of each category, by name. The source has another file name each time."""
    inputs = file(source, f"{path.stem}-source.txt"), file(target, "shop.csv")
    options.setdefault("keep_layout", True)
    merge.warnings = atom_owl.merge(*inputs, cells, reasoner="none", **options).write(path).warnings
    return {row[2]: row[0] for row in list(csv.reader(path.read_text().splitlines()))[1:]}


def report(path):
    return path.with_suffix(".report.json")


def numbered(*names):
    """A source whose ids are its row numbers."""
    paths = ["Garden", *(f"Garden > {name}" for name in names)]
    return "".join(f"{number} - {path}\n" for number, path in enumerate(paths, 1))


@pytest.mark.parametrize(
    ("ids", "hoses", "reels", "toys"),
    [
        ("1 2 3", "5", "6", "4"),
        ("CAT-001 CAT-002 CAT-009", "CAT-011", "CAT-012", "CAT-010"),
        ("gid://s/C/71 gid://s/C/82 gid://s/C/9", "gid://s/C/84", "gid://s/C/85", "gid://s/C/83"),
        ("gid://s/ga gid://s/ga-1 gid://s/kz", "gid://s/ga-2", "gid://s/ga-2-1", "gid://s/la"),
        ("GAR-01 GAR-02 KIT-01", "GAR-04", "GAR-05", "GAR-03"),
        ("garden garden-tools kitchen", "hoses", "hose-reels", "toys"),
        ("GARDEN HAND_TOOLS KITCHEN", "HOSES", "HOSE_REELS", "TOYS"),
    ],
)
def test_new_ids_look_like_the_targets(tmp_path, ids, hoses, reels, toys):
    target = "ID,Parent,Category\n{0},,Garden\n{1},{0},Tools\n{2},,Kitchen\n".format(*ids.split())
    source = "x:1 - Garden\nx:2 - Garden > Hoses\nx:3 - Garden > Hoses > Hose reels\nx:4 - Toys\n"
    for keep_layout in (True, False):
        got = merge(tmp_path / "m.csv", source, target, keep_layout=keep_layout)
        assert (got["Hoses"], got["Hose reels"], got["Toys"]) == (hoses, reels, toys)


def test_new_id_among_uuids_is_one_and_the_same_each_time(tmp_path):
    target = "ID,Parent,Category\n3f2b8c1e-77aa-4c0d-9b1e-5d6e7f8a9b01,,Garden\n"
    first, second = (merge(tmp_path / "m.csv", numbered("Hoses"), target) for _ in range(2))
    assert re.fullmatch(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", first["Hoses"])
    assert first == second


def test_ids_of_a_list_stay_lined_up(tmp_path):
    target = "s/ga     : Garden\ns/ga-1   : Garden > Tools\ns/ga-1-1 : Garden > Tools > Hoes\n"
    inputs = file(numbered("Hoses"), "s.txt"), file(target, "t.txt")
    atom_owl.merge(*inputs, GARDEN, keep_layout=True).write(tmp_path / "m.txt")
    assert (tmp_path / "m.txt").read_text() == target + "s/ga-2   : Garden > Hoses\n"


@pytest.mark.parametrize(
    ("start", "ids"), [("2", ["4", "5"]), ("N-099", ["N-099", "N-100"]), ("s:", ["s:2", "s:3"])]
)
def test_mint_counts_up_past_ids_in_use_or_is_a_prefix(tmp_path, start, ids):
    got = merge(tmp_path / "m.csv", numbered("Hoses", "Sheds"), mint=start)
    assert [got["Hoses"], got["Sheds"]] == ids


def test_range_that_runs_out_writes_nothing(tmp_path):
    with pytest.raises(atom_owl.InputError, match="run out at 9, with 1 category still"):
        merge(tmp_path / "m.csv", numbered("Hoses", "Sheds"), mint="9")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("seed", range(8))
def test_no_id_changes_or_is_reused_over_many_versions(tmp_path, seed):
    chance, had, previous = random.Random(seed), {}, None
    options = {"mint": "100"} if seed % 2 else {"keep_layout": seed % 4 == 0}
    for version in range(6):
        names = chance.sample(["Hoses", "Sheds", "Pots", "Bulbs", "Soil", "Nets", "Sand"], 4)
        path = tmp_path / f"v{version}.csv"
        # A category that takes another's row while the rest stay would be a renamed one.
        ids = merge(
            path,
            numbered(*names, *["Lawns", "Turf"][:: (-1) ** version]),
            previous=previous,
            **options,
        )
        assert all(had.setdefault(name, id_) == id_ for name, id_ in ids.items())
        assert len(set(had.values())) == len(had)
        assert not previous or atom_owl.diff(previous, report(path)).ids == []
        previous = report(path)


def test_renamed_category_keeps_its_id_and_a_removed_one_gives_it_to_none(tmp_path):
    old, new = tmp_path / "old.csv", tmp_path / "new.csv"
    assert merge(old, numbered("Hoses", "Sheds"))["Sheds"] == "5"
    source = "1 - Garden\n2 - Garden > Pipes\n5 - Garden > Soil\n"
    got = merge(new, source, previous=report(old))
    assert (got["Pipes"], got["Soil"]) == ("4", "6")


def test_id_that_the_target_has_taken_since_is_given_up_with_a_warning(tmp_path):
    old, new = tmp_path / "old.csv", tmp_path / "new.csv"
    merge(old, numbered("Hoses"))
    assert merge(new, numbered("Hoses"), SHOP + "4,3,Pans\n", previous=report(old))["Hoses"] == "5"
    assert "the target now uses it: 'Hoses' had 4" in merge.warnings[0]


def test_report_of_another_target_is_refused(tmp_path):
    merge(tmp_path / "old.csv", numbered("Hoses"))
    other = "ID,Parent,Category\n1,,Garden\n2,,Books\n3,,Music\n"
    with pytest.raises(atom_owl.InputError, match="another target"):
        merge(tmp_path / "new.csv", numbered("Hoses"), other, previous=tmp_path / "old.report.json")
    assert not (tmp_path / "new.csv").exists()


def test_diff_lists_the_ids_that_shifted_and_names_the_way_out(tmp_path):
    merge(tmp_path / "old.csv", numbered("Hoses"))
    merge(tmp_path / "new.csv", numbered("Hoses") + "4 - Garden > Soil\n")
    reports = tmp_path / "old.report.json", tmp_path / "new.report.json"
    text = run("diff", *reports).stdout
    assert "  Hoses: 4 is now 5\n  Soil: added as 4, which was Hoses\n" in text
    assert "--previous" in text
    changed = json.loads(run("diff", *reports, "--json").stdout)["ids"]
    assert [(change["old"], change["new"]) for change in changed] == [("4", "5"), (None, "4")]


@pytest.mark.parametrize("folder", [".", "later"])
def test_row_numbers_fool_neither_diff_nor_migrate(tmp_path, folder):
    """In another folder the source has the same file name, and so the same IRIs."""
    (tmp_path / "later").mkdir()
    old, new = tmp_path / "m.csv", tmp_path / folder / ("n.csv" if folder == "." else "m.csv")
    merge(old, numbered("Hoses", "Sheds"))
    ids = merge(new, numbered("Soil", "Hoses", "Sheds"))
    found = atom_owl.diff(report(old), report(new), mapping=tmp_path / "update.rdf")
    assert ([c.concept.label for c in found.added], found.renamed) == (["Soil"], [])
    assert "'Hoses' was 2 and is now 3" in found.warnings[0]
    products = file("sku,category\na,Garden > Hoses\nb,4\n", "p.csv")
    atom_owl.migrate(products, tmp_path / "update.rdf", tmp_path / "p.csv")
    assert (tmp_path / "p.csv").read_text().endswith(f"a,Garden > Hoses\nb,{ids['Hoses']}\n")


def test_ids_made_for_a_target_without_any_stay_in_the_next_merge(tmp_path):
    def ids(path, source, **options):
        inputs = file(source, "source.txt"), file("Garden\nGarden > Tools\n", "shop.txt")
        atom_owl.merge(*inputs, GARDEN, reasoner="none", **options).write(path)
        return [row[0] for row in csv.reader(path.read_text().splitlines())]

    first = ids(tmp_path / "1.csv", "Garden > Hoses\n")
    second = ids(tmp_path / "2.csv", "Garden > Hoses\nHome\n", previous=report(tmp_path / "1.csv"))
    assert first == ["id", "Garden", "Tools", "Hoses"]
    assert second == [*first, "Home"]
