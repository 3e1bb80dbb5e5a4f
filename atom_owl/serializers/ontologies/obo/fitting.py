"""Bring a graph into the shape that both forms of OBO have: entities, each with plain axioms."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, difference, has, move, objects, triples
from atom_owl.rdf.obo import ids_of, tags
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import NO_NOTES, Axiom, Note, Notes, entity_of, standalone_axioms
from atom_owl.rdf.obo.ids import Ids
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import (
    STANDALONE,
    Term,
    Triple,
    datatype_of,
    is_blank,
    is_iri,
    is_literal,
    language_of,
    literal,
    parts,
    text_of,
)
from atom_owl.serializers.ontologies import Content, Warn
from atom_owl.vocabularies.index import vocabulary_of

Wanted = dict[Triple, set[Notes]]
"""The triples about an entity, each with the annotations of every axiom that states it."""

_KINDS = {
    **dict.fromkeys([n.CLASS, n.RDFS + "Class"], n.CLASS),
    **{kind: kind for kind in (n.OBJECT_PROPERTY, n.DATA_PROPERTY, n.ANNOTATION_PROPERTY)},
    **dict.fromkeys(sorted(n.CHARACTERISTICS - {n.OWL + "FunctionalProperty"}), n.OBJECT_PROPERTY),
    n.NAMED_INDIVIDUAL: n.NAMED_INDIVIDUAL,
}
"""The kind of entity that a type shows. Of several, the first counts."""
_SYNONYMS = frozenset(o.SYNONYMS.values())
_STRINGS = frozenset({*tags.TEXTS.values(), o.DEFINITION, o.XREF, *_SYNONYMS})
_FROM_SKOS = {
    n.BROADER: n.SUBCLASS_OF,
    n.PREF_LABEL: n.LABEL,
    n.ALT_LABEL: o.SYNONYMS["EXACT"],
    n.SKOS + "definition": o.DEFINITION,
}
_ONCE_INDIVIDUALS = {
    **{predicate: predicate for predicate in (o.XREF, *_SYNONYMS)},
    o.OBO_IN_OWL + "hasDefinition": o.DEFINITION,
}


class Fitting:
    """Gives each entity's axioms, and counts what it has to alter in them."""

    def __init__(self, content: Content, as_is: Graph | None = None) -> None:
        """`as_is` has the statements that were read from OBO, and so need no fitting."""
        self._content, self.as_is = content, as_is or {}
        self._target = content.target.graph if content.target else {}
        self.graph = _with_plain_synonyms(content.graph if as_is else _as_owl(content), self.as_is)
        self.renamed: Mapping[Term, Term] = {}
        """The subsets and synonym types that are to go by other IRIs."""
        self.altered: Counter[str] = Counter()
        self._annotated: dict[Term, Wanted] = {}

    def sort_out(self, standalone: Iterable[Term]) -> list[Term]:
        """Take in the annotated and general axioms. Returns those that belong to no entity."""
        others = []
        for axiom, nodes in standalone_axioms(standalone):
            if axiom and entity_of(axiom) in self.graph:
                wanted = self._annotated.setdefault(entity_of(axiom), {})
                wanted.setdefault(axiom.triple, set()).add(axiom.notes)
            else:
                others += nodes
        return others

    def name(self, entity: Term) -> Term:
        return self.renamed.get(entity, entity)

    @cached_property
    def header(self) -> Term | None:
        headers = [s for s, said in self.graph.items() if (n.TYPE, n.ONTOLOGY) in said]
        imported = {iri for header in headers for iri in objects(self.graph, header, n.IMPORTS)}
        own = self._content.target.iri if self._content.target else None
        return min(headers, key=lambda h: (h != own, h in imported, is_blank(h), h), default=None)

    def kind(self, entity: Term) -> str | None:
        """The entity's type in OWL, which only an import may state."""
        said = [*self.graph.get(entity, ()), *self._target.get(entity, ())]
        types = {value for predicate, value in said if predicate == n.TYPE}
        stated = next((kind for type_, kind in _KINDS.items() if type_ in types), None)
        is_member = any(type_ == n.THING or not type_.startswith(n.BUILT_IN) for type_ in types)
        kind = stated or (n.CLASS if n.SUBCLASS_OF in dict(said) else None)
        kind = kind or (n.NAMED_INDIVIDUAL if is_member else None)
        return kind if is_iri(entity) else None

    def is_annotation(self, predicate: str) -> bool:
        if predicate.startswith(n.BUILT_IN):
            return predicate in n.BUILT_IN_ANNOTATIONS
        is_declared = has(self.graph, (predicate, n.TYPE, n.ANNOTATION_PROPERTY))
        return is_declared or self.kind(predicate) not in (n.OBJECT_PROPERTY, n.DATA_PROPERTY)

    def is_of_target(self, entity: Term) -> bool:
        return entity in self._target

    def is_used(self, property_: str) -> bool:
        """The places are searched in the order of their cost."""
        in_header = property_ in dict(self.graph.get(self.header or "", ()))
        return in_header or property_ in self._predicates or property_ in self._mentioned

    @cached_property
    def _predicates(self) -> set[Term]:
        return {predicate for said in self.graph.values() for predicate, _ in said}

    @cached_property
    def _mentioned(self) -> set[Term]:
        above = {v for said in self.graph.values() for p, v in said if p == n.SUBPROPERTY_OF}
        return above.union(*map(parts, standalone(self.graph)))

    def label(self, entity: Term) -> Term | None:
        """The label to use as its name: the target's, and English or untagged if there is one."""

        def rank(label: Term) -> tuple[bool, bool]:
            return _language(label) != "en", not has(self._target, (entity, n.LABEL, label))

        labels = objects(self.graph, entity, n.LABEL) or objects(self._target, entity, n.LABEL)
        return min(filter(is_literal, labels), key=rank, default=None)

    def exact(self, entity: Term) -> Wanted:
        stated = {(entity, *statement): {NO_NOTES} for statement in self.graph.get(entity, ())}
        return stated | self._annotated.get(entity, {})

    def plain(self, entity: Term, ids: Ids) -> Wanted:
        """Its axioms with no more than OBO has, the first claim to each tag first."""
        label = self.label(entity)
        exact, language = self.exact(entity), _language(label) if label else "en"
        wanted: Wanted = {}
        for triple in sorted(exact, key=lambda t: (t[2] != label, not has(self._target, t))):
            subject, predicate, value = triple
            if not has(self.as_is, triple):
                if self._says_nothing(triple, exact[triple]):
                    continue
                value = self._plain_value(predicate, value, language, ids)
            wanted.setdefault((subject, predicate, value), set()).update(
                notes and frozenset(self._plain_note(predicate, note) for note in notes)
                for notes in exact[triple]
            )
        return wanted

    def report(self, warn: Warn, name: str) -> None:
        if self.altered:
            listed = ", ".join(
                f"{what} ({times:,})" for what, times in sorted(self.altered.items())
            )
            warn(f"{name} has no place for these, which .owl or .ttl would keep: {listed}")

    def _says_nothing(self, triple: Triple, notes: set[Notes]) -> bool:
        """An edge to `owl:Thing`, or a mark of fusion that only repeats an xref or a synonym."""
        subject, predicate, value = triple
        if any(notes):
            return False
        if predicate == n.ALT_LABEL and is_literal(value) and not has(self._target, triple):
            names = (v for p, v in self.graph[subject] if p in _SYNONYMS or p == n.LABEL)
            return text_of(value) in map(text_of, filter(is_literal, names))
        if predicate == n.EXACT_MATCH and is_iri(value) and not has(self._target, triple):
            xrefs = map(text_of, filter(is_literal, objects(self.graph, subject, o.XREF)))
            return any(ids.iri(xref) == value for xref in xrefs for ids in self._source_ids)
        return (predicate, value) == (n.SUBCLASS_OF, n.THING)

    @cached_property
    def _source_ids(self) -> list[Ids]:
        return [Ids(), *map(ids_of, self._content.sources)]

    def _plain_value(self, predicate: str, value: Term, language: str, ids: Ids) -> Term:
        if not is_literal(value):
            return n.CLASS if value == n.RDFS + "Class" else self.name(value)
        text = text_of(value)
        if predicate in (o.REPLACED_BY, o.CONSIDER) and len(text.split()) == 1:
            return ids.iri(text)  # The OWL API has them as strings.
        if language_of(value) and _language(value) == language:
            self.altered["language tags"] += 1
            value = literal(text)
        if predicate in _STRINGS and datatype_of(value):
            self.altered["datatypes"] += 1
            value = literal(text)
        if predicate in (n.LABEL, o.COMMENT) and text != text.strip() and not language_of(value):
            self.altered["spaces around a name or comment"] += 1
            value = literal(text.strip())
        return value

    def _plain_note(self, annotated: str, note: Note) -> Note:
        predicate, value = note[:2]
        if predicate == o.SYNONYM_TYPE and annotated in _SYNONYMS and is_iri(value):
            return predicate, self.name(value)
        if is_literal(value) and not language_of(value) and not datatype_of(value):
            return note
        self.altered["the types of the values that annotate an axiom"] += 1
        return predicate, literal(text_of(value) if is_literal(value) else value)


