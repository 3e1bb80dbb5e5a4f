"""Algorithm 5: the mapping from the source's concepts to the merged ones."""

from collections.abc import Collection, Iterator, Mapping
from itertools import repeat

from atom_owl.algorithm.integrated_graph import IntegratedGraph
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Correspondence
from atom_owl.model.filter import join, negate
from atom_owl.model.records import records
from atom_owl.model.taxonomy import Split

ARTIFICIAL_ROOT = "http://www.w3.org/2002/07/owl#Thing"


def generate_source_mapping(
    graph: IntegratedGraph,
    dropped: Collection[str],
    renamed: Mapping[str, str],
    splits: Mapping[str, Split],
) -> list[Correspondence]:
    """`=` for a kept concept, `<` its nearest kept ancestors for a dropped one, and the splits."""
    gone = {graph.source_node[concept] for concept in dropped}
    nearest: dict[int, set[int]] = {}
    for node in filter(gone.__contains__, graph.order):
        nearest[node] = set().union(*(nearest.get(p, (p,)) for p in graph.s_edges[node]))
    concepts = list(graph.source)
    equals = map(renamed.get, concepts, concepts)
    kept = records(Correspondence, concepts, repeat(EQUIVALENT), equals, repeat(1.0), repeat(None))
    mapping: list[Correspondence] = []
    for concept, cell in zip(concepts, kept, strict=True):
        if concept in splits:
            mapping += _split_cells(concept, splits[concept])
            if splits[concept].replaces:
                continue
        if concept not in dropped:
            mapping.append(cell)
            continue
        # A dropped concept is not within the `(others)` that has replaced its ancestor, but its
        # instances have nowhere nearer to go.
        above = (graph.iris[node] for node in nearest[graph.source_node[concept]])
        ancestors = sorted(renamed.get(iri, iri) for iri in above)
        mapping += [Correspondence(concept, IS_A, iri) for iri in ancestors or [ARTIFICIAL_ROOT]]
    return mapping


def _split_cells(concept: str, split: Split) -> Iterator[Correspondence]:
    filters = [cell.filter for cell in split.cells if cell.filter]
    # Filters keep the alignment's order, because an instance goes to the first that holds.
    for cell in split.cells:
        if cell.filter:
            yield Correspondence(concept, EQUIVALENT, cell.target, filter=cell.filter)
    unfiltered = sorted({cell.target for cell in split.cells if not cell.filter})
    yield from (Correspondence(concept, INVERSE_IS_A, target) for target in unfiltered)
    if split.others:
        rest = join("and", map(negate, filters)) if filters else None
        relation = INVERSE_IS_A if unfiltered else EQUIVALENT
        yield Correspondence(concept, relation, split.others, filter=rest)
