"""What the keys of OBO Graphs JSON stand for."""

import re

from atom_owl.rdf import names as n
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo import tags
from atom_owl.rdf.obo.ids import Ids, is_url, valid_iri
from atom_owl.rdf.terms import Term, literal

NODE_TYPES = {
    n.CLASS: {"type": "CLASS"},
    n.NAMED_INDIVIDUAL: {"type": "INDIVIDUAL"},
    n.OBJECT_PROPERTY: {"type": "PROPERTY", "propertyType": "OBJECT"},
    n.DATA_PROPERTY: {"type": "PROPERTY", "propertyType": "DATA"},
    n.ANNOTATION_PROPERTY: {"type": "PROPERTY", "propertyType": "ANNOTATION"},
}
EDGES = {
    "is_a": n.SUBCLASS_OF,
    "subPropertyOf": n.SUBPROPERTY_OF,
    "inverseOf": n.INVERSE_OF,
    "type": n.TYPE,
}
SYNONYMS = {predicate.removeprefix(o.OBO_IN_OWL): predicate for predicate in o.SYNONYMS.values()}

_FLAGS = frozenset(tags.FLAGS.values())
_TEXTS = frozenset({*tags.TEXTS.values(), o.DEFINITION, o.XREF, *o.SYNONYMS.values()})


def value_of(predicate: str, text: str) -> Term:
    """The format has only strings, so the predicate and the text must tell what a value is."""
    if predicate in _FLAGS and text in ("true", "false"):
        return o.TRUE if text == "true" else o.FALSE
    if predicate in (o.REPLACED_BY, o.CONSIDER) and re.fullmatch(r"\S+:\S+", text):
        return Ids().iri(text)
    is_iri = predicate not in _TEXTS and is_url(text) and valid_iri(text) == text
    return text if is_iri else literal(text)


def implied_id(iri: str) -> Term | None:
    """The format leaves out the id of a named class, where its IRI tells it."""
    id_ = Ids().id(iri)
    return None if id_ == iri else literal(id_)
