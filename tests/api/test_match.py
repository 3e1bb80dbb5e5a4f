import json

import pytest

import atom_owl
from atom_owl.loaders.report import load_report
from tests.benchmarks import matching as benchmark
from tests.benchmarks.matching_pairs import ANATOMY, case, tracks
from tests.sketch import ROOT, S, T, cells, file, run, turtle

BICYCLES = ROOT / "fixtures/bicycles/workshop.ttl", ROOT / "fixtures/bicycles/shop.ttl"


def match(source, target, alignment=None, **options):
    return atom_owl.match(file(turtle(source)), file(turtle(target, T)), alignment, **options)


def test_a_proposal_has_the_given_cells_and_then_the_new():
    found = match(
        "Heart Lung Gut",
        "Heart Lung Bowel",
        [(S + "Gut", "=", T + "Bowel", 0.1)],
        min_confidence=0.5,
    )
    assert [cell[:3] for cell in found] == cells("Gut=Bowel Heart=Heart Lung=Lung")
    assert [cell.is_proposed for cell in found.cells] == [False, True, True]
    assert {type(cell) for cell in found} == {atom_owl.Correspondence}


def test_the_least_confidence_moves_both_ways():
    assert not match("RenalVeinWall<Tissue", "RenalVein<Vessel")
    assert match("RenalVeinWall<Tissue", "RenalVein<Vessel", min_confidence=0.01)
    assert 0 < len(atom_owl.match(*BICYCLES, min_confidence=0.95)) < len(atom_owl.match(*BICYCLES))


def test_a_shared_iri_is_fixed_and_not_listed():
    assert not match("| s:Heart a owl:Class .", "Heart | s:Heart a owl:Class .")


def test_it_warns_only_if_nothing_joins_the_inputs():
    assert not match("Heart", "Heart").warnings
    assert "side by side" in match("Heart", "Spade").warnings[0]


def test_a_not_is_never_proposed():
    rows = "subject_id\tpredicate_id\tpredicate_modifier\tobject_id\n"
    rows += f"{S}Heart\tskos:exactMatch\tNot\t{T}Heart\n"
    found = match("Heart Lung", "Heart Lung", file(rows, "no.sssom.tsv"))
    assert [cell[:3] for cell in found] == cells("Lung=Lung")


def test_merge_takes_a_proposal_with_its_reasons():
    result = atom_owl.merge(*BICYCLES, atom_owl.match(*BICYCLES))
    at_once = atom_owl.merge(*BICYCLES, match=True, min_confidence=0.3)
    assert result.source_mapping == at_once.source_mapping
    assert "have the same words" in result.explain("saddle")


def test_explain_tells_of_an_equivalence_that_was_too_doubtful(tmp_path):
    result = atom_owl.merge(*BICYCLES, match=True)
    assert "It may be Seats" in result.explain("saddle")
    assert "[[add]]" in result.explain("saddle")
    result.write(tmp_path / "merged.ttl")
    stored = load_report(tmp_path / "merged.report.json")
    assert [doubt.source for doubt in stored.unapplied] == ["http://example.org/workshop#Saddle"]
    rejection = {"reject": [{"source": "saddle", "target": "Seats"}]}
    rejected = atom_owl.merge(*BICYCLES, match=True, decisions=rejection)
    assert "the target has no equivalent" in rejected.explain("saddle")


@pytest.mark.parametrize("ending", ["rdf", "sssom.tsv", "tsv", "csv"])
def test_each_format_reads_back_whole(tmp_path, ending):
    found = atom_owl.match(*BICYCLES)
    found.write(path := tmp_path / f"cells.{ending}")
    again = atom_owl.match(*BICYCLES, path, min_confidence=1)
    assert {(*c[:4], c.reason) for c in again.cells} == {(*c[:4], c.reason) for c in found.cells}


def test_the_score_counts_equivalences_in_either_direction():
    reference = [(T + "Heart", S + "Heart"), *cells("Gut=Bowel Rib=Bone Lung<Bone")]
    score = match("Heart Lung Gut Rib", "Heart Lung Bowel Bone").score(reference)
    assert score == (1 / 2, 1 / 3, 2 / 5, 1, 2, 3)


def test_bad_requests_are_refused():
    with pytest.raises(atom_owl.InputError, match="one source"):
        atom_owl.match([BICYCLES[0]], BICYCLES[1])
    with pytest.raises(atom_owl.InputError, match="has no equivalence"):
        match("A", "A").score(cells("A<A"))


def test_the_command_writes_the_same_bytes_whatever_the_hash_seed(tmp_path, data):
    pair = data / "conference/conference.owl", data / "conference/ekaw.owl"
    reference = data / "conference/reference/conference-ekaw.rdf"
    for seed in "12":
        flags = "-o", tmp_path / f"{seed}.tsv", "--reference", reference
        done = run("match", *pair, *flags, env={"PYTHONHASHSEED": seed})
        assert "precision 0." in done.stdout
    assert (tmp_path / "1.tsv").read_bytes() == (tmp_path / "2.tsv").read_bytes()


def test_the_command_prints_json():
    printed = json.loads(run("match", *BICYCLES, "--json", "--no-is-a").stdout)
    assert {cell["relation"] for cell in printed["cells"]} == {"="}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ((), "give -o"),
        (("-o", "x.owl"), "names no format"),
        (("-o", "a.csv", "-a", "a.csv"), "never overwritten"),
    ],
)
def test_the_command_refuses_a_bad_output(tmp_path, flags, message):
    (tmp_path / "a.csv").write_text("source,relation,target\n")
    done = run("match", *BICYCLES, *flags, cwd=tmp_path)
    assert (done.returncode, message in done.stderr) == (2, True)


def test_anatomy_is_matched_well_and_the_confidence_means_what_it_says(data):
    pairs = [case(*ANATOMY)]
    verdicts = benchmark.judged(pairs)
    assert benchmark.score(verdicts, pairs)[2] > 0.93
    precision, recall, _ = benchmark.score(verdicts, pairs, least=0.7)
    assert (precision >= 0.98, recall >= 0.87) == (True, True)
    near = [is_right for confidence, is_right in verdicts if 0.7 <= confidence < 0.9]
    assert 0.7 < sum(near) / len(near) < 0.95


@pytest.mark.exhaustive
def test_the_other_tracks_keep_their_figures(data):
    cases = tracks()
    for track, least in {"Conference": 0.61, "Thesauri": 0.75, "Google": 0.98, "IAB": 0.98}.items():
        assert benchmark.score(benchmark.judged(cases[track]), cases[track])[2] > least
