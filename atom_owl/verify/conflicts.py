"""Find few axioms whose omission makes some classes satisfiable again."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from math import inf

from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple
from atom_owl.verify.reasoner import Reasoner, logical_triples


def least_omission(
    reasoner: Reasoner,
    target: Ontology,
    merged: Ontology,
    costs: Mapping[Triple, int],
    broken: Sequence[str],
) -> dict[Triple, str]:
    """Axioms to omit, each with a class that this saves. None of them could be spared.

    `costs` has the axioms that may go. Those of the highest cost, 2, go only as a last resort.
    """
    base = reasoner.load(logical_triples(target), merged)
    axioms = {reasoner.load([axiom], merged): axiom for axiom in costs}
    relevant = reasoner.narrow([base, *axioms], broken)
    active = [part for part in axioms if part in relevant]

    def still_broken(parts: Sequence[int], classes: Sequence[str]) -> list[str]:
        return reasoner.unsatisfiable([base, *parts], classes)

    omitted: dict[int, str] = {}
    left = still_broken(active, broken)
    while left:
        # A class whose parents are sound has a fault of its own, and saving it saves those below.
        concept = next(
            (c for c in left if set(left).isdisjoint(merged.parents.get(c, ()))), left[0]
        )
        conflict = _conflict([], active, partial(still_broken, classes=[concept]))
        outcomes = {part: still_broken([p for p in active if p != part], left) for part in conflict}
        if not outcomes:
            break
        best = min(conflict, key=lambda part: _rank(costs[axioms[part]], outcomes[part]))
        active.remove(best)
        omitted[best], left = concept, outcomes[best]
    # A later omission may have made an earlier one needless.
    for part in sorted(omitted, key=lambda part: -costs[axioms[part]]):
        if would_break := still_broken([*active, part], broken):
            omitted[part] = omitted[part] if omitted[part] in would_break else would_break[0]
        else:
            active.append(part)
            del omitted[part]
    return {axioms[part]: concept for part, concept in omitted.items()}


def _rank(cost: int, left: Sequence[str]) -> tuple[bool, float, int]:
    return cost == 2, inf if n.THING in left else len(left), cost


def _conflict(
    kept: list[int],
    candidates: list[int],
    fails: Callable[[Sequence[int]], object],
    changed: bool = True,
) -> list[int]:
    """A minimal set of candidates that fails together with `kept`, by Junker's QuickXplain."""
    if changed and fails(kept):
        return []
    if len(candidates) <= 1:
        return candidates
    first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
    from_second = _conflict(kept + first, second, fails)
    return _conflict(kept + from_second, first, fails, bool(from_second)) + from_second
