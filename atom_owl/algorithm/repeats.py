"""Recognise that the target already holds the source, and leave it so. The paper has no such step.

Some choices depend on the shape of the target, which a merge changes: which edge a cycle loses,
which is-a edges are implied, and which source parents a leaf's way up reaches. Made again on the
result, they could come out differently, and each further merge could move a concept.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from atom_owl.algorithm.integrated_graph import IntegratedGraph
from atom_owl.algorithm.matching_graph import Matches
from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.taxonomy import Constraints, Placement, Taxonomy

SETTLED = "the target already holds the source, and its place for this concept stands"


class Marks(NamedTuple):
    """The links by which an earlier merge recorded its fusions, each from a target entity."""

    replaced: Collection[tuple[str, str]]
    """To the source IRI that it took the place of."""
    rivals: Collection[tuple[str, str]]
    """To another equivalent of that source entity, which was passed over."""

    def fusions(self) -> dict[str, str]:
        return {old: new for new, old in sorted(self.replaced)}

    def cover(self, fused: Mapping[str, str]) -> bool:
        """Whether each of these fusions has been made before."""
        return all((new, old) in self.replaced for old, new in fused.items() if old != new)

    def has_won(self, source: str, winner: str, rivals: Collection[str]) -> bool:
        """Whether a source entity has taken `winner` before, and passed over these equivalents."""
        is_passed_over = ((winner, rival) in self.rivals for rival in rivals)
        return (winner, source) in self.replaced and all(is_passed_over)

    def show_all_leaves(self, source: Taxonomy, target: Taxonomy) -> bool:
        """Whether the target has each leaf of the source: itself, fused, or as its `(others)`."""
        missing = set(source).difference(*source.values(), target, self.fusions())
        return all(leaf + OTHERS_SUFFIX in target for leaf in missing)


def is_repeat(graph: IntegratedGraph, candidates: Iterable[int], constraints: Constraints) -> bool:
    """Whether every fusion bears its mark, and the target has every node that needs a place."""
    return constraints.marked and max(candidates, default=-1) < graph.target_size


def is_rerun(placement: Placement, fused: Mapping[str, str]) -> bool:
    """Whether there surely was an earlier merge. Two versions share their IRIs without one."""
    return placement.is_repeat and any(old != new for old, new in fused.items())


def settled_nodes(graph: IntegratedGraph, matches: Matches) -> set[int]:
    """The nodes at or below such a choice."""
    node_of = graph.source_node
    stated = {(node_of[c.source], c.target) for c in matches.is_a if c.source in node_of}
    is_a = Counter(node for node, _ in stated)
    settled = {child for child, _ in graph.refusals}
    settled.update(node for node in is_a if not graph.isa_edges[node])
    for node in graph.order:
        s_edges, t_edges = graph.s_edges[node], graph.t_edges[node]
        is_fork = len(s_edges) + is_a[node] > 1 and (node in is_a or set(s_edges) - set(t_edges))
        if is_fork or not settled.isdisjoint(t_edges + s_edges + graph.isa_edges[node]):
            settled.add(node)
    return settled
