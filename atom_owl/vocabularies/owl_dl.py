"""Two ontologies in OWL 2 DL give one in OWL 2 DL. Where they would not, the source gives way."""

from collections.abc import Callable, Collection, Iterator, Mapping

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, renamed
from atom_owl.rdf.axiom_reader import AxiomReader
from atom_owl.rdf.graph import objects, triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.property_kinds import declared_kinds
from atom_owl.rdf.terms import Triple, datatype_of, is_literal, parts
from atom_owl.vocabularies import owl_restrictions as rules
from atom_owl.vocabularies.pair import Pair
from atom_owl.vocabularies.vetoes import Veto

_Rule = Callable[[Collection[Axiom]], set[str]]

_MADE_COMPOSITE = "it would make composite a property that the target needs simple"
_NEEDS_SIMPLE = "it needs a simple property, and in the result that one is composite"
_IRREGULAR = "it would let a property chain lead back to itself, which OWL 2 DL forbids"
_REDEFINED = "the target's definition of this datatype stands"
_TOP_DATA = "OWL 2 DL allows owl:topDataProperty only above another property"
_NO_DATATYPE = "it uses as a datatype what is a class in the target"

_FAULTS: Mapping[_Rule, str] = {
    rules.counted_composites: "<{}> is transitive or has a chain, and is used where it may not be",
    rules.irregular_chains: "a property chain of <{}> leads back to itself",
    rules.ill_defined_datatypes: "the datatype <{}> is defined twice, or by itself",
    rules.misused_top_properties: "<{}> is used other than above another property",
    rules.misused_anonymous: "<{}> is used with an anonymous individual where it may not be",
}
_EXCLUSIVE = (
    (n.OBJECT_PROPERTY, n.DATA_PROPERTY, n.ANNOTATION_PROPERTY),
    (n.CLASS, n.RDFS + "Datatype"),
)
"""An IRI may be declared as only one of each."""


def violations(ontology: Ontology) -> Iterator[str]:
    """What keeps an ontology out of OWL 2 DL, apart from missing declarations."""
    axioms = _read(ontology, AxiomReader(ontology))
    for rule, fault in _FAULTS.items():
        yield from map(fault.format, sorted(rule(axioms)))
    for iri in sorted({*ontology.properties, *ontology.datatypes}):
        types = objects(ontology.graph, iri, n.TYPE) + [n.CLASS] * (iri in ontology.parents)
        for kinds in _EXCLUSIVE:
            if len(both := [kind for kind in kinds if kind in types]) > 1:
                yield f"<{iri}> is both " + " and ".join(f"<{kind}>" for kind in both)


def screen(pair: Pair) -> Iterator[Veto]:
    """The source's axioms and the bridges that break a rule which neither input breaks."""
    yield from _datatypes_that_are_classes(pair)
    if pair.source.properties or pair.source.complex_axioms:
        yield from _global_restrictions(pair)


def _global_restrictions(pair: Pair) -> Iterator[Veto]:
    source, target, fused = pair.source, pair.target, pair.fused
    reader = AxiomReader(source, declared_kinds(target))
    theirs, ours = list(_read(target, AxiomReader(target))), _read(source, reader)
    offered: dict[Axiom, list[Triple]] = {}
    for axiom, stated in ours.items():
        # The target's characteristics of a fused property stand, so the source's do not count.
        if stated[0][1] != n.TYPE or stated[0][0] not in fused:
            offered.setdefault(renamed(axiom, fused), []).extend(stated)
    for axiom, stated in reader.read(pair.bridges).items():
        offered.setdefault(axiom, []).extend(stated)

    def refuse(rule: _Rule, last: Callable[[Axiom], object]) -> list[tuple[Axiom, list[Triple]]]:
        known = rule(theirs) | {fused.get(iri, iri) for iri in rule(ours)}
        refused = _refused(theirs, sorted(offered, key=lambda a: bool(last(a))), rule, known)
        return [(axiom, offered.pop(axiom)) for axiom in refused]

    def needs(axiom: Axiom) -> bool:
        return any(rules.needed_simple(axiom))

    for axiom, stated in refuse(rules.counted_composites, last=needs):
        yield from ((t, _NEEDS_SIMPLE if needs(axiom) else _MADE_COMPOSITE) for t in stated)
    for rule, reason in (
        (rules.irregular_chains, _IRREGULAR),
        (rules.ill_defined_datatypes, _REDEFINED),
        (rules.misused_top_properties, _TOP_DATA),
    ):
        yield from ((t, reason) for _, stated in refuse(rule, rules.is_chain) for t in stated)


def _refused(kept: list[Axiom], offered: list[Axiom], rule: _Rule, known: set[str]) -> list[Axiom]:
    """Admit the axioms in order, but for each that would break the rule anew.

    By halves, that takes a few tests for each refusal.
    """
    if rule(kept + offered) <= known:
        return []
    if len(offered) == 1:
        return offered
    first, second = offered[: len(offered) // 2], offered[len(offered) // 2 :]
    refused = _refused(kept, first, rule, known)
    return refused + _refused(kept + [a for a in first if a not in refused], second, rule, known)


def _datatypes_that_are_classes(pair: Pair) -> Iterator[Veto]:
    """Whatever uses such a datatype goes with it, as does any datatype that it defines."""
    source = pair.source
    gone = {iri for iri in source.datatypes if iri in pair.target.parents}
    gone -= pair.fused.keys() | source.parents.keys()
    size = 0
    while size < (size := len(gone)):
        for triple in triples(source.graph):
            used = (datatype_of(p) if is_literal(p) else p for p in parts(triple[2]))
            if triple[0] in gone or not gone.isdisjoint(used):
                yield triple, _NO_DATATYPE
                if triple[0] in source.datatypes and triple[1] == n.EQUIVALENT_CLASS:
                    gone.add(triple[0])


def _read(ontology: Ontology, reader: AxiomReader) -> dict[Axiom, list[Triple]]:
    """The axioms that a global restriction may concern."""
    described = triples({iri: ontology.graph[iri] for iri in ontology.properties})
    traits = [triple for triple in described if triple[2] in n.CHARACTERISTICS]
    links = (link for link in ontology.complex_axioms if link[2] not in ontology.parents)
    return reader.read([*traits, *links])
