"""Merge one source into the target."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from atom_owl.algorithm import merge_taxonomies
from atom_owl.algorithm.matching_graph import Matches, match
from atom_owl.algorithm.placement import merged_taxonomy
from atom_owl.algorithm.top_level import nest_top_level_concepts
from atom_owl.axioms import marks, skos
from atom_owl.axioms.carry import Carried, Plan, carry
from atom_owl.axioms.needs import empty_others, find_needs, fixed_edges
from atom_owl.axioms.screen import screen
from atom_owl.axioms.simple_properties import composite_clashes
from atom_owl.axioms.vetoes import Vetoes, extend
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, INVERSE_OF, Cell, Correspondence
from atom_owl.model.options import Options
from atom_owl.model.report import Decision
from atom_owl.model.taxonomy import Constraints, Placement
from atom_owl.pipeline.decisions import Rulings
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import SKOS, Ontology
from atom_owl.rdf.terms import Triple, is_blank

_RELATED = "it would make a concept the ancestor of one that the target calls related"


class Step(NamedTuple):
    source: Ontology
    matches: Matches
    plan: Plan
    carried: Carried
    mapping: list[Correspondence]
    decisions: list[Decision]
    warnings: list[str]


def merge_step(
    source: Ontology, target: Ontology, cells: Sequence[Cell], rulings: Rulings, options: Options
) -> Step:
    matches = match(cells, target.parents, rulings.chosen, partial(marks.has_won, target))
    fused = {old: cell.target for old, cell in matches.equivalent.items()}
    bridges = [] if options.hierarchy_only else sorted(set(_bridges(source, cells, fused)))
    vetoes = dict(rulings.vetoes)
    extend(vetoes, screen(source, target, fused, options.hierarchy_only))
    if source.properties and target.properties:
        extend(vetoes, composite_clashes(source, target, fused, bridges))
    decisions = [Decision("repair", b[0], b[2], vetoes.pop(b)) for b in bridges if b in vetoes]
    refused = {(decision.concept, decision.other) for decision in decisions}
    bridges = [bridge for bridge in bridges if (bridge[0], bridge[2]) not in refused]
    bridges += [(d.related[0], n.CLOSE_MATCH, d.other) for d in matches.passed_over]

    constraints = _constraints(source, target, matches, vetoes, rulings, options)
    if options.strategy == "atom":
        constraints = constraints._replace(marked=marks.all_are_marked(target, fused))
    placement = _place(source, target, matches, constraints, options)
    hierarchy = cache(lambda: merged_taxonomy(source.parents, target.parents, placement))
    plan = Plan(fused, placement, hierarchy, bridges, vetoes, guarded=options.strategy == "atom")
    carried = carry(source, target, plan)

    mapping = [*placement.mapping, *_attribute_mapping(source, fused, carried.omitted)]
    decisions += placement.decisions
    warnings = [
        f"<{d.concept}> and {len(d.related)} more are subclasses of one another in one input. "
        "They keep their IRIs, and merge as one concept"
        for d in decisions
        if d.kind == "equivalent"
    ]
    return Step(source, matches, plan, carried, mapping, decisions, warnings + carried.warnings)


def _constraints(
    source: Ontology,
    target: Ontology,
    matches: Matches,
    vetoes: Vetoes,
    rulings: Rulings,
    options: Options,
) -> Constraints:
    splits = {c: cells for c, cells in matches.inverse_is_a.items() if c in source.parents}
    needs = (
        find_needs(source, target, splits, vetoes) if options.strategy == "atom" else Constraints()
    )
    kept = [concept for concept in (*rulings.keep, options.root) if concept in source.parents]
    refused = (edge for edge in rulings.refused if edge[1] in target.parents.get(edge[0], ()))
    return needs._replace(
        needed={*needs.needed, *filter(None, kept)},
        empty=empty_others(source, splits) if options.prune_empty_others else (),
        fixed={*fixed_edges(target), *refused},
        cut=rulings.cut,
        banned=rulings.banned,
    )


def _place(
    source: Ontology, target: Ontology, matches: Matches, constraints: Constraints, options: Options
) -> Placement:
    repairs: list[Decision] = []
    while True:
        placement = merge_taxonomies(
            source.parents, target.parents, matches, constraints, options.strategy
        )
        if target.vocabulary != SKOS and not options.root:
            return placement
        merged = merged_taxonomy(source.parents, target.parents, placement)
        against = set(skos.edges_against_related(target, merged)).difference(constraints.banned)
        if not against or target.vocabulary != SKOS:
            break
        repairs += [Decision("repair", *edge, _RELATED) for edge in sorted(against)]
        constraints = constraints._replace(banned={*constraints.banned, *against})
    top = nest_top_level_concepts(merged, options.root) if options.root else []
    return placement._replace(
        new_edges=placement.new_edges + top, decisions=placement.decisions + repairs
    )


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
    """The cells for what is no concept: properties, individuals and datatypes."""
    for entity in sorted({*source.properties, *source.individuals, *source.datatypes}):
        if not is_blank(entity) and entity not in source.parents:
            said = source.graph[entity]
            if (
                entity in fused
                or entity in source.individuals
                or any((entity, *s) not in omitted for s in said)
            ):
                yield Correspondence(entity, EQUIVALENT, fused.get(entity, entity))
