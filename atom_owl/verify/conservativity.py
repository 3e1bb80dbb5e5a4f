"""Whether the axioms that a merge added could imply anything new about the target's terms.

Each new name is read as the union of what the result puts into it, and so as empty if that is
nothing. Every other added axiom must then follow from the target's statements by its structure.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations
from typing import Any

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import NOTHING, THING, UNREADABLE, Axiom, Entity, generic, signature
from atom_owl.rdf.axiom_reader import AxiomReader
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Node, Triple
from atom_owl.verify.hierarchy import Hierarchy

Set = Any
"""An entity, or a tuple of an operator and its arguments. "Only" and "max" are negations."""
_Pair = tuple[Set, Set]


def subsets(axiom: Axiom) -> Iterator[_Pair]:
    """An axiom as pairs of a set and one that includes it. A fact has none."""
    kind, (first, *rest) = generic(axiom[0]), [_set(part) for part in axiom[1:]] or [None]
    pairs: list[_Pair] = []
    if kind in ("SubClassOf", "SubPropertyOf"):
        pairs = [(first, rest[0])]
    elif kind.startswith(("Equivalent", "InverseProp", "DisjointUnion", "DatatypeDef")):
        other = ("Or", *rest) if kind == "DisjointUnion" else rest[0]
        other = _inverse(other) if kind == "InverseProperties" else other
        pairs = [(first, other), (other, first)]
        pairs += [(("Two", *rest), NOTHING)] * (kind == "DisjointUnion")
    elif kind.startswith(("Disjoint", "Different")):
        pairs = [(("Two", first, *rest), NOTHING)]
    elif kind in ("PropertyDomain", "PropertyRange"):
        pairs = [(("Min", 1, first if "Domain" in kind else _inverse(first), THING), rest[0])]
    elif kind.endswith("FunctionalProperty"):
        pairs = [(("Min", 2, _inverse(first) if "Inverse" in kind else first, THING), NOTHING)]
    elif kind == "ReflexiveProperty":
        pairs = [(("PropertyChain",), first)]
    elif kind.endswith("Property"):
        pairs = [(("Trait", kind, first), NOTHING)]
    elif kind in ("HasKey", "DLSafeRule", "NegativePropertyAssertion"):
        pairs = [((kind, *([first] if kind == "DLSafeRule" else [first, *rest])), NOTHING)]
    for smaller, larger in pairs:
        if _operator(larger) == "InverseOf":
            smaller, larger = _inverse(smaller), larger[1]
        yield from ((a, b) for a in _flat(smaller, "Or") for b in _flat(larger, "And"))


def _set(part: Any) -> Set:
    if not isinstance(part, tuple) or isinstance(part, Entity):
        return THING if part == Entity("Datatype", n.RDFS + "Literal") else part
    kind, parts = generic(part[0]), [_set(each) for each in part[1:]]
    if kind in ("IntersectionOf", "UnionOf", "OneOf"):
        return "And" if kind == "IntersectionOf" else "Or", *sorted(parts, key=repr)
    if kind == "ComplementOf":
        return _not(parts[0])
    if kind in ("SomeValuesFrom", "HasValue"):
        return "Min", 1, *parts
    if kind == "AllValuesFrom":
        return "Not", ("Min", 1, parts[0], _not(parts[1]))
    if kind.endswith("Cardinality"):
        count, restricted = int(parts[0]), [*parts[1:], THING][:2]
        least, most = (
            ("Min", count, *restricted) if count else THING,
            ("Min", count + 1, *restricted),
        )
        return {"Min": least, "Max": _not(most)}.get(kind[:3]) or ("And", least, _not(most))
    return kind, *parts


def _operator(part: Set) -> str:
    return part[0] if type(part) is tuple else ""


def _flat(part: Set, operator: str) -> list[Set]:
    return (
        [e for p in part[1:] for e in _flat(p, operator)] if _operator(part) == operator else [part]
    )


def _not(part: Set) -> Set:
    opposite = {THING: NOTHING, NOTHING: THING}.get(part)
    return opposite or (part[1] if _operator(part) == "Not" else ("Not", part))


def _inverse(role: Set) -> Set:
    if _operator(role) == "PropertyChain":
        return "PropertyChain", *map(_inverse, role[:0:-1])
    return role[1] if _operator(role) == "InverseOf" else ("InverseOf", role)


def _name(part: Set) -> Entity | None:
    part = part[1] if _operator(part) == "InverseOf" else part
    return part if isinstance(part, Entity) else None


def _names(part: Set) -> list[Entity]:
    return [part] if isinstance(part, Entity) else signature(part) if _operator(part) else []


def axioms_of(ontology: Ontology) -> list[Triple]:
    """All but the edges, the facts and the restrictions of named classes."""
    traits = ((p, *said) for p in ontology.properties for said in ontology.graph[p])
    return [*ontology.complex_axioms, *(t for t in traits if t[2] in n.CHARACTERISTICS)]


def superclasses(ontology: Ontology, iri: str) -> list[Triple]:
    said = ontology.graph.get(iri, ())
    stated = [o for p, o in said if p == n.SUBCLASS_OF and isinstance(o, Node)]
    return [(iri, n.SUBCLASS_OF, value) for value in (*ontology.parents.get(iri, ()), *stated)]


class Interpretation:
    def __init__(self, target: Ontology, merged: Ontology, is_own: Callable[[str], bool]) -> None:
        self._target, self._merged, self._is_own = target, merged, is_own
        self.reader = AxiomReader(merged)
        self._put_in: dict[Entity, list[Set]] = {}
        self._answers: dict[_Pair, bool] = {}
        self._told, self._members = cache(self._read_told), cache(self._find_members)
        self._stated: dict[Set, list[Set]] | None = None

    def unproved(self, added: Iterable[Triple], counts: Callable[[Triple], bool]) -> list[Triple]:
        """Those of the added axioms, and of the new classes that they fill, that may not hold."""
        asleep: dict[Entity, list[tuple[Set, Set, Triple]]] = {}
        pending, active = self._pairs(added), dict[tuple[Set, Set, Triple], None]()
        for pair in pending:
            smaller, larger, _ = pair
            if self._is_empty(smaller):
                for name in _names(smaller):
                    asleep.setdefault(name, []).append(pair)
            elif pair not in active:
                active[pair] = None
                if self._is_new(larger):
                    if larger not in self._put_in:
                        pending += asleep.pop(larger, ())
                        pending += self._pairs(
                            filter(counts, superclasses(self._merged, larger.iri))
                        )
                    self._put_in.setdefault(larger, []).append(smaller)
        if circular := self._circular():
            return [triple for smaller, larger, triple in active if (smaller, larger) in circular]
        failed = (t for a, b, t in active if not self._is_new(b) and not self.includes(b, a))
        return list(dict.fromkeys(failed))

    def subsumes(self, larger: Any, smaller: Any) -> bool:
        """`includes`, for two class expressions as an axiom has them."""
        return self.includes(_set(larger), _set(smaller))

    def includes(self, larger: Set, smaller: Set) -> bool:
        key = larger, smaller = self._unaliased(larger), self._unaliased(smaller)
        if larger == smaller or self._is_empty(smaller) or self._is_empty(_not(larger)):
            return True
        if key not in self._answers:
            self._answers[key] = False
            self._answers[key] = any(self._proofs(larger, smaller))
        return self._answers[key]

    def _proofs(self, larger: Set, smaller: Set) -> Iterator[bool]:
        if members := self._members(smaller):
            yield all(self.includes(larger, member) for member in members)
            return
        if _operator(smaller) == "Two":
            possible = [part for part in smaller[1:] if not self._is_empty(part)]
            yield all(self.includes(_not(a), b) for a, b in combinations(possible, 2))
        if _operator(larger) == "And":
            yield all(self.includes(part, smaller) for part in larger[1:])
        if _operator(larger) == "Not" and (members := self._members(larger[1])):
            yield all(self.includes(_not(member), smaller) for member in members)
        yield smaller in self._members(larger)
        yield from (self.includes(member, smaller) for member in self._members(larger))
        for known in self._known_of(smaller):
            yield known in (larger, NOTHING) or (
                bool(self._members(known)) and self.includes(larger, known)
            )
            if _operator(known) == _operator(larger) == "Min" and known[1] >= larger[1]:
                yield self.includes(larger[2], known[2]) and self.includes(larger[3], known[3])
            elif _operator(known) == _operator(larger) == "Not":
                yield self.includes(known[1], larger[1])

    def _known_of(self, start: Set) -> Iterator[Set]:
        level, seen = [start], {start}
        while level:
            yield from level
            above = [larger for part in level for larger in self._told(part)]
            level = [larger for larger in dict.fromkeys(above) if larger not in seen]
            seen.update(level)

    def _read_told(self, part: Set) -> list[Set]:
        if self._stated is None:
            self._stated = {}
            for smaller, larger, _ in self._pairs(axioms_of(self._target)):
                for member in smaller[1:] if _operator(smaller) == "Two" else ():
                    self._stated.setdefault(member, []).append(smaller)
                self._stated.setdefault(smaller, []).append(larger)
                if isinstance(larger, Entity) and larger.kind.endswith("Property"):
                    self._stated.setdefault(_inverse(smaller), []).append(_inverse(larger))
        found: list[Set] = []
        for larger in self._stated.get(part, ()):
            is_group = _operator(larger) == "Two"
            found += (
                [_not(other) for other in larger[1:] if other != part] if is_group else [larger]
            )
        if isinstance(part, Entity):
            found += [larger for _, larger, _ in self._pairs(superclasses(self._target, part.iri))]
        elif _operator(part) == "And":
            found += part[1:]
        elif _operator(part) == "Min":
            role = self._unaliased(part[2])
            found += [("Min", 1, wider, THING) for wider in self._known_of(role)]
            if ("Trait", "TransitiveProperty", _name(role)) in self._stated:
                onward = self._told(part[3]) if isinstance(part[3], Entity) else ()
                found += [("Min", 1, role, each) for each in onward if isinstance(each, Entity)]
                found += [each for each in onward if _operator(each) == "Min" and each[2] == role]
        return found

    def _find_members(self, union: Set) -> list[Set]:
        if _operator(union) == "Or":
            return list(union[1:])
        members, reached = dict[Set, None](), [union] if _name(union) in self._put_in else []
        seen = set(reached)
        for part in reached:
            for member in self._put_in[part if isinstance(part, Entity) else part[1]]:
                member = member if isinstance(part, Entity) else _inverse(member)
                if _name(member) not in self._put_in:
                    members[member] = None
                elif member not in seen:
                    seen.add(member)
                    reached.append(member)
        return list(members)

    def _unaliased(self, part: Set) -> Set:
        """With the target's property in place of a new one that holds just that."""
        if _operator(part) in ("Min", "Trait"):
            role = self._unaliased(part[2])
            return *part[:2], role if part[0] == "Min" else _name(role), *part[3:]
        is_role = (name := _name(part)) and name.kind.endswith("Property")
        members = self._members(part) if is_role else []
        return members[0] if len(members) == 1 and _name(members[0]) else part

    def _is_empty(self, part: Set) -> bool:
        match _operator(part):
            case "":
                return part == NOTHING or (self._is_new(part) and part not in self._put_in)
            case "Or":
                return all(map(self._is_empty, part[1:]))
            case "Two":
                return sum(not self._is_empty(member) for member in part[1:]) < 2
            case "Not":
                dual = {"And": all, "Or": any}.get(_operator(part[1]))
                return dual is not None and dual(self._is_empty(_not(p)) for p in part[1][1:])
        return any(map(self._is_empty, part[1:]))

    def _is_new(self, part: Set) -> bool:
        return isinstance(part, Entity) and not self._is_own(part.iri)

    def _circular(self) -> set[_Pair]:
        """A name that is made of itself may have no meaning at all."""
        uses = {
            name.iri: [used.iri for part in parts for used in _names(part) if used in self._put_in]
            for name, parts in self._put_in.items()
        }
        group = Hierarchy(
            {iri: [u for u in used if u != iri] for iri, used in uses.items()}
        ).leader.get
        return {
            (part, name)
            for name, parts in self._put_in.items()
            for part in parts
            if not _name(part)
            if any(group(used.iri, used.iri) == group(name.iri, name.iri) for used in _names(part))
        }

    def _pairs(self, stated: Iterable[Triple]) -> list[tuple[Set, Set, Triple]]:
        read = self.reader.read(stated)
        return [(*pair, read[a][0]) for a in read if a != UNREADABLE for pair in subsets(a)]
