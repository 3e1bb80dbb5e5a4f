"""Rows that sum up others are no categories, and a duplicate id is refused with the way out."""

import pytest

import atom_owl
from tests.sketch import file, run

TREE = "Garden\n├── Seeds\n└── Tools\nKitchen\n└── Knives"
LEVELS = "Department,Group,Count\nGarden,Tools,3\nGarden,Seeds,4\n{}Kitchen,Knives,1\n{}"
PARENTS = "id,parent,name,n\n1,,Garden,\n2,1,Tools,3\n3,1,Seeds,4\n4,,Kitchen,\n5,4,Knives,1\n"


@pytest.mark.parametrize(
    "text",
    [
        LEVELS.format("", "Total,,8\n"),
        LEVELS.format("", "\n,Summe:,8\n"),
        LEVELS.format("", "TOTAL,,\n"),
        LEVELS.format("Garden Total,,7\n", "Kitchen Total,,1\nGrand Total,,8\n"),
        LEVELS.format("Garden,Subtotal,7.00\n", 'Total général,-,"8,00 €"\n'),
        LEVELS.format("Garden,Total,7\n", "Total,,8\n"),
        "Count,L1,L2\n3,Garden,Tools\n4,Garden,Seeds\n1,Kitchen,Knives\n8.00E+00,Total,\n",
        "```csv\n" + LEVELS.format("", "Total,,8\n```\n"),
        PARENTS + "Total,,,8\n",
        PARENTS + ",,Total,8\n",
    ],
)
def test_total_is_skipped_with_a_warning(text, caplog):
    assert atom_owl.tree(file(text, "shop.csv")) == TREE
    assert "is read as a total" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        LEVELS.format("", "Kitchen,Total,5\n"),
        LEVELS.format("", "Total stations,,2\n"),
        LEVELS.format("Total,,2\nTotal,Oils,2\n", ""),
        PARENTS + "6,,Total,8\n",
        "name,id,parent\nGarden,1,\nTools,2,1\nTotal,3,\n",
        "Garden > Tools\nTotal\n",
    ],
)
def test_category_may_be_called_total(text, caplog):
    assert "Total" in atom_owl.tree(file(text, "shop.csv"))
    assert not caplog.text


def test_tree_prints_the_warnings_of_a_merge(tmp_path):
    (tmp_path / "shop.csv").write_text(LEVELS.format("", "Total,,8\n"))
    done = run("tree", tmp_path / "shop.csv")
    [warning] = atom_owl.merge(tmp_path / "shop.csv", file("Toys\n", "t.txt")).report.warnings[:1]
    assert (done.stdout, done.stderr) == (TREE + "\n", f"warning: {warning}\n")


def test_way_out_of_a_duplicate_id_works():
    text = "id,path\n1,Garden\n2,Garden > Tools\n2,Garden > Seeds\n"
    with pytest.raises(atom_owl.InputError, match=r"line 4: .*in line 3 another id.*id=none"):
        atom_owl.tree(file(text, "shop.csv"))
    assert "Seeds" in atom_owl.tree(file(text, "shop.csv"), columns="id=none")