def joined(triple: Triple, annotations: set[Notes]) -> list[Axiom]:
    """One axiom with all the annotations, or one for each synonym type or xref's description."""
    if len(annotations) == 1:
        return [Axiom(*triple, *annotations)]
    telling = n.LABEL if triple[1] == o.XREF else o.SYNONYM_TYPE
    by_type: dict[Notes, Notes] = {}
    for notes in sorted(annotations, key=sorted):
        types = frozenset(note for note in notes if note[0] == telling)
        by_type[types] = by_type.get(types, NO_NOTES) | notes
    if len(by_type) == 2 and NO_NOTES in by_type:
        return [Axiom(*triple, NO_NOTES.union(*annotations))]
    return [Axiom(*triple, notes) for notes in by_type.values()]


def leaves_out(name: str, lost: Sequence[Triple], content: Content) -> str:
    listed = "; ".join(map(Abbreviator(content.prefixes).triple, lost[:5]))
    more = "; ..." * (len(lost) > 5)
    statements = counted(len(lost), "statement")
    return f"{name} leaves out {statements}, which .owl or .ttl would keep: {listed}{more}"


def standalone(graph: Graph) -> set[Term]:
    return {term for _, term in graph.get(STANDALONE, ())}


def _language(text: Term) -> str:
    return (language_of(text) or "en").partition("-")[0]


