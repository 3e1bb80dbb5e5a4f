"""Merge ontologies."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Unpack

from atom_owl import pipeline
from atom_owl.api.result import Result
from atom_owl.loaders.decisions import load_decisions
from atom_owl.loaders.document import Readable, path_of
from atom_owl.log import logger
from atom_owl.model.options import Keywords, Options, Progress
from atom_owl.model.report import Report
from atom_owl.pipeline.inputs import AlignmentLike, OntologyLike
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.outputs import Destination, Written


def merge(
    source: OntologyLike | Sequence[OntologyLike],
    target: OntologyLike,
    alignment: AlignmentLike | None = None,
    *,
    decisions: Readable | Mapping[str, Any] | None = None,
    progress: Progress | None = None,
    **options: Unpack[Keywords],
) -> Result:
    """Merge a source into a target along an alignment, and verify the result.

    Args:
        source: A path, an open file, an rdflib graph, a pyoxigraph store or an owlready2
            ontology. A list of them is folded in from left to right.
        target: One of the same. Its hierarchy, IRIs and statements are kept.
        alignment: One of the same, a list of `Correspondence` objects or tuples, or a list of
            several alignments. IRIs that the inputs share are equivalent with or without it.
        decisions: A decisions file, or a dict of the same shape.
        progress: Called with each step that begins and the share of the work that is done.
        options: The command line's options, such as `strategy="paper"`.

    Raises:
        AtomError: An input cannot be used, or the reasoner failed.
    """
    tell = progress or (lambda step, share: None)
    outcome = _merge(source, target, alignment, decisions, Options(**options), tell)
    tell("Verifying", 0.75)
    verified = pipeline.verify(outcome)
    tell("Merged", 1.0)
    return Result(verified)


def merge_to_files(
    sources: Sequence[OntologyLike],
    target: OntologyLike,
    alignment: AlignmentLike | None,
    destination: Destination,
    *,
    decisions: Readable | None,
    progress: Progress,
    **options: Unpack[Keywords],
) -> tuple[Report, Written]:
    """`merge` and `Result.write` in one, so that the files are written while it verifies."""
    outcome = _merge(sources, target, alignment, decisions, Options(**options), progress)
    progress("Verifying and writing", 0.8)
    verified, written = pipeline.verify_and_write(outcome, destination)
    return verified.report, written


def _merge(
    source: Any, target: Any, alignment: Any, decisions: Any, options: Options, progress: Progress
) -> Outcome:
    progress("Reading the inputs", 0.0)
    choices = [] if decisions is None else load_decisions(decisions, options.encoding)
    inputs = pipeline.load(source, target, alignment, options)
    if path := path_of(decisions):
        inputs = inputs._replace(files=(*inputs.files, path))
    inputs = pipeline.add_proposals(inputs, options, progress)
    outcome = pipeline.merge(inputs, choices, options, progress)
    for warning in outcome.warnings:
        logger.warning("%s", warning)
    return outcome
