import pytest

from atom_owl import InputError
from atom_owl.rdf.obo import ids_of
from atom_owl.rdf.obo.names import OBO
from tests.obo import EVERY_TAG, load, owl, said, term, write

SOME = "[ a owl:Restriction ; owl:onProperty x:r ; owl:someValuesFrom :X_2 ]"


@pytest.mark.parametrize(
    ("line", "statement"),
    [
        ('synonym: "a" []', 'o:hasRelatedSynonym "a"'),
        ('synonym: "a"', 'o:hasRelatedSynonym "a"'),
        ('exact_synonym: "a" [B:1]', 'o:hasExactSynonym "a"'),
        ("xref_analog: B:1", 'o:hasDbXref "B:1"'),
        ("xref: Wikipedia:Gill arch", 'o:hasDbXref "Wikipedia:Gill arch"'),
        ("xref: http://e.org/#!/a ! comment", 'o:hasDbXref "http://e.org/#!/a"'),
        ("name: Eureka! moment ! comment", 'rdfs:label "Eureka! moment"'),
        ("name: the set {a, b}", 'rdfs:label "the set {a, b}"'),
        ('name: 5" pipe {source=B:1}', 'rdfs:label "5\\" pipe"'),
        ("comment: one\\Wtwo \\\nthree", 'rdfs:comment "one two three"'),
        ("comment: C:\\\nname: a", 'rdfs:label "a"'),
        ('def: "a ! {b=c}" [] ! comment', ':IAO_0000115 "a ! {b=c}"'),
        ("  is_a:X:2!comment", "rdfs:subClassOf :X_2"),
        ("relationship: r X:2 {}", f"rdfs:subClassOf {SOME}"),
        ('property_value: p "a"', 'x:p "a"'),
        ("property_value: p 5 xsd:integer", 'x:p "5"^^xsd:integer'),
        ("property_value: p urn:a:b", "x:p <urn:a:b>"),
        (
            "is_a:\u00a0X:a[b]#c#d",
            "rdfs:subClassOf <http://purl.obolibrary.org/obo/X_a%5Bb%5D#c%23d>",
        ),
        ("house_tag: a", 'o:house_tag "a"'),
        ("\n[Term]\nid: X:1\nname: a", 'rdfs:label "a"'),
    ],
)
def test_line_as_found_in_the_wild(line, statement):
    assert f":X_1 {statement}" in said(term(line))


@pytest.mark.parametrize(
    ("line", "triple"),
    [
        ("import: ro", "<OBO/x.owl> owl:imports <OBO/ro.owl>"),
        ("import: go/slim.obo", "<OBO/x.owl> owl:imports <OBO/go/slim.obo>"),
        ("import: http://e.org/a.owl", "<OBO/x.owl> owl:imports <http://e.org/a.owl>"),
        ("data-version: 2", "<OBO/x.owl> owl:versionIRI <OBO/x/2/x.owl>"),
        ("idspace: X http://e.org/", "<http://e.org/1> a owl:Class"),
        ('synonymtypedef: t "" BROAD', "x:t o:hasScope o:hasBroadSynonym"),
        ("owl-axioms: SubClassOf(:X_1\nowl-axioms: :X_2)", ":X_1 rdfs:subClassOf :X_2"),
        (
            f"owl-axioms: Prefix(a:=<{OBO}>)\\nOntology(\\nSubClassOf(a:X_1 a:X_2))",
            ":X_1 rdfs:subClassOf :X_2",
        ),
    ],
)
def test_header_tag(line, triple):
    [expected] = said(owl(triple.replace("OBO/", OBO) + " .")) - said(owl(""))
    assert expected in said(term("", line))


def test_every_line_adds_to_the_ontology():
    lines = EVERY_TAG.read_text().split("\n")
    whole = said("\n".join(lines))
    for at, line in enumerate(lines):
        if ": " in line and not line.startswith("id:"):
            assert said("\n".join(lines[:at] + lines[at + 1 :])) != whole, line


def test_synonym_with_no_scope_has_that_of_its_type():
    text = term('synonym: "a" t []', 'synonymtypedef: t "T" EXACT')
    assert ':X_1 o:hasExactSynonym "a"' in said(text)


def test_description_in_a_list_of_xrefs_is_kept():
    line = 'def: "a" [B:1 "one, two", B:2, B:3 "three"]'
    assert line in write(load(term(line)))[0]


@pytest.mark.parametrize(
    ("xrefs", "iri"),
    [("", "x#r"), ("B:1", "B_1"), ("B:1 RO:2", "RO_2"), ("B:1 C:1", "x#r")],
)
def test_relation_is_short_for_its_best_xref(xrefs, iri):
    typedef = "\n[Typedef]\nid: r" + "".join(f"\nxref: {xref}" for xref in xrefs.split())
    ontology = load(term(typedef))
    assert ontology.kind(OBO + iri) == "object property"
    assert ids_of(ontology).iri("r") == OBO + iri


def test_alt_id_is_an_obsolete_term_unless_a_live_one_has_it():
    ontology = load(term("alt_id: X:2\nalt_id: X:3\n\n[Term]\nid: X:3"))
    assert ontology.obsolete == {OBO + "X_2"}
    assert ":X_2 :IAO_0100001 :X_1" in said(ontology)


@pytest.mark.parametrize("id_", ["X:1", "X_Y:1", "X:a_b", "e:1", "local", "http://e.org/a#b"])
def test_ids_outlive_a_conversion_to_rdf(id_):
    text = term(f"\n[Term]\nid: {id_}", "idspace: e http://e.org/e/")
    ontology = load(write(load(text), "turtle")[0])
    ids = ids_of(ontology)
    assert ontology.kind(ids.iri(id_)) == "concept"
    assert ids.id(ids.iri(id_)) == id_


def test_header_tags_of_a_file_that_names_no_ontology_are_kept():
    triples = said("remark: mine\ndata-version: 2\n[Term]\nid: X:1")
    assert {'rdfs:comment "mine"', 'o:data-version "2"'} < {t.partition(" ")[2] for t in triples}


def test_unknown_stanza_is_reported():
    [warning] = load(term("\n[Annotation]\nsubject X:1")).provenance.warnings
    assert "[Annotation]" in warning


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("just words", "expected `tag: value`"),
        ('def: "cut off', "quotation marks"),
        ('def: "a "b" c" []', 'expected `def: "text"'),
        ('def: "a" [B:1', 'expected `def: "text" \\[xrefs'),
        ("is_a:", "one id"),
        ("is_a: X:2 organ", "A comment starts with !"),
        ("relationship: X:2", "two ids"),
        ('relationship: r X:2 {cardinality="many"}', "whole number"),
        ("is_obsolete: yes", "true or false"),
        ("[Term]\nname: a", "exactly one id"),
    ],
)
def test_bad_line_is_named(line, cause):
    with pytest.raises(InputError, match=f"^file, line 8: this is not valid OBO: .*{cause}"):
        load(term(f"name: a\n{line}"))
