"""Tell a graph's vocabulary, and find its entities and its taxonomy."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.ontology import NO_CONCEPTS, Ontology, PropertyKind, Provenance
from atom_owl.rdf.terms import BLANK, LITERAL, NOT_IRI, Term, is_blank
from atom_owl.rdf.vocabulary import OBO, OWL, SKOS, Vocabulary
from atom_owl.vocabularies import obsoletion
from atom_owl.vocabularies.concepts import index_concepts
from atom_owl.vocabularies.labels import PREFERRED, index_xl, rank
from atom_owl.vocabularies.obo import follows_obo

PROPERTY_TYPES: Mapping[str, PropertyKind] = {
    **dict.fromkeys(n.CHARACTERISTICS, "object property"),
    n.OWL + "FunctionalProperty": "property",
    n.RDF + "Property": "property",
    n.OBJECT_PROPERTY: "object property",
    n.DATA_PROPERTY: "data property",
    n.ANNOTATION_PROPERTY: "annotation property",
}


def vocabulary_of(graph: Graph) -> Vocabulary:
    """The vocabulary in which most of a graph's taxonomy is."""
    return index(graph, Provenance("")).prevailing


def index(graph: Graph, provenance: Provenance, vocabulary: Vocabulary | None = None) -> Ontology:
    """Find a graph's entities and taxonomy.

    `vocabulary` is that of the target which the graph has grown from. Its classes stay in it.
    """
    has_classes = bool(vocabulary and vocabulary.has_classes)
    ontology = Ontology(graph, provenance, vocabulary if vocabulary and has_classes else OWL)
    _index_statements(ontology)
    _complete(ontology.parents)
    if index_concepts(ontology, may_be_thesaurus=not has_classes):
        ontology = replace(ontology, vocabulary=SKOS)
        ontology.headers[:] = sorted({*ontology.headers, *ontology.schemes})
        for scheme in ontology.schemes:
            del ontology.individuals[scheme]
    index_xl(ontology)
    ontology.obsolete.update(obsoletion.retired_by_parent(ontology))
    if vocabulary is None and ontology.vocabulary == OWL and follows_obo(ontology):
        return replace(ontology, vocabulary=OBO)
    return ontology


def _index_statements(ontology: Ontology) -> None:
    """One pass, which takes SKOS concepts for the individuals that they are to OWL."""
    class_types, up, is_a = OWL.concept_types, OWL.parent, n.TYPE
    taxonomy, labels, links = ontology.parents, ontology.labels, ontology.links
    predicates, individuals = ontology.predicates, ontology.individuals
    is_built_in = cache(lambda kind: kind.startswith(n.BUILT_IN))
    for subject, statements in ontology.graph.items():
        parents: tuple[str, ...] = ()
        names: tuple[Term, ...] = ()
        is_class = False
        for predicate, value in statements:
            predicates.add(predicate)
            if (first := value[0]) == LITERAL:
                if predicate in PREFERRED:
                    names += (value,)
                elif predicate == n.DEPRECATED and obsoletion.is_true(value):
                    ontology.obsolete.add(subject)
            elif first in NOT_IRI:
                links.append((subject, predicate, value))
            elif predicate == is_a:
                if value in class_types:
                    is_class = True
                elif is_built_in(value):
                    _index_built_in_type(ontology, subject, value)
                else:
                    individuals.setdefault(subject, []).append(value)
            elif predicate == up and value != n.NOTHING:
                is_class = True
                if value not in NO_CONCEPTS:
                    parents += (value,)
                elif subject not in NO_CONCEPTS and not is_blank(subject):
                    ontology.under_thing.append(subject)
            else:
                links.append((subject, predicate, value))
        if len(names) == 1:
            labels[subject] = names[0]
        elif names:
            labels[subject] = min(names, key=rank)
            ontology.labelled_twice.append(subject)
        if is_class and subject not in NO_CONCEPTS and subject[0] != BLANK:
            taxonomy[subject] = parents


def _index_built_in_type(ontology: Ontology, subject: Term, kind: str) -> None:
    if kind in obsoletion.TYPES:
        ontology.obsolete.add(subject)
    elif kind in PROPERTY_TYPES:
        if not is_blank(subject) and ontology.properties.get(subject, "property") == "property":
            ontology.properties[subject] = PROPERTY_TYPES[kind]
    elif kind == n.ONTOLOGY:
        ontology.headers.append(subject)
    elif kind == n.RDFS + "Datatype":
        if not is_blank(subject) and not subject.startswith(n.BUILT_IN):
            ontology.datatypes.add(subject)
    elif kind in (n.NAMED_INDIVIDUAL, n.THING):
        ontology.individuals.setdefault(subject, [])


def _complete(taxonomy: dict[str, Sequence[str]]) -> None:
    """Add the classes that only an edge names."""
    if undeclared := set().union(*taxonomy.values()).difference(taxonomy):
        taxonomy |= dict.fromkeys(undeclared, ())
        for concept in sorted(taxonomy):
            taxonomy[concept] = taxonomy.pop(concept)
