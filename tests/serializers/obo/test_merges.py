"""Merges that are written as OBO read back as they were meant."""

import json

import pytest

import atom_owl
from atom_owl.rdf.obo.ids import Ids
from atom_owl.rdf.obo.names import OBO
from tests.obo import load, owl, said

TARGET = "ontology: t\n\n[Term]\nid: T:9\nname: tool\n\n[Term]\nid: T:2\nname: rope\n"
"""It has no `format-version`, and its terms are not in order."""


@pytest.fixture
def merged(tmp_path):
    def text_of_merge(source, alignment=None, target=TARGET):
        inputs = tmp_path / "source", tmp_path / "target"
        for path, text in zip(inputs, (source, target), strict=True):
            path.write_text(text)
        atom_owl.merge(*inputs, alignment).write(result := tmp_path / "merged.obo")
        verdicts = atom_owl.check(*inputs, result, alignment).verdicts
        assert [verdict for verdict in verdicts if not verdict.holds] == []
        return result.read_text()

    return text_of_merge


def source(lines, header=""):
    return f"format-version: 1.4\n{header}\nontology: s\n\n[Term]\nid: S:1\nis_a: T:9\n{lines}\n"


def test_new_relations_and_instances_follow_all_the_terms(merged):
    text = merged(source("\n[Instance]\nid: S:2\ninstance_of: S:1\n\n[Typedef]\nid: cuts"))
    ids = [line[4:] for line in text.splitlines() if line.startswith("id: ")]
    assert ids[:3] + ids[4:] == ["S:1", "T:9", "T:2", "S:2"]


def test_a_shorthand_for_a_built_in_property_keeps_its_typedef(merged):
    typedef = "[Typedef]\nid: seeAlso\nxref: rdfs:seeAlso\nis_metadata_tag: true"
    text = merged(source(f'property_value: seeAlso "a manual" xsd:string\n\n{typedef}'))
    assert ':S_1 rdfs:seeAlso "a manual"' in said(text)


@pytest.mark.parametrize("iri", ["tag:a.example,2024:Saw", "doi:10.1000/saw", "T:saw"])
def test_an_iri_that_looks_like_an_id_reads_back(merged, iri):
    assert iri in load(merged(owl(f"<{iri}> a owl:Class ; rdfs:subClassOf :T_9 ."))).parents


def test_a_subset_keeps_its_qualifiers(merged):
    line = 'subsetdef: hand "Hand tools" {source="catalogue"}'
    assert line in merged(source("subset: hand", line))


def test_an_xref_keeps_two_descriptions(merged):
    assert '[B:1 "one", B:1 "two"]' in merged(source('def: "A saw." [B:1 "one", B:1 "two"]'))


def test_an_annotation_property_that_nothing_uses_stays_declared(merged):
    target = owl(":note a owl:AnnotationProperty . o:SubsetProperty a owl:AnnotationProperty .")
    assert ":note a owl:AnnotationProperty" in said(merged(source(""), target=target))


def test_an_underscore_after_the_prefix_gives_the_iri_of_the_specification():
    assert Ids().iri("S:hand_saw") == OBO + "S_#hand_saw" != Ids().iri("S_hand:saw")
    assert Ids().id(OBO + "S_#hand_saw") == "S:hand_saw"


def test_a_mapping_with_the_former_iri_of_such_an_id_applies(merged):
    stored = [atom_owl.Correspondence(OBO + "S_hand_saw", "<", OBO + "T_2")]
    text = merged(source("\n[Term]\nid: S:hand_saw"), stored)
    assert "id: S:hand_saw\nis_a: T:2" in text


def test_an_annotation_in_obo_graphs_may_lack_its_value():
    meta = {"basicPropertyValues": [{"pred": OBO + "note"}], "definition": {"xrefs": ["B:1"]}}
    nodes = [{"id": "S:1", "type": "CLASS", "meta": meta | {"comments": ["kept"]}}]
    about = {s for s in said(json.dumps({"graphs": [{"nodes": nodes}]})) if s.startswith(":S_1")}
    assert about == {":S_1 a owl:Class", ':S_1 rdfs:comment "kept"'}
