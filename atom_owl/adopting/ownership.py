"""Tell an ontology's own entities from those that it borrows from other ontologies."""

import re
from collections import Counter

from atom_owl.model.catalog import is_column
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has
from atom_owl.rdf.ontology import Ontology
from atom_owl.vocabularies.labels import PREDICATES

_NAMESPACE = re.compile(r".*/obo/[^/#]+_|.*[#/:]|")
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


def _stem(iri: str) -> str:
    return _ENDING.sub("", iri.lower(), count=1)
