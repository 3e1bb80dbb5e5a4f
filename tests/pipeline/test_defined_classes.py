import pytest

import atom_owl
from tests.sketch import T, file, holds, turtle

MAKES = "[ a owl:Restriction ; owl:onProperty :makes ; owl:someValuesFrom :Person ]"
TARGET = turtle("Person Bread", T)


def source(hierarchy, *definitions, form="owl:equivalentClass [ owl:intersectionOf {} ]"):
    said = [f":{c} a owl:Class ; {form.format(f'( :{b} {MAKES} )')} ." for c, b in definitions]
    return turtle(f"Person Bread {hierarchy} | :makes a owl:ObjectProperty . {' '.join(said)}")


def merged(text):
    result = atom_owl.merge(file(text), file(TARGET), match=True)
    assert all(verdict.holds for verdict in result.report.properties)
    return result


@pytest.mark.parametrize(
    "form",
    [
        "owl:equivalentClass [ owl:intersectionOf {} ]",
        "rdfs:subClassOf [ owl:intersectionOf {} ]",
        "owl:intersectionOf {}",
    ],
)
def test_a_defined_class_is_under_its_new_genus_alone(form):
    result = merged(source("Loaf<Bread", ("Bap", "Loaf"), ("Roll", "Bap"), form=form))
    assert holds(result, "s:Roll rdfs:subClassOf s:Bap . s:Bap rdfs:subClassOf s:Loaf")
    assert not holds(result, "s:Bap rdfs:subClassOf t:Bread")
    assert not holds(result, "s:Roll rdfs:subClassOf t:Bread")
    assert result.report.counts.unplaced == 0


def test_it_follows_a_genus_that_has_no_place():
    assert holds(merged(source("Oven", ("Kiln", "Oven"))), "s:Kiln rdfs:subClassOf s:Oven")


def test_definitions_in_a_circle_make_no_cycle():
    result = merged(source("", ("Kiln", "Oven"), ("Oven", "Kiln")))
    assert holds(result, "s:Kiln rdfs:subClassOf s:Oven")
    assert not holds(result, "s:Oven rdfs:subClassOf s:Kiln")


def test_the_proposals_given_back_lead_to_the_same_result(tmp_path):
    inputs = tmp_path / "s.ttl", tmp_path / "t.ttl"
    inputs[0].write_text(source("Loaf<Bread", ("Bap", "Loaf")))
    inputs[1].write_text(TARGET)
    first, second = tmp_path / "a/m.ttl", tmp_path / "b/m.ttl"
    atom_owl.merge(*inputs, match=True).write(first)
    atom_owl.merge(*inputs, tmp_path / "a/m.proposed.tsv", protect_target=True).write(second)
    assert first.read_text() == second.read_text()


def test_a_guess_does_not_take_it_from_its_genus():
    target = turtle("Person<Thing Bread<Thing Saw<Thing Awl<Thing", T)
    inputs = file(source("Gift", ("FestiveBread", "Gift"))), file(target)
    assert holds(atom_owl.merge(*inputs, match=True), "s:FestiveBread rdfs:subClassOf s:Gift")


def test_it_is_under_a_new_and_a_fused_genus_at_once():
    result = merged(source("Gift", ("Hamper", "Gift :Bread")))
    assert holds(result, "s:Hamper rdfs:subClassOf s:Gift, t:Bread")
