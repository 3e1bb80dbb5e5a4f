"""RDF/XML in the nested style that Protégé writes.

pyoxigraph's writer is flat, and emits characters that XML forbids or loses.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from atom_owl.model.errors import OutputError
from atom_owl.rdf import names as n
from atom_owl.rdf.prefixes import bind, suggest
from atom_owl.rdf.terms import (
    LITERAL,
    NOT_IRI,
    STANDALONE,
    List,
    Node,
    Statement,
    Term,
    blank_label,
    datatype_of,
    is_blank,
    is_literal,
    language_of,
    split_literal,
)
from atom_owl.serializers.markup import xml_attribute, xml_text
from atom_owl.serializers.ontologies import Content
from atom_owl.serializers.ontologies.order import entities

_START = "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff"
_SYNTAX_NAMES = "RDF ID about parseType resource nodeID datatype Description li"
_RESERVED = frozenset(n.RDF + name for name in _SYNTAX_NAMES.split())
NODE_TYPES = frozenset(
    namespace + name
    for namespace, names in (
        (n.OWL, "Class Restriction Ontology Axiom Annotation NamedIndividual"),
        (n.OWL, "ObjectProperty DatatypeProperty AnnotationProperty"),
        (n.SKOS, "Concept ConceptScheme"),
        (n.RDFS, "Class Datatype"),
    )
    for name in names.split()
)


class Style(NamedTuple):
    step: str = "  "
    """The indentation of one level."""
    rdf: str = "rdf"
    """The prefix of RDF's namespace."""
    node_types: frozenset[str] = NODE_TYPES
    """The types that are written as the name of an element."""
    abbreviations: Mapping[str, str] = {}
    """What stands for the start of an IRI in an attribute: an entity, or `#` for the base."""
    types_strings: bool = False
    empty_end: str = "/>"
    has_language: bool = False
    """Whether an outer element states a language, which plain text must then disown."""


def write(content: Content) -> Iterator[str]:
    declared = "".join(
        f'\n    xmlns{":" * bool(prefix)}{prefix}="{xml_attribute(namespace)}"'
        for prefix, namespace in content.prefixes.items()
    )
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declared}>\n'
    element = Writer(content.prefixes, Style(), set()).element
    for subject, statements in entities(content.graph):
        if subject != STANDALONE:
            yield "\n" + element(subject, statements, "  ")
            continue
        for _, axiom in statements:
            yield "\n" + element(None, axiom.statements if isinstance(axiom, Node) else (), "  ")
    yield "\n</rdf:RDF>\n"


def _tags(prefixes: Mapping[str, str], predicate: str) -> tuple[str, str]:
    """A predicate's start and end tags. A namespace with no prefix is declared on the spot."""
    local = re.search(r"[A-Z_a-z][\w.-]*$", predicate, re.ASCII) if predicate.isascii() else None
    local = local or re.search(f"[{_START}][{_START}0-9.-]*$", predicate)
    if local is None or predicate in _RESERVED:
        raise OutputError(
            f"RDF/XML cannot write the predicate <{predicate}>, which does not end in an XML name. "
            "Turtle can: write to a .ttl file"
        )
    namespace = predicate[: local.start()]
    prefix = bind(dict(prefixes), suggest(namespace), namespace)
    name = f"{prefix}:{local[0]}" if prefix else local[0]
    declaration = "" if prefix in prefixes else f' xmlns:{prefix}="{xml_attribute(namespace)}"'
    return name + declaration, name


