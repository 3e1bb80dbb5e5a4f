"""Class expressions and data ranges as numbers, in negation normal form.

An expression and its complement differ in the last bit, and so do a property and its inverse.
"""

from collections.abc import Hashable, Iterable
from enum import IntEnum
from typing import Any, NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Construct, Entity, generic
from atom_owl.reasoning.tableau.datatypes import Constraint, Value, value_of

TOP, BOTTOM = 0, 1
_CONSTANTS = {n.THING: TOP, n.RDFS + "Literal": TOP, n.NOTHING: BOTTOM}


class Kind(IntEnum):
    """In the order in which the members of a union are tried: what asks for least comes first."""

    NOT_NAME = 0
    ONLY = 1
    NOT_SELF = 2
    NAME = 3
    DATA = 4
    AT_MOST = 5
    AND = 6
    OR = 7
    SELF = 8
    AT_LEAST = 9
    NOMINAL = 10
    STEP = 11
    """Like ONLY, but along single edges, and not along the chains that imply one."""


class Concept(NamedTuple):
    kind: Kind
    role: int = 0
    filler: int = TOP
    number: int = 0
    members: tuple[int, ...] = ()


class Concepts:
    def __init__(self) -> None:
        self.table = [Concept(Kind.NAME), Concept(Kind.NOT_NAME)]
        self.roles: dict[Entity, int] = {}
        self.data_roles: set[int] = set()
        self.individuals: dict[int, None] = {}
        self.constraints: dict[int, Constraint] = {}
        """What each datatype, facet and literal asks of a value."""
        self._numbers: dict[Hashable, int] = {}

    def of(self, expression: Construct) -> int:
        if isinstance(expression, Entity):
            if expression.iri in _CONSTANTS:
                return _CONSTANTS[expression.iri]
            if expression.kind == "Datatype":
                return self._data(Constraint("type", expression.iri))
            return self.name(expression)
        name, *parts = expression
        match generic(name):
            case "IntersectionOf":
                return self.both(map(self.of, parts))
            case "UnionOf":
                return self.either(map(self.of, parts))
            case "ComplementOf":
                return self.of(parts[0]) ^ 1
            case "OneOf":
                return self.either(map(self.nominal, parts))
            case "SomeValuesFrom":
                return self.at_least(1, self.role(parts[0]), self.of(parts[1]))
            case "AllValuesFrom":
                return self.only(self.role(parts[0]), self.of(parts[1]))
            case "HasValue":
                return self.at_least(1, self.role(parts[0]), self.nominal(parts[1]))
            case "HasSelf":
                role = self.role(parts[0])
                return self._numbered(Concept(Kind.SELF, role), Concept(Kind.NOT_SELF, role))
            case "DatatypeRestriction":
                facets = map(Constraint, parts[1::2], map(value_of, parts[2::2]))
                return self.both([self.of(parts[0]), *map(self._data, facets)])
            case _:
                return self._cardinality(generic(name), *parts)

    def role(self, expression: Construct) -> int:
        if not isinstance(expression, Entity):
            return self.role(expression[1]) ^ 1
        role = self.roles.setdefault(expression, 2 * len(self.roles))
        if expression.kind == "DataProperty":
            self.data_roles.add(role)
        return role

    def name(self, key: Hashable) -> int:
        """A named class, or one that stands for `key` in the rules."""
        return self._numbered(_NAME, _NOT_NAME, key)

    def nominal(self, member: Entity | str) -> int:
        """The class of just one individual or literal."""
        if not isinstance(member, Entity):
            return self.value(value_of(member))
        number = self._numbered(Concept(Kind.NOMINAL), _NOT_NAME, member)
        self.individuals[number] = None
        return number

    def value(self, value: Value) -> int:
        return self._data(Constraint("value", value), Kind.NOMINAL)

    def both(self, members: Iterable[int]) -> int:
        flat: set[int] = set()
        for member in members:
            concept = self.table[member]
            flat.update(concept.members if concept.kind == Kind.AND else [member])
        flat.discard(TOP)
        if BOTTOM in flat or len(flat) < 2:
            return min(flat, default=TOP)
        negated = sorted((c ^ 1 for c in flat), key=lambda c: (self.table[c].kind, c))
        return self._numbered(
            Concept(Kind.AND, members=tuple(sorted(flat))), Concept(Kind.OR, members=tuple(negated))
        )

    def either(self, members: Iterable[int]) -> int:
        return self.both(member ^ 1 for member in members) ^ 1

    def at_least(self, number: int, role: int, filler: int) -> int:
        if not number or filler == BOTTOM:
            return BOTTOM if number else TOP
        return self._numbered(
            Concept(Kind.AT_LEAST, role, filler, number),
            Concept(Kind.AT_MOST, role, filler, number - 1)
            if number > 1
            else Concept(Kind.ONLY, role, filler ^ 1),
        )

    def only(self, role: int, filler: int) -> int:
        return self.at_least(1, role, filler ^ 1) ^ 1

    def step(self, role: int, filler: int) -> int:
        return self._numbered(Concept(Kind.STEP, role, filler), _NOT_NAME)

    def _cardinality(self, name: str, count: str, role: Construct, *filler: Construct) -> int:
        counted = self.role(role), self.of(filler[0]) if filler else TOP
        least = TOP if name == "MaxCardinality" else self.at_least(int(count), *counted)
        most = TOP if name == "MinCardinality" else self.at_least(int(count) + 1, *counted) ^ 1
        return self.both([least, most])

    def _data(self, constraint: Constraint, kind: Kind = Kind.DATA) -> int:
        number = self._numbered(Concept(kind), Concept(Kind.DATA), constraint)
        self.constraints[number] = constraint
        return number

    def _numbered(self, concept: Concept, complement: Concept, key: Any = None) -> int:
        number = self._numbers.setdefault(key or concept, len(self.table))
        if number == len(self.table):
            self.table += concept, complement
        return number


_NAME, _NOT_NAME = Concept(Kind.NAME), Concept(Kind.NOT_NAME)
