"""The merge rules of each vocabulary."""

from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.vocabulary import OBO, OWL, SKOS
from atom_owl.vocabularies.base import Rules
from atom_owl.vocabularies.obo import OboRules
from atom_owl.vocabularies.owl import OwlRules
from atom_owl.vocabularies.skos import SkosRules

_RULES = {OWL: OwlRules(), OBO: OboRules(), SKOS: SkosRules()}


def rules_of(ontology: Ontology) -> Rules:
    return _RULES[ontology.vocabulary]
