import json

import pytest

from atom_owl import InputError
from atom_owl.rdf.obo.names import OBO
from tests.obo import load, said

CLASSES = [{"id": f"{OBO}X_{number}", "type": "CLASS"} for number in (1, 2)]


def document(nodes=(), **fields):
    return json.dumps({"graphs": [{"id": OBO + "x.owl", "nodes": [*CLASSES, *nodes], **fields}]})


def test_curies_and_nulls_read_like_iris_and_absent_keys():
    edge = {"sub": "X:1", "pred": "is_a", "obj": "X:2", "meta": None}
    node = {"id": "X:1", "lbl": "one", "type": None, "meta": {"definition": None, "xrefs": None}}
    expected = {":X_1 rdfs:subClassOf :X_2", ':X_1 rdfs:label "one"', ':X_1 o:id "X:1"'}
    assert expected < said(document([node], edges=[edge], meta=None))


def test_property_of_no_stated_kind_is_told_by_its_use():
    properties = [{"id": f"R:{number}", "type": "PROPERTY"} for number in (1, 2, 3)]
    edges = [
        {"sub": "R:1", "pred": "subPropertyOf", "obj": "R:2"},
        {"sub": "X:1", "pred": "R:1", "obj": "X:2"},
    ]
    kinds = load(document(properties, edges=edges)).properties
    expected = ["object property", "object property", "annotation property"]
    assert [kinds[f"{OBO}R_{number}"] for number in (1, 2, 3)] == expected


def test_value_is_an_iri_where_it_looks_like_one():
    values = [("IAO:0100001", "X:2"), ("P:1", "http://e.org/a"), ("P:1", "see: this")]
    meta = {"basicPropertyValues": [{"pred": pred, "val": val} for pred, val in values]}
    expected = {":X_1 :IAO_0100001 :X_2", ":X_1 :P_1 <http://e.org/a>", ':X_1 :P_1 "see: this"'}
    assert expected < said(document([{"id": "X:1", "meta": meta}]))


def test_several_graphs_are_read_as_one():
    graphs = [{"id": name, "nodes": [node]} for name, node in zip("ba", CLASSES, strict=True)]
    ontology = load(json.dumps({"graphs": graphs}))
    assert (ontology.iri, len(ontology.parents)) == (OBO + "b.owl", 2)
    assert "2 graphs" in ontology.provenance.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document([{"lbl": "a"}]), r"graphs\[0\].nodes\[2\].id must be a string"),
        (document(edges={"sub": "X:1"}), r"graphs\[0\].edges must be an array"),
        (document()[:-5], "line 1: this is not valid JSON"),
        ('{"graphs": []}', 'no "graphs"'),
    ],
)
def test_bad_value_is_named(text, message):
    with pytest.raises(InputError, match=message):
        load(text)
