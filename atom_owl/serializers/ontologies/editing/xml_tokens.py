"""Just enough of XML to find the elements of a text that is well-formed, and what they name."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple
from xml.parsers import expat

from atom_owl.rdf import names as n
from atom_owl.rdf.iris import resolve
from atom_owl.rdf.original import Buffer, UneditableError

_ASIDE = rb"<!--(?:[^-]++|-(?!->))*+-->|<\?.*?\?>"
_CDATA = rb"<!\[CDATA\[.*?\]\]>"
GAP = rb"\s*+(?:(?:%b)\s*+)*+" % _ASIDE
ATTRIBUTES = rb"""(?:\s++[^\s=/>]++\s*+=\s*+(?:"[^"]*+"|'[^']*+'))*+\s*+"""
TAG = re.compile(rb"%b|%b|<(/?)([^\s/>]++)(%b)(/?)>" % (_ASIDE, _CDATA, ATTRIBUTES), re.DOTALL)
COMMENT = re.compile(rb"%b|(%b)" % (_CDATA, _ASIDE), re.DOTALL)
LABEL = re.compile(rb""":nodeID\s*=\s*["']([^"']*)""")

_ATTRIBUTE = re.compile(r"""([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_PREDEFINED = {"amp": "&#38;", "lt": "&#60;", "gt": ">", "quot": '"', "apos": "'"}
_WINDOW = 1 << 14


class Element(NamedTuple):
    name: str
    attributes: bytes
    start: int
    inside: tuple[int, int]
    end: int
    children: list["Element"]

    def walk(self) -> Iterator["Element"]:
        stack = [self]
        while stack:
            yield (element := stack.pop())
            stack += element.children


def element_at(data: Buffer, position: int) -> Element:
    """The first element from a position on, with all that is in it."""
    opened: list[tuple[re.Match[bytes], list[Element]]] = []
    for tag in TAG.finditer(data, position):
        if tag[2] and not tag[1]:
            opened.append((tag, []))
        if tag[1] or tag[4]:
            first, children = opened.pop()
            inside = first.end(), tag.start() if tag[1] else tag.end()
            made = Element(first[2].decode(), first[3], first.start(), inside, tag.end(), children)
            if not opened:
                return made
            opened[-1][1].append(made)
    raise UneditableError("its elements cannot be told apart")


class Root:
    """The start tag of `rdf:RDF`, and the entities that are declared before it."""

    def __init__(self, data: Buffer) -> None:
        self.entities: dict[str, str] = {}
        tag = TAG.match(data, self._start(data))
        assert tag
        self.tag = tag
        said = self.attributes(tag[3])
        self.prefixes = {k[6:]: v for k, v in said.items() if k.partition(":")[0] == "xmlns"}
        self.base, self.language = said.get("xml:base", ""), said.get("xml:lang", "").lower()
        rdf = [
            prefix for prefix, namespace in self.prefixes.items() if prefix and namespace == n.RDF
        ]
        if len(rdf) != 1 or self.iri(tag[2].decode()) != n.RDF + "RDF":
            raise UneditableError("its root is not an rdf:RDF element with one prefix for RDF")
        self.rdf = rdf[0]

    def _start(self, data: Buffer) -> int:
        parser, starts = expat.ParserCreate("utf-8"), list[int]()

        def declare(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
            if is_parameter or value is None or "<" in value:
                refuse()
            self.entities.setdefault(name, value or "")

        def refuse(*_: object) -> None:
            raise UneditableError("its DOCTYPE declares more than plain entities")

        parser.EntityDeclHandler, parser.AttlistDeclHandler = declare, refuse
        parser.StartElementHandler = lambda *_: starts.append(parser.CurrentByteIndex)
        with suppress(expat.ExpatError):
            for at in range(0, len(data), _WINDOW):
                if starts:
                    break
                parser.Parse(data[at : at + _WINDOW])
        if not starts:
            raise UneditableError("it does not start as well-formed XML")
        return starts[0]

    def text(self, markup: str) -> str:
        def expand(found: re.Match[str]) -> str:
            if (name := found[1]).startswith("#"):
                return chr(int(name[2:], 16) if name[1] == "x" else int(name[1:]))
            return self.text(_PREDEFINED.get(name) or self.entities.get(name, ""))

        return re.sub("&([^;]+);", expand, markup) if "&" in markup else markup

    def attributes(self, markup: bytes) -> dict[str, str]:
        return {key: self.text(a or b) for key, a, b in _ATTRIBUTE.findall(markup.decode())}

    def iri(self, name: str) -> str:
        """What the name of an element stands for."""
        prefix, _, local = name.rpartition(":")
        return self.prefixes.get(prefix, "") + local

    def subject(self, attributes: dict[str, str]) -> str:
        """The IRI or the label that a node element has, or nothing."""
        if (about := attributes.get(f"{self.rdf}:about")) is not None:
            return resolve(about, self.base)
        if name := attributes.get(f"{self.rdf}:ID"):
            return resolve(f"#{name}", self.base)
        label = attributes.get(f"{self.rdf}:nodeID")
        return f"_:{label}" if label else ""
