"""Step 1.3, Algorithm 2: the integrated concept graph."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from atom_owl.algorithm.concept_graph import equivalence_cycles
from atom_owl.algorithm.matching_graph import Matches
from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.report import Decision, DecisionKind
from atom_owl.model.taxonomy import Constraints, Taxonomy

Parents = list[tuple[int, ...]]
"""One kind of edge: for each node, the nodes that its edges lead to."""


@dataclass(repr=False)
class IntegratedGraph:
    """Concepts as integers: first those that the target has, then the source's own.

    The steps remove the edges that they rule out, and note why.
    """

    source: Taxonomy
    target: Taxonomy
    iris: list[str]
    """Each node's IRI in the result."""
    target_size: int
    source_node: dict[str, int]
    target_node: dict[str, int]
    t_edges: Parents
    s_edges: Parents
    isa_edges: Parents
    edge_count: int = 0
    order: list[int] = field(default_factory=list)
    """Parents before children, once the cycles are gone."""
    refinements: dict[tuple[int, int], int] = field(default_factory=dict)
    """For each target edge that step 2.2 would refine, the first node of the longer path."""
    refusals: dict[tuple[int, int], DecisionKind] = field(default_factory=dict)
    settled: set[int] = field(default_factory=set)
    """The nodes that keep the parents which an earlier merge of the same source gave them."""
    decisions: list[Decision] = field(default_factory=list)

    def note(
        self, kind: DecisionKind, child: int, parent: int, reason: str, related: Iterable[int] = ()
    ) -> None:
        iris = self.iris
        named = tuple(iris[node] for node in related)
        self.decisions.append(Decision(kind, iris[child], iris[parent], reason, named))

    def remove(self, child: int, parent: int, kind: DecisionKind) -> None:
        """Remove the source edge and the is-a edge between two nodes."""
        self.refusals[child, parent] = kind
        for edges in (self.s_edges, self.isa_edges):
            edges[child] = tuple(node for node in edges[child] if node != parent)


def integrate(
    source: Taxonomy, target: Taxonomy, matches: Matches, constraints: Constraints
) -> IntegratedGraph:
    """Make a node of each connected component of the matching graph, and label the edges."""
    target_cycles = equivalence_cycles(target)
    leaders = {member: cycle[0] for cycle in target_cycles for member in cycle[1:]}
    iris = [concept for concept in target if concept not in leaders]
    target_size = len(iris)
    target_node = dict(zip(iris, range(target_size), strict=True))
    target_node |= {member: target_node[leader] for member, leader in leaders.items()}

    source_node = _fused_nodes(source, target_node, matches)
    source_cycles = equivalence_cycles(source)
    for cycle in source_cycles:
        # Members that fuse into different target concepts stay apart, and step 2.1 cuts the cycle.
        fused = {source_node[member] for member in cycle if member in source_node}
        if len(fused) < 2:
            source_node |= dict.fromkeys(cycle, min(fused, default=len(iris)))
            iris += [] if fused else cycle[:1]
    own = [concept for concept in source if concept not in source_node]
    source_node.update(zip(own, range(len(iris), len(iris) + len(own)), strict=True))
    iris += own

    size = len(iris)
    graph = IntegratedGraph(
        source,
        target,
        iris,
        target_size,
        source_node,
        target_node,
        t_edges=_edges(target.items(), target_node, target_node, size),
        s_edges=_edges(source.items(), source_node, source_node, size),
        isa_edges=_edges(
            ((cell.source, (cell.target,)) for cell in matches.is_a if cell.source in source),
            source_node,
            target_node,
            size,
        ),
    )
    kinds = (graph.t_edges, graph.s_edges, graph.isa_edges)
    graph.edge_count = sum(sum(map(len, edges)) for edges in kinds)
    graph.edge_count += sum(len(c) for s, c in matches.inverse_is_a.items() if s in source)
    for cycle in source_cycles + target_cycles:
        graph.decisions.append(Decision("equivalent", cycle[0], "", _ONE_NODE, tuple(cycle[1:])))
    for child, parent in constraints.banned:
        ends = [target_node.get(iri, source_node.get(iri)) for iri in (child, parent)]
        if ends[0] is not None and ends[1] is not None:
            graph.remove(ends[0], ends[1], "repair")
    return graph


_ONE_NODE = "they are subclasses of one another in one input, so they merge as one concept"


def _fused_nodes(source: Taxonomy, target_node: dict[str, int], matches: Matches) -> dict[str, int]:
    fused = {s: target_node[cell.target] for s, cell in matches.equivalent.items() if s in source}
    for concept in matches.inverse_is_a:
        # An earlier merge of the same source has left `X (others)` in the target, in place of X.
        if concept in source and concept not in fused and concept + OTHERS_SUFFIX in target_node:
            fused[concept] = target_node[concept + OTHERS_SUFFIX]
    return fused


def _edges(
    stated: Iterable[tuple[str, Sequence[str]]],
    child_node: dict[str, int],
    parent_node: dict[str, int],
    size: int,
) -> Parents:
    edges: Parents = [()] * size
    more: dict[int, set[int]] = {}
    for concept, parents in stated:
        node = child_node[concept]
        if edges[node]:  # Several concepts share this node.
            more.setdefault(node, set()).update(map(parent_node.__getitem__, parents))
        elif len(parents) != 1:
            edges[node] = tuple(sorted(set(map(parent_node.__getitem__, parents)) - {node}))
        elif (parent := parent_node[parents[0]]) != node:
            edges[node] = (parent,)
    for node, above in more.items():
        edges[node] = tuple(sorted(above.union(edges[node]) - {node}))
    return edges
