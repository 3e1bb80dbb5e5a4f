"""Step 2.4: nest the top-level concepts. Unless the user names a root, it is `owl:Thing`."""

from atom_owl.algorithm.concept_graph import equivalence_cycles
from atom_owl.model.errors import InputError
from atom_owl.model.taxonomy import Edge, Taxonomy


def nest_top_level_concepts(merged: Taxonomy, root: str) -> list[Edge]:
    """The edges that put everything under `root`, which may be new or a top-level concept."""
    groups = [[concept] for concept, parents in merged.items() if {*parents} <= {concept}]
    for cycle in equivalence_cycles(merged):
        if {parent for member in cycle for parent in merged[member]} <= {*cycle}:
            groups.append(cycle)
    if root in merged and not any(root in group for group in groups):
        raise InputError(f"<{root}> cannot be the root: it is already a concept with a parent")
    return sorted((group[0], root) for group in groups if root not in group)
