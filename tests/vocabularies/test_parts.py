"""Sources that are part of an ontology: translations, facts, properties, another's terms."""

import pytest
import rdflib

import atom_owl
from tests.sketch import S, T, cells, drawn, file, holds, shape, turtle

HTTP, HTTPS = "http://schema.org/", "https://schema.org/"


@pytest.mark.parametrize("own", ["'boat'@en", "'boat'"])
@pytest.mark.parametrize(("skos", "label"), [(False, "rdfs:label"), (True, "skos:prefLabel")])
def test_translations_are_added_and_displace_nothing(merge_texts, skos, label, own):
    source = turtle(f"| t:A {label} 'Boot'@de, 'ship'@en . t:B {label} 'Kanu'@de .")
    result = merge_texts(source, turtle(f"B<A | :A {label} {own} .", T, skos))
    assert holds(result, f"t:A {label} {own}, 'Boot'@de ; skos:altLabel 'ship'@en")
    assert holds(result, f"t:B {label} 'Kanu'@de")
    assert result.report.warnings == []


def test_translation_leaves_an_obo_term_one_name(merge_texts):
    source = turtle("| <http://purl.obolibrary.org/obo/T_1> rdfs:label 'Kieme'@de .")
    result = merge_texts(
        source, "format-version: 1.4\nontology: t\n\n[Term]\nid: T:1\nname: gill\n"
    )
    assert holds(result, "?t rdfs:label 'gill' ; skos:altLabel 'Kieme'@de")


@pytest.mark.parametrize(
    "statements",
    ["t:x s:area 120", "s:y a t:A ; s:near t:x", "s:p a owl:ObjectProperty ; rdfs:domain t:A"],
)
@pytest.mark.parametrize("match", [False, True])
def test_facts_and_properties_are_added(merge_texts, statements, match):
    result = merge_texts(turtle(f"| {statements} ."), turtle("A | :x a :A .", T), match=match)
    assert holds(result, statements)
    assert result.report.warnings == []


def test_facts_in_the_terms_of_an_absent_ontology_follow_an_alignment(merge_texts):
    target = turtle("A | :p a owl:DatatypeProperty .", T)
    result = merge_texts(turtle("| :x a :B ; :q 1 ."), target, cells("B=A q=p"))
    assert holds(result, "s:x a t:A ; t:p 1")


def test_source_that_touches_nothing_gets_a_warning(merge_texts):
    (warning,) = merge_texts(turtle("| :x :p 1 ."), turtle("A", T)).report.warnings
    assert "side by side" in warning


def test_later_part_follows_the_entities_of_the_first(tmp_path):
    texts = [turtle("A<Inner"), turtle("| :A rdfs:label 'Boot'@de . :x a :Inner .")]
    target = turtle("A<Top | :A rdfs:label 'boat'@en .", T)
    result = atom_owl.merge([*map(file, texts)], file(target), cells("A=A"))
    assert holds(result, "t:A rdfs:label 'Boot'@de . s:x a s:Inner . s:Inner a owl:Class")
    result.write(merged := tmp_path / "m.ttl")
    assert atom_owl.check([*map(file, texts)], file(target), merged, cells("A=A"))


@pytest.mark.parametrize(("theirs", "ours"), [(HTTP, HTTPS), (HTTPS, HTTP)])
def test_schema_org_has_the_targets_spelling(merge_texts, tmp_path, theirs, ours):
    source = turtle(f"""| :B rdfs:subClassOf <{theirs}Store> . :C rdfs:subClassOf <{theirs}Park> .
        :x a :B ; <{theirs}name> 'x' ; rdfs:seeAlso <{theirs}docs/faq.html> .""")
    result = merge_texts(source, turtle(f"| :A rdfs:subClassOf <{ours}Store> .", T))
    assert shape(result) == drawn("A<Store B<Store C<Park")
    used = {str(term) for triple in result.to_rdflib() for term in triple}
    assert {iri for iri in used if iri.startswith(theirs)} == {theirs + "docs/faq.html"}
    assert f"The result has them as <{ours}>" in result.report.warnings[0]

    (data := tmp_path / "old.ttl").write_text(f"<{S}y> a <{theirs}Park> ; <{theirs}name> 'y' .")
    atom_owl.migrate(data, mapping=result.source_mapping, output=(moved := tmp_path / "new.ttl"))
    assert holds(rdflib.Graph().parse(moved), f"s:y a <{ours}Park> ; <{ours}name> 'y'")


def test_alignment_may_have_the_sources_spelling(merge_texts):
    source = turtle(f"| :B rdfs:subClassOf <{HTTP}Store> .")
    target = turtle(f"Shop | :Shop <{HTTPS}name> 'shop' .", T)
    result = merge_texts(source, target, [(HTTP + "Store", "=", T + "Shop")])
    assert shape(result) == drawn("B<Shop")


def test_header_that_gains_a_credit_has_its_own_properties_declared(merge_texts):
    target = turtle("A | :onto a owl:Ontology ; <http://purl.org/dc/elements/1.1/license> 'x' .", T)
    result = merge_texts(turtle("B<A | :onto a owl:Ontology ."), target, cells("A=A"))
    assert holds(result, "<http://purl.org/dc/elements/1.1/license> a owl:AnnotationProperty")
