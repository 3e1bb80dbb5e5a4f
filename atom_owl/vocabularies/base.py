"""What the merge asks of a vocabulary. The answers here are those of a bare taxonomy in RDF."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar

from atom_owl.model.report import Decision
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.pair import Pair, Plan
from atom_owl.rdf.terms import Triple
from atom_owl.rdf.vetoes import Veto, Vetoes
from atom_owl.vocabularies import labels


@dataclass(frozen=True)
class Vocabulary:
    """How a language spells a taxonomy, and what it takes for one to be valid.

    The target's vocabulary is the result's. Its methods come in the order in which a merge asks.
    """

    concept_types: ClassVar[tuple[str, ...]]
    parent: ClassVar[str]
    child: ClassVar[str | None] = None
    label: ClassVar[str]
    has_classes: ClassVar[bool]
    """Whether its concepts are classes, which a reasoner heeds, or individuals."""
    has_strict_labels: ClassVar[bool] = False
    """Whether a concept has one label a language, and each text as one kind of label only."""

    def marks(self, target: Ontology) -> tuple[set[tuple[str, str]], set[tuple[str, str]]]:
        """The links that earlier merges may have left: to replaced IRIs, and to rivals."""
        kinds = (n.EXACT_MATCH, n.CLOSE_MATCH)
        links = [link for link in target.links if link[1] in kinds and target.kind(link[0])]
        exact, close = ({(s, o) for s, p, o in links if p == kind} for kind in kinds)
        return exact, close

    def screen(self, pair: Pair) -> Iterable[Veto]:
        """The source statements and bridges that make the result invalid wherever they land."""
        return ()

    def forbidden_edges(self, plan: Plan) -> Iterable[Decision]:
        """The new edges that make the result invalid. The concepts are placed again without."""
        return ()

    def aliases(self, pair: Pair) -> Mapping[str, str]:
        """What the target takes for its own in the source, besides the fused entities."""
        return {}

    def reconcile(self, pair: Pair) -> tuple[dict[Triple, Triple], Vetoes]:
        """What a fused entity takes from the source in another form, and what it does not take."""
        return labels.reconcile(pair)

    def clashes(self, plan: Plan) -> Iterable[Veto]:
        """The source statements that are invalid where their concepts have landed."""
        return ()

    def edge(self, target: Ontology, child: str, parent: str) -> list[Triple]:
        """The triples by which the target would state an edge."""
        up, down = self.parent, self.child
        if down is None or down not in target.predicates:
            return [(child, up, parent)]
        return [(child, up, parent)] * (up in target.predicates) + [(parent, down, child)]

    def additions(self, plan: Plan) -> Iterator[Triple]:
        """What the result says by convention. A fused entity links to the IRI that it replaces."""
        return ((new, n.EXACT_MATCH, old) for old, new in plan.pair.fused.items() if old != new)

    def superseded(self, plan: Plan) -> Iterable[Triple]:
        """The target's statements that the new hierarchy makes untrue."""
        return ()

    def violations(self, ontology: Ontology) -> Iterable[str]:
        """What makes an ontology invalid, each in a sentence that names entities by IRI."""
        return ()
