"""Whether a result has a statement, as exactly as its file can tell."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import annotated_triple, has, objects
from atom_owl.rdf.obo import Layout, is_obo_file, subsets_and_synonym_types
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.obo.ids import bare_name
from atom_owl.rdf.obo.tags import is_of_the_format
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.same_axiom import SYMMETRIC, canonical
from atom_owl.rdf.terms import (
    Node,
    Statement,
    Term,
    Triple,
    is_blank,
    is_literal,
    literal,
    node,
    text_of,
    without_labels,
)
from atom_owl.vocabularies.references import References

_NAMES = (n.LABEL, *obo.SYNONYMS.values())


def plain(triple: Triple) -> Triple:
    """With its blank nodes made alike."""
    return without_labels(triple[0]), triple[1], without_labels(triple[2])


class Presence:
    def __init__(self, result: Ontology) -> None:
        self._result = result
        self._said: dict[Term, set[Statement]] = {}

    def has(self, triple: Triple) -> bool:
        subject, predicate, value = triple
        if has(self._result.graph, triple) or self._has_alike(triple):
            return True
        return predicate in SYMMETRIC and self._has_alike((value, predicate, subject))

    def _has_alike(self, triple: Triple) -> bool:
        subject = without_labels(triple[0])
        if subject not in self._said:
            graph = self._result.graph
            alike = filter(is_blank, graph) if is_blank(subject) else [subject]
            self._said[subject] = {
                (p, self._value(o, p)) for s in alike for p, o in graph.get(s, ())
            }
        return (triple[1], self._value(triple[2], triple[1])) in self._said[subject]

    def respells(self, origin: Ontology, triple: Triple) -> bool:
        """Whether the file's format has its own way to say a statement, or no need to."""
        return False

    def renamed(self, origin: Ontology) -> dict[str, str]:
        """The entities to which the file's format gives another IRI."""
        return {}

    def _value(self, value: Term, predicate: str) -> Term:
        """OWL/XML and functional syntax keep an axiom, but not how RDF spelled it."""
        return canonical(value, predicate)


class _OboPresence(Presence):
    """OBO's texts have no language or datatype, and it says each thing once, in its own way."""

    def respells(self, origin: Ontology, triple: Triple) -> bool:
        subject, predicate, value = triple
        references = origin.derived(References)
        if predicate in (n.TYPE, n.LABEL) and is_of_the_format(subject, _kind(origin, subject)):
            return True
        if isinstance(value, Node) and (annotated := annotated_triple(value)):
            return _notes(value) <= set().union(*map(_notes, self._axioms_on(annotated)))
        if predicate in (n.LABEL, n.PREF_LABEL, n.ALT_LABEL):
            return any(self.has((subject, name, value)) for name in _NAMES)
        if predicate == n.EXACT_MATCH:
            return self.has((subject, obo.XREF, literal(references.xref(value))))
        if predicate in (obo.REPLACED_BY, obo.CONSIDER) and is_literal(value):
            return self.has((subject, predicate, references.ids.iri(text_of(value))))
        if predicate == obo.ID:  # The id that stands for its IRI in this file.
            return bool(objects(self._result.graph, subject, obo.ID))
        return (predicate, value) == (n.SUBCLASS_OF, n.THING)

    def renamed(self, origin: Ontology) -> dict[str, str]:
        """In a flat file, subsets and synonym types go by their bare names, and so belong to it."""
        if not isinstance(layout := self._result.provenance.layout, Layout):
            return {}
        own = subsets_and_synonym_types(origin)
        return {iri: layout.ids.iri(name) for iri in own if (name := bare_name(iri))}

    def _has_alike(self, triple: Triple) -> bool:
        """Most statements here annotate a text, and need comparing only with those on its like."""
        _, predicate, value = triple
        if (annotated := annotated_triple(value)) and is_literal(annotated[2]):
            alike = (self._value(axiom, predicate) for axiom in self._axioms_on(annotated))
            return self._value(value, predicate) in alike
        return super()._has_alike(triple)

    def _axioms_on(self, triple: Triple) -> Iterator[Node]:
        subject, predicate, value = triple
        for stated in objects(self._result.graph, subject, predicate):
            if _bare(stated) == _bare(value):
                yield from self._result.annotated.get((subject, predicate, stated), ())

    def _value(self, value: Term, predicate: str) -> Term:
        return _bare(canonical(value, predicate))


def presence_in(result: Ontology) -> Presence:
    return _OboPresence(result) if is_obo_file(result) else Presence(result)


def _kind(origin: Ontology, entity: Term) -> str | None:
    return n.ANNOTATION_PROPERTY if origin.kind(entity) == "annotation property" else None


def _notes(axiom: Node) -> set[Statement]:
    """What an `owl:Axiom` node says of its axiom. In OBO that is all text."""
    notes = ((p, o) for p, o in axiom.statements if not p.startswith(n.OWL + "annotated"))
    return {(p, text_of(o).strip() if is_literal(o) else o) for p, o in notes}


def _bare(term: Term) -> Term:
    if isinstance(term, Node):
        return node((predicate, _bare(value)) for predicate, value in term.statements)
    return literal(text_of(term).strip()) if is_literal(term) else term
