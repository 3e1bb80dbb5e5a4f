"""In every shape, the target comes back as it went in, with the source's categories in it."""

import pytest

import atom_owl
from tests.shapes import FILES, TREE, rows_of, sheets_of, workbook
from tests.sketch import file

GROWN = "Garden\n  Tools\n    Spades\n      Trowels\n    Hoes\n  Bulbs\nToys\n  Kites\n"
GROWN_TREE = """\
Garden
├── Bulbs
├── Seeds
└── Tools
    ├── Hoes
    ├── Rakes
    └── Spades
        └── Trowels
Kitchen
└── Pots, pans
Toys
└── Kites"""
REFINED = "Garden\n  Tools\n    Digging\n      Spades\n      Forks\n"
REFINED_TREE = TREE.replace(
    "├── Rakes\n    └── Spades", "├── Digging\n    │   ├── Forks\n    │   └── Spades\n    └── Rakes"
)
SAME = [(name, name) for name in ("Garden", "Tools", "Spades")]

every_shape = pytest.mark.parametrize("name", FILES)


def merged(tmp_path, name, source, ending=None, target=None, **options):
    """The result's path, once `check` has found that it holds."""
    (tmp_path / "source.txt").write_text(source)
    (tmp_path / name).write_bytes(target or FILES[name].encode())
    inputs = tmp_path / "source.txt", tmp_path / name
    path = tmp_path / f"out/merged{ending or inputs[1].suffix}"
    atom_owl.merge(*inputs, SAME, reasoner="none", **options).write(path)
    verdicts = atom_owl.check(*inputs, path, SAME, reasoner="none").verdicts
    assert [verdict for verdict in verdicts if not verdict.holds] == []
    return path


@every_shape
def test_source_that_adds_nothing_leaves_the_same_bytes(tmp_path, name):
    target = FILES[name].replace("\n", "\r\n").encode("utf-8-sig")
    path = merged(tmp_path, name, "Garden > Tools > Spades\n", target=target, keep_layout=True)
    assert path.read_bytes() == target


@every_shape
def test_added_categories_go_between_the_targets_rows(tmp_path, name):
    path = merged(tmp_path, name, GROWN, keep_layout=True)
    assert atom_owl.tree(path) == GROWN_TREE
    rows = iter([[cell for cell in row if cell] for row in rows_of(path.read_text())])
    had = [[cell for cell in row if cell] for row in rows_of(FILES[name])]
    body = had[next(at for at, row in enumerate(had) if "Garden" in "".join(row)) :]
    # A row of codes may have gained a parent, where they have no digit left.
    assert all(any(new[: len(row)] == row for new in rows) for row in body)


@every_shape
def test_target_row_follows_its_category_to_a_new_parent(tmp_path, name):
    assert atom_owl.tree(merged(tmp_path, name, REFINED, keep_layout=True)) == REFINED_TREE


@pytest.mark.parametrize("ending", [".tsv", ".txt", ".xlsx"])
@pytest.mark.parametrize("name", list(FILES)[::4])
def test_result_may_be_another_kind_of_catalog(tmp_path, name, ending):
    assert atom_owl.tree(merged(tmp_path, name, GROWN, ending)) == GROWN_TREE


@pytest.mark.parametrize("name", [name for name in FILES if name.endswith(".csv")][1::3])
def test_workbook_comes_back_with_the_same_values(tmp_path, name):
    target = workbook(Range=FILES[name])
    path = merged(tmp_path, "shop.xlsx", "Garden > Tools > Spades\n", target=target)
    assert sheets_of(path)["Range"] == sheets_of(file(target))["Range"]
