"""What the merge asks of a vocabulary. The answers here are those of a bare taxonomy in RDF."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from atom_owl.model.report import Decision
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple
from atom_owl.vocabularies import owl_dl, schemes, shape_rules
from atom_owl.vocabularies.annotations import Annotations, Reconciled
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.skos_integrity import RELATIONS
from atom_owl.vocabularies.vetoes import Veto

Links = set[tuple[str, str]]


def fusion_links(plan: Plan) -> Iterator[Triple]:
    """A fused entity links to the IRI that it replaces, unless it is a scheme."""
    for old, new in plan.pair.fused.items():
        if old != new and old not in plan.aliases:
            yield new, n.EXACT_MATCH, old


class Rules:
    """What it takes for a taxonomy to be valid in one vocabulary.

    The methods come in the order in which a merge asks. Each adds to the answer of `super()`, so
    that the rules of two vocabularies combine.
    """

    def marks(self, target: Ontology, sources: Sequence[Ontology]) -> tuple[Links, Links]:
        """The links that earlier merges may have left: to replaced IRIs, and to rivals."""
        kinds = (n.EXACT_MATCH, n.CLOSE_MATCH)
        links = [link for link in target.links if link[1] in kinds and target.kind(link[0])]
        exact, close = ({(s, o) for s, p, o in links if p == kind} for kind in kinds)
        return exact, close

    def screen(self, pair: Pair) -> Iterable[Veto]:
        """The source statements and bridges that make the result invalid wherever they land."""
        yield from owl_dl.screen(pair)
        yield from shape_rules.screen(pair)

    def reserved_iris(self, pair: Pair) -> set[str]:
        """The source's concepts whose IRI the target uses for another kind of thing."""
        theirs, ours = pair.skos_concepts, pair.target.skos_concepts
        shared = pair.source.parents.keys() & pair.target.parents if theirs or ours else ()
        return {iri for iri in shared if (iri in theirs) != (iri in ours)}

    def forbidden_edges(self, plan: Plan) -> Iterable[Decision]:
        """The new edges that make the result invalid. The concepts are placed again without."""
        return ()

    def aliases(self, pair: Pair) -> Mapping[str, str]:
        """What the target takes for its own in the source, besides the fused entities."""
        return schemes.twins(pair)

    def clashes(self, plan: Plan, vetoes: Mapping[Triple, str]) -> Iterable[Veto]:
        """The source statements that are invalid where their concepts have landed."""
        source, name = plan.pair.source, plan.renamed.get
        for link in source.links if not RELATIONS.isdisjoint(source.predicates) else ():
            subject, predicate, value = link
            if predicate in RELATIONS and subject != value:
                if name(subject, subject) == name(value, value):
                    yield link, "both its ends fuse into one"

    def label_rules(self, plan: Plan) -> Iterable[Annotations]:
        """The rules for labels, and for whatever else an entity may have only one of."""
        return [Annotations(plan)]

    def reconcile(self, plan: Plan, vetoes: Mapping[Triple, str]) -> Reconciled:
        """The labels and other values that give way, and those that come over in another form."""
        links = shape_rules.prefix_links(plan.pair.source, vetoes)
        found = Reconciled({}, shape_rules.rewritten_queries(plan), list(links))
        for rules in self.label_rules(plan):
            rules.reconcile(vetoes, found)
        return found

    def additions(self, plan: Plan) -> Iterator[Triple]:
        """What the result says by convention."""
        return fusion_links(plan)

    def warnings(self, plan: Plan) -> Iterable[str]:
        """What the result's owner should know about its form."""
        return shape_rules.warnings(plan)

    def superseded(self, plan: Plan) -> Iterable[Triple]:
        """The target's statements that the new hierarchy makes untrue."""
        return ()

    def violations(self, ontology: Ontology) -> Iterable[str]:
        """What makes an ontology invalid, each in a sentence that names entities by IRI."""
        return ()
