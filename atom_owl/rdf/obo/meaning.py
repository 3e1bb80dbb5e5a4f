"""The OWL axiom that each clause of OBO stands for."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cache

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo import syntax, tags
from atom_owl.rdf.obo.axioms import (
    INTERSECTION_OF,
    NO_NOTES,
    ONLY,
    RESTRICTION,
    SOME,
    UNION_OF,
    Axiom,
    Note,
    Notes,
    combination,
    restriction,
)
from atom_owl.rdf.obo.ids import Ids, import_iri, valid_iri, version_iri
from atom_owl.rdf.obo.syntax import Clause, MalformedError, Qualifiers, unescape, unquote
from atom_owl.rdf.terms import Statement, Term, literal, node, rdf_list

OPERATORS = {"intersection_of": INTERSECTION_OF, "union_of": UNION_OF}
"""The tags of a Term whose lines make one axiom together."""
COUNTS = {
    "cardinality": n.OWL + "qualifiedCardinality",
    "minCardinality": n.OWL + "minQualifiedCardinality",
    "maxCardinality": n.OWL + "maxQualifiedCardinality",
}
REVERSIBLE: Note = (o.IS_REVERSIBLE_CHAIN, literal("true"))

_QUANTIFYING = frozenset({*COUNTS, "all_only", "all_some"})
_GENERALISING = frozenset({"gci_relation", "gci_filler"})

_CHAINS = {
    "holds_over_chain": NO_NOTES,
    "transitive_over": NO_NOTES,
    "equivalent_to_chain": frozenset([REVERSIBLE]),
}

_Said = tuple[str, Term, Notes]


@dataclass
class Meaning:
    """Reads clauses in the light of what their file declares."""

    ids: Ids
    metadata_tags: Set[str] = frozenset()
    class_level: Set[str] = frozenset()
    scopes: Mapping[str, str] = field(default_factory=dict)
    """For a synonym type, the predicate of its synonyms that state no scope."""
    mentioned: set[tuple[str, str]] = field(default_factory=set)
    """Each entity that an axiom has referred to, with the kind that this makes it."""

    def __post_init__(self) -> None:
        self._iri = cache(lambda token: self.ids.iri(unescape(token)))
        # Most of these come again and again.
        self._statements: dict[tuple[str, Clause], Statement] = {}
        self._citations: dict[tuple[str, str], tuple[str, Notes]] = {}

    @classmethod
    def of(cls, ids: Ids, graph: Graph) -> "Meaning":
        """That of a file which says what a graph says."""
        properties = {s: dict(said) for s, said in graph.items() if (n.TYPE, n.CLASS) not in said}
        return cls(
            ids,
            {s for s, said in properties.items() if said.get(o.IS_METADATA_TAG) == o.TRUE},
            {s for s, said in properties.items() if said.get(o.IS_CLASS_LEVEL) == o.TRUE},
            {s: said[o.SCOPE] for s, said in properties.items() if o.SCOPE in said},
        )

    def kind(self, stanza: str, subject: str) -> str:
        """The type in OWL of the subject of a Term, Typedef or Instance."""
        is_tag = stanza == "Typedef" and subject in self.metadata_tags
        return n.ANNOTATION_PROPERTY if is_tag else tags.KINDS[stanza]

    def stanza(self, kind: str, subject: str, clauses: Sequence[Clause]) -> list[Axiom]:
        """The axiom of each clause."""
        joint: dict[str, Axiom] = {}
        axioms = []
        for clause in clauses:
            tag = clause.tag
            if tag in OPERATORS and kind == n.CLASS:
                if tag not in joint:
                    joint[tag] = self._definition(subject, [c for c in clauses if c.tag == tag])
                axioms.append(joint[tag])
            else:
                axiom = Axiom._make((subject, *self._said(kind, subject, clause)))
                axioms.append(self._qualified(axiom, clause) if clause.qualifiers else axiom)
        return axioms

    def _qualified(self, axiom: Axiom, clause: Clause) -> Axiom:
        subject, predicate, value, notes = axiom
        qualifiers = clause.qualifiers
        given = dict(qualifiers)
        if predicate == n.SUBCLASS_OF and given.keys() >= _GENERALISING:
            condition = self._restriction(given["gci_relation"], given["gci_filler"])
            subject = combination(INTERSECTION_OF, [subject, condition])
            qualifiers = _without(qualifiers, _GENERALISING)
        if predicate == n.SUBCLASS_OF and clause.tag == "relationship":
            qualifiers = _without(qualifiers, _QUANTIFYING)
        return Axiom(subject, predicate, value, notes.union(self._notes(qualifiers)))

    def header(self, subject: Term, clause: Clause) -> list[Axiom]:
        """The axioms of a clause of the header. `ontology` and `idspace` only shape the ids."""
        tag, text = clause.tag, unescape(clause.value)
        notes: Notes = frozenset(self._notes(clause.qualifiers))
        if tag in ("ontology", "idspace", "owl-axioms"):
            return []
        if tag in tags.DEFINITIONS:
            return self._property_definition(clause, notes)
        if tag == "import":
            return [Axiom(subject, n.IMPORTS, import_iri(text))]
        if tag == "data-version" and self.ids.ontology:
            return [Axiom(subject, n.VERSION_IRI, version_iri(self.ids.ontology, text))]
        if tag == "property_value":
            return [Axiom(subject, *self._property_value(clause), notes)]
        predicate = tags.HEADER_TEXTS.get(tag) or o.OBO_IN_OWL + tag
        return [Axiom(subject, predicate, literal(text), notes)]

    def _said(self, kind: str, subject: str, clause: Clause) -> _Said:
        tag, value, _ = clause
        if tag in tags.TEXTS:
            return tags.TEXTS[tag], literal(unescape(value)), NO_NOTES
        if tag == "synonym" or tag in tags.CITED:
            return self._cited(clause)
        if tag == "xref":
            xref, label = syntax.read_xref(value)
            return o.XREF, literal(xref), frozenset([(n.LABEL, literal(label))] if label else ())
        if kind == n.OBJECT_PROPERTY and tag in _CHAINS:
            first = [subject] * (tag == "transitive_over")
            rest = [self._entity(id_, kind) for id_ in _ids(clause, 2 - len(first), or_more=True)]
            return n.PROPERTY_CHAIN, rdf_list(first + rest), _CHAINS[tag]
        if (statement := self._statements.get((kind, clause))) is None:
            statement = self._statements[kind, clause] = self._statement(kind, clause)
        return *statement, NO_NOTES

    def _statement(self, kind: str, clause: Clause) -> Statement:
        tag, value, _ = clause
        if link := tags.LINKS[kind].get(tag):
            return link[0], self._entity(_ids(clause, 1)[0], link[1])
        if tag == "property_value":
            return self._property_value(clause)
        if tag in tags.FLAGS:
            if _is_true(clause) and tag in tags.CHARACTERISTICS and kind == n.OBJECT_PROPERTY:
                return n.TYPE, tags.CHARACTERISTICS[tag]
            return tags.FLAGS[tag], o.TRUE if _is_true(clause) else o.FALSE
        if tag == "relationship":
            relation, other = _ids(clause, 2)
            if self._iri(relation) in self.metadata_tags:
                return self._iri(relation), self._iri(other)
            if kind == n.CLASS:
                return n.SUBCLASS_OF, self._restriction(relation, other, clause)
            if kind == n.NAMED_INDIVIDUAL:
                return self._entity(relation, n.OBJECT_PROPERTY), self._entity(other, kind)
        return o.OBO_IN_OWL + tag, literal(unescape(value))

    def _cited(self, clause: Clause) -> _Said:
        """`"text" SCOPE type [xrefs]`, in which only a synonym has a scope and a type."""
        text, rest = syntax.split_quoted(clause)
        if (citation := self._citations.get((clause.tag, rest))) is None:
            citation = self._citations[clause.tag, rest] = self._citation(clause)
        return citation[0], literal(text), citation[1]

    def _citation(self, clause: Clause) -> tuple[str, Notes]:
        _, *words = syntax.tokens(clause)
        notes: list[Note] = []
        if words and words[-1][0] == "[" and words[-1][-1] == "]":
            for xref, description, qualifiers in syntax.read_xrefs(words.pop()):
                note = (o.XREF, literal(xref))
                notes += [(*note, literal(description)) if description else note]
                notes += self._notes(qualifiers)
        predicate = tags.CITED.get(clause.tag)
        if predicate is None:
            if words and words[0].upper() in o.SYNONYMS:
                predicate = o.SYNONYMS[words.pop(0).upper()]
            if words and words[0][0] not in '["':
                notes.append((o.SYNONYM_TYPE, synonym_type := self._iri(words.pop(0))))
                predicate = predicate or self.scopes.get(synonym_type)
        if words:
            middle = " SCOPE type" * (clause.tag == "synonym")
            raise MalformedError(clause, f'`{clause.tag}: "text"{middle} [xrefs]`')
        return predicate or o.SYNONYMS["RELATED"], frozenset(notes)

    def _property_value(self, clause: Clause) -> tuple[str, Term]:
        match syntax.tokens(clause):
            case [relation, value] if syntax.is_quoted(value):
                return self._iri(relation), literal(unquote(value))
            case [relation, value]:
                return self._iri(relation), self._iri(value)
            case [relation, value, datatype] if ":" in datatype:
                return self._iri(relation), literal(unquote(value), datatype=self._iri(datatype))
        raise MalformedError(clause, '`property_value: property "text" datatype`, or two ids')

    def _property_definition(self, clause: Clause, notes: Notes) -> list[Axiom]:
        id_, *rest = syntax.tokens(clause) or ['"']
        scope = o.SYNONYMS.get(rest[-1].upper()) if rest else None
        words = rest[:-1] if scope else rest
        if syntax.is_quoted(id_):
            raise MalformedError(clause, f'`{clause.tag}: id "description"`')
        parent, describing = tags.DEFINITIONS[clause.tag]
        subject, description = self._iri(id_), " ".join(map(unquote, words))
        self.mentioned |= {(subject, n.ANNOTATION_PROPERTY), (parent, n.ANNOTATION_PROPERTY)}
        return [
            Axiom(subject, n.SUBPROPERTY_OF, parent, notes),
            *([Axiom(subject, describing, literal(description))] if description else []),
            *([Axiom(subject, o.SCOPE, scope)] if scope else []),
        ]

    def _definition(self, subject: str, clauses: Sequence[Clause]) -> Axiom:
        operands: list[Term] = []
        notes: list[Note] = []
        for clause in clauses:
            match syntax.tokens(clause):
                case [id_]:
                    operands.append(self._entity(id_, n.CLASS))
                case [relation, filler]:
                    operands.append(self._restriction(relation, filler, clause))
                case _:
                    raise MalformedError(clause, f"a term after `{clause.tag}:`, or two ids")
            notes += self._notes(_without(clause.qualifiers, _QUANTIFYING))
        operator, operands = OPERATORS[clauses[0].tag], list(dict.fromkeys(operands))
        defined = combination(operator, operands) if len(operands) > 1 else operands[0]
        return Axiom(subject, n.EQUIVALENT_CLASS, defined, frozenset(notes))

    def _restriction(self, relation_id: str, filler_id: str, clause: Clause | None = None) -> Term:
        """The first row of the table in section 5.3 that fits."""
        relation = self._entity(relation_id, n.OBJECT_PROPERTY)
        filler = self._entity(filler_id, n.CLASS)
        given, counts = (dict(clause.qualifiers), _counts(clause)) if clause else ({}, {})
        if 0 in (counts.get("cardinality"), counts.get("maxCardinality")):
            others = node([(n.TYPE, n.CLASS), (n.OWL + "complementOf", filler)])
            return restriction(relation, ONLY, others)
        if counts:
            keys = ["cardinality"] if "cardinality" in counts else counts
            parts: list[Term] = [_counted(relation, COUNTS[k], counts[k], filler) for k in keys]
        elif given.get("all_only") == "true":
            quantifiers = [SOME, ONLY] if given.get("all_some") == "true" else [ONLY]
            parts = [restriction(relation, quantifier, filler) for quantifier in quantifiers]
        elif relation in self.class_level:
            self.mentioned.add((filler, n.NAMED_INDIVIDUAL))
            parts = [restriction(relation, n.OWL + "hasValue", filler)]
        else:
            parts = [restriction(relation, SOME, filler)]
        return combination(INTERSECTION_OF, parts) if len(parts) > 1 else parts[0]

    def _entity(self, id_: str, kind: str | None) -> str:
        iri = self._iri(id_)
        if kind:
            self.mentioned.add((iri, kind))
        return iri

    def _notes(self, qualifiers: Qualifiers) -> list[Note]:
        return [(self._qualifier(key), literal(text)) for key, text in qualifiers]

    def _qualifier(self, key: str) -> str:
        if ":" in key:
            return self.ids.iri(key)
        return tags.QUALIFIERS.get(key) or valid_iri(o.OBO_IN_OWL + key)


def merged_into(term: str) -> list[Statement]:
    """What an `alt_id` of a term says about the entity that had this id."""
    marks = [(o.DEPRECATED, o.TRUE), (o.OBSOLESCENCE_REASON, o.TERMS_MERGED)]
    return [(n.TYPE, n.CLASS), (o.REPLACED_BY, term), *marks]


def _is_true(clause: Clause) -> bool:
    if clause.value.lower() not in ("true", "false"):
        raise MalformedError(clause, f"true or false after `{clause.tag}:`")
    return clause.value.lower() == "true"


def _ids(clause: Clause, number: int, or_more: bool = False) -> list[str]:
    found = syntax.tokens(clause)
    if len(found) < number or (len(found) > number and not or_more):
        expected = "one id" if number == 1 else "two ids"
        raise MalformedError(clause, f"{expected} after `{clause.tag}:`. A comment starts with !")
    return found


def _without(qualifiers: Qualifiers, keys: Set[str]) -> Qualifiers:
    return tuple(qualifier for qualifier in qualifiers if qualifier[0] not in keys)


def _counts(clause: Clause) -> dict[str, int]:
    counts = {key: text for key, text in clause.qualifiers if key in COUNTS}
    if not all(text.isdecimal() and len(text) < 20 for text in counts.values()):
        raise MalformedError(clause, "a whole number as the cardinality")
    return {key: int(text) for key, text in counts.items()}


def _counted(relation: str, predicate: str, count: int, filler: str) -> Term:
    number = literal(str(count), datatype=n.XSD + "nonNegativeInteger")
    said = {n.TYPE: RESTRICTION, n.ON_PROPERTY: relation, n.OWL + "onClass": filler}
    return node([*said.items(), (predicate, number)])
