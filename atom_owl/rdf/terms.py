"""RDF terms as strings, which Python hashes, compares and sorts at C speed.

The first character tells them apart:

    http://example.org/a    an IRI, bare
    "text"@en               a literal, in canonical N-Triples form
    _:b1                    a blank node with an identity, such as an anonymous individual
    [...]                   a `Node`: an OWL expression or axiom, with its blank nodes folded in
    (...)                   a `List`

Folding makes an axiom one value. It then moves whole, equals its twin in another ontology, and
can never share a blank node with another axiom.
"""

import re
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from urllib.parse import quote, unquote

from atom_owl.rdf.names import XSD

Term = str
Statement = tuple[str, Term]
"""A predicate and its object."""
Triple = tuple[Term, str, Term]

STANDALONE = "*"
"""The subject and predicate under which a graph lists the axioms that hang from no entity, such
as `owl:AllDisjointClasses` or the `owl:Axiom` node of an annotated axiom."""

LITERAL, BLANK, EXPRESSION, NOT_IRI = '"', "_", "[(", '"_[(*'
"""The first characters of each kind of term. A loop over all the statements of a graph tests for
them itself, since calling `is_literal` and its like would take a third of its time."""
BLANK_LABEL = "_:"
"""Is in every term that has a labelled blank node."""


class Node(str):
    """A blank node that is nothing but its statements. Make one with `node`."""

    __slots__ = ("statements",)
    statements: tuple[Statement, ...]

    def get(self, predicate: str) -> Term | None:
        for stated, value in self.statements if predicate in self else ():
            if stated == predicate:
                return value
        return None


class List(str):
    """An RDF list. Make one with `rdf_list`."""

    __slots__ = ("cell_type", "items")
    items: tuple[Term, ...]
    cell_type: str | None
    """The type that every cell states, as SWRL's lists and older tools do."""


def node(statements: Iterable[Statement]) -> Node:
    ordered = tuple(sorted(set(statements)))
    made = Node("[" + " ; ".join(map(" ".join, ordered)) + "]")
    made.statements = ordered
    return made


def rdf_list(items: Iterable[Term], cell_type: str | None = None) -> List:
    members = tuple(items)
    made = List(f"({' '.join(members)}){cell_type or ''}")
    made.items, made.cell_type = members, cell_type
    return made


def is_iri(term: Term) -> bool:
    return term[0] not in NOT_IRI


def is_literal(term: Term) -> bool:
    return term[0] == LITERAL


def is_blank(term: Term) -> bool:
    return term[0] == BLANK


def is_expression(term: Term) -> bool:
    """Whether it is a `Node` or a `List`."""
    return term[0] in EXPRESSION


def may_have_blank(term: Term) -> bool:
    """False only if no labelled blank node is in the term. Much quicker than `parts`."""
    return BLANK_LABEL in term


def blank(label: str) -> Term:
    return f"_:{label}"


def blank_label(term: Term) -> str:
    return term[2:]


def rename(term: Term, new_name: Callable[[str, str], str]) -> Term:
    """The term with each part replaced as by `dict.get(part, part)`."""
    if isinstance(term, Node):
        return node((new_name(p, p), rename(o, new_name)) for p, o in term.statements)
    if isinstance(term, List):
        return rdf_list((rename(item, new_name) for item in term.items), term.cell_type)
    if term[0] == '"' and term[-1] == ">":
        return respell_datatype(term, lambda datatype: f"<{new_name(datatype, datatype)}>")
    return new_name(term, term)


def respell_datatype(literal: Term, spell: Callable[[str], str]) -> str:
    """A literal as Turtle has it, with `spell` giving its datatype's spelling."""
    if literal[-1] != ">":
        return literal
    text, _, datatype = literal[:-1].rpartition("^^<")
    return f"{text}^^{spell(datatype)}"


def parts(term: Term) -> Iterator[Term]:
    """Each IRI, literal and labelled blank node in a term, predicates included."""
    if isinstance(term, Node):
        for predicate, value in term.statements:
            yield predicate
            yield from parts(value)
    elif isinstance(term, List):
        for item in term.items:
            yield from parts(item)
    else:
        yield term


