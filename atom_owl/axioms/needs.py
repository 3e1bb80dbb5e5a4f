"""What the two ontologies' axioms ask of the placement."""

from collections.abc import Collection, Iterator

from atom_owl.migration.routes import Route
from atom_owl.model.correspondence import Cell
from atom_owl.model.taxonomy import Constraints, Edge
from atom_owl.rdf import names as n
from atom_owl.rdf.disjointness import disjoint_groups, disjoint_members
from atom_owl.rdf.graph import triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.property_kinds import hinted_at
from atom_owl.rdf.terms import STANDALONE, Term, parts
from atom_owl.vocabularies import shape_rules
from atom_owl.vocabularies.pair import Pair
from atom_owl.vocabularies.vetoes import Vetoes


def find_needs(pair: Pair, split: Collection[str], vetoes: Vetoes) -> Constraints:
    """The source concepts that kept statements refer to, and the target's disjoint classes."""
    source, target, concepts = pair.source, pair.target, pair.source.parents
    needed = {kind for kinds in source.individuals.values() for kind in kinds if kind in concepts}
    needed.difference_update(split)  # Their instances move on.
    needed.update(filter(concepts.__contains__, shape_rules.referred_to(source, vetoes)))
    described = _properties(source)
    mentions: dict[str, set[str]] = {}
    mentioned_in: dict[Term, set[str]] = {}
    logical = {predicate for predicate in source.predicates if source.is_logical(predicate)}
    annotations = set().union(*source.annotated.values())
    for link in source.links:
        subject, predicate, value = link
        if predicate not in logical and subject not in described:
            if subject != STANDALONE or value in annotations:
                continue
        if link in vetoes or (predicate != n.DISJOINT_UNION_OF and disjoint_members(link)):
            continue
        if value not in mentioned_in:
            mentioned_in[value] = {part for part in parts(value) if part in concepts}
        if subject not in concepts:
            needed |= mentioned_in[value]
            continue
        mentions.setdefault(subject, set()).update(mentioned_in[value])
        if predicate != n.SUBCLASS_OF:  # A definition is true of X, and not of `X (others)`.
            mentions[subject].add(subject)
    disjoint = [group for _, group in disjoint_groups(target)]
    several = (kinds for kinds in target.individuals.values() if len(kinds) > 1)
    typed = ([kind for kind in kinds if kind in target.parents] for kinds in several)
    shared = sorted({tuple(kinds) for kinds in typed if len(kinds) > 1}) if disjoint else []
    return Constraints(needed, mentions, disjoint=disjoint, shared_instances=shared)


def _properties(source: Ontology) -> set[Term]:
    """Those that it declares, and those that it only uses or gives a domain or a range."""
    ends = filter(hinted_at, source.predicates)
    implied = source.predicates.union(s for p in ends for s, _ in source.stating(p))
    return implied.union(source.properties).difference(source.parents, [STANDALONE])


def fixed_edges(target: Ontology) -> Iterator[Edge]:
    """The target edges that carry annotations, or that an import states."""
    stated = (*target.annotated, *triples(target.provenance.imported))
    return filter(None, map(target.edge_of, stated))


def empty_others(source: Ontology, splits: dict[str, list[Cell]]) -> set[str]:
    """The split concepts that have instances, all of which some filter sends elsewhere."""
    routes = {
        concept: Route([(cell.filter, cell.target) for cell in cells if cell.filter], concept)
        for concept, cells in splits.items()
    }
    populated, left_over = set(), set()
    for individual, kinds in source.individuals.items():
        for concept in routes.keys() & kinds:
            populated.add(concept)
            if not routes[concept].matching(source.graph[individual]):
                left_over.add(concept)
    return populated - left_over
