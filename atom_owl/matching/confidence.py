"""Weigh the evidence for each pair against that for its rivals, and get a probability."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import exp
from operator import mul

from atom_owl.matching.entities import Pair


def probabilities(
    evidence: Iterable[tuple[Pair, Sequence[float]]], weights: Sequence[float]
) -> dict[Pair, float]:
    """An entity has at most one partner, so a pair shares its chance with the pairs of its ends.

    A pair with no rival gets the logistic function of its log-odds. Two equal rivals get at most
    a half each.
    """
    odds = {pair: exp(sum(map(mul, found, weights))) for pair, found in evidence}
    by_source: dict[str, float] = defaultdict(float)
    by_target: dict[str, float] = defaultdict(float)
    for (own, theirs), value in odds.items():
        by_source[own] += value
        by_target[theirs] += value
    return {
        (own, theirs): value / (1 + by_source[own] + by_target[theirs] - value)
        for (own, theirs), value in odds.items()
    }
