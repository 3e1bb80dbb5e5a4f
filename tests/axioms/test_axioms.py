"""From the merged taxonomy to an ontology: what comes over, and what is omitted."""

import pytest
from rdflib import OWL, RDFS, BNode, Graph, URIRef

import atom_owl
from tests.sketch import S, T, drawn, file, holds, merge, shape, turtle, written

P = ":p a owl:ObjectProperty ."


def some(filler):
    return f"[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :{filler} ]"


def annotated(subject, predicate, value):
    return f"""[ a owl:Axiom ; owl:annotatedSource {subject} ; owl:annotatedProperty {predicate} ;
        owl:annotatedTarget {value} ; rdfs:comment "why" ]"""


def test_fused_class_has_one_label_and_keeps_the_other_as_an_alternative():
    result = merge('A | :A rdfs:label "ours"@en .', 'A | :A rdfs:label "theirs"@en .', "A=A")
    assert [str(label) for label in result.to_rdflib().objects(None, RDFS.label)] == ["theirs"]
    assert holds(result, 't:A skos:altLabel "ours"@en ; skos:exactMatch s:A')
    assert holds(
        result, "skos:altLabel a owl:AnnotationProperty . skos:exactMatch a owl:AnnotationProperty"
    )


def test_label_in_a_new_language_stays_a_label_once():
    source = 'A B | :A rdfs:label "eins"@de . :B rdfs:label "zwei"@de .'
    result = merge(source, 'A | :A rdfs:label "one"@en .', "A=A B=A")
    assert holds(result, 't:A rdfs:label "eins"@de , "one"@en ; skos:altLabel "zwei"@de')


def test_source_cannot_deprecate_a_target_class():
    result = merge("A | :A owl:deprecated true .", "A", "A=A")
    assert not holds(result, "t:A owl:deprecated true")
    assert holds(result.omitted_graph(), "s:A owl:deprecated true")


def test_restriction_is_renamed_and_keeps_its_filler_from_being_dropped():
    source = f"C<X<A | {P} :C rdfs:subClassOf {some('X')} ."
    result = merge(source, "C<B<A", "A=A C=C")
    assert shape(result) == drawn("C<B<A X<A")
    assert holds(result, "t:C rdfs:subClassOf/owl:someValuesFrom s:X")
    as_printed = merge(source, "C<B<A", "A=A C=C", strategy="paper")
    assert not holds(as_printed, "?anything ?mentions s:X")
    assert holds(as_printed.omitted_graph(), "s:C rdfs:subClassOf/owl:someValuesFrom s:X")


def test_axiom_of_a_dropped_concept_keeps_nothing_alive():
    source = f"C<X<Y<A | {P} :X rdfs:subClassOf {some('Y')} ."
    assert shape(merge(source, "C<B<A", "A=A C=C")) == drawn("C<B<A")


def test_inner_concept_with_an_instance_is_kept():
    assert shape(merge("C<X<A | :i a :X .", "C<B<A", "A=A C=C")) == drawn("C<B<A X<A")


def test_instance_of_a_dropped_concept_moves_up():
    assert holds(merge("C<X<A | :i a :X .", "C<B<A", "A=A C=C", strategy="paper"), "s:i a t:A")


def test_restriction_that_both_sides_assert_is_written_once():
    both = f"A B | {P} :A rdfs:subClassOf {some('B')} ."
    graph = merge(both, both, "A=A B=B p=p").to_rdflib()
    assert len(list(graph.subjects(OWL.someValuesFrom))) == 1


@pytest.mark.parametrize("name", ["m.owl", "m.ttl", "m.nt", "m.jsonld"])
def test_two_axioms_never_share_a_blank_node(tmp_path, name):
    shared = "_:r a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :A ."
    merge(
        f"A B C | {P} {shared} :B rdfs:subClassOf _:r . :C rdfs:subClassOf _:r .", "A", "A=A"
    ).write(tmp_path / name)
    restrictions = list(Graph().parse(tmp_path / name).objects(None, RDFS.subClassOf))
    assert len(set(restrictions)) == len(restrictions) == 2


