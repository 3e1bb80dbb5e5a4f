"""`--mint` and `--previous`."""

import json

import pyshacl
import pytest
import rdflib

import atom_owl
from atom_owl import pipeline
from atom_owl.api.result import destination
from atom_owl.model.options import Options
from atom_owl.review.session import Session
from tests.sketch import S, T, cells, drawn, file, holds, name, shape, turtle

U = "http://u.example/"
TARGET = """ontology: t
default-namespace: wrong

[Term]
id: T:01
name: organ
namespace: anatomy
alt_id: T:11

[Term]
id: T:02
name: stage
namespace: stages

[Term]
id: T:03
name: larva
namespace: stages
is_a: T:02 ! stage

[Term]
id: T:12
name: obsolete thing
namespace: stages
is_obsolete: true
"""
SOURCE = """ontology: s
default-namespace: theirs
subsetdef: slim "Slim"

[Term]
id: S:1
name: organ

[Term]
id: S:2
name: lung
alt_id: S:9
def: "It breathes." [PMID:1]
subset: slim
synonym: "lights" RELATED []
xref: UBERON:2048
is_a: S:1
relationship: feeds S:3

[Term]
id: S:3
name: heart
is_a: S:1

[Term]
id: S:4
name: obsolete lameness
is_obsolete: true

[Typedef]
id: feeds
name: feeds
"""


def minted(result):
    return {name(old): name(new) for old, new in result.report.minted.items()}


def test_obo_terms_count_up_past_the_ids_in_use_and_look_like_the_targets(adopt):
    result = adopt(SOURCE, TARGET, [("S:1", "T:01")], mint="T:10")
    text = result.path.read_text()
    assert (
        """[Term]
id: T:10
name: lung
namespace: anatomy
def: "It breathes." [PMID:1]
synonym: "lights" RELATED []
xref: S:2
xref: S:9
xref: UBERON:2048
is_a: T:01 ! organ
relationship: feeds T:13 ! heart
"""
        in text
    )
    assert "[Typedef]\nid: feeds\nname: feeds\n" in text
    assert not {"lameness", "slim", "theirs"} & set(text.split())
    assert set(TARGET.splitlines()) <= set(text.splitlines())
    assert result.report.counts.minted == 3


def test_child_of_an_obsolete_term_goes_to_its_live_ancestor(adopt):
    source = "A<Old<Top | :Old owl:deprecated true . :A rdfs:seeAlso :Old ."
    result = adopt(source, "Top", "Top=Top", mint="t:")
    assert shape(result) == drawn("A<Top")
    assert "obsolete" in result.report.omissions[0].reason


def test_namespace_keeps_local_names_and_settles_clashes(adopt):
    result = adopt("Bank<Top Bank_2<Top Inn<Top", "Top Bank", "Top=Top", mint=T)
    assert minted(result) == {"Bank": "Bank_3", "Bank_2": "Bank_2", "Inn": "Inn"}
    assert f"<{S}Bank> becomes <{T}Bank_3>" in result.report.warnings[0]
    assert holds(result, "t:Inn skos:exactMatch s:Inn . skos:exactMatch a owl:AnnotationProperty")


@pytest.mark.parametrize("header", ["", f"<{S[:-1]}> a owl:Ontology . <{U}C> a owl:Class ."])
def test_borrowed_entity_keeps_its_iri(adopt, header):
    source = f'A<Top | {header} <{U}B> rdfs:subClassOf :A ; rdfs:label "B" . :Top rdfs:label "T" .'
    result = adopt(source, "Top", "Top=Top", mint="t:X1")
    assert minted(result) == {"A": "X1"}
    assert holds(result, f"<{U}B> rdfs:subClassOf t:X1")


