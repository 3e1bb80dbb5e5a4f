"""How the result compares with its inputs and with the full merge (section VI)."""

from collections.abc import Iterable

from atom_owl.model.correspondence import IS_A
from atom_owl.model.report import Metrics
from atom_owl.model.taxonomy import Edge
from atom_owl.verify.evidence import Evidence, is_others
from atom_owl.verify.hierarchy import Hierarchy

MOST_PATHS = 10**15
"""Path counts grow exponentially, and stop here so that any JSON reader can hold them."""


def measure(evidence: Evidence, spared_edges: Iterable[Edge], added_subsumptions: int) -> Metrics:
    """`spared_edges` are those that the full merge has and this one does not."""
    merged, target = evidence.merged.parents, evidence.target.parents
    full = dict(merged)
    for child, parent in spared_edges:
        full.setdefault(parent, ())
        if parent not in (parents := full.get(child, ())) and parent != child:
            full[child] = (*parents, parent)
    dropped = [
        concept
        for concept, cells in evidence.other_cells.items()
        if concept not in evidence.image
        and not any(map(is_others, cells))
        and any(cell.relation == IS_A for cell in cells)
    ]
    for concept in dropped:
        full.setdefault(concept, ())
    first, *later = evidence.sources
    in_sources = len(first.parents) + len(
        set().union(*(s.parents for s in later)).difference(first.parents)
    )
    missing = sum(concept not in merged for concept in evidence.moved)
    source_paths = sum(Hierarchy(source.parents).leaf_paths() for source in evidence.sources)
    return Metrics(
        source_coverage=round(1 - len(dropped) / (in_sources or 1), 4),
        target_coverage=round(1 - missing / (len(target) or 1), 4),
        full_concepts=len(full),
        relative_size=round(len(merged) / len(full), 4),
        source_leaf_paths=min(source_paths, MOST_PATHS),
        target_leaf_paths=min(evidence.before.leaf_paths(), MOST_PATHS),
        merged_leaf_paths=min(evidence.after.leaf_paths(), MOST_PATHS),
        full_leaf_paths=min(Hierarchy(full).leaf_paths(), MOST_PATHS),
        changed_target_leaves=len(evidence.changed_leaves),
        added_subsumptions=added_subsumptions,
    )
