"""The clauses that spell an axiom.

Each spelling is only a guess. It is used if reading it gives the same axiom, so nothing that OBO
would alter gets into a stanza.
"""

import re
from collections.abc import Iterable, Iterator, Set
from functools import cache

from atom_owl.rdf import names as n
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo import syntax, tags
from atom_owl.rdf.obo.axioms import INTERSECTION_OF, ONLY, SOME, Axiom, Note, entity_of, operands
from atom_owl.rdf.obo.ids import ontology_name
from atom_owl.rdf.obo.meaning import COUNTS, OPERATORS, REVERSIBLE, Meaning
from atom_owl.rdf.obo.syntax import (
    Clause,
    MalformedError,
    Qualifiers,
    escape_id,
    escape_text,
    quote,
)
from atom_owl.rdf.terms import List, Node, Term, datatype_of, is_iri, is_literal, text_of
from atom_owl.serializers.ontologies.obo.fitting import Fitting
from atom_owl.serializers.ontologies.obo.lines import HEADER_ORDER, Line

_WITH_LABELS = frozenset(
    {*OPERATORS, "is_a", "relationship", "equivalent_to", "disjoint_from", "instance_of"}
    | {"domain", "range", "inverse_of", "transitive_over"}
)
_DAY = r"\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])"
_SHAPES = {
    "creation_date": re.compile(_DAY + r"(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)?"),
    "date": re.compile(r"\d\d:\d\d:\d{4} \d\d:\d\d"),
}
"""What other parsers demand of a tag's text."""
_WITH_IDS = frozenset({"namespace", "default-namespace", "alt_id"})
_OF_TYPEDEFS = (*OPERATORS, "disjoint_over", "relationship")
"""Tags that OWL has no axiom for, so that they are annotations."""


def _inverse(table: dict[str, str]) -> dict[str, str]:
    return {iri: tag for tag, iri in table.items()}


_TEXT_TAGS = _inverse(tags.TEXTS)
_HEADER_TAGS = _inverse({tag: o.OBO_IN_OWL + tag for tag in HEADER_ORDER} | tags.HEADER_TEXTS)
_CITED_TAGS, _SCOPES = _inverse(tags.CITED), _inverse(o.SYNONYMS)
_FLAG_TAGS, _CHARACTERISTIC_TAGS = _inverse(tags.FLAGS), _inverse(tags.CHARACTERISTICS)
_QUALIFIER_KEYS = _inverse(tags.QUALIFIERS)


