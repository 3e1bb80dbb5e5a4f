"""What a property links, where no declaration says so: individuals or values, and of what kind."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology, PropertyKind
from atom_owl.rdf.terms import List, Node, Term, Triple, is_iri, is_literal, local_name, nodes_in

BUILT_IN_KINDS: Mapping[str, PropertyKind] = {
    n.OWL + "topObjectProperty": "object property",
    n.OWL + "bottomObjectProperty": "object property",
    n.OWL + "topDataProperty": "data property",
    n.OWL + "bottomDataProperty": "data property",
    **dict.fromkeys(n.BUILT_IN_ANNOTATIONS, "annotation property"),
}
_DATATYPES = frozenset(
    [n.RDFS + "Literal", n.OWL + "real", n.OWL + "rational"]
    + [n.RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON")]
)
_FILLERS = [n.OWL + name for name in ("someValuesFrom", "allValuesFrom", "onClass", "onDataRange")]
_OF_ONE_KIND = (n.SUBPROPERTY_OF, n.EQUIVALENT_PROPERTY, n.OWL + "propertyDisjointWith")

_HINTS = {"domainIncludes": n.DOMAIN, "rangeIncludes": n.RANGE}

_Use = tuple[Term, PropertyKind]


def hinted_at(predicate: str) -> str | None:
    """`rdfs:domain` for a `domainIncludes` in any namespace, and likewise `rdfs:range`."""
    return _HINTS.get(local_name(predicate)) if predicate.endswith("Includes") else None


def is_data_range(term: Term, datatypes: Collection[str]) -> bool:
    """Whether a term stands for literals and not for individuals."""
    if isinstance(term, List):
        return any(is_literal(item) or is_data_range(item, datatypes) for item in term.items)
    if isinstance(term, Node):
        return (
            term.get(n.TYPE) in (n.RDFS + "Datatype", n.OWL + "DataRange")
            or bool(term.get(n.OWL + "onDatatype") or term.get(n.OWL + "datatypeComplementOf"))
            or any(isinstance(o, List) and is_data_range(o, datatypes) for _, o in term.statements)
        )
    return term.startswith(n.XSD) or term in _DATATYPES or term in datatypes


def declared_kinds(ontology: Ontology) -> dict[str, PropertyKind]:
    declared = {iri: kind for iri, kind in ontology.properties.items() if kind != "property"}
    return {**declared, **BUILT_IN_KINDS}


def undeclared_kinds(
    links: Iterable[Triple], declared: Mapping[str, PropertyKind], datatypes: Collection[str]
) -> dict[str, PropertyKind]:
    """The properties that OWL's logic uses and that are not declared, each with the kind that its
    use shows. That is "property" if it shows none, or both.
    """
    shown: dict[Term, set[PropertyKind]] = {}
    ranges: list[_Use] = []
    alike: list[tuple[Term, Term]] = []
    expressions: set[Term] = set()
    for subject, predicate, value in links:
        if predicate in _OF_ONE_KIND and is_iri(value):
            alike += [(subject, value), (value, subject)]
        elif predicate == n.RANGE:
            ranges.append((subject, _kind_for(value, datatypes)))
        elif predicate in (n.INVERSE_OF, n.PROPERTY_CHAIN):
            for iri in (subject, *(value.items if isinstance(value, List) else [value])):
                shown.setdefault(iri, set()).add("object property")
        if isinstance(value, Node | List):
            expressions.add(value)
    for expression in expressions:
        for iri, kind in _uses(expression, datatypes):
            shown.setdefault(iri, set()).add(kind)
    # A range alone is no use of OWL: it is RDFS, or that of an annotation property.
    for iri, kind in ranges:
        shown.get(iri, set()).add(kind)
    kinds: dict[str, PropertyKind] = {}
    for iri in filter(is_iri, shown.keys() - declared.keys()):
        telling = shown[iri] - {"property"}
        kinds[iri] = telling.pop() if len(telling) == 1 else "property"
    while spread := {
        iri: kind
        for iri, other in alike
        if is_iri(iri) and iri not in declared and kinds.get(iri, "property") == "property"
        if (kind := declared.get(other) or kinds.get(other, "property"))
        in ("object property", "data property")
    }:
        kinds |= spread
    return dict(sorted(kinds.items()))


def _uses(expression: Term, datatypes: Collection[str]) -> Iterator[_Use]:
    for part in nodes_in(expression):
        if inverted := part.get(n.INVERSE_OF):
            yield inverted, "object property"
        if restricted := part.get(n.ON_PROPERTY):
            yield restricted, "object property" if part.get(n.OWL + "hasSelf") else "property"
            for filler in filter(None, map(part.get, [*_FILLERS, n.OWL + "hasValue"])):
                yield restricted, _kind_for(filler, datatypes)


def _kind_for(filler: Term, datatypes: Collection[str]) -> PropertyKind:
    is_data = is_literal(filler) or is_data_range(filler, datatypes)
    return "data property" if is_data else "object property"
