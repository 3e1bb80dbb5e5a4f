"""The expected harm of a correspondence: the doubt, times the concepts that depend on it."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from heapq import nsmallest

from atom_owl.model.branches import Branches
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, Cell
from atom_owl.model.guess import Guess
from atom_owl.model.taxonomy import Taxonomy
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.outcome import Outcome
from atom_owl.rdf.names import ON_PROPERTY
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Node


def riskiest_guesses(outcome: Outcome, merged: Ontology, limit: int = 3) -> list[Guess]:
    """The matcher's applied correspondences that nobody has accepted, the most harmful first."""
    risk = Risk(outcome, merged.parents)
    accepted = {choice.entities for choice in outcome.choices if choice.action == "add"}
    guesses = (cell for cell in outcome.proposed if (cell.source, cell.target) not in accepted)

    def harm(cell: Cell) -> float:
        return expected_harm(1 - cell.confidence, risk.affected(cell))

    def label(iri: str) -> str:
        return holder(outcome.inputs, iri).label(iri)

    return [
        Guess(
            *cell[:3], label(cell.source), label(cell.target), cell.confidence, risk.affected(cell)
        )
        for cell in nsmallest(limit, guesses, key=lambda cell: (-harm(cell), cell[:3]))
    ]


def holder(inputs: Inputs, iri: str) -> Ontology:
    """The input that has an entity."""
    return next((o for o in (inputs.target, *inputs.sources) if o.kind(iri)), inputs.target)


def expected_harm(doubt: float, affected: int) -> float:
    return round(doubt * affected, 2)


class Risk:
    """Counts what depends on each correspondence of one merge, whether it was applied or not."""

    def __init__(self, outcome: Outcome, merged: Taxonomy) -> None:
        self._steps, self._merged = outcome.steps, merged
        self._is_protected = outcome.options.protect_target

    def affected(self, cell: Cell) -> int:
        """An is-a moves one branch, and an equivalence changes the target's concept as well.

        A protected target's concepts never move. Without protection, all below that one may.
        """
        step = next((step for step in self._steps if cell.source in step.source.parents), None)
        if step is None:
            return 1 + (cell.relation == EQUIVALENT) + self._users[cell.source]
        if self._is_protected:
            return self._carried_along.size(cell.source) + (cell.relation == EQUIVALENT)
        size, home = self._branches.size, step.fused.get(cell.source, cell.source)
        if cell.relation not in (EQUIVALENT, INVERSE_IS_A):
            return size(home)
        return size(cell.target) + (1 if home == cell.target else size(home))

    @cached_property
    def _branches(self) -> Branches:
        return Branches(self._merged)

    @cached_property
    def _carried_along(self) -> Branches:
        """The sources' hierarchies, cut above each concept that a correspondence places."""
        taxonomy: dict[str, Sequence[str]] = {}
        for step in self._steps:
            placed = {*step.fused, *(cell.source for cell in step.matches.is_a)}
            taxonomy |= {c: () if c in placed else up for c, up in step.source.parents.items()}
        return Branches(taxonomy)

    @cached_property
    def _users(self) -> Counter[str | None]:
        """For each property, the number of source concepts that have a restriction on it."""
        links = (link for step in self._steps for link in step.source.links)
        uses = {(s, value.get(ON_PROPERTY)) for s, _, value in links if isinstance(value, Node)}
        return Counter(used for _, used in uses)
