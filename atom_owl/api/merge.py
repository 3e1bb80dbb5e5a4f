"""The five steps of a merge: load, merge, carry the axioms over, verify, write."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import Any, Unpack

from atom_owl.api.result import Result
from atom_owl.loaders.decisions import load_decisions
from atom_owl.loaders.document import Readable
from atom_owl.log import logger
from atom_owl.model.choices import Choice
from atom_owl.model.options import Keywords, Options, Progress
from atom_owl.model.report import Report
from atom_owl.pipeline.inputs import AlignmentLike, Inputs, OntologyLike, load_inputs, path_of
from atom_owl.pipeline.report import build_report
from atom_owl.pipeline.sequence import Outcome, merge_sources
from atom_owl.rdf.ontology import Ontology, index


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
    settings = Options(**options)
    tell = progress or (lambda step, share: None)
    tell("Reading the inputs", 0.0)
    choices = [] if decisions is None else load_decisions(decisions, settings.encoding)
    inputs = load_inputs(source, target, alignment, settings)
    if path := path_of(decisions):
        inputs = inputs._replace(files=(*inputs.files, path))
    return merge_loaded(inputs, choices, settings, tell)


def merge_loaded(
    inputs: Inputs, choices: Sequence[Choice], options: Options, progress: Progress
) -> Result:
    outcome = merge_sources(inputs, choices, options, progress)
    for warning in outcome.warnings:
        logger.warning("%s", warning)
    verified = cache(partial(_verify, outcome))
    if not options.parallel:  # Otherwise it runs while another process writes the files.
        progress("Verifying", 0.75)
        verified()
    progress("Merged", 1.0)
    return Result(outcome, verified)


def _verify(outcome: Outcome) -> tuple[Ontology, Report]:
    target = outcome.inputs.target
    merged = index(
        outcome.graph, target.provenance._replace(prefixes=outcome.prefixes), target.vocabulary
    )
    report = build_report(outcome, merged)
    if outcome.options.strategy == "atom" and not report.holds:
        logger.error("the result breaks one of P1-P5, which is a bug in atom-owl")
    return merged, report
