"""`--branch`, `--terms` and `--source-imports keep`."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import atom_owl
from atom_owl.model.correspondence import Cell
from atom_owl.pipeline.alignment import proposals
from tests.sketch import S, T, drawn, holds, name, shape, turtle

U = "http://u.example/"
PART_OF = ":partOf a owl:ObjectProperty ."


def part(whole):
    some = f"owl:onProperty :partOf ; owl:someValuesFrom {whole}"
    return f"rdfs:subClassOf [ a owl:Restriction ; {some} ]"


def test_branch_with_nothing_below_it_gets_a_warning(adopt):
    source = f"Eye<Organ Lens | {PART_OF} :Lens {part(':Eye')} ."
    [warning] = adopt(source, "Organ", "Organ=Organ", branch="Eye").report.warnings
    assert "no concept below 'Eye'" in warning
    assert not adopt(source, "Organ", "Organ=Organ", branch="Organ").report.warnings


def test_branch_comes_with_its_ancestors_as_far_as_the_target(adopt):
    source = "leaf<Branch<Mid<Top<Above other<Mid aside<Above"
    result = adopt(source, "Top Else", "Top=Top", branch="Branch")
    assert shape(result) == drawn("leaf<Branch<Mid<Top Else")
    assert (result.report.counts.not_taken, result.report.omissions) == (3, [])
    assert {name(c.source) for c in result.source_mapping} == {"leaf", "Branch", "Mid", "Top"}


@pytest.mark.parametrize(
    ("alignment", "expected"),
    [("Branch<X Top=Top", "leaf<Branch<X Top"), ("other=X", "leaf<Branch X Top")],
)
def test_ancestors_that_are_not_needed_or_lead_nowhere_stay_behind(adopt, alignment, expected):
    result = adopt("leaf<Branch<Mid<Top other<Mid", "X Top", alignment, branch="Branch")
    assert shape(result) == drawn(expected)


def test_named_concept_is_kept_though_the_target_covers_its_leaves(adopt):
    inputs = "leaf<Branch<Top", "leaf<Other<Top", "leaf=leaf Top=Top"
    assert "Branch" not in shape(adopt(*inputs))
    assert shape(adopt(*inputs, branch="Branch"))["Branch"] == {"Top"}


def test_what_an_axiom_refers_to_comes_without_its_subtree_and_its_own_axioms(adopt):
    source = f"""A<Top below<Whole<Mid<Top Beyond<Top | {PART_OF} :unused a owl:ObjectProperty .
        :A {part(":Whole")} . :Whole {part(":Beyond")} ; rdfs:label "a whole" ."""
    result = adopt(source, "Top", "Top=Top", branch="A")
    assert shape(result) == drawn("A<Top Whole<Mid<Top")
    assert holds(result, 's:A rdfs:subClassOf/owl:someValuesFrom [ rdfs:label "a whole" ]')
    assert holds(result, "s:partOf a owl:ObjectProperty FILTER NOT EXISTS { s:unused ?p ?o }")


@pytest.mark.parametrize(
    ("alignment", "option"), [("Top=Top A=A", "protect_target"), ("Top=Top", "hierarchy_only")]
)
def test_axiom_that_is_left_out_brings_nothing_and_is_omitted(adopt, alignment, option):
    source = f"A<Top Whole<Top | {PART_OF} :A {part(':Whole')} ."
    result = adopt(source, "A<Top", alignment, branch="A", **{option: True})
    assert "Whole" not in shape(result)
    assert any("partOf" in omission.axiom for omission in result.report.omissions)


def test_axiom_that_a_decision_allows_brings_what_it_refers_to(adopt):
    source = f"A<Top Whole<Top | {PART_OF} :A {part(':Whole')} ."
    options = {"protect_target": True, "decisions": {"allow": [{"property": "partOf"}]}}
    result = adopt(source, "A<Top", "Top=Top A=A", branch="A", **options)
    assert holds(result, "t:A rdfs:subClassOf/owl:someValuesFrom/rdfs:subClassOf t:Top")


def test_ancestor_that_the_target_has_gives_it_nothing(adopt):
    result = adopt('A<Top | :Top rdfs:comment "theirs" .', "Top", "Top=Top", branch="A")
    assert not holds(result, "t:Top rdfs:comment ?any")


def test_instances_come_along_and_disjointness_holds_among_the_taken(adopt):
    source = """a<Branch b<Branch c | :one a :a . :two a :c . :a owl:disjointWith :c .
        [] a owl:AllDisjointClasses ; owl:members (:a :b :c) ."""
    result = adopt(source, "Branch", "Branch=Branch", branch="Branch")
    assert holds(result, "s:one a s:a . [] owl:members (s:a s:b)")
    assert not holds(result, "{ ?s ?p s:c } UNION { s:two ?p ?o }")


def test_branch_of_a_thesaurus_may_be_stated_downwards(adopt):
    source = """| :Top a skos:Concept ; skos:narrower :A, :B .
        :A a skos:Concept ; skos:narrower :a . :a a skos:Concept . :B a skos:Concept ."""
    result = adopt(source, "| :Top a skos:Concept .", "Top=Top", branch="A")
    assert shape(result) == drawn("a<A<Top")


def test_term_file_takes_iris_curies_labels_and_comments_but_no_subtrees(adopt):
    source = 'a<A<Top B<Top C<Top D<Top | :C rdfs:label "C# club" . :p a owl:DatatypeProperty .'
    terms = f"# Wanted\r\n{S}A  # by IRI\r\n\r\ns:B\r\nC# club\r\n<{S}p>"
    result = adopt(source, "Top", "Top=Top", terms=terms)
    assert shape(result) == drawn("A<Top B<Top C<Top")
    assert holds(result, "s:p a owl:DatatypeProperty")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"branch": "Brunch"}, r"--branch: nothing in .*source0.ttl is named 'Brunch'.*'Branch'"),
        ({"branch": "Only"}, "The target has it, but"),
        ({"branch": "p"}, "'p' is no concept"),
        ({"branch": "twin"}, "--branch: 'twin' is ambiguous"),
        ({"terms": "Branch\nNone such\n"}, "terms.txt, line 2: nothing in"),
        ({"terms": "# Nothing\n"}, "terms.txt: it lists no term"),
    ],
)
def test_unknown_name_is_an_error(adopt, tmp_path, options, message):
    source = 'a<Branch b | :p a owl:ObjectProperty . :a rdfs:label "twin" . :b rdfs:label "twin" .'
    with pytest.raises(atom_owl.InputError, match=message):
        adopt(source, "Only", **options)
    assert not (tmp_path / "out").exists()


def test_each_source_gives_what_is_named_in_it_and_what_a_later_one_is_aligned_to(adopt):
    sources = ["a<A<Top Link<Top No<Top", "b<B<Twin Not<Twin", "Nothing"]
    alignment = [(S + "Top", T + "Top"), (S + "Twin", S + "Link")]
    result = adopt(sources, "Top", alignment, branch=["A", "B"])
    assert shape(result) == drawn("a<A<Top b<B<Link<Top")


def test_decisions_change_what_is_needed(adopt):
    decisions = {"reject": [{"source": "Mid", "target": "Mid"}]}
    result = adopt("A<Mid<Top", "Mid<Top", "Mid=Mid Top=Top", branch="A", decisions=decisions)
    assert holds(result, "s:A rdfs:subClassOf s:Mid . s:Mid rdfs:subClassOf t:Top")
    assert result.report.warnings == []


def test_warning_of_too_few_correspondences_is_about_what_is_taken(adopt):
    source, target = (" ".join(f"{letter}{i}" for i in range(300)) for letter in "st")
    assert "mostly stands beside" in adopt(source, target, "s1<t1").report.warnings[0]
    assert adopt(source, target, "s1<t1", branch="s1").report.warnings == []
    assert "side by side" in adopt(source, target, "s1<t1", branch="s2").report.warnings[0]


def test_whole_source_is_evidence_for_the_matcher(adopt):
    source, target = "Oboe<Woodwind<Instrument Violin<Instrument", "Woodwind<Instrument Violin"
    result = adopt(source, target, branch="Oboe", match=True, min_confidence=0.3)
    assert shape(result) == drawn("Oboe<Woodwind<Instrument Violin")
    assert "Violin" not in result.path.with_suffix(".proposed.tsv").read_text()


@pytest.mark.parametrize(("rejected", "expected"), [("", "a<A<Root"), ("A", "a<A Root")])
def test_general_parent_of_a_far_ancestor_places_the_branch_itself(
    adopt, monkeypatch, rejected, expected
):
    broad = Cell(S + "Top", "<", T + "Root", 0.9, is_proposed=True, is_broad=True)
    monkeypatch.setattr(
        proposals, "run_matcher", lambda inputs, *_, **__: inputs._replace(proposed=(broad,))
    )
    decisions = {"reject": [{"source": name, "target": "Root"} for name in rejected]}
    result = adopt("a<A<Mid<Top", "Root", branch="A", match=True, decisions=decisions)
    assert shape(result) == drawn(expected)


def test_withdrawn_guess_takes_its_place_among_the_ancestors_back(adopt, monkeypatch):
    guess = Cell(S + "Mid", "=", T + "X", 0.8, is_proposed=True)
    monkeypatch.setattr(
        proposals, "run_matcher", lambda inputs, *_, **__: inputs._replace(proposed=(guess,))
    )
    source = f'A<Mid<Y | :Mid rdfs:label "middle" . :A {part(":Mid")} . {PART_OF}'
    target = "X Y | :X owl:disjointWith :Y ."
    source += ":partOf rdfs:range :Y ."
    result = adopt(
        source, target, "Y=Y", branch="A", terms="partOf", match=True, protect_target=False
    )
    assert result.report.coherence.status == "repaired"
    assert holds(result, 's:A rdfs:subClassOf [ rdfs:label "middle" ; rdfs:subClassOf t:Y ]')


def test_kept_import_places_the_sources_own_concepts_and_stays_an_import(adopt, tmp_path):
    (tmp_path / "upper.ttl").write_text(
        turtle(f'Mid<Top Far<Top | <{U}> a owl:Ontology . :Mid rdfs:label "theirs" .', U)
    )
    source = f"a<A | <{S}> a owl:Ontology ; owl:imports <{U}> . :A rdfs:subClassOf <{U}Mid> ."
    alignment = [(U + "Top", T + "Top")]
    assert "Far" in shape(adopt(source, "Top", alignment))
    result = adopt(source, "Top", alignment, source_imports="keep")
    assert shape(result) == drawn("a<A<Top")
    assert holds(result, f'?h owl:imports <{U}> FILTER NOT EXISTS {{ ?s ?p "theirs" }}')
    assert not holds(result, "t:Top skos:exactMatch ?any")


def test_facility_module_comes_with_about_its_own_classes(data):
    published = data / "published"
    source = published / "cco/cco-modules/FacilityOntology.ttl"
    report = atom_owl.merge(source, published / "schemaorg.ttl", source_imports="keep").report
    assert 90 <= report.counts.added <= 95
    assert report.counts.not_taken > 700


NAMES = "ABCDEFG"
EDGES = st.sets(st.tuples(*[st.sampled_from(NAMES)] * 2), max_size=9)


@settings(max_examples=40)
@given(EDGES, EDGES, st.sets(st.sampled_from(NAMES)), st.sampled_from(NAMES), st.booleans())
def test_any_branch_is_minted_whole_and_passes_check(adopt, theirs, ours, equal, root, protect):
    source, target = (
        " ".join([*NAMES, *(f"{a}<{b}" for a, b in sorted(edges) if a > b)])
        for edges in (theirs, ours)
    )
    alignment = " ".join(f"{c}={c}" for c in sorted(equal))
    result = adopt(source, target, alignment, branch=root, mint="t:10", protect_target=protect)
    fates = {name(c.iri): c.fate for c in result.report.source_concepts}
    assert fates[root] != "dropped"
    assert all(a in fates for a, b in theirs if b == root and a > b)
    assert all(concept.iri.startswith(T) for concept in result.report.concepts)


def test_branch_may_be_named_as_the_source_spells_it(adopt):
    below = "{} rdfs:subClassOf <{}://schema.org/Store> ."
    source, target = (f"A | {below.format(*pair)}" for pair in ((":B", "http"), (":C", "https")))
    result = adopt(source, target, branch="http://schema.org/Store")
    assert holds(result, "s:B rdfs:subClassOf <https://schema.org/Store>")
    assert result.report.counts.not_taken == 1
