"""The three ways in which OWL declares named classes disjoint."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import STANDALONE, List, Node, Term, Triple

_PREDICATES = frozenset({n.DISJOINT_WITH, n.DISJOINT_UNION_OF, STANDALONE})


def disjoint_members(axiom: Triple) -> tuple[Term, ...]:
    """The classes that an axiom declares pairwise disjoint, if it is of that kind."""
    subject, predicate, value = axiom
    if predicate == n.DISJOINT_WITH:
        return subject, value
    if predicate == n.DISJOINT_UNION_OF and isinstance(value, List):
        return value.items
    if subject == STANDALONE and isinstance(value, Node):
        members = value.get(n.MEMBERS)
        if (n.TYPE, n.ALL_DISJOINT_CLASSES) in value.statements and isinstance(members, List):
            return members.items
    return ()


def disjoint_groups(ontology: Ontology) -> Iterator[tuple[Triple, list[str]]]:
    """Each disjointness axiom that concerns several concepts, with those concepts."""
    for axiom in ontology.links:
        if axiom[1] in _PREDICATES and (members := disjoint_members(axiom)):
            concepts = [member for member in members if member in ontology.parents]
            if len(concepts) > 1:
                yield axiom, concepts
