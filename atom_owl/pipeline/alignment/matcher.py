"""Ask the matcher about two ontologies."""

import os
from collections.abc import Callable, Collection, Sequence

from atom_owl.matching.model import Model
from atom_owl.matching.proposal import adviser, propose_cells
from atom_owl.model.correspondence import EQUIVALENT, Cell
from atom_owl.model.options import Options, PathName, Progress
from atom_owl.rdf.ontology import Ontology
from atom_owl.vocabularies.lexicon import lexicons_of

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
    lexicons = lexicons_of(source, target)
    cells = propose_cells(
        lexicons,
        [*given, *_shared(source, target)],
        denied,
        model=_model(options.model),
        is_a=is_a,
        least=least,
        progress=progress,
        parallel=options.parallel,
    )
    cells = list(map(_as_proposed, cells))
    return [c for c in cells if c.confidence >= least], [c for c in cells if c.confidence < least]


def parent_adviser(
    source: Ontology,
    target: Ontology,
    cells: Sequence[Cell],
    limit: int = 5,
    model: PathName | None = None,
) -> Callable[[str], list[Cell]]:
    """A function from a source concept to is-a cells for its likeliest parents, the best first."""
    lexicons = lexicons_of(source, target)
    advise = adviser(lexicons, [*cells, *_shared(source, target)], limit, _model(model))
    return lambda concept: list(map(_as_proposed, advise(concept)))


def _model(name: PathName | None) -> Model | None:
    return Model(os.fspath(name)) if name else None


def _shared(source: Ontology, target: Ontology) -> list[Cell]:
    return [Cell(iri, EQUIVALENT, iri) for iri in source.entities() if target.kind(iri)]


def _as_proposed(cell: Cell) -> Cell:
    return cell._replace(place=PROPOSED, is_proposed=True)
