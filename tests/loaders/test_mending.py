"""What is not quite RDF is mended or named, and never dropped without a word."""

import json

import pytest
import rdflib

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.rdf.graph import objects
from tests.sketch import PREFIXES, file, turtle

CLASS, LABEL = str(rdflib.OWL.Class), str(rdflib.RDFS.label)


@pytest.mark.parametrize(
    ("said", "iri", "label", "warning"),
    [
        ({"@id": "urn:a b"}, "urn:a%20b", '"x"', "percent-encoded"),
        ({LABEL: {"@value": "x", "@language": "en_US"}}, "urn:a", '"x"@en-us', "'en_US'"),
        ({LABEL: {"@value": "x", "@language": "plain words"}}, "urn:a", '"x"', "'plain words'"),
        (
            {LABEL: {"@value": "x", "@language": "he", "@direction": "rtl"}},
            "urn:a",
            '"x"@he',
            "rtl",
        ),
        ({"comment": "y"}, "urn:a", '"x"', "'comment'. Define them in its @context"),
        ({"@Type": "urn:b"}, "urn:a", '"x"', "'@Type'"),
        ({"_:p": "y"}, "urn:a", '"x"', "'_:p'"),
        ({"@context": {"@base": None}, "@id": "a"}, "file:///a", '"x"', "--base"),
    ],
)
def test_json_ld_drops_nothing_without_a_word(said, iri, label, warning):
    text = json.dumps({"@id": "urn:a", "@type": CLASS, LABEL: "x"} | said)
    ontology = load_ontology(file(text), Options())
    assert objects(ontology.graph, iri, LABEL) == [label]
    [given] = ontology.provenance.warnings
    assert warning in given


OWL_XML = (
    f'<Ontology xmlns="{rdflib.OWL}" {{}}><Prefix name="" IRI="urn:p#"/>'
    '<Declaration><Class IRI="#A"/></Declaration></Ontology>'
)
RELATIVE = {
    "turtle": f"<#A> a <{CLASS}> .",
    "rdfxml": f'<r:RDF xmlns:r="{rdflib.RDF}"><Class xmlns="{rdflib.OWL}" r:ID="A"/></r:RDF>',
    "jsonld": json.dumps({"@id": "#A", "@type": CLASS}),
    "owlxml": OWL_XML.format(""),
}


@pytest.mark.parametrize("text", RELATIVE.values(), ids=RELATIVE)
def test_relative_iris_get_a_warning_until_the_base_is_given(tmp_path, text):
    (path := tmp_path / "a").write_text(text)
    ontology = load_ontology(path, Options())
    assert list(ontology.parents) == [path.as_uri() + "#A"]
    assert "--base" in ontology.provenance.warnings[0]
    ontology = load_ontology(path, Options(base="http://a.example/o"))
    assert (list(ontology.parents), ontology.provenance.warnings) == (["http://a.example/o#A"], ())


@pytest.mark.parametrize(
    "root", ['xml:base="urn:b"', 'ontologyIRI="urn:b"', 'xml:base="urn:b" ontologyIRI="urn:o"']
)
def test_owl_xml_is_relative_to_its_base_or_else_to_its_name(root):
    ontology = load_ontology(file(OWL_XML.format(root)), Options())
    assert (list(ontology.parents), ontology.provenance.warnings) == (["urn:b#A"], ())


def test_invalid_base_is_refused():
    with pytest.raises(atom_owl.InputError, match=r"base.*http://a\.example/\[x"):
        load_ontology(file(RELATIVE["turtle"]), Options(base="http://a.example/[x"))


def test_file_iri_that_is_spelled_out_gets_no_warning():
    text = json.dumps({"@id": "file:///data/o#A", "@type": CLASS})
    assert load_ontology(file(text), Options()).provenance.warnings == ()


def test_relative_import_is_found_under_any_base(tmp_path):
    (tmp_path / "a.ttl").write_text(PREFIXES + "<> a owl:Ontology ; owl:imports <b.ttl> .")
    (tmp_path / "b.ttl").write_text(PREFIXES + "<#B> a owl:Class .")
    ontology = load_ontology(tmp_path / "a.ttl", Options(base="http://a.example/a.ttl"))
    assert list(ontology.parents) == ["http://a.example/b.ttl#B"]


@pytest.mark.parametrize("suffix", ["jsonld", "ttl", "owl", "ofn", "owx"])
@pytest.mark.parametrize("scheme", ["geo", "urn", "http"])
def test_prefix_never_captures_a_scheme(tmp_path, suffix, scheme):
    iris = {f"{scheme}:a", "http://p.example/b", "http://s.example/A"}
    text = f"@prefix {scheme}: <http://p.example/> ." + turtle(
        f"A | <{scheme}:a> a owl:Class . {scheme}:b a owl:Class ."
    )
    atom_owl.merge(file(text), file(text)).write(path := tmp_path / f"m.{suffix}")
    assert set(load_ontology(path, Options()).parents) == iris
