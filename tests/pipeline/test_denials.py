"""A curator's `Not` overrules whatever else relates the pair in that way."""

import pytest

from tests.sketch import S, T, cells, drawn, file, merge, shape


def denying(subject, predicate, value):
    header = f"#curie_map:\n#  s: {S}\n#  t: {T}\n"
    columns = "subject_id\tpredicate_id\tobject_id\tpredicate_modifier\n"
    return file(f"{header}{columns}{subject}\t{predicate}\t{value}\tNot\n", "curated.sssom.tsv")


@pytest.mark.parametrize(
    "row",
    [
        ("s:B", "skos:exactMatch", "t:Y"),
        ("t:Y", "owl:equivalentClass", "s:B"),
        ("s:B", "skos:closeMatch", "t:Y"),
    ],
)
def test_it_overrules_another_file_and_the_report_says_so(row):
    result = merge("A B", "X Y", [cells("A=X B=Y"), denying(*row)])
    assert shape(result) == drawn("X Y B")
    [cell] = [cell for cell in result.report.skipped_cells if "says Not" in cell.reason]
    assert (cell.source, cell.reason[:17]) == (S + "B", "curated.sssom.tsv")


def test_what_is_not_equal_may_still_be_narrower():
    result = merge("B", "Y", [cells("B<Y"), denying("s:B", "skos:exactMatch", "t:Y")])
    assert shape(result) == drawn("B<Y")


def test_the_matcher_never_proposes_it():
    result = merge("Dog Cat", "Dog Cat", denying("s:Dog", "skos:exactMatch", "t:Dog"), match=True)
    assert [c.iri for c in result.report.source_concepts if c.fate == "fused"] == [S + "Cat"]


def test_a_decision_has_the_last_word():
    decisions = {"add": [{"source": S + "B", "target": T + "Y"}]}
    result = merge("B", "Y", denying("s:B", "skos:exactMatch", "t:Y"), decisions=decisions)
    assert shape(result) == drawn("Y")
