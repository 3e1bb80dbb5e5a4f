"""The disjointness guard, and the repair by either reasoner."""

import re
from itertools import combinations

import owlready2
import pytest

import atom_owl
from tests.sketch import S, T, cells, decisions, drawn, file, holds, merge, run, shape, turtle

DISJOINT = [
    ":A owl:disjointWith :B .",
    "[ a owl:AllDisjointClasses ; owl:members ( :A :B ) ] .",
    ":U a owl:Class ; owl:disjointUnionOf ( :A :B ) .",
]
APART = "A B | :A owl:disjointWith :B ."
PROPERTY = ":p a owl:ObjectProperty ."
PAIRS = [f"{a}-{b}" for a, b in combinations(["cmt", "conference", "edas", "ekaw", "iasted"], 2)]
MOST_OMITTED = {
    "edas-iasted": 2,
    "KEPLER-cmt-conference": 1,
    "KEPLER-cmt-ekaw": 3,
    "KEPLER-cmt-iasted": 1,
    "KEPLER-conference-edas": 4,
    "KEPLER-conference-ekaw": 8,
    "KEPLER-edas-ekaw": 5,
}


def sampled(names, quick):
    return [n if n in quick else pytest.param(n, marks=pytest.mark.exhaustive) for n in names]


@pytest.fixture(params=["auto", "hermit"])
def reasoner(request):
    if request.param == "hermit":
        request.getfixturevalue("java")
    return request.param


def repairs(result):
    return {o.axiom: o.reason for o in result.report.omissions if o.reason.startswith("it made")}


@pytest.mark.parametrize("axiom", DISJOINT)
def test_guard_keeps_a_concept_from_two_disjoint_classes(axiom):
    result = merge("X<A X<B", f"A B | {axiom}", "A=A B=B")
    assert shape(result)["X"] == {"A"}
    assert decisions(result, "disjointness-guard") == [("X", "B")]
    unguarded = merge("X<A X<B", f"A B | {axiom}", "A=A B=B", strategy="paper", reasoner=None)
    assert shape(unguarded)["X"] == {"A", "B"}


def test_guard_looks_below_a_target_concept_that_would_move():
    result = merge("C<A", "D<C D<B A | :A owl:disjointWith :B .", "C=C A=A")
    assert shape(result) == drawn("D<C D<B A")


def test_guard_covers_the_types_of_a_target_individual():
    result = merge("C<A", "A B C | :A owl:disjointWith :B . :i a :B , :C .", "C=C A=A")
    assert shape(result) == drawn("A B C")


def test_guard_covers_the_types_of_a_source_individual():
    result = merge("A B | :i a :A , :B .", APART, "A=A B=B")
    assert holds(result, "s:i a t:A")
    assert not holds(result, "s:i a t:B")
    assert holds(result.omitted_graph(), "s:i a s:B")
    assert result.report.holds


def test_source_disjointness_that_the_target_contradicts_is_omitted():
    result = merge("A B C | :A owl:disjointWith :B , :C .", "B<A C", "A=A B=B C=C")
    assert holds(result, "t:A owl:disjointWith t:C")
    assert not holds(result, "t:A owl:disjointWith t:B")


def test_repair_omits_the_one_axiom_that_only_a_reasoner_sees(reasoner):
    restriction = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :A ]"
    source = f"X<A | {PROPERTY} :X rdfs:subClassOf {restriction} ."
    target = f"{APART} {PROPERTY} :p rdfs:domain :B ."
    result = merge(source, target, "A=A p=p", reasoner=reasoner)
    assert list(repairs(result).values()) == [f"it made <{S}X> unsatisfiable"]
    assert shape(result) == drawn("X<A B")


def test_repair_omits_two_common_causes_and_not_an_axiom_of_each_class():
    some = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :A ]"
    said = "".join(f":X{number} a owl:Class ; rdfs:subClassOf {some} ." for number in range(8))
    roles = f"{PROPERTY} :q a owl:ObjectProperty ; rdfs:range :B ."
    source = f"A B | {roles} :p rdfs:range :B ; rdfs:subPropertyOf :q . {said}"
    assert merge(source, APART, "A=A B=B").report.coherence == ("repaired", "2 axioms omitted")


def test_repair_gives_up_a_correspondence_if_nothing_less_will_do(reasoner):
    target = "A B | :A rdfs:subClassOf [ a owl:Class ; owl:complementOf :B ] ."
    result = merge("A", target, "A=A A<B", reasoner=reasoner)
    assert decisions(result, "repair") == [("A", "B")]
    assert shape(result) == drawn("A B")


