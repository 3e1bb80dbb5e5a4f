"""Tell an ontology's own entities from those that it borrows from other ontologies."""

import re
from collections import Counter

from atom_owl.model.catalog import is_column
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_literal, text_of
from atom_owl.vocabularies.labels import PREDICATES

_NAMESPACE = re.compile(r".*/obo/[^/#]+_|.*[#/:]|")
_TERM_STATUS = "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status"
_ENDING = re.compile(r"(\.(owl|obo|rdfs?|ttl))?[#/_:]*$")


def namespace_of(iri: str) -> str:
    """
    >>> namespace_of("http://a.example/zoo#Cat"), namespace_of("http://a.example/obo/GO_0005634")
    ('http://a.example/zoo#', 'http://a.example/obo/GO_')
    """
    found = _NAMESPACE.match(iri)
    return found[0] if found else ""


def imported_entities(ontology: Ontology) -> set[str]:
    """Those that an import describes, and to which the file itself gives no label."""
    graph, imported = ontology.graph, ontology.provenance.imported
    return {
        iri
        for iri in imported
        if ontology.kind(iri)
        and all(has(imported, (iri, p, o)) for p, o in graph[iri] if p in PREDICATES)
    }


def own_entities(source: Ontology, target: Ontology) -> set[str]:
    """Those in the namespace that the source's IRI names, or else in that of most of its terms."""
    entities = source.entities()
    if source.provenance.is_catalog:
        return {*source.parents, *filter(is_column, source.properties)}
    imported = source.derived(imported_entities)
    spaces = {iri: namespace_of(iri) for iri in entities if not iri.startswith(n.BUILT_IN)}
    local = [iri for iri in spaces if iri not in imported and not target.kind(iri)]
    stem = _stem(source.iri or "")
    own = {space for space in {spaces[iri] for iri in local} if _stem(space) == stem}
    terms = [iri for iri in local if iri in source.parents] or local
    if own.isdisjoint(map(spaces.get, terms)):
        described = [iri for iri in terms if len(source.graph.get(iri, ())) > 1] or terms
        own.update(
            space for space, _ in Counter(map(spaces.get, described)).most_common(1) if space
        )
    starts = tuple(space for space in own if not space.endswith(":"))
    return {
        iri
        for iri, space in spaces.items()
        if space in own or (iri not in imported and iri.startswith(starts))
    }


def own_equivalents(target: Ontology) -> dict[str, str]:
    """For a foreign IRI that the target only mentions, the one term that it calls equivalent."""
    found: dict[str, set[str]] = {}
    for own, predicate, foreign in target.links:
        if predicate in (n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY) and own in target.labels:
            if foreign not in target.labels and namespace_of(foreign) != namespace_of(own):
                if target.kind(own) == target.kind(foreign) and own not in target.obsolete:
                    found.setdefault(foreign, set()).add(own)
    return {foreign: min(terms) for foreign, terms in found.items() if len(terms) == 1}


def retired(source: Ontology) -> set[str]:
    """The entities that are obsolete, also by the ways in which web vocabularies say so."""
    statuses = (s for s in source.stating(_TERM_STATUS) if is_literal(s[1]))
    found = {iri for iri, status in statuses if text_of(status) in ("archaic", "deprecated")}
    found.update(iri for schema in n.SCHEMA for iri, _ in source.stating(schema + "supersededBy"))
    return found | source.obsolete


def _stem(iri: str) -> str:
    return _ENDING.sub("", iri.lower(), count=1)
