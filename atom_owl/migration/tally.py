"""How many instances went where, and what a user should know of it."""

from collections import Counter
from collections.abc import Iterable

from atom_owl.migration.routes import Routes
from atom_owl.rdf.terms import Statement, Term


class Tally:
    def __init__(self, routes: Routes) -> None:
        self._routes = routes
        self.moves: Counter[tuple[str, str]] = Counter()
        """The number of instances by source concept and merged concept."""
        self._ambiguous: Counter[str] = Counter()
        self._samples: dict[str, Term] = {}

    def send(self, instance: Term, concept: str, statements: Iterable[Statement] = ()) -> str:
        """The one merged concept for an instance of a source concept."""
        if route := self._routes.types.get(concept):
            matching = route.matching(statements)
            if len(set(matching)) > 1:
                self._ambiguous[concept] += 1
                self._samples.setdefault(concept, instance)
            merged = matching[0] if matching else route.otherwise
        else:
            merged = self._routes.renamed.get(concept, concept)
        self.moves[concept, merged] += 1
        return merged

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
