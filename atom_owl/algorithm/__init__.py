"""ATOM, from S. Raunich and E. Rahm, "Target-driven merging of taxonomies".

One module per step. Step and algorithm numbers are the paper's.
"""

from atom_owl.algorithm.cycles import break_cycles
from atom_owl.algorithm.guards import guard
from atom_owl.algorithm.integrated_graph import integrate
from atom_owl.algorithm.inverse_is_a import translate_inverse_is_a_edges
from atom_owl.algorithm.is_a import drop_implied_is_a_edges
from atom_owl.algorithm.matching_graph import Matches
from atom_owl.algorithm.placement import describe_placement
from atom_owl.algorithm.repeats import settled_nodes
from atom_owl.algorithm.source_edges import (
    find_candidates,
    keep_everything,
    relevant_concepts,
    translate_source_edges,
)
from atom_owl.algorithm.target_edges import translate_target_edges
from atom_owl.model.options import Strategy
from atom_owl.model.taxonomy import Constraints, Placement, Taxonomy


def merge_taxonomies(
    source: Taxonomy,
    target: Taxonomy,
    matches: Matches,
    constraints: Constraints,
    strategy: Strategy,
) -> Placement:
    """Place the source's concepts in the target (Algorithm 4)."""
    graph = integrate(source, target, matches, constraints)
    break_cycles(graph, constraints.cut)
    drop_implied_is_a_edges(graph)
    candidates = find_candidates(graph, matches, constraints)
    if candidates.is_repeat:
        graph.settled = settled_nodes(graph, matches)
    if strategy == "full":
        parents = keep_everything(graph)
        relevant = bytearray([True]) * len(parents)
    else:
        parents = translate_target_edges(graph, constraints.fixed)
        translate_source_edges(graph, parents, candidates)
        if strategy == "atom":
            guard(graph, parents, constraints)
        relevant = relevant_concepts(graph, parents, candidates)
    splits = translate_inverse_is_a_edges(graph, parents, relevant, matches, constraints)
    return describe_placement(graph, parents, relevant, matches, splits, candidates.is_repeat)
