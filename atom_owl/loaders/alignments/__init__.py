"""Alignments, from every format that they come in."""

from collections.abc import Iterable
from typing import Any

from atom_owl.loaders import horned, memory, rdf
from atom_owl.loaders.alignments import (
    alignment_format,
    bridge,
    frames,
    listed,
    logmap,
    sssom,
    table,
)
from atom_owl.loaders.alignments.frames import is_frame
from atom_owl.loaders.document import Document, is_readable, read_document
from atom_owl.model.correspondence import Alignment
from atom_owl.model.errors import InputError
from atom_owl.model.options import require_choice

__all__ = ["FORMATS", "is_frame", "load_alignment", "read_alignment", "recognise"]

_READERS = {"edoal": alignment_format, "sssom": sssom, "logmap": logmap, "table": table}
"""Each tells whether it `can_read` a document, and can `read` it."""
_PARSERS = {syntax: parser for parser in (rdf, horned) for syntax in parser.SYNTAXES}
"""Any syntax of RDF or OWL will do too."""
FORMATS = (*_READERS, *_PARSERS)


def load_alignment(
    given: Any, format_: str | None = None, encoding: str | None = None, base: str | None = None
) -> Alignment:
    """Read a path, an open file, another library's graph or table, or a list of correspondences."""
    if is_frame(given):
        return frames.read(given)
    if found := memory.read_graph(given):
        return _from_triples(*found)
    if is_readable(given):
        return read_alignment(read_document(given, encoding)._replace(base=base), format_)
    if isinstance(given, Iterable):
        return listed.read(given)
    raise InputError(f"an alignment cannot be read from a {type(given).__name__}")


def read_alignment(document: Document, format_: str | None = None) -> Alignment:
    document = next(filter(recognise, document.sheets), document)
    format_ = (
        format_ or recognise(document) or horned.recognise(document) or rdf.recognise(document)
    )
    if format_ is None:
        raise document.error(
            "this is not an alignment in a known format. A table needs a header row with the "
            "columns source, relation and target"
        )
    require_choice("the alignment format", format_, FORMATS)
    if format_ in _PARSERS:
        return _from_triples(document, _PARSERS[format_].parse(document, format_))
    alignment: Alignment = _READERS[format_].read(document)
    return alignment


def recognise(document: Document) -> str | None:
    """The format of a document that can only be an alignment."""
    return next((name for name, reader in _READERS.items() if reader.can_read(document)), None)


def _from_triples(document: Document, parsed: rdf.Parsed) -> Alignment:
    found = alignment_format.read_triples(document, parsed.draft)
    found = found or bridge.read(document, parsed.draft)
    return found._replace(warnings=(*parsed.warnings, *found.warnings))