class Writer:
    """Notes in `used` the name of each element that it writes."""

    def __init__(self, prefixes: Mapping[str, str], style: Style, used: set[str]) -> None:
        self._prefixes, self._style, self._used = prefixes, style, used
        self._typing = {(n.TYPE, kind) for kind in style.node_types}
        self._description = (f"{style.rdf}:Description",) * 2
        self._starts = sorted(style.abbreviations, key=len, reverse=True)
        self._tags = cache(self._new_tags)
        self._around = cache(self._around_text)
        self._nested = cache(self._nested_property)

    def element(self, subject: Term | None, statements: Sequence[Statement], indent: str) -> str:
        (tag, name), rdf = self._description, self._style.rdf
        typing = next(filter(self._typing.__contains__, statements), None)
        if typing:
            tag, name = self._tags(typing[1])
        if subject is not None and is_blank(subject):
            tag += f' {rdf}:nodeID="{blank_label(subject)}"'
        elif subject is not None:
            tag += f' {rdf}:about="{self._iri(subject)}"'
        if lines := self.properties(statements, indent + self._style.step, typing):
            return f"{indent}<{tag}>\n{lines}{indent}</{name}>\n"
        return f"{indent}<{tag}{self._style.empty_end}\n"

    def properties(
        self, statements: Sequence[Statement], indent: str, but: Statement | None = None
    ) -> str:
        lines, rdf, close = "", self._style.rdf, self._style.empty_end
        for statement in statements:
            if statement is but:
                continue
            predicate, value = statement
            if value[0] not in NOT_IRI:
                tag = self._tags(predicate)[0]
                lines += f'{indent}<{tag} {rdf}:resource="{self._iri(value)}"{close}\n'
            elif value[0] == LITERAL:
                text, empty = split_literal(value)
                start, end = self._around(predicate, empty)
                lines += f"{indent}{start}{xml_text(text)}{end}"
            elif is_blank(value):
                tag = self._tags(predicate)[0]
                lines += f'{indent}<{tag} {rdf}:nodeID="{blank_label(value)}"{close}\n'
            else:
                lines += self._nested(predicate, value, indent)
        return lines

    def _new_tags(self, iri: str) -> tuple[str, str]:
        start, name = _tags(self._prefixes, iri)
        self._used.add(name)
        return start, name

    def _iri(self, iri: str) -> str:
        for start in self._starts:
            if iri.startswith(start):
                return self._style.abbreviations[start] + iri[len(start) :].replace("&", "&amp;")
        return iri.replace("&", "&amp;")

    def _around_text(self, predicate: str, literal: Term) -> tuple[str, str]:
        (tag, end), style = self._tags(predicate), self._style
        if language := language_of(literal):
            tag += f' xml:lang="{language}"'
        elif (datatype := datatype_of(literal)) or style.types_strings:
            tag += f' {style.rdf}:datatype="{self._iri(datatype or n.XSD + "string")}"'
        elif style.has_language:
            tag += ' xml:lang=""'
        return f"<{tag}>", f"</{end}>\n"

    def _nested_property(self, predicate: str, value: Term, indent: str) -> str:
        (tag, end_tag), rdf = self._tags(predicate), self._style.rdf
        inner = indent + self._style.step
        if not isinstance(value, List):
            return f"{indent}<{tag}>\n{self._node(value, inner)}{indent}</{end_tag}>\n"
        if not value.cell_type and not any(
            is_literal(item) or isinstance(item, List) for item in value.items
        ):
            items = "".join(self._node(item, inner) for item in value.items)
            return f'{indent}<{tag} {rdf}:parseType="Collection">\n{items}{indent}</{end_tag}>\n'
        # A collection holds no literals and no typed cells, so these are spelled cell by cell.
        typed = [(n.TYPE, value.cell_type)] if value.cell_type else []
        start, end = (f"{inner}<{slash}{rdf}:Description>\n" for slash in ("", "/"))
        deeper = inner + self._style.step
        cells = [start + self.properties([*typed, (n.FIRST, i)], deeper) for i in value.items]
        chain = f"{inner}<{rdf}:rest>\n".join(cells) + self.properties([(n.REST, n.NIL)], inner)
        closing = f"{inner}</{rdf}:rest>\n".join([end] * len(cells))
        return f"{indent}<{tag}>\n{chain}{closing}{indent}</{end_tag}>\n"

    def _node(self, term: Term, indent: str) -> str:
        if isinstance(term, Node):
            return self.element(None, term.statements, indent)
        return self.element(term, (), indent)
