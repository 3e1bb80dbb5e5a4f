"""A user's decisions overrule the merge."""

import pytest

import atom_owl
from tests.sketch import S, T, cells, drawn, file, holds, merge, shape, turtle

CASES = {
    "keep": ("C<X<A", "C<B<A", "A=A C=C", {"concept": "X"}, "C<B<A X<A"),
    "cut": ("B<X<C", "C<B<A", "B=B C=C", {"child": "X", "parent": "C"}, "C<B<A"),
    "choose": ("L<X", "A B", "X=A X=B", {"source": "X", "target": "B"}, "A L<B"),
    "reject": ("X<A", "B<A", "A=A X=B", {"source": "s:X", "target": "t:B"}, "B<A X<A"),
    "add": ("X<A", "B<A", "A=A", {"source": "X", "target": "B", "relation": "<"}, "X<B<A"),
    "refuse": ("C<X<A", "C<A", "A=A C=C", {"child": T + "C", "parent": T + "A"}, "C<A"),
}


@pytest.mark.parametrize("action", CASES)
def test_decision_changes_the_result_and_check_accepts_it(tmp_path, action):
    source, target, alignment, entry, expected = CASES[action]
    result = merge(source, target, alignment, decisions={action: [entry]})
    assert result.report.warnings == []
    assert [choice.action for choice in result.report.choices] == [action]
    if action == "cut":
        assert holds(result.omitted_graph(), "s:X rdfs:subClassOf s:C")
    assert shape(result) == drawn(expected) != shape(merge(source, target, alignment))
    result.write(tmp_path / "m.ttl")
    assert atom_owl.check(
        file(turtle(source)), file(turtle(target, T)), tmp_path / "m.ttl", cells(alignment)
    )


@pytest.mark.parametrize("action", CASES)
@pytest.mark.parametrize("source", ["A Else", "A B C X"])
def test_decision_that_no_longer_applies_is_a_warning(action, source):
    entry = CASES[action][3] | ({"target": "Gone"} if action == "add" else {})
    result = merge(
        source, "A B C", "A=A X=C" if "X" in source else "A=A", decisions={action: [entry]}
    )
    assert result.report.choices == []
    assert "no longer applies" in result.report.warnings[0]


@pytest.mark.parametrize(
    ("decisions", "promise"),
    [
        ({"cut": [{"child": T + "C", "parent": T + "A"}]}, "P2"),
        ({"add": [{"source": S + "C", "target": T + "B", "relation": "<"}]}, "P4"),
        ({"add": [{"source": T + "B", "target": T + "A"}]}, "P5"),
        ({"reject": [{"source": T + "Shared", "target": T + "Shared"}]}, "P5"),
    ],
)
def test_decision_that_would_break_a_property_is_refused(decisions, promise):
    with pytest.raises(
        atom_owl.InputError, match=f"is refused, because it would break {promise}: "
    ):
        merge("C | t:Shared a owl:Class .", "C<A B<A Shared", "C=C", decisions=decisions)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[keep]]\nconcept = 'A'", "must start with `format_version = 1`"),
        ("format_version = 2", "its format_version is 2"),
        ("format_version = 1\n[[kep]]", "unknown decision 'kep'"),
        (
            "format_version = 1\n[[keep]]\nconcpt = 'A'",
            r"\[\[keep\]\] number 1: unknown key 'concpt'",
        ),
        ("format_version = 1\n[[keep]\n", "not valid TOML.*line 2"),
    ],
)
def test_bad_decisions_file_is_refused_with_the_place(text, message):
    with pytest.raises(atom_owl.InputError, match=f"d.toml.*{message}"):
        merge("A", "A", "A=A", decisions=file(text, "d.toml"))


def test_correspondence_can_be_rejected_and_added_again_with_another_relation():
    pair = {"source": "X", "target": "B"}
    result = merge("X", "B", "X=B", decisions={"reject": [pair], "add": [pair | {"relation": "<"}]})
    assert (shape(result), result.report.warnings) == (drawn("X<B"), [])


def test_leaving_a_concept_changes_nothing_and_lapses_once_it_fuses():
    leave = {"leave": [{"concept": "X"}]}
    result = merge("X A", "B C", "A=B", decisions=leave)
    assert shape(result) == shape(merge("X A", "B C", "A=B"))
    assert (len(result.report.choices), result.report.warnings) == (1, [])
    assert "it is fused" in merge("X A", "B C", "A=B X=C", decisions=leave).report.warnings[0]


@pytest.mark.parametrize(
    ("names", "placed"),
    [
        (["toys-2025"], "toys-2025"),
        (["toys 2026"], "toys%202026"),
        (["books-2025", "toys-2025"], "toys-2025"),
        (["books", "toys-2026"], "toys-2026"),
        (["boys-2026", "toys-2026"], "toys-2026"),
        (["books"], None),
    ],
)
def test_decisions_follow_a_catalog_to_a_like_file_name(names, placed):
    base = "http://example.org/catalog/"
    add = {"source": f"{base}toys-2025/1", "relation": "<", "target": "Shop"}
    sources = [file("1 - Kites\n2 - Balls\n", f"{name}.txt") for name in names]
    report = atom_owl.merge(sources, file("Shop\n", "shop.txt"), decisions={"add": [add]}).report
    assert [c.iri for c in report.concepts if c.parents] == [f"{base}{placed}/1"] * bool(placed)
    is_followed = placed not in (None, "toys-2025")
    assert any("categories of toys-2025" in warning for warning in report.warnings) == is_followed
