"""Each OWL axiom as inclusions, "all of this is some of that", in a handful of forms.

An expression is a class's or a datatype's IRI, or a tuple:

    ("and", *operands)   ("or", *operands)   ("not", operand)
    ("some", least, role, filler)   what has at least so many values that are fillers
    ("one", individual)
    ("overlap", *members)           what is in two of the members
    ("role", iri, is_inverse)       ("chain", *roles)
    ("breaks", trait, role)         the pairs that keep a property from having a characteristic
    ("opaque", name, *parts)        anything else. It is empty if one of its parts is.

So "r only C" is "not (r some not C)", and a constraint is an inclusion in `owl:Nothing`.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from atom_owl.rdf import names as n
from atom_owl.rdf.terms import STANDALONE, List, Node, Term, Triple, is_literal, text_of

Expression = Any
Inclusion = tuple[Expression, Expression]

THING, NOTHING = n.THING, n.NOTHING
SYMMETRY, TRANSITIVITY = n.OWL + "SymmetricProperty", n.OWL + "TransitiveProperty"
_EVERYTHING = (n.RDFS + "Resource", n.RDFS + "Literal")
_JUNCTIONS = {n.OWL + "intersectionOf": "and", n.OWL + "unionOf": "or"}
_OPERATORS = {*_JUNCTIONS, n.OWL + "oneOf", n.OWL + "complementOf", n.OWL + "datatypeComplementOf"}
_AT_LEAST = {n.OWL + name for name in ("minCardinality", "minQualifiedCardinality")}
_AT_MOST = {n.OWL + name for name in ("maxCardinality", "maxQualifiedCardinality")}
_EXACTLY = {n.OWL + name for name in ("cardinality", "qualifiedCardinality")}


def inclusions(triple: Triple) -> Iterator[Inclusion]:
    """None for a declaration, an annotation or a fact."""
    for lower, upper in _read(*triple):
        for case in operands(lower, "or"):
            for condition in operands(upper, "and"):
                is_inverse = form(condition) == "role" and condition[2]
                yield (inverse(case), inverse(condition)) if is_inverse else (case, condition)


def form(expression: Expression) -> str:
    return "name" if isinstance(expression, str) else str(expression[0])


def operands(expression: Expression, junction: str) -> list[Expression]:
    if form(expression) != junction:
        return [expression]
    return [each for operand in expression[1:] for each in operands(operand, junction)]


def name_of(expression: Expression) -> str | None:
    """The IRI of a named class, or of a property or its inverse."""
    if isinstance(expression, str):
        return expression
    return expression[1] if expression[0] == "role" else None


def inner(expression: Expression) -> tuple[Expression, ...]:
    """The expressions that one is made of."""
    if form(expression) in ("name", "role", "one"):
        return ()
    return tuple(expression[2 if expression[0] in ("some", "breaks", "opaque") else 1 :])


def names_in(expression: Expression) -> list[str]:
    """Its classes and properties."""
    name = name_of(expression)
    return [name] if name else [iri for part in inner(expression) for iri in names_in(part)]


def negation(expression: Expression) -> Expression:
    if form(expression) == "not":
        return expression[1]
    return {THING: NOTHING, NOTHING: THING}.get(expression) or ("not", expression)


def inverse(expression: Expression) -> Expression:
    if expression[0] == "chain":
        return "chain", *map(inverse, reversed(expression[1:]))
    return "role", expression[1], not expression[2]


def having(used: Expression) -> Expression:
    """What has a value for a property."""
    return "some", 1, used, THING


def role(term: Term) -> Expression:
    inverted = term.get(n.INVERSE_OF) if isinstance(term, Node) else None
    return "role", inverted or term, bool(inverted)


def concept(term: Term) -> Expression:
    if not isinstance(term, Node):
        return THING if term in _EVERYTHING else term
    used = role(term.get(n.ON_PROPERTY) or "")
    if filler := term.get(n.OWL + "someValuesFrom"):
        return "some", 1, used, concept(filler)
    for predicate, value in term.statements:
        if found := _combination(predicate, value) or _restriction(term, used, predicate, value):
            return found
    return "opaque", term


def _combination(predicate: str, value: Term) -> Expression | None:
    if predicate in _JUNCTIONS:
        return _JUNCTIONS[predicate], *map(concept, _items(value))
    if predicate == n.OWL + "oneOf":
        return "or", *map(_one, _items(value))
    return negation(concept(value)) if predicate in _OPERATORS else None


def _restriction(term: Node, used: Expression, predicate: str, value: Term) -> Expression | None:
    match predicate.removeprefix(n.OWL):
        case "allValuesFrom":
            return "not", ("some", 1, used, negation(concept(value)))
        case "hasValue":
            return "some", 1, used, _one(value)
        case "hasSelf":
            return "opaque", "self", used
    digits = text_of(value).strip().lstrip("+") if is_literal(value) else ""
    if not digits.isdecimal() or predicate not in _AT_LEAST | _AT_MOST | _EXACTLY:
        return None
    filler = concept(term.get(n.OWL + "onClass") or term.get(n.OWL + "onDataRange") or THING)
    least = ("some", int(digits), used, filler) if int(digits) else THING
    most = "not", ("some", int(digits) + 1, used, filler)
    return (
        ("and", least, most) if predicate in _EXACTLY else least if predicate in _AT_LEAST else most
    )


def _read(subject: Term, predicate: str, value: Term) -> Iterable[Inclusion]:
    if subject == STANDALONE:
        return _standalone(value) if isinstance(value, Node) else ()
    if predicate == n.TYPE:
        return _characteristic(role(subject), value) if value in n.CHARACTERISTICS else ()
    if predicate in _OPERATORS:  # As OWL 1 defines a class.
        return _both_ways(subject, _combination(predicate, value))
    match predicate.removeprefix(n.OWL).removeprefix(n.RDFS):
        case "subClassOf":
            return [(concept(subject), concept(value))]
        case "equivalentClass":
            return _both_ways(concept(subject), concept(value))
        case "disjointWith":
            return [(("overlap", concept(subject), concept(value)), NOTHING)]
        case "disjointUnionOf":
            members = [concept(item) for item in _items(value)]
            return [*_both_ways(subject, ("or", *members)), (("overlap", *members), NOTHING)]
        case "onProperty":  # A restriction with a name.
            return [(("opaque", subject), subject)]
        case "hasKey":
            return [(("opaque", "key", concept(subject), *map(role, _items(value))), NOTHING)]
        case "subPropertyOf":
            return [(role(subject), role(value))]
        case "equivalentProperty":
            return _both_ways(role(subject), role(value))
        case "inverseOf":
            return _both_ways(role(subject), inverse(role(value)))
        case "propertyChainAxiom":
            return [(("chain", *map(role, _items(value))), role(subject))]
        case "propertyDisjointWith":
            return [(("overlap", role(subject), role(value)), NOTHING)]
        case "domain":
            return [(having(role(subject)), concept(value))]
        case "range":
            return [(having(inverse(role(subject))), concept(value))]
    return ()


def _characteristic(used: Expression, trait: str) -> list[Inclusion]:
    match trait.removeprefix(n.OWL):
        case "FunctionalProperty":
            return [(("some", 2, used, THING), NOTHING)]
        case "InverseFunctionalProperty":
            return [(("some", 2, inverse(used), THING), NOTHING)]
        case "ReflexiveProperty":
            return [(("chain",), used)]  # The empty chain leads from each thing to itself.
    return [(("breaks", trait, used), NOTHING)]


def _standalone(axiom: Node) -> Iterator[Inclusion]:
    # An annotated axiom about an expression is folded into its annotation.
    while isinstance(annotated := axiom.get(n.ANNOTATED_SOURCE), Node):
        axiom = annotated
    if members := axiom.get(n.MEMBERS) or axiom.get(n.OWL + "distinctMembers"):
        readers = {n.ALL_DISJOINT_CLASSES: concept, n.OWL + "AllDisjointProperties": role}
        read = readers.get(axiom.get(n.TYPE) or "", _one)
        yield ("overlap", *map(read, _items(members))), NOTHING
    elif subject := axiom.get(n.OWL + "sourceIndividual"):
        value = axiom.get(n.OWL + "targetValue") or axiom.get(n.OWL + "targetIndividual") or axiom
        denied = "some", 1, role(axiom.get(n.OWL + "assertionProperty") or axiom), _one(value)
        yield ("and", _one(subject), denied), NOTHING
    elif body := axiom.get(n.SWRL + "body"):
        atoms = [atom for atom in _items(body) if isinstance(atom, Node)]
        classes = filter(None, (atom.get(n.SWRL + "classPredicate") for atom in atoms))
        roles = filter(None, (atom.get(n.SWRL + "propertyPredicate") for atom in atoms))
        yield ("opaque", axiom, *map(concept, classes), *map(role, roles)), ("opaque", "head")
    for predicate, value in axiom.statements:
        if predicate not in _OPERATORS and predicate not in (n.ON_PROPERTY, n.INVERSE_OF):
            yield from _read(axiom, predicate, value)


def _both_ways(one: Expression, other: Expression) -> list[Inclusion]:
    return [(one, other), (other, one)]


def _one(term: Term) -> Expression:
    return ("opaque", term) if is_literal(term) else ("one", term)


def _items(term: Term) -> tuple[Term, ...]:
    return term.items if isinstance(term, List) else ()
