"""Which terms are the target's own, and what it says of them."""

from collections.abc import Iterator
from functools import cached_property

from atom_owl.protection.inclusions import (
    Expression,
    concept,
    form,
    inclusions,
    inverse,
    negation,
    operands,
)
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Node, Triple, is_expression, parts


def complex_axioms(ontology: Ontology) -> Iterator[Triple]:
    """Its logic, apart from its hierarchy, its facts and what `restrictions` gives."""
    yield from ontology.complex_axioms
    for iri in ontology.properties:
        for predicate, value in ontology.graph[iri]:
            if value in n.CHARACTERISTICS:
                yield iri, predicate, value


def restrictions(ontology: Ontology, iri: str) -> list[Triple]:
    said = ontology.graph.get(iri, ())
    return [(iri, p, o) for p, o in said if p == n.SUBCLASS_OF and isinstance(o, Node)]


class Target:
    """The original target, with its imports. Get one by `ontology.derived(Target)`."""

    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self._told: dict[Expression, list[Expression]] = {}

    def owns(self, iri: str) -> bool:
        """Whether it describes a term or uses it in its logic. OWL's own terms count too."""
        return iri in self.ontology.graph or iri in self._used or iri.startswith(n.BUILT_IN)

    def told(self, lower: Expression) -> list[Expression]:
        """What one of its statements says that an expression is included in."""
        if lower not in self._told:
            stated, groups = self._stated
            found = self._told[lower] = list(stated.get(lower, ()))
            found += [negation(m) for group in groups.get(lower, ()) for m in group if m != lower]
            if isinstance(lower, str):
                found += self.ontology.parents.get(lower, ())
                for _, _, value in restrictions(self.ontology, lower):
                    found += operands(concept(value), "and")
        return self._told[lower]

    @cached_property
    def _used(self) -> set[str]:
        ontology = self.ontology
        logical = set(filter(ontology.is_logical, ontology.predicates))
        values = {value for _, predicate, value in ontology.links if predicate in logical}
        return values.union(
            *(parts(value) for value in values if is_expression(value)),
            *ontology.individuals.values(),
            ontology.parents,
            ontology.predicates,
            ontology.vocabulary.concept_types,
        )

    @cached_property
    def _stated(self) -> tuple[dict[Expression, list[Expression]], ...]:
        """The upper end of each inclusion by its lower end, and the groups of disjoint things."""
        stated: dict[Expression, list[Expression]] = {}
        groups: dict[Expression, list[Expression]] = {}
        for triple in complex_axioms(self.ontology):
            for lower, upper in inclusions(triple):
                if form(lower) == "overlap":
                    for member in lower[1:]:
                        groups.setdefault(member, []).append(lower[1:])
                    continue
                stated.setdefault(lower, []).append(upper)
                if form(upper) == "role":
                    stated.setdefault(inverse(lower), []).append(inverse(upper))
        return stated, groups
