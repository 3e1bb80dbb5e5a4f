"""Restate what a source says of its own entities, by the habits of the target."""

from collections.abc import Collection, Mapping
from functools import cached_property

from atom_owl.adopting.habits import DEFINITIONS, HOME, SYNONYMS, Habits, Style
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.ontology import NO_CONCEPTS, Ontology
from atom_owl.rdf.terms import (
    List,
    Node,
    Term,
    Triple,
    datatype_of,
    is_expression,
    is_iri,
    is_literal,
    language_of,
    literal,
    parts,
    text_of,
)
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.annotations import Ruling, is_in_a_new_language

_CLASS_TYPES = (n.CLASS, n.RDFS + "Class")
_PROPERTY = n.RDF + "Property"
_OWL_KINDS = {
    "object property": n.OBJECT_PROPERTY,
    "data property": n.DATA_PROPERTY,
    "annotation property": n.ANNOTATION_PROPERTY,
}
_PROPERTY_TYPES = (n.OBJECT_PROPERTY, n.DATA_PROPERTY, _PROPERTY)
_LITERALS = (n.RDFS + "Literal", n.RDF + "langString")
_SCOPED = tuple(p for scope, p in obo.SYNONYMS.items() if scope != "EXACT")
_PROSE = frozenset({n.LABEL, n.COMMENT, *SYNONYMS, *_SCOPED, *DEFINITIONS})


def unchanged(triple: Triple) -> Ruling:
    return [triple[1:]]


