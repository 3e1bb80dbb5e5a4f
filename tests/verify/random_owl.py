"""Small random OWL ontologies, dense enough that two of them often clash."""

import random
from collections import Counter

from tests.sketch import S, T, turtle

CLASSES, ROLES, ATTRIBUTES, INDIVIDUALS = "ABCDE", "pqrs", "d", "ij"
TRAITS = ["Functional", "InverseFunctional", "Irreflexive", "Asymmetric"]


def pair(seed):
    """The Turtle of a source and a target, and an alignment."""
    rng = random.Random(seed)
    cells = []
    for names, count in ((CLASSES, 3), (ROLES, 3), (ATTRIBUTES, 1), (INDIVIDUALS, 1)):
        for own in rng.sample(names, count):
            relation = rng.choice("=====<") if names in (CLASSES, ROLES) else "="
            cells.append((S + own, relation, T + rng.choice(names)))
    return ontology(rng, S), ontology(rng, T), cells


def ontology(rng, namespace):
    lines = [f":{name} a owl:ObjectProperty ." for name in ROLES]
    lines += [f":{name} a owl:DatatypeProperty ." for name in ATTRIBUTES]
    lines += [f":{name} a owl:NamedIndividual ." for name in INDIVIDUALS]
    roles = [f":{name}" for name in rng.sample(ROLES, len(ROLES))]
    lines += [_axiom(rng, roles) + " ." for _ in range(rng.randint(6, 10))]
    edge = "<".join(rng.sample(CLASSES, 2))
    return turtle(" ".join([*CLASSES, edge, "|", "\n".join(lines)]), namespace)


def _axiom(rng, roles):
    """The first two roles stay simple, and each implies only later ones, as OWL 2 DL asks."""
    a, b, c = map(":".__add__, rng.sample(CLASSES, 3))
    p, q = sorted(rng.sample(roles, 2), key=roles.index)
    role, simple, last = rng.choice(roles), rng.choice(roles[:2]), rng.choice([2, 3])
    chain = [rng.choice(roles[: last + 1]), rng.choice(roles[:last])][:: rng.choice([1, -1])]
    expression = _expression(rng, role, simple)
    i, j = map(":".__add__, rng.sample(INDIVIDUALS, 2))
    weights = Counter(
        {
            f"{a} rdfs:subClassOf {expression}": 14,
            f"{a} owl:equivalentClass {expression}": 2,
            f"{expression[:-1]} ; rdfs:subClassOf {a} ]": 1,
            f"{a} owl:disjointWith {b}": 7,
            f"[ a owl:AllDisjointClasses ; owl:members ( {a} {b} {c} ) ]": 1,
            f"{a} owl:disjointUnionOf ( {b} {c} )": 1,
            f"{role} rdfs:domain {a}": 4,
            f"{role} rdfs:range {a}": 4,
            f"{p} rdfs:subPropertyOf {q}": 2,
            f"{roles[0]} owl:inverseOf {roles[1]}": 2,
            f"{roles[0]} owl:propertyDisjointWith {roles[1]}": 1,
            f"{roles[last]} owl:propertyChainAxiom ( {' '.join(chain)} )": 4,
            f"{simple} a owl:{rng.choice(TRAITS)}Property": 2,
            f"{roles[last]} a owl:TransitiveProperty": 1,
            f"{role} a owl:SymmetricProperty": 1,
            f":d rdfs:range {_datatype(rng)}": 1,
            f":d rdfs:domain {a}": 1,
            f"{i} a {a}": 2,
            f"{i} {p} {j}": 1,
        }
    )
    return rng.choices(list(weights), weights.values())[0]


def _expression(rng, role, simple):
    a, b = map(":".__add__, rng.sample(CLASSES, 2))
    role = role if rng.random() < 0.85 else f"[ owl:inverseOf {role} ]"
    on, count = "a owl:Restriction ; owl:onProperty", '"{}"^^xsd:nonNegativeInteger'.format
    choices = [
        *[f"{on} {role} ; owl:someValuesFrom {a}"] * 6,
        *[f"{on} {role} ; owl:allValuesFrom {a}"] * 3,
        f"{on} {simple} ; owl:maxCardinality {count(1)}",
        f"{on} {simple} ; owl:minQualifiedCardinality {count(2)} ; owl:onClass {a}",
        f"{on} {role} ; owl:hasValue :{rng.choice(INDIVIDUALS)}",
        f"{on} :d ; owl:someValuesFrom {_datatype(rng)}",
        f"a owl:Class ; owl:unionOf ( {a} {b} )",
        f"a owl:Class ; owl:intersectionOf ( {a} {b} )",
        f"a owl:Class ; owl:complementOf {a}",
    ]
    return f"[ {rng.choice(choices)} ]"


def _datatype(rng):
    return "xsd:" + rng.choice(["string", "integer", "boolean"])
