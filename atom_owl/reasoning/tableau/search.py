"""Search for a finite model by making choices, and by taking back those that a clash rests on.

Where an individual needs a neighbour, the first guess is one that was made for the same need before
(individual reuse: Motik and Horrocks, 2008). That keeps a model about as small as the ontology, so
one model can grow to hold a member of every class. Only a clash that rests on no guess is a proof.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache, partial, reduce
from itertools import combinations, islice
from operator import or_
from typing import NamedTuple

from atom_owl.reasoning.tableau.concepts import TOP, Kind
from atom_owl.reasoning.tableau.datatypes import hardest, possible_values
from atom_owl.reasoning.tableau.graph import ClashError, Graph, Node
from atom_owl.reasoning.tableau.rules import Rules

_CANDIDATES = 4
_MOST_VALUES = 16

_Option = Callable[[int], None]
"""Makes a choice, with the cause that it is given."""


class OutOfStepsError(Exception):
    pass


class _Branch(NamedTuple):
    options: Sequence[_Option]
    """Those that are left."""
    cause: int
    """Why one of the options must hold."""
    is_guess: bool
    """Whether the last option covers every case, so that the failure of another adds no cause."""
    state: tuple[int, int, int, int, int]


class Search(Graph):
    """In a cause, the bits below `first_bit` stand for axioms.

    Then comes one for all that earlier calls of `extend` have assumed or chosen, one for the member
    that this call assumes, and one for each open choice.
    """

    def __init__(self, rules: Rules, first_bit: int = 0) -> None:
        super().__init__(rules)
        self.inherited = 1 << first_bit
        self.members: set[int] = set()
        """The concepts that have a member in the model."""
        self._assumed = self.inherited << 1
        self._made: dict[Hashable, dict[tuple[Node, ...], None]] = {}
        self._branches: list[_Branch] = []
        self._misguessed: set[int] = set()
        self._next_choice = self._next_demand = self._limit = 0
        self._values = cache(possible_values)

    def extend(self, concept: int, steps: int, with_individuals: bool = False) -> int | None:
        """Add a member of a concept to the model, or else give the cause of the clash."""
        self._limit, start = self.steps + steps, self._state()
        self._branches.clear()
        self._misguessed.clear()
        try:
            if with_individuals:
                self._add_individuals()
            self.add(self.new_node(), concept, self._assumed)
            self._complete()
        except ClashError as clash:
            self._restore(start)
            return clash.cause
        except OutOfStepsError:
            self._restore(start)
            raise
        self._keep()
        return None

    def _add_individuals(self) -> None:
        for members, bit in dict(self.rules.distinct).items():
            for member in members:
                self.join(self.home(member), members, bit)
        for individual in self.rules.concepts.individuals:
            self.home(individual)

    def _keep(self) -> None:
        """Make the choices final. A later clash that rests on one of them proves nothing."""
        for table, key in self.trail:
            if type(cause := table[key]) is int and cause:
                table[key] = self.inherited
        self.members.update(key for _, key in self.trail if type(key) is int)
        self.trail.clear()
        self.choices.clear()
        self.demands.clear()
        self._next_choice = self._next_demand = 0

    def _complete(self) -> None:
        work: Callable[[], object] = self.saturate
        while True:
            if self.steps > self._limit:
                raise OutOfStepsError
            self.steps += 1
            try:
                work()
                self.saturate()
            except ClashError as clash:
                work = self._backtrack(clash.cause)
                continue
            if self._next_choice < len(self.choices):
                work = partial(self._choose, *self.choices[self._next_choice])
                self._next_choice += 1
            elif self._next_demand < len(self.demands):
                work = partial(self._satisfy, *self.demands[self._next_demand])
                self._next_demand += 1
            else:
                return

    def _backtrack(self, cause: int) -> Callable[[], None]:
        """Return to the latest choice that the clash rests on."""
        depth = cause.bit_length() - self._assumed.bit_length()
        if depth <= 0:
            raise ClashError(cause)
        options, why, is_guess, state = self._branches[depth - 1]
        del self._branches[depth - 1 :]
        self._restore(state)
        others = 0 if is_guess else cause ^ self._assumed << depth
        return partial(self._branch, options, why | others)

    def _branch(self, options: Sequence[_Option], cause: int, is_guess: bool = False) -> None:
        if not options:
            raise ClashError(cause)
        if len(options) > 1:
            self._branches.append(_Branch(options[1:], cause, is_guess, self._state()))
            cause |= self._assumed << len(self._branches)
        options[0](cause)

    def _state(self) -> tuple[int, int, int, int, int]:
        lengths = len(self.trail), len(self.choices), len(self.demands)
        return *lengths, self._next_choice, self._next_demand

    def _restore(self, state: tuple[int, int, int, int, int]) -> None:
        length, choices, demands, self._next_choice, self._next_demand = state
        self.undo(length)
        del self.choices[choices:], self.demands[demands:]

    def _choose(self, node: Node, concept: int) -> None:
        if node in self.merged:
            return
        label, (kind, _, _, _, members) = node.label, self.table[concept]
        if concept == TOP:
            self._choose_value(node)
        elif kind == Kind.AT_MOST:
            self._limit_neighbours(node, concept)
        elif label.keys().isdisjoint(members):
            cause = label[concept]
            for member in members:
                cause |= label.get(member ^ 1, 0)
            self._branch([partial(self.add, node, m) for m in members if m ^ 1 not in label], cause)

    def _choose_value(self, node: Node) -> None:
        """A value need only be picked where there are too few to keep it apart from all others."""
        concepts, label = self.rules.concepts, node.label
        wanted = frozenset(concepts.constraints[c] for c in label if c in concepts.constraints)
        refused = frozenset(filter(None, (concepts.constraints.get(c ^ 1) for c in label)))
        needed = 1
        if not any(self.table[concept].kind == Kind.NOMINAL for concept in label):
            needed = max(1, sum(map(len, node.groups)) + len(self.rules.roles.disjoint))
        values = self._values(wanted, refused, count := min(needed, _MOST_VALUES))
        if len(values) < count:
            options = [
                partial(self.add, node, concepts.value(value)) for value in sorted(values, key=repr)
            ]
            self._branch(options, reduce(or_, label.values()))
        elif sum(values.values()) < needed:
            self.rules.gaps.add(hardest(wanted | refused))

    def _limit_neighbours(self, node: Node, concept: int) -> None:
        """Decide which neighbours count, and make two of them one while there are too many."""
        _, role, filler, most, _ = self.table[concept]
        edges = [edge for edge in self.neighbours(node, role) if filler ^ 1 not in edge[0].label]
        if len(edges) <= most:
            return
        self.choices.append((node, concept))
        counted = [edge for edge in edges if filler in edge[0].label][: most + 1]
        if len(counted) <= most:
            undecided = next(other for other, _ in edges if filler not in other.label)
            self._branch([partial(self.add, undecided, c) for c in (filler ^ 1, filler)], 0)
            return
        cause, options = node.label[concept], list[_Option]()
        for other, why in counted:
            cause |= why | other.label[filler]
        self.steps += most * most
        if self.steps > self._limit:
            raise OutOfStepsError
        for (one, _), (other, _) in combinations(counted, 2):
            if group := next((g for g in one.groups if g in other.groups), None):
                cause |= one.groups[group] | other.groups[group]
            else:
                options.append(partial(self.merge, one, other))
        self._branch(options, cause)

    def _satisfy(self, node: Node, concept: int) -> None:
        if node in self.merged:
            return
        _, role, filler, number, _ = self.table[concept]
        cause = node.label[concept]
        if number == 1 and self.table[filler].kind == Kind.NOMINAL:
            home = self.home(filler)
            self.link(node, role, home, cause | home.label.get(filler, 0))
        elif number > 1 or not any(filler in o.label for o, _ in self.neighbours(node, role)):
            above = self.rules.roles.above(role)
            need = concept, frozenset(c for r in above for c in node.watching.get(r, ()))
            create = partial(self._create, node, concept, need)
            if earlier := self._reusable(node, concept, need):
                reuse = partial(self._link_all, node, role, earlier)
                self._branch([reuse, partial(self._after_guess, concept, create)], cause, True)
            else:
                create(cause)

    def _after_guess(self, concept: int, create: _Option, cause: int) -> None:
        self._misguessed.add(concept)
        create(cause)

    def _reusable(self, node: Node, concept: int, need: Hashable) -> tuple[Node, ...] | None:
        """Where reuse has failed once, it only serves to close a cycle."""
        # A cycle of one or two would break an irreflexive or asymmetric property.
        behind = node.edges.get(self.table[concept].role ^ 1, ())
        for group in islice(reversed(self._made.get(need, {})), _CANDIDATES):
            if not any(other is node or other in behind or other in self.merged for other in group):
                if concept not in self._misguessed or self._is_above(group, node):
                    return group
        return None

    def _is_above(self, group: Sequence[Node], node: Node | None) -> bool:
        while node and node not in group:
            node = node.parent
            self.steps += 1
        return node is not None

    def _create(self, node: Node, concept: int, need: Hashable, cause: int) -> None:
        _, role, filler, number, _ = self.table[concept]
        if self.steps + number > self._limit:
            raise OutOfStepsError
        is_data = role in self.rules.concepts.data_roles
        group = tuple(self.new_node(node, is_data) for _ in range(number))
        if not is_data:
            self.put(self._made.setdefault(need, {}), group, None)
        for other in group:
            self.add(other, filler, cause)
            if number > 1:
                self.join(other, group, cause)
        self._link_all(node, role, group, cause)

    def _link_all(self, node: Node, role: int, group: Iterable[Node], cause: int) -> None:
        for other in group:
            self.link(node, role, other, cause)
