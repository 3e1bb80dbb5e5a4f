"""Step 2.2.1: which is-a correspondences give an edge."""

from atom_owl.algorithm.integrated_graph import IntegratedGraph
from atom_owl.algorithm.paths import Paths


def drop_implied_is_a_edges(graph: IntegratedGraph) -> None:
    """Remove each is-a edge that edges which the result is sure to have already imply.

    Those are the target's edges, and for a concept that the target lacks, its is-a edges if it
    has any and otherwise its source edges.
    """
    if not any(graph.isa_edges):
        return
    sure = list(graph.t_edges)
    paths = Paths(sure)

    def reaches(starts: tuple[int, ...], goal: int) -> bool:
        return any(paths.count(start, goal) for start in starts)

    for node in graph.order:
        own = node >= graph.target_size
        stated = graph.isa_edges[node]
        if own and all(reaches(graph.s_edges[node], goal) for goal in stated):
            left: tuple[int, ...] = ()
        else:
            left = tuple(
                goal
                for goal in stated
                if not reaches(graph.t_edges[node] + tuple(p for p in stated if p != goal), goal)
            )
        for goal in stated:
            if goal not in left:
                graph.note("implied", node, goal, "other edges already put it there")
        graph.isa_edges[node] = left
        if own:
            sure[node] = left or graph.s_edges[node]