def test_terms_take_the_habits_of_an_rdfs_vocabulary(adopt):
    source = """Inn<Top | :Inn skos:prefLabel "Inn"@en, "Auberge"@fr ; skos:altLabel "Tavern"@en ;
        skos:definition "It lodges."@en ; rdfs:isDefinedBy s: . :Top skos:prefLabel "Top"@en .
        :beds a owl:ObjectProperty ; rdfs:domain [ owl:unionOf (:Inn :Top) ] ; rdfs:range :Top ."""
    target = """| @prefix schema: <https://schema.org/> .
        :Top a rdfs:Class ; rdfs:label "Top" ; rdfs:comment "All." ; schema:alternateName "Any" ;
            rdfs:isDefinedBy t: .
        :p a rdf:Property ; schema:domainIncludes :Top ; schema:rangeIncludes :Top ."""
    graph = adopt(source, target, "Top=Top", mint=T).to_rdflib()
    expected = """| @prefix schema: <https://schema.org/> .
        :Inn a rdfs:Class ; rdfs:subClassOf :Top ; rdfs:label "Inn", "Auberge"@fr ;
            rdfs:comment "It lodges." ; schema:alternateName "Tavern" ; rdfs:isDefinedBy t: ;
            skos:exactMatch s:Inn .
        :beds a rdf:Property ; schema:domainIncludes :Inn, :Top ; schema:rangeIncludes :Top ;
            skos:exactMatch s:beds ."""
    new = {triple for triple in graph if name(triple[0]) in ("Inn", "beds")}
    assert new == set(rdflib.Graph().parse(data=turtle(expected, T)))


def test_fused_term_gains_a_second_name_as_the_target_states_synonyms(adopt):
    synonym = "<https://schema.org/alternateName>"
    target = f'Inn | :Inn rdfs:label "inn" ; {synonym} "pub" .'
    result = adopt('Inn | :Inn rdfs:label "tavern"@en .', target, "Inn=Inn", mint=T)
    assert holds(result, f't:Inn {synonym} "tavern" FILTER NOT EXISTS {{ ?s skos:altLabel ?o }}')


def test_source_term_that_the_target_equates_with_its_own_becomes_that_one(adopt):
    target = (
        'Human | :Human rdfs:label "human" ; owl:equivalentClass s:Person . s:Person a owl:Class .'
    )
    assert shape(adopt("Child<Person", target, mint=T)) == drawn("Child<Human Person")


def test_archaic_term_is_not_adopted(adopt):
    status = "<http://www.w3.org/2003/06/sw-vocab-status/ns#term_status>"
    result = adopt(f'A<Old<Top | :Old {status} "archaic" .', "Top", "Top=Top", mint=T)
    assert shape(result) == drawn("A<Top")


def test_term_that_two_obo_sources_share_gets_one_id(adopt):
    result = adopt([SOURCE, SOURCE], TARGET, [("S:1", "T:01")], mint="T:10")
    assert "lameness" not in result.path.read_text()
    assert minted(result) == {"S_2": "T_10", "S_3": "T_13", "feeds": "feeds"}


def test_terms_take_the_habits_of_an_owl_ontology(adopt):
    source = """| :A a rdfs:Class ; rdfs:label "a" ; rdfs:comment "An a." .
        :to a rdf:Property ; rdfs:range :A . :size a rdf:Property ; rdfs:range xsd:int ."""
    target = """X | :X rdfs:label "x"@en ; skos:definition "An x."@en .
        :p a owl:ObjectProperty ."""
    result = adopt(source, target, "A<X", mint=T)
    assert holds(result, 't:A a owl:Class ; rdfs:label "a"@en ; skos:definition "An a."@en')
    assert holds(result, "t:to a owl:ObjectProperty . t:size a owl:DatatypeProperty")


def test_concept_repeats_its_label_and_its_id_as_the_targets_do(adopt):
    source = """| :Top a skos:Concept . :A a skos:Concept ; skos:broader :Top ;
        skos:prefLabel "a"@en ; skos:notation "theirs" ."""
    target = '| :c1 a skos:Concept ; skos:prefLabel "x"@en ; :shown "x"@en ; skos:notation "c1" .'
    result = adopt(source, target, "Top=c1", mint="t:c1")
    assert holds(result, 't:c2 skos:prefLabel "a"@en ; t:shown "a"@en ; skos:notation "c2"')
    assert not holds(result, '?s ?p "theirs"')


