"""The way in for every XML format. Expat reads all of XML, and the RDF and OWL parsers do not."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from urllib.parse import urljoin
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from xml.parsers import expat

from atom_owl.loaders.document import Document
from atom_owl.rdf.iris import resolve
from atom_owl.rdf.names import RDF

MAX_DEPTH = 10_000
"""The RDF/XML parser takes time quadratic in the depth."""
MAX_ENTITY_GROWTH = 50
"""How many times its own size, beyond `_ALWAYS_EXPANDED`, entities may add to a file."""
_ALWAYS_EXPANDED = 16 << 20
_WINDOW = 1 << 16

_COMMENTS = rb"(?:\s|<!--.*?-->)*+"
_ROOT = re.compile(
    rb"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?([\w.:\x80-\xff-]+)(?=\s|/?>|\[)", re.DOTALL
)
_USUAL_DECLARATION = re.compile(rb"""<\?xml version=.1\.0.( encoding=.(?i:utf-8).)? ?\?>""")
_PLAIN_START = re.compile(
    rb"""(?:<\?xml[^>]*>)?%b
    (?:<!DOCTYPE\s+[\w:]+\s*\[  # As Protege writes it: short namespaces, each named once.
    (?:\s*<!ENTITY\s+([\w.-]+)\s+"[\w:/\#.~-]{0,140}"\s*>(?![^]]*ENTITY\s+\1\s)){0,200}\s*\]>)?
    %b<(?P<root>\w+:RDF)\s"""
    % (_COMMENTS, _COMMENTS),
    re.DOTALL | re.VERBOSE,
)
_MISREAD = (
    rb"\?>",  # A processing instruction.
    rb"\[CDATA",
    rb"-->[^<]*+</",  # A comment inside text.
    rb"parseType(?!=.(?:Collection|Resource)\b)",  # An XML literal.
    rb"""xml:base\s*=\s*["'](?![\w+.-]+:)""",  # A base that is relative to the outer one.
    # An attribute whose line break means a space. In an IRI, the parser does object to one.
    rb"""=(?<!:about=)(?<!:resource=)(?<!:datatype=)\s*+(?:"[^"\t\n]*+|'[^'\t\n]*+)[\t\n]""",
)
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({">": ">", '"': "&quot;", "\t": "&#x9;", "\n": "&#xA;"})


def root_name(document: Document) -> str | None:
    """The local name of the root element, if the document is XML."""
    root = _ROOT.match(document.data)
    if root is None:
        return None
    # In Turtle, `<urn:x>` and `<a>` are IRIs.
    is_bare = document.data.startswith(b"<%b>" % root[1], root.start(1) - 1)
    if is_bare and b"</" + root[1] not in document.data:
        return None
    return root[1].decode().rpartition(":")[2]


def plain(document: Document) -> Document:
    """RDF/XML that its parser reads rightly. An ordinary file is that already."""
    document = _undeclared(document)
    return document if _is_plain(document.data) else normalise(document)


def normalise(document: Document, max_depth: int = MAX_DEPTH) -> Document:
    """The same content in nothing but elements, attributes and text, each on its own line still."""
    return _Normaliser(_undeclared(document), max_depth).run()


def elements(document: Document, name: str) -> Iterator[Element]:
    """The outermost elements of that local name. A large file is never in memory as a tree."""
    document = normalise(document) if b"<!ENTITY" in document.data else _undeclared(document)
    builder = TreeBuilder()
    top, parser = builder.start("", {}), XMLParser(target=builder, encoding="utf-8")
    is_wanted = cache(lambda tag: tag.rpartition("}")[2] == name)

    def among(whole: list[Element]) -> list[Element]:
        found, stack = [], whole[::-1]
        while stack:
            if is_wanted((element := stack.pop()).tag):
                found.append(element)
            else:
                stack += element[::-1]
        return found

    try:
        for at in range(0, len(document.data), _WINDOW):
            parser.feed(document.data[at : at + _WINDOW])
            holder = top
            while len(holder) and not is_wanted(holder.tag):  # Only a last child can be open.
                yield from among(holder[:-1])
                del holder[:-1]
                holder = holder[0]
        parser.close()
    except ParseError as error:
        raise document.error(_describe(error.code), error.position[0]) from None
    yield from among([top])


def _undeclared(document: Document) -> Document:
    """Without an unusual XML declaration: the text is UTF-8 by now, whatever that says."""
    declaration = re.match(rb"\s*<\?xml\s[^>]*\?>", document.data)
    if declaration is None or _USUAL_DECLARATION.match(document.data):
        return document
    line = document.first_line + declaration[0].count(b"\n")
    return document._replace(data=document.data[declaration.end() :], first_line=line)


def _is_plain(data: bytes) -> bool:
    """A few searches, for what the RDF/XML parser gets wrong with no error. In doubt, False."""
    start = _PLAIN_START.match(data)
    if start is None or any(re.compile(pattern).search(data, start.end()) for pattern in _MISREAD):
        return False
    end = b"</%b>" % start["root"]
    if not re.fullmatch(end + _COMMENTS, data[data.rfind(end) :], re.DOTALL):
        return False
    windows = (data[at : at + _WINDOW].count for at in range(0, len(data), _WINDOW))
    steps = (count(b"<") - 2 * count(b"</") - count(b"/>") - count(b"<!") for count in windows)
    return max(accumulate(steps)) <= MAX_DEPTH


