"""Compare two merges, such as those of two versions of a source."""

from __future__ import annotations

from pathlib import Path

from atom_owl.api.result import Result
from atom_owl.loaders.document import Readable
from atom_owl.loaders.report import load_report
from atom_owl.model.errors import OutputError
from atom_owl.model.options import PathName
from atom_owl.model.report import Report
from atom_owl.pipeline.inputs import path_of
from atom_owl.reporting.diff import Diff, compare
from atom_owl.serializers import mappings
from atom_owl.serializers.files import together
from atom_owl.serializers.mappings.sheet import Sheet


def diff(
    old: Result | Report | Readable,
    new: Result | Report | Readable,
    *,
    mapping: PathName | None = None,
) -> Diff:
    """What changed from one merge to another. Each is a result, its report or the report's file.

    With `mapping`, the mapping from the old result to the new is written to that file.
    """
    before, after = _report(old), _report(new)
    found = compare(before, after)
    if mapping is not None:
        path, prefixes = Path(mapping), {**before.prefixes, **after.prefixes}
        sheet = Sheet(found.mapping, _iri(before), _iri(after), lambda iri: "concept", prefixes)
        formats = mappings.FORMATS.values()
        write = next((w for w, ending in formats if path.name.lower().endswith(ending)), None)
        if write is None:
            endings = ", ".join(ending for _, ending in formats)
            raise OutputError(f"{path}: a mapping's name must end in one of {endings}")
        with together([path], filter(None, map(path_of, (old, new)))) as staging:
            staging.write(path, write(sheet))
    return found


def _report(given: Result | Report | Readable) -> Report:
    if isinstance(given, Result):
        return given.report
    return given if isinstance(given, Report) else load_report(given)


def _iri(report: Report) -> str | None:
    return str(report.options.get("ontology_iri") or "") or report.target.iri
