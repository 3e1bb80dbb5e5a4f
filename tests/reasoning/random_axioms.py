"""Random axioms of OWL 2 DL over very few names, so that every construct meets every other."""

import random

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import THING, Entity
from atom_owl.rdf.terms import literal

CLASSES = [Entity("Class", "urn:" + name) for name in "ABCDE"]
ROLES = [Entity("ObjectProperty", "urn:" + name) for name in "pqrs"]
ATTRIBUTES = [Entity("DataProperty", "urn:" + name) for name in "de"]
INDIVIDUALS = [Entity("NamedIndividual", "urn:" + name) for name in "ijk"]
TYPES = ["string", "integer", "decimal", "boolean", "positiveInteger", "dateTime"]
VALUES = [
    *(("a", "string"), ("b", "string"), ("true", "boolean"), ("0", "boolean")),
    *(("0", "integer"), ("1", "int"), ("1.0", "decimal"), ("2.5", "decimal")),
    ("2020-01-01T00:00:00Z", "dateTime"),
]
TRAITS = ["Functional", "InverseFunctional", "Irreflexive", "Asymmetric"]


def axioms(seed):
    draw = _Draw(seed)
    return list(dict.fromkeys(draw.axiom() for _ in range(draw.randint(6, 16))))


class _Draw(random.Random):
    """The first two roles stay simple, and each implies only later ones, as OWL 2 DL asks."""

    def one(self, *weighted):
        return self.choices(weighted[1::2], weighted[::2])[0]()

    def role(self, most=4):
        role = self.choice(ROLES[:most])
        return role if self.random() < 0.75 else ("ObjectInverseOf", role)

    def value(self):
        text, datatype = self.choice(VALUES)
        return literal(text, datatype=n.XSD + datatype)

    def data_range(self):
        def between():
            ends = self.sample(["minInclusive", "maxExclusive", "minExclusive", "maxInclusive"], 2)
            number = self.choice(["integer", "decimal"])
            bounds = (literal(str(self.randint(0, 3)), datatype=n.XSD + "integer") for _ in ends)
            facets = (x for end, b in zip(ends, bounds, strict=True) for x in (n.XSD + end, b))
            return "DatatypeRestriction", Entity("Datatype", n.XSD + number), *facets

        return self.one(
            *(5, lambda: Entity("Datatype", n.XSD + self.choice(TYPES))),
            *(2, between),
            *(1, lambda: ("DataOneOf", self.value(), self.value())),
            *(1, lambda: ("DataComplementOf", self.data_range())),
        )

    def concept(self, depth=2):
        if not depth or self.random() < 0.35:
            return self.choice(CLASSES)
        inner, other = self.concept(depth - 1), self.concept(depth - 1)
        count, end = str(self.randint(1, 3)), self.choice(["Min", "Max", "Max", "Exact"])
        attribute = self.choice(ATTRIBUTES)
        return self.one(
            *(8, lambda: ("ObjectSomeValuesFrom", self.role(), inner)),
            *(6, lambda: ("ObjectAllValuesFrom", self.role(), inner)),
            *(3, lambda: ("ObjectIntersectionOf", inner, ("ObjectComplementOf", other))),
            *(2, lambda: ("ObjectIntersectionOf", *self.sample(CLASSES, 2), self.nonatomic())),
            *(2, lambda: ("ObjectUnionOf", self.choice(CLASSES), self.nonatomic())),
            *(3, lambda: ("ObjectComplementOf", inner)),
            *(2, lambda: (f"Object{end}Cardinality", count, self.role(2), inner)),
            *(1, lambda: (f"Object{end}Cardinality", count, self.role(2), THING)),
            *(1, lambda: ("ObjectHasValue", self.role(), self.choice(INDIVIDUALS))),
            *(1, lambda: ("ObjectOneOf", *self.sample(INDIVIDUALS, self.randint(1, 2)))),
            *(1, lambda: ("ObjectHasSelf", self.role(2))),
            *(1, lambda: ("DataSomeValuesFrom", attribute, self.data_range())),
            *(1, lambda: ("DataAllValuesFrom", attribute, self.data_range())),
            *(1, lambda: ("DataHasValue", attribute, self.value())),
            *(1, lambda: (f"Data{end}Cardinality", count, attribute)),
        )

    def nonatomic(self):
        return "ObjectSomeValuesFrom", self.role(), self.choice(CLASSES)

    def chain(self):
        last = self.choice([2, 3])
        links = [self.choice([ROLES[last], self.role(last)]), self.role(last)]
        return "SubObjectPropertyOf", ("ObjectPropertyChain", *self.sample(links, 2)), ROLES[last]

    def axiom(self):
        (a, b, c), (i, j) = self.sample(CLASSES, 3), self.sample(INDIVIDUALS, 2)
        upper, attribute = self.randint(1, 3), self.choice(ATTRIBUTES)
        negative = self.choice(["", "", "Negative"])
        return self.one(
            *(22, lambda: ("SubClassOf", a, self.concept())),
            *(3, lambda: ("SubClassOf", self.concept(), self.concept(1))),
            *(4, lambda: ("EquivalentClasses", a, self.choice([b, self.nonatomic()]))),
            *(2, lambda: ("EquivalentClasses", a, ("ObjectComplementOf", self.concept()))),
            *(4, lambda: ("DisjointClasses", a, b, *[c][: self.randint(0, 1)])),
            *(1, lambda: ("DisjointUnion", a, b, c)),
            *(3, lambda: ("ObjectPropertyDomain", self.role(), self.concept(1))),
            *(3, lambda: ("ObjectPropertyRange", self.role(), self.concept(1))),
            *(3, lambda: ("SubObjectPropertyOf", self.role(upper), ROLES[upper])),
            *(1, lambda: ("InverseObjectProperties", *ROLES[:2])),
            *(1, lambda: ("DisjointObjectProperties", *ROLES[:2])),
            *(3, self.chain),
            *(3, lambda: (self.choice(TRAITS) + "ObjectProperty", self.choice(ROLES[:2]))),
            *(2, lambda: ("TransitiveObjectProperty", self.choice(ROLES[2:]))),
            *(1, lambda: ("SymmetricObjectProperty", self.choice(ROLES))),
            *(1, lambda: ("ReflexiveObjectProperty", self.choice(ROLES))),
            *(1, lambda: ("DataPropertyRange", attribute, self.data_range())),
            *(1, lambda: ("DataPropertyDomain", attribute, a)),
            *(1, lambda: ("FunctionalDataProperty", attribute)),
            *(1, lambda: (self.choice(_BETWEEN_ATTRIBUTES), *ATTRIBUTES)),
            *(2, lambda: ("ClassAssertion", self.concept(1), i)),
            *(2, lambda: (negative + "ObjectPropertyAssertion", self.role(2), i, j)),
            *(1, lambda: (negative + "DataPropertyAssertion", attribute, i, self.value())),
            *(1, lambda: (self.choice(["SameIndividual", "DifferentIndividuals"]), i, j)),
        )


_BETWEEN_ATTRIBUTES = ["SubDataPropertyOf", "DisjointDataProperties"]
