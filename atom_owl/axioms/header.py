"""The result's ontology header, and the declarations that Protégé needs."""

from collections.abc import Sequence
from itertools import chain

from atom_owl.axioms import credit
from atom_owl.rdf import names as n
from atom_owl.rdf.anonymous import label_anonymous
from atom_owl.rdf.graph import Graph, difference, draft_of, move, objects, triples, union
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import STANDALONE, blank, is_blank
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.vocabularies.schemes import Schemes

_LOGICAL = frozenset({n.OBJECT_PROPERTY, n.DATA_PROPERTY})
"""OWL 2 DL does not let such a property annotate a header."""
_OF_THE_TAXONOMY = frozenset({*SKOS.upward, *SKOS.downward, *SKOS.scheme_links})
"""These link SKOS concepts, and are no annotations."""


def write_header(
    graph: Graph,
    target: Ontology,
    sources: Sequence[Ontology],
    givers: Sequence[Ontology],
    iri: str | None,
) -> Graph:
    """The target's header without its version IRI.

    It gains the sources' imports that were not read, and credits those that gave something.
    """
    own = [h for h in target.own_headers if (n.TYPE, n.ONTOLOGY) in target.graph[h]]
    header = target.iri if target.iri in own else next(iter(own), None)
    inputs = {name for ontology in (target, *sources) for name in ontology.names}
    gone = [
        (h, p, version)
        for h in own
        for version in objects(graph, h, n.VERSION_IRI)
        for p in (n.VERSION_IRI, n.IMPORTS)
    ]
    unread = [
        (n.IMPORTS, value)
        for source in sources
        for _, predicate, value in source.links
        if predicate == n.IMPORTS and value not in source.provenance.imports and value not in inputs
    ]
    if gone:
        graph = difference(graph, draft_of(gone))
    if header and iri:
        graph = move(graph, {t: (iri, *t[1:]) for t in triples({header: graph[header]})})
    subject = iri or header
    credits = [said for giver in givers for said in credit.statements(giver, subject)]
    credits = [said for said in credits if _LOGICAL.isdisjoint(objects(graph, said[0], n.TYPE))]
    if credits and not (subject or unread or target.vocabulary.has_classes):
        if scheme := target.derived(Schemes).only:
            return union(graph, {scheme: credits})
    if not (unread or credits or iri):
        return graph
    said = [(n.TYPE, n.ONTOLOGY), *unread, *credits]
    if subject and not is_blank(subject):
        return union(graph, {subject: said})
    # A blank header gets the label that reading the result would give it.
    had = {subject: graph[subject]} if subject else {}
    draft = {blank("ontology"): [*chain(*had.values()), *said]}
    return union(difference(graph, had), label_anonymous(draft))


def declare_annotations(graph: Graph, target: Ontology, introduced: set[str]) -> Graph:
    """Declare the annotation properties that the merge brings into an OWL ontology.

    A header that the merge has changed gets the rest of its properties declared too, as the OWL
    API's profile check may report them from then on.
    """
    if not target.vocabulary.has_classes:
        return graph
    if target.is_mixed:  # It may be a thesaurus at heart, which declares none of SKOS.
        introduced = introduced - target.predicates
    changed = (h for h in target.own_headers if graph.get(h) != target.graph[h])
    used = introduced.union(p for header in changed for p, _ in target.graph[header])
    new = [
        p
        for p in used - _OF_THE_TAXONOMY - {STANDALONE}
        if not p.startswith((*n.BUILT_IN, n.SH)) and not objects(graph, p, n.TYPE)
    ]
    return union(graph, {p: [(n.TYPE, n.ANNOTATION_PROPERTY)] for p in new}) if new else graph
