"""Step 1.1: the concept graph of one input, and the cycles that it has on its own."""

from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from atom_owl.model.taxonomy import Taxonomy


def equivalence_cycles(taxonomy: Taxonomy) -> list[list[str]]:
    """The groups of concepts that are subclasses of one another, each in IRI order."""
    # Peeling off the leaves is cheap, and keeps every cycle. It goes on while it takes off much.
    core: Collection[str] = taxonomy
    while len(inner := set(chain.from_iterable(map(taxonomy.__getitem__, core)))) < 0.9 * len(core):
        core = inner
    return sorted(sorted(group) for group in _components(taxonomy, inner) if len(group) > 1)


def _components(taxonomy: Taxonomy, starts: Iterable[str]) -> Iterator[list[str]]:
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
