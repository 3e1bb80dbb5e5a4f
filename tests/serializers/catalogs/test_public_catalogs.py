"""Published taxonomies come back as they went in."""

import csv

import pytest

import atom_owl
from tests.shapes import sheets_of


def lines(path):
    return path.read_bytes().decode().splitlines()


@pytest.mark.parametrize(
    "name", ["iab-content-3.1.tsv", "iab-ad-product-2.0.tsv", "google-2019.en-US.txt"]
)
def test_taxonomy_merged_with_itself_has_the_same_lines(data, tmp_path, name):
    path = data / "catalogs" / name
    atom_owl.merge(path, path, match_ids=True, keep_layout=True).write(tmp_path / name)
    assert lines(tmp_path / name) == lines(path)


def test_two_versions_merge_into_a_workbook_that_holds(data, tmp_path):
    old, new = (data / f"catalogs/iab-content-{version}.tsv" for version in ("2.2", "3.1"))
    result = atom_owl.merge(old, new, match_ids=True)
    result.write(path := tmp_path / "merged.xlsx")
    assert atom_owl.check(old, new, path).holds
    rows = iter([[cell or "" for cell in row] for row in sheets_of(path)["Catalog"]])
    ids = (row[0] for row in rows)
    assert all(row[0] in ids for row in csv.reader(lines(new), delimiter="\t") if any(row))


@pytest.mark.exhaustive
@pytest.mark.parametrize("header", [[], [["Nr", *(f"Spalte {letter}" for letter in "ABCDEFG")]]])
def test_taxonomy_in_level_columns_has_the_tree_of_its_paths(data, tmp_path, header):
    path = data / "catalogs/google-2019.en-US.txt"
    listed = (line.split(" - ", 1) for line in lines(path)[1:])
    with open(tmp_path / "levels.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(header + [[id_, *text.split(" > ")] for id_, text in listed])
    assert atom_owl.tree(tmp_path / "levels.csv") == atom_owl.tree(path)
