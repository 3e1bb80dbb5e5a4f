"""`explain` takes every name that a decision takes."""

from dataclasses import replace

import pytest

import atom_owl
from atom_owl.model.report import Suggestion
from tests.sketch import S, T, file, merge, turtle

SOURCE = """Saws<Tools Blades<Saws | :Saws rdfs:label "Saws"@en, "Sägen"@de ; skos:notation "7.1" .
    :cuts a owl:ObjectProperty ; rdfs:label "cuts through" . :mine a :Saws ."""
TARGET = 'Gear | :owns a owl:ObjectProperty ; rdfs:label "is owner of" . :ours a :Gear .'


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        *((name, "Saws (s:Saws)") for name in (f"<{S}Saws>", "s:Saws", "saws", "Sägen", "7.1")),
        ("Tools > Saws", "Saws (s:Saws)"),
        ("Tools>Saws>Blades", "Blades (s:Blades)"),
        ("cuts through", "cuts through (s:cuts)"),
        ("is owner of", "is owner of (t:owns)"),
        ("mine", "ours (t:ours)"),
    ],
)
def test_name_that_a_decision_takes_is_explained(name, heading):
    decisions = {"keep": [{"concept": name.strip("<>")}]}
    result = merge(SOURCE, TARGET, "Tools=Gear mine=ours", decisions=decisions)
    assert not any("no input has" in warning for warning in result.report.warnings)
    assert result.explain(name).splitlines()[0] == heading


def test_path_tells_namesakes_apart():
    rows = "id,parent,name\n1,,Cats\n2,1,Toys\n3,,Dogs\n4,3,Toys\n"
    result = atom_owl.merge(file(rows, "pets.csv"), file(turtle("Pets", T)), [("Dogs", "Pets")])
    assert result.explain("Toys").count("It is under") == 2
    for name in ("Dogs > Toys", "Pets > Toys", "4"):
        assert result.explain(name).count("It is under") == 1
        assert "It is under Pets." in result.explain(name)
    with pytest.raises(atom_owl.InputError, match="no concept named 'Toys > Cats'"):
        result.explain("Toys > Cats")


def test_concept_outside_the_branch_is_said_to_be_untaken():
    with pytest.raises(atom_owl.InputError, match="took only part of the source"):
        merge("A B", "X", "A=X", branch="A").explain("B")


def test_change_that_protection_holds_back_is_told_with_the_decision_that_lets_it_in():
    edge = T + "A", "http://www.w3.org/2000/01/rdf-schema#subClassOf", T + "B"
    change = Suggestion(*edge, "A is a B", "A would gain an ancestor.", 1, "", "", "", 1.0)
    report = replace(merge("A", "A B C", "A=A").report, suggestions=[change])
    for concept in "AB":
        text = atom_owl.explain(concept, report)
        assert "held back: A is a B. A would gain an ancestor." in text
        assert f'[[allow]]\n  subject = "{T}A"' in text
    assert "held back" not in atom_owl.explain("C", report)
