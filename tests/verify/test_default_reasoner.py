"""What the default says of coherence, and how it searches further on request."""

import os
import signal
import subprocess
import sys
import time

import pytest

import atom_owl
from atom_owl.pipeline.repair import remedies
from atom_owl.reasoning import tableau
from tests.sketch import COMMAND, PATIENCE, S, T, cells, file, holds, merge, run, started, turtle

ROLE = ":p a owl:ObjectProperty ."
SOME = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :{} ]".format
APART = "Organ Person | :Organ owl:disjointWith :Person ."
GILL = f"""Gill<Organ Person | {ROLE} :p rdfs:domain :Person ; rdfs:label "filters for" .
    :Gill rdfs:subClassOf {SOME("Organ")} ."""
CLASH = GILL, APART, "Organ=Organ Person=Person"
ENDLESS = f"""Start<Organ Next | {ROLE} :p a owl:InverseFunctionalProperty ; rdfs:range :Next .
    :Start owl:disjointWith :Next ; rdfs:subClassOf {SOME("Next")} .
    :Next rdfs:subClassOf {SOME("Next")} ."""
"""A Start begins a sequence that can neither end nor loop, so it has no finite model."""
HANGS = "import os\nopen({!r}, 'w').write(str(os.getpid()))\nwhile True: 7 ** 10 ** 7"
posix = pytest.mark.skipif(os.name != "posix", reason="it takes signals")


@pytest.fixture
def fake_rustdl(tmp_path, monkeypatch):
    def install(code):
        (tmp_path / "rustdl.py").write_text(code)
        monkeypatch.delitem(sys.modules, "rustdl", raising=False)
        monkeypatch.syspath_prepend(tmp_path)
        return {"PYTHONPATH": os.pathsep.join([str(tmp_path), *filter(None, sys.path)])}

    return install


@pytest.fixture
def no_reasoning(monkeypatch):
    def decide(axioms, *_):
        assert not axioms
        return [], [], set()

    monkeypatch.setattr(tableau, "decide", decide)


def command(tmp_path, sketch):
    (source := tmp_path / "s.ttl").write_text(turtle(sketch))
    (target := tmp_path / "t.ttl").write_text(turtle(APART, T))
    (table := tmp_path / "a.csv").write_text(
        "source,relation,target\n" + "".join(",".join(cell) + "\n" for cell in cells(CLASH[2]))
    )
    return ["merge", source, target, "-a", table, "-o", tmp_path / "m.ttl"]


def test_a_clash_is_repaired_and_shown_as_its_few_axioms():
    report = merge(*CLASH).report
    assert report.coherence == ("repaired", "1 axiom omitted")
    [clash] = report.clashes
    assert clash.concept == S + "Gill"
    assert set(clash.axioms) == {
        "Gill SubClassOf Organ (source)",
        "Gill SubClassOf 'filters for' some Organ (source)",
        "'filters for' Domain Person (source)",
        "Organ DisjointWith Person (target)",
    }


@pytest.mark.parametrize("none", [None, "none"])
def test_without_a_reasoner_nothing_is_repaired_or_claimed(none):
    report = merge(*CLASH, reasoner=none).report
    assert (report.coherence.status, report.omissions) == ("not checked", [])


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("X<Organ", "Organ<Body"),
        (f"X<Organ | {ROLE} :p rdfs:domain :X . :X owl:equivalentClass {SOME('Organ')} .", "Organ"),
        (f"X<Organ | {ROLE} :p a owl:TransitiveProperty . :X rdfs:subClassOf {SOME('X')} .", APART),
    ],
)
def test_plain_axioms_need_no_reasoner(no_reasoning, source, target):
    assert merge(source, target, "Organ=Organ").report.coherence.status == "coherent"


def test_anatomy_needs_no_reasoner(no_reasoning, data):
    files = [data / "anatomy" / name for name in ("mouse.owl", "human.owl", "reference.rdf")]
    assert atom_owl.merge(*files).report.coherence.status == "coherent"


def test_what_the_merge_cannot_affect_needs_no_reasoner(no_reasoning):
    target = f"Tool {APART} {ROLE} :p rdfs:range :Organ . :Person rdfs:subClassOf {SOME('Organ')} ."
    assert merge("X<Tool", target, "Tool=Tool").report.coherence.status == "coherent"


def test_the_default_repairs_what_an_unguarded_strategy_lets_through():
    report = merge("X<Organ X<Person", APART, CLASH[2], strategy="paper").report
    assert report.coherence == ("repaired", "1 axiom omitted")


def test_a_clash_through_a_reflexive_inverse_is_repaired():
    source = """A | :p a owl:ObjectProperty . :q a owl:ObjectProperty , owl:ReflexiveProperty ;
        owl:inverseOf :p ."""
    target = f"""A | {ROLE} :A rdfs:subClassOf
        [ a owl:Restriction ; owl:onProperty :p ; owl:maxCardinality 0 ] ."""
    assert merge(source, target, "A=A p=p").report.coherence.status == "repaired"


