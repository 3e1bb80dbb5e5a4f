"""Alignments as triples: SKOS mapping properties, and OWL or RDFS bridge axioms."""

from pathlib import PurePath

from atom_owl.loaders.alignments.relations import relation_of
from atom_owl.loaders.document import Document
from atom_owl.model.correspondence import Alignment, Cell, SkippedCell
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft, triples
from atom_owl.rdf.terms import is_iri
from atom_owl.vocabularies.index import OWL

_PREDICATES = frozenset(
    {n.EXACT_MATCH, n.CLOSE_MATCH, n.BROAD_MATCH, n.NARROW_MATCH, n.RELATED_MATCH}
    | {n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY, n.SAME_AS, n.INVERSE_OF}
    | {n.SUBCLASS_OF, n.SUBPROPERTY_OF}
)


def read(document: Document, draft: Draft) -> Alignment:
    place = PurePath(document.name).name
    stated = [triple for triple in triples(draft) if triple[1] in _PREDICATES]
    named = sorted({(s, p, o) for s, p, o in stated if is_iri(s) and is_iri(o)})
    if draft and not stated:
        raise document.error(
            "it holds no correspondence, such as skos:exactMatch or owl:equivalentClass. "
            "If it is an ontology, give it as a source or as the target"
        )
    cells = [Cell(s, relation_of(p), o, place=place) for s, p, o in named]
    complex_ = sorted(
        (s if is_iri(s) else "", relation_of(p), o if is_iri(o) else "")
        for s, p, o in stated
        if not (is_iri(s) and is_iri(o))
    )
    reason = "one side is no named entity"
    left = [SkippedCell(place, *cell, reason) for cell in complex_]
    declares = any(p == n.TYPE and o in OWL.concept_types for _, p, o in triples(draft))
    return Alignment(document.name, cells, left, may_be_ontology=declares)
