"""The order of a merge: load, match, take, place, carry over, mint, verify, write.

Each step takes the last one's value and gives the next one's.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache, partial

from atom_owl.model.options import Options, Progress
from atom_owl.model.user_decisions import UserDecision
from atom_owl.parallel import both
from atom_owl.pipeline.alignment.proposals import add_proposals
from atom_owl.pipeline.alignment.resolve import ResolvedAlignment, resolve_alignment
from atom_owl.pipeline.entity_names import other_names, source_attributes
from atom_owl.pipeline.inputs import Inputs, load
from atom_owl.pipeline.outcome import Outcome, conclude
from atom_owl.pipeline.outputs import Destination, Outputs, Written
from atom_owl.pipeline.report import Verified, index_result
from atom_owl.pipeline.report import verify as verify_outcome
from atom_owl.pipeline.sequence import after_repair, fold
from atom_owl.serializers.files import together

__all__ = [
    "add_proposals",
    "load",
    "merge",
    "take",
    "verify",
    "verify_and_write",
    "with_minted_ids",
    "write",
]

_HUGE = 500_000
"""From so many entities on, memory matters more than time: a forked writer copies most of it."""


def merge(
    inputs: Inputs, choices: Sequence[UserDecision], options: Options, progress: Progress
) -> Outcome:
    alignment = resolve_alignment(inputs, choices, options)
    taken = take(alignment)
    steps = fold(taken, progress)
    # What is taken depends on the correspondences, and a repair may withdraw some of those.
    while taken is not alignment and any(step.withdrawn for step in steps):
        fewer = alignment.assignment.without([step.withdrawn for step in steps])
        if fewer.used == alignment.assignment.used:
            break
        alignment = alignment._replace(assignment=fewer)
        earlier, steps = steps, fold(taken := take(alignment), progress)
        steps = [after_repair(step, first) for step, first in zip(steps, earlier, strict=True)]
    outcome = conclude(taken, steps)
    if inputs.start:
        from atom_owl.pipeline.minted import mint

        return mint(outcome)
    return outcome


def take(alignment: ResolvedAlignment) -> ResolvedAlignment:
    """The same merge, of only those parts of the sources that the options ask for."""
    inputs = alignment.inputs
    has_imports = any(source.provenance.imported for source in inputs.sources)
    if inputs.branches or inputs.terms or inputs.start or has_imports:
        from atom_owl.pipeline.adoption import adopt

        return adopt(alignment)
    return alignment


def verify(outcome: Outcome) -> Verified:
    """Judge and report the merge. Like the decisions and the review, it has the source's IRIs."""
    _, merged, report = verify_outcome(outcome)
    inputs, attributes = outcome.inputs, source_attributes(outcome)
    whole = set().union(*(source.parents for source in inputs.whole))
    counts = report.counts._replace(
        not_taken=len(whole.difference(*(source.parents for source in inputs.sources))),
        minted=len(outcome.minted),
    )
    report = replace(
        report,
        counts=counts,
        terms=list(inputs.terms),
        minted=dict(sorted({**inputs.earlier_ids, **outcome.minted}.items())),
        source_attributes=attributes,
        other_names=other_names(outcome, attributes),
    )
    return Verified(outcome, merged, report)


def with_minted_ids(verified: Verified, renamed: Outcome | None = None) -> Verified:
    """The merge as it is published."""
    if not verified.outcome.minted:
        return verified
    from atom_owl.pipeline.minted import rename_report

    outcome = renamed or _renamed(verified.outcome)
    return Verified(outcome, index_result(outcome), rename_report(verified.report, outcome))


def _renamed(outcome: Outcome) -> Outcome:
    if not outcome.minted:
        return outcome
    from atom_owl.pipeline.minted import rename_outcome

    return rename_outcome(outcome)


def write(verified: Verified, destination: Destination) -> Written:
    return _write(verified.outcome, lambda: verified, destination, at_once=False)[1]


def verify_and_write(outcome: Outcome, destination: Destination) -> tuple[Verified, Written]:
    """The last two steps, side by side where that pays. No file appears before both are done."""
    at_once = outcome.options.parallel and len(outcome.graph) < _HUGE
    return _write(outcome, cache(partial(verify, outcome)), destination, at_once)


def _write(
    outcome: Outcome, verified: Callable[[], Verified], destination: Destination, at_once: bool
) -> tuple[Verified, Written]:
    renamed = _renamed(outcome)
    # The review page shows the merge before minting.
    more = {path: partial(_text, text, verified) for path, text in destination.more.items()}
    outputs = Outputs(renamed, destination._replace(more=more))
    with together(outputs.files, outcome.inputs.files) as staging:

        def report() -> tuple[Verified, Written]:
            outputs.write_mappings(staging)
            published = with_minted_ids(verified(), renamed)
            return published, outputs.write_report(staging, published)

        lost, done = both(partial(outputs.write_result, staging), report, at_once)
        published, written = done
        return published, outputs.write_report(staging, published, lost) if lost else written


def _text(
    text: Callable[[Verified], Iterable[str]], verified: Callable[[], Verified], _: Verified
) -> Iterable[str]:
    return text(verified())
