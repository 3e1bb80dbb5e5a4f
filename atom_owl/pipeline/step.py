"""Merge one source: fuse its entities, place its concepts, and carry its statements over."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from atom_owl.algorithm import merge_taxonomies
from atom_owl.algorithm.matching_graph import Matches, match
from atom_owl.algorithm.repeats import Marks
from atom_owl.algorithm.top_level import gather_unplaced_concepts, nest_top_level_concepts
from atom_owl.axioms import screen
from atom_owl.axioms.carry import Carried, carry
from atom_owl.axioms.needs import empty_others, find_needs, fixed_edges
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, INVERSE_OF, Cell, Correspondence
from atom_owl.model.options import Options
from atom_owl.model.report import Clash, Coherence, Decision, Suggestion
from atom_owl.model.taxonomy import Constraints, Edge
from atom_owl.pipeline.decisions import Rulings
from atom_owl.pipeline.defined_classes import defined_edges
from atom_owl.pipeline.source_hierarchy import UNDER_OBSOLETE, SourceHierarchy
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple, is_blank
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.respelling import from_old_spellings
from atom_owl.vocabularies.rules import rules_for, rules_of
from atom_owl.vocabularies.vetoes import Vetoes, extend


class Task(NamedTuple):
    """One source to merge."""

    source: Ontology
    target: Ontology
    """The target, with the sources before this one in it."""
    cells: Sequence[Cell]
    rulings: Rulings
    options: Options
    original: Ontology
    """The target before any source."""


class Fused(NamedTuple):
    """Which entities become one, and what cannot come over wherever the others are placed."""

    pair: Pair
    matches: Matches
    vetoes: Vetoes
    constraints: Constraints
    decisions: list[Decision]


class Step(NamedTuple):
    """One source, merged."""

    matches: Matches
    plan: Plan
    carried: Carried
    decisions: list[Decision]
    warnings: list[str]
    coherence: Coherence = Coherence("not checked", "no reasoner was asked for")
    clashes: Sequence[Clash] = ()
    withdrawn: Mapping[Cell, str] = {}
    """The proposed cells that repair took back, with the reason."""
    suggestions: Sequence[Suggestion] = ()
    is_conservative: bool = False
    """Whether protection has shown that, facts aside, it implies nothing new about the target."""

    @property
    def source(self) -> Ontology:
        return self.plan.pair.source

    @property
    def fused(self) -> Mapping[str, str]:
        return self.plan.pair.fused

    def mapping(self) -> list[Correspondence]:
        fused = {**self.plan.aliases, **self.fused}
        attributes = _attribute_mapping(self.source, fused, self.carried.omitted)
        rows = [*self.plan.placement.mapping, *attributes]
        return [*rows, *from_old_spellings(self.source, rows)]


def merge_source(task: Task) -> Step:
    """A source passes through here once, unless a reasoner finds something to repair."""
    fused = fuse(task)
    if task.options.protect_target:
        return _merge_protecting(fused, task)
    plan = place(fused, task)
    return record(fused, plan, carry(plan))


def _merge_protecting(fused: Fused, task: Task) -> Step:
    from atom_owl.protection.refinements import protected_concepts
    from atom_owl.protection.scope import Scope
    from atom_owl.protection.screening import hold_back, shape_warnings
    from atom_owl.protection.suggestions import suggest

    root = task.options.root
    scope = Scope(fused.pair, task.original, task.rulings.permissions, root)
    constraints = fused.constraints._replace(protected=protected_concepts(scope, fused.vetoes))
    plan = place(fused._replace(constraints=constraints), task)
    step = record(fused, plan, carry(plan, partial(hold_back, scope)))
    cells = [*fused.matches.is_a, *fused.matches.equivalent.values()]
    allowed = [
        Decision("allowed", subject, value, "a decision lets this change in", (used,))
        for subject, used, value in (decision.entities for decision in scope.permissions.used)
    ]
    return step._replace(
        decisions=step.decisions + allowed,
        warnings=step.warnings + shape_warnings(step.carried.held),
        suggestions=suggest(scope, plan, step.carried.held, cells),
        is_conservative=not allowed and not root,
    )


def fuse(task: Task) -> Fused:
    source, target, cells, rulings, options, _ = task
    marks = Marks(*rules_of(target).marks(target, [source]))
    matches = match(cells, target.parents, rulings.chosen, marks.has_won)
    fused = {old: cell.target for old, cell in matches.equivalent.items()}
    bridges = [] if options.hierarchy_only else sorted(set(_bridges(source, cells, fused)))
    pair = Pair(source, target, fused, bridges)

    vetoes = dict(rulings.vetoes)
    extend(vetoes, screen.screen(pair, options.hierarchy_only))
    decisions = [Decision("repair", b[0], b[2], vetoes.pop(b)) for b in bridges if b in vetoes]
    refused = {(decision.concept, decision.other) for decision in decisions}
    bridges = [bridge for bridge in bridges if (bridge[0], bridge[2]) not in refused]
    bridges += [(d.related[0], n.CLOSE_MATCH, d.other) for d in matches.passed_over]

    splits = {c: split for c, split in matches.inverse_is_a.items() if c in source.parents}
    needs = Constraints()
    if options.strategy == "atom":
        needs = find_needs(pair, splits, vetoes)._replace(marked=marks.cover(fused))
    constraints = _overruled(needs, task, splits)
    return Fused(replace(pair, bridges=bridges), matches, vetoes, constraints, decisions)


def _overruled(needs: Constraints, task: Task, splits: dict[str, list[Cell]]) -> Constraints:
    """What the axioms need, and what the decisions and the options ask for besides."""
    source, target, _, rulings, options, _ = task
    kept = [
        concept
        for concept in (*rulings.keep, options.root, options.unplaced_under)
        if concept in source.parents
    ]
    refused = (edge for edge in rulings.refused if edge[1] in target.parents.get(edge[0], ()))
    return needs._replace(
        needed={*needs.needed, *filter(None, kept)},
        empty=empty_others(source, splits) if options.prune_empty_others else (),
        fixed={*fixed_edges(target), *refused},
        cut=rulings.cut,
        banned=rulings.banned,
    )


def place(fused: Fused, task: Task) -> Plan:
    """Run the algorithm, and again without any edge that the target's vocabulary forbids."""
    pair, matches, vetoes, constraints, _ = fused
    defined = defined_edges(pair) if task.options.protect_target else []
    hierarchy, aliases = SourceHierarchy(pair, defined), rules_for(pair).aliases(pair)
    options, refusals = task.options, list[Decision]()
    while True:
        found = merge_taxonomies(
            hierarchy.taxonomy,
            pair.target.parents,
            hierarchy.matches(matches),
            hierarchy.constraints(constraints),
            options.strategy,
        )
        placement, is_guarded = hierarchy.in_source_terms(found), options.strategy == "atom"
        plan = Plan(pair, vetoes, placement, is_guarded, aliases, bool(options.protect_target))
        forbidden = {(d.concept, d.other): d for d in rules_for(pair).forbidden_edges(plan)}
        if not (new := sorted(forbidden.keys() - constraints.banned)):
            break
        refusals += map(forbidden.__getitem__, new)
        constraints = constraints._replace(banned={*constraints.banned, *new})
    if refusals:
        plan = replace(plan, placement=placement._replace(decisions=placement.decisions + refusals))
    if under := options.unplaced_under:
        edges = gather_unplaced_concepts(
            plan.hierarchy,
            task.original.parents,
            plan.renamed.get(under, under),
        )
        plan = _gathering(plan, [edge for edge in edges if edge not in constraints.banned])
    if options.root:
        plan = _gathering(plan, nest_top_level_concepts(plan.hierarchy, options.root))
    return plan


