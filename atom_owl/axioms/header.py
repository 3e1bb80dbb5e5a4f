"""The result's ontology header, and the declarations that Protégé needs."""

from collections.abc import Sequence

from atom_owl.rdf import names as n
from atom_owl.rdf.anonymous import label_anonymous
from atom_owl.rdf.graph import Graph, difference, draft_of, move, objects, triples, union
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import STANDALONE, blank


def write_header(
    graph: Graph, target: Ontology, sources: Sequence[Ontology], iri: str | None
) -> Graph:
    """The target's header without its version IRI, plus the sources' imports that were not read."""
    own = [h for h in target.own_headers if (n.TYPE, n.ONTOLOGY) in target.graph[h]]
    header = target.iri if target.iri in own else next(iter(own), None)
    versions = [(h, n.VERSION_IRI, v) for h in own for v in objects(graph, h, n.VERSION_IRI)]
    inputs = {h for ontology in (target, *sources) for h in ontology.headers}
    unread = [
        value
        for source in sources
        for _, predicate, value in source.links
        if predicate == n.IMPORTS and value not in source.provenance.imports and value not in inputs
    ]
    if versions:
        graph = difference(graph, draft_of(versions))
    if header and iri:
        graph = move(graph, {t: (iri, *t[1:]) for t in triples({header: graph[header]})})
    if unread or iri:
        subject = iri or header or blank("ontology")
        draft = {subject: [(n.TYPE, n.ONTOLOGY), *((n.IMPORTS, i) for i in unread)]}
        # A new blank header gets the label that reading the result would give it.
        graph = union(graph, draft if iri or header else label_anonymous(draft))
    return graph


def declare_annotations(graph: Graph, target: Ontology, introduced: set[str]) -> Graph:
    """Declare the annotation properties that the merge brings into an OWL ontology."""
    if not target.vocabulary.has_classes:
        return graph
    new = [
        p
        for p in introduced - {STANDALONE}
        if not p.startswith(n.BUILT_IN) and not objects(graph, p, n.TYPE)
    ]
    return union(graph, {p: [(n.TYPE, n.ANNOTATION_PROPERTY)] for p in new}) if new else graph
