import difflib

import fastobo
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import atom_owl
from atom_owl.rdf.terms import literal
from tests.benchmarks import hpo
from tests.obo import EVERY_TAG, FIXTURES, load, owl, said, term, write
from tests.sketch import HARDWARE, file


def merged(tmp_path, source, target, alignment=(), **options):
    result = atom_owl.merge(file(source, "s"), file(target, "t"), alignment, **options)
    result.write(tmp_path / "merged.obo")
    return (tmp_path / "merged.obo").read_bytes().decode()


def changes(before, after):
    """The lines of the diff, less those that credit the source."""
    lines = difflib.ndiff(before.splitlines(), after.splitlines())
    credit = ("+ remark: Includes", "+ property_value: http://purl.org/dc/terms/source")
    return [line for line in lines if line[0] in "+-" and not line.startswith(credit)]


def source(stanzas, header=""):
    return f"ontology: y\n{header}\n\n[Term]\n{stanzas}\n"


def test_every_tag_is_spelled_as_it_was_read():
    text = EVERY_TAG.read_text()
    assert write(load(text)) == (text, [])
    assert len(fastobo.loads(text)) == text.count("\nid: ")


ODD = """! A comment, and no header
[Term]
name:   two   ! the name first
id: X:2
exact_synonym: "b" []
is_a: X:1{source=me}

[Annotation]
anything
[Term]
id: X:1"""


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_target_that_gains_nothing_comes_back_byte_for_byte(tmp_path, newline):
    target = ODD.replace("\n", newline)
    assert merged(tmp_path, "[Term]\nid: X:1", target) == target


def test_version_of_a_file_that_names_no_ontology_is_not_repeated(tmp_path):
    target = "data-version: 2\n\n[Term]\nid: X:1\n"
    assert merged(tmp_path, "[Term]\nid: X:1", target) == target


def test_new_lines_go_where_their_tags_belong_and_old_ones_stay(tmp_path):
    target = term('synonym: "a"  EXACT [] ! mine\nsynonym: "c" []\nis_a: X:0\ncreated_by: me')
    gained = 'id: X:1\nsynonym: "B" EXACT []\nxref: B:1\ndef: "d" []\nproperty_value: P:1 X:0'
    assert merged(tmp_path, source(gained), target).split("id: X:1\n")[1].splitlines() == [
        'def: "d" []',
        'synonym: "a"  EXACT [] ! mine',
        'synonym: "B" EXACT []',
        'synonym: "c" []',
        "xref: B:1",
        "is_a: X:0",
        "property_value: P:1 X:0",
        "created_by: me",
    ]


def test_new_stanza_follows_the_id_before_it_and_parts_no_comment_from_its_stanza(tmp_path):
    target = term("name: one\n\n! About three\n[Term]\nid: X:3\n\n[Typedef]\nid: r")
    text = merged(tmp_path, source("id: X:2\nis_a: X:1\n\n[Term]\nid: X:4\nis_a: X:1"), target)
    assert text.split("name: one\n\n")[1] == (
        "[Term]\nid: X:2\nis_a: X:1 ! one\n\n! About three\n[Term]\nid: X:3\n\n"
        "[Term]\nid: X:4\nis_a: X:1 ! one\n\n[Typedef]\nid: r\n"
    )


def test_target_with_no_header_gains_one(tmp_path):
    text = merged(tmp_path, source("id: Y:1\nis_a: X:1"), "[Term]\nid: X:1\n")
    assert [str(frame.id) for frame in fastobo.loads(text)] == ["X:1", "Y:1"]
    assert "\n\n[Term]\nid: X:1\n\n" in text


def test_refined_edge_is_the_only_line_that_goes(tmp_path):
    target = term("\n[Term]\nid: X:3\nname: three\nis_a: X:1")
    more = "id: X:1\n\n[Term]\nid: X:2\nis_a: X:1\n\n[Term]\nid: X:3\nis_a: X:2"
    text = merged(tmp_path, source(more), target)
    assert text.endswith("id: X:2\nis_a: X:1\n\n[Term]\nid: X:3\nname: three\nis_a: X:2\n")


def test_fusion_shows_as_a_synonym_and_an_xref_only(tmp_path):
    target = term("name: one")
    text = merged(tmp_path, source("id: Y:1\nname: uno"), target, [("Y:1", "=", "X:1")])
    assert changes(target, text) == ['+ synonym: "uno" EXACT []', "+ xref: Y:1"]


def test_annotations_of_one_synonym_share_a_line(tmp_path):
    target = term('synonym: "a" EXACT [B:1]')
    text = merged(tmp_path, source('id: X:1\nsynonym: "a" EXACT [B:2]'), target)
    assert changes(target, text)[1:] == ['+ synonym: "a" EXACT [B:1, B:2]']


