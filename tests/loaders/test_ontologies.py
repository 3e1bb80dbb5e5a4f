"""Ontologies, however they were saved."""

import gzip
import json
import resource

import pytest
import rdflib

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from tests.sketch import BASE, file, run, turtle

ROOT = f'<rdf:RDF xmlns:rdf="{rdflib.RDF}" xmlns:owl="{rdflib.OWL}" xmlns:rdfs="{rdflib.RDFS}">\n'
CLASS = (
    '<owl:Class rdf:about="http://a.example/A">\n'
    "<rdfs:label>caf\u00e9\nau lait</rdfs:label>\n</owl:Class>\n"
)
XML = f"{ROOT}{CLASS}</rdf:RDF>\n"
TEXTS = {
    "rdfxml": XML,
    "turtle": (
        f"<http://a.example/A> a <{rdflib.OWL.Class}> ; "
        f'<{rdflib.RDFS.label}> """caf\u00e9\nau lait""" .\n'
    ),
    "jsonld": rdflib.Graph().parse(data=XML, format="xml").serialize(format="json-ld"),
    "ntriples": rdflib.Graph().parse(data=XML, format="xml").serialize(format="nt"),
    "functional": (
        "Ontology(\nDeclaration(Class(<http://a.example/A>))\n"
        f'AnnotationAssertion(<{rdflib.RDFS.label}> <http://a.example/A> "caf\u00e9\n'
        'au lait"))\n'
    ),
    "owlxml": f"""<Ontology xmlns="{rdflib.OWL}"><Declaration><Class IRI="http://a.example/A"/></Declaration>
<AnnotationAssertion><AnnotationProperty IRI="{rdflib.RDFS.label}"/>
<IRI>http://a.example/A</IRI><Literal>caf\u00e9\nau lait</Literal>
</AnnotationAssertion></Ontology>\n""",
}
SAVINGS = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines first": lambda text: f"\n\n{text}".encode(),
}


def load(content, name="file", **options):
    return load_ontology(file(content, name), Options(**options))


def labels(content, name="file", **options):
    ontology = load(content, name, **options)
    return {iri: ontology.label(iri) for iri in ontology.parents}


CLEAN = {"http://a.example/A": "caf\u00e9\nau lait"}


@pytest.mark.parametrize("saved", SAVINGS.values(), ids=SAVINGS)
@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_format_is_told_by_content_however_the_file_was_saved(text, saved):
    assert labels(saved(text), "misleading.ttl") == CLEAN


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml"])
@pytest.mark.parametrize("encoding", ["ISO-8859-1", "windows-1252", "UTF-16"])
def test_declared_encoding_is_honoured(syntax, encoding):
    assert (
        labels(f"<?xml version='1.0' encoding='{encoding}'?>\n{TEXTS[syntax]}".encode(encoding))
        == CLEAN
    )


def test_undeclared_legacy_encoding_must_be_named():
    with pytest.raises(atom_owl.InputError, match=r"line 1: byte 0xE9 is not UTF-8.*--encoding"):
        load(TEXTS["turtle"].encode("cp1252"))
    assert labels(TEXTS["turtle"].encode("cp1252"), encoding="cp1252") == CLEAN


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml"])
def test_entities_may_be_in_single_quotes_and_defined_through_others(syntax):
    root = "rdf:RDF" if syntax == "rdfxml" else "Ontology"
    doctype = (
        f"""<!DOCTYPE {root} [\n<!ENTITY host 'a.example'>\n<!ENTITY a "http://&host;/">\n]>\n"""
    )
    assert labels(doctype + TEXTS[syntax].replace("http://a.example/", "&a;")) == CLEAN


def test_flag_overrides_the_format():
    assert list(labels("Only\n", target_format="paths").values()) == ["Only"]


def test_literals_keep_their_lexical_form_and_datatype():
    graph = load(turtle('A | :A :n "01"^^xsd:int , "1"^^xsd:nonNegativeInteger .')).graph
    values = {value for _, value in graph["http://s.example/A"] if value[0] == '"'}
    assert values == {f'"01"^^<{rdflib.XSD.int}>', f'"1"^^<{rdflib.XSD.nonNegativeInteger}>'}


