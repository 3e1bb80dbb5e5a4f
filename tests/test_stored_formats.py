"""What users stored with an earlier release still opens whole. These fixtures never change."""

import atom_owl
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
