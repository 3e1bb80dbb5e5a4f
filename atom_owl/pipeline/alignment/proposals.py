"""`--match`: propose cells for each source in turn, and let them give way to decisions."""

import os
from collections.abc import Sequence
from functools import partial

from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell, skipped
from atom_owl.model.options import Options, Progress
from atom_owl.pipeline.alignment.assignment import assign_cells
from atom_owl.pipeline.inputs import Inputs


def add_proposals(inputs: Inputs, options: Options, progress: Progress) -> Inputs:
    """The decisions play no part, so that one review's matching serves for all of them."""
    if not options.match:
        return inputs
    from atom_owl.pipeline.alignment.matcher import propose

    sources, target = inputs.sources, inputs.target
    given = assign_cells(inputs.alignments, sources, target, options).cells
    denied = {(c.source, c.target) for alignment in inputs.alignments for c in alignment.denied}
    proposed: list[Cell] = []
    for number, source in enumerate(sources):
        ask = partial(
            propose,
            source,
            denied=denied,
            model=os.fspath(options.model) if options.model else None,
            min_confidence=options.min_confidence,
            progress=partial(_tell, progress, number, len(sources)),
        )
        own = ask(target, given[number])
        for earlier in sources[:number]:
            between = ask(earlier, given[number], is_a=False)
            own = _with_twins(own, between, [*given[number], *own], proposed)
        proposed += own
    return inputs._replace(proposed=tuple(proposed))


def _tell(progress: Progress, number: int, count: int, step: str, share: float) -> None:
    progress(step, 0.1 + 0.3 * (number + share) / count)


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
