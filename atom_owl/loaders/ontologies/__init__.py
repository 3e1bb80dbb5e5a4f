"""Ontologies, from every format that they come in."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from atom_owl.loaders import alignments, horned, memory, rdf
from atom_owl.loaders.document import Document, is_readable, read_document
from atom_owl.loaders.ontologies import imports, obo
from atom_owl.loaders.original import Recording
from atom_owl.loaders.rdf import Parsed
from atom_owl.model.catalog import CatalogLayout
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options, require_choice
from atom_owl.rdf import names as n
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import Graph, difference, draft_of, is_declaration, triples, union
from atom_owl.rdf.obo import is_obo_file
from atom_owl.rdf.ontology import Ontology, Provenance
from atom_owl.rdf.terms import STANDALONE
from atom_owl.rdf.vocabulary import Vocabulary
from atom_owl.vocabularies.index import index

_READERS = (obo, horned, rdf)
"""Each has its `SYNTAXES` and `SUFFIXES`, and can `recognise` and `parse` a document."""
_CATALOG_FORMATS = ("paths", "table")
"""Plain lines, and rows of cells. Their many readers are imported only for such a file."""
FORMATS = (*(syntax for reader in _READERS[::-1] for syntax in reader.SYNTAXES), *_CATALOG_FORMATS)
_AN_ALIGNMENT = "this is an alignment, not an ontology. Give it with -a"
_ALIGNING = frozenset(
    {n.EXACT_MATCH, n.CLOSE_MATCH, n.BROAD_MATCH, n.NARROW_MATCH, n.RELATED_MATCH}
    | {n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY, n.SAME_AS}
)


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
        (document, parsed), recording = found, None
    elif is_readable(given):
        recording = None if is_source else Recording(given)
        document = read_document(given, options.encoding, recording.add if recording else None)
        document = document._replace(base=options.base)
        parsed = _parse(document, format_, options, is_source)
    else:
        raise InputError(f"an ontology cannot be read from a {type(given).__name__}")
    document = document._replace(data=b"", sheets=())  # Lets go of the text before the graph grows.
    graph = fold(parsed.draft, document.name)
    original = recording.original(document, parsed, graph) if recording and parsed.syntax else None
    provenance = Provenance(
        document.name,
        parsed.prefixes,
        parsed.warnings,
        files=(document.path,) if document.path else (),
        spellings=parsed.spellings,
        is_catalog=isinstance(parsed.layout, CatalogLayout),
        shape=parsed.layout.description if isinstance(parsed.layout, CatalogLayout) else "",
        layout=original or parsed.layout,
    )
    # A catalog or an OBO file has classes, whatever it was written from.
    is_free = parsed.layout is None or (vocabulary and vocabulary.has_classes)
    vocabulary = vocabulary if is_free and not provenance.is_catalog else None
    ontology = index(graph, provenance, vocabulary)
    ontology = _with_imports(ontology, document, options, is_source, vocabulary)
    _require_content(ontology, document, is_source)
    return ontology


def without_imports_of(
    sources: Sequence[Ontology], target: Ontology, path: Path | None, options: Options
) -> Ontology:
    """The target as if it did not import a source, which would bring back all that is left out."""
    unwanted = imports.of_sources(target, sources)
    if not unwanted:
        return target
    was = target.provenance
    warnings = [w for w in was.warnings if not any(f"<{iri}>" in w for _, _, iri in unwanted)]
    warnings += [
        f"{was.name} imports the source <{iri}>. The result has its content in place of the import"
        for _, _, iri in unwanted
    ]
    files = (path,) if path else ()
    provenance = was._replace(warnings=tuple(warnings), files=files, imports={}, imported={})
    own = index(difference(difference(target.graph, was.imported), draft_of(unwanted)), provenance)
    alone = _with_imports(own, Document(was.name, b"", path, base=options.base), options)
    if not alone.parents:  # It is nothing but its imports.
        return target
    return replace(alone, provenance=alone.provenance._replace(files=was.files))


def _with_imports(
    ontology: Ontology,
    document: Document,
    options: Options,
    is_source: bool = False,
    vocabulary: Vocabulary | None = None,
) -> Ontology:
    if not imports.stated(ontology):
        return ontology
    whole, provenance = imports.follow(ontology, document, options, _read_import)
    is_apart = not is_source or options.source_imports == "keep" or options.mint
    imported = difference(whole, ontology.graph) if is_apart else {}
    return index(union(ontology.graph, whole), provenance._replace(imported=imported), vocabulary)


def _read_import(document: Document) -> tuple[Graph, Parsed]:
    parsed = _parse(document, None, Options(), is_source=False)
    return fold(parsed.draft, document.name), parsed


def _parse(document: Document, named: str | None, options: Options, is_source: bool) -> Parsed:
    # XML and JSON hold several formats under one extension, and are plain from their content.
    expected = None if named or document.sheets else rdf.SUFFIXES.get(document.suffix)
    if expected in ("turtle", "ntriples"):
        try:
            return rdf.parse(document, expected)
        except InputError:
            if _recognise(document) == expected:
                raise
    format_ = named or _recognise(document)
    require_choice("the format of an ontology", format_, FORMATS)
    if format_ not in _CATALOG_FORMATS:
        parsed: Parsed = next(r for r in _READERS if format_ in r.SYNTAXES).parse(document, format_)
        return parsed if parsed.syntax == format_ else parsed._replace(syntax="")
    from atom_owl.loaders import catalogs

    # One workbook may hold the catalogs and their alignment.
    sheets = tuple(sheet for sheet in document.sheets if not _is_alignment(sheet))
    return catalogs.read(document._replace(sheets=sheets), named, options, is_source)


def _recognise(document: Document) -> str:
    """The format by content. The extension settles what the content leaves open."""
    if document.sheets and not all(map(_is_alignment, document.sheets)):
        return "table"
    format_: str | None = next(filter(None, (r.recognise(document) for r in _READERS)), None)
    if format_ in (None, *rdf.SYNTAXES) and _is_alignment(document):
        raise document.error(_AN_ALIGNMENT)
    if format_:
        return format_
    from atom_owl.loaders import catalogs

    by_suffix: str | None = next(
        filter(None, (r.SUFFIXES.get(document.suffix) for r in _READERS)), None
    )
    is_table = document.suffix in (".csv", ".tsv") or catalogs.has_basic_header(document)
    if not is_table and rdf.resembles(document):
        return by_suffix or "turtle"  # Its parser says where it is broken.
    if catalogs.can_read(document, is_expected=not by_suffix):
        return "table"
    if by_suffix:
        return by_suffix
    raise document.error(f"this is no ontology in a known format ({', '.join(FORMATS)})")


def _is_alignment(document: Document) -> bool:
    if not alignments.recognise(document):
        return False
    from atom_owl.loaders import catalogs

    return not catalogs.has_basic_header(document)


def _require_content(ontology: Ontology, document: Document, is_source: bool) -> None:
    """A target in RDF needs concepts. A source may be any RDF, such as translations or facts."""
    if ontology.parents or (is_obo_file(ontology) and ontology.graph):
        return
    if _holds_only_correspondences(ontology):
        raise document.error(_AN_ALIGNMENT)
    if not is_source:
        raise document.error("it has no concepts: no owl:Class, rdfs:subClassOf or skos:Concept")
    if not ontology.graph:
        raise document.error("it has no concepts, and no other statements")


def _holds_only_correspondences(ontology: Ontology) -> bool:
    """Whether it is an alignment in RDF. Such a file may declare and label what it aligns."""
    if any(p.endswith("entity1") or "//w3id.org/sssom/" in p for p in ontology.predicates):
        return True
    aligned = {end for link in ontology.links if link[1] in _ALIGNING for end in link[::2]}
    return bool(aligned) and all(
        is_declaration(triple)
        or triple[1] in _ALIGNING
        or (triple[0] in aligned and triple[1] in (n.TYPE, n.LABEL, n.PREF_LABEL))
        for triple in triples(ontology.graph)
        if triple[0] != STANDALONE and triple[0] not in ontology.headers
    )
