"""OWL and RDFS: concepts are classes, and a valid result is in OWL 2 DL."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.pair import Pair
from atom_owl.rdf.vetoes import Veto
from atom_owl.vocabularies.base import Vocabulary
from atom_owl.vocabularies.simple_properties import composite_clashes


class Owl(Vocabulary):
    concept_types = (n.CLASS, n.RDFS + "Class")
    parent = n.SUBCLASS_OF
    upward = (parent,)
    label = n.LABEL
    has_classes = True

    def screen(self, pair: Pair) -> Iterator[Veto]:
        return composite_clashes(pair)
