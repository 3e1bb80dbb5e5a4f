"""A new class that is defined as `B and ...` is under `B`, though no statement may say so."""

from collections.abc import Iterator

from atom_owl.model.taxonomy import Edge, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import List, Node, is_iri
from atom_owl.vocabularies.pair import Pair

_INTERSECTION = n.OWL + "intersectionOf"


def defined_edges(pair: Pair) -> list[Edge]:
    """The edges from new classes that their definitions imply and the hierarchy lacks.

    A correspondence cannot lead to a `B` that is new too. These edges depend only on the source
    and on what is fused, so the proposals of a merge, given back, lead to the same ones.
    """
    source, edges = pair.source, []
    live = source.parents.keys() - source.obsolete
    hierarchy = dict(source.parents)
    for concept in sorted(live.difference(pair.fused, pair.target.parents)):
        for genus in sorted(live.intersection(_conjuncts(source, concept))):
            is_known = genus in reachable(hierarchy, [concept])
            if not is_known and concept not in reachable(hierarchy, [genus]):
                hierarchy[concept] = [*hierarchy[concept], genus]
                edges.append((concept, genus))
    return edges


def _conjuncts(source: Ontology, concept: str) -> Iterator[str]:
    """OWL 1 also lets a named class be the intersection itself."""
    for predicate, value in source.graph.get(concept, ()):
        members = value if predicate == _INTERSECTION else None
        if isinstance(value, Node) and predicate in (n.EQUIVALENT_CLASS, n.SUBCLASS_OF):
            members = value.get(_INTERSECTION)
        if isinstance(members, List):
            yield from filter(is_iri, members.items)
