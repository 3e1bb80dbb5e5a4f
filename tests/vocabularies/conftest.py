import pytest

import atom_owl
from tests.sketch import file


@pytest.fixture
def merge_texts(tmp_path):
    """Merge two Turtle or OBO texts. The result must pass `check`, and a second merge leave it."""

    def run(source, target, alignment=(), **options):
        def stream(text):
            return file(text, "x.obo" if text.startswith("format-version") else "x.ttl")

        once, twice = tmp_path / "once.ttl", tmp_path / "twice.ttl"
        options.setdefault("reasoner", None)
        result = atom_owl.merge(stream(source), stream(target), alignment, **options)
        result.write(once)
        found = atom_owl.check(stream(source), stream(target), once, alignment, reasoner=None)
        assert [verdict for verdict in found.verdicts if not verdict.holds] == []
        again = atom_owl.merge(stream(source), once, alignment, **options)
        again.write(twice)
        assert twice.read_text() == once.read_text()
        assert not [warning for warning in again.report.warnings if "seems to hold" in warning]
        return result

    return run
