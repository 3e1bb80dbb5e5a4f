"""When an axiom is true just because some classes or properties are empty or full.

Read each class and property as a proposition, "it holds of everything". An axiom is then a set of
clauses. It is true if each clause has a premise that is empty, or a conclusion that is full.
"""

from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Construct, Entity, generic


class Clause(NamedTuple):
    premises: frozenset[Entity] = frozenset()
    conclusions: frozenset[Entity] = frozenset()


_TRUE: list[Clause] = []
_OPEN = [Clause()]
"""For what no choice of empty and full makes true, such as a count or a value."""

_FULL = {n.THING, n.RDFS + "Literal", n.OWL + "topObjectProperty", n.OWL + "topDataProperty"}
_EMPTY = {n.NOTHING, n.OWL + "bottomObjectProperty", n.OWL + "bottomDataProperty"}
_MOST_CLAUSES = 100


def clauses(axiom: Axiom) -> list[Clause]:
    name, *parts = axiom
    match generic(name):
        case "SubClassOf" | "SubPropertyOf" | "PropertyDomain" | "PropertyRange" | "DLSafeRule":
            return _implies(*parts)
        case "EquivalentClasses" | "EquivalentProperties" | "InverseProperties":
            return _implies(*parts) + _implies(*reversed(parts))
        case "TransitiveProperty" | "SymmetricProperty":
            return _implies(parts[0], parts[0])
        case "DisjointClasses" | "DisjointProperties":
            is_long = len(parts) ** 2 > 2 * _MOST_CLAUSES
            groups = combinations(parts, 1 if is_long else 2)
            return _all(_any(_is(part, False) for part in group) for group in groups)
        case "DisjointUnion":
            defined = clauses(("EquivalentClasses", parts[0], ("ObjectUnionOf", *parts[1:])))
            return defined + clauses(("DisjointClasses", *parts[1:]))
        case "ClassAssertion" | "PropertyAssertion" | "ReflexiveProperty":
            return _is(parts[0], True)
        case "HasKey":
            return _any(_is(part, False) for part in (parts[0], *parts[1][1:], *parts[2][1:]))
        case "SameIndividual" | "DifferentIndividuals" | "DatatypeDefinition":
            return _OPEN
        case _:  # Functional, irreflexive, asymmetric, or denied of a pair.
            return _is(parts[0], False)


def is_fact(axiom: Axiom) -> bool:
    return bool(axiom[0].endswith(("Assertion", "Individual", "Individuals")))


def _implies(lower: Construct, upper: Construct) -> list[Clause]:
    return _any([_is(lower, False), _is(upper, True)])


def _is(expression: Construct | str, full: bool) -> list[Clause]:
    """The clauses that make an expression full, or empty."""
    if isinstance(expression, str):
        return _OPEN
    if isinstance(expression, Entity):
        if expression.iri in _FULL or expression.iri in _EMPTY:
            return _TRUE if (expression.iri in _FULL) == full else _OPEN
        if expression.kind in ("Datatype", "NamedIndividual"):
            return _OPEN
        alone = frozenset([expression])
        return [Clause(conclusions=alone) if full else Clause(premises=alone)]
    both, either = (_all, _any) if full else (_any, _all)
    name, *parts = expression
    match generic(name):
        case "IntersectionOf" | "SomeValuesFrom" | "PropertyChain" | "Body" | "Head":
            return both(_is(part, full) for part in parts)
        case "UnionOf":
            return either(_is(part, full) for part in parts)
        case "ComplementOf":
            return _is(parts[0], not full)
        case "AllValuesFrom":
            return either([_is(parts[0], not full), _is(parts[1], full)])
        case "InverseOf" | "HasValue" | "HasSelf" | "ClassAtom" | "PropertyAtom":
            return _is(parts[0], full)
        case "MinCardinality":
            return _at_least(int(parts[0]), parts[1:], full)
        case "MaxCardinality":
            return _at_least(int(parts[0]) + 1, parts[1:], not full)
        case "ExactCardinality":
            return both(_is((f"{end}Cardinality", *parts), full) for end in ("Min", "Max"))
        case _:
            return _OPEN


def _at_least(count: int, parts: list[Construct], full: bool) -> list[Clause]:
    if not count:
        return _TRUE if full else _OPEN
    some = _is(("SomeValuesFrom", *parts), full)
    return some + _OPEN if full and count > 1 else some


def _all(conjuncts: Iterable[list[Clause]]) -> list[Clause]:
    return [clause for conjunct in conjuncts for clause in conjunct]


def _any(disjuncts: Iterable[list[Clause]]) -> list[Clause]:
    found = _OPEN
    for other in disjuncts:
        if len(found) > 1 and len(other) > 1 and len(found) * len(other) > _MOST_CLAUSES:
            found = found + other  # To ask for both is safe, and keeps the size linear.
        else:
            found = [Clause(a[0] | b[0], a[1] | b[1]) for a in found for b in other]
    return found
