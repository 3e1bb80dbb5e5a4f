"""What we write reads back the same, and a user's text stays text."""

import json

import pytest
import rdflib
from rdflib.compare import isomorphic

import atom_owl
from atom_owl.loaders.alignments import load_alignment
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from tests.sketch import BASE, EXAMPLE, EXTENDED, ROOT, S, T, file, merge, turtle, written

EVERY_AXIOM = ROOT / "fixtures" / "every-axiom.ttl"
RDF_FILES = ["m.owl", "m.ttl", "m.nt", "m.jsonld"]
MARKUP = "</a> & <b c=\"d\"> 'e' \\ ]]> \u00e9\U0001f989"


def labelled(text):
    return merge(f"X<A | :X rdfs:label {json.dumps(text, ensure_ascii=False)} .", "A", "A=A")


def as_trig(path):
    """A target whose text no result keeps, so that the writer has all the work."""
    return file(path.read_text() + "\n{}", "target.trig")


def read_labels(path):
    ontology = load_ontology(path, Options())
    return {ontology.label(concept) for concept in ontology.parents}


@pytest.mark.parametrize("name", RDF_FILES)
def test_every_kind_of_axiom_reads_back_the_same(tmp_path, name):
    atom_owl.merge(EVERY_AXIOM, as_trig(EVERY_AXIOM)).write(tmp_path / name)
    assert isomorphic(rdflib.Graph().parse(tmp_path / name), rdflib.Graph().parse(EVERY_AXIOM))
    assert (
        load_ontology(tmp_path / name, Options()).graph
        == load_ontology(EVERY_AXIOM, Options()).graph
    )


@pytest.mark.parametrize("name", ["m.owx", "m.ofn"])
def test_owl_syntaxes_hold_the_example_whole_and_always_the_same(tmp_path, name):
    result = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED])
    assert result.write(tmp_path / name).warnings == []
    assert written(result, tmp_path / "a", name) == written(result, tmp_path / "b", name)
    assert atom_owl.check(*EXAMPLE, tmp_path / name, [BASE, EXTENDED]).holds


@pytest.mark.parametrize("name", ["m.owx", "m.ofn", "m.txt", "m.csv"])
def test_what_a_format_cannot_carry_is_reported(tmp_path, name):
    stray = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :A ] ."
    [warning] = (
        merge(f"A | :p a owl:ObjectProperty . {stray}", "A", "A=A").write(tmp_path / name).warnings
    )
    assert "leaves out" in warning
    assert warning in atom_owl.read_report(tmp_path / "m.report.json").warnings


def test_output_keeps_the_prefixes_and_groups_by_entity(tmp_path):
    result = atom_owl.merge(EXAMPLE[0], as_trig(EXAMPLE[1]), BASE)
    text = written(result, tmp_path)["merged.ttl"].decode()
    assert (
        '\nshop:Mouse\n    a owl:Class ;\n    rdfs:label "Mouse" ;\n'
        "    rdfs:subClassOf shop:Accessories .\n" in text
    )


@pytest.mark.parametrize("name", [*RDF_FILES, "m.owx", "m.ofn", "m.csv", "m.tsv"])
@pytest.mark.parametrize("label", [MARKUP, "a\tb\nc", "a\rb", "a\x0bb\x1b[31m", " padded "])
def test_label_survives_or_is_refused_with_a_pointer(tmp_path, name, label):
    try:
        labelled(label).write(tmp_path / name)
    except atom_owl.OutputError as error:
        refusal = str(error)
    else:
        assert read_labels(tmp_path / name) == {"A", label}
        return
    assert ".ttl" in refusal
    assert name not in ("m.ttl", "m.nt", "m.jsonld")
    assert label != MARKUP
    assert list(tmp_path.iterdir()) == []


def test_path_list_refuses_a_label_with_its_separator(tmp_path):
    with pytest.raises(atom_owl.OutputError, match=r"cannot hold the label 'a > b'.*\.ttl"):
        labelled("a > b").write(tmp_path / "m.txt")


@pytest.mark.parametrize("label", ["=1+1", "@SUM(A1)", "-2", "'=quoted"])
def test_label_is_no_formula_in_a_table(tmp_path, label):
    labelled(label).write(tmp_path / "m.csv")
    assert f",'{label}\n" in (tmp_path / "m.csv").read_text()
    assert label in read_labels(tmp_path / "m.csv")


