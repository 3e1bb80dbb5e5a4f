"""What the cells between two sources amount to."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from atom_owl.model.correspondence import EQUIVALENT, Cell
from atom_owl.rdf.ontology import Ontology

Fusions = Mapping[str, str]
"""The target entity that each source entity fused into, in an earlier merge of these sources."""


class Fit(NamedTuple):
    """One way to read a cell: from the source of a step, to an ontology before it."""

    step: int
    other: Ontology
    cell: Cell


def without_echoes(fits: Sequence[Fit], earlier: Fusions) -> list[Fit]:
    """Once the target holds both sources, a cell between them also fits the other way round."""
    return [
        fit
        for fit in fits
        if not any(f.step > fit.step and f.cell.source == fit.cell.target for f in fits)
        or (fit.cell.relation == EQUIVALENT and earlier.get(fit.cell.source) == fit.cell.target)
    ]


def derive_equivalences(
    per_source: list[list[Cell]], sources: Sequence[Ontology], target: Ontology, earlier: Fusions
) -> None:
    """If a later source says that x = y = t, then x fuses into t, and is never added beside it."""

    def home(iri: str) -> int:
        return -1 if target.kind(iri) else next(k for k, s in enumerate(sources) if s.kind(iri))

    for step in reversed(range(1, len(sources))):
        equivalents: dict[str, list[Cell]] = {}
        for cell in per_source[step]:
            if cell.relation == EQUIVALENT:
                equivalents.setdefault(cell.source, []).append(cell)
        settled = {
            c.source for cells in per_source[:step] for c in cells if c.relation == EQUIVALENT
        }
        for cells in equivalents.values():
            oldest = min(cells, key=lambda c: (home(c.target), -c.confidence, c.target))
            for cell in cells:
                into = earlier.get(cell.target, oldest.target)
                if cell.target not in settled and home(cell.target) > home(into):
                    derived = oldest._replace(source=cell.target, target=into)
                    per_source[home(cell.target)].append(derived)
