"""Fold the sources into the target, left to right."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from atom_owl.axioms.carry import overtaken
from atom_owl.axioms.header import declare_annotations, write_header
from atom_owl.axioms.paper_labels import relabel
from atom_owl.model.choices import Choice
from atom_owl.model.correspondence import EQUIVALENT, IS_A, Cell, Correspondence
from atom_owl.model.options import Options, Progress
from atom_owl.model.report import Decision
from atom_owl.pipeline.cells import SAME_IRI, Assignment, assign_cells
from atom_owl.pipeline.decisions import Rulings, resolve, review_effects
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.step import Step, merge_step
from atom_owl.rdf.graph import Graph, difference
from atom_owl.rdf.names import ALT_LABEL
from atom_owl.rdf.ontology import Ontology, index
from atom_owl.rdf.prefixes import combine


class Outcome(NamedTuple):
    """A merge that is done, and not yet verified."""

    inputs: Inputs
    options: Options
    assignment: Assignment
    steps: list[Step]
    graph: Graph
    mapping: list[Correspondence]
    choices: list[Choice]
    decisions: list[Decision]
    warnings: list[str]

    @property
    def iri(self) -> str | None:
        return self.options.ontology_iri or self.inputs.target.iri

    @property
    def prefixes(self) -> dict[str, str]:
        return combine(o.provenance.prefixes for o in (self.inputs.target, *self.inputs.sources))

    @property
    def own_graph(self) -> Graph:
        """The result without what the target's imports say, which stays in their files."""
        imported = self.inputs.target.provenance.imported
        return difference(self.graph, imported) if imported else self.graph


def merge_sources(
    inputs: Inputs, choices: Sequence[Choice], options: Options, progress: Progress
) -> Outcome:
    sources, target = inputs.sources, inputs.target
    resolved = resolve(choices, inputs)
    alignments = [*inputs.alignments, resolved.added]
    assignment = assign_cells(alignments, sources, target, options, resolved.rejected)
    steps = _steps(inputs, assignment, resolved.rulings, options, progress)

    graph = write_header(steps[-1].carried.graph, target, sources, options.ontology_iri)
    introduced = set().union(*(step.carried.introduced for step in steps))
    if options.labels == "paper":
        introduced.add(ALT_LABEL)
        fresh = (
            (s.source, s.plan.fused, s.plan.placement.splits) for s in steps if not _is_rerun(s)
        )
        graph = relabel(graph, target, fresh)
    graph = declare_annotations(graph, target, introduced)

    decisions = [decision for step in steps for decision in step.decisions]
    decisions += [
        Decision("kept", concept, "", "a decision keeps it")
        for concept in sorted(resolved.rulings.keep)
        if any(concept in s.source.parents and concept not in s.plan.fused for s in steps)
    ]
    effects = []
    if resolved.choices:
        fused = {old: new for step in steps for old, new in step.plan.fused.items()}
        effects = list(review_effects(resolved.choices, assignment, decisions, fused))
    warnings = [warning for o in (*sources, target) for warning in o.provenance.warnings]
    warnings += [
        *resolved.warnings,
        *(stale for _, stale in effects if stale),
        *assignment.warnings,
    ]
    warnings += [warning for step in steps for warning in step.warnings]
    applied = [choice for choice, stale in effects if not stale]
    mapping, warnings = _combined_mapping(steps), list(dict.fromkeys(warnings))
    return Outcome(inputs, options, assignment, steps, graph, mapping, applied, decisions, warnings)


def _is_rerun(step: Step) -> bool:
    """Shared IRIs alone do not show an earlier merge, since two versions have them too."""
    return step.plan.placement.is_repeat and any(o != new for o, new in step.plan.fused.items())


def _steps(
    inputs: Inputs, assignment: Assignment, rulings: Rulings, options: Options, progress: Progress
) -> list[Step]:
    steps: list[Step] = []
    target, count = inputs.target, len(inputs.sources)
    with ExitStack() as stack:
        if options.reasoner:
            from atom_owl.pipeline.repair import repair
            from atom_owl.verify.reasoner import Reasoner

            reasoner = stack.enter_context(Reasoner(options.reasoner_timeout))
        for number, source in enumerate(inputs.sources):
            tell = partial(_tell, progress, 0.4 + 0.35 * number / count)
            tell(f"Merging {source.name}")
            cells, own = assignment.cells[number], rulings
            if steps:
                target = index(steps[-1].carried.graph, target.provenance, target.vocabulary)
                cells, own = _into_result(cells, rulings, steps, target)
            # What a later source is aligned to must still be there when its turn comes.
            later = (c for cs in assignment.cells[number + 1 :] for c in cs if c.place != SAME_IRI)
            own = own._replace(keep=own.keep | {cell.target for cell in later})
            is_last = number == count - 1
            redo = partial(
                merge_step,
                source,
                target,
                cells,
                options=options if is_last else replace(options, root=None),
            )
            if options.reasoner:
                tell(f"Reasoning about {source.name}")
            step = repair(reasoner, redo, own, target, tell) if options.reasoner else redo(own)
            gone = step.carried.superseded
            steps = [
                *(s._replace(carried=overtaken(s.source, s.carried, gone)) for s in steps),
                step,
            ]
    return steps


def _tell(progress: Progress, share: float, message: str) -> None:
    progress(message, share)


def _into_result(
    cells: Sequence[Cell], rulings: Rulings, earlier: Sequence[Step], result: Ontology
) -> tuple[list[Cell], Rulings]:
    """Point cells at what the entities of earlier sources have become."""
    fused: Mapping[str, str] = {o: new for step in earlier for o, new in step.plan.fused.items()}
    moved = [cell._replace(target=fused.get(cell.target, cell.target)) for cell in cells]
    # An IRI that two sources share is one entity, and so fuses the same way in both.
    chosen = {(cell.source, cell.target) for cell in moved if cell.place == SAME_IRI}
    chosen |= {(source, fused.get(target, target)) for source, target in rulings.chosen}
    present = [cell for cell in moved if result.kind(cell.target)]
    return present, rulings._replace(chosen=frozenset(chosen))


def _combined_mapping(steps: Sequence[Step]) -> list[Correspondence]:
    """Where sources share a concept and only one dropped it, it is not dropped."""
    if len(steps) == 1:
        return steps[0].mapping
    cells = list(dict.fromkeys(cell for step in steps for cell in step.mapping))
    kept = {cell.source for cell in cells if cell.relation == EQUIVALENT and not cell.filter}
    return [cell for cell in cells if cell.relation != IS_A or cell.source not in kept]
