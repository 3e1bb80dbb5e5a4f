"""Alignments as triples: SKOS mapping properties, bridge axioms, and SSSOM's RDF and OWL forms."""

from collections.abc import Iterator
from pathlib import PurePath

from atom_owl.loaders.alignments import sssom
from atom_owl.loaders.alignments.relations import relation_of
from atom_owl.loaders.document import Document
from atom_owl.model.correspondence import Alignment, Cell, SkippedCell
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft, triples
from atom_owl.rdf.terms import is_blank, is_iri, is_literal, text_of
from atom_owl.rdf.vocabulary import OWL

_PREDICATES = frozenset(
    {n.EXACT_MATCH, n.CLOSE_MATCH, n.BROAD_MATCH, n.NARROW_MATCH, n.RELATED_MATCH}
    | {n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY, n.SAME_AS, n.INVERSE_OF}
    | {n.SUBCLASS_OF, n.SUBPROPERTY_OF}
)
_SSSOM = (n.SSSOM, n.SSSOM.replace("https", "http"))
_SLOTS = {
    **{namespace + slot: slot for namespace in _SSSOM for slot in sssom.SLOTS},
    n.ANNOTATED_SOURCE: "subject_id",
    n.ANNOTATED_PROPERTY: "predicate_id",
    n.ANNOTATED_TARGET: "object_id",
    n.RDFS + "comment": "comment",
}


def read(document: Document, draft: Draft) -> Alignment:
    place = PurePath(document.name).name
    stated = [triple for triple in triples(draft) if triple[1] in _PREDICATES]
    rows = sorted(_sssom_rows(draft), key=lambda row: sorted(row.items()))
    annotated = sssom.from_rows(document, enumerate(rows, 1), str, "mapping")
    # A triple that SSSOM annotates says only what its annotations let it say.
    covered = {tuple(map(row.get, sssom.ENDS)) for row in rows}
    named = sorted({(s, p, o) for s, p, o in stated if is_iri(s) and is_iri(o)} - covered)
    if draft and not stated and not rows:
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
    reason = "one side is not a named entity"
    left = [SkippedCell(place, *cell, reason) for cell in complex_]
    declares = any(p == n.TYPE and o in OWL.concept_types for _, p, o in triples(draft))
    return annotated._replace(
        cells=annotated.cells + cells, skipped=annotated.skipped + left, may_be_ontology=declares
    )


def _sssom_rows(draft: Draft) -> Iterator[sssom.Row]:
    members = {o for _, p, o in triples(draft) if p == n.SSSOM + "mappings"}
    for subject, said in draft.items():
        if subject in members or any(p.startswith(_SSSOM) for p, _ in said):
            slots = ((_SLOTS[p], o) for p, o in sorted(said) if p in _SLOTS and not is_blank(o))
            row = {slot: text_of(o) if is_literal(o) else o for slot, o in slots}
            if "predicate_id" in row:
                yield row
