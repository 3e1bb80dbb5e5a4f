"""Compare two merges, such as those of two versions of a source."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from atom_owl.api.result import Result
from atom_owl.loaders.document import Readable, path_of
from atom_owl.loaders.report import load_report
from atom_owl.log import logger
from atom_owl.model.options import PathName
from atom_owl.model.report import Report
from atom_owl.reporting.comparison import compare
from atom_owl.reporting.diff import Diff, compared_reports
from atom_owl.serializers import mappings
from atom_owl.serializers.files import together
from atom_owl.serializers.mappings.sheet import Sheet
from atom_owl.serializers.report import write_report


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
    for warning in found.warnings:
        logger.warning("%s", warning)
    if mapping is None:
        return found
    path, prefixes = Path(mapping), {**before.prefixes, **after.prefixes}
    sheet = Sheet(
        found.mapping,
        _iri(before),
        _iri(after),
        lambda iri: "concept",
        prefixes,
        _labelling(before),
        _labelling(after),
    )
    texts = {path: _writer(path)(sheet)}
    if any(given.shape for r in (before, after) for given in (*r.sources, r.target)):
        texts |= zip(compared_reports(path), map(write_report, (before, after)), strict=True)
    with together(texts, filter(None, map(path_of, (old, new)))) as staging:
        for file, text in texts.items():
            staging.write(file, text)
    return replace(found, files=list(texts))


def _writer(path: Path) -> mappings.Writer:
    is_skos = path.suffix.lower() == mappings.FORMATS["skos"][1]
    return mappings.FORMATS["skos"][0] if is_skos else mappings.alignment_writer(path)


def _labelling(report: Report) -> Callable[[str], str]:
    labels = {concept.iri: concept.label for concept in report.concepts}
    return lambda iri: labels.get(iri, "")


def _report(given: Result | Report | Readable) -> Report:
    if isinstance(given, Result):
        return given.report
    return given if isinstance(given, Report) else load_report(given)


def _iri(report: Report) -> str | None:
    return str(report.options.get("ontology_iri") or "") or report.target.iri
