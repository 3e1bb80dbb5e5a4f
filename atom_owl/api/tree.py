"""Print a hierarchy."""

from __future__ import annotations

from collections.abc import Sequence

from atom_owl.api.result import Result
from atom_owl.loaders.catalogs.choices import for_only_input, require_followed
from atom_owl.loaders.document import path_of
from atom_owl.loaders.names import Directory
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.loaders.report import report_beside
from atom_owl.log import logger
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options
from atom_owl.model.report import Report
from atom_owl.pipeline.inputs import OntologyLike
from atom_owl.rdf.ontology import Ontology
from atom_owl.reporting.lookup import suggestions
from atom_owl.reporting.text import LEGEND, MARKS, tree_lines


def tree(
    ontology: OntologyLike | Result,
    *,
    under: str | None = None,
    depth: int | None = None,
    format: str | None = None,
    columns: str | Sequence[str] | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
) -> str:
    """A hierarchy as text. For a merge's result, each concept is marked with its origin.

    What was doubtful in reading the file goes to the log, as warnings.
    """
    if depth is not None and depth < 1:
        raise InputError(f"the depth must be 1 or more, not {depth}")
    report: Report | None
    if isinstance(ontology, Result):
        loaded, report = ontology._merged, ontology.report
    else:
        columns, sheet = for_only_input(columns), for_only_input(sheet)
        options = Options(target_format=format, columns=columns, sheet=sheet, encoding=encoding)
        loaded = load_ontology(ontology, options)
        require_followed(options, [loaded])
        for warning in loaded.provenance.warnings:
            logger.warning("%s", warning)
        report = report_beside(path_of(ontology))
    marks = (
        {concept.iri: MARKS.get(concept.origin, "") for concept in report.concepts}
        if report
        else {}
    )
    if loaded.provenance.is_catalog or marks.keys().isdisjoint(loaded.parents):
        marks = {}
    tops = None if under is None else _named(loaded, under)
    depth = depth and depth + bool(tops)  # The concept that was named is not a level.
    lines = tree_lines(
        loaded.parents, lambda iri: loaded.label(iri) + marks.get(iri, ""), tops, depth
    )
    return "\n".join([*lines, *(["", LEGEND] if marks else [])])


def _named(ontology: Ontology, name: str) -> list[str]:
    found = [iri for iri in Directory(ontology).find(name.strip("<>")) if iri in ontology.parents]
    if not found:
        hint = suggestions(name, map(ontology.label, ontology.parents))
        raise InputError(f"{ontology.name}: it has no concept named {name!r}{hint}")
    return found
