"""Choose among the weighed candidates: one partner an entity, and no clashes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import fsum

from atom_owl.matching.clashes import Union
from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Side


def choose(
    source: Side, target: Side, fixed: Sequence[Pair], confidences: Mapping[Pair, float]
) -> list[Pair]:
    """The surest pairs go first, unless one would shut out several that outweigh it together."""
    order = sorted(confidences, key=lambda pair: (-confidences[pair], pair))
    chosen, refused = _in_order(order, Union(source, target, fixed))
    if not refused:
        return sorted(chosen)
    above = _at_odds(source, target, refused, chosen)
    below = ((loser, match) for match, loser in _at_odds(source, target, chosen, refused))
    at_odds = sorted((*above, *below), key=lambda both: -confidences[both[1]])
    outcomes = {frozenset[Pair](): chosen}
    # A refused pair blames all the matches that it is at odds with, or just the least sure one.
    for complaints in (at_odds, dict(at_odds).items()):
        blame: dict[Pair, float] = defaultdict(float)
        for loser, match in complaints:
            blame[match] += confidences[loser]
        if (last := frozenset(p for p in blame if blame[p] > confidences[p])) not in outcomes:
            again = sorted(order, key=last.__contains__)
            outcomes[last], _ = _in_order(again, Union(source, target, fixed))
    return sorted(
        max(outcomes.values(), key=lambda pairs: fsum(map(confidences.__getitem__, pairs)))
    )


def _in_order(pairs: Sequence[Pair], union: Union) -> tuple[list[Pair], list[Pair]]:
    """The pairs that are taken, and those that had free ends but clashed."""
    chosen, refused = [], []
    own_taken, their_taken = set[str](), set[str]()
    for own, theirs in pairs:
        if own in own_taken or theirs in their_taken:
            continue
        if union.join(own, theirs):
            chosen.append((own, theirs))
            own_taken.add(own)
            their_taken.add(theirs)
        else:
            refused.append((own, theirs))
    return chosen, refused


def _at_odds(
    source: Side, target: Side, lowers: Sequence[Pair], uppers: Sequence[Pair]
) -> Iterator[tuple[Pair, Pair]]:
    """Each lower pair with each upper pair that is above it in just one input, and so may clash."""
    forward, backward = dict(uppers), {theirs: own for own, theirs in uppers}
    for lower in lowers:
        own = {(up, forward[up]) for up in source.ancestors(lower[0]) if up in forward}
        theirs = {(backward[up], up) for up in target.ancestors(lower[1]) if up in backward}
        yield from ((lower, upper) for upper in sorted(own ^ theirs))
