"""Carry the source's statements over to the target, under the names that they have there."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from atom_owl.algorithm.labels import others_label
from atom_owl.axioms import clashes
from atom_owl.axioms.translation import translate
from atom_owl.migration.routes import find_routes
from atom_owl.migration.tally import Tally
from atom_owl.model.report import MENTIONS_DROPPED, OF_DROPPED, TOP_EDGE
from atom_owl.model.taxonomy import Placement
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
from atom_owl.rdf.ontology import NO_CONCEPTS, Ontology
from atom_owl.rdf.pair import Plan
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
from atom_owl.rdf.vetoes import (
    Veto,
    Vetoes,
    about,
    extend,
    keep_whole,
    mentioning,
)


class Carried(NamedTuple):
    graph: Graph
    omitted: Vetoes
    retyped: Mapping[Triple, Triple]
    superseded: set[Triple]
    """The target's triples that are gone."""
    introduced: set[str]
    """The predicates that the merge itself has put to use, or brought from another vocabulary."""
    warnings: list[str]


def carry(plan: Plan) -> Carried:
    pair, renamed = plan.pair, plan.renamed
    types, warnings = _route_instances(pair.source, plan.placement)
    demoted, overruled = pair.target.vocabulary.reconcile(pair)
    vetoes = _all_vetoes(plan, overruled, types)

    retyped = {t: (t[0], n.TYPE, new) for t, new in types.items() if new != renamed.get(t[2], t[2])}
    left = difference(pair.source.graph, draft_of(vetoes))
    changes = translate(left, pair) | demoted | retyped
    left = move(left, {old: new for old, new in changes.items() if old not in vetoes})
    draft = _renamed(left, renamed)
    introduced = {predicate for _, predicate, _ in demoted.values()}
    if pair.changes_vocabulary:
        introduced.update(predicate for _, predicate, _ in triples(draft))
    for subject, predicate, value in _additions(plan, vetoes, draft):
        draft.setdefault(subject, []).append((predicate, value))
        introduced.add(predicate)
    superseded = set(_superseded(plan, draft))
    graph = union(difference(pair.target.graph, draft_of(superseded)), draft)

    # An axiom that the target states too is not lost.
    entities = {**pair.fused, **plan.placement.renamed}
    omitted = {t: why for t, why in vetoes.items() if not has(graph, rename_triple(t, entities))}
    return Carried(graph, omitted, retyped, superseded, introduced, warnings)


def overtaken(plan: Plan, carried: Carried, superseded: set[Triple]) -> Carried:
    """Count as omitted the statements of an earlier source that a later one has superseded."""
    source, name = plan.pair.source, plan.renamed.get
    gone = {frozenset((subject, value)) for subject, _, value in superseded}
    lost = {
        (subject, predicate, value): "a later source places this concept more exactly"
        for subject, predicate, value in (triples(source.graph) if gone else ())
        if predicate in (source.vocabulary.parent, source.vocabulary.child, n.TOP_CONCEPT_OF)
        and frozenset((name(subject, subject), name(value, value))) in gone
    }
    return carried._replace(omitted=lost | carried.omitted)


def _all_vetoes(plan: Plan, overruled: Vetoes, types: Mapping[Triple, str]) -> Vetoes:
    vetoes = dict(plan.vetoes)
    extend(vetoes, _left_by_placement(plan))
    extend(vetoes, overruled.items())
    extend(vetoes, clashes.collapsed(plan))
    if plan.guarded:
        kept = {triple: concept for triple, concept in types.items() if triple not in vetoes}
        extend(vetoes, clashes.disjointness_clashes(plan, kept))
    extend(vetoes, plan.pair.target.vocabulary.clashes(plan))
    keep_whole(plan.pair.source, vetoes)
    return vetoes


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


def _left_by_placement(plan: Plan) -> Iterator[Veto]:
    source, placement = plan.pair.source, plan.placement
    for edge, reason in placement.lost_edges.items():
        yield from ((triple, reason) for triple in source.edge_triples(*edge))
    yield from about(source, placement.dropped, OF_DROPPED)
    yield from mentioning(source, placement.dropped, MENTIONS_DROPPED)
    replaced = [concept for concept, split in placement.splits.items() if split.replaces]
    for triple, reason in about(source, replaced, "it describes a concept that (others) replaces"):
        if not source.is_logical(triple[1]) and not source.is_edge(triple):
            yield triple, reason
    placed = {child for child, _ in placement.new_edges}
    up = source.vocabulary.parent
    for concept in source.under_thing:
        if concept in plan.pair.fused or concept in placed or plan.pair.changes_vocabulary:
            for top in NO_CONCEPTS.intersection(o for p, o in source.graph[concept] if p == up):
                yield (concept, up, top), TOP_EDGE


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


def _additions(plan: Plan, vetoes: Vetoes, draft: Draft) -> Iterator[Triple]:
    """What the result says that neither input does."""
    source, target, placement = plan.pair.source, plan.pair.target, plan.placement
    vocabulary = target.vocabulary
    concept_types = vocabulary.concept_types
    yield from vocabulary.additions(plan)
    yield from plan.pair.bridges
    for child, parent in placement.new_edges:
        yield from vocabulary.edge(target, child, parent)
    for concept, split in placement.splits.items():
        if split.others and split.others not in target.parents:
            old = source.labels.get(concept)
            text = literal(others_label(source.label(concept)), old and language_of(old))
            yield split.others, vocabulary.label, text
    declared = {(n.TYPE, kind) for kind in (*concept_types, *source.vocabulary.concept_types)}
    unfused = source.parents.keys() - plan.pair.fused.keys() - placement.dropped
    new = {placement.renamed.get(concept, concept) for concept in unfused}.union(
        *placement.new_edges
    )
    for concept in new.difference(target.parents):
        if declared.isdisjoint(draft.get(concept, ())):
            yield concept, n.TYPE, concept_types[0]
    for subject, predicate, value in vetoes:
        if predicate == n.TYPE and value in source.parents and not is_blank(subject):
            yield plan.pair.fused.get(subject, subject), n.TYPE, n.NAMED_INDIVIDUAL


def _superseded(plan: Plan, draft: Draft) -> Iterator[Triple]:
    """The only target triples that go: refined edges, and a former top-level concept's mark."""
    target = plan.pair.target
    for edge in plan.placement.refined_edges:
        yield from target.edge_triples(*edge)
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
    marks += target.vocabulary.superseded(plan)
    if marks:
        yield from set(marks).difference(triple for _, triple in annotated_axioms(target.graph))
