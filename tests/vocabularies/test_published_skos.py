"""SKOS as it is published: SKOS-XL, ISO 25964 and collections."""

import pytest

import atom_owl
from tests.sketch import S, T, cells, drawn, file, holds, shape, turtle

XL, ISO = "http://www.w3.org/2008/05/skos-xl#", "http://purl.org/iso25964/skos-thes#"


def thesaurus(sketch, namespace=S, skos=True):
    return f"@prefix xl: <{XL}> . @prefix iso: <{ISO}> . {turtle(sketch, namespace, skos)}"


@pytest.fixture
def merge(merge_texts):
    def run(source, target, alignment, skos=True, **options):
        alignment = cells(alignment) if isinstance(alignment, str) else alignment
        return merge_texts(thesaurus(source), thesaurus(target, T, skos), alignment, **options)

    return run


def xl(concept, text, kind="pref", language="en"):
    label = f":{text} a xl:Label ; xl:literalForm '{text}'@{language} ."
    return f":{concept} xl:{kind}Label :{text} . {label}"


def test_second_xl_label_in_a_language_becomes_an_alternative(merge):
    source = f"A | {xl('A', 'gear')} {xl('A', 'Zeug', language='de')}"
    result = merge(source, f"A | {xl('A', 'tools')}", "A=A")
    assert holds(result, f"t:A <{XL}prefLabel> t:tools , s:Zeug ; <{XL}altLabel> s:gear")
    assert not holds(result, f"{{ t:A <{XL}prefLabel> s:gear }} UNION {{ ?a skos:altLabel ?b }}")


def test_xl_label_that_the_concept_has_goes_with_all_that_is_said_of_it(merge):
    result = merge(f"A | {xl('A', 'tools')}", f"A | {xl('A', 'tools')}", "A=A")
    assert not holds(result, "{ s:tools ?p ?o } UNION { ?a ?p s:tools }")


def test_anonymous_xl_labels_count(merge):
    source = "B<A | :A xl:prefLabel [ xl:literalForm 'gear'@en ] ."
    result = merge(source, "A | :A skos:prefLabel 'tools'@en .", "A=A")
    assert holds(
        result, f"t:A <{XL}altLabel>/<{XL}literalForm> 'gear'@en ; skos:altLabel 'gear'@en"
    )


def test_dropped_concept_leaves_no_xl_label_behind(merge):
    assert not holds(merge(f"C<X<A | {xl('X', 'gone')}", "C<B<A", "A=A C=C"), "s:gone ?p ?o")


def test_plain_label_gives_way_to_an_xl_one(merge):
    result = merge("A | :A skos:prefLabel 'gear'@en .", f"A | {xl('A', 'tools')}", "A=A")
    assert holds(result, "t:A skos:altLabel 'gear'@en")


@pytest.mark.parametrize(("skos", "label"), [(True, "skos:prefLabel"), (False, "rdfs:label")])
def test_target_without_xl_gets_a_label_that_its_programs_read(merge, skos, label):
    result = merge(f"B<A | {xl('B', 'axes')}", f"A | :A {label} 'tools'@en .", "A=A", skos)
    assert holds(result, f"s:B {label} 'axes'@en")


def test_tables_trees_and_explain_see_xl_labels(merge, tmp_path):
    (table := tmp_path / "cells.csv").write_text("source,relation,target\ngear,=,tools\n")
    source = f"B<A | {xl('A', 'gear')} {xl('B', 'Beile', language='de')} {xl('B', 'axes')}"
    result = merge(source, f"A | {xl('A', 'tools')}", table)
    assert "axes" in atom_owl.tree(result, under="tools")
    assert "under tools" in atom_owl.explain("axes", result.report)


def test_paper_label_is_the_only_preferred_one(merge):
    result = merge(f"A | {xl('A', 'gear')}", f"A | {xl('A', 'tools')}", "A=A", labels="paper")
    assert holds(result, f"t:A skos:prefLabel 'gear_tools'@en ; <{XL}altLabel> t:tools")


@pytest.mark.parametrize("kind", ["Generic", "Partitive", "Instantial"])
def test_iso_edges_are_hierarchy_and_keep_their_kind(merge, kind):
    source = f"A B C | :B iso:broader{kind} :A . :B iso:narrower{kind} :C ."
    result = merge(source, "A<Top", "A=A")
    assert shape(result) == drawn("C<B<A<Top")
    assert holds(result, f"s:B <{ISO}broader{kind}> t:A ; skos:broader t:A")


def test_refined_iso_edge_goes_in_every_form(merge):
    target = "C<A | :C iso:broaderGeneric :A . :A iso:narrowerGeneric :C ."
    result = merge("C<X<A", target, "A=A C=C")
    assert not holds(result, "{ t:C ?p t:A } UNION { t:A ?p t:C }")


def test_iso_edge_becomes_a_subclass_axiom(merge):
    result = merge("A B | :B iso:broaderGeneric :A .", "A", "A=A", skos=False)
    assert holds(result, "s:B rdfs:subClassOf t:A")


def test_iso_edges_alone_make_a_thesaurus():
    text = thesaurus("| :B iso:broaderGeneric :A .")
    assert atom_owl.tree(file(text)).split()[::2] == ["A", "B"]


@pytest.mark.parametrize("collection", [":tour", "_:tour"])
def test_collections_outlive_a_dropped_member(merge, collection):
    source = f"""B<A<Gone | {collection} a skos:OrderedCollection ; skos:prefLabel 'tour' ;
        skos:member :Gone , :B ; skos:memberList ( :B :Gone :A ) ."""
    result = merge(source, "A<Top", "A=A")
    assert holds(result, "[] skos:prefLabel 'tour' ; skos:member s:B ; skos:memberList ( s:B t:A )")
    assert not holds(result, "?a ?b s:Gone")


def test_collection_of_both_inputs_keeps_the_targets_list(merge):
    tour = "A B | t:tour a skos:OrderedCollection ; skos:memberList ( {} ) ."
    result = merge(tour.format(":B :A"), tour.format(":A :B"), "A=A B=B")
    assert not holds(result, "t:tour skos:memberList ( t:B t:A )")
