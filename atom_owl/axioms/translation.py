"""Say the source's taxonomy in the target's vocabulary."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.terms import Triple
from atom_owl.rdf.vocabulary import SKOS, Vocabulary
from atom_owl.vocabularies.pair import Pair, spell_edge


def translate(graph: Graph, pair: Pair) -> dict[Triple, Triple]:
    """The changes to the source's types and edges in `graph`."""
    concepts = pair.skos_concepts or pair.source.skos_concepts
    ours = SKOS if pair.skos_concepts else pair.target.vocabulary
    changes = (change for c in sorted(concepts) for change in _changes(graph, c, ours, pair))
    return {old: new for old, new in changes if old != new}


def _changes(
    graph: Graph, concept: str, ours: Vocabulary, pair: Pair
) -> Iterator[tuple[Triple, Triple]]:
    theirs = pair.source.vocabulary_of(concept)
    # A special kind of edge says more than the plain one, so it stays if the target can hold it.
    special = {*ours.upward, *ours.downward} - {ours.parent, ours.child}
    for predicate, value in graph.get(concept, ()):
        old = (concept, predicate, value)
        if predicate == n.TYPE and value in theirs.concept_types:
            yield old, (concept, n.TYPE, ours.concept_types[0])
        elif predicate not in special and (edge := pair.source.edge_of(old)):
            yield old, spell_edge(pair.target, ours, *edge)[0]
