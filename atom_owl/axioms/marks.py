"""Read the marks that an earlier merge of the same source has left in the target."""

from collections.abc import Collection, Mapping

from atom_owl.axioms import fusion
from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has
from atom_owl.rdf.ontology import Ontology


def fusions(target: Ontology) -> dict[str, str]:
    """For each IRI that fusing may have replaced, the target's entity."""
    return {o: s for s, p, o in target.links if p == n.EXACT_MATCH and target.kind(s)}


def holds(target: Ontology, source: Ontology) -> bool:
    """Whether the target has each leaf of the source: itself, fused, or as its `(others)`."""
    leaves = set(source.parents).difference(*source.parents.values())
    missing = leaves.difference(target.parents, fusions(target))
    return all(leaf + OTHERS_SUFFIX in target.parents for leaf in missing)


def all_are_marked(target: Ontology, fused: Mapping[str, str]) -> bool:
    """Whether the target already links to each source IRI that fusing would replace."""
    return all(has(target.graph, triple) for triple in fusion.matches(fused))


def has_won(target: Ontology, source: str, winner: str, rivals: Collection[str]) -> bool:
    """Whether a source entity has taken `winner` before, and passed over these equivalents."""
    marks = [(n.EXACT_MATCH, source), *((n.CLOSE_MATCH, rival) for rival in rivals)]
    return all(has(target.graph, (winner, *mark)) for mark in marks)
