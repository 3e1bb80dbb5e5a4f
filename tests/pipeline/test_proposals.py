"""`merge --match`: matching and merging in one."""

import pytest

import atom_owl
from atom_owl import pipeline
from atom_owl.model.options import Options
from tests.sketch import S, T, cells, drawn, file, merge, run, shape, turtle

ANIMALS = "Spaniel<Dog<Animal Kitten<Cat<Animal"
PETS = "Dog<Animal Cat<Animal Horse<Animal"
MERGED = "Spaniel<Dog<Animal Kitten<Cat<Animal Horse<Animal"


def fused(result):
    return {c.iri: c.merged for c in result.report.source_concepts if c.fate == "fused"}


@pytest.fixture
def files(tmp_path):
    (tmp_path / "source.ttl").write_text(turtle(ANIMALS))
    (tmp_path / "target.ttl").write_text(turtle(PETS, T))
    return tmp_path / "source.ttl", tmp_path / "target.ttl"


def test_two_files_are_enough():
    result = merge(ANIMALS, PETS, None, match=True)
    assert shape(result) == drawn(MERGED)
    assert (result.report.counts.cells_proposed, result.report.warnings) == (3, [])


def test_nothing_is_guessed_unasked():
    result = merge(ANIMALS, PETS, None)
    assert fused(result) == {}
    assert "--match" in result.report.warnings[0]


def test_explain_gives_the_confidence_and_the_reason():
    text = merge(ANIMALS, PETS, None, match=True).explain("Dog")
    assert "by the matcher's proposal (confidence 0." in text


def test_what_match_returns_keeps_its_reasons_in_a_merge(files):
    proposal = atom_owl.match(*files)
    for alignment in (proposal, [proposal]):
        assert "(confidence 0." in atom_owl.merge(*files, alignment).explain("Dog")


def test_a_given_cell_stands_against_the_matcher():
    result = merge(ANIMALS, PETS, cells("Dog=Horse"), match=True)
    assert fused(result)[S + "Dog"] == T + "Horse"


def test_a_decision_rejects_a_proposal():
    decisions = {"reject": [{"source": S + "Cat", "target": T + "Cat"}]}
    result = merge(ANIMALS, PETS, None, match=True, decisions=decisions)
    assert set(fused(result)) == {S + "Animal", S + "Dog"}
    assert result.report.warnings == []


def test_a_proposal_gives_way_to_a_decision_that_places_its_concept():
    decisions = {"add": [{"source": S + "Cat", "target": T + "Horse", "relation": "<"}]}
    result = merge(ANIMALS, PETS, None, match=True, decisions=decisions)
    assert S + "Cat" not in fused(result)
    [cell] = result.report.skipped_cells
    assert cell.reason == "a decision gives this entity another place"


def test_accepting_a_proposal_changes_nothing():
    decisions = {"add": [{"source": S + "Cat", "target": T + "Cat"}]}
    report = merge(ANIMALS, PETS, None, match=True, decisions=decisions).report
    assert (report.counts.cells_used, report.skipped_cells, report.warnings) == (3, [], [])


def test_what_two_sources_add_is_added_once():
    other = file(turtle("Spaniel<Dog<Animal Pony<Horse<Animal", "http://other.example/"))
    result = atom_owl.merge([file(turtle(ANIMALS)), other], file(turtle(PETS, T)), match=True)
    assert shape(result) == drawn(f"{MERGED} Pony<Horse")
    assert (result.report.counts.concepts, result.report.holds) == (7, True)


def test_the_written_cells_give_the_same_result_and_can_be_edited(files, tmp_path):
    assert run("merge", *files, "--match", "-o", tmp_path / "a/m.ttl").returncode == 0
    proposed = tmp_path / "a/m.proposed.tsv"
    assert run("merge", *files, "-a", proposed, "-o", tmp_path / "b/m.ttl").returncode == 0
    assert (tmp_path / "a/m.ttl").read_bytes() == (tmp_path / "b/m.ttl").read_bytes()
    assert not (tmp_path / "b/m.proposed.tsv").exists()

    rows = proposed.read_text().splitlines(keepends=True)
    proposed.write_text("".join(row for row in rows if "Cat" not in row))
    assert set(fused(atom_owl.merge(*files, proposed))) == {S + "Animal", S + "Dog"}


def test_check_finds_the_proposed_cells_by_itself(files, tmp_path):
    atom_owl.merge(*files, match=True).write(tmp_path / "m.ttl")
    found = atom_owl.check(*files, tmp_path / "m.ttl")
    assert (found.holds, found.warnings) == (True, [])


def test_a_model_without_match_is_refused():
    with pytest.raises(atom_owl.InputError, match="Give --match"):
        merge(ANIMALS, PETS, None, model="any")


def matched(source, target, **options):
    settings = Options(match=True, **options)
    inputs = pipeline.load(file(turtle(source)), file(turtle(target, T)), None, settings)
    return pipeline.add_proposals(inputs, settings, lambda step, share: None)


TWO_BANKS = "Animal Bank", "Animal Bank<Money Banks<River"


def test_a_doubtful_equivalence_is_kept_as_a_question():
    inputs = matched(*TWO_BANKS)
    [doubtful] = inputs.unapplied
    assert (doubtful.source, doubtful.relation) == (S + "Bank", "=")
    assert 0.3 <= doubtful.confidence < 0.7
    assert [cell.source for cell in inputs.proposed if cell.relation == "="] == [S + "Animal"]


def test_a_least_confidence_of_zero_applies_everything():
    inputs = matched("Animal Bank", "Animal Bank Banks BANK Bank_", min_confidence=0)
    [cell] = [cell for cell in inputs.proposed if cell.source == S + "Bank"]
    assert (cell.relation, inputs.unapplied) == ("=", ())
    assert cell.confidence < 0.3


def test_a_concept_whose_equivalence_is_not_applied_is_still_placed():
    inputs = matched("Vein RenalVein", "Vein RenalVein<Vein RenalVeins<Vein PortalVein<Vein")
    assert [cell[:2] for cell in inputs.unapplied] == [(S + "RenalVein", "=")]
    assert (S + "RenalVein", "<", T + "Vein") in [cell[:3] for cell in inputs.proposed]
