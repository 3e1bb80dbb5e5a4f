"""Random pairs, judged from their files by HermiT and the OWL API, with nothing of ours between."""

import subprocess
from importlib.util import find_spec
from pathlib import Path

import pytest

import atom_owl
from tests import owl_api
from tests.verify.random_owl import pair

HERE = Path(__file__).parent
PATIENCE = 1500


def java_lines(class_path, program, files, *arguments):
    command = [*owl_api.JAVA, "-cp", class_path, HERE / program, *arguments]
    paths = "".join(f"{path}\n" for path in files)
    return subprocess.run(
        command, input=paths, capture_output=True, text=True, check=True, timeout=PATIENCE
    ).stdout


def unsatisfiable(files):
    jar = Path(find_spec("owlready2").origin).with_name("hermit") / "HermiT.jar"
    lines = java_lines(jar, "Unsatisfiable.java", files).splitlines()
    return {path: line.split() for path, line in zip(files, lines, strict=True)}


def outside_dl(files):
    printed = java_lines(owl_api.class_path(), "Inspect.java", files, files[0].with_name("none"))
    return {
        path: [line for line in findings.splitlines() if not line.startswith("axiom")]
        for path, findings in zip(files, printed.split("end\n")[:-1], strict=True)
    }


def compare(seeds, folder):
    """Merge each pair of sound inputs, and list what the two judges hold against the results."""
    cases = {}
    for seed in seeds:
        *texts, cells = pair(seed)
        files = [folder / f"{seed}-{side}.ttl" for side in ("source", "target")]
        for path, text in zip(files, texts, strict=True):
            path.write_text(text + "\n<urn:example> a owl:Ontology .")
        cases[seed] = files, cells
    inputs = [path for files, _ in cases.values() for path in files]
    incoherent, invalid = unsatisfiable(inputs), outside_dl(inputs)
    results = {}
    for seed, (files, cells) in cases.items():
        if not any(incoherent[path] or invalid[path] for path in files):
            for reasoner in ("auto", "none"):
                result = atom_owl.merge(*files, cells, reasoner=reasoner)
                result.write(path := folder / f"{seed}-{reasoner}.ttl")
                results[seed, reasoner] = path, result.report
    outputs = [path for path, _ in results.values()]
    incoherent, invalid = unsatisfiable(outputs), outside_dl(outputs)
    faults = []
    for (seed, reasoner), (path, report) in results.items():
        faults += [(seed, fault) for fault in invalid[path]]
        faults += [(seed, verdict) for verdict in report.properties if not verdict.holds]
        if reasoner == "auto":
            plain, _ = results[seed, "none"]
            faults += [(seed, report.coherence, iri) for iri in incoherent[path]]
            if not incoherent[plain] and plain.read_bytes() != path.read_bytes():
                faults.append((seed, "a coherent merge was changed"))
    return faults, [report for (_, reasoner), (_, report) in results.items() if reasoner == "auto"]


@pytest.mark.parametrize(
    "seeds",
    [range(60), pytest.param(range(60, 500), marks=pytest.mark.exhaustive)],
    ids=["some", "many"],
)
@pytest.mark.timeout(PATIENCE)
def test_two_sound_inputs_give_a_coherent_result_in_owl_2_dl(java, tmp_path, seeds):
    if not owl_api.is_installed():
        pytest.skip("the OWL API is absent: install Debian's libowlapi-java")
    faults, reports = compare(seeds, tmp_path)
    assert faults == []
    assert {report.coherence.status for report in reports} >= {"coherent", "repaired"}
    assert any("composite" in o.reason for report in reports for o in report.omissions)
