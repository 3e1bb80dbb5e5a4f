"""Tell when two triples spell the same OWL axiom, as after a conversion to OWL/XML and back."""

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft, Graph, triples
from atom_owl.rdf.terms import (
    List,
    Node,
    Term,
    Triple,
    is_literal,
    node,
    rdf_list,
    text_of,
    without_labels,
)

SYMMETRIC = frozenset(
    {n.DISJOINT_WITH, n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY, n.INVERSE_OF, n.SAME_AS}
    | {n.OWL + "differentFrom", n.OWL + "propertyDisjointWith"}
)
_ORDERED = frozenset({n.PROPERTY_CHAIN, n.SKOS + "memberList", n.SWRL + "arguments"})
_SYNONYMS = {
    n.OWL + "distinctMembers": n.MEMBERS,
    n.OWL + "qualifiedCardinality": n.OWL + "cardinality",
    n.OWL + "minQualifiedCardinality": n.OWL + "minCardinality",
    n.OWL + "maxQualifiedCardinality": n.OWL + "maxCardinality",
}
_SAYS_NOTHING = frozenset(
    {(n.OWL + "onClass", n.THING), (n.OWL + "onDataRange", n.RDFS + "Literal")}
    | {(n.TYPE, kind) for kind in (n.CLASS, n.RDFS + "Datatype", n.OWL + "DataRange")}
)


def canonical_axioms(graph: Graph) -> dict[Triple, Triple]:
    """Each triple, under a key that is equal for equal axioms."""
    found = {}
    for triple in triples(graph):
        subject, predicate, value = canonical(triple[0]), triple[1], canonical(triple[2], triple[1])
        subject, value = sorted((subject, value)) if predicate in SYMMETRIC else (subject, value)
        found[subject, predicate, value] = triple
    return found


def annotate_rules(draft: Draft) -> Draft:
    """Move a rule's annotations from py-horned-owl's `owl:Axiom` to the rule, as SWRL has it."""
    of_rule = {(n.ANNOTATED_PROPERTY, n.TYPE), (n.ANNOTATED_TARGET, n.SWRL + "Imp")}
    for axiom in [subject for subject, said in draft.items() if of_rule.issubset(said)]:
        said = set(draft.pop(axiom)) - of_rule - {(n.TYPE, n.OWL + "Axiom")}
        rule = dict(said)[n.ANNOTATED_SOURCE]
        draft.setdefault(rule, []).extend(said - {(n.ANNOTATED_SOURCE, rule)})
    return draft


def canonical(term: Term, predicate: str = "") -> Term:
    """The same for each spelling of a value of the predicate."""
    arranged = list if predicate in _ORDERED else sorted
    if isinstance(term, Node) and (first := term.get(n.FIRST)):  # Only some cells have a type.
        rest = canonical(term.get(n.REST) or n.NIL, predicate)
        return rdf_list(
            arranged([canonical(first), *(rest.items if isinstance(rest, List) else ())])
        )
    if isinstance(term, Node):
        said = (statement for statement in term.statements if statement not in _SAYS_NOTHING)
        return node((_SYNONYMS.get(p, p), canonical(o, p)) for p, o in said)
    if isinstance(term, List):
        return rdf_list(arranged(map(canonical, term.items)))
    if is_literal(term) and predicate.endswith("ardinality"):
        return text_of(term)
    return without_labels(term)
