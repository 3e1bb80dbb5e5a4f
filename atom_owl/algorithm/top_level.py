"""Step 2.4: nest the top-level concepts. Unless the user names a root, it is `owl:Thing`."""

from atom_owl.algorithm.concept_graph import equivalence_cycles
from atom_owl.model.errors import InputError
from atom_owl.model.taxonomy import Edge, Taxonomy, children_of, reachable


def nest_top_level_concepts(merged: Taxonomy, root: str) -> list[Edge]:
    """The edges that put everything under `root`, which may be new or a top-level concept."""
    groups = _top_level(merged)
    if root in merged and not any(root in group for group in groups):
        raise InputError(f"<{root}> cannot be the root: it is already a concept with a parent")
    return sorted((group[0], root) for group in groups if root not in group)


def unplaced_concepts(merged: Taxonomy, target: Taxonomy) -> list[str]:
    """The concepts that the target lacks, and that are under none that it has."""
    new = {concept: parents for concept, parents in merged.items() if concept not in target}
    children = children_of(new)
    placed = reachable(children, [parent for parent in children if parent in target])
    return [concept for concept in new if concept not in placed]


def gather_unplaced_concepts(merged: Taxonomy, target: Taxonomy, under: str) -> list[Edge]:
    """The edges that put the unplaced concepts under one, but for those above it or the target."""
    loose = set(unplaced_concepts(merged, target)) - reachable(merged, [*target, under])
    among_them = {concept: [p for p in merged[concept] if p in loose] for concept in sorted(loose)}
    return sorted((group[0], under) for group in _top_level(among_them))


def _top_level(taxonomy: Taxonomy) -> list[list[str]]:
    """Each concept with no parent, and each cycle with none outside it."""
    groups = [[concept] for concept, parents in taxonomy.items() if {*parents} <= {concept}]
    for cycle in equivalence_cycles(taxonomy):
        if {parent for member in cycle for parent in taxonomy[member]} <= {*cycle}:
            groups.append(cycle)
    return groups
