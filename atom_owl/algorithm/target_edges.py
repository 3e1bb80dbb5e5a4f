"""Step 2.2: translate the target edges, refining those that the source gives in more detail."""

from collections.abc import Collection
from itertools import repeat

from atom_owl.algorithm.integrated_graph import IntegratedGraph, Parents
from atom_owl.algorithm.paths import Paths
from atom_owl.algorithm.repeats import SETTLED
from atom_owl.model.taxonomy import Edge

_FIXED = "an annotation, an import or a decision holds this edge"


def translate_target_edges(graph: IntegratedGraph, fixed: Collection[Edge]) -> Parents:
    """Each node's parents from target edges, the paths that refine them, and is-a edges.

    A target edge gives way to a combined path (of source and is-a edges) if there is exactly
    one such path between its ends, and that path is longer than the edge.
    """
    combined = [
        tuple(sorted({*s, *isa})) if isa else s
        for s, isa in zip(graph.s_edges, graph.isa_edges, strict=True)
    ]
    paths = Paths(combined)
    unrefinable = {(graph.target_node[child], graph.target_node[parent]) for child, parent in fixed}
    # Sorted by the upper end, so that `paths` can reuse its counts.
    questions = sorted(
        (parent, child)
        for child, (above, steps) in enumerate(zip(graph.t_edges, combined, strict=True))
        if steps and steps != above
        for parent in above
        if parent not in steps
    )
    parents = list(graph.t_edges)
    relevant: list[tuple[int, int]] = []
    runs: list[tuple[int, int]] = []
    for parent, child in questions:
        counts = list(map(paths.count, combined[child], repeat(parent)))
        if sum(counts) != 1:
            continue
        via = combined[child][counts.index(1)]
        if (is_fixed := (child, parent) in unrefinable) or child in graph.settled:
            graph.note("refinement-refused", child, parent, _FIXED if is_fixed else SETTLED, [via])
            continue
        parents[child] = tuple(node for node in parents[child] if node != parent)
        graph.refinements[child, parent] = via
        relevant.append((child, via))
        for first, last, after in paths.runs(via, parent):
            runs.append((paths.level[last], first))
            if after is not None:
                relevant.append((last, after))
    # Taking first the runs that end highest, a walk can stop where an earlier one has passed.
    walked: set[int] = set()
    for end_level, node in sorted(runs):
        while paths.level[node] > end_level and node not in walked:
            walked.add(node)
            relevant.append((node, combined[node][0]))
            node = combined[node][0]
    relevant += [(node, p) for node, above in enumerate(graph.isa_edges) if above for p in above]
    for child, parent in relevant:
        if parent not in parents[child]:
            parents[child] = tuple(sorted([*parents[child], parent]))
    return parents
