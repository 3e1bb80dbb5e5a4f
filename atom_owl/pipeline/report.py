"""Verify a merge, and gather what happened into a report."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from itertools import filterfalse
from operator import attrgetter, countOf
from pathlib import PurePath
from typing import Any, NamedTuple

from atom_owl.algorithm.top_level import unplaced_concepts
from atom_owl.log import logger
from atom_owl.model.options import Options
from atom_owl.model.records import records
from atom_owl.model.report import (
    FORMAT_VERSION,
    Coherence,
    Concept,
    Counts,
    Input,
    Metrics,
    Omission,
    Origin,
    Report,
    SourceConcept,
    TargetChanges,
    Unapplied,
    Verdict,
)
from atom_owl.model.taxonomy import Edge
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.risk import riskiest_guesses
from atom_owl.pipeline.step import Step
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import annotated_triple
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import STANDALONE, Triple, is_blank, is_iri, parts
from atom_owl.verify.evidence import Evidence
from atom_owl.verify.metrics import measure
from atom_owl.verify.properties import verify_properties
from atom_owl.verify.protection import TargetInspection
from atom_owl.vocabularies.index import index

_NOT_REPORTED = ("catalog", "parallel", "reasoner_timeout", "encoding")
"""How the inputs were reached makes no difference to a result, so neither may it to the report."""
_FROM_MOST_KNOWN = ("coherent", "repaired", "no clash found", "not checked")
_ORIGINS: Mapping[tuple[bool, bool], Origin] = {
    (True, True): "both",
    (True, False): "target",
    (False, True): "source",
    (False, False): "new",
}
"""By whether the target has a concept, and whether a source concept has become it."""


class Verified(NamedTuple):
    outcome: Outcome
    merged: Ontology
    report: Report


class Judgement(NamedTuple):
    """What the verifier finds, under the names that it has in the report."""

    metrics: Metrics
    properties: list[Verdict]
    target_changes: TargetChanges
    protection: Verdict | None


def verify(outcome: Outcome) -> Verified:
    merged = index_result(outcome)
    report = describe(outcome, merged, judge(outcome, merged))
    if outcome.options.strategy == "atom" and not report.holds:
        logger.error("the result breaks a promise, which is a bug in atom-owl")
    return Verified(outcome, merged, report)


def index_result(outcome: Outcome) -> Ontology:
    """The result as a reader would find it, whatever the merge meant it to be."""
    target = outcome.inputs.target
    provenance = target.provenance._replace(prefixes=outcome.prefixes)
    return index(outcome.graph, provenance, target.vocabulary)


def judge(outcome: Outcome, merged: Ontology) -> Judgement:
    sources, target = outcome.inputs.sources, outcome.inputs.target
    cells = [cell for cells in outcome.assignment.cells for cell in cells]
    evidence = Evidence(sources, target, merged, cells, outcome.mapping, outcome.omitted)
    spared = (edge for step in outcome.steps for edge in _spared_edges(step))
    inspection = TargetInspection(evidence, outcome.choices, outcome.options.root)
    protection = inspection.verdict() if outcome.options.protect_target else None
    metrics = measure(evidence, spared, inspection.nearest_subsumptions)
    return Judgement(metrics, verify_properties(evidence), inspection.changes(), protection)


def describe(outcome: Outcome, merged: Ontology, judgement: Judgement) -> Report:
    inputs, steps, omitted = outcome.inputs, outcome.steps, outcome.omitted
    source_concepts = _source_concepts(steps, merged)
    concepts = _concepts(inputs.target, merged, source_concepts)
    spell = Abbreviator(merged.provenance.prefixes).triple
    axioms = sorted(omitted)
    catalogs = (source.parents for source in inputs.sources if source.provenance.is_catalog)
    return Report(
        format_version=FORMAT_VERSION,
        options=_options(outcome.options),
        sources=list(map(_describe, inputs.sources)),
        target=_describe(inputs.target),
        counts=_count(outcome, merged, source_concepts, concepts),
        **judgement._asdict(),
        warnings=outcome.warnings,
        prefixes=merged.provenance.prefixes,
        choices=outcome.choices,
        decisions=sorted(outcome.decisions, key=lambda decision: decision[:2]),
        skipped_cells=outcome.assignment.skipped,
        omissions=records(
            Omission, map(_subject, axioms), map(spell, axioms), map(omitted.get, axioms)
        ),
        source_concepts=source_concepts,
        concepts=concepts,
        coherence=_coherence(steps),
        clashes=[clash for step in steps for clash in step.clashes],
        suggestions=[suggestion for step in steps for suggestion in step.suggestions],
        stale_choices=list(outcome.stale),
        riskiest=riskiest_guesses(outcome, merged),
        unapplied=[Unapplied(c.source, c.target, c.confidence) for c in inputs.unapplied],
        source_parents={c: above[0] for t in catalogs for c, above in t.items() if above},
    )


def unplaced(outcome: Outcome, merged: Ontology) -> list[str]:
    """The source's live concepts that nothing but an option puts under a target concept."""
    taxonomy = dict(merged.parents)
    for child, parent in outcome.steps[-1].plan.placement.gathered:
        taxonomy[child] = [other for other in taxonomy[child] if other != parent]
    found = unplaced_concepts(taxonomy, outcome.inputs.target.parents)
    sources = outcome.inputs.sources
    return [c for c in found if c not in merged.obsolete and any(c in s.parents for s in sources)]


