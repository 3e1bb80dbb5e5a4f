"""Hold back the axioms about new terms that could change the meaning of the target's."""

from collections.abc import Callable, Container, Iterable
from itertools import combinations

from atom_owl.model.taxonomy import Taxonomy, reachable
from atom_owl.protection.extension import Claim, Extension
from atom_owl.protection.inclusions import NOTHING, form, name_of, names_in
from atom_owl.protection.target import Target
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import STANDALONE, List, Node, Term, Triple, is_iri, node, rdf_list

_PAIRWISE = {
    n.ALL_DISJOINT_CLASSES: n.DISJOINT_WITH,
    n.OWL + "AllDisjointProperties": n.OWL + "propertyDisjointWith",
    n.OWL + "AllDifferent": n.OWL + "differentFrom",
}
_INTERSECTION, _UNION = n.OWL + "intersectionOf", n.OWL + "unionOf"


def harmful_axioms(
    target: Target,
    axioms: Iterable[Triple],
    about: Callable[[str], Iterable[Triple]],
    may_go: Callable[[Triple], bool],
    local_part: Callable[[Triple], list[Triple]],
) -> dict[Triple, Claim]:
    """Each axiom to hold back, with the inclusion that is not proved while it is there.

    What fills a new term gives way first, so that the term keeps what must be true of it.
    """
    kept, harmful = dict.fromkeys(axioms), dict[Triple, Claim]()

    def still_about(name: str) -> Iterable[Triple]:
        return (triple for triple in about(name) if triple not in harmful)

    while True:
        extension = Extension(target, lambda iri: not target.owns(iri))
        extension.fill(kept, still_about)
        found: dict[Triple, Claim] = {}
        for claim, contents in extension.doubts():
            for suspects in (contents, [claim], extension.support(claim)):
                if blamed := [suspect.triple for suspect in suspects if may_go(suspect.triple)]:
                    found |= {triple: claim for triple in blamed if triple not in found}
                    break
        if not found:
            return harmful
        harmful.update(found)
        kept |= dict.fromkeys(part for triple in found for part in local_part(triple))
        kept = {triple: None for triple in kept if triple not in harmful}


def implication(claim: Claim, label: Callable[[str], str], target: Target) -> str:
    """What could follow for the target from an inclusion that is not proved."""
    names = [name for end in claim[:2] for name in names_in(end) if not name.startswith(n.BUILT_IN)]
    upper = name_of(claim.upper)
    if upper and upper != NOTHING and target.owns(upper):
        kind = "properties" if form(claim.upper) == "role" else "concepts"
        return f"It could put the target's own {kind} under {label(upper)}."
    listed = " and ".join(map(label, list(dict.fromkeys(names))[:2]))
    return (
        f"What the source says{f' of {listed}' * bool(listed)} would then bind the target's terms."
    )


class LocalParts:
    """What is left of an axiom when only the half about its new terms is kept."""

    def __init__(self, target: Target, hierarchy: Taxonomy, above_target: Container[str]) -> None:
        self._owns, self._hierarchy, self._above_target = target.owns, hierarchy, above_target

    def of(self, triple: Triple) -> list[Triple]:
        subject, predicate, value = triple
        if subject == STANDALONE:
            kind = value.get(n.TYPE) if isinstance(value, Node) else None
            if isinstance(value, Node) and kind in _PAIRWISE:
                members = value.get(n.MEMBERS) or value.get(n.OWL + "distinctMembers")
                return self._disjointness(kind, members)
            return []
        if self._owns(subject):
            is_union = predicate == n.DISJOINT_UNION_OF and isinstance(value, List)
            return self._disjointness(n.ALL_DISJOINT_CLASSES, value) if is_union else []
        if predicate == n.EQUIVALENT_PROPERTY:
            return [(subject, n.SUBPROPERTY_OF, value)]
        if predicate == n.INVERSE_OF and is_iri(value):
            return [(subject, n.SUBPROPERTY_OF, node([(n.INVERSE_OF, value)]))]
        if predicate == n.EQUIVALENT_CLASS:
            return self._conditions(subject, value)
        if predicate == n.DISJOINT_UNION_OF:
            covered = self._conditions(subject, _class(_UNION, value))
            return covered + self._disjointness(n.ALL_DISJOINT_CLASSES, value)
        if predicate in (_INTERSECTION, _UNION, n.OWL + "complementOf", n.OWL + "oneOf"):
            return self._conditions(subject, _class(predicate, value))
        return []

    def _conditions(self, concept: str, definition: Term) -> list[Triple]:
        """One statement for each operand, as owners write them, if the hierarchy can take that."""
        listed = definition.get(_INTERSECTION) if isinstance(definition, Node) else None
        operands = listed.items if isinstance(listed, List) else (definition,)
        ancestors = reachable(self._hierarchy, [concept])
        left = [operand for operand in operands if operand not in ancestors]
        if parents := [operand for operand in left if is_iri(operand)]:
            if concept in self._above_target or not all(map(self._owns, parents)):
                left = [] if is_iri(definition) else [definition]
        return [(concept, n.SUBCLASS_OF, condition) for condition in left]

    def _disjointness(self, kind: str, members: Term | None) -> list[Triple]:
        items = members.items if isinstance(members, List) else ()
        new = [item for item in items if is_iri(item) and not self._owns(item)]
        pairs = [(one, other) for one in new for other in items if other not in new]
        if len(new) > 2:
            among = node([(n.TYPE, kind), (n.MEMBERS, rdf_list(new))])
            return [(STANDALONE, STANDALONE, among), *((a, _PAIRWISE[kind], b) for a, b in pairs)]
        return [(a, _PAIRWISE[kind], b) for a, b in (*combinations(new, 2), *pairs)]


def _class(operator: str, operands: Term) -> Node:
    return node([(n.TYPE, n.CLASS), (operator, operands)])
