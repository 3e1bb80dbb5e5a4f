"""Triples to logical axioms, by section 3 of OWL 2's Mapping to RDF Graphs."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import THING, UNREADABLE, Axiom, Construct, Entity, EntityKind, canonical
from atom_owl.rdf.graph import annotated_triple, has, triples
from atom_owl.rdf.ontology import Ontology, PropertyKind
from atom_owl.rdf.property_kinds import (
    declared_kinds,
    is_data_range,
    undeclared_kinds,
)
from atom_owl.rdf.terms import (
    STANDALONE,
    List,
    Node,
    Term,
    Triple,
    is_expression,
    is_literal,
    text_of,
)

_BETWEEN_CLASSES = {
    n.SUBCLASS_OF: "SubClassOf",
    n.EQUIVALENT_CLASS: "EquivalentClasses",
    n.DISJOINT_WITH: "DisjointClasses",
}
_BETWEEN_PROPERTIES = {
    n.SUBPROPERTY_OF: "Sub{}PropertyOf",
    n.EQUIVALENT_PROPERTY: "Equivalent{}Properties",
    n.OWL + "propertyDisjointWith": "Disjoint{}Properties",
    n.INVERSE_OF: "Inverse{}Properties",
}
_BETWEEN_INDIVIDUALS = {
    n.SAME_AS: "SameIndividual",
    n.OWL + "differentFrom": "DifferentIndividuals",
}
_OPERATORS = {
    n.OWL + "intersectionOf": "IntersectionOf",
    n.OWL + "unionOf": "UnionOf",
    n.OWL + "complementOf": "ComplementOf",
    n.OWL + "datatypeComplementOf": "ComplementOf",
    n.OWL + "oneOf": "OneOf",
}
_QUANTIFIERS = {
    n.OWL + "someValuesFrom": "SomeValuesFrom",
    n.OWL + "allValuesFrom": "AllValuesFrom",
}
_CARDINALITIES = {
    n.OWL + "minCardinality": "MinCardinality",
    n.OWL + "maxCardinality": "MaxCardinality",
    n.OWL + "cardinality": "ExactCardinality",
    n.OWL + "minQualifiedCardinality": "MinCardinality",
    n.OWL + "maxQualifiedCardinality": "MaxCardinality",
    n.OWL + "qualifiedCardinality": "ExactCardinality",
}
_OF_EXPRESSIONS = {*_BETWEEN_CLASSES, *_BETWEEN_PROPERTIES, n.DOMAIN, n.RANGE, n.PROPERTY_CHAIN}
_LITERAL = Entity("Datatype", n.RDFS + "Literal")


class _MalformedError(Exception):
    pass


def logical_axioms(ontology: Ontology) -> dict[Axiom, list[Triple]]:
    """Each logical axiom, with the triples that state it."""
    return AxiomReader(ontology).read(triples(ontology.graph))


class AxiomReader:
    """Reads triples in the light of what kind each property and datatype is."""

    def __init__(self, ontology: Ontology, known: Mapping[str, PropertyKind] = {}) -> None:
        """`known` has the kinds of properties that are declared elsewhere."""
        declared = {**known, **declared_kinds(ontology)}
        self._graph, self._datatypes = ontology.graph, ontology.datatypes
        self._kinds = declared | undeclared_kinds(
            ontology.complex_axioms, declared, ontology.datatypes
        )
        self._class = cache(self._read_class)

    def read(self, stated: Iterable[Triple]) -> dict[Axiom, list[Triple]]:
        found: dict[Axiom, list[Triple]] = {}
        for triple in stated:
            if is_literal(triple[2]) and self._kinds.get(triple[1]) != "data property":
                continue
            try:
                axioms = [canonical(axiom) for axiom in self._axioms(*triple)]
            except _MalformedError:
                axioms = [UNREADABLE]
            for axiom in axioms:
                found.setdefault(axiom, []).append(triple)
        return found

    def _axioms(self, subject: Term, predicate: str, value: Term) -> Iterator[Axiom]:
        if subject == STANDALONE:
            if isinstance(value, Node) and not annotated_triple(value):
                # An annotated axiom about an expression is folded into its annotation.
                inner = value.get(n.ANNOTATED_SOURCE)
                yield from self._standalone(inner if isinstance(inner, Node) else value)
        elif predicate == n.TYPE:
            yield from self._typing(subject, value)
        elif predicate == n.EQUIVALENT_CLASS and subject in self._datatypes:
            yield "DatatypeDefinition", Entity("Datatype", subject), self._data_range(value)
        elif predicate in _BETWEEN_CLASSES:
            yield _BETWEEN_CLASSES[predicate], self._class(subject), self._class(value)
        elif predicate in _BETWEEN_INDIVIDUALS:
            yield _BETWEEN_INDIVIDUALS[predicate], _individual(subject), _individual(value)
        elif predicate in _OF_EXPRESSIONS:
            if subject in self._kinds or isinstance(subject, Node):
                if self._kinds.get(subject) != "annotation property":
                    yield self._about_property(subject, predicate, value)
        elif predicate in _OPERATORS and subject not in self._datatypes:  # As OWL 1 defines one.
            yield "EquivalentClasses", self._class(subject), self._combination(predicate, value)
        elif predicate == n.DISJOINT_UNION_OF:
            yield "DisjointUnion", self._class(subject), *map(self._class, _items(value))
        elif predicate == n.OWL + "hasKey":
            keys = [(self._sort(key), self._property(key)) for key in _items(value)]
            groups = (("", *(key for s, key in keys if s == sort)) for sort in ("Object", "Data"))
            yield "HasKey", self._class(subject), *groups
        elif predicate == n.ON_PROPERTY:
            raise _MalformedError  # A restriction with a name.
        elif self._kinds.get(predicate) in ("object property", "data property"):
            yield self._assertion(subject, predicate, value)

    def _typing(self, subject: Term, kind: Term) -> Iterator[Axiom]:
        if kind in n.CHARACTERISTICS:
            if self._kinds.get(subject) != "annotation property":
                trait = kind.removeprefix(n.OWL).removesuffix("Property")
                yield f"{trait}{self._sort(subject)}Property", self._property(subject)
        elif kind == n.NOTHING or not kind.startswith(n.BUILT_IN):
            yield "ClassAssertion", self._class(kind), _individual(subject)

    def _about_property(self, subject: Term, predicate: str, value: Term) -> Axiom:
        sort, role = self._sort(subject), self._property(subject)
        if predicate == n.DOMAIN:
            return f"{sort}PropertyDomain", role, self._class(value)
        if predicate == n.RANGE:
            return f"{sort}PropertyRange", role, self._filler(sort, value)
        others = _items(value) if predicate == n.PROPERTY_CHAIN else [value]
        if any(self._sort(other) != sort for other in others) or not others:
            raise _MalformedError
        if predicate in _BETWEEN_PROPERTIES:
            if sort == "Data" and predicate == n.INVERSE_OF:
                raise _MalformedError
            return _BETWEEN_PROPERTIES[predicate].format(sort), role, self._property(value)
        chain = ("ObjectPropertyChain", *map(self._property, others))
        return f"Sub{sort}PropertyOf", chain if len(others) > 1 else chain[1], role

    def _assertion(self, subject: Term, predicate: Term, value: Term) -> Axiom:
        sort = self._sort(predicate)
        name = f"{sort}PropertyAssertion"
        return name, self._property(predicate), _individual(subject), _value(sort, value)

    def _standalone(self, axiom: Node) -> Iterator[Axiom]:
        kind = axiom.get(n.TYPE)
        members = axiom.get(n.MEMBERS) or axiom.get(n.OWL + "distinctMembers")
        if members and len(items := _items(members)) > 1:
            if kind == n.ALL_DISJOINT_CLASSES:
                yield "DisjointClasses", *map(self._class, items)
            elif kind == n.OWL + "AllDisjointProperties":
                yield f"Disjoint{self._sort(items[0])}Properties", *map(self._property, items)
            elif kind == n.OWL + "AllDifferent":
                yield "DifferentIndividuals", *map(_individual, items)
        elif subject := axiom.get(n.OWL + "sourceIndividual"):
            value = axiom.get(n.OWL + "targetValue") or _part(axiom, n.OWL + "targetIndividual")
            denied = self._assertion(subject, _part(axiom, n.OWL + "assertionProperty"), value)
            yield f"Negative{denied[0]}", *denied[1:]
        elif body := axiom.get(n.SWRL + "body"):
            sides = {"Body": body, "Head": _part(axiom, n.SWRL + "head")}
            yield "DLSafeRule", *((s, *map(self._atom, _items(sides[s]))) for s in sides)
        for predicate, value in axiom.statements:
            if predicate in _OF_EXPRESSIONS and predicate != n.INVERSE_OF:
                yield from self._axioms(axiom, predicate, value)

    def _atom(self, atom: Term) -> Construct:
        """An atom of a SWRL rule. A rule with a built-in is beyond both reasoners."""
        kind = _part(atom, n.TYPE).removeprefix(n.SWRL)
        first = self._argument(_part(atom, n.SWRL + "argument1"))
        if kind == "ClassAtom":
            return kind, self._class(_part(atom, n.SWRL + "classPredicate")), first
        if kind == "DataRangeAtom":
            return kind, self._data_range(_part(atom, n.SWRL + "dataRange")), first
        second = self._argument(_part(atom, n.SWRL + "argument2"))
        if kind in ("SameIndividualAtom", "DifferentIndividualsAtom"):
            return kind, first, second
        role = _part(atom, n.SWRL + "propertyPredicate")
        return f"{self._sort(role)}PropertyAtom", self._property(role), first, second

    def _argument(self, term: Term) -> Construct | Term:
        if has(self._graph, (term, n.TYPE, n.SWRL + "Variable")):
            return "Variable", term
        return term if is_literal(term) else _individual(term)

    def _read_class(self, term: Term) -> Construct:
        if not isinstance(term, Node):
            return THING if term == n.RDFS + "Resource" else _entity("Class", term)
        for predicate, value in term.statements:
            if predicate in _OPERATORS:
                return self._combination(predicate, value)
        return self._restriction(term)

    def _combination(self, predicate: str, value: Term, sort: str = "Object") -> Construct:
        name = _OPERATORS[predicate]
        if name == "ComplementOf":
            return sort + name, self._filler(sort, value)
        if name == "OneOf":
            operands: list[Construct | Term] = [_value(sort, item) for item in _items(value)]
        else:
            operands = list(dict.fromkeys(self._filler(sort, item) for item in _items(value)))
        if not operands:
            everything = THING if sort == "Object" else _LITERAL
            return everything if name == "IntersectionOf" else (f"{sort}ComplementOf", everything)
        if name != "OneOf" and len(operands) == 1 and isinstance(operands[0], tuple):
            return operands[0]
        return sort + name, *operands

    def _restriction(self, term: Node) -> Construct:
        restricted = _part(term, n.ON_PROPERTY)
        sort, role = self._sort(restricted), self._property(restricted)
        for predicate, value in term.statements:
            if predicate in _QUANTIFIERS:
                return sort + _QUANTIFIERS[predicate], role, self._filler(sort, value)
            if predicate == n.OWL + "hasValue":
                return f"{sort}HasValue", role, _value(sort, value)
            if predicate == n.OWL + "hasSelf" and sort == "Object":
                return "ObjectHasSelf", role
            if predicate in _CARDINALITIES:
                filler = term.get(n.OWL + "onClass") or term.get(n.OWL + "onDataRange")
                fillers = [self._filler(sort, filler)] if filler else []
                return sort + _CARDINALITIES[predicate], _count(value), role, *fillers
        raise _MalformedError

    def _filler(self, sort: str, term: Term) -> Construct:
        if sort == "Data":
            return self._data_range(term)
        if is_data_range(term, self._datatypes):
            raise _MalformedError
        return self._class(term)

    def _data_range(self, term: Term) -> Construct:
        if not isinstance(term, Node):
            return _entity("Datatype", term)
        for predicate, value in term.statements:
            if predicate in _OPERATORS:
                return self._combination(predicate, value, "Data")
        facets = (
            part
            for facet in _items(_part(term, n.OWL + "withRestrictions"))
            for statement in (facet.statements if isinstance(facet, Node) else ())
            for part in statement
        )
        return "DatatypeRestriction", self._data_range(_part(term, n.OWL + "onDatatype")), *facets

    def _sort(self, role: Term) -> str:
        return "Data" if self._kinds.get(role) == "data property" else "Object"

    def _property(self, term: Term) -> Construct:
        if isinstance(term, Node):
            return "ObjectInverseOf", _entity("ObjectProperty", _part(term, n.INVERSE_OF))
        return _entity("DataProperty" if self._sort(term) == "Data" else "ObjectProperty", term)


def _entity(kind: EntityKind, term: Term) -> Entity:
    if is_literal(term) or is_expression(term):
        raise _MalformedError
    return Entity(kind, term)


def _individual(term: Term) -> Entity:
    return _entity("NamedIndividual", term)


def _value(sort: str, term: Term) -> Entity | Term:
    if sort == "Object":
        return _individual(term)
    if not is_literal(term):
        raise _MalformedError
    return term


def _count(term: Term) -> str:
    if not is_literal(term) or not (digits := text_of(term).strip().lstrip("+")).isdecimal():
        raise _MalformedError
    return str(int(digits))


def _items(term: Term) -> tuple[Term, ...]:
    if isinstance(term, List):
        return term.items
    if term != n.NIL:
        raise _MalformedError
    return ()


def _part(term: Term, predicate: str) -> Term:
    if not isinstance(term, Node) or (found := term.get(predicate)) is None:
        raise _MalformedError
    return found