class Spelling:
    def __init__(self, meaning: Meaning, fitting: Fitting, has_comments: bool) -> None:
        """With `has_comments`, a line that refers to an entity ends in `! its name`."""
        self.meaning, self.fitting, self._has_comments = meaning, fitting, has_comments
        self.id = cache(lambda iri: escape_id(meaning.ids.id(iri)))
        self._is_annotation, self._label = cache(fitting.is_annotation), cache(fitting.label)

    def lines(self, kind: str, axiom: Axiom, barred: Set[str]) -> list[Line]:
        """The lines for an axiom, or none. `barred` has the tags that it may not use."""
        guesses = self._in_header(axiom) if kind == n.ONTOLOGY else self._in_stanza(kind, axiom)
        for clauses in guesses:
            if clauses and clauses[0].tag not in barred:
                texts = [syntax.write_clause(c, self._comment(c)) for c in clauses]
                if self._reads_as(kind, axiom, texts):
                    return [Line(text, clauses[0].tag, axiom) for text in texts]
        return []

    def qualifiers(self, notes: Iterable[Note]) -> Qualifiers:
        return tuple(sorted((self._key(note[0]), _text(note[1])) for note in notes))

    def _reads_as(self, kind: str, axiom: Axiom, texts: list[str]) -> bool:
        try:
            clauses = list(filter(None, map(syntax.read_clause, texts)))
            if kind == n.ONTOLOGY:
                return self.meaning.header(axiom.subject, clauses[0]) == [axiom]
            return self.meaning.stanza(kind, entity_of(axiom), clauses)[0] == axiom
        except MalformedError:
            return False

    def _in_header(self, axiom: Axiom) -> Iterator[list[Clause]]:
        subject, predicate, value, _ = axiom
        if predicate == n.IMPORTS and is_iri(value):
            yield [Clause("import", escape_text(value))]
        elif predicate == n.VERSION_IRI:
            name = ontology_name(subject)
            version = value.removeprefix(f"{o.OBO}{name}/").removesuffix(f"/{name}.owl")
            yield from ([Clause("data-version", escape_text(v))] for v in (version, value))
        elif predicate in _HEADER_TAGS and is_literal(value):
            yield self._text_clause(_HEADER_TAGS[predicate], axiom)
        if self._is_annotation(predicate):
            yield self._property_value(axiom)

    def _in_stanza(self, kind: str, axiom: Axiom) -> Iterator[list[Clause]]:
        _, predicate, value, notes = axiom
        if is_literal(value):
            yield self._annotation(kind, axiom)
        elif predicate == n.SUBCLASS_OF:
            yield self._superclass(axiom)
        elif isinstance(value, Node) and predicate == n.EQUIVALENT_CLASS:
            yield from (self._definition(tag, axiom) for tag in OPERATORS)
        elif isinstance(value, List) and predicate == n.PROPERTY_CHAIN:
            yield self._chain(axiom, value.items)
        elif value in _CHARACTERISTIC_TAGS:
            yield [Clause(_CHARACTERISTIC_TAGS[value], "true", self.qualifiers(notes))]
        elif is_iri(value):
            links = [tag for tag, link in tags.LINKS[kind].items() if link[0] == predicate]
            yield [Clause(tag, self.id(value), self.qualifiers(notes)) for tag in links]
        is_assertion = kind == n.NAMED_INDIVIDUAL and not predicate.startswith(n.BUILT_IN)
        if is_assertion or self._is_annotation(predicate):
            yield self._property_value(axiom)

    def _annotation(self, kind: str, axiom: Axiom) -> list[Clause]:
        _, predicate, value, notes = axiom
        text, tag = text_of(value), predicate.removeprefix(o.OBO_IN_OWL)
        is_typedef = kind in (n.OBJECT_PROPERTY, n.ANNOTATION_PROPERTY)
        if predicate in _TEXT_TAGS:
            return self._text_clause(_TEXT_TAGS[predicate], axiom)
        if predicate == o.XREF and text:
            described = sorted(note for note in notes if note[0] == n.LABEL)[:1]
            xref = _xref(value, *(note[1] for note in described))
            return [Clause("xref", xref, self.qualifiers(notes.difference(described)))]
        if (
            predicate in _SCOPES
            or predicate == o.DEFINITION
            or (is_typedef and predicate in _CITED_TAGS)
        ):
            return [self._cited(axiom)]
        if flag := _FLAG_TAGS.get(predicate):
            if is_typedef or flag in ("is_obsolete", "is_anonymous"):
                return [Clause(flag, text, self.qualifiers(notes))]
        if is_typedef and tag in _OF_TYPEDEFS:
            return [Clause(tag, escape_text(text), self.qualifiers(notes))]
        return []

    def _text_clause(self, tag: str, axiom: Axiom) -> list[Clause]:
        text = text_of(axiom.value)
        if not text or (tag in _SHAPES and not _SHAPES[tag].fullmatch(text)):
            return []
        escape = escape_id if tag in _WITH_IDS else escape_text
        return [Clause(tag, escape(text), self.qualifiers(axiom.notes))]

    def _cited(self, axiom: Axiom) -> Clause:
        _, predicate, value, notes = axiom
        xrefs = sorted(note for note in notes if note[0] == o.XREF)
        types = sorted(note for note in notes if note[0] == o.SYNONYM_TYPE and is_iri(note[1]))
        words = [quote(text_of(value))]
        if predicate in _SCOPES:
            words += [_SCOPES[predicate], *(self.id(note[1]) for note in types[:1])]
        words.append(f"[{', '.join(sorted((_xref(*note[1:]) for note in xrefs), key=str.lower))}]")
        qualifiers = self.qualifiers(notes.difference(xrefs, types[:1]))
        return Clause(_CITED_TAGS.get(predicate, "synonym"), " ".join(words), qualifiers)

    def _property_value(self, axiom: Axiom) -> list[Clause]:
        _, predicate, value, notes = axiom
        if is_literal(value):
            value = f"{quote(text_of(value))} {self.id(datatype_of(value) or n.XSD + 'string')}"
        elif is_iri(value):
            value = self.id(value)
        else:
            return []
        return [Clause("property_value", f"{self.id(predicate)} {value}", self.qualifiers(notes))]

    def _superclass(self, axiom: Axiom) -> list[Clause]:
        if (parent := self._class(axiom.value)) is None:
            return []
        value, qualifiers = parent
        for condition in operands(axiom.subject, INTERSECTION_OF)[1:]:
            ids = self._class(condition) or ("",)
            qualifiers += tuple(zip(("gci_relation", "gci_filler"), ids[0].split(), strict=False))
        tag = "is_a" if is_iri(axiom.value) else "relationship"
        return [Clause(tag, value, qualifiers + self.qualifiers(axiom.notes))]

    def _definition(self, tag: str, axiom: Axiom) -> list[Clause]:
        parts = operands(axiom.value, OPERATORS[tag])
        if tag == "union_of" and not all(map(is_iri, parts)):
            return []
        classes = filter(None, map(self._class, parts))
        return [Clause(tag, ids, more + self.qualifiers(axiom.notes)) for ids, more in classes]

    def _chain(self, axiom: Axiom, links: tuple[Term, ...]) -> list[Clause]:
        if len(links) != 2 or not all(map(is_iri, links)):
            return []
        qualifiers = self.qualifiers(axiom.notes - {REVERSIBLE})
        if links[0] == axiom.subject and REVERSIBLE not in axiom.notes:
            return [Clause("transitive_over", self.id(links[1]), qualifiers)]
        tag = "equivalent_to_chain" if REVERSIBLE in axiom.notes else "holds_over_chain"
        return [Clause(tag, " ".join(map(self.id, links)), qualifiers)]

    def _class(self, term: Term) -> tuple[str, Qualifiers] | None:
        """A term's id, or those of a relation and a term, with the qualifiers of section 5.3."""
        if is_iri(term):
            return self.id(term), ()
        parts = [p for p in operands(term, INTERSECTION_OF) or [term] if isinstance(p, Node)]
        said = dict(statement for part in parts for statement in part.statements)
        fillers = filter(None, map(said.get, (SOME, ONLY, n.OWL + "onClass", n.OWL + "hasValue")))
        relation, filler = said.get(n.ON_PROPERTY), next(fillers, None)
        qualifiers = [(key, _text(said[iri])) for key, iri in COUNTS.items() if iri in said]
        if isinstance(filler, Node):
            filler, qualifiers = filler.get(n.OWL + "complementOf"), [("cardinality", "0")]
        elif ONLY in said:
            qualifiers = [("all_only", "true"), *[("all_some", "true")] * (SOME in said)]
        if not (relation and is_iri(relation) and filler and is_iri(filler)):
            return None
        if filler.startswith(n.XSD) or self.fitting.kind(relation) == n.DATA_PROPERTY:
            return None
        return f"{self.id(relation)} {self.id(filler)}", tuple(qualifiers)

    def _key(self, predicate: str) -> str:
        if predicate.startswith(o.OBO_IN_OWL) or predicate in _QUALIFIER_KEYS:
            return _QUALIFIER_KEYS.get(predicate) or predicate.removeprefix(o.OBO_IN_OWL)
        id_ = self.meaning.ids.regular_id(predicate)
        return id_ if ":" in id_ else predicate

    def _comment(self, clause: Clause) -> str:
        """The names of what a clause refers to. A relation's shorthand is name enough."""
        if not self._has_comments or clause.tag not in _WITH_LABELS:
            return ""
        *relations, last = map(syntax.unescape, clause.value.split(" "))
        named = [*(id_ for id_ in relations if ":" in id_), last]
        labels = [self._label(self.meaning.ids.iri(id_)) for id_ in named]
        return " ".join(map(text_of, filter(None, labels))) if labels[-1] else ""


def _text(value: Term) -> str:
    return text_of(value) if is_literal(value) else value


def _xref(xref: Term, description: Term | None = None) -> str:
    return escape_id(_text(xref)) + (f" {quote(_text(description))}" if description else "")
