"""Obsolete entities: how they are marked, and what takes their place."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, text_of

_OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
TYPES = (n.OWL + "DeprecatedClass", n.OWL + "DeprecatedProperty")
_OBSOLETE_CLASS = _OBO_IN_OWL + "ObsoleteClass"
_OBSOLETE_PROPERTY = _OBO_IN_OWL + "ObsoleteProperty"


def is_true(literal: Term) -> bool:
    return text_of(literal).strip().lower() in ("true", "1")


def retired_by_parent(ontology: Ontology) -> Iterator[str]:
    """Early OBO in OWL has no flag. It files an obsolete entity under one made for the purpose."""
    if _OBSOLETE_CLASS in ontology.parents:
        yield _OBSOLETE_CLASS
        yield from (c for c, parents in ontology.parents.items() if _OBSOLETE_CLASS in parents)
    for iri in ontology.properties:
        if has(ontology.graph, (iri, n.SUBPROPERTY_OF, _OBSOLETE_PROPERTY)):
            yield iri
