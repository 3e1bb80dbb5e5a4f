"""From axioms to the triples of a whole ontology."""

from collections.abc import Iterable

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo import tags
from atom_owl.rdf.obo.axioms import Axiom, as_triples
from atom_owl.rdf.terms import STANDALONE, Node, Statement, Term, is_iri, literal

PREFIXES = {"obo": o.OBO, "oboInOwl": o.OBO_IN_OWL, "dc": "http://purl.org/dc/elements/1.1/"}
UNNAMED = "_:ontology"
"""The header of a file that does not name its ontology."""


class Drafting:
    """Gathers axioms, and at the end declares what they use."""

    def __init__(self, header: Term) -> None:
        self.header = header
        self.draft: Draft = {}
        self._annotating: set[str] = set()

    def add(self, axioms: Iterable[Axiom]) -> None:
        """Most are plain, and about the same subject as the one before."""
        draft, last, statements = self.draft, None, list[Statement]()
        for axiom in axioms:
            subject, predicate, value, notes = axiom
            if notes or type(subject) is Node:
                self._annotating.update([note[0] for note in notes])
                for subject, predicate, value in as_triples(axiom, axiom.subject == self.header):
                    draft.setdefault(subject, []).append((predicate, value))
                continue
            if subject is not last:
                last, statements = subject, draft.setdefault(subject, [])
            statements.append((predicate, value))

    def declare(self, entities: Iterable[tuple[str, str]]) -> None:
        """Each entity comes with its kind. A datatype, as the range of a relation, is no class."""
        for entity, kind in entities:
            if not entity.startswith(n.XSD):
                self.draft.setdefault(entity, []).append((n.TYPE, kind))

    def finish(self) -> Draft:
        """A predicate is an annotation property, unless it only links individuals as declared."""
        draft, used = self.draft, set(self._annotating)
        for statements in list(draft.values()):
            predicates = [predicate for predicate, _ in statements]
            if (n.TYPE, n.NAMED_INDIVIDUAL) in statements:
                predicates = [p for p in predicates if not self._is_logical(p)]
                related = [v for p, v in statements if self._is_logical(p) and is_iri(v)]
                self.declare((other, n.NAMED_INDIVIDUAL) for other in related)
            used.update(predicates)
        built_in = {p for p in used if p.startswith(n.BUILT_IN)} - n.BUILT_IN_ANNOTATIONS
        self.declare((p, n.ANNOTATION_PROPERTY) for p in used - built_in - {STANDALONE})
        for iri in tags.LABELS.keys() & draft.keys():
            if n.LABEL not in dict(draft[iri]):
                draft[iri].append((n.LABEL, literal(tags.LABELS[iri])))
                self.declare([(n.LABEL, n.ANNOTATION_PROPERTY)])
        if self.header in draft or self.header != UNNAMED:
            self.declare([(self.header, n.ONTOLOGY)])
        return draft

    def _is_logical(self, predicate: str) -> bool:
        said = self.draft.get(predicate, ())
        return (n.TYPE, n.OBJECT_PROPERTY) in said or (n.TYPE, n.DATA_PROPERTY) in said
