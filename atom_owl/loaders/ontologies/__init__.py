"""Ontologies, from every format that they come in."""

import re
from collections.abc import Callable, Mapping
from pathlib import PurePath
from typing import Any

from atom_owl.loaders import alignments, memory, obo, rdf
from atom_owl.loaders.catalogs import parent_table, path_list
from atom_owl.loaders.document import Document, is_readable, read_document
from atom_owl.loaders.ontologies import horned, imports
from atom_owl.loaders.rdf import Parsed
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options, require_choice
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import Graph, difference, union
from atom_owl.rdf.ontology import Ontology, Provenance
from atom_owl.rdf.terms import quote_name
from atom_owl.vocabularies.base import Vocabulary
from atom_owl.vocabularies.index import index

DEFAULT_BASE = "http://example.org/catalog/"

CATALOG_READERS: Mapping[str, Callable[[Document, str], Parsed]] = {
    "paths": path_list.read,
    "table": parent_table.read,
}
_READERS = (obo, horned, rdf)
"""Each has its `SYNTAXES` and `SUFFIXES`, and can `recognise` and `parse` a document."""
FORMATS = (*(syntax for reader in _READERS[::-1] for syntax in reader.SYNTAXES), *CATALOG_READERS)


def load_ontology(
    given: Any,
    options: Options,
    *,
    is_source: bool = False,
    vocabulary: Vocabulary | None = None,
) -> Ontology:
    """Read a path, an open file or another library's graph, with whatever it imports.

    A source's imports count as its own statements. Any other ontology's stay apart.
    """
    format_ = options.source_format if is_source else options.target_format
    if found := memory.read_graph(given):
        document, parsed = found
    elif is_readable(given):
        document = read_document(given, options.encoding)._replace(base=options.base)
        format_ = format_ or _recognise(document)
        parsed = _parse(document, format_, _namespace(document, options, is_source))
    else:
        raise InputError(f"an ontology cannot be read from a {type(given).__name__}")
    document = document._replace(data=b"")  # Lets go of the text before the graph is built.
    graph = fold(parsed.draft, document.name)
    provenance = Provenance(
        document.name,
        parsed.prefixes,
        parsed.warnings,
        files=(document.path,) if document.path else (),
        spellings=parsed.spellings,
        is_catalog=format_ in CATALOG_READERS,
        layout=parsed.layout,
    )
    ontology = index(graph, provenance, vocabulary)
    if imports.stated(ontology):
        whole, provenance = imports.follow(ontology, document, options, _read_import)
        imported = {} if is_source else difference(whole, graph)
        ontology = index(union(graph, whole), provenance._replace(imported=imported), vocabulary)
    _require_concepts(ontology, document)
    return ontology


def _read_import(document: Document) -> tuple[Graph, Parsed]:
    parsed = _parse(document, _recognise(document), DEFAULT_BASE)
    return fold(parsed.draft, document.name), parsed


def _recognise(document: Document) -> str:
    """The format by content. The extension only settles what the content leaves open."""
    format_: str | None = next(filter(None, (r.recognise(document) for r in _READERS)), None)
    if not format_ and parent_table.can_read(document):
        return "table"
    if format_ in (None, *rdf.SYNTAXES) and alignments.recognise(document):
        raise document.error("this is an alignment, not an ontology. Give it with -a")
    format_ = format_ or ("paths" if path_list.can_read(document) else None)
    format_ = format_ or next(
        filter(None, (r.SUFFIXES.get(document.suffix) for r in _READERS)), None
    )
    if format_ is None:
        raise document.error(
            f"this is no ontology in a known format ({', '.join(FORMATS)}). A table needs a "
            "header row with the columns id, parent and name"
        )
    return format_


def _parse(document: Document, format_: str, namespace: str) -> Parsed:
    require_choice("the format of an ontology", format_, FORMATS)
    if format_ in CATALOG_READERS:
        return CATALOG_READERS[format_](document, namespace)
    parsed: Parsed = next(r for r in _READERS if format_ in r.SYNTAXES).parse(document, format_)
    return parsed


def _namespace(document: Document, options: Options, is_source: bool) -> str:
    """Where a catalog's IRIs go. Each source has its own, so that equal ids do not fuse unasked."""
    base = options.base or DEFAULT_BASE
    base += "" if base.endswith(("/", "#", ":", "_")) else "/"
    stem = PurePath(re.sub(r"(?i)\.gz$", "", document.name)).stem
    return f"{base}{quote_name(stem)}/" if is_source else base


def _require_concepts(ontology: Ontology, document: Document) -> None:
    if ontology.parents:
        return
    if any(p.endswith(("entity1", "Match")) for p in ontology.predicates):
        raise document.error("this is an alignment, not an ontology. Give it with -a")
    raise document.error("it has no concepts: no owl:Class, rdfs:subClassOf or skos:Concept")