def test_repair_ends_an_inconsistency_and_copes_with_dates(reasoner):
    source = """A | :born a owl:DatatypeProperty .
        :i a :A ; :born "2020-01-01"^^xsd:date , "2021-01-01"^^xsd:date ."""
    target = "A | :born a owl:DatatypeProperty , owl:FunctionalProperty ; rdfs:range xsd:date ."
    result = merge(source, target, "A=A born=born", reasoner=reasoner)
    assert list(repairs(result).values()) == ["it made the result inconsistent"]


def test_faults_of_an_input_are_reported_and_left_alone(reasoner):
    source = (
        "Bad<X Bad<Y | :X owl:disjointWith :Y . <urn:o> a owl:Ontology ; owl:imports <urn:absent> ."
    )
    result = merge(
        source,
        "Worse<A Worse<B | :A owl:disjointWith :B .",
        "X=A",
        reasoner=reasoner,
        strategy="paper",
    )
    assert repairs(result) == {}
    assert sum("unsatisfiable classes on its own" in w for w in result.report.warnings) == 2


def test_check_finds_the_class_that_a_merge_made_unsatisfiable(reasoner, tmp_path):
    merge("X<A X<B", APART, "A=A B=B", strategy="paper", reasoner=None).write(tmp_path / "m.ttl")
    inputs = file(turtle("X<A X<B")), file(turtle(APART, T))
    found = atom_owl.check(*inputs, tmp_path / "m.ttl", cells("A=A B=B"), reasoner=reasoner)
    assert found.verdicts[-1].violations == (f"<{S}X> is unsatisfiable",)


def test_time_limit_stops_the_reasoner(java):
    with pytest.raises(atom_owl.ReasonerError, match="did not finish within"):
        merge("A", "A", "A=A", reasoner="hermit", reasoner_timeout=0.001)


def test_without_java_the_message_says_what_to_install(tmp_path):
    (path := tmp_path / "a.ttl").write_text(turtle("A"))
    done = run(
        "merge", path, path, "--dry-run", "--reasoner", "hermit", env={"PATH": "", "JAVA_HOME": ""}
    )
    assert done.returncode == 2
    assert "default-jdk-headless" in done.stderr


@pytest.mark.parametrize("order", [1, pytest.param(-1, marks=pytest.mark.exhaustive)])
@pytest.mark.parametrize("matcher", sampled(["AML", "Lily", "LogMapLite", "LPHOM"], ["LPHOM"]))
def test_guard_alone_keeps_anatomy_coherent(java, data, matcher, order):
    """This asks HermiT through owlready2's own interface, which shares nothing with the repair."""
    inputs = [data / "anatomy/mouse.owl", data / "anatomy/human.owl"][::order]
    ontology = atom_owl.merge(
        *inputs, data / f"anatomy/matchers/{matcher}.rdf", reasoner=None
    ).to_owlready2()
    owlready2.sync_reasoner_hermit(ontology.world, debug=0)
    assert set(ontology.world.inconsistent_classes()) <= {owlready2.Nothing}


@pytest.mark.parametrize(
    "name",
    sampled(
        [folder + pair for folder in ("matchers/KEPLER-", "reference/") for pair in PAIRS],
        ["matchers/KEPLER-edas-ekaw"],
    ),
)
def test_repair_leaves_conference_coherent_and_is_no_purge(java, data, tmp_path, name):
    inputs = [data / f"conference/{side}.owl" for side in re.split("[/-]", name)[-2:]]
    alignment = data / f"conference/{name}.rdf"
    atom_owl.merge(*inputs, alignment, reasoner=None).write(tmp_path / "plain.owl")
    was_coherent = atom_owl.check(
        *inputs, tmp_path / "plain.owl", alignment, reasoner="hermit"
    ).holds
    result = atom_owl.merge(*inputs, alignment)
    result.write(tmp_path / "repaired.owl")
    assert atom_owl.check(*inputs, tmp_path / "repaired.owl", alignment, reasoner="hermit").holds
    assert was_coherent == (
        (tmp_path / "plain.owl").read_bytes() == (tmp_path / "repaired.owl").read_bytes()
    )
    assert len(repairs(result)) <= MOST_OMITTED.get(name.partition("/")[2], 0)


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", PAIRS)
@pytest.mark.parametrize("order", [1, -1])
def test_merge_by_proposed_cells_is_coherent(java, data, tmp_path, name, order):
    inputs = [data / f"conference/{side}.owl" for side in name.split("-")[::order]]
    atom_owl.merge(*inputs, match=True).write(tmp_path / "m.owl")
    assert atom_owl.check(*inputs, tmp_path / "m.owl", reasoner="hermit").holds
