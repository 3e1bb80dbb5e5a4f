"""Find few axioms whose omission makes some classes satisfiable again."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from math import inf
from typing import NamedTuple

from atom_owl.model.taxonomy import Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Entity
from atom_owl.reasoning.clauses import is_fact
from atom_owl.reasoning.reasoners import Reasoner

_SAMPLE = 100
"""How many of the unsatisfiable classes two omissions are compared on."""
_OFTEN = 2
"""In how many earlier conflicts an axiom must have been to count as their common cause."""


class Worth(IntEnum):
    GUESS = 0
    """Goes whenever it has a part in a clash."""
    AXIOM = 1
    EDGE = 2
    """Goes only if that saves more classes than another axiom would."""
    LAST_RESORT = 3
    """Goes only if nothing else helps: a correspondence, or what is said of a protected entity."""


Cost = tuple[Worth, float]
"""The number decides between axioms of one worth."""


class Conflict(NamedTuple):
    concept: str
    axioms: list[Axiom]
    """They make the concept unsatisfiable, and no fewer of them do."""


def least_omission(
    reasoner: Reasoner,
    fixed: Sequence[Axiom],
    costs: Mapping[Axiom, Cost],
    broken: Sequence[str],
    taxonomy: Taxonomy,
) -> dict[Axiom, Conflict]:
    """Which of the axioms in `costs` to omit, each with a conflict that it would bring back."""
    search = _Search(reasoner, fixed, costs, broken)
    left = reasoner.unsatisfiable(search.active, broken)
    while left:
        reasoner.tell(f"Repairing: {len(left):,} of {len(broken):,} unsatisfiable classes left")
        # Begin where the parents are satisfiable, since saving that class saves those below.
        unsaved = set(left)
        roots = (iri for iri in left if unsaved.isdisjoint(taxonomy.get(iri, ())))
        left = search.omit_one(next(roots, left[0]), left)
    for axiom in sorted(search.omitted, key=costs.__getitem__, reverse=True):
        search.restore_if_harmless(axiom)
    return search.omitted


class _Search:
    def __init__(
        self,
        reasoner: Reasoner,
        fixed: Sequence[Axiom],
        costs: Mapping[Axiom, Cost],
        broken: Sequence[str],
    ) -> None:
        self._reasoner, self._costs, self._broken = reasoner, costs, broken
        self.active = reasoner.modules.extract([*fixed, *costs], broken).axioms
        self.omitted: dict[Axiom, Conflict] = {}

    def omit_one(self, concept: str, left: list[str]) -> list[str]:
        """Break one of a concept's conflicts, and tell which classes are unsatisfiable then."""
        conflict = self._conflict(self.active, concept)
        choices = [axiom for axiom in conflict.axioms if axiom in self._costs]
        if not choices:
            return [iri for iri in left if iri != concept]
        concerned = self._reasoner.modules.affected(self.active, choices, left)
        best = self._best(choices, list(dict.fromkeys([concept, *concerned]))[:_SAMPLE])
        self.omitted[best] = conflict
        concerned = self._reasoner.modules.affected(self.active, [best], left)
        self.active.remove(best)
        if concept == n.THING:
            return self._reasoner.unsatisfiable(self.active, self._broken)
        saved = set(concerned).difference(self._reasoner.unsatisfiable(self.active, concerned))
        return [iri for iri in left if iri not in saved]

    def restore_if_harmless(self, axiom: Axiom) -> None:
        """A later omission may have made an earlier one needless."""
        restored = [*self.active, axiom]
        if set(restored).issuperset(self.omitted[axiom].axioms):
            return
        concerned = self._reasoner.modules.affected(restored, [axiom], self._broken)
        if found := self._reasoner.unsatisfiable(restored, concerned):
            self.omitted[axiom] = self._conflict(restored, found[0])
        else:
            self.active = restored
            del self.omitted[axiom]

    def _best(self, choices: list[Axiom], classes: list[str]) -> Axiom:
        cost = self._costs.__getitem__
        choices = sorted(choices, key=cost)
        choices = [a for a in choices if cost(a)[0] < Worth.LAST_RESORT] or choices
        if cost(choices[0])[0] == Worth.GUESS or len(choices) == 1:
            return choices[0]
        # An axiom that keeps turning up is the likely cause, even if it saves no class by itself.
        earlier = Counter(a for conflict in self.omitted.values() for a in conflict.axioms)
        if earlier[common := max(choices, key=earlier.__getitem__)] >= _OFTEN:
            return common
        axioms = self._reasoner.modules.extract(self.active, classes).axioms
        outcomes: dict[Axiom, float] = {}
        for choice in choices:
            left = self._reasoner.unsatisfiable([a for a in axioms if a != choice], classes)
            if not left:
                return choice
            outcomes[choice] = inf if left == [n.THING] else len(left)
        # Where no one omission is enough, many facts may be at odds with one general axiom.
        return min(choices, key=lambda choice: (outcomes[choice], is_fact(choice)))

    def _conflict(self, axioms: list[Axiom], concept: str) -> Conflict:
        reasoner = self._reasoner
        module = reasoner.causes(axioms, concept)
        # To find that a member cannot exist is quicker than to test every class of the module.
        member = "ClassAssertion", Entity("Class", concept), Entity("NamedIndividual", "")

        def fails(some: list[Axiom]) -> bool:
            return bool(reasoner.unsatisfiable([*some, member], [concept]))

        return Conflict(
            concept, _minimal([], reasoner.modules.nearest_first(module, concept), fails)
        )


def _minimal(
    kept: list[Axiom],
    candidates: list[Axiom],
    fails: Callable[[list[Axiom]], bool],
    changed: bool = False,
) -> list[Axiom]:
    """A minimal set of candidates that fails together with `kept`, by Junker's QuickXplain."""
    if changed and fails(kept):
        return []
    if len(candidates) <= 1:
        return candidates
    first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
    from_second = _minimal(kept + first, second, fails, True)
    return _minimal(kept + from_second, first, fails, bool(from_second)) + from_second
