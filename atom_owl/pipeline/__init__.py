"""The order of a merge: load, match, place, carry over, verify, write.

Each step takes the last one's value and gives the next one's.
"""

from collections.abc import Sequence
from functools import partial

from atom_owl.axioms.carry import carry
from atom_owl.model.choices import Choice
from atom_owl.model.options import Options, Progress
from atom_owl.parallel import both
from atom_owl.pipeline.cells.proposals import add_proposals
from atom_owl.pipeline.inputs import Inputs, load
from atom_owl.pipeline.matched import match
from atom_owl.pipeline.outcome import Outcome, conclude
from atom_owl.pipeline.outputs import Destination, Outputs, Written
from atom_owl.pipeline.report import Verified, verify
from atom_owl.pipeline.sequence import fold
from atom_owl.pipeline.step import Step, Task, fuse, place, record
from atom_owl.serializers.files import together

__all__ = ["add_proposals", "load", "merge", "verify", "verify_and_write", "write"]

_HUGE = 500_000
"""From so many entities on, memory matters more than time: a forked writer copies most of it."""


def merge(
    inputs: Inputs, choices: Sequence[Choice], options: Options, progress: Progress
) -> Outcome:
    matched = match(inputs, choices, options)
    steps = fold(matched, _merge_one, progress)
    return conclude(matched, steps)


def _merge_one(task: Task) -> Step:
    """A source passes through here once, unless a reasoner finds something to repair."""
    fused = fuse(task)
    plan = place(fused, task)
    carried = carry(plan)
    return record(fused, plan, carried)


def write(verified: Verified, destination: Destination) -> Written:
    outputs = Outputs(verified.outcome, destination)
    with together(outputs.files, verified.outcome.inputs.files) as staging:
        lost = outputs.write_result(staging)
        return outputs.write_report(staging, verified, lost)


def verify_and_write(outcome: Outcome, destination: Destination) -> tuple[Verified, Written]:
    """The last two steps side by side. No file appears before both are done."""
    outputs = Outputs(outcome, destination)
    at_once = outcome.options.parallel and len(outcome.graph) < _HUGE
    with together(outputs.files, outcome.inputs.files) as staging:

        def verify_and_report() -> tuple[Verified, Written]:
            verified = verify(outcome)
            return verified, outputs.write_report(staging, verified)

        write_result = partial(outputs.write_result, staging)
        lost, done = both(write_result, verify_and_report, at_once)
        verified, written = done
        return verified, outputs.write_report(staging, verified, lost) if lost else written
