"""An axiom for a person to read: in labels, and in the Manchester syntax that Protégé shows."""

from collections.abc import Callable

from atom_owl.rdf.axiom import Axiom, Construct, Entity, generic
from atom_owl.rdf.terms import Term, is_literal, local_name, text_of

_PATTERNS = {
    "SubClassOf": "{0} SubClassOf {1}",
    "EquivalentClasses": "{0} EquivalentTo {1}",
    "SubPropertyOf": "{0} SubPropertyOf {1}",
    "EquivalentProperties": "{0} EquivalentTo {1}",
    "InverseProperties": "{0} InverseOf {1}",
    "PropertyDomain": "{0} Domain {1}",
    "PropertyRange": "{0} Range {1}",
    "DatatypeDefinition": "{0} EquivalentTo {1}",
    "ClassAssertion": "{1} Type {0}",
    "PropertyAssertion": "{1} {0} {2}",
    "NegativePropertyAssertion": "not ({1} {0} {2})",
    "SameIndividual": "{0} SameAs {1}",
    "DLSafeRule": "{0} -> {1}",
    "ComplementOf": "not {0}",
    "InverseOf": "inverse {0}",
    "SomeValuesFrom": "{0} some {1}",
    "AllValuesFrom": "{0} only {1}",
    "HasValue": "{0} value {1}",
    "HasSelf": "{0} Self",
    "Variable": "?{0}",
}
_SEPARATORS = {
    "IntersectionOf": " and ",
    "UnionOf": " or ",
    "PropertyChain": " o ",
    "Body": ", ",
    "Head": ", ",
    "": ", ",
}
_BETWEEN_TWO = {
    "DisjointClasses": "DisjointWith",
    "DisjointProperties": "DisjointWith",
    "DifferentIndividuals": "DifferentFrom",
}
_COUNTS = {"MinCardinality": "min", "MaxCardinality": "max", "ExactCardinality": "exactly"}


def wording(axiom: Axiom, label: Callable[[str], str]) -> str:
    def word(part: Construct | Term, is_nested: bool) -> str:
        if isinstance(part, Entity):
            text = label(part.iri)
            return f"'{text}'" if " " in text else text
        if isinstance(part, str):
            return f'"{text_of(part)}"' if is_literal(part) else local_name(part)
        name = generic(part[0])
        text = _phrase(name, [word(inner, part is not axiom) for inner in part[1:]])
        return (
            f"({text})" if is_nested and not name.endswith(("OneOf", "Atom", "Variable")) else text
        )

    return word(axiom, False)


def _phrase(name: str, parts: list[str]) -> str:
    if name in _PATTERNS:
        return _PATTERNS[name].format(*parts)
    if name in _SEPARATORS:
        return _SEPARATORS[name].join(parts)
    if name in _COUNTS:
        return " ".join([parts[1], _COUNTS[name], parts[0], *parts[2:]])
    if name in _BETWEEN_TWO and len(parts) == 2:
        return f" {_BETWEEN_TWO[name]} ".join(parts)
    if name == "OneOf":
        return "{" + ", ".join(parts) + "}"
    if name == "DatatypeRestriction":
        return f"{parts[0]}[{' '.join(parts[1:])}]"
    if name in ("ClassAtom", "PropertyAtom", "RangeAtom"):
        return f"{parts[0]}({', '.join(parts[1:])})"
    if name in ("DisjointUnion", "HasKey"):
        return f"{parts[0]} {name.replace('Union', 'UnionOf')} {', '.join(filter(None, parts[1:]))}"
    return f"{name.removesuffix('Property')}: {', '.join(parts)}"
