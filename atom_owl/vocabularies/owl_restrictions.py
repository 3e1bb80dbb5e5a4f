"""The global restrictions of OWL 2 DL: section 11 of the structural specification.

Each rule gives the IRIs of the entities that some axioms break it for.
"""

from collections import Counter
from collections.abc import Collection, Iterator

from atom_owl.model.taxonomy import reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Construct, constructs, named, signature
from atom_owl.rdf.terms import is_blank

_TOP, _BOTTOM = n.OWL + "topObjectProperty", n.OWL + "bottomObjectProperty"
_OF_SIMPLE = {
    *(f"{trait}ObjectProperty" for trait in ("Functional", "InverseFunctional")),
    *(f"{trait}ObjectProperty" for trait in ("Irreflexive", "Asymmetric")),
    "DisjointObjectProperties",
    "ObjectHasSelf",
}
_COUNTING = {f"Object{bound}Cardinality" for bound in ("Min", "Max", "Exact")}
_OF_NAMED_INDIVIDUALS = {"SameIndividual", "DifferentIndividuals", "ObjectOneOf", "ObjectHasValue"}
_OF_NAMED_INDIVIDUALS |= {f"Negative{sort}PropertyAssertion" for sort in ("Object", "Data")}


def counted_composites(axioms: Collection[Axiom]) -> set[str]:
    """Only a simple property may be counted, functional, irreflexive, asymmetric or disjoint.

    It is not simple if it is transitive or has a chain, or if a subproperty or an inverse does.
    """
    composite = [named(a[-1]).iri for a in axioms if is_chain(a) or a[0].startswith("Transitive")]
    not_simple = reachable(_above(axioms), [_TOP, _BOTTOM, *composite])
    return not_simple.intersection(iri for axiom in axioms for iri in needed_simple(axiom))


def irregular_chains(axioms: Collection[Axiom]) -> set[str]:
    """A chain may lead back to the property that it implies only by its own first or last link."""
    above, before = _above(axioms), set[tuple[str, str]]()
    for _, (_, *links), implied in filter(is_chain, axioms):
        if named(implied).iri != _TOP and links != [implied, implied]:
            others = (
                links[1:] if links[0] == implied else links[: -1 if links[-1] == implied else None]
            )
            before.update((named(link).iri, named(implied).iri) for link in others)
    for lower, upper in before:
        above.setdefault(lower, []).append(upper)
    later = {upper: reachable(above, [upper]) for upper in {upper for _, upper in before}}
    return {upper for lower, upper in before if lower in later[upper]}


def ill_defined_datatypes(axioms: Collection[Axiom]) -> set[str]:
    """A datatype has one definition, which does not lead back to it. OWL's own have none."""
    definitions = [axiom for axiom in set(axioms) if axiom[0] == "DatatypeDefinition"]
    times = Counter(defined.iri for _, defined, _ in definitions)
    uses = {defined.iri: [e.iri for e in signature(by)] for _, defined, by in definitions}
    return {
        iri
        for iri in uses
        if times[iri] > 1 or iri.startswith(n.BUILT_IN) or iri in reachable(uses, uses[iri])
    }


def misused_top_properties(axioms: Collection[Axiom]) -> set[str]:
    """`owl:topDataProperty` may only stand above another property."""
    parts = (axiom[1] if axiom[0] == "SubDataPropertyOf" else axiom for axiom in axioms)
    return {e.iri for part in parts for e in signature(part)} & {n.OWL + "topDataProperty"}


def misused_anonymous(axioms: Collection[Axiom]) -> set[str]:
    """Anonymous individuals are not equated, listed or denied, and their links form trees.

    They have no IRIs, so this gives those of the constructs' other entities.
    """
    found: set[str] = set()
    linked: dict[str, list[str]] = {}
    for axiom in axioms:
        for part in constructs(axiom):
            if part[0] in _OF_NAMED_INDIVIDUALS and any(is_blank(e.iri) for e in signature(part)):
                found.update(e.iri for e in signature(axiom) if not is_blank(e.iri))
        if axiom[0] == "ObjectPropertyAssertion":
            first, second = axiom[2].iri, axiom[3].iri
            if is_blank(first) and is_blank(second):
                if second in reachable(linked, [first]):
                    found.add(named(axiom[1]).iri)
                linked.setdefault(first, []).append(second)
                linked.setdefault(second, []).append(first)
    return found


def is_chain(axiom: Axiom) -> bool:
    return bool(axiom[0] == "SubObjectPropertyOf" and axiom[1][0] == "ObjectPropertyChain")


def needed_simple(axiom: Axiom) -> Iterator[str]:
    for name, *parts in constructs(axiom):
        roles: list[Construct] = parts if name in _OF_SIMPLE else parts[1:2] * (name in _COUNTING)
        yield from (named(role).iri for role in roles)


def inclusions(axiom: Axiom) -> list[tuple[str, str]]:
    """The named properties that an axiom puts one below the other, itself or inverted."""
    if axiom[0] in ("EquivalentObjectProperties", "InverseObjectProperties"):
        first, second = (named(role).iri for role in axiom[1:])
        return [(first, second), (second, first)]
    if axiom[0] == "SubObjectPropertyOf" and not is_chain(axiom):
        return [(named(axiom[1]).iri, named(axiom[2]).iri)]
    return []


def _above(axioms: Collection[Axiom]) -> dict[str, list[str]]:
    above: dict[str, list[str]] = {}
    for axiom in axioms:
        for lower, upper in inclusions(axiom):
            above.setdefault(lower, []).append(upper)
    return above