def test_predicate_that_rdf_xml_cannot_write_points_to_turtle(tmp_path):
    result = merge("A | :A <http://s.example/0000240> 1 .", "A", "A=A")
    with pytest.raises(atom_owl.OutputError, match=r"m\.owl: .*/0000240>.*Turtle"):
        result.write(tmp_path / "m.owl")


def test_report_reads_back_equal(tmp_path):
    result = labelled(MARKUP + "\n\x0b")
    saved = atom_owl.read_report(result.write(tmp_path / "m.ttl").files[4])
    assert vars(saved) | {"options": None} == vars(result.report) | {"options": None}


def filtered():
    conditions = [
        "v <= 2.5 and not (v = 'a<&\"' or v != 7)",
        "v >= 2020-01-01 or v = true",
        "v = s:thing",
    ]
    source = (
        "C<D<A X Y | :v a owl:DatatypeProperty . :i a :A . <http://s.example/a&b(c)> a owl:Class ."
    )
    alignment = [(S + "X", ">", f"{T}P{n}", 1, text) for n, text in enumerate(conditions)]
    alignment += [("A", "A"), ("C", "C"), ("Y", ">", "C")]
    return merge(source, "C<B<A P0 P1 P2", alignment)


def test_edoal_mapping_reads_back_equal(tmp_path):
    result = filtered()
    files = result.write(tmp_path / "m.ttl").files
    for path, mapping in ((files[1], result.source_mapping), (files[2], result.target_mapping)):
        assert [cell[:5] for cell in load_alignment(path).cells] == mapping
    assert {cell[:5] for cell in load_alignment(result.mapping_graph()).cells} == set(
        result.source_mapping
    )


@pytest.mark.parametrize("mapping_format", ["skos", "sssom"])
def test_mapping_without_filters_has_the_weaker_relation_and_says_so(tmp_path, mapping_format):
    result = filtered()
    files, warnings = result.write(tmp_path / "m.ttl", mapping_format=mapping_format)
    expected = {
        (c.source, ">" if c.filter else c.relation, c.target) for c in result.source_mapping
    }
    assert {cell[:3] for cell in load_alignment(files[1]).cells} == expected
    assert [cell[:5] for cell in load_alignment(files[2]).cells] == result.target_mapping
    assert "cannot hold filters" in warnings[0]


def test_sssom_passes_sssom_pys_validation(tmp_path):
    from sssom.constants import DEFAULT_VALIDATION_TYPES
    from sssom.parsers import parse_sssom_table
    from sssom.validators import validate

    result = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED])
    table = parse_sssom_table(result.write(tmp_path / "m.owl", mapping_format="sssom").files[1])
    assert len(table.df) == len(result.source_mapping)
    reports = validate(table, DEFAULT_VALIDATION_TYPES, fail_on_error=True)
    assert [finding for report in reports.values() for finding in report.results] == []


def test_default_namespace_and_clashing_prefixes_stay_valid(tmp_path):
    source = (
        "@prefix owl: <http://odd.example/> . "
        "owl:A a <http://www.w3.org/2002/07/owl#Class> ; owl:p 1 ."
    )
    for name in RDF_FILES:
        atom_owl.merge(file(source), file(turtle("A", T))).write(tmp_path / name)
        assert len(rdflib.Graph().parse(tmp_path / name)) == 3


@pytest.mark.parametrize("name", [*RDF_FILES, "m.owx", "m.ofn", "m.obo"])
def test_direction_of_text_stays_or_goes_with_a_warning(tmp_path, name):
    result = merge("A", 'A | :A rdfs:label "x"@ar--rtl .', "A=A")
    warned = any("direction" in warning for warning in result.write(tmp_path / name).warnings)
    assert warned == ("--rtl" not in (tmp_path / name).read_text())
    assert warned == (name not in ("m.ttl", "m.nt"))


def test_direction_of_text_goes_with_a_warning_in_rdflib(caplog):
    graph = merge("A", 'A | :A rdfs:label "x"@ar--rtl .', "A=A").to_rdflib()
    assert rdflib.Literal("x", "ar") in graph.objects()
    assert "direction" in caplog.text
