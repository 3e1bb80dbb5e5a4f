"""Say the source's taxonomy in the target's vocabulary, OWL or SKOS."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.ontology import OWL, SKOS, Ontology
from atom_owl.rdf.terms import Triple, is_literal, language_of


def translate(graph: Graph, source: Ontology, target: Ontology) -> dict[Triple, Triple]:
    """The changes to the source statements in `graph`. Edges end up stated from the child."""
    if source.vocabulary == target.vocabulary == OWL:
        return {}
    changes = (
        change for concept in source.parents for change in _changes(graph, concept, source, target)
    )
    return {old: new for old, new in changes if old != new}


def _changes(
    graph: Graph, concept: str, source: Ontology, target: Ontology
) -> Iterator[tuple[Triple, Triple]]:
    theirs, ours = source.vocabulary, target.vocabulary
    languages = set()
    for predicate, value in sorted(graph.get(concept, ()), key=lambda said: said[0] != ours.label):
        old = (concept, predicate, value)
        if predicate == n.TYPE and value in theirs.concept_types:
            yield old, (concept, n.TYPE, ours.concept_types[0])
        elif predicate == theirs.parent and value in source.parents:
            yield old, edge(target, concept, value)[0]
        elif predicate == theirs.child and value in source.parents:
            yield old, edge(target, value, concept)[0]
        elif predicate in (theirs.label, ours.label) and is_literal(value):
            is_second = ours == SKOS and language_of(value) in languages
            languages.add(language_of(value))
            if (ours.label, value) not in graph[concept] or predicate == ours.label:
                yield old, (concept, n.ALT_LABEL if is_second else ours.label, value)
            else:
                yield old, (concept, ours.label, value)


def edge(target: Ontology, child: str, parent: str) -> list[Triple]:
    """The triples by which the target would state an edge."""
    _, up, down, _ = target.vocabulary
    if down is None or down not in target.predicates:
        return [(child, up, parent)]
    return [(child, up, parent)] * (up in target.predicates) + [(parent, down, child)]
