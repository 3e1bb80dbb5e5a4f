"""Count the concepts below each concept, without listing them."""

from collections import Counter

from atom_owl.model.taxonomy import Taxonomy, children_of, reachable


class Branches:
    """The size of the branch under each concept.

    Every part that is a tree is summed into its parent once. That is linear, and leaves a search
    only for a concept that has one with several parents below it.
    """

    def __init__(self, taxonomy: Taxonomy) -> None:
        self._weights = dict.fromkeys(taxonomy, 1)
        rest = dict(taxonomy)
        waiting = Counter(parent for parents in taxonomy.values() for parent in parents)
        ready = [concept for concept in taxonomy if concept not in waiting]
        for concept in ready:
            if len(taxonomy[concept]) == 1:
                [parent] = rest.pop(concept)
                self._weights[parent] += self._weights[concept]
                waiting[parent] -= 1
                if not waiting[parent]:
                    ready.append(parent)
        self._children = children_of(rest)

    def size(self, concept: str) -> int:
        """The concept itself counts too."""
        return sum(self._weights.get(each, 1) for each in reachable(self._children, [concept]))
