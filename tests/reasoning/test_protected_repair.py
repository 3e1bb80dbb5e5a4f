"""What protecting the target changes for the repair."""

from itertools import permutations

import pytest

import atom_owl
from atom_owl.pipeline.repair import remedies
from tests.sketch import S, T, drawn, file, holds, merge, shape, turtle
from tests.verify.test_default_reasoner import APART, ENDLESS, GILL, ROLE, SOME

CONFERENCE = ["cmt", "conference", "edas", "ekaw", "iasted"]


@pytest.mark.parametrize(("protect", "parent", "omitted"), [(True, "X", 2), (False, "Top", 1)])
def test_axioms_of_new_classes_go_before_a_target_class_is_moved(protect, parent, omitted):
    never = "[ a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom [ owl:complementOf :X ] ]"
    said = "".join(f":{name} rdfs:subClassOf {SOME('Low')} , {never} ." for name in "YZ")
    source, cells = f"Mid<X<Top Low Y Z | {ROLE} {said}", "Top=Top Mid=Mid Low=Low"
    result = merge(source, "Low<Mid<Top", cells, protect_target=protect)
    assert shape(result)["Mid"] == {parent}
    assert len(result.report.clashes) == omitted


def test_the_half_of_a_definition_that_protection_keeps_can_be_omitted():
    source = f"X<Organ | {ROLE} :X owl:equivalentClass {SOME('Organ')} ."
    target = f"{APART} {ROLE} :p rdfs:domain :Person ."
    result = merge(source, target, "Organ=Organ p=p", protect_target=True)
    assert result.report.coherence == ("repaired", "1 axiom omitted")
    assert shape(result) == drawn("X<Organ Person")
    assert not holds(result, "s:X ?any [ owl:onProperty t:p ]")


def test_protection_settles_what_the_reasoner_cannot_decide_about_the_target():
    source, target = "X Start | :X owl:disjointWith :Start .", ENDLESS.replace("<Organ", "")
    status = [
        merge(source, target, "Start=Start", protect_target=protect).report.coherence.status
        for protect in (True, False)
    ]
    assert status == ["coherent", "no clash found"]


def test_protection_proves_nothing_of_a_new_class():
    report = merge("X<Start", ENDLESS, "Start=Start", protect_target=True).report
    assert report.coherence.status == "no clash found"


def test_a_source_that_is_inconsistent_on_its_own_loses_the_fact_at_fault(tmp_path):
    source = f"""X Y | {ROLE} :p rdfs:domain :X . :X owl:disjointWith :Y . :i a :Y ; :p :i .
        :j a :Y ."""
    assert merge(source, "A", protect_target=False).report.coherence.status == "not checked"
    report = merge(source, "A", protect_target=True).report
    assert report.coherence.status == "repaired"
    assert [omission.subject for omission in report.omissions] == [S + "i"]
    assert any("inconsistent on its own" in warning for warning in report.warnings)
    for reasoner in ("auto", None):
        merge(source, "A", protect_target=True, reasoner=reasoner).write(tmp_path / "m.ttl")
        found = atom_owl.check(file(turtle(source)), file(turtle("A", T)), tmp_path / "m.ttl")
        assert found.verdicts[-1].holds == bool(reasoner)


def given_back(inputs, folder):
    """Merge with the matcher, and hold a merge by its proposals to the same result."""
    (first := atom_owl.merge(*inputs(), match=True)).write(folder / "first.ttl")
    second = atom_owl.merge(*inputs(), folder / "first.proposed.tsv", protect_target=True)
    second.write(folder / "second.ttl")
    assert (folder / "first.ttl").read_text() == (folder / "second.ttl").read_text()
    return first.report.coherence


@pytest.mark.parametrize(("low", "repair"), [(1.1, "withdrawn"), (0.0, "omitted")])
def test_the_proposals_of_a_repaired_merge_give_it_again(monkeypatch, tmp_path, low, repair):
    monkeypatch.setattr(remedies, "LOW_CONFIDENCE", low)
    coherence = given_back(lambda: (file(turtle(GILL)), file(turtle(APART, T))), tmp_path)
    assert repair in coherence.detail


@pytest.mark.exhaustive
def test_the_proposals_of_public_merges_give_them_again(data, tmp_path):
    pairs = [
        *permutations((data / f"conference/{name}.owl" for name in CONFERENCE), 2),
        *permutations((data / f"rich-owl/{name}.owl" for name in ("gro", "ido", "vivo")), 2),
    ]
    statuses = {given_back(pair.__iter__, tmp_path).status for pair in pairs}
    assert statuses == {"coherent", "repaired"}
