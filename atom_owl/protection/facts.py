"""Hold back the facts from which a target individual could get a new type.

Facts about new individuals reach one of the target's in two ways only: by a link to it, and
through an axiom that names it, such as an enumeration.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property

from atom_owl.model.taxonomy import reachable
from atom_owl.protection.extension import Claim, Extension
from atom_owl.protection.inclusions import (
    NOTHING,
    SYMMETRY,
    THING,
    Expression,
    concept,
    form,
    having,
    inner,
    inverse,
    names_in,
    role,
)
from atom_owl.protection.target import Target
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.terms import Triple, is_literal

NEW_TYPE = "A reasoner could give one of the target's individuals a new type."
_SECOND_VALUE = "It would be a second value of a property that may have only one."


class Facts:
    def __init__(self, target: Target, logic: Iterable[Claim]) -> None:
        """`logic` is all that the result says of classes and properties."""
        self._target, self._logic = target, list(logic)
        self._prover = Extension(target, lambda iri: False)
        self._above: dict[Expression, list[Expression]] = {}
        self._domains: dict[Expression, list[Expression]] = {}
        self._classifying, self._bounded = set[str](), set[str]()
        """The properties whose values can decide a thing's class, and those that have limits."""
        for lower, upper, _ in self._logic:
            self._index(lower, upper)

    def harm(self, fact: Triple) -> str | None:
        subject, predicate, value = fact
        owns = self._target.owns
        if predicate == n.TYPE:
            return NEW_TYPE if not self._reaching.isdisjoint(self._needs(concept(value))) else None
        used = role(predicate)
        if not self._reaching.isdisjoint((predicate, THING)) or fact[1:] in self._keys:
            return NEW_TYPE
        if is_literal(value):
            roles = [each[1] for each in self._roles_above(used)] if owns(subject) else []
            if roles and (self._classifying.intersection(roles) or self._types(subject, used)):
                return NEW_TYPE
            graph = self._target.ontology.graph
            is_second = any(
                objects(graph, subject, iri) for iri in self._bounded.intersection(roles)
            )
            return _SECOND_VALUE if is_second else None
        ends = (subject, used), (value, inverse(used))
        return NEW_TYPE if any(owns(end) and self._binds(end, way) for end, way in ends) else None

    def _index(self, lower: Expression, upper: Expression) -> None:
        if form(lower) == form(upper) == "role":
            self._above.setdefault(lower, []).append(upper)
            self._above.setdefault(inverse(lower), []).append(inverse(upper))
        elif form(lower) == "breaks":
            for used in (lower[2], inverse(lower[2])) if lower[1] == SYMMETRY else ():
                self._above.setdefault(used, []).append(inverse(used))
        else:
            is_domain = form(lower) == "some" and lower == having(lower[2])
            if is_domain:
                self._domains.setdefault(lower[2], []).append(upper)
            else:
                tested = self._bounded if upper == NOTHING else self._classifying
                tested.update(part[1] for part in _occurrences(lower, "role", True))
            self._bounded.update(part[1] for part in _occurrences(upper, "role", False))

    def _binds(self, individual: str, used: Expression) -> bool:
        """Whether a link from a target individual could tell a reasoner anything about it."""
        names = (each[1] for each in self._roles_above(used))
        is_tested = any(iri in self._classifying or iri in self._bounded for iri in names)
        return is_tested or self._types(individual, used)

    def _types(self, individual: str, used: Expression) -> bool:
        stated = objects(self._target.ontology.graph, individual, n.TYPE)
        known = "and", *map(concept, stated), THING
        domains = (up for each in self._roles_above(used) for up in self._domains.get(each, ()))
        return not all(self._prover.implies(known, domain) for domain in domains)

    def _roles_above(self, used: Expression) -> set[Expression]:
        return reachable(self._above, [used])

    @cached_property
    def _reaching(self) -> set[str]:
        """The classes and properties from which axioms lead to a target individual."""
        starts: list[str] = []
        sources: dict[str, list[str]] = {}
        for lower, upper, _ in self._logic:
            needs = self._needs(lower)
            for name in names_in(upper):
                if name not in (THING, NOTHING):
                    sources.setdefault(name, []).extend(needs)
            if self._names_own(upper) or self._names_own(lower, False):
                starts += needs
        return reachable(sources, starts)

    def _names_own(self, expression: Expression, positive: bool = True) -> bool:
        """Whether to be in an expression can make a thing a target individual, or bind one."""
        if positive and form(expression) == "some" and form(value := expression[3]) == "one":
            return self._target.owns(value[1]) and self._binds(value[1], inverse(expression[2]))
        return any(self._target.owns(one[1]) for one in _occurrences(expression, "one", positive))

    def _needs(self, expression: Expression) -> list[str]:
        """Names of which a fact must use one for anything to be in an expression."""
        is_general = any(_occurrences(expression, "name", False)) or expression == THING
        found = [name for name in names_in(expression) if name != THING]
        return [*found, THING] if is_general else found

    @cached_property
    def _keys(self) -> set[tuple[str, str]]:
        """The values by which a key would identify a new individual with one of the target's."""
        keys = (lower for lower, _, _ in self._logic if lower[:2] == ("opaque", "key"))
        used = {part[1] for key in keys for part in key[3:]}
        return {(iri, value) for iri in used for _, value in self._target.ontology.stating(iri)}


def _occurrences(expression: Expression, kind: str, positive: bool) -> Iterator[Expression]:
    """The parts of one form that stand under an even number of negations, or under an odd one."""
    if form(expression) == kind and positive:
        yield expression
    for part in inner(expression):
        yield from _occurrences(part, kind, positive != (form(expression) == "not"))
