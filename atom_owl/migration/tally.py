"""How many instances went where, and what a user should know of it."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from atom_owl.migration.routes import Routes, Values, values_of
from atom_owl.rdf.terms import Statement, Term


class Move(NamedTuple):
    concept: str
    merged: str
    is_ambiguous: bool
    """Whether the filters of other concepts hold too."""


class Tally:
    def __init__(self, routes: Routes) -> None:
        self._routes = routes
        self.moves: Counter[tuple[str, str]] = Counter()
        """The number of instances by source concept and merged concept."""
        self._ambiguous: Counter[str] = Counter()
        self._samples: dict[str, Term] = {}

    def send(self, instance: Term, concept: str, statements: Iterable[Statement] = ()) -> str:
        """The one merged concept for an instance of a source concept, which is counted."""
        move = self.move(concept, values_of(statements) if concept in self._routes.types else {})
        self.count(move, 1, instance)
        return move.merged

    def move(self, concept: str, values: Values | None = None) -> Move:
        if route := self._routes.types.get(concept):
            matching = route.selected_by(values or {})
            return Move(concept, matching[0] if matching else route.otherwise, len({*matching}) > 1)
        return Move(concept, self._routes.renamed.get(concept, concept), is_ambiguous=False)

    def count(self, move: Move, times: int, sample: str = "") -> None:
        self.moves[move.concept, move.merged] += times
        if move.is_ambiguous:
            self._ambiguous[move.concept] += times
            self._samples.setdefault(move.concept, sample)

    def warnings(self) -> list[str]:
        found = [
            f"several filters hold for {times:,} of the instances of <{concept}>, such as "
            f"<{self._samples[concept]}>. Each went by the first"
            for concept, times in sorted(self._ambiguous.items())
        ]
        for concept, route in sorted(self._routes.types.items()):
            if route.unfiltered and self.moves[concept, route.otherwise]:
                found.append(
                    f"no filter says which instances of <{concept}> belong in "
                    f"<{route.unfiltered[0]}>, so they went to <{route.otherwise}>"
                )
        return found
