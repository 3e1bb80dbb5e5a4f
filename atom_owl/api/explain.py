"""Read a saved report, and explain what became of one concept."""

from __future__ import annotations

from atom_owl.loaders.document import Readable
from atom_owl.loaders.report import load_report
from atom_owl.model.report import Report
from atom_owl.reporting.text import explain_text


def read_report(file: Readable) -> Report:
    """A report that a merge saved, as typed data."""
    return load_report(file)


def explain(concept: str, report: Report | Readable) -> str:
    """What became of an entity and why. Name it by IRI, CURIE, id, label or path."""
    return explain_text(concept, report if isinstance(report, Report) else load_report(report))
