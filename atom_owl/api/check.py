"""Judge a merge by its files alone, so also one that was edited by hand."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, Unpack

from atom_owl import pipeline
from atom_owl.loaders import rdf
from atom_owl.loaders.alignments import load_alignment
from atom_owl.loaders.document import read_document
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.loaders.report import report_beside
from atom_owl.model.correspondence import Cell
from atom_owl.model.errors import InputError
from atom_owl.model.options import Keywords, Options, PathName
from atom_owl.model.report import Report, Verdict
from atom_owl.parallel import both
from atom_owl.pipeline.alignment.resolve import resolve_alignment
from atom_owl.pipeline.inputs import AlignmentLike, Inputs, OntologyLike, load
from atom_owl.pipeline.outputs import Paths
from atom_owl.pipeline.written_catalog import as_written, load_result
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import difference, triples, union
from atom_owl.rdf.obo import is_obo_file
from atom_owl.rdf.ontology import Ontology
from atom_owl.serializers import mappings
from atom_owl.serializers.ontologies import CATALOG_FORMATS, FORMATS
from atom_owl.verify.coherence import verify_coherence
from atom_owl.verify.evidence import Evidence
from atom_owl.verify.losses import verify_nothing_lost
from atom_owl.verify.properties import verify_properties
from atom_owl.verify.validity import verify_validity
from atom_owl.vocabularies.index import index

_CATALOG_SUFFIXES = {suffix for name in CATALOG_FORMATS for suffix in FORMATS[name][1]}
_REMEMBERED = (
    "labels",
    "min_confidence",
    "close_match",
    "match_ids",
    "match_xrefs",
    "base",
    "columns",
    "sheet",
    "protect_target",
    "root",
    "hierarchy_only",
    "branch",
    "source_imports",
    "mint",
)
"""The options that change what a right result is. They are taken from the merge's report."""


@dataclass(frozen=True)
class Check:
    """What `check` found. It is true if every verdict holds."""

    verdicts: Sequence[Verdict]
    warnings: Sequence[str]

    @property
    def holds(self) -> bool:
        return all(verdict.holds for verdict in self.verdicts)

    def __bool__(self) -> bool:
        return self.holds


def check(
    source: OntologyLike | Sequence[OntologyLike],
    target: OntologyLike,
    merged: PathName,
    alignment: AlignmentLike | None = None,
    **options: Unpack[Keywords],
) -> Check:
    """Verify P1 to P5, that nothing is lost, and that the result is valid and coherent.

    `merged` is the file that a merge wrote. Its mappings and omitted axioms must be beside it.
    If the merge protected the target, or with `protect_target=True`, that is verified too.
    """
    report = report_beside(Path(merged))
    remembered = {k: v for k, v in report.options.items() if k in _REMEMBERED} if report else {}
    given: dict[str, Any] = {"protect_target": False, **remembered, **options}
    settings = Options(**given)
    read_inputs = partial(load, source, target, alignment, settings)
    early, inputs = both(partial(_read_early, merged, settings), read_inputs, settings.parallel)
    paths = _paths(Path(merged), report and report.options.get("mapping_format"))

    result, (source_mapping, target_mapping) = _load_outputs(
        merged, early, paths, inputs.target, settings
    )
    inputs = _as_merged(inputs, report, paths) if report else inputs
    if report and inputs.start:
        from atom_owl.pipeline.minted import in_source_iris, undo_minting

        report = in_source_iris(report, inputs.target)
        result, source_mapping = undo_minting(result, source_mapping, inputs)
    resolved = resolve_alignment(inputs, report.choices if report else [], settings)
    inputs, settled, decided, assignment = pipeline.take(resolved)
    omitted = read_document(paths.omitted)
    evidence = Evidence(
        inputs.sources,
        inputs.target,
        result,
        cells=[cell for cells in assignment.cells for cell in cells],
        source_mapping=source_mapping,
        omitted=set(triples(fold(rdf.parse(omitted, "turtle").draft, omitted.name))),
    )
    if result.provenance.is_catalog:
        evidence = as_written(evidence, report)

    verdicts = verify_properties(evidence, target_mapping)
    verdicts.append(verify_nothing_lost(evidence, relabelled=settings.labels == "paper"))
    verdicts.append(verify_validity(evidence))
    is_protected = False
    if settings.protect_target:
        from atom_owl.verify.protection import TargetInspection

        verdicts.append(TargetInspection(evidence, decided.choices, settled.root).verdict())
        has_exceptions = settled.root or any(c.action == "allow" for c in decided.choices)
        is_protected = verdicts[-1].holds and not has_exceptions
    warnings = []
    has_fewer = report and assignment.used < report.counts.cells_used
    if has_fewer and not (assignment.used and all(verdict.holds for verdict in verdicts)):
        warnings.append("the merge used an alignment. Give the same one to check")
    coherent, faults = (
        verify_coherence(evidence, settings, is_protected) if settings.reasoner else ([], [])
    )
    return Check(verdicts + coherent, warnings + faults)


def _as_merged(inputs: Inputs, report: Report, paths: Paths) -> Inputs:
    """With what only the merge's own files tell: its guesses, its terms and its minted ids."""
    if report.options.get("match") and (proposed := load_alignment(paths.proposed)).cells:
        inputs = inputs._replace(alignments=[*inputs.alignments, proposed])
    inputs = inputs._replace(terms=inputs.terms or report.terms)
    if inputs.start:
        from atom_owl.pipeline.minted import with_earlier_ids

        return with_earlier_ids(inputs, report.minted)
    return inputs


def _read_early(merged: PathName, settings: Options) -> Ontology | None:
    """A result is read as its target was. Mostly that makes no difference, so it need not wait."""
    if settings.parallel and Path(merged).suffix.lower() not in _CATALOG_SUFFIXES:
        with suppress(InputError):
            return load_ontology(merged, replace(settings, target_format=None))
    return None


def _load_outputs(
    merged: PathName, early: Ontology | None, paths: Paths, target: Ontology, settings: Options
) -> tuple[Ontology, list[list[Cell]]]:
    """The result, with what the target imports, and the cells of its two mappings."""
    files = paths.source_mapping, paths.target_mapping
    if not Path(merged).is_file():  # Its own error says more than that of a missing mapping.
        load_result(merged, target, settings)
    if early and (early.provenance.is_catalog or early.vocabulary != target.vocabulary):
        early = None
    cells, result = both(
        lambda: [load_alignment(path).cells for path in files],
        lambda: early or load_result(merged, target, settings),
        at_once=settings.parallel,
    )
    if is_obo_file(result) and target.skos_concepts and not result.skos_concepts:
        raise InputError(
            f"{merged}: OBO has no SKOS, so it cannot be checked against a thesaurus. "
            "Write the merge as .ttl too"
        )
    imported, found = target.provenance.imported, result.provenance.imported
    if (imported or found) and not result.provenance.is_catalog:
        # The imports that it has from a source are no part of the merge.
        graph = union(difference(result.graph, found), imported)
        result = index(graph, result.provenance, result.vocabulary)
    return result, cells


def _paths(merged: Path, mapping_format: object) -> Paths:
    """The files beside a result. Without a report, any format of mapping will do."""
    formats = [name for name in mappings.FORMATS if mapping_format in (name, None)]
    candidates = [Paths.around(merged, name) for name in formats or ["edoal"]]
    return next((paths for paths in candidates if paths.source_mapping.is_file()), candidates[0])
