"""What users stored with an earlier release still opens whole. These fixtures never change."""

import atom_owl
from atom_owl.loaders.alignments import load_alignment
from tests.sketch import BASE, EXAMPLE, EXTENDED, HARDWARE, ROOT, name

VERSION_1 = ROOT / "fixtures" / "stored-1"


def test_report_of_version_1():
    report = atom_owl.read_report(VERSION_1 / "merged.report.json")
    assert (len(report.concepts), len(report.omissions), len(report.skipped_cells)) == (19, 10, 1)
    assert "A decision keeps Laptops." in atom_owl.explain("Laptops", report)


def test_mapping_of_version_1():
    moves = atom_owl.migrate(HARDWARE / "products.ttl", VERSION_1 / "merged.source.rdf").moves
    mice = {name(new): times for (old, new), times in moves.items() if name(old) == "Mouse"}
    assert mice == {"MouseHP": 2, "MouseDell": 1, "Mouse_others": 1}


def test_decisions_of_version_1():
    decisions = VERSION_1 / "decisions.toml"
    report = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED], decisions=decisions).report
    assert [choice.action for choice in report.choices] == ["keep", "reject", "add"]
    assert sum("no longer applies" in warning for warning in report.warnings) == 3


ADDITIONS = ROOT / "fixtures" / "stored-1-additions"
BICYCLES = [ROOT / "fixtures" / "bicycles" / name for name in ("workshop.ttl", "shop.ttl")]


def test_report_with_coherence_and_proposals():
    report = atom_owl.read_report(ADDITIONS / "bicycles.report.json")
    assert (report.counts.cells_proposed, report.counts.unplaced) == (17, 1)
    assert report.coherence.status == "coherent"
    assert (report.protection, report.target_changes, report.holds) == (None, None, True)
    assert "confidence 0.96" in atom_owl.explain("dynamo light", report)


def test_proposed_correspondences_and_decisions_to_leave_give_the_stored_merge():
    stored = atom_owl.read_report(ADDITIONS / "bicycles.report.json")
    proposed, decisions = (
        ADDITIONS / f"bicycles.{end}" for end in ("proposed.tsv", "decisions.toml")
    )
    result = atom_owl.merge(*BICYCLES, proposed, decisions=decisions)
    assert result.report.choices == stored.choices
    assert {choice.action for choice in stored.choices} == {"leave", "add"}
    assert [(*c[:3], *c.parents) for c in result.report.concepts] == [
        (*c[:3], *c.parents) for c in stored.concepts
    ]
    assert atom_owl.diff(stored, result).decisions == []


def test_mappings_of_a_catalog(tmp_path):
    products = ROOT / "fixtures" / "shop" / "products.csv"
    atom_owl.migrate(products, ADDITIONS / "catalog.source.rdf", tmp_path / "moved.csv")
    assert (tmp_path / "moved.csv").read_bytes() == (
        ADDITIONS / "catalog.products.csv"
    ).read_bytes()
    cells = load_alignment(ADDITIONS / "catalog.target.rdf").cells
    stored = atom_owl.read_report(ADDITIONS / "catalog.report.json")
    assert {cell.target for cell in cells} >= {c.iri for c in stored.concepts if c.origin == "both"}
