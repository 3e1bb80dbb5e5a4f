"""A merge warns before it replaces a reviewed result."""

from atom_owl.pipeline.reviewed import ignored_review
from tests.sketch import BASE, EXAMPLE, run

KEEP = 'format_version = 1\n[[keep]]\nconcept = "Laptops"\n'


def test_only_decisions_that_the_merge_lacks_are_warned_of(tmp_path):
    output, beside, other = (tmp_path / n for n in ("m.owl", "m.decisions.toml", "other.toml"))
    beside.write_text(KEEP)
    assert ignored_review(output, None) == []
    output.touch()
    [warning] = ignored_review(output, None)
    assert "without 1 decision of" in warning
    assert f"--decisions {beside}" in warning
    assert ignored_review(output, beside) == []
    other.write_text("format_version = 1")
    assert ignored_review(output, other) == [warning]
    other.write_text(KEEP + '[[keep]]\nconcept = "Desktops"\n')
    assert ignored_review(output, other) == []


def test_strict_merge_fails_on_the_warning(tmp_path):
    (tmp_path / "m.owl").touch()
    (tmp_path / "m.decisions.toml").write_text(KEEP)
    done = run("merge", *EXAMPLE, "-a", BASE, "-o", tmp_path / "m.owl", "--strict")
    assert (done.returncode, done.stderr.count("was reviewed")) == (1, 1)
