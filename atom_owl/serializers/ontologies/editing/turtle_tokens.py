"""Just enough of Turtle's grammar to find statements and their parts in a text that is valid."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.iris import resolve
from atom_owl.rdf.original import UneditableError
from atom_owl.rdf.terms import Term, literal

RUN_TOGETHER = "its statements cannot be told apart"

GAP = rb"(?:\s++|\#[^\r\n]*+)*+"
_IRI = rb"<[^>]*+>"
_STRING = b"|".join(
    rb'"""(?:[^"\\]++|\\.|"(?!""))*+"""|"[^"]*+(?<!\\)"|"(?:[^"\\]++|\\.)*+"'.replace(b'"', quote)
    for quote in (b'"', b"'")
)
_NAME_END = rb"[\w:%\\\x80-\xff-]"
_NAME = rb"(?:%b(?<!\\)|\\.|\.++(?=%b))++" % (_NAME_END, _NAME_END)
_INNER_DOT = rb"\.(?=\d)|(?<=%b)\.++(?=%b)" % (_NAME_END, _NAME_END)

STATEMENT = re.compile(
    rb"""%b(?:
    (?P<directive>
        (?P<at>@)? (?i: prefix(?(at)|(?=[\s\#])) %b (?P<prefix>[^\s:]*+): | base | version )
        %b (?P<iri>%b|%b) (?(at)%b\.) )
    | (?P<block> (?P<subject>%b|%b|(?=[\[(]))
        (?:[^"'<\#.\\]++|%b|%b|\#[^\r\n]*+|\\.|%b)*+ \. ))"""
    % (GAP, GAP, GAP, _IRI, _STRING, GAP, _IRI, _NAME, _IRI, _STRING, _INNER_DOT),
    re.VERBOSE,
)
COMMENT = re.compile(rb"%b|%b|\\.|(\#[^\r\n]*+)" % (_IRI, _STRING))
LABEL = re.compile(rb"_:(%b)" % _NAME)
SEPARATOR = re.compile(rb"(\#[^\r\n]*+)|[;,]")

_TOKEN = rb"""(?:[^\s"'<\#;,\[\]()\\]++|%b|%b|\\.)++""" % (_IRI, _STRING)
_RUN = re.compile(rb"%b((?:%b(?:%b%b)*+)?)%b([;,\[\]()]|\Z)" % (GAP, _TOKEN, GAP, _TOKEN, GAP))
_FIRST = re.compile(rb"(%b|%b)%b" % (_IRI, _NAME, GAP))
_RESOURCE = re.compile(rb"%b|(?!_:)(?=.*:)%b" % (_IRI, _NAME))
_OBJECT = re.compile(
    rb"%b|%b|(?:%b)(?:%b(?:@[\w-]++|\^\^%b(?:%b|%b)))?|[-+.\deE]++|[\[(](?s:.*)"
    % (_IRI, _NAME, _STRING, GAP, GAP, _IRI, _NAME)
)
_SIMPLE_LITERAL = re.compile(rb'"([^"\\]*)"(?:@([\w-]+)|\^\^(%b|%b))?' % (_IRI, _NAME))


class Scope(NamedTuple):
    """What the directives so far have declared."""

    prefixes: Mapping[str, str]
    base: str

    def resource(self, token: bytes) -> Term:
        """The IRI or the blank node that a token names. Nothing for an empty token."""
        name = token.decode()
        if name.startswith("<"):
            return resolve(_unescaped(name[1:-1]) if "\\" in name else name[1:-1], self.base)
        prefix, colon, local = name.partition(":")
        if colon and prefix != "_":
            if prefix not in self.prefixes:
                raise UneditableError(RUN_TOGETHER)
            return self.prefixes[prefix] + local.replace("\\", "")
        return n.TYPE if name == "a" else name

    def value(self, text: bytes) -> Term | None:
        """The term of an object, if it is an IRI or a literal with no escapes."""
        if _RESOURCE.fullmatch(text):
            return self.resource(text)
        if found := _SIMPLE_LITERAL.fullmatch(text):
            datatype = self.resource(found[3] or b"")
            return literal(found[1].decode(), (found[2] or b"").decode(), datatype)
        return None


def _unescaped(iri: str) -> str:
    return re.sub(r"\\(u.{4}|U.{8})", lambda found: chr(int(found[1][1:], 16)), iri)


class Item(NamedTuple):
    """An object, or a predicate with its objects."""

    start: int
    end: int


class Clause(NamedTuple):
    start: int
    verb: bytes
    objects: list[Item]

    @property
    def item(self) -> Item:
        return self.objects[-1]._replace(start=self.start)


def clauses(block: bytes) -> tuple[int, list[Clause]]:
    """Where a statement's subject ends, and its predicates with their objects."""
    subject = _FIRST.match(block)
    assert subject
    found: list[Clause] = []
    depth, start, end, is_new = 0, -1, -1, True
    for run in _RUN.finditer(block, subject.end(), len(block) - 1):
        mark, (begun, ended) = run[2], run.span(1)
        if start < 0 and (begun < ended or mark in (b"[", b"(")):
            start = begun
        end = ended if begun < ended else end
        if mark in (b"[", b"("):
            depth += 1
        elif mark in (b"]", b")"):
            depth, end = depth - 1, run.end()
        elif depth == 0 and start >= 0:
            if is_new and (verb := _FIRST.match(block, start)):
                found.append(Clause(start, verb[1], []))
                start = verb.end()
            if not _OBJECT.fullmatch(block, start, end):  # As in `1.ex:next`, which is no name.
                raise UneditableError(RUN_TOGETHER)
            found[-1].objects.append(Item(start, end))
            start, is_new = -1, mark == b";"
    return subject.end(1), found
