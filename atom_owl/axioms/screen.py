"""The source axioms that cannot come over wherever their concepts are placed."""

from collections.abc import Iterator, Mapping

from atom_owl.model.report import OF_HEADER
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import annotated_triple, triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import STANDALONE, is_blank, is_iri, parts
from atom_owl.rdf.vocabulary import OWL, SKOS
from atom_owl.vocabularies import obsoletion, schemes, shape_rules
from atom_owl.vocabularies.pair import Pair
from atom_owl.vocabularies.rules import rules_for
from atom_owl.vocabularies.shapes import Shapes
from atom_owl.vocabularies.vetoes import Veto, about, mentioning

_LOGICAL_KINDS = ("object property", "data property")


def screen(pair: Pair, hierarchy_only: bool) -> Iterator[Veto]:
    source = pair.source
    yield from _headers(pair)
    yield from obsoletion.screen(pair)
    yield from _kind_clashes(pair)
    yield from _fused_properties(source, pair.fused)
    if pair.changes_vocabulary:
        yield from _untranslatable(pair)
    if hierarchy_only:
        yield from _beyond_the_hierarchy(source, pair.fused)
    yield from rules_for(pair).screen(pair)


def _headers(pair: Pair) -> Iterator[Veto]:
    """The target's description of the whole stands. A scheme with no twin keeps its own."""
    source, twins = pair.source, schemes.twins(pair)
    staying = source.schemes.difference(twins) if pair.skos_concepts else ()
    needed = shape_rules.prefix_declarations(source)
    for triple, reason in about(source, sorted({*source.headers, *twins}), OF_HEADER):
        is_owl = triple[1] in (n.IMPORTS, n.VERSION_IRI) or triple[1:] == (n.TYPE, n.ONTOLOGY)
        if triple not in needed and (triple[0] not in staying or is_owl):
            yield triple, reason


def _kind_clashes(pair: Pair) -> Iterator[Veto]:
    """OWL 2 DL lets an IRI be only one kind of property."""
    source, target, clashing = pair.source, pair.target, set()
    for iri in source.properties.keys() | target.properties.keys():
        kinds = {source.properties.get(iri), target.properties.get(iri)} - {"property"}
        if None not in kinds:
            is_clash = len(kinds) > 1
        else:
            user = target if iri in source.properties else source
            is_clash = not kinds.isdisjoint(_LOGICAL_KINDS) and _annotates_with(user, iri)
        if is_clash and iri not in pair.fused:
            clashing.add(iri)
    if clashing:
        reason = "it uses a property that is of another kind in the target"
        yield from about(source, sorted(clashing), reason)
        yield from mentioning(source, clashing, reason)
        yield from ((triple, reason) for triple in triples(source.graph) if triple[1] in clashing)


def _annotates_with(ontology: Ontology, predicate: str) -> bool:
    """Whether an undeclared predicate is said of a class or a property, as only annotations are."""
    if not ontology.vocabulary.has_classes or predicate not in ontology.predicates:
        return False
    subjects = (subject for subject, used, _ in triples(ontology.graph) if used == predicate)
    described = (s for s in subjects if s not in ontology.skos_concepts)
    return any(s in ontology.parents or s in ontology.properties for s in described)


def _fused_properties(source: Ontology, fused: Mapping[str, str]) -> Iterator[Veto]:
    """Two domains would mean their intersection. What the target says too is carried anyway."""
    properties = [iri for iri in source.properties if iri in fused]
    reason = "the target's domain, range and characteristics of this property stand"
    for triple, _ in about(source, properties, reason):
        if triple[1] in (n.DOMAIN, n.RANGE) or triple[2] in n.CHARACTERISTICS:
            yield triple, reason


def _untranslatable(pair: Pair) -> Iterator[Veto]:
    source, ours = pair.source, pair.target.prevailing
    theirs, concepts = (
        (SKOS, source.skos_concepts) if ours.has_classes else (OWL, source.parents.keys())
    )
    for triple in triples(source.graph):
        subject, predicate, value = triple
        if subject in source.parents and subject not in concepts:
            continue
        if predicate in (*ours.upward, *ours.downward) or (
            predicate == n.TYPE and value in ours.concept_types
        ):
            if predicate != n.TYPE or subject not in concepts:
                yield triple, "it would change the hierarchy, and is no part of the source's"
        elif ours.has_classes:
            if subject.startswith(n.SKOS):
                yield triple, "it describes SKOS itself"
            elif predicate in theirs.scheme_links:
                yield triple, "the target has no concept scheme"
            elif predicate == n.TYPE and subject in concepts and value not in theirs.concept_types:
                yield triple, "it takes a concept for an individual, and the target has classes"
    if not ours.has_classes:
        for link in source.links:
            if source.is_logical(link[1]) or (
                link[0] == STANDALONE and not annotated_triple(link[2])
            ):
                if link[0] in concepts or any(part in concepts for part in parts(link[2])):
                    yield link, "it is OWL logic about classes, and the target has SKOS concepts"


def _beyond_the_hierarchy(source: Ontology, fused: Mapping[str, str]) -> Iterator[Veto]:
    reason = "only the hierarchy was asked for"
    yield from ((t, reason) for stated in source.derived(Shapes).nodes.values() for t in stated)
    logical = [iri for iri, kind in source.properties.items() if kind != "annotation property"]
    unused = [iri for iri in logical if iri not in source.predicates and iri not in fused]
    yield from about(source, [*unused, *sorted(source.datatypes - source.predicates)], reason)
    yield from (veto for veto in about(source, logical, reason) if veto[0][2] in n.CHARACTERISTICS)
    for link in source.links:
        subject, predicate, value = link
        if subject == STANDALONE:
            wanted = annotated_triple(value) is not None
        elif subject in source.individuals or is_blank(subject):
            wanted = is_iri(value) or is_blank(value)
        else:
            annotation = source.properties.get(subject) == "annotation property"
            wanted = annotation or not source.is_logical(predicate)
        if not wanted:
            yield link, reason