@pytest.mark.parametrize("mapping_format", ["edoal", "sssom", "skos"])
def test_data_and_explanations_follow(adopt, tmp_path, mapping_format):
    source = 'A<Top X<Top | :p a owl:DatatypeProperty . :A rdfs:label "Ant" .'
    result = adopt(source, "Part<Top", "Top=Top X>Part", mint="t:1")
    assert minted(result) == {"A": "1", "p": "2", "X_others": "3"}
    mapping = result.write(tmp_path / "m.ttl", mapping_format=mapping_format).files[1]
    data = turtle("| :one a :A ; :p 1 . :two a :X .")
    for moved in (result.migrate(file(data)), atom_owl.migrate(file(data), mapping).to_rdflib()):
        assert holds(moved, "s:one a t:1 ; t:2 1 . s:two a t:3")
    report = tmp_path / "m.report.json"
    assert (
        atom_owl.explain("t:1", report) == atom_owl.explain("s:A", report) == result.explain("Ant")
    )
    assert "in the source is s:A, and its new id is t:1" in result.explain("Ant")


def test_shape_with_a_query_finds_the_same_violation_under_the_new_ids(adopt):
    source = f"""Order | @prefix sh: <http://www.w3.org/ns/shacl#> . :total a owl:DatatypeProperty .
        s: a owl:Ontology ; sh:declare [ sh:prefix "s" ; sh:namespace "{S}"^^xsd:anyURI ],
            [ sh:prefix "x" ; sh:namespace "http://www.w3.org/2001/XMLSchema#"^^xsd:anyURI ] .
        :Shape a sh:NodeShape ; sh:targetClass :Order ; sh:sparql [ sh:prefixes s: ;
            sh:select "SELECT $this {{ $this s:total ?v FILTER (x:integer(?v) < 0) }}" ] ."""
    result = adopt(source, "Top", "Order<Top", mint="t:1")
    for total, conforms in ((1, True), (-1, False)):
        data = result.migrate(file(turtle(f"| :one a :Order ; :total {total} .")))
        assert pyshacl.validate(data, shacl_graph=result.to_rdflib())[0] is conforms


def test_check_finds_a_minted_term_that_was_damaged(adopt, tmp_path):
    result = adopt(SOURCE, TARGET, alignment := [("S:1", "T:01")], mint="T:10")
    result.path.write_text(result.path.read_text().replace('synonym: "lights" RELATED []\n', ""))
    found = atom_owl.check(
        tmp_path / "source0.obo", tmp_path / "target.obo", result.path, alignment
    )
    assert [verdict.name for verdict in found.verdicts if not verdict.holds] == ["Lossless"]


def test_several_sources_share_one_range_and_decisions_name_source_entities(adopt):
    decisions = {"add": [{"source": "B", "target": "Top", "relation": "<"}]}
    result = adopt(["A<Top Both<A", "B Both"], "Top", "Top=Top", mint="t:1", decisions=decisions)
    assert minted(result) == {"A": "1", "Both": "2", "B": "3"}
    assert shape(result) == drawn("2<1<Top 3<Top")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"mint": "t:9"}, "1 free id of 1 digit.* needs 2"),
        ({"mint": "nope:1"}, "declares no prefix 'nope'"),
        ({"mint": "100"}, "'100' is no id"),
        ({"mint": ""}, "'' is no id"),
        ({"mint": "http://t.example/a b1"}, "cannot begin an IRI"),
        ({"mint": T, "branch": "Old"}, "'Old' is obsolete"),
    ],
)
def test_start_that_cannot_serve_is_an_error(adopt, tmp_path, options, message):
    with pytest.raises(atom_owl.InputError, match=message):
        adopt("A B Old | :Old owl:deprecated true .", "Top", **options)
    assert not (tmp_path / "out").exists()


