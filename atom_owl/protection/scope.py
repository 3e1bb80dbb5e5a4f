"""What is protected from one source, and what the user and the earlier sources have settled."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from atom_owl.model.taxonomy import Taxonomy
from atom_owl.model.user_decisions import UserDecision
from atom_owl.protection.target import Target, complex_axioms, restrictions
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.permissions import Permissions
from atom_owl.rdf.same_axiom import SYMMETRIC
from atom_owl.rdf.terms import Triple, is_iri
from atom_owl.vocabularies.pair import Pair


class Scope:
    def __init__(
        self, pair: Pair, original: Ontology, decisions: Iterable[UserDecision], root: str | None
    ) -> None:
        self.source, self.fused, self.original = pair.source, pair.fused, original
        self.current = pair.target
        """The original target with the earlier sources in it."""
        self.target = original.derived(Target)
        self.permissions = Permissions(decisions, pair.fused)
        self._root = root

    @cached_property
    def earlier_axioms(self) -> list[Triple]:
        """The complex axioms that earlier sources have added. They stay."""
        added = complex_axioms(self.current) if self.current is not self.original else ()
        return [
            t for t in added if not has(self.original.graph, t) and not self.permissions.allows(t)
        ]

    def settled_about(self, concept: str, hierarchy: Taxonomy) -> list[Triple]:
        """A new concept's edges, and the restrictions that it has from earlier sources."""
        edges = [(concept, n.SUBCLASS_OF, p) for p in hierarchy.get(concept, ()) if p != self._root]
        return edges + restrictions(self.current, concept)

    def refinements(self, hierarchy: Taxonomy) -> list[Triple]:
        """The edges from a target concept to a new one, but for those that the user asked for."""
        before = self.original.parents
        return [
            (concept, n.SUBCLASS_OF, parent)
            for concept, had in before.items()
            if hierarchy[concept] != had
            for parent in hierarchy[concept]
            if parent not in before and parent != self._root
            if not self.allows_edge(concept, parent)
        ]

    def edge(self, child: str, parent: str) -> Triple:
        return child, self.current.vocabulary_of(child).parent, parent

    def allows_edge(self, child: str, parent: str) -> bool:
        return self.permissions.allows(self.edge(child, parent))

    def is_turnable(self, triple: Triple) -> bool:
        """Whether a statement can be read backwards, as one about a new term."""
        _, predicate, value = triple
        is_symmetric = predicate in SYMMETRIC and predicate != n.SAME_AS
        return is_symmetric and is_iri(value) and not self.target.owns(value)

    def label(self, iri: str) -> str:
        """In quotes if it has spaces, as Protégé shows it."""
        text = (self.current if iri in self.current.labels else self.source).label(iri)
        return f"'{text}'" if " " in text else text


class Origins:
    """The source's restrictions by the merged IRI of their concept."""

    def __init__(self, source: Ontology, renamed: Mapping[str, str]) -> None:
        self._source, self._renamed = source, renamed

    def restrictions(self, concept: str) -> list[Triple]:
        names = self._old.get(concept, [concept])
        return [triple for old in names for triple in restrictions(self._source, old)]

    @cached_property
    def _old(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for old, new in self._renamed.items():
            found.setdefault(new, []).append(old)
        return found
