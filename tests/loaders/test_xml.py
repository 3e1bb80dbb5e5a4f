"""Valid XML is never refused or changed."""

from xml.etree.ElementTree import canonicalize

import pytest
import rdflib

import atom_owl
from atom_owl.loaders import xml
from atom_owl.loaders.alignments import load_alignment
from atom_owl.loaders.document import Document
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.rdf.graph import objects
from atom_owl.rdf.terms import literal
from tests.sketch import file

A, LABEL = "http://a.example/A", str(rdflib.RDFS.label)


def rdf_xml(inner, start="", root=""):
    return f"""{start}<rdf:RDF xmlns:rdf="{rdflib.RDF}" xmlns:owl="{rdflib.OWL}"
    xmlns:rdfs="{rdflib.RDFS}" {root}>
<owl:Class rdf:about="{A}">{inner}</owl:Class></rdf:RDF>"""


def label_in(syntax, text, start="", attributes=""):
    if syntax == "rdfxml":
        return rdf_xml(f"<rdfs:label{attributes}>{text}</rdfs:label>", start)
    return f"""{start}<Ontology xmlns="{rdflib.OWL}"><Declaration><Class IRI="{A}"/></Declaration>
<AnnotationAssertion><AnnotationProperty IRI="{LABEL}"/><IRI>{A}</IRI>
<Literal{attributes}>{text}</Literal></AnnotationAssertion></Ontology>"""


def labels(text):
    ontology = load_ontology(file(text, "a"), Options())
    assert ontology.provenance.warnings == ()
    return objects(ontology.graph, A, LABEL)


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml"])
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("<![CDATA[a & <b>]]>", "a & <b>"),
        ("a <![CDATA[&amp;]]> b", "a &amp; b"),
        ("<![CDATA[]]]]><![CDATA[>]]>", "]]>"),
        ("a <!-- <b> -->b", "a b"),
        ("a<!-- x --> ", "a "),
        (" <!-- x --> <!-- y -->a", "  a"),
        ("<!-- x -->", ""),
        ("a<?page 7?>b", "ab"),
        ("a&#13;\n\t'\"&#x1F41F;<!---->", "a\r\n\t'\"\U0001f41f"),
        ('say xml:lang="" here', 'say xml:lang="" here'),
    ],
)
def test_text_is_what_xml_says_it_is(syntax, written, meant):
    assert labels(label_in(syntax, written)) == [literal(meant)]


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml"])
@pytest.mark.parametrize(
    "declarations",
    [
        '[<!ENTITY e "fin">]',
        '[<!ENTITY e "fin"><!ENTITY e "gill">]',
        '[<!ENTITY e "f<!-- markup -->in">]',
        "[<!ENTITY % p '<!ENTITY e \"fin\">'> %p;]",
        'SYSTEM "absent.dtd" [<!ENTITY e "fin"><!ENTITY unused SYSTEM "absent.txt">]',
    ],
)
def test_entities_are_what_xml_says_they_are(syntax, declarations):
    root = "rdf:RDF" if syntax == "rdfxml" else "Ontology"
    assert labels(label_in(syntax, "&e;", f"<!DOCTYPE {root} {declarations}>")) == ['"fin"']


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml"])
def test_empty_language_means_none(syntax):
    assert labels(label_in(syntax, "a", attributes=" xml:lang = ''")) == ['"a"']


def test_empty_language_undoes_an_inherited_one():
    inner = '<rdfs:label xml:lang="">a</rdfs:label><rdfs:label>b</rdfs:label>'
    assert labels(rdf_xml(inner, root='xml:lang="de"')) == ['"a"', '"b"@de']


def test_line_break_in_an_attribute_is_a_space():
    text = rdf_xml("").replace("<owl:Class", '<owl:Class rdfs:label="a\n\tb&#10;"')
    assert labels(text) == [literal("a  b\n")]


def test_attribute_may_get_its_value_from_the_doctype():
    start = '<!DOCTYPE rdf:RDF [<!ATTLIST rdfs:label xml:lang CDATA "de">]>'
    assert labels(label_in("rdfxml", "a", start)) == ['"a"@de']


@pytest.mark.parametrize("kind", ["Literal", "AnythingElse"])
@pytest.mark.parametrize(
    "markup",
    [
        "",
        'a &amp; "b" <![CDATA[<]]>',
        "<b z='1' a='&quot;'>x<br/></b> <!--note--><?page 7?>",
        '<p xmlns="urn:h" xmlns:idle="urn:idle"><b xml:lang="de">\n</b></p>',
        '<owl:a rdf:parseType="Literal"><owl:b/></owl:a>',
    ],
)
def test_xml_literal_is_its_canonical_form(kind, markup):
    whole = f'<x xmlns:owl="{rdflib.OWL}" xmlns:rdf="{rdflib.RDF}">{markup}</x>'
    canonical = canonicalize(whole, with_comments=True)[len("<x>") : -len("</x>")]
    text = label_in("rdfxml", markup, attributes=f' rdf:parseType="{kind}"')
    assert labels(text) == [literal(canonical, None, str(rdflib.RDF.XMLLiteral))]


def test_error_keeps_its_line_when_the_file_is_normalised():
    start = "<?xml version=\"1.0\"\n?>\n<!DOCTYPE rdf:RDF [\n<!ENTITY e 'x'>\n]>\n"
    text = rdf_xml('<!--\n\n--><rdfs:label>&e;</rdfs:label>\n<rdfs:seeAlso rdf:nodeID="1"/>', start)
    with pytest.raises(atom_owl.InputError, match=r"a, line 11: .*nodeID"):
        labels(text)


def test_file_as_protege_writes_it_is_not_rewritten():
    start = '<!DOCTYPE rdf:RDF [\n  <!ENTITY a "http://a.example/#" >\n]>\n'
    inner = '\n<!-- a comment -->\n<rdfs:seeAlso rdf:resource="&a;B"/>\n'
    document = Document("a", (rdf_xml(inner, start) + "\n<!-- Generated -->\n").encode())
    assert xml.plain(document) is document


def test_alignment_may_have_entities_cdata_and_comments():
    text = f"""<!DOCTYPE Alignment [<!ENTITY u 'urn:'>]><Alignment xmlns:rdf="{rdflib.RDF}"><Cell>
    <entity1 rdf:resource="&u;a"/><entity2 rdf:resource="&u;b"/>
    <relation><![CDATA[<]]></relation><measure>0.<!-- roughly -->5</measure></Cell></Alignment>"""
    assert load_alignment(file(text)).cells[0][:4] == ("urn:a", "<", "urn:b", 0.5)


def test_relative_base_is_resolved_against_the_outer_one():
    text = f"""<rdf:RDF xmlns:rdf="{rdflib.RDF}" xmlns:owl="{rdflib.OWL}"
    xml:base="http://b.example/d/">
    <owl:Class xml:base="sub/" rdf:about="A"><owl:p xml:base="../e/" rdf:resource="x"/></owl:Class>
    <owl:Class rdf:about="B"/></rdf:RDF>"""
    graph = load_ontology(file(text, "t.rdf"), Options()).graph
    assert list(graph) == ["http://b.example/d/B", "http://b.example/d/sub/A"]
    assert (f"{rdflib.OWL}p", "http://b.example/d/e/x") in graph["http://b.example/d/sub/A"]
