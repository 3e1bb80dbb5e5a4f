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

_LEAST = 500
"""The steps that every class gets. In published ontologies a class takes some tens."""
_SPARE, _SPARE_FOR_AN_AXIOM = 100_000, 100
"""A class may take half of the spare steps too. They are used up only if it stays undecided."""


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
    search, spare = Search(rules), _spare(axioms)
    found = Findings([], [], rules.gaps)
    try:
        if search.extend(TOP, spare, with_individuals=True) is not None:
            return Findings([n.THING], [], set())
    except OutOfStepsError:
        found.undecided.append(n.THING)
    is_consistent = not found.undecided
    for done, iri in enumerate(classes):
        tell(done)
        if (concept := rules.concepts.of(Entity("Class", iri))) in search.members:
            continue
        try:
            if _fails(search, concept, _LEAST + spare // 2, is_consistent):
                found.unsatisfiable.append(iri)
                rules.follows[concept][BOTTOM] = 0
        except OutOfStepsError:
            found.undecided.append(iri)
            spare //= 2
    return found


def _fails(search: Search, concept: int, steps: int, with_individuals: bool) -> bool:
    clash = search.extend(concept, steps)
    if clash and clash & search.inherited:
        # The members of other classes may be in the way, so try without them.
        clash = Search(search.rules).extend(concept, steps, with_individuals)
    return clash is not None


def _spare(axioms: Sequence[Axiom]) -> int:
    return _SPARE + _SPARE_FOR_AN_AXIOM * len(axioms)


def causes(axioms: Sequence[Axiom], concept: str) -> list[Axiom] | None:
    """Some of the axioms that make a class unsatisfiable by themselves, if a proof is found."""
    rules = Rules(axioms, traced=True)
    steps = _spare(axioms)
    with suppress(OutOfStepsError):
        member = rules.concepts.of(Entity("Class", concept))
        if (clash := Search(rules, len(axioms)).extend(member, steps, True)) is not None:
            used = clash | rules.between_roles
            return [axiom for number, axiom in enumerate(axioms) if used >> number & 1]
    return None
