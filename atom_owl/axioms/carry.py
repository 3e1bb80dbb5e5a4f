"""Carry the source's statements over to the target, under the names that they have there."""

from collections import ChainMap
from collections.abc import Callable, Container, Iterator, Mapping
from functools import cache
from itertools import chain
from typing import NamedTuple

from atom_owl.algorithm.labels import others_label
from atom_owl.axioms import clashes
from atom_owl.axioms.translation import translate
from atom_owl.migration.routes import find_routes
from atom_owl.migration.tally import Tally
from atom_owl.model.report import (
    DECLARATION_STANDS,
    HELD_BACK,
    MENTIONS_DROPPED,
    OF_DROPPED,
    TOP_EDGE,
)
from atom_owl.model.taxonomy import Placement
from atom_owl.rdf import names as n
from atom_owl.rdf.anonymous import label_anonymous
from atom_owl.rdf.graph import (
    Draft,
    Graph,
    difference,
    draft_of,
    has,
    move,
    triples,
    union,
)
from atom_owl.rdf.ontology import NO_CONCEPTS, Ontology
from atom_owl.rdf.terms import (
    BLANK,
    EXPRESSION,
    STANDALONE,
    Node,
    Triple,
    is_blank,
    language_of,
    literal,
    mentions,
    rename,
    rename_triple,
)
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.vocabularies import labels, members
from atom_owl.vocabularies.annotations import Reconciled
from atom_owl.vocabularies.pair import Plan
from atom_owl.vocabularies.rules import rules_for
from atom_owl.vocabularies.vetoes import (
    Veto,
    Vetoes,
    about,
    extend,
    keep_whole,
    mentioning,
)


class Change(NamedTuple):
    """A statement that would change the target, in merged IRIs."""

    triple: Triple
    implies: str
    """Empty for one that would only declare again what the target does."""


class HeldBack(NamedTuple):
    """What protecting the target does to the source's statements and to the alignment's bridges."""

    statements: dict[Triple, Change]
    turned: dict[Triple, Triple]
    """The symmetric statements that come over backwards, so as to be about a new entity."""
    local_parts: dict[Triple, list[Triple]]
    """What is kept of an axiom that is held back, in merged IRIs."""
    unsaid: set[Triple]
    """What the result would say by convention, and must not."""


Protect = Callable[[Plan, Container[Triple], Mapping[Triple, Triple]], HeldBack]
"""Is given the statements that are omitted already, and those that change their form."""


class Carried(NamedTuple):
    graph: Graph
    omitted: Vetoes
    retyped: Mapping[Triple, Triple]
    superseded: set[Triple]
    """The target's triples that are gone."""
    introduced: set[str]
    """The predicates that the merge itself has put to use, or brought from another vocabulary."""
    warnings: list[str]
    held: HeldBack


def carry(plan: Plan, protect: Protect | None = None) -> Carried:
    pair, renamed = plan.pair, plan.renamed
    types, warnings = _route_instances(pair.source, plan.placement)
    retyped = {t: (t[0], n.TYPE, new) for t, new in types.items() if new != renamed.get(t[2], t[2])}
    (vetoes, restated, added), held = _reconcile(plan, types, retyped, protect)

    left = difference(pair.source.graph, draft_of(vetoes))
    changes = translate(left, pair) | restated | retyped | held.turned
    changes = {old: new for old, new in changes.items() if old not in vetoes}
    left = move(left, changes, pair.source.annotated)
    draft = _renamed(left, added, plan)
    introduced = {predicate for _, predicate, _ in (*restated.values(), *added)}
    if pair.changes_vocabulary:
        introduced.update(predicate for _, predicate, _ in triples(draft))
    bridges = (held.turned.get(b, b) for b in pair.bridges if b not in held.statements)
    for triple in chain(bridges, *held.local_parts.values(), _additions(plan, vetoes, draft)):
        if triple not in held.unsaid:
            draft.setdefault(triple[0], []).append(triple[1:])
            introduced.add(triple[1])
    superseded = set(_superseded(plan, draft))
    graph = union(difference(pair.target.graph, draft_of(superseded)), draft)

    # An axiom that the target states too is not lost.
    entities = {**pair.fused, **plan.placement.renamed}
    omitted = {t: why for t, why in vetoes.items() if not has(graph, rename_triple(t, entities))}
    warnings += rules_for(pair).warnings(plan)
    return Carried(graph, omitted, retyped, superseded, introduced, warnings, held)


def overtaken(plan: Plan, carried: Carried, superseded: set[Triple]) -> Carried:
    """Count as omitted the statements of an earlier source that a later one has superseded."""
    source, name = plan.pair.source, plan.renamed.get
    placing = (n.SUBCLASS_OF, *SKOS.upward, *SKOS.downward, *SKOS.top_links)
    gone = {frozenset((subject, value)) for subject, _, value in superseded}
    lost = {
        (subject, predicate, value): "a later source places this concept more exactly"
        for subject, predicate, value in (triples(source.graph) if gone else ())
        if predicate in placing and frozenset((name(subject, subject), name(value, value))) in gone
    }
    return carried._replace(omitted=lost | carried.omitted)


