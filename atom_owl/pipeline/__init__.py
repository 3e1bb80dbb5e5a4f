"""The order of a merge: load, match, place, carry over, verify, write.

Each step takes the last one's value and gives the next one's.
"""

from collections.abc import Sequence
from functools import partial

from atom_owl.model.options import Options, Progress
from atom_owl.model.user_decisions import UserDecision
from atom_owl.parallel import both
from atom_owl.pipeline.alignment.proposals import add_proposals
from atom_owl.pipeline.alignment.resolve import resolve_alignment
from atom_owl.pipeline.inputs import Inputs, load
from atom_owl.pipeline.outcome import Outcome, conclude
from atom_owl.pipeline.outputs import Destination, Outputs, Written
from atom_owl.pipeline.report import Verified, verify
from atom_owl.pipeline.sequence import fold
from atom_owl.serializers.files import together

__all__ = ["add_proposals", "load", "merge", "verify", "verify_and_write", "write"]

_HUGE = 500_000
"""From so many entities on, memory matters more than time: a forked writer copies most of it."""


def merge(
    inputs: Inputs, choices: Sequence[UserDecision], options: Options, progress: Progress
) -> Outcome:
    alignment = resolve_alignment(inputs, choices, options)
    steps = fold(alignment, progress)
    return conclude(alignment, steps)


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