def _gathering(plan: Plan, edges: list[Edge]) -> Plan:
    """With those of the edges that are from a live concept, and that the vocabulary allows."""
    old, source, target = plan.placement, plan.pair.source, plan.pair.target
    edges = [
        e for e in edges if e[0] not in (target if e[0] in target.parents else source).obsolete
    ]
    while True:
        new = old._replace(new_edges=old.new_edges + edges, gathered=[*old.gathered, *edges])
        gathered = replace(plan, placement=new)
        forbidden = {(d.concept, d.other) for d in rules_for(plan.pair).forbidden_edges(gathered)}
        if forbidden.isdisjoint(edges):
            return gathered
        edges = [edge for edge in edges if edge not in forbidden]


def record(fused: Fused, plan: Plan, carried: Carried) -> Step:
    decisions = fused.decisions + plan.placement.decisions
    warnings = [
        f"<{d.concept}> and {len(d.related)} more are subclasses of one another in one input. "
        "They keep their IRIs, and merge as one concept"
        for d in decisions
        if d.kind == "equivalent"
    ]
    if moved := [e for e, why in plan.placement.lost_edges.items() if why == UNDER_OBSOLETE]:
        more = f", like {len(moved) - 1:,} more" if moved[1:] else ""
        warnings.append(
            f"the source has <{moved[0][0]}> under the obsolete <{moved[0][1]}>{more}. "
            "What needs a place goes under its successor, or else its nearest live ancestors"
        )
    return Step(fused.matches, plan, carried, decisions, warnings + carried.warnings)


def _bridges(source: Ontology, cells: Sequence[Cell], fused: Mapping[str, str]) -> Iterator[Triple]:
    """The axioms that the alignment's cells between properties amount to."""
    for cell in cells if source.properties else ():
        if cell.relation != EQUIVALENT and source.kind(cell.source) != "concept":
            own = fused.get(cell.source, cell.source)
            if cell.relation == INVERSE_OF:
                yield own, n.INVERSE_OF, cell.target
            elif own != cell.target:
                down = cell.relation == INVERSE_IS_A
                yield (
                    (cell.target, n.SUBPROPERTY_OF, own)
                    if down
                    else (own, n.SUBPROPERTY_OF, cell.target)
                )


def _attribute_mapping(
    source: Ontology, fused: Mapping[str, str], omitted: Vetoes
) -> Iterator[Correspondence]:
    """The cells for what is no concept: properties, individuals, datatypes and schemes."""
    others = fused.keys() - source.parents.keys()
    for entity in sorted({*source.properties, *source.individuals, *source.datatypes, *others}):
        if not is_blank(entity) and entity not in source.parents:
            said = source.graph.get(entity, ())
            if (
                entity in fused
                or entity in source.individuals
                or any((entity, *s) not in omitted for s in said)
            ):
                yield Correspondence(entity, EQUIVALENT, fused.get(entity, entity))