def test_annotated_restriction_and_its_annotation_have_the_same_node():
    source = (
        f"A B | {P} :B rdfs:subClassOf {some('A')} . "
        f"{annotated(':B', 'rdfs:subClassOf', some('A'))} ."
    )
    pattern = (
        "s:B rdfs:subClassOf ?r . ?r owl:someValuesFrom t:A . "
        "[] owl:annotatedTarget ?r ; rdfs:comment 'why'"
    )
    assert holds(merge(source, "A", "A=A"), pattern)


def test_annotation_of_an_omitted_edge_goes_with_it():
    result = merge(f"C<A | {annotated(':C', 'rdfs:subClassOf', ':A')} .", "C<B A", "A=A C=C")
    assert not holds(result, "[] a owl:Axiom")
    assert holds(result.omitted_graph(), "s:C rdfs:subClassOf s:A . [] owl:annotatedSource s:C")


def test_annotation_follows_a_label_that_becomes_an_alternative():
    source = f"""A | :A rdfs:label "ours" . {annotated(":A", "rdfs:label", '"ours"')} ."""
    result = merge(source, 'A | :A rdfs:label "theirs" .', "A=A")
    assert holds(result, "[] owl:annotatedSource t:A ; owl:annotatedProperty skos:altLabel")


def test_annotated_target_edge_is_not_refined_away():
    target = f"C<A | {annotated(':C', 'rdfs:subClassOf', ':A')} ."
    assert shape(merge("C<X<A", target, "A=A C=C")) == drawn("C<A")


def test_list_head_with_extra_properties_loses_nothing():
    union = (
        '[ a owl:Class ; owl:unionOf [ rdf:first :A ; rdf:rest ( :B ) ; rdfs:comment "extra" ] ]'
    )
    result = merge(f"A B U | :U owl:equivalentClass {union} .", "A", "A=A")
    assert holds(
        result, "[] owl:unionOf [ rdf:first t:A ; rdf:rest ( s:B ) ; rdfs:comment 'extra' ]"
    )


def test_anonymous_individual_goes_with_an_omitted_axiom():
    result = merge('C<X<A | :X :note [ :text "hello" ] .', "C<B<A", "A=A C=C")
    assert not holds(result, "[] s:text 'hello'")
    assert holds(result.omitted_graph(), "s:X s:note [ s:text 'hello' ]")


def test_blank_nodes_of_the_two_inputs_never_collide():
    graphs = [Graph().parse(data=turtle("A", namespace)) for namespace in (S, T)]
    for graph, namespace in zip(graphs, (S, T), strict=True):
        graph.add((BNode("same"), RDFS.seeAlso, URIRef(namespace + "A")))
    assert len(set(atom_owl.merge(*graphs).to_rdflib().subjects(RDFS.seeAlso))) == 2


def test_target_loses_only_its_version_and_a_superseded_edge_to_thing():
    target = """A B | :A rdfs:subClassOf owl:Thing . :B rdfs:subClassOf owl:Thing .
        <urn:t> a owl:Ontology ; owl:versionIRI <urn:t:1> ; rdfs:comment "kept" ."""
    result = merge("A<X | <urn:s> a owl:Ontology .", target, "A=A")
    gone = set(Graph().parse(data=turtle(target, T))) - set(result.to_rdflib())
    assert {(str(s), str(o)) for s, _, o in gone} == {
        ("urn:t", "urn:t:1"),
        (T + "A", str(OWL.Thing)),
    }
    assert not holds(result, "<urn:s> ?p ?o")


def test_ontology_iri_replaces_the_targets():
    result = merge(
        "A", 'A | <urn:t> a owl:Ontology ; rdfs:comment "kept" .', "A=A", ontology_iri="urn:new"
    )
    assert holds(
        result, "<urn:new> a owl:Ontology ; rdfs:comment 'kept' FILTER NOT EXISTS { <urn:t> ?p ?o }"
    )


def test_fused_property_keeps_the_targets_domain_and_characteristics():
    source = (
        "A B | :p a owl:ObjectProperty , owl:FunctionalProperty ; rdfs:domain :B ; rdfs:range :A ."
    )
    result = merge(source, f"A | {P} :p rdfs:domain :A ; rdfs:range :A .", "A=A p=p")
    assert sorted(o.axiom for o in result.report.omissions) == [
        "s:p a owl:FunctionalProperty",
        "s:p rdfs:domain s:B",
    ]
    assert atom_owl.Correspondence(S + "p", "=", T + "p") in result.source_mapping
    assert atom_owl.Correspondence(T + "p", "=", T + "p") in result.target_mapping