def test_three_versions_keep_every_id_and_reuse_none(adopt, tmp_path):
    report = tmp_path / "out/merged.report.json"
    adopt("C<Top D<Top E<Top", "Top", "Top=Top", mint="t:1")
    second = adopt("B<Top C<Top E<Top", "Top", "Top=Top", previous=report)
    assert shape(second) == drawn("4<Top 1<Top 3<Top")
    third = adopt("A<Top B<Top D<Top", "Top", "Top=Top", mint="t:1", previous=report)
    assert shape(third) == drawn("5<Top 4<Top 2<Top")
    assert minted(third) == {"C": "1", "D": "2", "E": "3", "B": "4", "A": "5"}


def test_terms_that_the_target_has_accepted_are_recognised(adopt, tmp_path):
    alignment, report = [("S:1", "T:01")], tmp_path / "out/merged.report.json"
    accepted = adopt(SOURCE, TARGET, alignment, mint="T:10").path.read_text()
    assert adopt(SOURCE, accepted, alignment, previous=report).path.read_text() == accepted
    newer = SOURCE + "\n[Term]\nid: S:0\nname: left lung\nis_a: S:2\n"
    text = adopt(newer, accepted, alignment, previous=report).path.read_text()
    assert "id: T:14\nname: left lung\nnamespace: anatomy\nxref: S:0\nis_a: T:10 ! lung" in text
    assert text.count("name: lung") == 1


def test_id_that_the_target_has_since_given_away_is_replaced_with_a_warning(adopt, tmp_path):
    adopt("A<Top", "Top", "Top=Top", mint="t:c1")
    result = adopt("A<Top", "c1<Top", "Top=Top", previous=tmp_path / "out/merged.report.json")
    assert minted(result) == {"A": "c2"}
    assert f"has another use for <{T}c1>" in result.report.warnings[0]


def test_categories_keep_their_ids_when_a_catalog_is_renumbered(tmp_path):
    (target := tmp_path / "t.ttl").write_text(turtle("Garden", T))
    options = {"mint": "t:1"}
    for version, rows in enumerate(["2,1,Hoses\n3,1,Rakes", "2,1,Compost\n3,1,Hoses\n4,1,Rakes"]):
        (source := tmp_path / f"shop-{version}.csv").write_text(
            f"id,parent,name\n1,,Garden\n{rows}"
        )
        result = atom_owl.merge(source, target, [("Garden", "Garden")], **options)
        options = {"previous": result.write(tmp_path / "m.ttl").files[4]}
    ids = {concept.label: name(concept.iri) for concept in result.report.concepts}
    assert ids == {"Garden": "Garden", "Hoses": "1", "Rakes": "2", "Compost": "3"}


def test_report_of_another_target_is_an_error(adopt, tmp_path):
    report = adopt("A<Top", "Top", "Top=Top", mint="t:1").path.with_suffix(".report.json")
    assert json.loads(report.read_text())["minted"] == {S + "A": T + "1"}
    with pytest.raises(atom_owl.InputError, match=r"into target\.ttl, which is another ontology"):
        atom_owl.merge(file(turtle("A")), file(turtle("X", U)), cells(""), previous=report)


def test_review_decides_in_the_sources_iris_and_saves_minted_ids(tmp_path):
    options = Options(branch="A", mint="t:1")
    files = file(turtle("B<A C")), file(turtle("Top", T))
    inputs = pipeline.load(*files, None, options)
    to = destination(tmp_path / "m.ttl", None, "edoal", html=False)
    session = Session(inputs, [], options, to, tmp_path / "m.decisions.toml")
    assert S + "A" in session.page()["iris"]
    session.save({"add": [{"source": S + "A", "target": T + "Top", "relation": "<"}]})
    graph = rdflib.Graph().parse(to.path)
    assert holds(graph, "t:2 rdfs:subClassOf t:1 . t:1 rdfs:subClassOf t:Top")
    assert not holds(graph, "s:C ?p ?o")