def test_where_a_value_is_not_understood_only_no_clash_is_claimed():
    source = """A | :d a owl:DatatypeProperty . :i a :A ; :d "2020"^^xsd:gYear ."""
    target = "A | :d a owl:DatatypeProperty ; rdfs:range xsd:gYear ."
    status, detail = merge(source, target, "A=A d=d").report.coherence
    assert status == "no clash found"
    assert "gYear" in detail


def test_the_claim_leaves_unread_imports_aside():
    source = "A | <urn:o> a owl:Ontology ; owl:imports <urn:absent> ."
    assert "unread imports" in merge(source, "A", "A=A").report.coherence.detail


def test_an_inconsistent_input_is_not_called_coherent():
    report = merge("X<Organ", f"{APART} :i a :Organ , :Person .", "Organ=Organ").report
    assert report.coherence == ("not checked", "test.ttl is inconsistent on its own")


@pytest.mark.parametrize(("low", "cell_goes"), [(1.0, True), (0.0, False)])
def test_a_doubtful_proposed_cell_goes_before_an_axiom(monkeypatch, low, cell_goes):
    monkeypatch.setattr(remedies, "LOW_CONFIDENCE", low)
    result = merge(GILL, APART, "Organ=Organ", match=True)
    reasons = [cell.reason for cell in result.report.skipped_cells if cell.source == S + "Person"]
    assert reasons == [f"it made <{S}Gill> unsatisfiable"] * cell_goes
    assert (
        holds(result, "s:p rdfs:domain s:Person . s:Gill rdfs:subClassOf/owl:onProperty s:p")
        == cell_goes
    )
    assert len(result.report.omissions) == (not cell_goes)
    assert result.report.holds


def test_a_given_cell_of_low_confidence_stays():
    given = [(source, relation, target, 0.1) for source, relation, target in cells(CLASH[2])]
    assert merge(GILL, APART, given).report.coherence == ("repaired", "1 axiom omitted")


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("def classify_bytes(*_, **__): raise BaseException('panicked')", "panicked"),
        ("import os; os._exit(9)", "rustdl stopped"),
        ("while True: 7 ** 10 ** 7", "did not finish within 1.5 seconds"),
    ],
)
def test_a_failing_rustdl_leaves_what_the_tableau_has_found(fake_rustdl, code, cause):
    fake_rustdl(code)
    limit = 1.5 if "while" in code else PATIENCE
    status, detail = merge(ENDLESS, APART, "Organ=Organ", reasoner_timeout=limit).report.coherence
    assert status == "no clash found"
    assert cause in detail


def test_rustdl_is_only_needed_for_what_stays_undecided(monkeypatch):
    monkeypatch.setitem(sys.modules, "rustdl", None)
    assert merge(*CLASH).report.coherence.status == "repaired"
    assert "rustdl is not installed" in merge(ENDLESS, APART, "Organ=Organ").report.coherence.detail


def test_what_stays_undecided_is_said_alike_by_merge_and_check(tmp_path):
    (result := merge(ENDLESS, APART, "Organ=Organ")).write(tmp_path / "m.ttl")
    status, detail = result.report.coherence
    assert status == "no clash found"
    assert "left 1 class undecided (--reasoner hermit or --reasoner-timeout" in detail
    inputs = file(turtle(ENDLESS)), file(turtle(APART, T))
    verdict = atom_owl.check(*inputs, tmp_path / "m.ttl", cells("Organ=Organ")).verdicts[-1]
    assert (verdict.holds, verdict.title) == (True, f"no clash found, but {detail}")


def test_what_the_tableau_leaves_is_saturated_and_with_a_time_limit_searched(monkeypatch):
    for steps in ("_LEAST", "_SPARE", "_SPARE_FOR_AN_AXIOM"):
        monkeypatch.setattr(tableau, steps, 0)
    assert merge(*CLASH).report.coherence.status == "repaired"
    only = "[ a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom [ owl:unionOf ( :A :B ) ] ]"
    source = f"X Organ A<Person B<Person | {ROLE} :X rdfs:subClassOf {SOME('Organ')} , {only} ."
    reports = (merge(source, *CLASH[1:], reasoner_timeout=t).report for t in (None, PATIENCE))
    assert [report.coherence.status for report in reports] == ["no clash found", "repaired"]


def test_a_repair_tells_how_far_it_is():
    told = []
    merge(*CLASH, progress=lambda message, _: told.append(message))
    assert "Repairing: 1 of 1 unsatisfiable classes left" in told


@posix
def test_repair_needs_no_java_and_no_sigchld(tmp_path):
    done = run(
        *command(tmp_path, GILL),
        "--json",
        env={"PATH": "", "JAVA_HOME": ""},
        preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert "1 axiom omitted" in done.stdout


@posix
def test_ctrl_c_stops_a_busy_reasoner(fake_rustdl, tmp_path):
    mark = tmp_path / "pid"
    with started(
        [*COMMAND, *map(str, command(tmp_path, ENDLESS))],
        env=os.environ | fake_rustdl(HANGS.format(str(mark))),
        stderr=subprocess.DEVNULL,
    ) as process:
        deadline = time.monotonic() + PATIENCE
        while not (mark.exists() and mark.read_text()) and time.monotonic() < deadline:
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    assert not (tmp_path / "m.ttl").exists()
    with pytest.raises(ProcessLookupError):
        os.kill(int(mark.read_text()), 0)
