"""Tell a graph's SKOS concepts from its classes. One file may have both."""

from collections.abc import Iterable, Sequence
from itertools import filterfalse
from operator import itemgetter

from atom_owl.model.taxonomy import Edge, children_of, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import NO_CONCEPTS, Ontology
from atom_owl.rdf.terms import is_iri
from atom_owl.rdf.vocabulary import SKOS

_HIERARCHY = frozenset({*SKOS.upward, *SKOS.downward})
_OF_SKOS = (n.SKOS, n.SKOS_XL, n.ISO_THES)


def index_concepts(ontology: Ontology, may_be_thesaurus: bool) -> bool:
    """Move the SKOS concepts of a graph that was indexed as OWL into its taxonomy.

    Says whether it is a pure thesaurus, which has no classes but those that describe SKOS.
    """
    classes, links = ontology.parents, ontology.links
    has_edges = not _HIERARCHY.isdisjoint(map(itemgetter(1), links))
    types = set().union(*ontology.individuals.values())
    if not has_edges and not types:
        return False
    of_skos = [c for c in classes if c.startswith(_OF_SKOS)]
    below = children_of(classes) if of_skos else {}
    ontology.schemes.update(_typed(ontology, types & reachable(below, [n.CONCEPT_SCHEME])))
    typed = set(_typed(ontology, types & reachable(below, [n.CONCEPT])))
    if not has_edges and not typed:
        return False
    stated = [link for link in links if link[1] in _HIERARCHY]
    ends = {*map(itemgetter(0), stated), *map(itemgetter(2), stated)}
    # What is typed as both goes with the majority.
    punned = typed.intersection(classes) if len(typed - classes.keys()) > len(classes) else set()
    others = {*classes, *ontology.properties, *NO_CONCEPTS, *filterfalse(is_iri, ends)} - punned
    stated = [link for link in stated if link[0] not in others and link[2] not in others]
    concepts = (typed - others).union(map(itemgetter(0), stated), map(itemgetter(2), stated))
    if not concepts:
        return False

    describing = reachable(below, of_skos)
    own = classes.keys() - describing - concepts - ontology.provenance.imported.keys()
    is_thesaurus = may_be_thesaurus and _are_borrowed(own, concepts, ontology)
    _unlist(ontology, set(classes) if is_thesaurus else punned)
    edges = set(stated)
    links[:] = [link for link in links if link not in edges]
    _enlist(ontology, concepts, {(s, o) if p in SKOS.upward else (o, s) for s, p, o in stated})
    had = {concept: ontology.individuals.pop(concept, ()) for concept in sorted(concepts)}
    for concept in () if is_thesaurus else had:
        if kinds := [kind for kind in had[concept] if kind in classes and kind != n.CONCEPT]:
            ontology.individuals[concept] = kinds
    return is_thesaurus


def _typed(ontology: Ontology, types: set[str]) -> Iterable[str]:
    individuals = ontology.individuals.items() if types else ()
    return (i for i, kinds in individuals if not types.isdisjoint(kinds) and is_iri(i))


def _are_borrowed(classes: set[str], concepts: set[str], ontology: Ontology) -> bool:
    """Whether they are other people's and only declared, as editors declare all that is used."""
    if any(ontology.parents[c] or c in ontology.labels for c in classes):
        return False
    own = set(map(_host, [*concepts, *ontology.headers] if classes else ()))
    return own.isdisjoint(map(_host, classes))


def _host(iri: str) -> str:
    return iri.partition("://")[2].partition("/")[0]


def _unlist(ontology: Ontology, classes: set[str]) -> None:
    """Take classes out of the taxonomy. Their subclass axioms become ordinary links."""
    taxonomy = ontology.parents
    for child, parents in list(taxonomy.items()) if classes else ():
        gone = [parent for parent in parents if child in classes or parent in classes]
        ontology.links.extend((child, n.SUBCLASS_OF, parent) for parent in gone)
        taxonomy[child] = tuple(parent for parent in parents if parent not in gone)
        if child in classes:
            del taxonomy[child]
    ontology.under_thing[:] = [c for c in ontology.under_thing if c not in classes]


def _enlist(ontology: Ontology, concepts: set[str], edges: set[Edge]) -> None:
    found: dict[str, Sequence[str]] = dict.fromkeys(concepts, ()) | ontology.parents
    for child, parent in sorted(edges):
        found[child] = (*found[child], parent)
    ontology.parents.clear()
    ontology.parents.update((concept, found[concept]) for concept in sorted(found))
    ontology.skos_concepts.update(concepts)
