"""What the user's cells settle before any matching."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Side
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Cell


class Given(NamedTuple):
    equivalences: Sequence[Pair] = ()
    denied: Collection[Pair] = ()
    taken_sources: Collection[str] = ()
    taken_targets: Collection[str] = ()
    placed: Collection[str] = ()
    """The source entities that some cell relates to something."""

    def allows(self, pair: Pair) -> bool:
        is_taken = pair[0] in self.taken_sources or pair[1] in self.taken_targets
        return not is_taken and pair not in self.denied


NOTHING_GIVEN = Given()


def settle(source: Side, target: Side, cells: Sequence[Cell], denied: Collection[Pair]) -> Given:
    """A cell may lead to a third ontology. It is no evidence then, but its ends are taken."""
    cells = [c._replace(target=target.successors.get(c.target, c.target)) for c in cells]
    inside = [c for c in cells if c.source in source.entities and c.target in target.entities]
    return Given(
        sorted({(cell.source, cell.target) for cell in inside if cell.relation == EQUIVALENT}),
        {*denied, *((b, a) for a, b in denied), *_ruled_out(inside, source, target)},
        {cell.source for cell in cells if cell.relation != IS_A},
        {cell.target for cell in cells if cell.relation == EQUIVALENT},
        {cell.source for cell in cells},
    )


def _ruled_out(cells: Sequence[Cell], source: Side, target: Side) -> Iterator[Pair]:
    """What is narrower than a concept is not the same as it, or as anything above it."""
    for cell in cells:
        if cell.relation == IS_A:
            yield from ((cell.source, upper) for upper in target.ancestors(cell.target))
        elif cell.relation == INVERSE_IS_A:
            yield from ((upper, cell.target) for upper in source.ancestors(cell.source))
