"""Settle which cells count: those of the alignments, as the decisions overrule them."""

from collections.abc import Sequence
from typing import NamedTuple

from atom_owl.model.choices import Choice
from atom_owl.model.options import Options
from atom_owl.pipeline.cells import Assignment, assign_cells
from atom_owl.pipeline.decisions import Resolved, resolve
from atom_owl.pipeline.inputs import Inputs


class Matched(NamedTuple):
    inputs: Inputs
    options: Options
    resolved: Resolved
    assignment: Assignment


def match(inputs: Inputs, choices: Sequence[Choice], options: Options) -> Matched:
    resolved = resolve(choices, inputs)
    alignments = [*inputs.alignments, resolved.added]
    assignment = assign_cells(alignments, inputs.sources, inputs.target, options, resolved.rejected)
    return Matched(inputs, options, resolved, assignment)
