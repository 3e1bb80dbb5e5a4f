import pytest

import atom_owl
from tests.sketch import T, cells, turtle


@pytest.fixture
def adopt(tmp_path):
    """Merge sketches or OBO texts as files, and require that `check` accepts the result."""

    def saved(text, name, *namespace):
        path = tmp_path / (name + (".obo" if "[Term]" in text else ".ttl"))
        path.write_text(text if "[Term]" in text else turtle(text, *namespace))
        return path

    def run(source, target, alignment="", *, terms=None, **options):
        several = source if isinstance(source, list) else [source]
        sources = [saved(text, f"source{number}") for number, text in enumerate(several)]
        target = saved(target, "target", T)
        alignment = cells(alignment) if isinstance(alignment, str) else alignment
        if terms is not None:
            (tmp_path / "terms.txt").write_text(terms)
            options["terms"] = tmp_path / "terms.txt"
        result = atom_owl.merge(sources, target, alignment, **options)
        result.path = tmp_path / "out" / f"merged{target.suffix}"
        result.write(result.path, html=True)
        checked = atom_owl.check(sources, target, result.path, alignment)
        assert [verdict for verdict in checked.verdicts if not verdict.holds] == []
        assert result.report.holds
        return result

    return run