def _as_owl(content: Content) -> Graph:
    """A thesaurus as classes. Any other graph stays as it is."""
    graph = content.graph
    if vocabulary_of(graph).has_classes:
        return graph
    content.warn("OBO has no SKOS: each concept becomes a term, and each broader concept an is_a")
    changes: dict[Triple, Triple] = {}
    for triple in triples(graph):
        subject, predicate, value = triple
        if predicate == n.NARROWER and is_iri(value):
            changes[triple] = (value, n.SUBCLASS_OF, subject)
        elif predicate in _FROM_SKOS:
            changes[triple] = (subject, _FROM_SKOS[predicate], value)
        elif (predicate, value) == (n.TYPE, n.CONCEPT):
            changes[triple] = (subject, n.TYPE, n.CLASS)
    headers = [s for s, said in graph.items() if (n.TYPE, n.ONTOLOGY) in said]
    schemes = [s for s, said in graph.items() if (n.TYPE, n.CONCEPT_SCHEME) in said]
    if len(schemes) == 1 and not headers:
        changes[schemes[0], n.TYPE, n.CONCEPT_SCHEME] = (schemes[0], n.TYPE, n.ONTOLOGY)
    return move(graph, changes)


def _with_plain_synonyms(graph: Graph, as_is: Graph) -> Graph:
    """The mapping before OBO 1.4 made a synonym, definition or xref an individual with a label."""
    changes: dict[Triple, Triple] = {}
    for subject, statements in graph.items():
        for predicate, value in statements if statements != as_is.get(subject) else ():
            if predicate in _ONCE_INDIVIDUALS and value in graph:
                match [s for s in graph[value] if not _is_former_type(*s)]:
                    case [(n.LABEL, text)]:
                        changes[subject, predicate, value] = (
                            subject,
                            _ONCE_INDIVIDUALS[predicate],
                            text,
                        )
    if not changes:
        return graph
    husks = [s for s in filter(is_blank, graph) if all(_is_former_type(*said) for said in graph[s])]
    gone = [*husks, *(value for _, _, value in changes)]
    return difference(move(graph, changes), {individual: graph[individual] for individual in gone})


def _is_former_type(predicate: str, value: Term) -> bool:
    return predicate == n.TYPE and (value == n.NAMED_INDIVIDUAL or value.startswith(o.OBO_IN_OWL))
