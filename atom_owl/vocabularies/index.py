"""Tell a graph's vocabulary, and find its entities and its taxonomy."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice

from atom_owl.model.taxonomy import Edge
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.ontology import NO_CONCEPTS, Ontology, PropertyKind, Provenance
from atom_owl.rdf.terms import Term, is_blank, is_iri, is_literal
from atom_owl.rdf.vocabulary import OBO, OWL, SKOS, Vocabulary
from atom_owl.vocabularies import obsoletion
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
    """SKOS if the graph says more in it than in OWL. Thesauri often declare a few classes too."""
    skos = owl = 0
    step = 1 + len(graph) // 2000
    concept, classes = (n.TYPE, n.CONCEPT), [(n.TYPE, kind) for kind in OWL.concept_types]
    hierarchy = (*SKOS.upward, *SKOS.downward)
    for sample in (islice(graph.items(), 0, None, step), graph.items()):
        for subject, statements in sample:
            predicates = {predicate for predicate, _ in statements}
            if n.SUBCLASS_OF in predicates or any(c in statements for c in classes):
                owl += not subject.startswith(n.SKOS)
            elif concept in statements or not predicates.isdisjoint(hierarchy):
                skos += 1
        if skos or owl:
            break
    return SKOS if skos > owl else OWL


def index(graph: Graph, provenance: Provenance, vocabulary: Vocabulary | None = None) -> Ontology:
    """Find a graph's entities and taxonomy, in one pass over its statements."""
    ontology = Ontology(graph, provenance, vocabulary or vocabulary_of(graph))
    _complete(ontology.parents, _index_statements(ontology))
    index_xl(ontology)
    ontology.obsolete.update(obsoletion.retired_by_parent(ontology))
    if not ontology.vocabulary.has_classes:
        for concept in ontology.individuals.keys() & ontology.parents.keys():
            del ontology.individuals[concept]
    elif vocabulary is None and follows_obo(ontology):
        return replace(ontology, vocabulary=OBO)
    return ontology


def _index_statements(ontology: Ontology) -> list[Edge]:
    """Gives the edges that are stated otherwise than by the plain link to a parent."""
    vocabulary = ontology.vocabulary
    concept_types, up = vocabulary.concept_types, vocabulary.parent
    special = {*vocabulary.upward, *vocabulary.downward}
    taxonomy, labels, links = ontology.parents, ontology.labels, ontology.links
    other_edges: list[Edge] = []
    for subject, statements in ontology.graph.items():
        parents: tuple[str, ...] = ()
        is_concept = False
        for predicate, value in statements:
            if value in concept_types and predicate == n.TYPE:
                is_concept = True
            elif is_literal(value):
                if predicate in PREFERRED:
                    if subject not in labels or rank(value) < rank(labels[subject]):
                        labels[subject] = value
                elif predicate == n.DEPRECATED and obsoletion.is_true(value):
                    ontology.obsolete.add(subject)
            elif not is_iri(value):
                links.append((subject, predicate, value))
            elif predicate == up and value != n.NOTHING:
                is_concept = True
                if value not in NO_CONCEPTS:
                    parents += (value,)
                elif subject not in NO_CONCEPTS and not is_blank(subject):
                    ontology.under_thing.append(subject)
            elif predicate == n.TYPE:
                _index_type(ontology, subject, value)
            elif predicate in special and predicate != up and not is_blank(subject):
                is_concept, is_up = True, predicate in vocabulary.upward
                other_edges.append((subject, value) if is_up else (value, subject))
            else:
                links.append((subject, predicate, value))
        if is_concept and subject not in NO_CONCEPTS and not is_blank(subject):
            taxonomy[subject] = parents
    return other_edges


def _index_type(ontology: Ontology, subject: Term, kind: str) -> None:
    if kind in obsoletion.TYPES:
        ontology.obsolete.add(subject)
    if kind in PROPERTY_TYPES:
        if not is_blank(subject) and ontology.properties.get(subject, "property") == "property":
            ontology.properties[subject] = PROPERTY_TYPES[kind]
    elif kind == n.ONTOLOGY or (kind == n.CONCEPT_SCHEME and ontology.vocabulary == SKOS):
        if subject not in ontology.headers:
            ontology.headers.append(subject)
    elif kind == n.RDFS + "Datatype":
        if not is_blank(subject) and not subject.startswith(n.BUILT_IN):
            ontology.datatypes.add(subject)
    elif kind in (n.NAMED_INDIVIDUAL, n.THING):
        ontology.individuals.setdefault(subject, [])
    elif not kind.startswith(n.BUILT_IN):
        ontology.individuals.setdefault(subject, []).append(kind)


def _complete(taxonomy: dict[str, Sequence[str]], other_edges: list[Edge]) -> None:
    """Add the other edges, and the concepts that only an edge names."""
    size = len(taxonomy)
    for child, parent in other_edges:
        if parent not in taxonomy.setdefault(child, ()):
            taxonomy[child] = tuple(sorted([*taxonomy[child], parent]))
    for parent in set().union(*taxonomy.values()).difference(taxonomy):
        taxonomy[parent] = ()
    if len(taxonomy) > size:
        for concept in sorted(taxonomy):
            taxonomy[concept] = taxonomy.pop(concept)
