"""Alignments, from every format that they come in."""

from collections.abc import Iterable
from typing import Any

from atom_owl.loaders import memory, rdf, xml
from atom_owl.loaders.alignments import alignment_format, bridge, listed, sssom, table
from atom_owl.loaders.document import Document, is_readable, read_document
from atom_owl.model.correspondence import Alignment
from atom_owl.model.errors import InputError
from atom_owl.model.options import require_choice

_READERS = {"edoal": alignment_format.read, "sssom": sssom.read, "table": table.read}
FORMATS = (*_READERS, *rdf.SYNTAXES)


def load_alignment(
    given: Any, format_: str | None = None, encoding: str | None = None
) -> Alignment:
    """Read a path, an open file, another library's graph, or a list of correspondences."""
    if found := memory.read_graph(given):
        return _from_triples(*found)
    if is_readable(given):
        return read_alignment(read_document(given, encoding), format_)
    if isinstance(given, Iterable):
        return listed.read(given)
    raise InputError(f"an alignment cannot be read from a {type(given).__name__}")


def read_alignment(document: Document, format_: str | None = None) -> Alignment:
    format_ = format_ or recognise(document) or rdf.recognise(document)
    if format_ is None:
        raise document.error(
            "this is no alignment in a known format. A table needs a header row with the columns "
            "source, relation and target"
        )
    require_choice("the alignment format", format_, FORMATS)
    if format_ in rdf.SYNTAXES:
        if xml.root_name(document) == "Ontology":
            raise document.error("this is an OWL/XML ontology. Save bridge axioms in an RDF syntax")
        return _from_triples(document, rdf.parse(document, format_))
    return _READERS[format_](document)


def recognise(document: Document) -> str | None:
    """The format of a document that can only be an alignment."""
    if rdf.recognise(document):
        return "edoal" if alignment_format.can_read(document) else None
    return "sssom" if sssom.can_read(document) else "table" if table.can_read(document) else None


def _from_triples(document: Document, parsed: rdf.Parsed) -> Alignment:
    found = alignment_format.read_triples(document, parsed.draft)
    return (found or bridge.read(document, parsed.draft))._replace(warnings=parsed.warnings)
