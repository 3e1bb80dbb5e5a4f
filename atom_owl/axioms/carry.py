"""Carry the source's statements over to the target, under the names that they have there."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from atom_owl.algorithm.labels import others_label
from atom_owl.axioms import clashes, fusion, skos, vocabulary
from atom_owl.axioms.vetoes import (
    Veto,
    Vetoes,
    about,
    edge_triples,
    extend,
    is_edge,
    keep_whole,
    mentioning,
)
from atom_owl.migration.routes import find_routes
from atom_owl.migration.tally import Tally
from atom_owl.model.taxonomy import Placement, Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.anonymous import label_anonymous
from atom_owl.rdf.graph import (
    Draft,
    Graph,
    annotated_axioms,
    difference,
    draft_of,
    has,
    move,
    triples,
    union,
)
from atom_owl.rdf.ontology import NO_CONCEPTS, SKOS, Ontology
from atom_owl.rdf.terms import (
    Node,
    Statement,
    Triple,
    is_blank,
    is_expression,
    language_of,
    literal,
    rename,
    rename_triple,
)


class Plan(NamedTuple):
    """All that is settled before any statement moves."""

    fused: Mapping[str, str]
    """The target entity of each fused source entity."""
    placement: Placement
    hierarchy: Callable[[], Taxonomy]
    """The merged taxonomy, which only some inputs need."""
    bridges: list[Triple]
    """What the alignment says besides equivalences and edges, in merged IRIs."""
    vetoes: Vetoes
    guarded: bool
    """Whether the disjointness guard is on."""


class Carried(NamedTuple):
    graph: Graph
    omitted: Vetoes
    renamed: Mapping[str, str]
    retyped: Mapping[Triple, Triple]
    superseded: set[Triple]
    """The target's triples that are gone."""
    introduced: set[str]
    """The predicates that the merge itself has put to use, or brought from another vocabulary."""
    warnings: list[str]


def carry(source: Ontology, target: Ontology, plan: Plan) -> Carried:
    placement, vetoes = plan.placement, dict(plan.vetoes)
    renamed = entities = {**plan.fused, **placement.renamed}
    if target.vocabulary == SKOS and (scheme := skos.main_scheme(target)):
        renamed = renamed | {
            own: scheme for own in skos.schemes(source) if own not in target.headers
        }
    types, warnings = _route_instances(source, placement)
    demoted, overruled = fusion.reconcile(source, target, plan.fused)

    extend(vetoes, _left_by_placement(source, target, plan))
    extend(vetoes, overruled.items())
    extend(vetoes, clashes.collapsed(source, target, renamed))
    if plan.guarded:
        kept = {triple: concept for triple, concept in types.items() if triple not in vetoes}
        extend(vetoes, clashes.disjointness_clashes(source, target, renamed, kept, plan.hierarchy))
    if target.vocabulary == SKOS:
        extend(vetoes, skos.source_clashes(source, target, renamed, plan.hierarchy()))
    keep_whole(source, vetoes)

    retyped = {t: (t[0], n.TYPE, new) for t, new in types.items() if new != renamed.get(t[2], t[2])}
    left = difference(source.graph, draft_of(vetoes))
    changes = vocabulary.translate(left, source, target) | demoted | retyped
    left = move(left, {old: new for old, new in changes.items() if old not in vetoes})
    draft = _renamed(left, renamed)
    introduced = {n.ALT_LABEL} if demoted else set()
    if source.vocabulary != target.vocabulary:
        introduced.update(predicate for _, predicate, _ in triples(draft))
    for subject, predicate, value in _additions(source, target, plan, vetoes, draft):
        draft.setdefault(subject, []).append((predicate, value))
        introduced.add(predicate)
    superseded = set(_superseded(target, plan, draft))
    graph = union(difference(target.graph, draft_of(superseded)), draft)

    # An axiom that the target states too is not lost.
    omitted = {t: why for t, why in vetoes.items() if not has(graph, rename_triple(t, entities))}
    return Carried(graph, omitted, renamed, retyped, superseded, introduced, warnings)


def overtaken(source: Ontology, carried: Carried, superseded: set[Triple]) -> Carried:
    """Count as omitted the statements of an earlier source that a later one has superseded."""
    name = carried.renamed.get
    gone = {frozenset((subject, value)) for subject, _, value in superseded}
    _, up, down, _ = source.vocabulary
    lost = {
        (subject, predicate, value): "a later source places this concept more exactly"
        for subject, predicate, value in (triples(source.graph) if gone else ())
        if predicate in (up, down, n.TOP_CONCEPT_OF)
        and frozenset((name(subject, subject), name(value, value))) in gone
    }
    return carried._replace(omitted=lost | carried.omitted)


