"""Imports resolve offline."""

import pytest
from rdflib import Graph

import atom_owl
from atom_owl.loaders.ontologies.imports import file_name
from tests.sketch import S, T, drawn, holds, shape, turtle

U = "http://u.example/"


def ontology(iri, *imports):
    return (
        f"<{iri}> a owl:Ontology " + "".join(f"; owl:imports <{other}> " for other in imports) + "."
    )


@pytest.fixture
def folder(tmp_path):
    """An upper ontology named by a URN, and one that it imports and that imports it."""
    (tmp_path / "in" / "lib").mkdir(parents=True)
    (tmp_path / "in/lib/upper one.ttl").write_text(
        turtle(f"Mid<Top | {ontology('urn:upper', 'urn:base')}", U)
    )
    (tmp_path / "in/lib/base.ttl").write_text(
        turtle(f"Top | {ontology('urn:base', 'urn:upper')}", U)
    )
    (tmp_path / "in/catalog-v001.xml").write_text(
        """<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group xml:base="lib/">
        <uri name="urn:upper" uri="upper%20one.ttl"/>
        <uri name="urn:base" uri="base.ttl"/></group></catalog>"""
    )
    (tmp_path / "in/importer.ttl").write_text(
        turtle(f"A | :A rdfs:subClassOf <{U}Mid> . {ontology('urn:t', 'urn:upper')}", T)
    )
    (tmp_path / "in/plain.ttl").write_text(turtle("X<Y"))
    return tmp_path / "in"


def test_targets_imports_stay_imports_and_can_be_aligned_to(folder, tmp_path):
    inputs, alignment = (folder / "plain.ttl", folder / "importer.ttl"), [(S + "Y", U + "Mid")]
    result = atom_owl.merge(*inputs, alignment)
    assert shape(result) == drawn("A<Mid<Top X<Mid")
    result.write(merged := tmp_path / "out/merged.ttl")
    assert holds(
        Graph().parse(merged),
        f"<urn:t> owl:imports <urn:upper> FILTER NOT EXISTS {{ <{U}Top> ?p ?o }}",
    )
    assert 'uri="../in/lib/upper%20one.ttl"' in (tmp_path / "out/catalog-v001.xml").read_text()
    assert atom_owl.tree(merged, depth=1).startswith("Top")
    assert atom_owl.check(*inputs, merged, alignment).holds


def test_edge_that_an_import_states_is_not_refined(folder):
    (folder / "detail.ttl").write_text(turtle("Mid<X<Top"))
    result = atom_owl.merge(
        folder / "detail.ttl", folder / "importer.ttl", [("Mid", "Mid"), ("Top", "Top")]
    )
    assert shape(result) == drawn("A<Mid<Top")


def test_sources_imports_merge_as_part_of_it(folder):
    result = atom_owl.merge(folder / "importer.ttl", folder / "plain.ttl", [(U + "Top", S + "Y")])
    assert shape(result) == drawn("A<Mid<Y X<Y")
    assert not holds(result, "?a owl:imports ?b")


def test_unresolved_import_stays_with_a_warning_until_a_catalog_is_named(folder, tmp_path):
    moved = (folder / "importer.ttl").rename(tmp_path / "importer.ttl")
    result = atom_owl.merge(moved, folder / "plain.ttl", [("A", "X")])
    assert holds(result, "?a owl:imports <urn:upper>")
    assert "the import <urn:upper> stays unread" in result.report.warnings[0]
    assert (
        atom_owl.merge(
            moved, folder / "plain.ttl", [("A", "X")], catalog=folder / "catalog-v001.xml"
        ).report.warnings
        == []
    )


def test_catalog_and_imports_that_are_inputs_are_never_overwritten(folder):
    before = (folder / "catalog-v001.xml").read_bytes()
    result = atom_owl.merge(folder / "plain.ttl", folder / "importer.ttl")
    result.write(folder / "merged.ttl")
    assert (folder / "catalog-v001.xml").read_bytes() == before
    with pytest.raises(atom_owl.OutputError, match="it is an input"):
        result.write(folder / "lib/base.ttl")


def test_import_of_its_own_version_is_no_missing_import(tmp_path):
    header = f"{ontology('urn:t', 'urn:t:1')} <urn:t> owl:versionIRI <urn:t:1> ."
    (path := tmp_path / "t.ttl").write_text(turtle(f"A | {header}", T))
    assert atom_owl.merge(path, path).report.warnings == []


