"""`--match`: propose cells for each source in turn, and let them give way to decisions."""

from collections.abc import Sequence
from functools import partial

from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell, skipped
from atom_owl.model.options import Options, Progress
from atom_owl.pipeline.alignment.assignment import assign_cells
from atom_owl.pipeline.inputs import Inputs

SAFE_CONFIDENCE = 0.7
"""What a merge applies unreviewed, since a wrong fusion is worse than a duplicate."""


def add_proposals(inputs: Inputs, options: Options, progress: Progress) -> Inputs:
    """The decisions play no part, so that one review's matching serves for all of them."""
    if not options.match:
        return inputs
    least = SAFE_CONFIDENCE if options.min_confidence is None else options.min_confidence
    return run_matcher(
        inputs, options, lambda step, share: progress(step, 0.1 + 0.3 * share), least=least
    )


def run_matcher(
    inputs: Inputs, options: Options, progress: Progress, *, least: float, is_a: bool = True
) -> Inputs:
    """Add the cells that have the least confidence as `proposed`, and the rest as `unapplied`."""
    from atom_owl.pipeline.alignment.matcher import propose

    sources, target = inputs.sources, inputs.target
    given = assign_cells(inputs.alignments, sources, target, options).cells
    denied = {(c.source, c.target) for alignment in inputs.alignments for c in alignment.denied}
    proposed: list[Cell] = []
    unapplied: list[Cell] = []
    for number, source in enumerate(sources):
        tell = partial(_tell, progress, number, len(sources))
        ask = partial(propose, source, denied=denied, options=options, least=least, progress=tell)
        own, doubtful = ask(target, given[number], is_a=is_a)
        for earlier in sources[:number]:
            between, more = ask(earlier, given[number], is_a=False)
            own = _with_twins(own, between, [*given[number], *own], proposed)
            doubtful = _with_twins(doubtful, more, [*given[number], *own, *doubtful], proposed)
        proposed += own
        fused = {cell.source for cell in own if cell.relation == EQUIVALENT}
        unapplied += [cell for cell in doubtful if cell.source not in fused]
    return inputs._replace(proposed=tuple(proposed), unapplied=tuple(unapplied))


def _tell(progress: Progress, number: int, count: int, step: str, share: float) -> None:
    progress(step, (number + share) / count)


def _with_twins(
    own: list[Cell], between: list[Cell], known: Sequence[Cell], before: Sequence[Cell]
) -> list[Cell]:
    """What the target lacks may have a twin in an earlier source, which then places it."""
    equated = {end for c in known if c.relation == EQUIVALENT for end in (c.source, c.target)}
    home = {cell.source: cell.target for cell in before if cell.relation == EQUIVALENT}
    twins = {
        cell.source: cell
        for cell in between
        if equated.isdisjoint((cell.source, cell.target, home.get(cell.target)))
    }
    return [*(cell for cell in own if cell.source not in twins), *twins.values()]


def standing(proposed: Sequence[Cell], decided: Sequence[Cell]) -> Alignment:
    """The proposals, but for those about an entity whose place a decision gives."""
    settled = {cell.source for cell in decided}
    accepted = {cell[:3] for cell in decided}
    overruled = (c for c in proposed if c.source in settled and c[:3] not in accepted)
    return Alignment(
        "--match",
        [cell for cell in proposed if cell.source not in settled],
        [skipped(cell, "a decision gives this entity another place") for cell in overruled],
    )
