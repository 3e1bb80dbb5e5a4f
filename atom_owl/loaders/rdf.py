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
_ONE_GRAPH = {**SYNTAXES, "turtle": ox.RdfFormat.TURTLE, "ntriples": ox.RdfFormat.N_TRIPLES}
_BAD_IRI = re.compile("IRI code point|percent encoding|No scheme")
_MENDED = "it had to be mended"
_NEEDS_BASE = "its relative IRIs need the base that was given"
_BATCH = 500
"""So few triples stay in the processor's cache, and the next ones reuse their memory."""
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
    syntax: str = ""
    """Its syntax, if that is one whose text a result can keep."""
    obstacle: str = ""
    """Why a result cannot keep its text all the same."""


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
    try:
        ox.NamedNode(document.base or "file:///")
    except ValueError as error:
        raise document.error(f"its base <{document.base}> is no valid IRI: {error}") from None
    if syntax == "jsonld":  # Its strict parser passes over whatever is invalid, without a word.
        _limit_json_depth(document)
        return _mended(document, syntax)._replace(syntax="")
    try:
        return _strict(document, syntax)
    except SyntaxError as error:
        if syntax == "rdfxml":
            return _mended(xml.normalise(document), syntax)
        if not _BAD_IRI.search(error.msg):
            raise _located(error, document, syntax) from None
    return _mended(document, syntax)


def _strict(document: Document, syntax: str) -> Parsed:
    """Parse it as one graph that stands by itself, and only then with what else it may need."""
    data = xml.plain(document).data if syntax == "rdfxml" else document.data
    format_, base, obstacle = _ONE_GRAPH[syntax], None, ""
    while True:
        prefixes: dict[str, str] = {}
        batches = _batches(ox.parse(data, format_, base_iri=base), prefixes)
        try:
            draft = from_quads(map(list, batches) if obstacle else batches, document.name)
            return Parsed(draft, prefixes, syntax=syntax, obstacle=obstacle)
        except SyntaxError as error:
            if "No scheme" in error.msg and base != document.base:
                base, obstacle = document.base, _NEEDS_BASE
            elif format_ != SYNTAXES[syntax] and not _BAD_IRI.search(error.msg):
                format_, obstacle = SYNTAXES[syntax], "it has named graphs"
            else:
                raise


def _mended(document: Document, syntax: str) -> Parsed:
    prefixes: dict[str, str] = {}
    mender = Mender(document, is_json=syntax == "jsonld")
    try:
        draft = mender.draft(_batches(_lenient(document.data, document, syntax), prefixes))
    except SyntaxError as error:
        raise _located(error, document, syntax) from None
    prefixes, warnings = {k: mend_iri(v) for k, v in prefixes.items()}, mender.warnings()
    # Strict parsing also fails on some valid XML, such as `xml:lang=""`.
    is_sound = syntax == "rdfxml" and not (warnings or document.base or mender.has_paths)
    return Parsed(draft, prefixes, warnings, syntax=syntax, obstacle="" if is_sound else _MENDED)


def _lenient(data: Any, document: Document, syntax: str) -> ox.QuadParser:
    return ox.parse(data, SYNTAXES[syntax], base_iri=document.base_iri, lenient=True)


def _batches(parser: ox.QuadParser, prefixes: dict[str, str]) -> Iterator[Iterable[ox.Quad]]:
    """Lazy batches, in which each quad is gone before the next is made."""
    for number, first in enumerate(parser):
        if not number:  # RDF/XML forgets its prefixes where their element ends.
            prefixes.update(parser.prefixes)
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
