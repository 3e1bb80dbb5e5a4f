"""Say the source's taxonomy in the target's vocabulary."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.pair import Pair
from atom_owl.rdf.terms import Triple
from atom_owl.vocabularies import labels


def translate(graph: Graph, pair: Pair) -> dict[Triple, Triple]:
    """The changes to the source statements in `graph`. Edges end up stated from the child."""
    if pair.source.vocabulary.has_classes and pair.target.vocabulary.has_classes:
        return {}
    changes = (change for c in pair.source.parents for change in _changes(graph, c, pair))
    return {old: new for old, new in changes if old != new}


def _changes(graph: Graph, concept: str, pair: Pair) -> Iterator[tuple[Triple, Triple]]:
    theirs, ours = pair.source.vocabulary, pair.target.vocabulary
    for predicate, value in graph.get(concept, ()):
        old = (concept, predicate, value)
        if predicate == n.TYPE and value in theirs.concept_types:
            yield old, (concept, n.TYPE, ours.concept_types[0])
        elif predicate == theirs.parent and value in pair.source.parents:
            yield old, ours.edge(pair.target, concept, value)[0]
        elif predicate == theirs.child and value in pair.source.parents:
            yield old, ours.edge(pair.target, value, concept)[0]
    yield from labels.translate(pair, concept, graph.get(concept, ()))
