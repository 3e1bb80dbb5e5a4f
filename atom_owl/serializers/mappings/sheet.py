"""A mapping or an alignment, with what its writers need to know besides the cells."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from atom_owl.model.correspondence import (
    CLOSE,
    EQUIVALENT,
    INVERSE_IS_A,
    INVERSE_OF,
    IS_A,
    Cell,
    Correspondence,
)
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import Triple, local_name

Row = Correspondence | Cell

_PREDICATES = {
    EQUIVALENT: n.EXACT_MATCH,
    IS_A: n.BROAD_MATCH,
    INVERSE_IS_A: n.NARROW_MATCH,
    CLOSE: n.CLOSE_MATCH,
    INVERSE_OF: n.INVERSE_OF,
}


def _justification(cell: Cell) -> str:
    return "CompositeMatching" if cell.is_proposed else "UnspecifiedMatching"


class Sheet(NamedTuple):
    cells: Sequence[Row]
    source_iri: str | None
    """The ontology that has each cell's first entity."""
    target_iri: str | None
    kind: Callable[[str], str | None]
    """What kind of entity a cell's first one is."""
    prefixes: Mapping[str, str]
    source_label: Callable[[str], str] = local_name
    target_label: Callable[[str], str] = local_name
    denied: Sequence[Cell] = ()
    """What a person says does not hold. Only SSSOM can state that."""
    justification: Callable[[Cell], str] = _justification
    """How a cell was found, as a term of SSSOM's vocabulary SEMAPV, such as `LexicalMatching`."""


def plain_relation(cell: Row) -> str:
    """Without its filter, a cell still says that the source concept is the broader one."""
    return INVERSE_IS_A if cell.filter else cell.relation


def as_triple(cell: Row) -> Triple:
    return cell.source, _PREDICATES.get(plain_relation(cell), n.RELATED_MATCH), cell.target