def _route_instances(source: Ontology, placement: Placement) -> tuple[dict[Triple, str], list[str]]:
    """The merged concept for each of the source's type assertions."""
    if not source.individuals:
        return {}, []
    tally = Tally(find_routes(placement.mapping))
    types = {
        (individual, n.TYPE, kind): tally.send(individual, kind, source.graph[individual])
        for individual, kinds in source.individuals.items()
        for kind in kinds
        if kind in source.parents
    }
    return types, tally.warnings()


def _left_by_placement(source: Ontology, target: Ontology, plan: Plan) -> Iterator[Veto]:
    placement = plan.placement
    for edge, reason in placement.lost_edges.items():
        yield from ((triple, reason) for triple in edge_triples(source, *edge))
    yield from about(source, placement.dropped, "its concept is dropped")
    yield from mentioning(source, placement.dropped, "it mentions a dropped concept")
    replaced = [concept for concept, split in placement.splits.items() if split.replaces]
    for triple, reason in about(source, replaced, "it describes a concept that (others) replaces"):
        if not source.is_logical(triple[1]) and not is_edge(source, triple):
            yield triple, reason
    placed = {child for child, _ in placement.new_edges}
    up = source.vocabulary.parent
    for concept in source.under_thing:
        if concept in plan.fused or concept in placed or source.vocabulary != target.vocabulary:
            for top in NO_CONCEPTS.intersection(o for p, o in source.graph[concept] if p == up):
                yield (concept, up, top), "the target or the alignment places this concept"


def _renamed(graph: Graph, renamed: Mapping[str, str]) -> Draft:
    name = renamed.get
    expression = cache(lambda term: rename(term, name))
    draft: Draft = {}
    has_anonymous = False
    for subject, statements in graph.items():
        has_anonymous |= is_blank(subject)
        new: list[Statement] = [
            (name(p, p), expression(o) if is_expression(o) else name(o, o)) for p, o in statements
        ]
        if (said := draft.setdefault(name(subject, subject), new)) is not new:
            said += new
    # The labels of anonymous individuals follow from their statements, which are now the target's.
    return label_anonymous(draft) if has_anonymous else draft


def _additions(
    source: Ontology, target: Ontology, plan: Plan, vetoes: Vetoes, draft: Draft
) -> Iterator[Triple]:
    """What the result says that neither input does."""
    placement, (concept_types, _, _, label) = plan.placement, target.vocabulary
    yield from fusion.matches(plan.fused)
    yield from plan.bridges
    for child, parent in placement.new_edges:
        yield from vocabulary.edge(target, child, parent)
    for concept, split in placement.splits.items():
        if split.others and split.others not in target.parents:
            old = source.labels.get(concept)
            text = literal(others_label(source.label(concept)), old and language_of(old))
            yield split.others, label, text
    declared = {(n.TYPE, kind) for kind in (*concept_types, *source.vocabulary.concept_types)}
    unfused = source.parents.keys() - plan.fused.keys() - placement.dropped
    new = {placement.renamed.get(concept, concept) for concept in unfused}.union(
        *placement.new_edges
    )
    for concept in new.difference(target.parents):
        if declared.isdisjoint(draft.get(concept, ())):
            yield concept, n.TYPE, concept_types[0]
    for subject, predicate, value in vetoes:
        if predicate == n.TYPE and value in source.parents and not is_blank(subject):
            yield plan.fused.get(subject, subject), n.TYPE, n.NAMED_INDIVIDUAL
    if target.vocabulary == SKOS:
        yield from skos.scheme_triples(target, plan.hierarchy())


def _superseded(target: Ontology, plan: Plan, draft: Draft) -> Iterator[Triple]:
    """The only target triples that go: refined edges, and a former top-level concept's mark."""
    for edge in plan.placement.refined_edges:
        yield from edge_triples(target, *edge)
    up = target.vocabulary.parent
    marks: list[Triple] = [
        (concept, up, n.THING)
        for concept in target.under_thing
        if not target.parents[concept]
        and any(
            p == up and not isinstance(o, Node) and o not in NO_CONCEPTS
            for p, o in draft.get(concept, ())
        )
    ]
    if target.vocabulary == SKOS:
        marks += skos.former_tops(target, plan.hierarchy())
    if marks:
        yield from set(marks).difference(triple for _, triple in annotated_axioms(target.graph))
