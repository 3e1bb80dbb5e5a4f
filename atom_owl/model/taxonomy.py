"""What the algorithm knows of an ontology, and what it decides about it."""

from collections.abc import Callable, Collection, Container, Iterable, Mapping, Sequence
from typing import NamedTuple

from atom_owl.model.correspondence import Cell, Correspondence
from atom_owl.model.report import Decision

Edge = tuple[str, str]
"""The IRIs of a concept and of one of its parents."""

Taxonomy = Mapping[str, Sequence[str]]
"""Each concept's parents. Concepts and parents come in IRI order."""


def children_of(taxonomy: Taxonomy) -> dict[str, list[str]]:
    """The children of each concept that has any, in the taxonomy's order."""
    children: dict[str, list[str]] = {}
    for concept, parents in taxonomy.items():
        for parent in parents:
            children.setdefault(parent, []).append(concept)
    return children


def reachable(edges: Mapping[str, Sequence[str]], starts: Iterable[str]) -> set[str]:
    """Some concepts with their ancestors, or by `children_of` with their descendants."""
    found = set(starts)
    level = found
    while level := set().union(*(edges.get(concept, ()) for concept in level)) - found:
        found |= level
    return found


class Protected(NamedTuple):
    """The target concepts that must keep their ancestors and their logic."""

    concepts: Collection[str]
    with_logic: Container[str]
    """The other concepts that have more than a name and a place."""
    hands_down: Callable[[str, str], bool]
    """Whether one of those would give a protected concept below it any logic."""
    allows: Callable[[str, str], bool]
    """Whether a decision lets a protected concept have a new parent all the same."""


class Constraints(NamedTuple):
    """What the ontologies' axioms and the user ask of a placement."""

    needed: Collection[str] = ()
    """Source concepts that must be kept."""
    mentions: Mapping[str, Collection[str]] = {}
    """For a source concept, those that must be kept if it is."""
    empty: Collection[str] = ()
    """Split source concepts whose `(others)` is to be left out."""
    fixed: Collection[Edge] = ()
    """Target edges that may not be refined away."""
    disjoint: Sequence[Collection[str]] = ()
    """Groups of pairwise disjoint target concepts."""
    shared_instances: Sequence[Collection[str]] = ()
    """Groups of target concepts that have an individual in common."""
    cut: Collection[Edge] = ()
    """Source edges to prefer when a cycle must lose one."""
    banned: Collection[Edge] = ()
    """Edges, in merged IRIs, that neither the source nor the alignment may add."""
    marked: bool = False
    """Whether each fused entity bears the mark of an earlier merge, or needs none."""
    protected: Protected | None = None


class Split(NamedTuple):
    """A source concept X that inverse is-a correspondences divide among target concepts."""

    cells: Sequence[Cell]
    others: str | None
    """The IRI of `X (others)`, unless it was left out as empty."""
    replaces: bool
    """Whether `X (others)` stands in place of X, and not below it."""


class Placement(NamedTuple):
    """The merged taxonomy, as its differences from the union of the two inputs."""

    renamed: dict[str, str]
    """The merged IRI of each source concept that is fused or replaced."""
    dropped: set[str]
    lost_edges: dict[Edge, str]
    """Source edges that the result lacks, with the reason."""
    cut_edges: set[Edge]
    """Those lost edges that even a full merge would lack."""
    refined_edges: set[Edge]
    """Target edges that a longer path now implies."""
    new_edges: list[Edge]
    """Edges that neither input has: from is-a correspondences, to `(others)`, to a minted root."""
    splits: dict[str, Split]
    mapping: list[Correspondence]
    """Where each source concept leads."""
    decisions: list[Decision]
    graph_size: tuple[int, int]
    """The nodes and edges of the integrated concept graph."""
    is_repeat: bool
    """Whether the target already held every concept that had to be placed."""
    gathered: Sequence[Edge] = ()
    """Those new edges that only an option asked for, which place nothing."""

    def applied_to(self, source: Taxonomy, target: Taxonomy) -> Taxonomy:
        """The result's taxonomy in full."""
        merged, name = dict(target), self.renamed.get
        for child, parent in self.refined_edges:
            merged[child] = [other for other in merged[child] if other != parent]
        edges = list(self.new_edges)
        for concept, parents in source.items():
            if concept not in self.dropped:
                merged.setdefault(child := name(concept, concept), ())
                kept = (parent for parent in parents if (concept, parent) not in self.lost_edges)
                edges += [(child, name(parent, parent)) for parent in kept]
        for child, parent in edges:
            merged.setdefault(parent, ())
            if parent not in merged.setdefault(child, ()):
                merged[child] = sorted([*merged[child], parent])
        return merged
