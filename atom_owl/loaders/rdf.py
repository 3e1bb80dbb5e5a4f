"""RDF in its standard syntaxes, through pyoxigraph's parsers.

Triples never pass through a `Store`, which would rewrite `"1"^^xsd:nonNegativeInteger`.
"""

import io
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, chain, islice
from typing import Any, NamedTuple

import pyoxigraph as ox

from atom_owl.loaders import xml
from atom_owl.loaders.document import Document
from atom_owl.loaders.mending import Mender
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.quads import from_quads
from atom_owl.rdf.terms import mend_iri

MAX_JSON_DEPTH = 200

SYNTAXES = {
    "rdfxml": ox.RdfFormat.RDF_XML,
    "turtle": ox.RdfFormat.TRIG,  # TriG is Turtle, with named graphs allowed.
    "ntriples": ox.RdfFormat.N_QUADS,
    "jsonld": ox.RdfFormat.JSON_LD,
}
SUFFIXES = {
    **dict.fromkeys([".owl", ".rdf", ".rdfs", ".xml"], "rdfxml"),
    **dict.fromkeys([".ttl", ".n3", ".trig"], "turtle"),
    **dict.fromkeys([".nt", ".nq"], "ntriples"),
    **dict.fromkeys([".jsonld", ".json"], "jsonld"),
}
_BATCH = 20_000
_JSON = re.compile(rb"\s*(\{(?!\s*[<\[_])|\[\s*\{)")
_TURTLE = re.compile(
    rb"""(\s|\#.*)*+
    ( @prefix | @base | @version | \[ | \{\s*[<\[_]
    | (?i: prefix\s+[\w.-]*:\s*< | (base|graph)\s*< | version\s+["']1\.\d )
    | (<[^>\n]*>|_:\S+) \s* (<|a\s|\{) )""",
    re.VERBOSE,
)
_LINE_OF_RDF = re.compile(
    rb"""^[ \t{]*+
    ( <[A-Za-z][\w+.-]*:[^\s<>]*[\s>] | @prefix\b | xmlns[:=]
    | [\w-]*:[\w-]+ [ ]+ (a[ ]+)? [\w-]*:[\w-]+ .* [.;,] $ )""",
    re.VERBOSE | re.MULTILINE,
)
_QUADS = re.compile(rb"(\s|#.*)*+((<[^>\n]*>|_:\S+)\s*){3}(<[^>\n]*>|_:\S+)\s*\.")


class Parsed(NamedTuple):
    """What any reader of triples found."""

    draft: Draft
    prefixes: Mapping[str, str] = {}
    warnings: tuple[str, ...] = ()
    spellings: Mapping[Any, object] = {}
    layout: object = None


def recognise(document: Document) -> str | None:
    """The RDF syntax that the content is in, if any."""
    if xml.root_name(document):
        return "rdfxml"
    if _JSON.match(document.head):
        return "jsonld"
    if _TURTLE.match(document.head):
        lines = _QUADS.match(document.head) or document.suffix == ".nq"
        return "ntriples" if lines else "turtle"
    return None


def resembles(document: Document) -> bool:
    """Whether a text that does not start as RDF has a line that only RDF would have."""
    return _LINE_OF_RDF.search(document.head) is not None


def parse(document: Document, syntax: str) -> Parsed:
    """Read a document's triples. Those of named graphs count like the others."""
    prefixes: dict[str, str] = {}
    try:
        ox.NamedNode(document.base or "file:///")
    except ValueError as error:
        raise document.error(f"its base <{document.base}> is no valid IRI: {error}") from None
    if syntax == "jsonld":  # Its strict parser passes over whatever is invalid, without a word.
        _limit_json_depth(document)
    else:
        ready = xml.plain(document) if syntax == "rdfxml" else document
        try:
            parser = ox.parse(ready.data, SYNTAXES[syntax], base_iri=document.base)
            batches = _batches(parser, prefixes)
            batches = (
                batches if syntax == "rdfxml" else map(list, batches)
            )  # May have named graphs.
            return Parsed(from_quads(batches, document.name), prefixes)
        except SyntaxError as error:
            if syntax == "rdfxml":
                document = xml.normalise(document)
            elif not re.search("IRI code point|percent encoding|No scheme", error.msg):
                raise _located(error, document, syntax) from None
    mender = Mender(document, is_json=syntax == "jsonld")
    try:
        draft = mender.draft(_batches(_lenient(document.data, document, syntax), prefixes))
    except SyntaxError as error:
        raise _located(error, document, syntax) from None
    return Parsed(draft, {k: mend_iri(v) for k, v in prefixes.items()}, mender.warnings())


def _lenient(data: Any, document: Document, syntax: str) -> ox.QuadParser:
    return ox.parse(data, SYNTAXES[syntax], base_iri=document.base_iri, lenient=True)


def _batches(parser: ox.QuadParser, prefixes: dict[str, str]) -> Iterator[Iterable[ox.Quad]]:
    """Lazy batches, in which each quad is gone before the next is made."""
    for first in parser:
        prefixes.update(parser.prefixes)  # RDF/XML forgets them where their element ends.
        yield chain([first], islice(parser, _BATCH))
    prefixes.update(parser.prefixes)


class _Lines(io.BytesIO):
    """Gives a parser one line at a time, so that its position tells where an error is."""

    def read(self, size: int | None = -1, /) -> bytes:
        return self.readline(size)


def _located(error: SyntaxError, document: Document, syntax: str) -> Exception:
    cause, line = re.sub(r"^Parser error [^:]*: ", "", error.msg), error.lineno
    if line is None:
        lines = _Lines(document.data)
        try:
            for _ in _lenient(lines, document, syntax):
                pass
        except SyntaxError:
            line = document.line_at(lines.tell() - 1)
    if "LoadDocumentCallback" in cause or "remote context" in cause:
        cause = "its JSON-LD context is remote, and is never fetched. Put the context in the file"
    elif re.search("Unexpected end", cause):
        cause = f"the file is cut off ({cause})"
    elif line and line > document.data.rstrip().count(b"\n") > 0:
        cause += ". That is its last line, so the file may be cut off"
    return document.error(cause, line)


def _limit_json_depth(document: Document) -> None:
    """The JSON-LD parser recurses, and takes time quadratic in the depth."""
    unquoted = re.sub(rb'"(?:[^"\\]++|\\.?)*+"?', b"", document.data)
    brackets = unquoted.translate(None, bytes(set(range(256)) - set(b"[]{}")))
    depths = accumulate(1 if bracket in b"[{" else -1 for bracket in brackets)
    if any(depth > MAX_JSON_DEPTH for depth in depths):
        raise document.error(f"its JSON is nested more than {MAX_JSON_DEPTH} deep, the limit")
