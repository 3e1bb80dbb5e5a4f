"""Choose among the weighed candidates: one partner an entity, and no clashes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from atom_owl.matching.clashes import Union
from atom_owl.matching.entities import Pair
from atom_owl.matching.side import Side


def choose(
    source: Side, target: Side, fixed: Sequence[Pair], confidences: Mapping[Pair, float]
) -> list[Pair]:
    """The surest pairs go first, unless one would shut out several that outweigh it together."""
    order = sorted(confidences, key=lambda pair: (-confidences[pair], pair))
    chosen, refused = _in_order(order, Union(source, target, fixed))
    blame: dict[Pair, float] = defaultdict(float)
    forward, backward = dict(chosen), {theirs: own for own, theirs in chosen}
    for own, theirs in refused:
        for upper in _above_one_end(source.ancestors(own), target.ancestors(theirs), forward):
            blame[upper, forward[upper]] += confidences[own, theirs]
        for upper in _above_one_end(target.ancestors(theirs), source.ancestors(own), backward):
            blame[backward[upper], upper] += confidences[own, theirs]
    if suspects := {pair for pair, weight in blame.items() if weight > confidences[pair]}:
        order.sort(key=suspects.__contains__)
        other, _ = _in_order(order, Union(source, target, fixed))
        chosen = max(chosen, other, key=lambda pairs: sum(confidences[pair] for pair in pairs))
    return sorted(chosen)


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


def _above_one_end(
    ancestors: Mapping[str, int], other_ancestors: Mapping[str, int], partners: Mapping[str, str]
) -> Iterator[str]:
    """A match that is above both ends of a pair cannot be what the pair clashes with."""
    return (up for up in ancestors if up in partners and partners[up] not in other_ancestors)
