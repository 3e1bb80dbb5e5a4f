"""Ask the matcher about two ontologies."""

import os
from collections.abc import Callable, Collection, Sequence

from atom_owl.matching.entities import Lexicon
from atom_owl.matching.model import Model
from atom_owl.matching.proposal import adviser, propose_cells
from atom_owl.model.correspondence import EQUIVALENT, Cell
from atom_owl.model.options import Options, Progress
from atom_owl.rdf.ontology import Ontology
from atom_owl.vocabularies.lexicon import lexicon_of

PROPOSED = "the matcher's proposal"


def propose(
    source: Ontology,
    target: Ontology,
    given: Sequence[Cell],
    denied: Collection[tuple[str, str]],
    *,
    options: Options,
    is_a: bool,
    least: float,
    progress: Progress,
) -> tuple[list[Cell], list[Cell]]:
    """New cells from the source to the target: those with the least confidence, and the rest.

    The given cells, which are oriented, and the IRIs that both use are fixed, and serve as
    evidence. A denied pair, in either order, is never proposed.
    """
    lexicons = lexicon_of(source), lexicon_of(target)
    cells = propose_cells(
        lexicons,
        [*given, *_shared(*lexicons)],
        denied,
        model=Model(os.fspath(options.model)) if options.model else None,
        is_a=is_a,
        least=least,
        progress=progress,
    )
    cells = list(map(_as_proposed, cells))
    return [c for c in cells if c.confidence >= least], [c for c in cells if c.confidence < least]


def parent_adviser(
    source: Ontology, target: Ontology, cells: Sequence[Cell], limit: int = 5
) -> Callable[[str], list[Cell]]:
    """A function from a source concept to is-a cells for its likeliest parents, the best first."""
    lexicons = lexicon_of(source), lexicon_of(target)
    advise = adviser(lexicons, [*cells, *_shared(*lexicons)], limit)
    return lambda concept: list(map(_as_proposed, advise(concept)))


def _shared(source: Lexicon, target: Lexicon) -> list[Cell]:
    return [Cell(iri, EQUIVALENT, iri) for iri in source.entities if iri in target.entities]


def _as_proposed(cell: Cell) -> Cell:
    return cell._replace(place=PROPOSED, is_proposed=True)