def _options(options: Options) -> dict[str, Any]:
    kept = {key: value for key, value in asdict(options).items() if key not in _NOT_REPORTED}
    files = {key: PurePath(kept[key]).name for key in ("model", "terms", "previous") if kept[key]}
    return kept | files | {"min_confidence": options.min_confidence or 0.0}


def _coherence(steps: list[Step]) -> Coherence:
    """No more than is known of every source."""
    found = [step.coherence for step in steps]
    weakest = max((c.status for c in found), key=_FROM_MOST_KNOWN.index)
    details = (c.detail for c in found if c.status in (weakest, "repaired"))
    return Coherence(weakest, "; ".join(dict.fromkeys(details)))


def _describe(ontology: Ontology) -> Input:
    sizes = (len(ontology.properties), sum(not is_blank(name) for name in ontology.individuals))
    edges = sum(map(len, ontology.parents.values()))
    name, shape = PurePath(ontology.name).name, ontology.provenance.shape
    return Input(name, ontology.iri, len(ontology.parents), edges, *sizes, shape)


def _source_concepts(steps: list[Step], merged: Ontology) -> list[SourceConcept]:
    found: list[SourceConcept] = []
    for step in steps:
        cells, placement, label = step.matches.equivalent, step.plan.placement, step.source.label
        for iri in step.source.parents:
            if cell := cells.get(iri):
                found.append(SourceConcept(iri, label(iri), "fused", cell.target, cell.grounds))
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
    iris, known = merged.parents, target.parents
    origins = (_ORIGINS[iri in known, iri in reached] for iri in iris)
    return records(Concept, iris, map(merged.label, iris), origins, merged.parents.values())


def _count(
    outcome: Outcome, merged: Ontology, sources: list[SourceConcept], concepts: list[Concept]
) -> Counts:
    steps = outcome.steps
    fates = Counter(map(attrgetter("fate"), sources))
    kinds = Counter(decision.kind for decision in outcome.decisions)
    return Counts(
        concepts=len(concepts),
        fused=fates["fused"],
        added=fates["added"],
        dropped=fates["dropped"],
        created=countOf(map(attrgetter("origin"), concepts), "new"),
        refined_edges=sum(len(step.plan.placement.refined_edges) for step in steps),
        cycles_broken=kinds["cycle"],
        guard_decisions=kinds["path-guard"] + kinds["disjointness-guard"],
        fused_properties=sum(len(s.source.properties.keys() & s.fused) for s in steps),
        fused_individuals=sum(len(s.source.individuals.keys() & s.fused) for s in steps),
        cells_used=outcome.assignment.used,
        cells_skipped=len(outcome.assignment.skipped),
        omitted_axioms=len(outcome.omitted),
        integrated_nodes=steps[-1].plan.placement.graph_size[0],
        integrated_edges=steps[-1].plan.placement.graph_size[1],
        unplaced=len(unplaced(outcome, merged)),
        cells_proposed=len(outcome.proposed),
        cells_unapplied=len(outcome.inputs.unapplied),
        placed_broadly=sum(cell.is_broad for cell in outcome.proposed),
    )


def _spared_edges(step: Step) -> Iterator[Edge]:
    """The edges that a full merge would have besides."""
    placement = step.plan.placement
    name = placement.renamed.get
    yield from placement.refined_edges
    for child, parent in filterfalse(placement.cut_edges.__contains__, placement.lost_edges):
        yield name(child, child), name(parent, parent)


def _subject(triple: Triple) -> str:
    """The entity that an axiom is about, or failing that, one that it mentions."""
    if triple[0] != STANDALONE:
        return triple[0]
    if annotated := annotated_triple(triple[2]):
        return annotated[0]
    return next((p for p in parts(triple[2]) if is_iri(p) and not p.startswith(n.BUILT_IN)), "")
