"""The steps of matching, in order."""

from collections.abc import Callable, Collection, Iterable, Sequence

from atom_owl.matching.entities import Lexicon, Pair
from atom_owl.matching.equivalences import Search, find_equivalences
from atom_owl.matching.model import Model
from functools import partial
from atom_owl.matching.placing import Placer, place
from atom_owl.matching.reasons import reason_for
from atom_owl.matching.side import Side, index_sides
from atom_owl.matching.suggestions import Adviser
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Cell
from atom_owl.model.options import Progress

LEAST_CONFIDENCE = 0.3
"""F1 is highest when cells are kept down to about half of that F1."""


def propose_cells(
    lexicons: tuple[Lexicon, Lexicon],
    given: Sequence[Cell],
    denied: Collection[Pair],
    *,
    model: Model | None,
    is_a: bool,
    least: float,
    progress: Progress,
) -> list[Cell]:
    """The new equivalences, then the new is-a cells, each in the order of their IRIs."""
    progress("Indexing the names", 0.0)
    source, target = index_sides(*lexicons)
    given = _known(given, source, target)
    fixed = _equivalences(given)
    barred = {*denied, *((b, a) for a, b in denied), *_ruled_out(given, source, target)}

    meanings = None
    if model and source.entities and target.entities:
        from atom_owl.matching.meaning import Meanings

        embed = partial(model.embed, progress=lambda done: progress("Embedding names", 0.7 * done))
        meanings = Meanings(source, target, embed)
    progress("Weighing the candidates", 0.7 if model else 0.2)
    search = Search(source, target, fixed, barred, meanings)
    found = find_equivalences(search, least)
    cells = [
        Cell(pair[0], EQUIVALENT, pair[1], found[pair], reason=reason_for(pair, search))
        for pair in sorted(found)
    ]
    if is_a:
        progress("Placing the new concepts", 0.9)
        placer = Placer(source, target, [*fixed, *found])
        cells += sorted(place(placer, (cell.source for cell in given), barred, least))
    return list(map(_rounded, cells))


def adviser(
    lexicons: tuple[Lexicon, Lexicon], given: Sequence[Cell], limit: int
) -> Callable[[str], list[Cell]]:
    source, target = index_sides(*lexicons)
    advice = Adviser(Placer(source, target, _equivalences(_known(given, source, target))))
    return lambda iri: [*map(_rounded, advice.parents(iri, limit))] if iri in source.entities else []


def _known(cells: Sequence[Cell], source: Side, target: Side) -> list[Cell]:
    return [c for c in cells if c.source in source.entities and c.target in target.entities]


def _equivalences(cells: Sequence[Cell]) -> list[Pair]:
    return sorted({(cell.source, cell.target) for cell in cells if cell.relation == EQUIVALENT})


def _ruled_out(given: Sequence[Cell], source: Side, target: Side) -> Iterable[Pair]:
    """What is narrower than a concept is not the same as it, or as anything above it."""
    for cell in given:
        yield cell.source, cell.target
        if cell.relation == IS_A:
            yield from ((cell.source, upper) for upper in target.ancestors(cell.target))
        elif cell.relation == INVERSE_IS_A:
            yield from ((upper, cell.target) for upper in source.ancestors(cell.source))


def _rounded(cell: Cell) -> Cell:
    """No proposal is certain, and a third digit would mean nothing."""
    return cell._replace(confidence=min(round(cell.confidence, 2), 0.99))
