"""RDF in its standard syntaxes, through pyoxigraph's parsers.

Triples never pass through a `Store`, which would rewrite `"1"^^xsd:nonNegativeInteger`.
"""

import io
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, islice
from typing import Any, NamedTuple

import pyoxigraph as ox

from atom_owl.loaders import xml
from atom_owl.loaders.document import Document
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.quads import from_quads
from atom_owl.rdf.terms import Term, literal, mend_iri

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
_JSON = re.compile(rb"\s*(\{|\[\s*\{)")
_TURTLE = re.compile(
    rb"(\s|#.*)*+(@prefix|@base|(?i:prefix\s+[\w.-]*:\s*<|base\s*<)|(<[^>\n]*>|_:\S+)\s*(<|a\s)|\[)"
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


def parse(document: Document, syntax: str) -> Parsed:
    """Read a document's triples. Those of named graphs count like the others."""
    prefixes: dict[str, str] = {}
    if syntax == "rdfxml":
        document = xml.prepare(document)
        xml.require_end(document)
        xml.limit_depth(document)
    elif syntax == "jsonld":
        _limit_json_depth(document)

    def quads(lenient: bool) -> Iterator[Iterable[ox.Quad]]:
        parser = _parser(document.data, document, syntax, lenient)
        # RDF/XML forgets its prefixes where their element ends, so they are read early too.
        yield list(islice(parser, 1))
        prefixes.update(parser.prefixes)
        while batch := list(islice(parser, _BATCH)):
            yield batch
        prefixes.update(parser.prefixes)

    try:
        try:
            return Parsed(from_quads(quads(lenient=False), document.name), prefixes)
        except SyntaxError as error:
            if not re.search("IRI code point|percent encoding", error.msg):
                raise _located(error, document, syntax, lenient=False) from None
        draft, mended = _mend(quads(lenient=True), document)
    except SyntaxError as error:
        raise _located(error, document, syntax, lenient=True) from None
    warning = (
        f"{document.name}: percent-encoded the characters that an IRI may not hold, "
        f"in {len(mended)} such as <{min(mended, default='')}>"
    )
    return Parsed(draft, {k: mend_iri(v) for k, v in prefixes.items()}, (warning,) * bool(mended))


def _parser(data: Any, document: Document, syntax: str, lenient: bool) -> ox.QuadParser:
    return ox.parse(data, SYNTAXES[syntax], base_iri=document.base_iri, lenient=lenient)


def _mend(batches: Iterable[Iterable[ox.Quad]], document: Document) -> tuple[Draft, set[str]]:
    mended: set[str] = set()

    def term(given: object) -> Term:
        if isinstance(given, ox.Literal):
            return literal(given.value, given.language, term(given.datatype))
        if isinstance(given, ox.BlankNode):
            return f"_:{given.value}"
        if not isinstance(given, ox.NamedNode):
            raise document.error(f"RDF 1.2 triple terms are not supported: {given}")
        iri = mend_iri(given.value)
        if iri != given.value:
            mended.add(iri)
        try:
            return ox.NamedNode(iri).value
        except ValueError as error:
            found = document.data.find(given.value[-40:].encode())
            line = document.line_at(found) if found >= 0 else None
            raise document.error(f"<{given.value}> is no valid IRI: {error}", line) from None

    draft: Draft = {}
    for batch in batches:
        for quad in batch:
            draft.setdefault(term(quad.subject), []).append((term(quad[1]), term(quad.object)))
    return draft, mended


class _Lines(io.BytesIO):
    """Gives a parser one line at a time, so that its position tells where an error is."""

    def read(self, size: int | None = -1, /) -> bytes:
        return self.readline(size)


def _located(error: SyntaxError, document: Document, syntax: str, lenient: bool) -> Exception:
    cause, line = re.sub(r"^Parser error [^:]*: ", "", error.msg), error.lineno
    if syntax == "rdfxml":
        xml.require_well_formed(document)
    if line is None:
        lines = _Lines(document.data)
        try:
            for _ in _parser(lines, document, syntax, lenient):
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
