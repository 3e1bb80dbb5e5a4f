"""OWL and RDFS: concepts are classes, and a valid result is in OWL 2 DL."""

from collections.abc import Iterable, Iterator

from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple
from atom_owl.vocabularies import owl_dl, undeclared
from atom_owl.vocabularies.base import Rules
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.vetoes import Veto


class OwlRules(Rules):
    def screen(self, pair: Pair) -> Iterator[Veto]:
        return owl_dl.screen(pair)

    def reserved(self, target: Ontology, iris: Iterable[str]) -> set[str]:
        """No IRI may be both a class and a datatype."""
        datatypes = {iri for iri in target.datatypes if iri not in target.parents}
        return datatypes and datatypes.intersection(iris)

    def additions(self, plan: Plan) -> Iterator[Triple]:
        yield from super().additions(plan)
        yield from undeclared.declarations(plan)

    def warnings(self, plan: Plan) -> Iterator[str]:
        return undeclared.warnings(plan)

    def violations(self, ontology: Ontology) -> Iterator[str]:
        return owl_dl.violations(ontology)
