"""Obsolete entities: cells lead past them, nothing hangs under them, and their marks stay put."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import atom_owl
from tests.generated import sketches
from tests.sketch import S, T, cells, drawn, file, holds, name, shape, turtle

OBO, IN_OWL = "http://purl.obolibrary.org/obo/", "http://www.geneontology.org/formats/oboInOwl#"
REPLACED_BY, ALT_ID = f"<{OBO}IAO_0100001>", f"<{IN_OWL}hasAlternativeId>"
DCTERMS = "http://purl.org/dc/terms/"


def obsolete(old, *successors, prefix=":"):
    replaced = "".join(f" ; {REPLACED_BY} {prefix}{successor}" for successor in successors)
    return f"{prefix}{old} a owl:Class ; owl:deprecated true{replaced} ."


@pytest.fixture
def merge(merge_texts):
    def run(source, target, alignment="", namespaces=(S, T), **options):
        alignment = cells(alignment) if isinstance(alignment, str) else alignment
        return merge_texts(*map(turtle, (source, target), namespaces), alignment, **options)

    return run


@pytest.mark.parametrize(
    "marks",
    [
        obsolete("Old", "New"),
        f"{obsolete('Old', 'Next')} {obsolete('Next', 'New')}",
        f":Old owl:deprecated '1'^^xsd:boolean ; {REPLACED_BY} '{T}New' .",
        f":Old a owl:DeprecatedClass ; <{DCTERMS}isReplacedBy> :New .",
        f":Old owl:deprecated 'true' . :New <{DCTERMS}replaces> :Old .",
        f":Old rdfs:subClassOf <{IN_OWL}ObsoleteClass> ; {REPLACED_BY} :New .",
    ],
)
@pytest.mark.parametrize(("alignment", "parent"), [("A=Old", "New"), ("A<Old", "A")])
def test_cell_follows_the_replacement_to_its_end(merge, marks, alignment, parent):
    result = merge("B<A", f"Old New | {marks}", alignment)
    assert shape(result)["B"] == {parent}
    assert not holds(result, "?a rdfs:subClassOf t:Old")
    assert f"goes to <{T}New>" in result.report.warnings[0]


@pytest.mark.parametrize(
    "marks",
    [
        obsolete("Old"),
        obsolete("Old", "X", "Y"),
        obsolete("Old", "Elsewhere"),
        f"{obsolete('Old', 'Next')} {obsolete('Next', 'Old')}",
    ],
)
def test_cell_with_no_one_replacement_is_skipped(merge, marks):
    result = merge("B<A", f"X Y | {marks}", "A=Old")
    assert shape(result)["B"] == {"A"}
    assert (result.report.counts.cells_used, result.report.counts.cells_skipped) == (0, 1)
    assert "skipped" in result.report.warnings[0]


@pytest.mark.parametrize("remains", ["", obsolete("9")])
def test_cell_follows_an_alt_id(merge, remains):
    target = f"1 | :1 {ALT_ID} 'BODY:9' . {remains}"
    result = merge("B<A", target, [(S + "A", "=", "BODY:9")], (S, OBO + "BODY_"))
    assert shape(result)["B"] == {"BODY_1"}


def test_decision_rejects_the_cell_where_it_has_led(tmp_path):
    (choices := tmp_path / "d.toml").write_text(
        'format_version = 1\n[[reject]]\nsource = "s:A"\ntarget = "t:New"\n'
    )
    inputs = file(turtle("A")), file(turtle(f"New | {obsolete('Old', 'New')}", T))
    report = atom_owl.merge(*inputs, cells("A=Old"), decisions=choices).report
    assert (report.counts.fused, len(report.choices)) == (0, 1)


def test_denial_overrules_the_cell_where_it_has_led():
    columns = "subject_id\tpredicate_id\tpredicate_modifier\tobject_id"
    rows = "s:A\tskos:exactMatch\t\tt:Old\ns:A\tskos:exactMatch\tNot\tt:New"
    sssom = file(f"#curie_map:\n#  s: {S}\n#  t: {T}\n{columns}\n{rows}\n", "m.sssom.tsv")
    inputs = file(turtle("A")), file(turtle(f"New | {obsolete('Old', 'New')}", T))
    assert atom_owl.merge(*inputs, sssom).report.counts.fused == 0


def test_cell_from_an_obsolete_source_concept_follows_too(merge):
    result = merge(f"B<New | {obsolete('Old', 'New')}", "X", "Old=X")
    assert shape(result) == drawn("B<X Old")
    assert holds(result, f"s:Old {REPLACED_BY} t:X")


def test_successor_keeps_its_own_cell_and_the_live_concept_gets_no_mark(merge):
    source = (
        f"B<New | {obsolete('Old', 'New')} :Old rdfs:label 'obsolete x' ; rdfs:comment 'gone' ."
    )
    result = merge(source, "Y<X", "Old=X New=Y")
    assert shape(result) == drawn("B<Y<X")
    assert not holds(result, "t:X ?p ?o FILTER (?p NOT IN (rdf:type, skos:exactMatch))")


@pytest.mark.parametrize(
    "marks",
    [
        obsolete("A", "B"),
        f":A {REPLACED_BY} :B ; <{IN_OWL}consider> :B .",
        f":B {ALT_ID} 'BODY:A' .",
        f":B <{DCTERMS}replaces> :A .",
        f":A rdfs:subClassOf <{IN_OWL}ObsoleteClass> .",
    ],
)
def test_later_version_cannot_retire_a_live_term(merge, marks):
    result = merge(f"A B | {marks}", "A B", namespaces=[OBO + "BODY_"] * 2)
    assert not holds(result, f"?a ?p ?o FILTER (?p != rdf:type && STRSTARTS(STR(?a), '{OBO}BODY'))")


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("C<Old<Top New", f"New<Top | {obsolete('Old', 'New')}", "C<New<Top Old"),
        ("C<Old<Top", f"New<Top | {obsolete('Old', 'New')}", "C<New<Top Old"),
        ("C<Old<Top", f"Top | {obsolete('Old')}", "C<Top Old"),
        (f"C<Old<Top New<Top | {obsolete('Old', 'New')}", "Top", "C<New<Top Old<Top"),
        (f"C<Old<Top | {obsolete('Old', 'C')}", "Top", "C<Top Old<Top"),
        (f"C<Old<Top | {obsolete('Old')}", "C<Top", "C<Top Old<Top"),
        ("C<Old", f"C<Old | {obsolete('Old')}", "C<Old"),
    ],
)
def test_nothing_new_hangs_under_an_obsolete_concept(merge, source, target, expected):
    assert shape(merge(source, target, namespaces=(T, T))) == drawn(expected)


def test_root_gathers_no_obsolete_concept(merge):
    assert shape(merge("A", f"X | {obsolete('Old')}", "A=X", root=T + "R")) == drawn("X<R Old")
    with pytest.raises(atom_owl.InputError, match="is obsolete"):
        merge("A", f"X | {obsolete('Old')}", "A=X", root=T + "Old")


@st.composite
def with_obsolete(draw, prefix):
    names, sketch = draw(sketches(prefix))
    anyone = st.sampled_from(names)
    retired = draw(st.dictionaries(anyone, st.lists(anyone, max_size=1), max_size=3))
    marks = " ".join(obsolete(old, *successors) for old, successors in retired.items())
    return names, f"{sketch} | {marks}", set(retired)


@settings(max_examples=settings().max_examples // 4)
@given(st.sampled_from("st").flatmap(with_obsolete), with_obsolete("t"), st.data())
def test_any_merge_keeps_its_promises_around_obsolete_concepts(source, target, data):
    relation = st.sampled_from("==<>")
    cell = st.tuples(st.sampled_from(source[0]), relation, st.sampled_from(target[0]))
    alignment = [(T + a, r, T + b) for a, r, b in data.draw(st.lists(cell, max_size=5))]
    inputs = file(turtle(source[1], T)), file(turtle(target[1], T))
    result = atom_owl.merge(*inputs, alignment, reasoner=None)
    assert result.report.holds
    before = drawn(target[1].partition("|")[0])
    quads = result.to_pyoxigraph()
    retired = {name(q.subject.value) for q in quads if name(q.predicate.value) == "deprecated"}
    assert retired & before.keys() == target[2]
    for concept, parents in shape(result).items():
        if concept not in retired:
            assert retired.isdisjoint(parents - before.get(concept, set()))
