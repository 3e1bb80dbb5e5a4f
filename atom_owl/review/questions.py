"""The queue: doubtful cells, then unplaced concepts with their best parents."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Cell
from atom_owl.model.taxonomy import Taxonomy, children_of
from atom_owl.pipeline.alignment.matcher import parent_adviser
from atom_owl.pipeline.outcome import Outcome
from atom_owl.review.entities import describe_entity

DOUBTFUL = 0.8
"""A cell with a lower confidence is asked about."""
MOST_UNPLACED = 2000
"""Of one merge. As they are placed, the next ones come."""

_NO_EFFECT = ("path-guard", "disjointness-guard", "repair", "settled")
Question = dict[str, Any]


class Questions:
    """A question stays once it is asked, so that its answer can be seen and changed."""

    def __init__(self) -> None:
        self._cells: dict[tuple[str, str], Question] = {}
        self._concepts: dict[str, Question] = {}
        self._entities: dict[str, dict[str, Any]] = {}
        self._advisers: dict[int, Callable[[str], list[Cell]]] = {}

    def view(self) -> dict[str, Any]:
        questions = [*self._cells.values(), *self._concepts.values()]
        return {"questions": questions, "entities": dict(self._entities)}

    def ask(self, outcome: Outcome, merged: Taxonomy, unplaced: Sequence[str]) -> None:
        """Add what this merge leaves open."""
        for cell in sorted(_doubtful(outcome), key=lambda cell: (cell.confidence, cell[:3])):
            if (cell.source, cell.target) not in self._cells:
                self._cells[cell.source, cell.target] = _question("cell", cell.source, [cell])
                self._describe_ends(cell, outcome)
        for concept, below in _widest_first(unplaced, merged)[:MOST_UNPLACED]:
            if concept not in self._concepts:
                question = _question("unplaced", concept, self._best_parents(concept, outcome))
                self._concepts[concept] = question | {"below": below}

    def prepare(self, outcome: Outcome) -> None:
        """Rejecting a cell may unplace a concept, and finding its parents must not take long."""
        if self._cells:
            for number in range(len(outcome.inputs.sources)):
                self._adviser(number, outcome)

    def _describe_ends(self, cell: Cell, outcome: Outcome) -> None:
        for iri in (cell.source, cell.target):
            ontology = next(
                o for o in (outcome.inputs.target, *outcome.inputs.sources) if o.kind(iri)
            )
            if iri not in ontology.parents:
                self._entities[iri] = describe_entity(ontology, iri)

    def _best_parents(self, concept: str, outcome: Outcome) -> list[Cell]:
        sources = enumerate(outcome.inputs.sources)
        number = next(number for number, source in sources if concept in source.parents)
        return self._adviser(number, outcome)(concept)

    def _adviser(self, number: int, outcome: Outcome) -> Callable[[str], list[Cell]]:
        if number not in self._advisers:
            sure = [c for c in outcome.assignment.cells[number] if c.confidence >= DOUBTFUL]
            source, target = outcome.inputs.sources[number], outcome.inputs.target
            self._advisers[number] = parent_adviser(source, target, sure)
        return self._advisers[number]


def _question(kind: str, source: str, cells: Sequence[Cell]) -> Question:
    options = [
        {
            "relation": cell.relation,
            "target": cell.target,
            "confidence": cell.confidence,
            "reason": cell.reason or cell.place,
        }
        for cell in cells
    ]
    return {"kind": kind, "source": source, "options": options}


def _doubtful(outcome: Outcome) -> Iterator[Cell]:
    """Not those that the merge has undone, since to accept one would be refused."""
    undone = {(d.concept, d.other) for d in outcome.decisions if d.kind in _NO_EFFECT}
    for step, cells in zip(outcome.steps, outcome.assignment.cells, strict=True):
        sure = {cell[:3] for cell in cells if cell.confidence >= DOUBTFUL}
        for cell in cells:
            if cell[:3] in sure or cell.filter:
                continue
            edge = step.fused.get(cell.source, cell.source), cell.target
            if cell.relation in (EQUIVALENT, IS_A, INVERSE_IS_A) and edge not in undone:
                yield cell


def _widest_first(concepts: Sequence[str], merged: Taxonomy) -> list[tuple[str, int]]:
    """Each with the number of them below it. One answer places those too, so it comes first."""
    among = set(concepts)
    children = children_of({c: [p for p in merged[c] if p in among] for c in concepts})
    # A concept with several parents counts for the first that reaches it, which keeps this linear.
    order = [c for c in concepts if among.isdisjoint(merged[c])]
    reached_by = dict.fromkeys(order, "")
    for concept in order:
        fresh = [child for child in children.get(concept, ()) if child not in reached_by]
        reached_by |= dict.fromkeys(fresh, concept)
        order += fresh
    below = dict.fromkeys(concepts, 0)
    for concept in reversed(order):
        if parent := reached_by[concept]:
            below[parent] += below[concept] + 1
    return sorted(below.items(), key=lambda item: -item[1])