def test_space_in_an_iri_is_mended_with_a_warning_and_reads_back(tmp_path):
    edge = '<rdfs:subClassOf rdf:resource="Specimen Unit"/></owl:Class>'
    text = XML.replace("</owl:Class>", edge).replace(
        "<rdf:RDF", '<rdf:RDF xml:base="http://a.example/"'
    )
    result = atom_owl.merge(file(text), file(XML))
    assert "Specimen%20Unit" in result.report.warnings[0]
    result.write(tmp_path / "m.owl")
    assert "Specimen Unit" in atom_owl.tree(tmp_path / "m.owl")


LAUGHS = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
NESTED = "[ owl:complementOf " * 300 + ":A" + " ]" * 300
SHARED = "".join(
    f"_:n{n} owl:complementOf _:n{n - 1} . :C{n:04} rdfs:subClassOf _:n{n} . "
    for n in range(1, 999)
)
REFUSED = {
    "empty": ("", "the file is empty"),
    "html": ("<!DOCTYPE html><html><body>404</body></html>", "this is an HTML page"),
    "cut between elements": (ROOT + CLASS, "line 6: the file is cut off"),
    "cut owl/xml": (TEXTS["owlxml"].partition("\n")[0], "cut off"),
    "cut turtle": (TEXTS["turtle"][:-3], "line 2: .*cut off"),
    "cut functional": (TEXTS["functional"][:-2], "line 4: .*cut off"),
    "cut gzip": (gzip.compress(XML.encode())[:-9], "cut off"),
    "syntax error": (turtle("A | :A oops :B ."), "line 10: "),
    "mismatched tag": (XML.replace("</owl:Class>", "</owl:Thing>"), "line 5: .*mismatched tag"),
    "no concepts": (turtle("| :p a owl:ObjectProperty ."), "it has no concepts"),
    "alignment": (BASE.read_text(), "this is an alignment"),
    "skos alignment": (turtle("| s:A skos:exactMatch t:A ."), "this is an alignment"),
    "zip": (b"PK\x03\x04....", "zip archive"),
    "prose": ("Dear reader,\nthis is a letter.\n", "no ontology in a known format"),
    "entity expansion": (
        f'<!DOCTYPE rdf:RDF [<!ENTITY e0 "ha">{LAUGHS}]>' + XML.replace("au lait", "&e11;"),
        "the limit",
    ),
    "external entity": (
        '<!DOCTYPE rdf:RDF [<!ENTITY e SYSTEM "absent.txt">]>' + XML.replace("au lait", "&e;"),
        "never fetched",
    ),
    "remote context": (
        json.dumps({"@context": "urn:example:context", "@id": "urn:a"}),
        "never fetched",
    ),
    "deep turtle": (turtle(f"A | :A rdfs:subClassOf {NESTED} ."), "nested over 100"),
    "deep xml": (
        ROOT
        + "<owl:Class><owl:complementOf>" * 9000
        + "</owl:complementOf></owl:Class>" * 9000
        + "</rdf:RDF>",
        "line 2: its XML is nested more than 10,000",
    ),
    "deep json": ('{"urn:p":' * 5000 + "1" + "}" * 5000, "nested more than 200"),
    "deep functional": (
        "Ontology(SubClassOf(<urn:a> " + "ObjectComplementOf(" * 50_000,
        "nested more than 100",
    ),
    "deep manchester": (
        "Ontology: <urn:o>\nClass: <urn:a>\n SubClassOf: " + "<urn:p> some " * 50_000 + "<urn:b>",
        "nested more than 100",
    ),
    "deep by sharing": (turtle(f"A | {SHARED}"), "nested over 100"),
    "expression in itself": (turtle("A | _:x owl:complementOf _:x ."), "contains itself"),
}


@pytest.mark.parametrize(("content", "message"), REFUSED.values(), ids=REFUSED)
def test_bad_ontology_is_refused_with_the_file_and_the_cause(content, message):
    with pytest.raises(atom_owl.InputError, match=f"^bad.*{message}"):
        load(content, "bad")


