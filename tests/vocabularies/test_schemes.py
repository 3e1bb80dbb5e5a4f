"""Thesauri with several concept schemes."""

import pytest
from rdflib import SKOS, URIRef

from tests.sketch import S, T, cells, holds, name, turtle


def thesaurus(sketch, namespace, **schemes):
    """Each scheme with its members. A `^` marks a top concept."""
    lines = [f":{scheme} a skos:ConceptScheme ; skos:prefLabel '{scheme}' ." for scheme in schemes]
    lines += [
        f":{scheme} skos:hasTopConcept :{c[1:]} ."
        if c[0] == "^"
        else f":{c} skos:inScheme :{scheme} ."
        for scheme, members in schemes.items()
        for c in members.split()
    ]
    return turtle(f"{sketch} | {' '.join(lines)}", namespace, skos=True)


def schemes(result, concept):
    return {name(s) for s in result.to_rdflib().objects(URIRef(concept), SKOS.inScheme)}


TARGET = thesaurus("pink<red wood", T, colours="^red", materials="^wood")


@pytest.fixture
def merge(merge_texts):
    return lambda source, alignment, target=TARGET, **options: merge_texts(
        source, target, cells(alignment), **options
    )


def test_concept_joins_the_schemes_that_its_parent_has_or_inherits(merge):
    source = thesaurus("hot<rose<pink oak<wood", S, all="^pink rose hot ^wood oak")
    result = merge(source, "pink=pink wood=wood")
    assert schemes(result, S + "hot") == {"colours"}
    assert schemes(result, S + "oak") == {"materials"}
    assert schemes(result, T + "pink") == schemes(result, T + "wood") == set()


def test_concept_with_parents_in_two_schemes_joins_both(merge):
    result = merge(thesaurus("teak<red teak<wood", S), "red=red wood=wood")
    assert schemes(result, S + "teak") == {"colours", "materials"}


def test_concept_with_no_parent_joins_the_twin_of_its_scheme(merge):
    source = thesaurus("cyan<teal big", S, hues="^teal", sizes="^big big")
    result = merge(source, "hues=colours")
    assert holds(result, "t:colours skos:hasTopConcept s:teal . s:cyan skos:inScheme t:colours")
    assert not holds(result, "{ s:hues ?p ?o } UNION { ?s ?p s:hues }")
    assert (S + "hues", "=", T + "colours") in [row[:3] for row in result.source_mapping]


def test_scheme_with_no_twin_stays(merge):
    result = merge(thesaurus("red big", S, hues="^red red", sizes="^big big"), "red=red")
    assert holds(
        result, "s:sizes a skos:ConceptScheme ; skos:prefLabel ?l ; skos:hasTopConcept s:big"
    )
    assert schemes(result, S + "big") == {"sizes"}
    assert not holds(result, "{ t:red ?p s:hues } UNION { s:hues ?p t:red }")


def test_schemes_match_by_name(merge):
    source = thesaurus("teal big", S, colours="^teal", sizes="^big")
    assert schemes(merge(source, "", match=True), S + "teal") == {"colours"}


def test_subset_keeps_its_members(merge):
    source = thesaurus("rose<red ruby<red", S, hues="^red rose ruby", safe="rose")
    result = merge(source, "red=red hues=colours")
    assert schemes(result, S + "rose") == {"colours", "safe"}
    assert schemes(result, S + "ruby") == {"colours"}


def test_top_concept_stays_one_under_a_parent_of_another_scheme(merge):
    result = merge(thesaurus("wood<plant", S, life="^plant"), "wood=wood")
    assert holds(result, "t:materials skos:hasTopConcept t:wood . t:wood skos:broader s:plant")


def test_no_one_of_several_schemes_gets_the_credit(merge):
    result = merge(thesaurus("oak<wood", S, all="^wood"), "wood=wood")
    assert holds(result, "[] a owl:Ontology ; rdfs:comment ?credit")
    assert not holds(result, "?s a skos:ConceptScheme ; rdfs:comment ?credit")


def test_scheme_that_stays_is_no_second_ontology(merge):
    source = thesaurus("big", S, sizes="^big") + ":sizes a owl:Ontology ."
    result = merge(source, "")
    assert holds(result, "s:sizes a skos:ConceptScheme")
    assert not holds(result, "s:sizes a owl:Ontology")


def test_schemes_need_no_declaration(merge):
    source, target = (
        turtle("A | :A skos:inScheme :all .", namespace, True) for namespace in (S, T)
    )
    assert holds(merge(source, "", target), "s:A skos:inScheme t:all")


def test_scheme_does_not_fuse_with_a_concept(merge):
    result = merge(thesaurus("red", S, hues="^red"), "red=red hues=red")
    assert "different kinds" in result.report.skipped_cells[0].reason


def test_scheme_that_is_left_with_no_concept_is_omitted(merge):
    result = merge(thesaurus("rose<pink", S, all="^pink pink rose"), "pink=pink")
    assert not holds(result, "s:all ?p ?o")
    assert "no concept of the result is in this scheme" in {
        omission.reason for omission in result.report.omissions
    }