@pytest.mark.parametrize(
    ("iri", "name"),
    [
        ("file:///home/a%20b/c.owl#", "/home/a b/c.owl"),
        ("file://localhost/Users/c.owl", "/Users/c.owl"),
        ("file:///C:/a/c.owl", "C:/a/c.owl"),
        ("file:/C:/a/c.owl", "C:/a/c.owl"),
        ("file://C:/a/c.owl", "C:/a/c.owl"),
        ("FILE:///c%3A/a/c.owl", "c:/a/c.owl"),
        ("file://Office/share/c.owl", "//office/share/c.owl"),
        ("file:////office/share/c.owl", "//office/share/c.owl"),
        ("file://elsewhere.example/share/c.owl", None),
        ("file:////elsewhere.example/share/c.owl", None),
        ("http://office/c.owl", None),
    ],
)
def test_file_iri_names_a_local_file_or_one_on_the_inputs_share(iri, name):
    assert file_name(iri, ["file://office/share/a.owl"]) == name


def test_catalog_may_have_backslashes(folder):
    catalog = folder / "catalog-v001.xml"
    catalog.write_text('<catalog><uri name="urn:base" uri="lib\\base.ttl"/></catalog>')
    (path := folder / "t.ttl").write_text(turtle(f"A | {ontology('urn:t', 'urn:base')}", T))
    assert "Top" in atom_owl.tree(path)


OWL_XML = """<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="{0}" versionIRI="{1}">
<Declaration><Class IRI="{2}Top"/></Declaration></Ontology>"""
RDF_XML = """<!DOCTYPE rdf:RDF [<!ENTITY owl "http://www.w3.org/2002/07/owl#">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="&owl;" xml:base="{0}">
<owl:Ontology rdf:about=""><owl:versionIRI rdf:resource="{1}"/></owl:Ontology>
<owl:Class rdf:about="{2}Top"/></rdf:RDF>"""
UPPER = "http://purl.obolibrary.org/obo/up.owl", "http://purl.obolibrary.org/obo/up/7/up.owl"


@pytest.mark.parametrize("iri", UPPER)
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.ttl", turtle("Top | <{0}> owl:versionIRI <{1}> ; a owl:Ontology .", U)),
        ("a.owl", RDF_XML),
        ("a.owx", OWL_XML),
        ("a.ofn", "Ontology(<{0}>\n<{1}>\nDeclaration(Class(<{2}Top>)))"),
        ("a.omn", "Ontology: <{0}> <{1}>\nClass: <{2}Top>\n"),
        ("a.obo", "data-version: 7\nontology: up\n\n[Term]\nid: UP:1\nname: Top\n"),
    ],
    ids=lambda value: value[-3:] if len(value) < 6 else "",
)
def test_import_is_found_in_the_same_folder_by_either_iri(tmp_path, name, text, iri):
    (tmp_path / name).write_text(text.format(*UPPER, U))
    (tmp_path / "0 broken.ttl").write_text(f"@prefix up: <{iri}")
    (tmp_path / "0 empty.owl").touch()
    (tmp_path / "0 other.ttl").write_text(turtle(f"No | {ontology('urn:other', iri)}", U))
    (path := tmp_path / "t.ttl").write_text(turtle(f"A | {ontology('urn:t', iri)}", T))
    assert atom_owl.tree(path).split() == ["A", "Top"]


def test_files_of_an_earlier_merge_are_not_taken_for_an_import(tmp_path):
    (tmp_path / "z.ttl").write_text(turtle(f"Top | {ontology('urn:upper')}", U))
    (other := tmp_path / "s.ttl").write_text(turtle("X"))
    atom_owl.merge(other, tmp_path / "z.ttl").write(tmp_path / "as-target.ttl")
    atom_owl.merge(tmp_path / "z.ttl", other).write(tmp_path / "as-source.ttl")
    (path := tmp_path / "t.ttl").write_text(turtle(f"A | {ontology('urn:t', 'urn:upper')}", T))
    result = atom_owl.merge(path, other, [("A", "X")])
    assert (shape(result), result.report.warnings) == (drawn("X Top"), [])


def test_two_files_with_an_imports_iri_get_a_warning(tmp_path):
    for name in ("a copy", "upper"):
        (tmp_path / f"{name}.ttl").write_text(turtle(f"Top | {ontology(U + 'upper')}", U))
    (path := tmp_path / "t.ttl").write_text(turtle(f"A | {ontology('urn:t', U + 'upper')}", T))
    assert "read from upper.ttl, though a copy.ttl" in atom_owl.merge(path, path).report.warnings[0]
