"""Step 1.1: the concept graph of one input, and the cycles that it has on its own."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from atom_owl.model.taxonomy import Taxonomy


def equivalence_cycles(taxonomy: Taxonomy) -> list[list[str]]:
    """The groups of concepts that are subclasses of one another, each in IRI order."""
    children = Counter(chain.from_iterable(taxonomy.values()))
    # Peeling off the leaves is cheap, and leaves nothing at all of an acyclic taxonomy.
    peeled = [concept for concept in taxonomy if concept not in children]
    for concept in peeled:
        for parent in taxonomy[concept]:
            children[parent] = left = children[parent] - 1
            if not left:
                peeled.append(parent)
    core = [concept for concept, left in children.items() if left]
    return sorted(sorted(group) for group in _components(taxonomy, core) if len(group) > 1)


def _components(taxonomy: Taxonomy, starts: list[str]) -> Iterator[list[str]]:
    """Strongly connected components, by Gabow's path-based algorithm without recursion."""
    position: dict[str, int | None] = {}
    pending: list[str] = []
    boundaries: list[int] = []
    stack: list[tuple[str | None, Iterator[str]]] = [(None, iter(starts))]
    while stack:
        concept, parents = stack[-1]
        for parent in parents:
            if parent not in position:
                position[parent] = len(pending)
                boundaries.append(len(pending))
                pending.append(parent)
                stack.append((parent, iter(taxonomy[parent])))
                break
            while (earlier := position[parent]) is not None and boundaries[-1] > earlier:
                boundaries.pop()
        else:
            stack.pop()
            if concept is not None and boundaries[-1] == position[concept]:
                component = pending[boundaries[-1] :]
                del pending[boundaries.pop() :]
                position.update(dict.fromkeys(component))
                yield component
