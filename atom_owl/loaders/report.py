"""A saved report."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from atom_owl.loaders.document import Readable, read_document
from atom_owl.model import report as model
from atom_owl.model.correspondence import SkippedCell
from atom_owl.model.guess import Guess
from atom_owl.model.user_decisions import UserDecision

_TABLES: Mapping[str, Any] = {
    "sources": model.Input,
    "properties": model.Verdict,
    "choices": UserDecision,
    "decisions": model.Decision,
    "skipped_cells": SkippedCell,
    "omissions": model.Omission,
    "source_concepts": model.SourceConcept,
    "concepts": model.Concept,
    "retired_ids": model.RetiredId,
    "source_attributes": model.SourceConcept,
    "riskiest": Guess,
    "unapplied": model.Unapplied,
    "clashes": model.Clash,
    "suggestions": model.Suggestion,
    "stale_choices": model.StaleChoice,
}
_RECORDS: Mapping[str, Any] = {
    "target": model.Input,
    "counts": model.Counts,
    "metrics": model.Metrics,
    "target_changes": model.TargetChanges,
    "protection": model.Verdict,
    "coherence": model.Coherence,
}


def load_report(given: Readable) -> model.Report:
    document = read_document(given)
    try:
        content = json.loads(document.data)
        if content["format_version"] != model.FORMAT_VERSION:
            raise document.error(
                f"its format_version is {content['format_version']!r}, "
                f"and this atom-owl reads {model.FORMAT_VERSION}"
            )
        content |= {
            key: _records(kind, [content[key]])[0]
            for key, kind in _RECORDS.items()
            if content.get(key)
        }
        content |= {
            key: _records(kind, content[key]) for key, kind in _TABLES.items() if content.get(key)
        }
        return model.Report(**content)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON: {error.msg}. Give the .report.json of a merge"
        raise document.error(cause, error.lineno) from None
    except (KeyError, TypeError, AttributeError, RecursionError, ValueError):
        raise document.error("this is no report that `atom-owl merge` wrote") from None


def report_beside(result: Path | None) -> model.Report | None:
    """The report of the merge that wrote a file, if it is still there."""
    path = result and result.parent / (result.stem + model.REPORT_ENDING)
    return load_report(path) if path and path.is_file() else None


def _records(kind: Any, rows: Iterable[Mapping[str, Any]]) -> list[Any]:
    return [
        kind(
            **{
                key: tuple(value) if isinstance(value, list) else value
                for key, value in row.items()
            }
        )
        for row in rows
    ]
