"""Cut a set of axioms down to those that can have a part in making some classes unsatisfiable.

These are modules by syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler, 2008), made
smaller by heeding on which side of an axiom a name stands. What the classes do not lead to may be
empty, and what leads to no constraint may be full. Any model of the module then becomes one of all
the axioms.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from atom_owl.rdf.axiom import Axiom, Entity
from atom_owl.reasoning.clauses import clauses

_Rule = tuple[frozenset[Entity], frozenset[Entity], Axiom]
"""Once all of the first entities are reached, so are the second, and the axiom is needed."""


class Module(NamedTuple):
    axioms: list[Axiom]
    classes: list[str]
    """The classes still in doubt. The others are satisfiable if these axioms are consistent."""


class Modules:
    """Extracts modules in linear time, and remembers the clauses of each axiom."""

    def __init__(self) -> None:
        self._rules: dict[Axiom, list[_Rule]] = {}

    def extract(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> Module:
        rules = self._rules_of(axioms)
        seeds = [Entity("Class", iri) for iri in classes]
        while True:
            size = len(rules)
            _, needed = _follow(rules, seeds)
            constrained, turned = _follow([(b, a, axiom) for a, b, axiom in needed], ())
            rules = [(a, b, axiom) for b, a, axiom in turned]
            seeds = [seed for seed in seeds if seed in constrained]
            if len(rules) == size:
                found = dict.fromkeys(axiom for _, _, axiom in rules)
                return Module(list(found), [seed.iri for seed in seeds])

    def nearest_first(self, axioms: Sequence[Axiom], concept: str) -> list[Axiom]:
        """The axioms by the number of steps from a class, and else in their order."""
        reached, rules = {Entity("Class", concept)}, self._rules_of(axioms)
        found: dict[Axiom, None] = {}
        while near := [rule for rule in rules if rule[0] <= reached]:
            rules = [rule for rule in rules if not rule[0] <= reached]
            found |= dict.fromkeys(axiom for _, _, axiom in near)
            reached.update(*(conclusions for _, conclusions, _ in near))
        return list(found | dict.fromkeys(axioms))

    def affected(
        self, axioms: Iterable[Axiom], added: Iterable[Axiom], classes: Collection[str]
    ) -> list[str]:
        """The classes whose module may hold one of the added axioms."""
        earlier: dict[Entity, list[frozenset[Entity]]] = {}
        for premises, conclusions, _ in self._rules_of(axioms):
            for conclusion in conclusions:
                earlier.setdefault(conclusion, []).append(premises)
        reached: set[Entity] = set()
        pending = [premises for premises, _, _ in self._rules_of(added)]
        for premises in pending:
            if not premises:
                return list(classes)
            for premise in premises - reached:
                reached.add(premise)
                pending += earlier.get(premise, ())
        return [iri for iri in classes if Entity("Class", iri) in reached]

    def _rules_of(self, axioms: Iterable[Axiom]) -> list[_Rule]:
        found: list[_Rule] = []
        for axiom in axioms:
            if (rules := self._rules.get(axiom)) is None:
                rules = self._rules[axiom] = [(*clause, axiom) for clause in clauses(axiom)]
            found += rules
        return found


def _follow(rules: Sequence[_Rule], seeds: Iterable[Entity]) -> tuple[set[Entity], list[_Rule]]:
    """The entities that the seeds lead to, and the rules that apply on the way, in their order."""
    missing = [len(rule[0]) for rule in rules]
    waiting: dict[Entity, list[int]] = {}
    pending = list(seeds)
    for number, (conditions, results, _) in enumerate(rules):
        for condition in conditions:
            waiting.setdefault(condition, []).append(number)
        if not conditions:
            pending += results
    for entity in pending:
        for number in waiting.pop(entity, ()):
            missing[number] -= 1
            if not missing[number]:
                pending += rules[number][1]
    return set(pending), [rule for rule, left in zip(rules, missing, strict=True) if not left]