OVER_LIMIT = {
    "gzip": gzip.compress(b" " * (1 << 20)) * 2000,
    "one entity": REFUSED["entity expansion"][0].encode(),
    "many entities": f'<!DOCTYPE rdf:RDF [<!ENTITY e "{"a" * 60_000}">]>{XML}'.replace(
        "au lait", "&e;" * 100_000
    ).encode(),
}


@pytest.mark.parametrize("name", OVER_LIMIT)
def test_input_over_a_limit_is_refused_within_a_gibibyte(tmp_path, name):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    (tmp_path / "big").write_bytes(OVER_LIMIT[name])
    done = run("tree", tmp_path / "big", preexec_fn=cap)
    assert done.returncode == 2
    assert "the limit" in done.stderr


OBO = "format-version: 1.4\nontology: x\n\n[Term]\nid: X:1\nname: one\nis_a: X:2\n"


def test_obo_needs_no_final_line_break():
    assert load(OBO.rstrip()).graph == load(OBO).graph


def test_axiom_that_the_conversion_to_rdf_alters_is_reported():
    axiom = f'DisjointClasses(Annotation(<{rdflib.RDFS.comment}> "x") <urn:a> <urn:b> <urn:c>)'
    [warning] = load(f"Ontology(<urn:o> Declaration(Class(<urn:a>)) {axiom})").provenance.warnings
    assert "may alter or lose 1 of its axioms" in warning


EDGE = f"<urn:x:Yacht> <{rdflib.RDFS.subClassOf}> <urn:x:Boat> ."
UNUSUAL_STARTS = {
    "brace.trig": f"{{ {EDGE} }}",
    "comment.trig": f"# The default graph\n{{ {EDGE} }}",
    "graph.trig": f"GRAPH <urn:x:g> {{ {EDGE} }}",
    "urn.nt": f"\n{EDGE}",
    "version.ttl": f'VERSION "1.2"\n{EDGE}',
    "list.ttl": f"( 1 ) <urn:x:p> 2 . {EDGE}",
}


@pytest.mark.parametrize("name", UNUSUAL_STARTS)
def test_file_that_parses_in_the_syntax_of_its_extension_is_in_that_syntax(name):
    assert load(UNUSUAL_STARTS[name], name).parents["urn:x:Yacht"] == ("urn:x:Boat",)


@pytest.mark.parametrize("name", ["bad.ttl", "bad.nt", "bad.owl", "bad.txt", "bad"])
@pytest.mark.parametrize("text", [f"oops\n{EDGE}\n{EDGE}", ':a rdfs:label "x > y" .', f"{{ {EDGE}"])
def test_broken_rdf_is_never_taken_for_a_catalog(name, text):
    with pytest.raises(atom_owl.InputError, match=r"^bad.*line \d"):
        load(text, name)


def test_path_list_with_the_extension_of_rdf_is_still_read():
    assert sorted(labels("Boats\nBoats > Yachts\n", "list.ttl").values()) == ["Boats", "Yachts"]


@pytest.mark.parametrize(
    "said",
    [
        't:A rdfs:label "Boot"@de .',
        't:A rdfs:label "Boot"@de ; skos:exactMatch s:A . t:B rdfs:label "Kanu"@de .',
        "t:north s:area 120 ; owl:sameAs s:north .",
        ":p a owl:ObjectProperty .",
    ],
)
def test_source_needs_no_concepts(said):
    source = load_ontology(file(turtle(f"| {said}")), Options(), is_source=True)
    assert source.graph
    assert not source.parents


@pytest.mark.parametrize(
    "said",
    [
        's:A skos:exactMatch t:A ; rdfs:label "A" .',
        '<urn:x:o> a owl:Ontology ; rdfs:comment "Links" . s:A owl:equivalentClass t:A .',
        "s:i owl:sameAs t:i .",
        "[] <http://knowledgeweb.semanticweb.org/heterogeneity/alignment#entity1> s:A .",
    ],
)
def test_alignment_is_no_source(said):
    with pytest.raises(atom_owl.InputError, match="this is an alignment"):
        load_ontology(file(turtle(f"| {said}")), Options(), is_source=True)