def mentions(term: Term, names: Container[Term]) -> bool:
    """Whether one of `parts` is among the names."""
    if isinstance(term, Node):
        for predicate, value in term.statements:
            if (
                value in names
                or predicate in names
                or (value[0] in EXPRESSION and mentions(value, names))
            ):
                return True
        return False
    if isinstance(term, List):
        return any(mentions(item, names) for item in term.items)
    return term in names


def nodes_in(term: Term) -> Iterator[Node]:
    if isinstance(term, Node):
        yield term
        for _, value in term.statements:
            yield from nodes_in(value)
    elif isinstance(term, List):
        for item in term.items:
            yield from nodes_in(item)


def without_labels(term: Term) -> Term:
    """The term with its blank nodes made alike, for comparing across graphs."""
    return rename(term, lambda part, _: "_:" if part[0] == "_" else part) if "_:" in term else term


_SHORT = dict(zip('\t\b\n\r\f"\\', 'tbnrf"\\', strict=True))
_UNESCAPED = {short: character for character, short in _SHORT.items()}
_TO_ESCAPE = re.compile('["\\\\\x00-\x1f\x7f\ufffe\uffff]')
_ESCAPE = re.compile(r"\\(u....|.)")


def literal(text: str, language: str | None = None, datatype: str | None = None) -> Term:
    quoted = text
    if not text.isprintable() or '"' in text or "\\" in text:  # Quicker than the search.
        quoted = _TO_ESCAPE.sub(lambda m: "\\" + _SHORT.get(m[0], f"u{ord(m[0]):04X}"), text)
    if language:
        return f'"{quoted}"@{language.lower()}'
    return f'"{quoted}"^^<{datatype}>' if datatype and datatype != XSD + "string" else f'"{quoted}"'


def text_of(term: Term) -> str:
    """The lexical form of a literal."""
    text = term[1:-1] if term[-1] == '"' else term[1 : term.rindex('"')]
    if "\\" not in text:
        return text
    return _ESCAPE.sub(lambda m: _UNESCAPED.get(m[1]) or chr(int(m[1][1:], 16)), text)


def split_literal(term: Term) -> tuple[str, Term]:
    """A literal's lexical form, and the empty literal of its language or datatype."""
    text, _, suffix = term[1:].rpartition('"')
    return text_of(term) if "\\" in text else text, '""' + suffix


def language_of(term: Term) -> str | None:
    """A literal's language tag, without the direction that RDF 1.2 may add to it."""
    return None if term[-1] in '">' else term[term.rindex('"') + 2 :].partition("--")[0]


def without_direction(term: Term) -> Term:
    """A term whose literals have no direction of writing."""
    return rename(term, lambda part, _: part[:-5] if _has_direction(part) else part)


def _has_direction(part: Term) -> bool:
    return part[0] == '"' and part.endswith(("--ltr", "--rtl"))


def datatype_of(term: Term) -> str | None:
    return term[term.rindex('"') + 4 : -1] if term[-1] == ">" else None


def local_name(iri: str) -> str:
    """The end of an IRI, which names an entity that has no label."""
    return unquote(iri.rstrip("#/").rpartition("#")[2].rpartition("/")[2]) or iri


def loosely(name: str) -> str:
    """A name without the differences that a person overlooks."""
    from unicodedata import normalize

    return " ".join(normalize("NFC", name).replace("_", " ").casefold().split())


def quote_name(name: str) -> str:
    """A name as one segment of an IRI. Different names give different segments."""
    quoted = quote(name, safe="", errors="surrogatepass")
    return quoted if quoted.strip(".") else quoted.replace(".", "%2E")


_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|\\^`\x7f-\x9f%](?<!%(?=[0-9A-Fa-f]{2}))')


def mend_iri(iri: str) -> str:
    """Percent-encode the characters that no IRI may hold."""
    iri = iri.strip()
    return _NOT_IN_IRI.sub(lambda m: quote(m[0]), iri) if _NOT_IN_IRI.search(iri) else iri


def rename_triple(triple: Triple, renamed: Mapping[str, str]) -> Triple:
    subject, predicate, value = triple
    name = renamed.get
    value = rename(value, name) if value[0] in NOT_IRI else name(value, value)
    return name(subject, subject), name(predicate, predicate), value
