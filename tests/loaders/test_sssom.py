"""SSSOM in each of its forms, as sssom-py writes them and as people keep them."""

import json

import pyhornedowl
import pytest

import atom_owl
from atom_owl.loaders.alignments import load_alignment
from tests.sketch import PREFIXES, S, T, file

HEADER = f"#curie_map:\n#  s: {S}\n#  t: {T}\n#mapping_set_id: {S}set\n#license: {S}licence\n"
COLUMNS = "subject_id predicate_id object_id mapping_justification predicate_modifier confidence"
GOOD = "s:A skos:exactMatch t:A semapv:LexicalMatching  0.4"
DENIED = "s:B owl:equivalentClass t:B semapv:ManualMappingCuration Not "
UNMATCHED = "s:C skos:exactMatch sssom:NoTermFound semapv:ManualMappingCuration  "


def table(*rows, header=HEADER):
    return header + "".join(row.replace(" ", "\t") + "\n" for row in (COLUMNS, *rows))


def assert_is_the_set(alignment):
    assert [cell[:4] for cell in alignment.cells] == [(S + "A", "=", T + "A", 0.4)]
    assert [cell[:3] for cell in alignment.denied] == [(S + "B", "=", T + "B")]
    assert sorted(cell.source for cell in alignment.skipped) == [S + "B", S + "C"]
    assert alignment.warnings == ()


def test_every_form_that_sssom_py_writes_reads_the_same(tmp_path):
    from sssom import writers
    from sssom.parsers import parse_sssom_table

    (path := tmp_path / "a.sssom.tsv").write_text(table(GOOD, DENIED, UNMATCHED))
    mappings = parse_sssom_table(path)
    graphs = [writers.to_rdf_graph(mappings), writers.to_owl_graph(mappings)]
    texts = [graph.serialize(format=f) for graph in graphs for f in ("turtle", "xml", "json-ld")]
    for form in (path, *graphs, *map(file, [*texts, json.dumps(writers.to_json(mappings))])):
        assert_is_the_set(load_alignment(form))


def test_header_may_have_any_length():
    header = HEADER.replace(
        "#  s:", "".join(f"#  p{n}: {S}{'x' * 99}{n}\n" for n in range(700)) + "#  s:"
    )
    alignment = load_alignment(file(table(GOOD, DENIED, UNMATCHED, header=header), "a"))
    assert_is_the_set(alignment)
    assert alignment.cells[0].place == "a, row 707"


def test_json_takes_its_prefixes_from_the_curie_map():
    rows = [
        dict(zip(COLUMNS.split(), row.split(" "), strict=True)) for row in (GOOD, DENIED, UNMATCHED)
    ]
    text = json.dumps({"curie_map": {"s": S, "t": T}, "mappings": rows}, indent=1)
    assert_is_the_set(load_alignment(file(text)))
    with pytest.raises(atom_owl.InputError, match=r"a, line \d+: this is not valid JSON"):
        load_alignment(file(text[:-9], "a"))


def test_plain_triples_beside_annotated_ones_are_cells_too():
    text = f"""{PREFIXES} s:A skos:exactMatch t:A . s:B skos:exactMatch t:B .
    [] owl:annotatedSource s:B ; owl:annotatedProperty skos:exactMatch ; owl:annotatedTarget t:B ;
        <https://w3id.org/sssom/predicate_modifier> "Not" ."""
    alignment = load_alignment(file(text))
    assert ([c.source for c in alignment.cells], len(alignment.denied)) == ([S + "A"], 1)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("s:X skos:exactMatch zz:X", "the prefix of 'zz:X' is not in the curie_map"),
        ("s:X  t:X", "its predicate_id is missing"),
        ("s:X skos:exactMatch t:X x  high", "the confidence 'high' is no number from 0 to 1"),
        ("s:X skos:exactMatch t:X x Maybe", "its predicate_modifier is 'Maybe'"),
        ("s:X skos:exactMatch t:X x  1 more", "the row has more values than the header"),
    ],
)
def test_bad_row_is_skipped_and_reported(row, cause):
    alignment = load_alignment(file(table(row, GOOD), "a"))
    assert [cell.source for cell in alignment.cells] == [S + "A"]
    assert [cell.place for cell in alignment.skipped] == ["a, row 7"]
    assert alignment.warnings[0].startswith(f"a: skipped 1 of its rows, such as row 7: {cause}")


@pytest.mark.parametrize("syntax", ["ofn", "owx"])
def test_owl_form_in_a_syntax_of_owl(syntax):
    text = f"""Prefix(s:=<{S}>) Prefix(t:=<{T}>) Prefix(m:=<https://w3id.org/sssom/>)
    Ontology(<{S}set>
        EquivalentClasses(Annotation(m:confidence "0.4") s:A t:A)
        EquivalentClasses(Annotation(m:predicate_modifier "Not") s:B t:B)
    )"""
    saved = pyhornedowl.open_ontology_from_string(text, "ofn").save_to_string(syntax)
    alignment = load_alignment(file(saved))
    assert [cell[:4] for cell in alignment.cells] == [(S + "A", "=", T + "A", 0.4)]
    assert [cell[:3] for cell in alignment.denied] == [(S + "B", "=", T + "B")]
