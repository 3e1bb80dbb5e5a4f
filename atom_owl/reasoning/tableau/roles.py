"""The axioms between properties: their hierarchy, chains and disjointness."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import permutations

from atom_owl.rdf.axiom import Axiom, generic
from atom_owl.reasoning.tableau.concepts import Concepts

Chain = tuple[int, ...]


class Roles:
    """Add every axiom, call `close`, and only then ask."""

    def __init__(self, concepts: Concepts) -> None:
        self._role = concepts.role
        self._parents: dict[int, list[int]] = defaultdict(list)
        self._chains: list[tuple[Chain, int]] = []
        self.above = cache(lambda role: _reached(self._parents, [role]))
        """A property and all that it implies."""
        self.disjoint: dict[int, list[int]] = defaultdict(list)
        self.chains: dict[int, list[tuple[Chain, int]]] = defaultdict(list)
        """The chains that imply a property, each with the one that it is stated of."""

    def add(self, axiom: Axiom) -> bool:
        """Whether it is an axiom between properties."""
        name, *parts = axiom
        role = self._role
        match generic(name):
            case "SubPropertyOf" if parts[0][0] == "ObjectPropertyChain":
                self._imply(tuple(map(role, parts[0][1:])), role(parts[1]))
            case "SubPropertyOf":
                self._imply((role(parts[0]),), role(parts[1]))
            case "EquivalentProperties":
                for one, other in permutations(map(role, parts), 2):
                    self._imply((one,), other)
            case "InverseProperties" | "SymmetricProperty":
                self._imply((role(parts[0]),), role(parts[-1]) ^ 1)
                self._imply((role(parts[-1]),), role(parts[0]) ^ 1)
            case "TransitiveProperty":
                self._imply((role(parts[0]),) * 2, role(parts[0]))
            case "DisjointProperties":
                for one, other in permutations(map(role, parts), 2):
                    self.disjoint[one].append(other)
            case "AsymmetricProperty":
                self.add(("DisjointProperties", parts[0], ("InverseOf", parts[0])))
            case _:
                return False
        return True

    def close(self) -> bool:
        """Leave out the chains that depend on each other, and tell whether OWL 2 DL holds."""
        uses = defaultdict(list, {role: [*parents] for role, parents in self._parents.items()})
        for chain, implied in self._chains:
            for link in chain:
                uses[link].append(implied)
        is_regular = True
        for chain, implied in self._chains:
            if set(self.inner(chain, implied)).isdisjoint(_reached(uses, [implied])):
                for role in self.above(implied):
                    self.chains[role].append((chain, implied))
            else:
                is_regular = False
        return is_regular and self.chains.keys().isdisjoint(self.disjoint)

    def are_equal(self, one: int, other: int) -> bool:
        return one in self.above(other) and other in self.above(one)

    def inner(self, chain: Chain, implied: int) -> Chain:
        """A chain without the end at which it has the property that it implies."""
        first, last = (self.are_equal(chain[end], implied) for end in (0, -1))
        if first and last and len(chain) == 2:
            return ()
        return chain[1:] if first else chain[:-1] if last else chain

    def starts(self, role: int) -> Sequence[int]:
        """The properties with which a path that implies this one can begin."""
        firsts = {r: [chain[0] for chain, _ in chains] for r, chains in self.chains.items()}
        return _reached(firsts, [role])

    def _imply(self, chain: Chain, role: int) -> None:
        for links, implied in ((chain, role), (tuple(r ^ 1 for r in reversed(chain)), role ^ 1)):
            if len(links) == 1:
                self._parents[links[0]].append(implied)
            else:
                self._chains.append((links, implied))


def _reached(steps: Mapping[int, Iterable[int]], starts: list[int]) -> list[int]:
    seen = set(starts)
    for role in starts:
        new = [other for other in dict.fromkeys(steps.get(role, ())) if other not in seen]
        seen.update(new)
        starts += new
    return starts
