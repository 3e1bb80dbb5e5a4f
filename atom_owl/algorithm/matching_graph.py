"""Step 1.2, Algorithm 1: the matching graph.

Each source entity has at most one matching edge, so a connected component is one target entity
with the source entities that fuse into it, and two target entities never fuse.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Cell
from atom_owl.model.report import Decision
from atom_owl.model.taxonomy import Taxonomy, reachable

HasWon = Callable[[str, str, Collection[str]], bool]
"""Whether, in an earlier merge, a source entity took a target entity and passed over some more."""


class Matches(NamedTuple):
    equivalent: dict[str, Cell]
    """The cell by which each fused source entity fuses."""
    is_a: list[Cell]
    inverse_is_a: dict[str, list[Cell]]
    passed_over: list[Decision]
    """The equivalents that a source entity with several did not take."""


def match(
    cells: Iterable[Cell], target: Taxonomy, chosen: Collection[tuple[str, str]], has_won: HasWon
) -> Matches:
    """Sort oriented cells by relation, and give each source entity one equivalent."""
    matches = Matches({}, [], {}, [])
    rivals: dict[str, list[Cell]] = {}
    for cell in cells:
        if cell.relation == EQUIVALENT:
            first = matches.equivalent.setdefault(cell.source, cell)
            if first is not cell:
                rivals.setdefault(cell.source, [first]).append(cell)
        elif cell.relation == IS_A:
            matches.is_a.append(cell)
        elif cell.relation == INVERSE_IS_A:
            matches.inverse_is_a.setdefault(cell.source, []).append(cell)
    for source, candidates in sorted(rivals.items()):
        winner, reason = _choose(candidates, target, chosen, has_won)
        matches.equivalent[source] = winner
        matches.passed_over.extend(
            Decision("ambiguous", source, loser, reason, (winner.target,))
            for loser in sorted({cell.target for cell in candidates} - {winner.target})
        )
    matches.is_a.sort(key=lambda cell: (cell.source, cell.target))
    return matches


def _choose(
    cells: Sequence[Cell], target: Taxonomy, chosen: Collection[tuple[str, str]], has_won: HasWon
) -> tuple[Cell, str]:
    cells = sorted(cells, key=lambda cell: (cell.target, -cell.confidence))
    for cell in cells:
        if cell.source == cell.target:
            return cell, "it has the same IRI"
    for cell in cells:
        if (cell.source, cell.target) in chosen:
            return cell, "a decision chose it"
    highest = max(cell.confidence for cell in cells)
    best = [cell for cell in cells if cell.confidence == highest]
    tied = {cell.target for cell in best}
    if len(tied) == 1:
        return best[0], "its confidence is the highest"
    for cell in best:
        if has_won(cell.source, cell.target, tied - {cell.target}):
            return cell, "an earlier merge chose it"
    subsumers = tied.intersection(*(reachable(target, [concept]) for concept in tied))
    for cell in best:
        if cell.target in subsumers:
            return cell, "it subsumes the other equivalents"
    return best[0], "its IRI comes first"