def test_individuals_fuse():
    result = merge('A | :i a :A ; :says "hi" .', "A | :j a :A .", "A=A i=j")
    assert holds(result, "t:j s:says 'hi' ; skos:exactMatch s:i")


def test_entities_of_different_kinds_never_fuse():
    result = merge(f"A | {P}", "A | :p a owl:DatatypeProperty .", "A=A p=p")
    assert holds(result, "s:p a owl:ObjectProperty")
    assert "different kinds" in result.report.skipped_cells[0].reason


def test_cells_between_properties_become_axioms():
    properties = f"A | {P} :q a owl:ObjectProperty . :r a owl:ObjectProperty ."
    result = merge(
        properties,
        properties,
        [(S + "p", "<", T + "p"), (S + "q", ">", T + "q"), (S + "r", "inverseOf", T + "r")],
    )
    assert holds(
        result, "s:p rdfs:subPropertyOf t:p . t:q rdfs:subPropertyOf s:q . s:r owl:inverseOf t:r"
    )


@pytest.mark.parametrize("declaration", ["t:p a owl:AnnotationProperty .", ""])
def test_iri_that_is_two_kinds_of_property_stays_the_targets(declaration):
    result = merge(f"A | {declaration} :A t:p 'note' .", f"A | {P}", "A=A")
    assert not holds(result, "{ t:p a owl:AnnotationProperty } UNION { ?a t:p ?b }")
    assert holds(result.omitted_graph(), "s:A t:p 'note'")


def test_source_cannot_make_a_counted_property_transitive():
    source = f"A | {P} :q a owl:ObjectProperty , owl:TransitiveProperty ; rdfs:subPropertyOf :p ."
    result = merge(source, "A | :p a owl:ObjectProperty , owl:FunctionalProperty .", "p=p")
    assert [o.axiom for o in result.report.omissions] == ["s:q rdfs:subPropertyOf s:p"]


def test_source_cannot_count_a_transitive_property():
    at_most = "[ a owl:Restriction ; owl:onProperty :p ; owl:maxCardinality 1 ]"
    result = merge(
        f"A | {P} :A rdfs:subClassOf {at_most} .", f"A | {P} :p a owl:TransitiveProperty .", "p=p"
    )
    assert not holds(result, "[] owl:maxCardinality 1")


def test_source_equivalences_never_join_two_target_concepts():
    result = merge(
        "A X B | :A owl:equivalentClass :X . :X owl:equivalentClass :B .", "A B", "A=A B=B"
    )
    assert [o.reason for o in result.report.omissions] == [
        "it would make two target concepts equivalent"
    ]


def test_hierarchy_only_leaves_the_logic_behind():
    source = f"""B<A | {P} :age a owl:DatatypeProperty ; rdfs:domain :A .
        :B rdfs:subClassOf {some("A")} ; rdfs:comment "kept" . :i a :B ; :age 3 ."""
    result = merge(source, "A", "A=A", hierarchy_only=True)
    assert holds(result, "s:B rdfs:subClassOf t:A ; rdfs:comment 'kept' . s:i a s:B ; s:age 3")
    assert not holds(
        result, "{ s:p ?a ?b } UNION { ?a owl:onProperty ?b } UNION { ?a rdfs:domain ?b }"
    )


def test_rdfs_vocabulary_merges():
    source = "| :B a rdfs:Class ; rdfs:subClassOf :A . :p a rdf:Property ; rdfs:domain :B ."
    result = merge(source, "| :A a rdfs:Class .", "A=A")
    assert shape(result) == drawn("B<A")
    assert holds(result, "s:p rdfs:domain s:B")


def test_blank_node_labels_of_a_file_change_nothing(tmp_path):
    def output(first, second):
        text = turtle(f"A | _:{first} a :A ; :knows _:{second} . _:{second} :age 3 .")
        return written(atom_owl.merge(file(text), file(turtle("A", T))), tmp_path, "m.owl")

    assert output("a", "b") == output("9z", "1y")
