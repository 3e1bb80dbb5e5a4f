"""Show that added axioms are a conservative extension, or find those that may not be.

Take any model of the target, and let each new class and property hold only what the added axioms
put into it. Most stay empty, which is syntactic locality (Cuenca Grau, Horrocks, Kazakov and
Sattler, 2008). One that is defined from the target's terms, or that a refinement puts above a
target concept, is the union of those *contents*. If every other inclusion is then true, the model
is one of the result as well, so the result implies nothing new about the target's terms.

Whether an inclusion is true is decided by comparing its structure with what the target states.
That is sound and needs no reasoner, but it does not find every proof.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from atom_owl.algorithm.concept_graph import equivalence_cycles
from atom_owl.protection.inclusions import (
    NOTHING,
    THING,
    TRANSITIVITY,
    Expression,
    form,
    having,
    inclusions,
    inner,
    inverse,
    name_of,
    names_in,
    negation,
)
from atom_owl.protection.target import Target
from atom_owl.rdf.terms import Triple


class Claim(NamedTuple):
    """An inclusion, with the statement that makes it."""

    lower: Expression
    upper: Expression
    triple: Triple


def claims(stated: Iterable[Triple]) -> list[Claim]:
    return [Claim(*inclusion, triple) for triple in stated for inclusion in inclusions(triple)]


class Extension:
    def __init__(self, target: Target, is_new: Callable[[str], bool]) -> None:
        self._target, self._is_new = target, is_new
        self.filled: dict[str, dict[Claim, None]] = {}
        """The new terms that are not empty, each with the inclusions in it."""
        self._to_prove: dict[Claim, None] = {}
        self._contents: dict[Expression, list[Claim]] = {}
        self._proved: dict[tuple[Expression, Expression], bool] = {}

    def fill(self, axioms: Iterable[Triple], about: Callable[[str], Iterable[Triple]]) -> None:
        """`about` gives more axioms of a term, which are only read if it is not empty."""
        waiting: dict[str, dict[Claim, None]] = {}
        pending = claims(axioms)
        for claim in pending:
            if self._is_empty(claim.lower):
                for name in names_in(claim.lower):
                    waiting.setdefault(name, {})[claim] = None
            elif (new := name_of(claim.upper)) and self._is_new(new):
                if new not in self.filled:
                    pending += [*waiting.pop(new, ()), *claims(about(new))]
                self.filled.setdefault(new, {})[claim] = None
            else:
                self._to_prove[claim] = None

    def doubts(self) -> Iterator[tuple[Claim, list[Claim]]]:
        """Each inclusion that is not proved, with the contents that it is not proved for."""
        if circular := list(self._circular()):
            yield from ((claim, [claim]) for claim in circular)
            return
        for claim in self._to_prove:
            lower, upper, _ = claim
            if self.implies(lower, upper):
                continue
            if name_of(lower):
                contents = self.contents(lower)
                yield claim, [each for each in contents if not self.implies(each.lower, upper)]
            else:
                yield claim, [each for name in names_in(lower) for each in self.contents(name)]

    def contents(self, term: Expression) -> list[Claim]:
        """What is put into a new class or property, directly or through other new ones."""
        if name_of(term) not in self.filled:
            return []
        if term not in self._contents:
            found, pending, seen = list[Claim](), [term], {term}
            for each in pending:
                is_inverse = form(each) == "role" and each[2]
                for claim in self.filled[name_of(each) or ""]:
                    if is_inverse and form(claim.upper) == "role":
                        claim = claim._replace(lower=inverse(claim.lower))
                    if name_of(claim.lower) not in self.filled:
                        found.append(claim)
                    elif claim.lower not in seen:
                        seen.add(claim.lower)
                        pending.append(claim.lower)
            self._contents[term] = found
        return self._contents[term]

    def support(self, claim: Claim) -> Iterator[Claim]:
        """Every inclusion that helps to fill one of the new terms in a claim."""
        pending = [*names_in(claim.lower), *names_in(claim.upper)]
        seen = set()
        for name in pending:
            for each in self.filled.get(name, ()) if name not in seen else ():
                yield each
                pending += names_in(each.lower)
            seen.add(name)

    def implies(self, lower: Expression, upper: Expression) -> bool:
        key = lower, upper = self._resolved(lower), self._resolved(upper)
        if lower == upper or self._is_empty(lower) or self._is_full(upper):
            return True
        if key not in self._proved:
            self._proved[key] = False  # No proof may rest on itself.
            self._proved[key] = self._prove(lower, upper)
        return self._proved[key]

    def _prove(self, lower: Expression, upper: Expression) -> bool:
        if cases := self._cases(lower):
            return all(self.implies(case, upper) for case in cases)
        if form(lower) == "overlap":
            members = (member for member in lower[1:] if not self._is_empty(member))
            return all(self.implies(a, negation(b)) for a, b in combinations(members, 2))
        if form(upper) == "and":
            return all(self.implies(lower, operand) for operand in upper[1:])
        if form(upper) == "not" and (cases := self._cases(upper[1])):
            return all(self.implies(lower, negation(case)) for case in cases)
        if lower in (cases := self._cases(upper)) or any(self.implies(lower, c) for c in cases):
            return True
        return any(self._fits(known, upper) for known in self._above(lower))

    def _fits(self, known: Expression, upper: Expression) -> bool:
        if known in (upper, NOTHING):
            return True
        if form(known) == form(upper) == "some":
            return known[1] >= upper[1] and all(map(self.implies, known[2:], upper[2:]))
        if form(known) == form(upper) == "not":
            return self.implies(upper[1], known[1])
        return bool(self._cases(known)) and self.implies(known, upper)

    def _above(self, lower: Expression) -> Iterator[Expression]:
        """An expression, and all that the target's statements put it into, the nearest first."""
        pending, seen = [lower], {lower}
        for each in pending:
            yield each
            more = list(self._target.told(each))
            if form(each) == "and":
                more += each[1:]
            elif form(each) == "some":
                more += map(having, self._above(self._resolved(each[2])))
                more += self._further(self._resolved(each[2]), each[3])
            pending += (fresh := [above for above in dict.fromkeys(more) if above not in seen])
            seen.update(fresh)

    def _further(self, used: Expression, filler: Expression) -> Iterator[Expression]:
        """Where a transitive property leads from a filler, as from a part to the whole's whole."""
        trait = "breaks", TRANSITIVITY, ("role", used[1], False)
        if form(filler) == "name" and self._target.told(trait):
            for above in self._target.told(filler):
                is_step = form(above) == "some" and above[2] == used
                if is_step or form(above) == "name":
                    yield above if is_step else ("some", 1, used, above)

    def _cases(self, expression: Expression) -> list[Expression]:
        """The parts of a union."""
        if form(expression) == "or":
            return list(expression[1:])
        return [claim.lower for claim in self.contents(expression)]

    def _resolved(self, expression: Expression) -> Expression:
        """With the target's property for a new one that is only another name for it."""
        match form(expression):
            case "role" if len(cases := set(self._cases(expression))) == 1:
                return only if form(only := cases.pop()) == "role" else expression
            case "some":
                return *expression[:2], self._resolved(expression[2]), expression[3]
            case "breaks":  # A property has these traits just if its inverse has.
                return *expression[:2], ("role", self._resolved(expression[2])[1], False)
        return expression

    def _is_empty(self, expression: Expression) -> bool:
        if name := name_of(expression):
            return name == NOTHING or (name not in self.filled and self._is_new(name))
        match expression[0]:
            case "one":  # A new individual is outside the target's model. See `facts`.
                return self._is_new(expression[1])
            case "not":
                return self._is_full(expression[1])
            case "or":
                return all(map(self._is_empty, expression[1:]))
            case "overlap":
                return sum(not self._is_empty(member) for member in expression[1:]) < 2
        return any(map(self._is_empty, inner(expression)))

    def _is_full(self, expression: Expression) -> bool:
        match form(expression):
            case "not":
                return self._is_empty(expression[1])
            case "and":
                return all(map(self._is_full, expression[1:]))
            case "or":
                return any(map(self._is_full, expression[1:]))
        return bool(expression == THING)

    def _circular(self) -> Iterator[Claim]:
        """The contents that are made of the term that they are put into, and so define nothing."""
        needs = {
            name: [iri for claim in into for iri in names_in(claim.lower) if iri in self.filled]
            for name, into in self.filled.items()
        }
        leader = {name: cycle[0] for cycle in equivalence_cycles(needs) for name in cycle}
        for name, into in self.filled.items():
            for claim in (claim for claim in into if not name_of(claim.lower)):
                if leader.get(name, name) in (leader.get(i, i) for i in names_in(claim.lower)):
                    yield claim
