"""Step 2.5: translate the inverse is-a edges."""

from itertools import chain

from atom_owl.algorithm.integrated_graph import IntegratedGraph, Parents
from atom_owl.algorithm.matching_graph import Matches
from atom_owl.algorithm.paths import Paths
from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.taxonomy import Constraints, Split


def translate_inverse_is_a_edges(
    graph: IntegratedGraph,
    parents: Parents,
    relevant: bytearray,
    matches: Matches,
    constraints: Constraints,
) -> dict[str, Split]:
    """Decide, for each split concept X, whether `X (others)` replaces it or goes below it."""
    concepts = sorted(concept for concept in matches.inverse_is_a if concept in graph.source)
    if not concepts:
        return {}
    node_of = graph.source_node
    paths = Paths(parents)
    kept_mentions = (m for c, m in constraints.mentions.items() if relevant[node_of[c]])
    cycles = ((d.concept, *d.related) for d in graph.decisions if d.kind == "equivalent")
    referred_to = set(chain(constraints.needed, *kept_mentions, *cycles))
    splits = {}
    for concept in concepts:
        node, cells = node_of[concept], matches.inverse_is_a[concept]
        others = concept + OTHERS_SUFFIX
        if concept in matches.equivalent:
            replaces = False
        elif node < graph.target_size:
            replaces = graph.target_node.get(others) == node
        else:
            replaces = concept not in referred_to and not any(
                paths.count(graph.target_node[cell.target], node) for cell in cells
            )
        while others in graph.source:
            others += OTHERS_SUFFIX
        # An empty `(others)` stays where it replaces a concept that has children to hold.
        if concept in constraints.empty and not (replaces and relevant[node]):
            splits[concept] = Split(cells, None, False)
        else:
            splits[concept] = Split(cells, others, replaces)
    return splits
