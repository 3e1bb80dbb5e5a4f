"""Explanations and trees."""

import textwrap

import pytest

import atom_owl
from tests.sketch import BASE, EXAMPLE, EXTENDED, file, merge, shape, turtle


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return (
        atom_owl.merge(*EXAMPLE, [BASE, EXTENDED])
        .write(tmp_path_factory.mktemp("out") / "m.owl")
        .files[4]
    )


@pytest.mark.parametrize(
    "name", ["Laptops", "laptops", "shop:Laptops", "http://example.org/shop#Laptops"]
)
def test_dropped_concept_is_explained_by_the_paths_that_cover_it(report, name):
    text = atom_owl.explain(name, report)
    assert "Laptops HP is covered by the path Hardware > HP > Computers HP > Laptops HP." in text
    assert "shop:Laptops rdfs:subClassOf shop:Hardware" in text


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        (
            "shop:LaptopsHP",
            "fused with the target's Laptops HP, by equivalences.rdf, correspondence 2.",
        ),
        ("Desktops HP", "Desktops HP is put under Computers HP by extended.csv, row 2."),
        ("Mouse", "Instances of Mouse move to Mouse Dell where shop:brand = 'Dell'."),
        ("Dell", "Dell comes from the target"),
    ],
)
def test_each_fate_is_explained(report, name, sentence):
    assert sentence in atom_owl.explain(name, report)


def test_unknown_name_gets_suggestions(report):
    with pytest.raises(
        atom_owl.InputError, match=r"no concept named 'Labtops'\. Did you mean 'Laptops'"
    ):
        atom_owl.explain("Labtops", report)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("X", ("C<X<A", "C<B<A", "A=A C=C")),
        ("B", ("B<X<C", "C<B<A", "B=B C=C")),
        ("X", ("L<X", "A B", "X=A X=B")),
        ("C", ("C<X<A", "C<A", "A=A C=C")),
        ("X", ("X<A", "B<A", "A=A X<B")),
    ],
)
def test_decision_that_an_explanation_offers_changes_the_outcome(name, inputs):
    result = merge(*inputs)
    offered = textwrap.dedent("  #" + result.explain(name).rpartition("\n  #")[2])
    overruled = merge(*inputs, decisions=file(f"format_version = 1\n{offered}"))
    assert overruled.report.warnings == []
    assert shape(overruled) != shape(result)


def test_tree_marks_origins_and_can_be_narrowed(report):
    text = atom_owl.tree(report.with_name("m.owl"), under="Hardware", depth=1)
    assert text.startswith(
        "Hardware [=]\n├── Accessories [+] (2 below)\n├── Dell (2 below)\n└── HP (2 below)\n"
    )


def test_tree_unfolds_a_shared_branch_once_and_ends_on_a_cycle():
    assert atom_owl.tree(file(turtle("D<C<A C<B"))) == "A\n└── C\n    └── D\nB\n└── C (see above)"
    assert atom_owl.tree(file(turtle("A<B<A"))) == "A\n└── B\n    └── A (see above)"


def test_label_is_no_escape_code_or_markup():
    result = merge(r'X<A | :X rdfs:label "\u001B[2J[bold]x{}\n" .', "A", "A=A")
    for text in (atom_owl.tree(result), result.explain("s:X")):
        assert r"\x1b[2J[bold]x{}\n" in text
        assert "\x1b" not in text
