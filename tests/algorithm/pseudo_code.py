"""Algorithm 3 as the paper prints it, listing every path. Exponential, and so only an oracle."""


def paths(edges, start):
    """Every path from a node up to a top-level concept, as a list of edges."""
    steps = [edge for edge in edges if edge[0] == start]
    return [[step, *rest] for step in steps for rest in paths(edges, step[1])] or [[]]


def paths_between(edges, start, end):
    if start == end:
        return [[]]
    return [[e, *rest] for e in edges if e[0] == start for rest in paths_between(edges, e[1], end)]


def integrated_taxonomy(s_nodes, s_edges, t_nodes, t_edges):
    """Each concept's parents. Line 1, the removal of cycles, is the caller's."""
    relationships, relevant = set(), set()
    for n1, n2 in t_edges:  # Lines 2-8.
        s_paths = paths_between(s_edges, n1, n2)
        if len(s_paths) == 1 and len(s_paths[0]) > 1:
            relevant.update(s_paths[0])
        else:
            relationships.add((n1, n2))
    # Line 9, and also the leaves that have no edge at all.
    candidates = [x for x in s_nodes if not any(parent == x for _, parent in s_edges)]
    for x in candidates:  # Lines 10-21.
        for path in paths(s_edges, x):
            for c1, c2 in path:
                if any(child == c1 for child, _ in t_edges):
                    break
                relevant.add((c1, c2))
    relationships |= relevant  # Lines 22-24.
    concepts = {*t_nodes, *candidates, *(end for edge in relationships for end in edge)}
    return {c: {parent for child, parent in relationships if child == c} for c in concepts}
