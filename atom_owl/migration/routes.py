"""Where the source mapping sends an instance of each concept."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from atom_owl.model.correspondence import (
    EQUIVALENT,
    INVERSE_IS_A,
    IS_A,
    OTHERS_SUFFIX,
    Cell,
    Correspondence,
)
from atom_owl.model.filter import Comparison, Filter, Junction, comparisons, holds
from atom_owl.rdf.terms import Statement, is_iri, is_literal, text_of

Values = Mapping[str, Sequence[str]]
"""The text of each value that an instance has for each attribute."""


class Route(NamedTuple):
    """An instance goes to the first concept whose filter holds, else to `otherwise`."""

    filtered: Sequence[tuple[Filter, str]]
    otherwise: str
    unfiltered: Sequence[str] = ()
    """Narrower concepts that get no instance, because no filter says which."""

    def matching(self, statements: Iterable[Statement]) -> list[str]:
        """The concepts whose filters hold for an instance with these statements."""
        return self.selected_by(values_of(statements))

    def selected_by(self, values: Values) -> list[str]:
        return [concept for condition, concept in self.filtered if holds(condition, values)]


class Routes(NamedTuple):
    renamed: Mapping[str, str]
    """The merged IRI of each entity that has another one in the source."""
    types: Mapping[str, Route]
    """The route for each concept that is more than renamed: split, or dropped."""

    def comparisons(self) -> dict[str, list[Comparison]]:
        """The distinct comparisons of all filters, by the attribute that they read."""
        conditions = (condition for route in self.types.values() for condition, _ in route.filtered)
        found: dict[str, list[Comparison]] = {}
        for part in dict.fromkeys(part for each in conditions for part in comparisons(each)):
            found.setdefault(part.attribute, []).append(part)
        return found


def values_of(statements: Iterable[Statement]) -> Values:
    values: dict[str, list[str]] = {}
    for attribute, value in statements:
        if is_iri(value) or is_literal(value):
            values.setdefault(attribute, []).append(text_of(value) if is_literal(value) else value)
    return values


def find_routes(mapping: Iterable[Correspondence | Cell]) -> Routes:
    renamed: dict[str, str] = {}
    others: dict[str, list[Correspondence | Cell]] = {}
    for cell in mapping:
        if cell.relation == EQUIVALENT and not cell.filter and not _is_others(cell):
            if cell.source != cell.target:
                renamed.setdefault(cell.source, cell.target)
        elif cell.relation in (EQUIVALENT, IS_A, INVERSE_IS_A):
            others.setdefault(cell.source, []).append(cell)
    types = {}
    for concept, cells in others.items():
        minted = renamed.get(concept + OTHERS_SUFFIX)  # `--mint` gives it an IRI like any other.
        rest = [cell.target for cell in cells if _is_others(cell) or cell.target == minted]
        parts = [cell for cell in cells if cell.target not in rest]
        rest += [renamed[concept]] if concept in renamed else []
        rest += sorted(cell.target for cell in cells if cell.relation == IS_A and not cell.filter)
        types[concept] = Route(
            [(c.filter, c.target) for c in parts if isinstance(c.filter, Comparison | Junction)],
            rest[0] if rest else concept,
            [c.target for c in parts if c.relation == INVERSE_IS_A and not c.filter],
        )
    return Routes(renamed, types)


def _is_others(cell: Correspondence | Cell) -> bool:
    return cell.target.endswith(OTHERS_SUFFIX) and cell.target.startswith(
        cell.source + OTHERS_SUFFIX
    )
