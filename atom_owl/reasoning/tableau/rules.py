"""Axioms as rules that fire only where their conditions are seen to hold.

Read naively, each axiom is a choice at every individual. This is absorption (Hudek and Weddell,
2006): the conditions get names that are derived along the edges, so most axioms need no choice.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, reduce
from itertools import pairwise

from atom_owl.rdf.axiom import Axiom, generic, is_built_in
from atom_owl.rdf.terms import local_name
from atom_owl.reasoning.tableau.concepts import BOTTOM, TOP, Concept, Concepts, Kind
from atom_owl.reasoning.tableau.roles import Chain, Roles

_UNREAD = {"HasKey": "keys", "DLSafeRule": "SWRL rules", "DatatypeDefinition": "defined datatypes"}
NOT_DL = "properties whose use is outside OWL 2 DL"

Effects = dict[int, int]
"""The concepts that follow, each with the bit of the axiom that says so."""


class Rules:
    """With `traced`, axiom number i has bit i, so that a clash can name the axioms behind it."""

    def __init__(self, axioms: Sequence[Axiom], traced: bool = False) -> None:
        self.concepts = Concepts()
        self.roles = Roles(self.concepts)
        self.follows: dict[int, Effects] = defaultdict(dict)
        self.follows_both: dict[int, dict[int, Effects]] = defaultdict(dict)
        self.domains: dict[int, Effects] = defaultdict(dict)
        self.distinct: list[tuple[tuple[int, ...], int]] = []
        self.between_roles = 0
        """The bits of the axioms between properties, which are not traced one by one."""
        self.gaps: set[str] = set()
        """What the search has passed over. A clash is then still a clash, but may be missed."""
        self._condition = cache(self._find_condition)
        self._unfolded: set[int] = set()
        for number, axiom in enumerate(axioms):
            self._add(axiom, 1 << number if traced else 0)
        if not self.roles.close():
            self.gaps.add(NOT_DL)
        self.gaps.update(local_name(e.iri) for e in self.concepts.roles if is_built_in(e))
        self._extend_ranges()

    def unfold(self, only: int) -> None:
        """Have `r only C` follow each chain that implies r, as an automaton would.

        The restriction is the first state, and a name for "a whole path lies behind" is the last.
        """
        if only in self._unfolded:
            return
        self._unfolded.add(only)
        concepts, roles, (_, role, filler, *_) = (
            self.concepts,
            self.roles,
            self.concepts.table[only],
        )
        end = concepts.name(("end", only))
        self.follows[end][filler] = self.follows[only][concepts.step(role, end)] = 0
        for chain, implied in roles.chains[role]:
            inner = roles.inner(chain, implied)
            if not roles.are_equal(implied, role):
                start, effect = only, concepts.only(implied, end)
            elif not inner:
                start, effect = end, only
            elif inner == chain:
                start, effect = only, self._along(chain, end)
            else:
                start = end if roles.are_equal(chain[0], role) else only
                effect = self._along(inner, start)
            self.follows[start][effect] = 0

    def _along(self, chain: Chain, filler: int) -> int:
        return reduce(lambda inner, role: self.concepts.only(role, inner), chain[::-1], filler)

    def _add(self, axiom: Axiom, bit: int) -> None:
        name, *parts = axiom
        concepts, of, role = self.concepts, self.concepts.of, self.concepts.role
        match kind := generic(name):
            case "SubClassOf":
                self._imply(of(parts[0]), of(parts[1]), bit)
            case "EquivalentClasses" | "SameIndividual":
                same = list(map(concepts.nominal if kind == "SameIndividual" else of, parts))
                for one, other in pairwise([*same, same[0]]):
                    self._imply(one, other, bit)
            case "DisjointClasses":
                self._separate(list(map(of, parts)), bit)
            case "DisjointUnion":
                self._add(("EquivalentClasses", parts[0], ("ObjectUnionOf", *parts[1:])), bit)
                self._add(("DisjointClasses", *parts[1:]), bit)
            case "PropertyDomain":
                self._imply(concepts.at_least(1, role(parts[0]), TOP), of(parts[1]), bit)
            case "PropertyRange":
                self._imply(concepts.at_least(1, role(parts[0]) ^ 1, TOP), of(parts[1]), bit)
            case "FunctionalProperty" | "InverseFunctionalProperty":
                counted = role(parts[0]) ^ kind.startswith("Inverse")
                self._imply(concepts.at_least(2, counted, TOP), BOTTOM, bit)
            case "ReflexiveProperty" | "IrreflexiveProperty":
                self._imply(TOP, of(("HasSelf", parts[0])) ^ kind.startswith("Irr"), bit)
            case "ClassAssertion":
                self._imply(concepts.nominal(parts[1]), of(parts[0]), bit)
            case "PropertyAssertion" | "NegativePropertyAssertion":
                fact = of(("HasValue", parts[0], parts[2])) ^ kind.startswith("Negative")
                self._imply(concepts.nominal(parts[1]), fact, bit)
            case "DifferentIndividuals":
                self.distinct.append((tuple(map(concepts.nominal, parts)), bit))
            case _ if self.roles.add(axiom):
                self.between_roles |= bit
            case _:
                self.gaps.add(_UNREAD[name])

    def _separate(self, members: list[int], bit: int) -> None:
        """Halving takes n log n rules, where each pair would take n squared."""
        if half := len(members) // 2:
            left, right = members[:half], members[half:]
            self._imply(self.concepts.both(map(self.concepts.either, (left, right))), BOTTOM, bit)
            self._separate(left, bit)
            self._separate(right, bit)

    def _imply(self, lower: int, upper: int, bit: int) -> None:
        concept = self.concepts.table[lower]
        if concept.kind == Kind.OR:
            for member in concept.members:
                self._imply(member, upper, bit)
        elif concept == Concept(Kind.AT_LEAST, concept.role, TOP, 1):
            self.domains[concept.role].setdefault(upper, bit)
        elif lower != BOTTOM and upper != TOP:
            members = concept.members if concept.kind == Kind.AND else [lower]
            unproven = [member ^ 1 for member in members if not self._condition(member)[1]]
            self._effects(members).setdefault(self.concepts.either([upper, *unproven]), bit)

    def _effects(self, members: Sequence[int]) -> Effects:
        """What follows from the conditions of all the members."""
        names = sorted({self._condition(member)[0] for member in members} - {TOP}) or [TOP]
        while len(names) > 2:
            one, other = names.pop(), names.pop()
            names.append(self.concepts.name(("both", one, other)))
            self._effects([one, other])[names[-1]] = 0
        if len(names) == 1:
            return self.follows[names[0]]
        effects = self.follows_both[names[0]].setdefault(names[1], {})
        return self.follows_both[names[1]].setdefault(names[0], effects)

    def _find_condition(self, number: int) -> tuple[int, bool]:
        """A name that every member of a concept gets, and whether only its members get it."""
        concepts = self.concepts
        concept: Concept = concepts.table[number]
        if concept.kind == Kind.NAME or number in concepts.individuals:
            return number, True
        inner = [self._condition(member) for member in concept.members or ()]
        name, is_exact = concepts.name(("condition", number)), all(exact for _, exact in inner)
        match concept.kind:
            case Kind.AND:
                self._effects(concept.members)[name] = 0
            case Kind.OR:
                for member, _ in inner:
                    self.follows[member][name] = 0
            case Kind.AT_LEAST | Kind.SELF:
                filler, is_exact = self._condition(concept.filler)
                is_exact &= concept.number == 1
                if filler == TOP or concept.role in concepts.data_roles:
                    is_exact &= concept.filler == TOP
                    self.domains[concept.role][name] = 0
                else:
                    self.follows[filler][concepts.only(concept.role ^ 1, name)] = 0
            case _:
                return TOP, False
        return name, is_exact

    def _extend_ranges(self) -> None:
        """A range holds at the end of a chain too, where the last edge alone does not show it."""
        roles = self.roles
        for role, effects in [(inverse ^ 1, dict(e)) for inverse, e in self.domains.items()]:
            if any(role not in roles.above(chain[-1]) for chain, _ in roles.chains.get(role, ())):
                for start in roles.starts(role):
                    for effect, bit in effects.items():
                        self.domains[start][self.concepts.only(role, effect)] = bit