def test_source_brings_its_idspace_subset_and_relation(tmp_path):
    header = 'idspace: e http://e.org/\nidspace: unused http://u.org/\nsubsetdef: s "S"'
    stanzas = "id: e:1\nsubset: s\nis_a: X:1\nrelationship: r X:1\n\n[Typedef]\nid: r\nname: R"
    target = term("")
    text = merged(tmp_path, source(stanzas, header), target)
    assert set(changes(target, text)) - {"+ "} == {
        *('+ subsetdef: s "S"', "+ idspace: e http://e.org/"),
        *("+ [Term]", "+ id: e:1", "+ subset: s", "+ is_a: X:1", "+ relationship: r X:1"),
        *("+ [Typedef]", "+ id: r", "+ name: R", "+ xref: http://purl.obolibrary.org/obo/y#r"),
    }


def test_relation_whose_id_the_target_has_for_another_goes_by_its_iri(tmp_path):
    stanzas = "id: Y:1\nis_a: X:1\nrelationship: r X:1\n\n[Typedef]\nid: r\nxref: RO:1"
    text = merged(tmp_path, source(stanzas), term("\n[Typedef]\nid: r"))
    assert "relationship: RO:1 X:1" in text
    assert {"x:r a owl:ObjectProperty", ":RO_1 a owl:ObjectProperty"} < said(text)


def test_xref_does_not_change_what_a_relation_stands_for():
    text, _ = write(load(owl('x:r a owl:ObjectProperty ; o:hasDbXref "B:1" .')))
    assert {"x:r a owl:ObjectProperty", 'x:r o:hasDbXref "B:1"'} < said(text)


def test_subset_that_both_define_keeps_the_description_of_the_target(tmp_path):
    inputs = source("id: X:1\nsubset: s", 'subsetdef: s "Theirs"'), term("", 'subsetdef: s "Ours"')
    [warning] = atom_owl.merge(*map(file, inputs)).write(tmp_path / "merged.obo").warnings
    assert changes(inputs[1], (tmp_path / "merged.obo").read_text()) == ["+ subset: s"]
    assert "second descriptions" in warning


def test_new_iri_changes_the_ontology_line_only(tmp_path):
    target = EVERY_TAG.read_text()
    text = merged(tmp_path, "[Term]\nid: X:1", target, ontology_iri="http://e.org/new")
    assert changes(target, text) == ["- ontology: x", "+ ontology: http://e.org/new"]


def test_owl_axioms_of_the_target_stay_and_gain_those_of_the_source(tmp_path):
    target = term("", "owl-axioms: DisjointClasses(:X_1 ObjectComplementOf(:X_1))")
    assert "owl-axioms: DisjointClasses(:X_1" in merged(tmp_path, source("id: X:1"), target)
    text = merged(tmp_path, owl(":p a owl:DatatypeProperty ; rdfs:domain :X_1 ."), target)
    assert text.count("owl-axioms:") == 1
    assert said(target) | {":p rdfs:domain :X_1"} < said(text)


@pytest.mark.parametrize(
    "statements",
    [
        ':X_1 rdfs:label "one", "eins"@de ; rdfs:comment "a", "b" .',
        ':X_1 o:creation_date "yesterday" ; o:hasDbXref "a b", "http://e.org/[a],b" .',
        ":X_1 rdfs:subClassOf [ a owl:Class ; owl:complementOf :X_2 ] . :X_2 a owl:Class .",
        "[ a owl:AllDisjointClasses ; owl:members (:X_1 :X_2 :X_3) ] . "
        ":X_2 a owl:Class . :X_3 a owl:Class .",
        ":r a owl:ObjectProperty, owl:IrreflexiveProperty ; owl:propertyChainAxiom (:r :r :r) .",
        ':p a owl:DatatypeProperty . :i a owl:NamedIndividual, :X_1 ; :p "a\\"{!}\\n" .',
        ":X_1 owl:equivalentClass [ a owl:Class ; owl:intersectionOf (:X_2 :X_3) ], "
        "[ a owl:Class ; owl:intersectionOf (:X_2 :X_1) ] . :X_2 a owl:Class . :X_3 a owl:Class .",
    ],
)
def test_what_has_no_tag_is_kept_all_the_same(statements):
    text, warnings = write(load(owl(statements)))
    assert said(owl(statements)) - said(text) == set()
    assert warnings == []
    fastobo.loads(text)


def test_language_of_the_names_is_dropped_with_a_warning():
    text, [warning] = write(load(owl(':X_1 rdfs:label "eins"@de ; :IAO_0000115 "Zahl"@de .')))
    assert 'name: eins\ndef: "Zahl" []\n' in text
    assert "language tags (2)" in warning


def test_statement_that_is_no_owl_is_reported_and_spoils_no_other():
    text, [warning] = write(load(owl(':p a owl:DatatypeProperty ; rdfs:comment "a\\rb" .')))
    assert ":p a owl:DatatypeProperty" in said(text)
    assert "leaves out 1 " in warning


def test_synonym_that_is_an_individual_becomes_text():
    text, _ = write(load(owl(':X_1 o:hasExactSynonym [ a o:Synonym ; rdfs:label "a" ] .')))
    assert text.endswith('ontology: x\n\n[Term]\nid: X:1\nsynonym: "a" EXACT []\n')


def test_thesaurus_becomes_terms():
    concepts = (
        ':A_1 a skos:Concept ; skos:prefLabel "a" ; skos:narrower :A_2 . :A_2 a skos:Concept .'
    )
    text, [warning] = write(load(owl(concepts)))
    assert "id: A:2\nis_a: A:1 ! a\n" in text
    assert "each concept becomes a term" in warning


