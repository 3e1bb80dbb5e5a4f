"""Settle which cells count: those of the alignments, as the decisions overrule them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from atom_owl.model.errors import InputError
from atom_owl.model.options import Options, is_absolute_iri
from atom_owl.model.user_decisions import UserDecision
from atom_owl.pipeline.alignment.assignment import Assignment, assign_cells, denials_in
from atom_owl.pipeline.alignment.obsolete import by_alternative_ids, to_successors
from atom_owl.pipeline.alignment.proposals import standing
from atom_owl.pipeline.decisions import Resolved, resolve
from atom_owl.pipeline.inputs import Inputs
from atom_owl.vocabularies.references import References


class ResolvedAlignment(NamedTuple):
    inputs: Inputs
    options: Options
    resolved: Resolved
    assignment: Assignment


def resolve_alignment(
    inputs: Inputs, choices: Sequence[UserDecision], options: Options
) -> ResolvedAlignment:
    if options.unplaced_under:
        options = replace(options, unplaced_under=_gatherer(options.unplaced_under, inputs))
    if options.root:
        options = replace(options, root=_root(options.root, inputs))
    resolved = resolve(choices, inputs)
    alignments = [*inputs.alignments, resolved.added]
    proposals = standing(inputs.proposed, resolved.added.cells)
    if proposals.cells or proposals.skipped:
        alignments.append(proposals)
    sources, target = inputs.sources, inputs.target
    alignments = [by_alternative_ids(alignment, [target, *sources]) for alignment in alignments]
    assignment = assign_cells(alignments, sources, target, options, resolved.rejected)
    denials = denials_in(alignments)
    assignment = to_successors(assignment, sources, target, resolved.rejected, denials)
    return ResolvedAlignment(inputs, options, resolved, assignment)


def _root(name: str, inputs: Inputs) -> str:
    """The option has the form of an absolute IRI, and so has an OBO id."""
    root = inputs.target.derived(References).find(name) or name
    if root in inputs.target.obsolete:
        raise InputError(f"--root: <{root}> is obsolete in {inputs.target.name}")
    return root


def _gatherer(name: str, inputs: Inputs) -> str:
    """The IRI of the concept that is to hold the unplaced ones, which may be new."""
    try:
        iri = inputs.names.in_target(name) or inputs.names.as_iri(name) or name
    except ValueError as error:
        raise InputError(f"--unplaced-under: {error}") from None
    if not is_absolute_iri(iri):
        raise InputError(
            f"--unplaced-under: the target has no concept named {name!r}. "
            "For a new one give an absolute IRI, such as http://example.org/Unplaced"
        )
    for ontology in (inputs.target, *inputs.sources):
        if (kind := ontology.kind(iri)) not in (None, "concept"):
            raise InputError(f"--unplaced-under: <{iri}> is no concept in {ontology.name}: {kind}")
        if iri in ontology.obsolete:
            raise InputError(f"--unplaced-under: <{iri}> is obsolete in {ontology.name}")
    return iri
