"""OBO's ids, lines and mapping to OWL, which its readers and writers share.

The mapping is that of "OBO Flat File Format 1.4 Syntax and Semantics", section 5.
"""

from typing import NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.obo.ids import Ids
from atom_owl.rdf.obo.names import ID, SHORTHAND, SUBSET_PROPERTY, SYNONYM_TYPE_PROPERTY
from atom_owl.rdf.ontology import Ontology


class Layout(NamedTuple):
    """An OBO file as it was read, so that it can be written back."""

    text: str
    ids: Ids
    embedded: Graph
    """What its `owl-axioms` say."""
    newline: str = "\n"


GRAPHS = "OBO Graphs"
"""The layout of a file in that format, which no writer needs to follow."""


def is_obo_file(ontology: Ontology) -> bool:
    layout = ontology.provenance.layout
    return isinstance(layout, Layout) or layout == GRAPHS


def subsets_and_synonym_types(ontology: Ontology) -> set[str]:
    """OWL has them as properties, though nothing is stated by them."""
    kinds = (SUBSET_PROPERTY, SYNONYM_TYPE_PROPERTY)
    return {s for s, p, o in ontology.links if p == n.SUBPROPERTY_OF and o in kinds}


def ids_of(ontology: Ontology) -> Ids:
    """How an ontology in any syntax spells its entities in OBO. It may read the whole graph."""
    layout = ontology.provenance.layout
    if isinstance(layout, Layout):
        return layout.ids
    ids, graph = Ids(ontology.iri), ontology.graph
    return ids.with_stated(graph, graph) if ontology.predicates & {ID, SHORTHAND} else ids
