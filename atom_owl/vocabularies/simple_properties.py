"""Keep the result in OWL 2 DL, which lets only simple properties be counted or be functional.

A property is composite if it is transitive, has a chain, or has a composite subproperty or inverse.
"""

from collections.abc import Iterable, Iterator, Mapping

from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.pair import Pair
from atom_owl.rdf.terms import List, Node, Term, Triple, nodes_in, rename_triple
from atom_owl.rdf.vetoes import Veto, about

_COMPOSITE = ""
"""Stands below each property that is composite in itself."""
_SIMPLE_TYPES = frozenset(
    f"{n.OWL}{name}Property"
    for name in ("Functional", "InverseFunctional", "Irreflexive", "Asymmetric")
)


def composite_clashes(pair: Pair) -> Iterator[Veto]:
    """The source axioms and bridges that would make a property both simple and composite."""
    if not pair.source.properties or not pair.target.properties:
        return
    theirs, ours, fused = _axioms(pair.target), _axioms(pair.source), pair.fused
    must_be_simple = {p for axiom in theirs for p in _needed_simple(axiom)}
    if not must_be_simple and not any(p for axiom in ours for p in _needed_simple(axiom)):
        return
    above = _above(theirs)
    must_be_simple -= _composite(above)
    stated = {a: rename_triple(a, fused) for a in ours if not _is_overruled(a, fused)}
    stated |= {bridge: bridge for bridge in pair.bridges}
    for original, axiom in stated.items():
        if edges := [(a, b) for a, b in _inclusions(axiom) if b not in above.get(a, ())]:
            for lower, upper in edges:
                above.setdefault(lower, set()).add(upper)
            if must_be_simple and not must_be_simple.isdisjoint(_composite(above)):
                for lower, upper in edges:
                    above[lower].discard(upper)
                yield original, "it would make composite a property that the target needs simple"
    composite = _composite(above) - {fused.get(iri, iri) for iri in _composite(_above(ours))}
    for original, axiom in stated.items():
        if not composite.isdisjoint(_needed_simple(axiom)):
            yield original, "it needs a simple property, and in the result that one is composite"


def _is_overruled(axiom: Triple, fused: Mapping[str, str]) -> bool:
    return axiom[0] in fused and axiom[1] == n.TYPE


def _axioms(ontology: Ontology) -> list[Triple]:
    typed = (triple for triple, _ in about(ontology, ontology.properties, ""))
    logical = (
        link
        for link in ontology.links
        if link[0] in ontology.properties or isinstance(link[2], Node)
    )
    return [*(triple for triple in typed if triple[2] in n.CHARACTERISTICS), *logical]


def _named(expression: Term) -> Term:
    return (
        expression.get(n.INVERSE_OF) or expression if isinstance(expression, Node) else expression
    )


def _inclusions(axiom: Triple) -> list[tuple[str, str]]:
    subject, predicate, value = axiom
    if predicate == n.PROPERTY_CHAIN or value == n.OWL + "TransitiveProperty":
        return [(_COMPOSITE, subject)]
    if predicate in (n.EQUIVALENT_PROPERTY, n.INVERSE_OF):
        return [(subject, _named(value)), (_named(value), subject)]
    return [(subject, _named(value))] if predicate == n.SUBPROPERTY_OF else []


def _above(axioms: Iterable[Triple]) -> dict[str, set[str]]:
    above: dict[str, set[str]] = {}
    for axiom in axioms:
        for lower, upper in _inclusions(axiom):
            above.setdefault(lower, set()).add(upper)
    return above


def _needed_simple(axiom: Triple) -> Iterator[Term]:
    subject, predicate, value = axiom
    if value in _SIMPLE_TYPES:
        yield subject
    elif predicate == n.OWL + "propertyDisjointWith":
        yield from (subject, _named(value))
    elif "ardinality" in value or "hasSelf" in value or "AllDisjointProperties" in value:
        for part in nodes_in(value):
            members = part.get(n.MEMBERS)
            if isinstance(members, List):
                yield from map(_named, members.items)
            elif any(p.endswith(("ardinality", "hasSelf")) for p, _ in part.statements):
                yield _named(part.get(n.ON_PROPERTY) or part)


def _composite(above: Mapping[str, set[str]]) -> set[str]:
    found, stack = set[str](), [_COMPOSITE]
    while stack:
        new = above.get(stack.pop(), set()) - found
        found |= new
        stack += new
    return found
