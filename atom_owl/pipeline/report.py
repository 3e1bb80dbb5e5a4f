"""Verify a merge, and gather what happened into a report."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import PurePath
from typing import NamedTuple

from atom_owl.log import logger
from atom_owl.model.report import (
    FORMAT_VERSION,
    Concept,
    Counts,
    Input,
    Omission,
    Origin,
    Report,
    SourceConcept,
)
from atom_owl.model.taxonomy import Edge
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.step import Step
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import annotated_triple
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import STANDALONE, Triple, is_blank, is_iri, parts
from atom_owl.verify.evidence import Evidence
from atom_owl.verify.metrics import measure
from atom_owl.verify.properties import verify_properties
from atom_owl.vocabularies.index import index

_NOT_REPORTED = ("catalog", "parallel", "reasoner_timeout", "encoding")
"""How the inputs were reached makes no difference to a result, so neither may it to the report."""


class Verified(NamedTuple):
    outcome: Outcome
    merged: Ontology
    report: Report


def verify(outcome: Outcome) -> Verified:
    target = outcome.inputs.target
    provenance = target.provenance._replace(prefixes=outcome.prefixes)
    merged = index(outcome.graph, provenance, target.vocabulary)
    report = _report(outcome, merged)
    if outcome.options.strategy == "atom" and not report.holds:
        logger.error("the result breaks one of P1-P5, which is a bug in atom-owl")
    return Verified(outcome, merged, report)


def _report(outcome: Outcome, merged: Ontology) -> Report:
    inputs, steps = outcome.inputs, outcome.steps
    omitted = {t: reason for step in steps for t, reason in step.carried.omitted.items()}
    cells = [cell for cells in outcome.assignment.cells for cell in cells]
    evidence = Evidence(inputs.sources, inputs.target, merged, cells, outcome.mapping, omitted)
    source_concepts = _source_concepts(steps, merged)
    concepts = _concepts(inputs.target, merged, source_concepts)
    spell = Abbreviator(merged.provenance.prefixes).triple
    return Report(
        format_version=FORMAT_VERSION,
        options={k: v for k, v in asdict(outcome.options).items() if k not in _NOT_REPORTED},
        sources=list(map(_describe, inputs.sources)),
        target=_describe(inputs.target),
        counts=_count(outcome, source_concepts, concepts, len(omitted)),
        metrics=measure(evidence, (edge for step in steps for edge in _spared_edges(step))),
        properties=verify_properties(evidence),
        warnings=outcome.warnings,
        prefixes=merged.provenance.prefixes,
        choices=outcome.choices,
        decisions=sorted(outcome.decisions, key=lambda decision: decision[:2]),
        skipped_cells=outcome.assignment.skipped,
        omissions=[Omission(_subject(t), spell(t), omitted[t]) for t in sorted(omitted)],
        source_concepts=source_concepts,
        concepts=concepts,
    )


def _describe(ontology: Ontology) -> Input:
    sizes = (len(ontology.properties), sum(not is_blank(name) for name in ontology.individuals))
    edges = sum(map(len, ontology.parents.values()))
    return Input(PurePath(ontology.name).name, ontology.iri, len(ontology.parents), edges, *sizes)


def _source_concepts(steps: list[Step], merged: Ontology) -> list[SourceConcept]:
    found: list[SourceConcept] = []
    for step in steps:
        cells, placement, label = step.matches.equivalent, step.plan.placement, step.source.label
        for iri in step.source.parents:
            if cell := cells.get(iri):
                found.append(SourceConcept(iri, label(iri), "fused", cell.target, cell.place))
            elif iri in placement.renamed:
                found.append(SourceConcept(iri, label(iri), "replaced", placement.renamed[iri], ""))
            elif iri in merged.parents:
                found.append(SourceConcept(iri, label(iri), "added", iri, ""))
            else:
                found.append(SourceConcept(iri, label(iri), "dropped", "", ""))
    # Of a concept that several sources have, the first one tells how it came in.
    return found if len(steps) == 1 else sorted({c.iri: c for c in reversed(found)}.values())


def _concepts(target: Ontology, merged: Ontology, sources: list[SourceConcept]) -> list[Concept]:
    reached = {concept.merged for concept in sources if concept.fate != "replaced"}
    in_target: tuple[Origin, Origin] = ("target", "both")
    elsewhere: tuple[Origin, Origin] = ("new", "source")
    known, label = target.parents, merged.label
    return [
        Concept(
            iri, label(iri), (in_target if iri in known else elsewhere)[iri in reached], parents
        )
        for iri, parents in merged.parents.items()
    ]


def _count(
    outcome: Outcome, sources: list[SourceConcept], concepts: list[Concept], omitted: int
) -> Counts:
    steps = outcome.steps
    fates = Counter(concept.fate for concept in sources)
    kinds = Counter(decision.kind for decision in outcome.decisions)
    return Counts(
        concepts=len(concepts),
        fused=fates["fused"],
        added=fates["added"],
        dropped=fates["dropped"],
        created=sum(concept.origin == "new" for concept in concepts),
        refined_edges=sum(len(step.plan.placement.refined_edges) for step in steps),
        cycles_broken=kinds["cycle"],
        guard_decisions=kinds["path-guard"] + kinds["disjointness-guard"],
        fused_properties=sum(len(s.source.properties.keys() & s.fused) for s in steps),
        fused_individuals=sum(len(s.source.individuals.keys() & s.fused) for s in steps),
        cells_used=outcome.assignment.used,
        cells_skipped=len(outcome.assignment.skipped),
        omitted_axioms=omitted,
        integrated_nodes=steps[-1].plan.placement.graph_size[0],
        integrated_edges=steps[-1].plan.placement.graph_size[1],
    )


def _spared_edges(step: Step) -> Iterator[Edge]:
    """The edges that a full merge would have besides."""
    placement = step.plan.placement
    name = placement.renamed.get
    yield from placement.refined_edges
    for child, parent in placement.lost_edges.keys() - placement.cut_edges:
        yield name(child, child), name(parent, parent)


def _subject(triple: Triple) -> str:
    """The entity that an axiom is about, or failing that, one that it mentions."""
    if triple[0] != STANDALONE:
        return triple[0]
    if annotated := annotated_triple(triple[2]):
        return annotated[0]
    return next((p for p in parts(triple[2]) if is_iri(p) and not p.startswith(n.BUILT_IN)), "")
