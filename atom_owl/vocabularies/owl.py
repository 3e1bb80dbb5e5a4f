"""OWL and RDFS: concepts are classes, and a valid result is in OWL 2 DL."""

from collections.abc import Iterator

from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple
from atom_owl.vocabularies import owl_dl, undeclared
from atom_owl.vocabularies.base import Rules
from atom_owl.vocabularies.pair import Pair, Plan


class OwlRules(Rules):
    def reserved_iris(self, pair: Pair) -> set[str]:
        """No IRI may be both a class and a datatype."""
        datatypes = {iri for iri in pair.target.datatypes if iri not in pair.target.parents}
        return (
            super().reserved_iris(pair).union(filter(pair.source.parents.__contains__, datatypes))
        )

    def additions(self, plan: Plan) -> Iterator[Triple]:
        yield from super().additions(plan)
        yield from undeclared.declarations(plan)

    def warnings(self, plan: Plan) -> Iterator[str]:
        yield from super().warnings(plan)
        yield from undeclared.warnings(plan)

    def violations(self, ontology: Ontology) -> Iterator[str]:
        return owl_dl.violations(ontology)