def _reconcile(
    plan: Plan, types: Mapping[Triple, str], retyped: dict[Triple, Triple], protect: Protect | None
) -> tuple[Reconciled, HeldBack]:
    """Every source statement that is omitted, and the labels and lists that change their form."""
    source, rules = plan.pair.source, rules_for(plan.pair)
    memberships = dict(members.without_dropped(plan))
    vetoes = dict(plan.vetoes)
    extend(vetoes, _left_by_placement(plan))
    mentions_dropped = mentioning(source, plan.placement.dropped, MENTIONS_DROPPED)
    extend(vetoes, (veto for veto in mentions_dropped if veto[0] not in memberships))
    extend(vetoes, clashes.collapsed(plan))
    if plan.guarded:
        kept = {triple: concept for triple, concept in types.items() if triple not in vetoes}
        extend(vetoes, clashes.disjointness_clashes(plan, kept))
    extend(
        vetoes,
        rules.clashes(plan, ChainMap(vetoes, dict.fromkeys(memberships, MENTIONS_DROPPED))),
    )
    overruled, restated, added = rules.reconcile(plan, vetoes)
    extend(vetoes, overruled.items())
    held = protect(plan, vetoes, restated | retyped) if protect else HeldBack({}, {}, {}, set())
    for triple, change in held.statements.items():
        if has(source.graph, triple):
            vetoes[triple] = HELD_BACK if change.implies else DECLARATION_STANDS
    extend(vetoes, list(labels.orphans(plan.pair, vetoes)))
    keep_whole(source, vetoes)

    # These go last, so that an anonymous collection does not go with them.
    added += [left for triple, left in memberships.items() if left and triple not in vetoes]
    last = dict.fromkeys(memberships, MENTIONS_DROPPED)
    for triple in last.keys() & source.annotated.keys():
        last |= {
            (STANDALONE, STANDALONE, axiom): MENTIONS_DROPPED for axiom in source.annotated[triple]
        }
    extend(vetoes, last.items())
    return Reconciled(vetoes, restated, added), held


def _route_instances(source: Ontology, placement: Placement) -> tuple[dict[Triple, str], list[str]]:
    """The merged concept for each of the source's type assertions."""
    if source.parents.keys().isdisjoint(chain.from_iterable(source.individuals.values())):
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
        for triple in source.edge_triples(*edge):
            yield triple, reason
    yield from about(source, placement.dropped, OF_DROPPED)
    replaced = [concept for concept, split in placement.splits.items() if split.replaces]
    for triple, reason in about(source, replaced, "it describes a concept that (others) replaces"):
        if not source.is_logical(triple[1]) and not source.is_edge(triple):
            yield triple, reason
    placed = {child for child, _ in placement.new_edges}
    up = n.SUBCLASS_OF
    for concept in source.under_thing:
        if concept in plan.pair.fused or concept in placed or plan.pair.changes_vocabulary:
            for top in NO_CONCEPTS.intersection(o for p, o in source.graph[concept] if p == up):
                yield (concept, up, top), TOP_EDGE


def _renamed(graph: Graph, added: list[Triple], plan: Plan) -> Draft:
    renamed = {old: new for old, new in plan.renamed.items() if old != new}
    name = renamed.get
    expression = cache(lambda term: rename(term, name) if mentions(term, renamed) else term)
    draft: Draft = {}
    for subject, said in chain(graph.items(), draft_of(added).items()):
        new = list(said)
        for at, (predicate, value) in enumerate(said if renamed else ()):
            if value[0] in EXPRESSION:
                new[at] = name(predicate, predicate), expression(value)
            elif value in renamed or predicate in renamed:
                new[at] = name(predicate, predicate), name(value, value)
        if (earlier := draft.setdefault(name(subject, subject), new)) is not new:
            earlier += new
    # The labels of anonymous individuals follow from their statements, which are now the target's.
    return label_anonymous(draft) if any(subject[0] == BLANK for subject in draft) else draft


def _additions(plan: Plan, vetoes: Vetoes, draft: Draft) -> Iterator[Triple]:
    """What the result says that neither input does."""
    source, target, placement = plan.pair.source, plan.pair.target, plan.placement
    yield from rules_for(plan.pair).additions(plan)
    for child, parent in placement.new_edges:
        yield from plan.edge(child, parent)
    for concept, split in placement.splits.items():
        if split.others and split.others not in target.parents:
            old = source.labels.get(concept)
            text = literal(others_label(source.label(concept)), old and language_of(old))
            yield split.others, plan.vocabulary_of(split.others).label, text
    unfused = source.parents.keys() - plan.pair.fused.keys() - placement.dropped
    new = {placement.renamed.get(concept, concept) for concept in unfused}.union(
        *placement.new_edges
    )
    for concept in new.difference(target.parents):
        types, said = plan.vocabulary_of(concept).concept_types, draft.get(concept, ())
        if not any((n.TYPE, kind) in said for kind in types):
            yield concept, n.TYPE, types[0]
    for subject, predicate, value in vetoes:
        if predicate == n.TYPE and value in source.parents and not is_blank(subject):
            if subject not in source.skos_concepts:
                yield plan.pair.fused.get(subject, subject), n.TYPE, n.NAMED_INDIVIDUAL


def _superseded(plan: Plan, draft: Draft) -> Iterator[Triple]:
    """The only target triples that go: refined edges, and a former top-level concept's mark."""
    target = plan.pair.target
    for edge in plan.placement.refined_edges:
        yield from target.edge_triples(*edge)
    up = n.SUBCLASS_OF
    marks: list[Triple] = [
        (concept, up, n.THING)
        for concept in target.under_thing
        if not target.parents[concept]
        and any(
            p == up and not isinstance(o, Node) and o not in NO_CONCEPTS
            for p, o in draft.get(concept, ())
        )
    ]
    marks += rules_for(plan.pair).superseded(plan)
    if marks:
        yield from set(marks).difference(target.annotated)
