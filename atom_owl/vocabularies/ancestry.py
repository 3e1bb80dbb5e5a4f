"""Answer many questions of "is this below that" without a walk to the top for each."""

from collections.abc import Callable

from atom_owl.model.taxonomy import Edge, Taxonomy, children_of


class Ancestry:
    """Numbers the concepts so that those below one in a spanning tree are an interval.

    That answers at once for a tree. Elsewhere a walk goes only through concepts whose numbers lie
    within the span of the upper concept's descendants. Concepts at or below a cycle get no number,
    and are walked through.
    """

    def __init__(self, taxonomy: Taxonomy) -> None:
        self._parents = taxonomy
        order = _top_down(taxonomy)
        self._size = size = dict.fromkeys(order, 1)
        for concept in reversed(order):
            if parents := taxonomy.get(concept):
                size[parents[0]] += size[concept]
        self._number: dict[str, int] = {}
        free: dict[str | None, int] = {None: 0}
        for concept in order:
            first = next(iter(taxonomy.get(concept, ())), None)
            self._number[concept], free[concept] = free[first], free[first] + 1
            free[first] += size[concept]
        self._least, self._most = least, most = dict(self._number), dict(self._number)
        for concept in reversed(order):
            for parent in taxonomy.get(concept, ()):
                least[parent] = min(least[parent], least[concept])
                most[parent] = max(most[parent], most[concept])

    def is_below(self, lower: str, upper: str) -> bool:
        """Whether a path of one edge or more leads up from one to the other."""
        number, top = self._number.get, self._number.get(upper)
        stack, seen = [lower], set[str]()
        while stack:
            for parent in self._parents.get(stack.pop(), ()):
                at = number(parent)
                if at is not None and top is not None:
                    if top <= at < top + self._size[upper]:
                        return True
                    may_lead_there = self._least[upper] <= at <= self._most[upper]
                elif parent == upper:
                    return True
                else:
                    may_lead_there = at is None
                if may_lead_there and parent not in seen:
                    seen.add(parent)
                    stack.append(parent)
        return False

    def first_edge(self, lower: str, upper: str, is_wanted: Callable[[Edge], bool]) -> Edge | None:
        """The lowest wanted edge on some path from one up to the other."""
        stack, seen = [lower], {lower}
        while stack:
            child = stack.pop()
            for parent in self._parents.get(child, ()):
                if parent == upper or self.is_below(parent, upper):
                    if is_wanted((child, parent)):
                        return child, parent
                    if parent not in seen:
                        seen.add(parent)
                        stack.append(parent)
        return None


def _top_down(taxonomy: Taxonomy) -> list[str]:
    """Each concept after its parents. Those that wait for a cycle never come."""
    children = children_of(taxonomy)
    waiting = dict.fromkeys(children, 0) | {c: len(parents) for c, parents in taxonomy.items()}
    order = [concept for concept, parents in waiting.items() if not parents]
    for concept in order:
        for child in children.get(concept, ()):
            waiting[child] -= 1
            if not waiting[child]:
                order.append(child)
    return order
