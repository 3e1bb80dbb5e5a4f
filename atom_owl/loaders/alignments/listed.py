"""Correspondences that a person has listed: in Python, in a table or in a decisions file."""

from collections.abc import Iterable
from typing import Any

from atom_owl.loaders.alignments.filter_text import parse_filter
from atom_owl.loaders.alignments.relations import confidence_of, is_known, relation_of
from atom_owl.model.correspondence import EQUIVALENT, IS_A, Alignment, Cell
from atom_owl.model.errors import InputError
from atom_owl.model.filter import Comparison, Filter, Junction


def read(items: Iterable[Any]) -> Alignment:
    """Read `Correspondence` objects, tuples of the same fields, or pairs of equivalents."""
    cells = []
    for number, item in enumerate(items, 1):
        place = f"correspondence {number}"
        try:
            if not isinstance(item, tuple | list) or not 2 <= len(item) <= 5:
                raise ValueError(f"expected (source, relation, target), not {item!r}")
            fields = [item[0], EQUIVALENT, item[1]] if len(item) == 2 else item
            names = [str(getattr(field, "iri", None) or _value(field)) for field in fields[:3]]
            cells.append(make_cell(names[0], names[1], names[2], *fields[3:])._replace(place=place))
        except ValueError as error:
            raise InputError(f"{place}: {error}") from None
    return Alignment("the list of correspondences", cells, [], by_name=True)


def _value(term: Any) -> object:
    return term if isinstance(term, str) else getattr(term, "value", term)


def make_cell(
    source: str,
    relation: str,
    target: str,
    confidence: object = None,
    condition: Filter | str | None = None,
) -> Cell:
    """A cell whose entities are still names. Raises ValueError with the cause."""
    for column, value in (("source", source), ("relation", relation), ("target", target)):
        if not value:
            raise ValueError(f"the {column} is missing")
    if not is_known(relation):
        raise ValueError(f"unknown relation {relation!r}. Use =, < (is-a) or > (inverse is-a)")
    certainty = confidence_of(None if confidence is None else str(confidence))
    if certainty > 1:
        raise ValueError(f"the confidence {confidence!r} is no number from 0 to 1")
    if condition and not isinstance(condition, Comparison | Junction):
        condition = parse_filter(str(condition))
    cell = Cell(source, relation_of(relation), target, certainty, condition or None)
    # A filter picks among the instances of the broader concept, which a cell has as its source.
    return cell.swapped() if cell.filter and cell.relation == IS_A else cell
