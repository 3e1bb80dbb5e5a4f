"""What stays as it is when the target already holds the source. The paper has no such step.

Some choices depend on the shape of the target, which a merge changes: which edge a cycle loses,
which is-a edges are implied, and which source parents a leaf's way up reaches. Made again on the
result, they could come out differently, and each further merge could move a concept.
"""

from collections import Counter

from atom_owl.algorithm.integrated_graph import IntegratedGraph
from atom_owl.algorithm.matching_graph import Matches

SETTLED = "the target already holds the source, and its place for this concept stands"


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
