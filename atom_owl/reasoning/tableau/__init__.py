"""A tableau reasoner for OWL 2 DL that counts its steps, and so never depends on the clock.

It calls a class satisfiable when it has built a finite model, and unsatisfiable when every choice
ends in a clash. A class that needs an infinite model, or too many steps, stays undecided.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Entity
from atom_owl.reasoning.tableau.concepts import BOTTOM, TOP
from atom_owl.reasoning.tableau.rules import Rules
from atom_owl.reasoning.tableau.search import OutOfStepsError, Search

_FIRST_TRY = 2_000
"""The steps that every class gets. In published ontologies a class takes some tens."""
_MORE_TRIES = (20_000, 200_000)
_SHARED, _SHARED_FOR_AN_AXIOM = 100_000, 100
"""The steps for the individuals, and as many again for all the further tries together."""


class Findings(NamedTuple):
    unsatisfiable: list[str]
    """Just `owl:Thing` if the axioms are inconsistent."""
    undecided: list[str]
    """With `owl:Thing` if it is not known whether the axioms are consistent."""
    gaps: set[str]
    """The kinds of axiom and of value that were passed over."""


def decide(
    axioms: Sequence[Axiom], classes: Sequence[str], tell: Callable[[int], None] = lambda _: None
) -> Findings:
    """Test each class. `tell` hears how many are done."""
    rules = Rules(axioms)
    search, found = Search(rules), set[str]()
    try:
        if search.extend(TOP, _allowance(axioms), with_individuals=True) is not None:
            return Findings([n.THING], [], set())
        is_consistent = True
    except OutOfStepsError:
        is_consistent = False

    def is_decided(iri: str, steps: int) -> bool:
        concept = rules.concepts.of(Entity("Class", iri))
        with suppress(OutOfStepsError):
            if concept not in search.members and _fails(search, concept, steps, is_consistent):
                found.add(iri)
                rules.follows[concept][BOTTOM] = 0
            return True
        return False

    undecided = []
    for done, iri in enumerate(classes):
        tell(done)
        if not is_decided(iri, _FIRST_TRY):
            undecided.append(iri)
    limit = search.steps + _allowance(axioms)
    for steps in _MORE_TRIES:
        undecided = [c for c in undecided if not is_decided(c, min(steps, limit - search.steps))]
    unsatisfiable = [iri for iri in classes if iri in found]
    return Findings(unsatisfiable, undecided + [n.THING] * (not is_consistent), rules.gaps)


def _fails(search: Search, concept: int, steps: int, with_individuals: bool) -> bool:
    clash = search.extend(concept, steps)
    if clash and clash & search.inherited:
        # The members of other classes may be in the way, so try without them.
        alone = Search(search.rules)
        try:
            clash = alone.extend(concept, steps, with_individuals)
        finally:
            search.steps += alone.steps
    return clash is not None


def _allowance(axioms: Sequence[Axiom]) -> int:
    return _SHARED + _SHARED_FOR_AN_AXIOM * len(axioms)


def causes(axioms: Sequence[Axiom], concept: str) -> list[Axiom] | None:
    """Some of the axioms that make a class unsatisfiable by themselves, if a proof is found."""
    rules = Rules(axioms, traced=True)
    steps = _allowance(axioms)
    with suppress(OutOfStepsError):
        member = rules.concepts.of(Entity("Class", concept))
        if (clash := Search(rules, len(axioms)).extend(member, steps, True)) is not None:
            used = clash | rules.between_roles
            return [axiom for number, axiom in enumerate(axioms) if used >> number & 1]
    return None
