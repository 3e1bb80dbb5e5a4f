"""What the merge asks of a vocabulary. The answers here are those of a bare taxonomy in RDF."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import ClassVar

from atom_owl.model.report import Decision
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, Triple
from atom_owl.vocabularies.annotations import Annotations
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.skos_integrity import RELATIONS
from atom_owl.vocabularies.vetoes import Veto

Links = set[tuple[str, str]]


class Rules:
    """What it takes for a taxonomy to be valid in one vocabulary.

    The target's rules are the result's. The methods come in the order in which a merge asks.
    """

    annotations: ClassVar[type[Annotations]] = Annotations
    """Its rules for labels, and for whatever else an entity may have only one of."""

    def marks(self, target: Ontology, sources: Sequence[Ontology]) -> tuple[Links, Links]:
        """The links that earlier merges may have left: to replaced IRIs, and to rivals."""
        kinds = (n.EXACT_MATCH, n.CLOSE_MATCH)
        links = [link for link in target.links if link[1] in kinds and target.kind(link[0])]
        exact, close = ({(s, o) for s, p, o in links if p == kind} for kind in kinds)
        return exact, close

    def screen(self, pair: Pair) -> Iterable[Veto]:
        """The source statements and bridges that make the result invalid wherever they land."""
        return ()

    def reserved(self, target: Ontology, iris: Iterable[str]) -> set[str]:
        """Those of some IRIs that the target uses for something that cannot be a concept."""
        return set()

    def forbidden_edges(self, plan: Plan) -> Iterable[Decision]:
        """The new edges that make the result invalid. The concepts are placed again without."""
        return ()

    def aliases(self, pair: Pair) -> Mapping[str, str]:
        """What the target takes for its own in the source, besides the fused entities."""
        return {}

    def clashes(self, plan: Plan, vetoes: Mapping[Triple, str]) -> Iterable[Veto]:
        """The source statements that are invalid where their concepts have landed."""
        source, name = plan.pair.source, plan.renamed.get
        for link in source.links if not RELATIONS.isdisjoint(source.predicates) else ():
            subject, predicate, value = link
            if predicate in RELATIONS and subject != value:
                if name(subject, subject) == name(value, value):
                    yield link, "both its ends fuse into one"

    def edge(self, target: Ontology, child: str, parent: str) -> list[Triple]:
        """The triples by which the target would state an edge."""
        up, down = target.vocabulary.parent, target.vocabulary.child
        if down is None or down not in target.predicates:
            return [(child, up, parent)]
        return [(child, up, parent)] * (up in target.predicates) + [(parent, down, child)]

    def additions(self, plan: Plan) -> Iterator[Triple]:
        """What the result says by convention. A fused entity links to the IRI that it replaces."""
        return ((new, n.EXACT_MATCH, old) for old, new in plan.pair.fused.items() if old != new)

    def warnings(self, plan: Plan) -> Iterable[str]:
        """What the result's owner should know about its form."""
        return ()

    def superseded(self, plan: Plan) -> Iterable[Triple]:
        """The target's statements that the new hierarchy makes untrue."""
        return ()

    def scheme(self, ontology: Ontology) -> Term | None:
        """What stands for the whole, where there is no `owl:Ontology`."""
        return None

    def violations(self, ontology: Ontology) -> Iterable[str]:
        """What makes an ontology invalid, each in a sentence that names entities by IRI."""
        return ()