def _describe(code: int) -> str:
    cause = expat.ErrorString(code) or ""
    if cause in ("no element found", "unclosed token", "unclosed CDATA section"):
        return "the file is cut off: its XML ends before the closing tag"
    if "amplification" in cause:
        return "its entities expand beyond the limit"
    return f"this is not well-formed XML: {cause}"


class _Normaliser:
    """Writes what expat reads. An XML literal becomes typed text, in exclusive canonical XML."""

    def __init__(self, document: Document, max_depth: int) -> None:
        self.document, self.max_depth = document, max_depth
        self.written, self.line = io.StringIO(), 1
        self.entities: dict[str, str] = {}
        self.scopes: list[dict[str, str]] = [{}]
        """For each open element, the namespace of each prefix."""
        self.bases = [""]
        self.literal: list[dict[str, str]] = []
        """For each open element of an XML literal, the namespaces that the literal has declared."""
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = lambda text: self.write(text.translate(_IN_TEXT))
        parser.CommentHandler = lambda text: self.aside(f"<!--{text}-->")
        parser.ProcessingInstructionHandler = lambda *parts: self.aside(
            f"<?{' '.join(filter(None, parts))}?>"
        )
        parser.EntityDeclHandler, parser.EndDoctypeDeclHandler = self.declare, self.limit_entities
        parser.ExternalEntityRefHandler = parser.SkippedEntityHandler = self.external

    def run(self) -> Document:
        try:
            self.parser.Parse(self.document.data, True)
        except expat.ExpatError as error:
            raise self.document.error(_describe(error.code), error.lineno) from None
        return self.document._replace(data=self.written.getvalue().encode())

    def error(self, cause: str) -> Exception:
        return self.document.error(cause, self.parser.CurrentLineNumber)

    def write(self, markup: str) -> None:
        self.line += markup.count("\n")
        self.written.write(markup.translate(_IN_TEXT) if self.literal else markup)

    def aside(self, markup: str) -> None:
        if self.literal:
            self.write(markup)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.scopes) > self.max_depth:
            raise self.error(f"its XML is nested more than {self.max_depth:,} deep, the limit")
        declared = {k[6:]: v for k, v in attributes.items() if k.partition(":")[0] == "xmlns"}
        self.scopes.append(scope := self.scopes[-1] | declared if declared else self.scopes[-1])
        self.bases.append(self.bases[-1])
        if self.literal:
            self.write(_tag(name, self.canonical(name, attributes)))
            return
        if (base := attributes.get("xml:base")) is not None:
            outer = self.bases[-1]
            base = urljoin(outer, base) if ":" not in outer + base else resolve(base, outer)
            attributes["xml:base"] = self.bases[-1] = base
        opens_literal = False
        for key in [key for key in attributes if key.endswith(":parseType")]:
            if scope.get(_prefix(key)) == RDF and attributes[key] not in ("Resource", "Collection"):
                del attributes[key]
                attributes[f"{_prefix(key)}:datatype"], opens_literal = RDF + "XMLLiteral", True
        self.write(_tag(name + "\n" * (self.parser.CurrentLineNumber - self.line), attributes))
        self.literal += [{}] * opens_literal

    def canonical(self, name: str, attributes: dict[str, str]) -> dict[str, str]:
        """The namespaces that an element is the first to use, then its attributes, all in order."""
        scope, known = self.scopes[-1], self.literal[-1]
        keys = [key for key in attributes if key.partition(":")[0] != "xmlns"]
        keys.sort(key=lambda k: (_prefix(k) and scope.get(_prefix(k), k), k.rpartition(":")[2]))
        used = sorted({_prefix(name), *filter(None, map(_prefix, keys))})
        new = {p: scope[p] for p in used if scope.get(p, "") != known.get(p, "")}
        self.literal.append(known | new)
        declarations = {f"xmlns:{prefix}".rstrip(":"): iri for prefix, iri in new.items()}
        return declarations | {key: attributes[key] for key in keys}

    def end(self, name: str) -> None:
        del self.scopes[-1], self.bases[-1], self.literal[-1:]
        self.write(f"</{name}>")

    def declare(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if not is_parameter:
            self.entities.setdefault(name, value or "")

    def external(self, name: str | None, detail: object, *_: object) -> int:
        """An external DTD is passed over. Text that would have to be fetched is an error."""
        if name is not None and detail != 1:
            raise self.error("an entity is external, and is never fetched. Put its text in place")
        return 1

    def limit_entities(self) -> None:
        @cache
        def size(name: str) -> int:
            return len(value := self.entities.get(name, "")) + growth(value)

        def growth(text: str) -> int:
            uses = Counter(re.findall(r"&([^\s&;#]+);", text))
            return sum(size(name) * count for name, count in uses.items())

        body = self.document.data[self.parser.CurrentByteIndex :].decode()
        try:
            if growth(body) > _ALWAYS_EXPANDED + MAX_ENTITY_GROWTH * len(body):
                raise self.error(
                    f"its entities add over {MAX_ENTITY_GROWTH} times its size, the limit"
                )
        except RecursionError:
            raise self.error("an entity is defined through itself") from None


def _prefix(name: str) -> str:
    return name.rpartition(":")[0]


def _tag(name: str, attributes: dict[str, str]) -> str:
    said = (f' {key}="{value.translate(_IN_ATTRIBUTE)}"' for key, value in attributes.items())
    return f"<{name}{''.join(said)}>"