class Restyler:
    def __init__(
        self, source: Ontology, target: Ontology, own: Collection[str], fused: Mapping[str, str]
    ) -> None:
        self._source, self._target, self._own, self._fused = source, target, own, fused
        self._ours, self._theirs = target.derived(Style), source.derived(Style)

    def __call__(self, triple: Triple) -> Ruling:
        """The forms of a statement, or the reason to omit it. `minting` replaces one with none."""
        subject, predicate, value = triple
        if subject not in self._own and self._fused.get(subject, subject) == subject:
            # A borrowed relation has the source's default namespace only by standing in its file.
            is_incidental = predicate == obo.NAMESPACE and subject in self._source.properties
            return [] if is_incidental else [(predicate, value)]
        habits = self._ours.of(subject, self._source)
        if predicate == n.TYPE:
            return [(n.TYPE, self._type(subject, value, habits))]
        if predicate == obo.IN_SUBSET:
            return "the subset is the source's own"
        if predicate == obo.ALT_ID:  # It is no id of the target's.
            return [(obo.XREF, value)]
        if predicate in HOME:
            return []
        if subject not in self._fused:
            if predicate == obo.ID or predicate in habits.ids:
                return []
            if predicate in habits.hints and (named := _alternatives(value)):
                return [(habits.hints[predicate], iri) for iri in named if iri not in NO_CONCEPTS]
        if is_literal(value) and _is_prose(predicate) and not datatype_of(value):
            return self._text(triple, habits)
        return [(predicate, value)]

    def _type(self, subject: str, kind: str, habits: Habits) -> str:
        family = next((kinds for kinds in (_CLASS_TYPES, _PROPERTY_TYPES) if kind in kinds), None)
        if family is None or (kind in _OWL_KINDS.values() and subject in self._in_owl_axioms):
            return kind
        if had := objects(self._target.graph, self._fused.get(subject, ""), n.TYPE):
            return kind if kind in had else next((k for k in family if k in had), kind)
        if family is _CLASS_TYPES:
            return habits.class_type or kind
        if habits.types.isdisjoint(family):
            return kind
        if habits.types.isdisjoint(_OWL_KINDS.values()):
            return _PROPERTY
        return kind if _PROPERTY in habits.types else self._owl_kind(subject) or kind

    def _owl_kind(self, iri: str) -> str | None:
        """The type that a property is declared with in OWL, or that its range shows."""
        if kind := _OWL_KINDS.get(self._source.properties.get(iri, "")):
            return kind
        ranges = objects(self._source.graph, iri, n.RANGE)
        if ranges and all(r.startswith(n.XSD) or r in _LITERALS for r in ranges):
            return n.DATA_PROPERTY
        return n.OBJECT_PROPERTY if ranges and self._source.parents.keys() >= {*ranges} else None

    @cached_property
    def _in_owl_axioms(self) -> set[Term]:
        """OWL tools cannot read an axiom about a property whose kind is not declared."""
        links = (link for link in self._source.links if link[1] not in (n.DOMAIN, n.RANGE))
        axioms = (
            link for link in links if self._source.is_logical(link[1]) or is_expression(link[2])
        )
        found = {part for subject, _, value in axioms for part in (subject, *parts(value))}
        types = ((p, objects(self._source.graph, p, n.TYPE)) for p in self._source.properties)
        return found.union(p for p, kinds in types if not n.CHARACTERISTICS.isdisjoint(kinds))

    def _text(self, triple: Triple, habits: Habits) -> Ruling:
        subject, predicate, text = triple
        theirs = self._theirs.of(subject, self._source)
        predicates = self._predicates(triple, habits, theirs)
        tag, main = language_of(text), theirs.language
        wanted = habits.languages.get(predicates[0], habits.language)
        if habits.labels and (
            not tag or (tag == main and _primary(wanted or tag) == _primary(tag))
        ):
            text = text if tag == wanted else literal(text_of(text), wanted)
        if subject in self._fused:
            had = objects(self._target.graph, self._fused[subject], predicates[0])
            is_second = had and text not in had and not is_in_a_new_language(text, had)
            if is_second and predicates[0] == habits.definition:
                return "an entity has one definition, and the target's stands"
            if predicate in labels.PREFERRED:
                kind = predicates[0] if predicates[0] in labels.PREFERRED else predicate
                # The merge makes a second name an exact synonym in OBO, and else an altLabel.
                is_unusual = habits.synonym not in (n.ALT_LABEL, obo.SYNONYMS["EXACT"])
                return [((is_second and is_unusual and habits.synonym) or kind, text)]
        return [(new, text) for new in predicates]

    def _predicates(self, triple: Triple, habits: Habits, theirs: Habits) -> list[str]:
        """Those by which the target would state a name, a synonym or a definition."""
        subject, predicate, text = triple
        said = self._source.graph[subject]
        if predicate in labels.PREFERRED:
            preferred = [text_of(o) for p, o in said if p == n.PREF_LABEL and is_literal(o)]
            if not preferred or text_of(text) in preferred:
                return habits.labels or [predicate]
            return [habits.synonym or n.ALT_LABEL]
        if predicate in SYNONYMS or predicate in _SCOPED:
            has_scopes = habits.synonym == obo.SYNONYMS["EXACT"] and predicate in _SCOPED
            return [
                predicate if has_scopes or habits.uses(predicate) else habits.synonym or predicate
            ]
        if predicate in DEFINITIONS or predicate == n.COMMENT:
            stated = [p for p in (theirs.definition, *DEFINITIONS) if any(p == q for q, _ in said)]
            best = next((p for p in stated if p != n.COMMENT), theirs.definition)
            return [habits.definition or predicate] if predicate == best else [predicate]
        return [predicate]


def _is_prose(predicate: str) -> bool:
    """Whether its values are texts in some language, and not codes."""
    return predicate in _PROSE or (predicate.startswith(n.SKOS) and predicate != n.NOTATION)


def _primary(tag: str) -> str:
    return tag.partition("-")[0]


def _alternatives(value: Term) -> tuple[Term, ...]:
    """A named class, or the members of a union of named classes."""
    union = value.get(n.OWL + "unionOf") if isinstance(value, Node) else None
    members = union.items if isinstance(union, List) else (value,)
    return members if all(map(is_iri, members)) else ()
