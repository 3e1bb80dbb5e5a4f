"""The source axioms that the result must not carry."""

from collections.abc import Iterable, Iterator

from atom_owl.rdf.anonymous import blanks
from atom_owl.rdf.graph import triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import (
    STANDALONE,
    Term,
    Triple,
    is_blank,
    may_have_blank,
    mentions,
)

Veto = tuple[Triple, str]
"""A source triple, and the reason to omit it."""
Vetoes = dict[Triple, str]


def about(ontology: Ontology, subjects: Iterable[Term], reason: str) -> Iterator[Veto]:
    for subject in subjects:
        for predicate, value in ontology.graph.get(subject, ()):
            yield (subject, predicate, value), reason


def mentioning(ontology: Ontology, entities: set[str], reason: str) -> Iterator[Veto]:
    """The axioms that refer to one of the entities, other than as a parent or a named type."""
    for link in ontology.links if entities else ():
        if mentions(link[2], entities):
            yield link, reason


def extend(vetoes: Vetoes, more: Iterable[Veto]) -> None:
    """Add vetoes. The first reason given for a triple stands."""
    for triple, reason in more:
        vetoes.setdefault(triple, reason)


def keep_whole(ontology: Ontology, vetoes: Vetoes) -> None:
    """Extend the vetoes to the annotations and the anonymous individuals of omitted axioms."""
    for triple, axioms in ontology.annotated.items():
        if triple in vetoes:
            vetoes |= {(STANDALONE, STANDALONE, axiom): vetoes[triple] for axiom in axioms}
    pending = [triple for triple in vetoes if is_blank(triple[0]) or may_have_blank(triple[2])]
    if not pending:
        return
    occurrences: dict[Term, list[Triple]] = {}
    for triple in triples(ontology.graph):
        for blank in blanks(triple):
            occurrences.setdefault(blank, []).append(triple)
    for triple in pending:
        for blank in blanks(triple):
            linked = [other for other in occurrences.pop(blank, ()) if other not in vetoes]
            vetoes |= dict.fromkeys(linked, vetoes[triple])
            pending += linked
