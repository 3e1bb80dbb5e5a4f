"""RDF/XML in the nested style that Protégé writes.

pyoxigraph's writer is flat, and emits characters that XML forbids or loses.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial

from atom_owl.model.errors import OutputError
from atom_owl.rdf import names as n
from atom_owl.rdf.prefixes import bind, suggest
from atom_owl.rdf.terms import (
    STANDALONE,
    List,
    Node,
    Statement,
    Term,
    blank_label,
    datatype_of,
    is_blank,
    is_iri,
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
_ELEMENTS = {
    (n.TYPE, namespace + name): f"{prefix}:{name}"
    for prefix, namespace, names in (
        ("owl", n.OWL, "Class Restriction Ontology Axiom Annotation NamedIndividual"),
        ("owl", n.OWL, "ObjectProperty DatatypeProperty AnnotationProperty"),
        ("skos", n.SKOS, "Concept ConceptScheme"),
        ("rdfs", n.RDFS, "Class Datatype"),
    )
    for name in names.split()
}


def write(content: Content) -> Iterator[str]:
    declared = "".join(
        f'\n    xmlns{":" * bool(prefix)}{prefix}="{xml_attribute(namespace)}"'
        for prefix, namespace in content.prefixes.items()
    )
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declared}>\n'
    element = _Writer(content.prefixes).element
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


class _Writer:
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._tags = cache(partial(_tags, prefixes))
        self._around = cache(self._around_text)
        self._nested = cache(self._nested_property)

    def element(self, subject: Term | None, statements: Sequence[Statement], indent: str) -> str:
        name, lines = "", ""
        for statement in statements:
            if not name and statement in _ELEMENTS:
                name = _ELEMENTS[statement]
                continue
            predicate, value = statement
            if is_iri(value):
                tag = self._tags(predicate)[0]
                lines += f'{indent}  <{tag} rdf:resource="{value.replace("&", "&amp;")}"/>\n'
            elif is_literal(value):
                text, empty = split_literal(value)
                start, end = self._around(predicate, empty)
                lines += f"{indent}  {start}{xml_text(text)}{end}"
            elif is_blank(value):
                tag = self._tags(predicate)[0]
                lines += f'{indent}  <{tag} rdf:nodeID="{blank_label(value)}"/>\n'
            else:
                lines += self._nested(predicate, value, indent + "  ")
        name = name or "rdf:Description"
        if subject is None:
            start = f"{indent}<{name}"
        elif is_blank(subject):
            start = f'{indent}<{name} rdf:nodeID="{blank_label(subject)}"'
        else:
            start = f'{indent}<{name} rdf:about="{subject.replace("&", "&amp;")}"'
        return f"{start}>\n{lines}{indent}</{name}>\n" if lines else f"{start}/>\n"

    def _around_text(self, predicate: str, literal: Term) -> tuple[str, str]:
        tag, end = self._tags(predicate)
        if datatype := datatype_of(literal):
            tag += f' rdf:datatype="{xml_attribute(datatype)}"'
        elif language := language_of(literal):
            tag += f' xml:lang="{language}"'
        return f"<{tag}>", f"</{end}>\n"

    def _nested_property(self, predicate: str, value: Term, indent: str) -> str:
        (tag, end_tag), inner = self._tags(predicate), indent + "  "
        if not isinstance(value, List):
            return f"{indent}<{tag}>\n{self._node(value, inner)}{indent}</{end_tag}>\n"
        if not value.cell_type and not any(
            is_literal(item) or isinstance(item, List) for item in value.items
        ):
            items = "".join(self._node(item, inner) for item in value.items)
            return f'{indent}<{tag} rdf:parseType="Collection">\n{items}{indent}</{end_tag}>\n'
        # A collection holds no literals and no typed cells, so these are spelled cell by cell.
        typed = [(n.TYPE, value.cell_type)] if value.cell_type else []
        end = f"{inner}</rdf:Description>\n"
        cells = [
            self.element(None, [*typed, (n.FIRST, i)], inner).removesuffix(end) for i in value.items
        ]
        chain = f"{inner}<rdf:rest>\n".join(cells) + f'{inner}<rdf:rest rdf:resource="{n.NIL}"/>\n'
        closing = f"{inner}</rdf:rest>\n".join([end] * len(cells))
        return f"{indent}<{tag}>\n{chain}{closing}{indent}</{end_tag}>\n"

    def _node(self, term: Term, indent: str) -> str:
        if isinstance(term, Node):
            return self.element(None, term.statements, indent)
        return self.element(term, (), indent)
