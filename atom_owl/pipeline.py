"""The five steps of a merge: load, merge, carry the axioms over, verify, write."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Unpack

from atom_owl.loaders.decisions import load_decisions
from atom_owl.loaders.document import Readable
from atom_owl.log import logger
from atom_owl.merging.inputs import AlignmentLike, Inputs, OntologyLike, load_inputs, path_of
from atom_owl.merging.sequence import merge_sources
from atom_owl.model.choices import Choice
from atom_owl.model.options import Keywords, Options, Progress
from atom_owl.rdf.ontology import index
from atom_owl.rdf.prefixes import combine
from atom_owl.reporting.build import build_report
from atom_owl.result import Result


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

    progress("Verifying", 0.75)
    target = inputs.target
    prefixes = combine(ontology.provenance.prefixes for ontology in (target, *inputs.sources))
    merged = index(outcome.graph, target.provenance._replace(prefixes=prefixes), target.vocabulary)
    report = build_report(outcome, merged)

    for warning in report.warnings:
        logger.warning("%s", warning)
    if options.strategy == "atom" and not report.holds:
        logger.error(
            "the result breaks a property that atom-owl promises, which is a bug in atom-owl"
        )
    progress("Merged", 1.0)
    return Result(outcome, merged, report)
