"""SKOS concept schemes as source and as target."""

import pytest

import atom_owl
from tests.sketch import S, T, cells, drawn, file, holds, shape, turtle

SCHEME = ":scheme a skos:ConceptScheme ; skos:hasTopConcept :A . :A skos:topConceptOf :scheme ."


@pytest.fixture
def merge(tmp_path):
    """Every merge here must also pass `check`."""

    def merge_and_check(source, target, alignment, source_is_skos=True, target_is_skos=True):
        texts = turtle(source, S, source_is_skos), turtle(target, T, target_is_skos)
        result = atom_owl.merge(*map(file, texts), cells(alignment))
        result.write(tmp_path / "m.ttl")
        found = atom_owl.check(*map(file, texts), tmp_path / "m.ttl", cells(alignment))
        assert [verdict for verdict in found.verdicts if not verdict.holds] == []
        return result

    return merge_and_check


def test_narrower_alone_is_a_hierarchy_and_is_kept_in_step(merge):
    result = merge("C<X<A", "A C | :A skos:narrower :C .", "A=A C=C")
    assert shape(result) == drawn("C<X<A")
    assert holds(result, "t:A skos:narrower s:X . s:X skos:narrower t:C")
    assert not holds(result, "{ t:A skos:narrower t:C } UNION { ?a skos:broader ?b }")


def test_narrower_is_not_brought_into_a_target_without_it(merge):
    assert not holds(merge("A X | :A skos:narrower :X .", "B<A", "A=A"), "?a skos:narrower ?b")


def test_added_concepts_join_the_targets_scheme(merge):
    source = f"X<A Top | {SCHEME} :X skos:inScheme :scheme ."
    result = merge(source, f"A | {SCHEME}", "A=A")
    assert holds(
        result,
        "s:X skos:inScheme t:scheme . s:Top skos:topConceptOf t:scheme . "
        "t:scheme skos:hasTopConcept s:Top",
    )
    assert not holds(result, "?a ?b s:scheme")


def test_top_concept_that_gains_a_parent_is_no_longer_at_the_top(merge):
    result = merge("A<Top", f"A | {SCHEME}", "A=A")
    assert not holds(result, "{ t:A skos:topConceptOf ?s } UNION { ?s skos:hasTopConcept t:A }")


def test_fused_concept_has_one_preferred_label_a_language(merge):
    source = 'A | :A skos:prefLabel "car"@en , "Auto"@de ; skos:altLabel "automobile"@en .'
    result = merge(source, 'A | :A skos:prefLabel "automobile"@en .', "A=A")
    assert holds(result, 't:A skos:prefLabel "automobile"@en , "Auto"@de ; skos:altLabel "car"@en')
    assert not holds(
        result, '{ t:A skos:prefLabel "car"@en } UNION { t:A skos:altLabel "automobile"@en }'
    )


def test_source_cannot_relate_a_concept_to_its_new_ancestor(merge):
    assert not holds(merge("A C | :C skos:related :A .", "C<B<A", "A=A C=C"), "?a skos:related ?b")


def test_source_cannot_make_an_ancestor_of_a_related_target_concept(merge):
    result = merge("C<B<A", "B<A C<A | :C skos:related :B .", "A=A B=B C=C")
    assert shape(result) == drawn("B<A C<A")


def test_owl_source_becomes_skos(merge):
    source = 'X<A Y<A | :X rdfs:label "one"@en , "two"@en ; owl:disjointWith :Y .'
    result = merge(source, f"A | {SCHEME}", "A=A", source_is_skos=False)
    assert holds(
        result,
        's:X a skos:Concept ; skos:broader t:A ; skos:prefLabel "one"@en ; skos:altLabel "two"@en',
    )
    assert not holds(result, "{ ?a a owl:Class } UNION { ?a owl:disjointWith ?b }")


def test_skos_source_becomes_owl(merge):
    source = f'X<A | {SCHEME} :X skos:prefLabel "x" ; skos:definition "d" ; skos:inScheme :scheme .'
    result = merge(source, "A", "A=A", target_is_skos=False)
    assert holds(
        result,
        "s:X a owl:Class ; rdfs:subClassOf t:A ; "
        "rdfs:label 'x' . skos:definition a owl:AnnotationProperty",
    )
    assert not holds(result, "?a skos:broader|skos:inScheme ?b")