def test_statement_of_the_target_that_mentions_a_minted_term_stays(adopt):
    target = "A | :A rdfs:seeAlso s:B . s:B rdfs:comment 'ours' ."
    result = adopt("B<A C<A | :C rdfs:seeAlso :B .", target, "A=A", mint="t:")
    assert holds(result, "t:A rdfs:seeAlso s:B . s:B rdfs:comment 'ours' . t:C rdfs:seeAlso t:B")
    assert not holds(result, "{ t:A rdfs:seeAlso t:B } UNION { t:B rdfs:comment ?text }")


@pytest.mark.parametrize("characteristic", ["Functional", "InverseFunctional"])
def test_property_with_a_characteristic_keeps_its_owl_type(adopt, characteristic):
    source = f"A | :p a owl:DatatypeProperty, owl:{characteristic}Property ."
    result = adopt(source, "A | :q a rdf:Property .", "A=A", mint="t:")
    assert holds(result, f"t:p a owl:DatatypeProperty, owl:{characteristic}Property")


@pytest.mark.parametrize("suffix", [".txt", ".csv", ".xlsx"])
def test_minted_result_can_be_checked_as_a_catalog(tmp_path, suffix):
    inputs = [tmp_path / "s.ttl", tmp_path / "t.ttl"]
    inputs[0].write_text(turtle("C<B<A | :B rdfs:label 'b' . :C rdfs:label 'c' ."))
    inputs[1].write_text(turtle("A", T))
    merged = tmp_path / "out" / f"merged{suffix}"
    atom_owl.merge(*inputs, cells("A=A"), mint="t:10").write(merged)
    assert atom_owl.check(*inputs, merged, cells("A=A")).holds


def test_check_asks_for_an_alignment_that_was_given_beside_the_matcher(adopt):
    result = adopt("B<Apple", "C<Apple", "B=C", match=True)
    inputs = (result.path.parents[1] / f"{which}.ttl" for which in ("source0", "target"))
    assert "Give the same one" in atom_owl.check(*inputs, result.path).warnings[0]


def test_term_that_is_in_the_namespace_already_keeps_its_iri(adopt):
    result = adopt("B<A", "A", "A=A", mint=S)
    assert result.report.warnings == []
    assert holds(result, "s:B rdfs:subClassOf t:A")
    assert not holds(result, "s:B skos:exactMatch ?old")


def test_namespace_without_a_separator_gets_a_warning(adopt):
    result = adopt("B<A", "A", "A=A", mint=T + "terms")
    assert f"gives IRIs such as <{T}termsB>" in result.report.warnings[0]


@pytest.mark.parametrize(
    "said", ["a skos:Collection", "skos:member :B", "a skos:OrderedCollection"]
)
def test_collection_gets_no_exact_match_which_would_make_it_a_concept(said):
    source = file(turtle(f"B<A | :all a :Group ; {said} .", skos=True))
    result = atom_owl.merge(source, file(turtle("A", T, skos=True)), cells("A=A"), mint="t:")
    assert holds(result, "t:B skos:broader t:A . s:all a ?kind")


def test_report_of_another_target_is_named_before_its_start_is_read(adopt):
    report = adopt(SOURCE, TARGET, [("S:1", "T:01")], mint="T:10").path.with_suffix(".report.json")
    with pytest.raises(atom_owl.InputError, match="which is another ontology than"):
        adopt("B<A", "A", "A=A", previous=report)


def test_minted_individual_can_be_explained(adopt):
    result = adopt("A | :a1 a :A ; rdfs:label 'first' .", "A", "A=A", mint="t:10")
    assert "its new id is t:10" in atom_owl.explain("first", result.report)
