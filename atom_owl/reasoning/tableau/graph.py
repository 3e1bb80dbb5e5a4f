"""A model under construction, and the rules that extend it without making a choice.

Each fact has a cause: a set of bits for the choices, and perhaps the axioms, that it rests on.
"""

from collections.abc import Iterator
from typing import Any

from atom_owl.reasoning.tableau.concepts import BOTTOM, TOP, Kind
from atom_owl.reasoning.tableau.rules import NOT_DL, Rules


class ClashError(Exception):
    def __init__(self, cause: int) -> None:
        self.cause = cause


Group = tuple[object, ...]
"""Some individuals or values that are all different."""


class Node:
    """An individual or a data value."""

    __slots__ = ("age", "edges", "groups", "is_data", "label", "parent", "watching")

    def __init__(self, age: int, parent: "Node | None", is_data: bool) -> None:
        self.age, self.parent, self.is_data = age, parent, is_data
        self.label: dict[int, int] = {}
        self.edges: dict[int, dict[Node, int]] = {}
        self.groups: dict[Group, int] = {}
        self.watching: dict[int, dict[int, int]] = {}
        """For each property, the concepts of the label that a new edge concerns."""


class Graph:
    def __init__(self, rules: Rules) -> None:
        self.rules, self.table = rules, rules.concepts.table
        self.trail: list[tuple[dict[Any, Any], Any]] = []
        """Every change is a new key in a dict, so that it can be undone."""
        self.merged: dict[Node, Node] = {}
        self.choices: list[tuple[Node, int]] = []
        """The unions and upper limits that wait for a choice, and TOP for a value that does."""
        self.demands: list[tuple[Node, int]] = []
        """The lower limits that wait for neighbours."""
        self.steps = 0
        self._homes: dict[int, Node] = {}
        self._pending: list[tuple[Node, int, int]] = []

    def put(self, table: dict[Any, Any], key: object, value: object) -> None:
        if key not in table:
            table[key] = value
            self.trail.append((table, key))

    def undo(self, length: int) -> None:
        self._pending.clear()
        for table, key in self.trail[length:]:
            del table[key]
        del self.trail[length:]

    def new_node(self, parent: Node | None = None, is_data: bool = False) -> Node:
        self.steps += 1
        node = Node(self.steps, parent, is_data)
        if is_data:
            node.label[TOP] = 0
        else:
            self.add(node, TOP, 0)
        return node

    def home(self, nominal: int) -> Node:
        """The node of a named individual or of a literal."""
        if nominal not in self._homes:
            node = self.new_node(None, nominal in self.rules.concepts.constraints)
            self.put(self._homes, nominal, node)
            self.add(node, nominal, 0)
        node = self._homes[nominal]
        while node in self.merged:
            node = self.merged[node]
        return node

    def neighbours(self, node: Node, role: int) -> Iterator[tuple[Node, int]]:
        edges = node.edges.get(role, {})
        self.steps += len(edges) // 8
        return (edge for edge in edges.items() if edge[0] not in self.merged)

    def add(self, node: Node, concept: int, cause: int) -> None:
        if concept not in node.label:
            self._pending.append((node, concept, cause))

    def link(self, node: Node, role: int, other: Node, cause: int) -> None:
        roles = self.rules.roles
        for implied in roles.above(role):
            self._half_link(node, implied, other, cause)
            self._half_link(other, implied ^ 1, node, cause)

    def merge(self, one: Node, other: Node, cause: int) -> None:
        kept, gone = (one, other) if one.age < other.age else (other, one)
        self.put(self.merged, gone, kept)
        for group, why in gone.groups.items():
            self.join(kept, group, why | cause)
        for concept, why in gone.label.items():
            self.add(kept, concept, why | cause)
        for role, edges in list(gone.edges.items()):
            for end, why in list(edges.items()):
                if end is gone or end not in self.merged:
                    self.link(kept, role, kept if end is gone else end, why | cause)

    def join(self, node: Node, group: Group, cause: int) -> None:
        if group in node.groups:
            raise ClashError(cause | node.groups[group])
        self.put(node.groups, group, cause)
        if node.is_data:
            self.choices.append((node, TOP))

    def saturate(self) -> None:
        """Draw every conclusion that needs no choice. This is the inner loop."""
        pending, trail, table, merged = self._pending, self.trail, self.table, self.merged
        follows, follows_both = self.rules.follows, self.rules.follows_both
        plain, start, equal = (Kind.NAME, Kind.NOT_NAME), len(trail), list[tuple[Node, int]]()
        try:
            while pending or equal:
                if not pending:
                    self._identify(*equal.pop())
                    continue
                node, concept, cause = pending.pop()
                label = node.label
                if concept in label or node in merged:
                    continue
                if concept ^ 1 in label or concept == BOTTOM:
                    raise ClashError(cause | label.get(concept ^ 1, 0))
                label[concept] = cause
                trail.append((label, concept))
                if (kind := table[concept][0]) not in plain:
                    self._expand(node, concept, cause)
                    if kind == Kind.NOMINAL:
                        equal.append((node, concept))
                if concept in follows:
                    for effect, bit in follows[concept].items():
                        if effect not in label:
                            pending.append((node, effect, cause | bit))
                if concept in follows_both:
                    partners = follows_both[concept]
                    for partner in partners.keys() & label.keys():
                        for effect, bit in partners[partner].items():
                            pending.append((node, effect, cause | bit | label[partner]))
        finally:
            self.steps += len(trail) - start

    def _identify(self, node: Node, nominal: int) -> None:
        if node not in self.merged and (home := self.home(nominal)) is not node:
            self.merge(node, home, node.label[nominal] | home.label.get(nominal, 0))

    def _expand(self, node: Node, concept: int, cause: int) -> None:
        kind, role, _, _, members = self.table[concept]
        if kind == Kind.AND:
            self._pending += [(node, member, cause) for member in members]
        elif kind == Kind.OR:
            self.choices.append((node, concept))
        elif kind == Kind.AT_LEAST:
            self.demands.append((node, concept))
            for implied in self.rules.roles.above(role):
                self._enter_domain(node, implied, cause)
        elif kind == Kind.SELF:
            self.link(node, role, node, cause)
        elif kind in (Kind.DATA, Kind.NOMINAL):
            if node.is_data:
                self.choices.append((node, TOP))
        elif kind == Kind.ONLY and role in self.rules.roles.chains:
            self.rules.unfold(concept)
        else:
            if kind != Kind.STEP and role in self.rules.roles.chains:
                self.rules.gaps.add(NOT_DL)
            self.put(node.watching.setdefault(role, {}), concept, cause)
            for other, why in self.neighbours(node, role):
                self._restrict(node, concept, other, cause | why)

    def _half_link(self, node: Node, role: int, other: Node, cause: int) -> None:
        edges = node.edges.setdefault(role, {})
        if other in edges:
            return
        self.steps += 1
        edges[other] = cause
        self.trail.append((edges, other))
        if len(edges) == 1:
            self._enter_domain(node, role, cause)
        for concept, why in node.watching.get(role, {}).items():
            self._restrict(node, concept, other, cause | why)
        for rival in self.rules.roles.disjoint.get(role, ()):
            if other in node.edges.get(rival, ()):
                raise ClashError(cause | node.edges[rival][other])

    def _enter_domain(self, node: Node, role: int, cause: int) -> None:
        if role in self.rules.domains:
            for effect, bit in self.rules.domains[role].items():
                self.add(node, effect, cause | bit)

    def _restrict(self, node: Node, concept: int, other: Node, cause: int) -> None:
        kind, _, filler, _, _ = self.table[concept]
        if kind == Kind.AT_MOST:
            self.choices.append((node, concept))
        elif kind != Kind.NOT_SELF:
            self.add(other, filler, cause)
        elif other is node:
            raise ClashError(cause)