def test_owl_target_keeps_its_iris_and_its_hierarchy(tmp_path):
    inputs = HARDWARE / "source.ttl", HARDWARE / "target.ttl"
    result = atom_owl.merge(*inputs, HARDWARE / "equivalences.rdf")
    result.write(path := tmp_path / "merged.obo")
    assert atom_owl.check(*inputs, path, HARDWARE / "equivalences.rdf").holds
    assert len(fastobo.load(str(path))) >= len(result.report.concepts)


def test_instances_of_the_source_get_stanzas_that_fastobo_reads(tmp_path):
    stanzas = "id: X:1\n\n[Instance]\nid: I:1\ninstance_of: X:1\nrelationship: RO:1 I:2"
    text = merged(tmp_path, source(stanzas), term(""))
    assert {":I_1 a :X_1", ":I_1 :RO_1 :I_2", ":I_2 a owl:NamedIndividual"} < said(text)
    assert ":RO_1 a owl:AnnotationProperty" not in said(text)
    assert "[Instance]\nid: I:1\n" in str(fastobo.loads(text))


def test_check_finds_a_source_with_subsets_and_bare_ids_in_the_result(tmp_path):
    (path := tmp_path / "source.obo").write_text(EVERY_TAG.read_text() + "\n[Term]\nid: bare\n")
    atom_owl.merge(path, FIXTURES / "boats.obo").write(result := tmp_path / "merged.obo")
    assert atom_owl.check(path, FIXTURES / "boats.obo", result).holds


def test_check_finds_a_subset_under_its_own_iri_in_obo_graphs(tmp_path):
    inputs = source("id: Y:1\nsubset: s\nis_a: X:1", 'subsetdef: s "S"'), term("")
    atom_owl.merge(*map(file, inputs)).write(result := tmp_path / "m.json", format="obographs")
    assert atom_owl.check(*map(file, inputs), result).holds


def test_merging_again_changes_nothing(tmp_path):
    rigging, boats = ((FIXTURES / name).read_text() for name in ("rigging.obo", "boats.obo"))
    once = merged(tmp_path, rigging, boats, match_xrefs=True)
    assert merged(tmp_path, rigging, once, match_xrefs=True) == once


@settings(max_examples=60)
@given(
    st.text('ab:/#%é \t\n\\"!{}[],=', min_size=1, max_size=8), st.sampled_from(["", "http://e/"])
)
def test_any_text_stays_that_text(text, start):
    value = literal(start + text)
    ontology = load(
        owl(f"""
        :X_1 :IAO_0000115 {value} ; o:hasDbXref {value} ; o:created_by {value} ; :P_1 {value} .
        [ a owl:Axiom ; owl:annotatedSource :X_1 ; owl:annotatedProperty :IAO_0000115 ;
          owl:annotatedTarget {value} ; o:hasDbXref {value} ; o:source {value} ] .""")
    )
    written, _ = write(ontology)
    assert said(ontology) < said(written)
    if not text.endswith("\\"):  # fastobo takes the end of "\\" for an escaped quotation mark.
        fastobo.loads(written, threads=1)


def clauses(text):
    """The lines under each id, less comments, escapes and the order of qualifiers."""
    found, id_ = set(), ""
    for line in filter(None, text.split("\n")):
        id_ = line[4:] if line.startswith("id: ") else id_
        value, _, qualifiers = line.split(" ! ")[0].replace("\\", "").partition("{")
        words = [value.strip(), *sorted(qualifiers.strip("} ").replace(",", "").split())]
        found.add((id_, " ".join(words)))
    return found


def assert_nothing_is_lost(path):
    text = path.read_text(encoding="utf-8")
    ontology = load(text)
    assert write(ontology, target=ontology) == (text, [])
    # Through RDF, which has no place for idspaces, and so for the ids that they shorten.
    anew, warnings = write(load(write(ontology, "turtle")[0]))
    assert (load(anew).graph, warnings) == (ontology.graph, [])
    assert len(fastobo.loads(anew)) == text.count("\nid: ")
    if "idspace:" not in text:
        before, after = clauses(text), clauses(anew)
        assert before <= after
        # An obsolete term may now state the replacement that only an alt_id implied.
        for id_, clause in after - before:
            assert (clause.removeprefix("replaced_by: "), f"alt_id: {id_}") in before


def test_emapa_comes_back_byte_for_byte(data, tmp_path):
    text = (data / "syntaxes/emapa.obo").read_text(encoding="utf-8")
    assert merged(tmp_path, "[Term]\nid: EMAPA:0", text) == text


@pytest.mark.exhaustive
def test_emapa_loses_nothing_when_each_line_is_spelled_anew(data):
    assert_nothing_is_lost(data / "syntaxes/emapa.obo")


@pytest.mark.exhaustive
@pytest.mark.parametrize("release", [0, 1])
def test_hpo_loses_nothing_when_each_line_is_spelled_anew(release):
    assert_nothing_is_lost(hpo.releases()[release])
