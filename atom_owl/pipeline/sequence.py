"""Fold the sources into the target, left to right."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from atom_owl.axioms.carry import overtaken
from atom_owl.model.correspondence import Cell
from atom_owl.model.options import Progress
from atom_owl.pipeline.alignment.assignment import SAME_IRI
from atom_owl.pipeline.alignment.resolve import ResolvedAlignment
from atom_owl.pipeline.decisions import Rulings
from atom_owl.pipeline.step import Step, Task, merge_source
from atom_owl.rdf.ontology import Ontology
from atom_owl.vocabularies.index import index


def fold(alignment: ResolvedAlignment, progress: Progress) -> list[Step]:
    inputs, options, resolved, assignment = alignment
    steps: list[Step] = []
    target, count = inputs.target, len(inputs.sources)
    named = {*inputs.branches, *inputs.terms}
    for number, source in enumerate(inputs.sources):
        tell = partial(_tell, progress, 0.4 + 0.35 * number / count)
        tell(f"Merging {source.name}")
        cells, rulings = assignment.cells[number], resolved.rulings
        if steps:
            target = index(steps[-1].carried.graph, target.provenance, target.vocabulary)
            cells, rulings = _into_result(cells, rulings, steps, target)
        # What a later source is aligned to must still be there when its turn comes.
        later = (c for cs in assignment.cells[number + 1 :] for c in cs if c.place != SAME_IRI)
        rulings = rulings._replace(keep=rulings.keep | named | {cell.target for cell in later})
        own = options if number == count - 1 else replace(options, root=None, unplaced_under=None)
        task = Task(source, target, cells, rulings, own, inputs.target)
        if options.reasoner:
            from atom_owl.pipeline.repair import repair

            step = repair(task, tell)
        else:
            step = merge_source(task)
        gone = step.carried.superseded
        steps = [*(s._replace(carried=overtaken(s.plan, s.carried, gone)) for s in steps), step]
    return steps


def after_repair(step: Step, first: Step) -> Step:
    """A step that was made again without what `first` withdrew still tells of that repair."""
    if not first.withdrawn:
        return step
    is_clean = step.coherence.status == "coherent"
    return step._replace(
        coherence=first.coherence if is_clean else step.coherence,
        clashes=list(dict.fromkeys([*first.clashes, *step.clashes])),
    )


def _tell(progress: Progress, share: float, message: str) -> None:
    progress(message, share)


def _into_result(
    cells: Sequence[Cell], rulings: Rulings, earlier: Sequence[Step], result: Ontology
) -> tuple[list[Cell], Rulings]:
    """Point cells at what the entities of earlier sources have become."""
    fused: Mapping[str, str] = {o: new for step in earlier for o, new in step.fused.items()}
    moved = [cell._replace(target=fused.get(cell.target, cell.target)) for cell in cells]
    # An IRI that two sources share is one entity, and so fuses the same way in both.
    chosen = {(cell.source, cell.target) for cell in moved if cell.place == SAME_IRI}
    chosen |= {(source, fused.get(target, target)) for source, target in rulings.chosen}
    present = [cell for cell in moved if result.kind(cell.target)]
    return present, rulings._replace(chosen=frozenset(chosen))
