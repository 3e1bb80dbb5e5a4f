"""The steps of matching, in order."""

from collections.abc import Callable, Collection, Sequence
from functools import partial

from atom_owl.matching.doubts import QUESTION, doubt_about
from atom_owl.matching.entities import Lexicon, Pair
from atom_owl.matching.equivalences import Search
from atom_owl.matching.given import settle
from atom_owl.matching.model import Model
from atom_owl.matching.placing import LIKELY, Placer, propose_parents
from atom_owl.matching.reasons import reason_for
from atom_owl.matching.selection import choose
from atom_owl.matching.side import index_sides
from atom_owl.matching.suggestions import Adviser
from atom_owl.model.correspondence import EQUIVALENT, Cell
from atom_owl.model.options import Progress

LEAST_CONFIDENCE = 0.3
"""F1 is highest when correspondences are kept down to about half of that F1."""
_WORTH_A_HINT = 0.1
"""A pair that is not applied may still show where a concept belongs."""


def propose_cells(
    lexicons: tuple[Lexicon, Lexicon],
    cells: Sequence[Cell],
    denied: Collection[Pair],
    *,
    model: Model | None,
    is_a: bool,
    least: float,
    progress: Progress,
    parallel: bool = False,
) -> list[Cell]:
    """The new equivalences, then the new placements, each in the order of their IRIs.

    Equivalences below `least` are returned too, down to `LEAST_CONFIDENCE`, for a person to judge.
    No placement rests on them.
    """
    progress("Indexing the names", 0.0)
    source, target = index_sides(*lexicons)
    given = settle(source, target, cells, denied)

    meanings = None
    if model and source.entities and target.entities:
        from atom_owl.matching.meaning import Meanings

        embed = partial(model.embed, progress=lambda done: progress("Embedding names", 0.7 * done))
        meanings = Meanings(source, target, embed)
    progress("Weighing the candidates", 0.7 if model else 0.2)
    search = Search(source, target, given, meanings, parallel)
    search.widen()
    confidences = search.confidences()
    doubts = {p: doubt_about(p, search) for p, c in confidences.items() if c > QUESTION}
    confidences |= {pair: QUESTION for pair, doubt in doubts.items() if doubt}
    floor = min(least, LEAST_CONFIDENCE)
    possible = {pair: c for pair, c in confidences.items() if c >= floor}
    new = []
    for pair in choose(source, target, given.equivalences, possible):
        reason = reason_for(pair, search, doubts.get(pair, ""))
        new.append(_rounded(Cell(pair[0], EQUIVALENT, pair[1], possible[pair], reason=reason)))
    if is_a:
        progress("Placing the new concepts", 0.9)
        applied = {(cell.source, cell.target) for cell in new if cell.confidence >= least}
        doubtful = {
            pair: c
            for pair, c in confidences.items()
            if c >= _WORTH_A_HINT and (round(c, 2) < LIKELY or pair not in applied)
        }
        vectors = model.embed if model else None
        placed = propose_parents(
            source, target, given, sorted(applied), doubtful, least=least, embed=vectors
        )
        new += map(_rounded, placed)
    return new


def adviser(
    lexicons: tuple[Lexicon, Lexicon], cells: Sequence[Cell], limit: int, model: Model | None = None
) -> Callable[[str], list[Cell]]:
    source, target = index_sides(*lexicons)
    matches = settle(source, target, cells, ()).equivalences
    advice = Adviser(Placer(source, target, matches, embed=model.embed if model else None))
    return lambda iri: (
        [*map(_rounded, advice.parents(iri, limit))] if iri in source.entities else []
    )


def _rounded(cell: Cell) -> Cell:
    """No proposal is certain, and a third digit would mean nothing."""
    return cell._replace(confidence=min(round(cell.confidence, 2), 0.99))
