"""Find an import among the files of a folder, by the IRIs that their headers declare."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from html import unescape
from itertools import islice
from pathlib import Path

import pyoxigraph as ox

from atom_owl.loaders import horned, rdf
from atom_owl.loaders.document import Document, read_blocks, whole
from atom_owl.loaders.ontologies import obo
from atom_owl.model.errors import InputError
from atom_owl.model.report import REPORT_ENDING
from atom_owl.rdf import names as n
from atom_owl.rdf.obo import ids
from atom_owl.rdf.terms import local_name

_SUFFIXES = {*rdf.SUFFIXES, *horned.SUFFIXES, *obo.SUFFIXES}
_NO_ONTOLOGIES = (".omitted.ttl", REPORT_ENDING)
"""The omitted axioms of a merge include the header of its source."""
_HEADER_LENGTH = 1000
"""The triples, after an ontology's declaration, among which its version IRI is looked for."""
_HEADER = re.compile(rb"ntology(?<=[Oo]ntology)[\s\"'>;.,:(]")
_OWL_XML = re.compile(r"""\b(?:ontology|version)IRI\s*=\s*["']([^"']*)""")
_OWL_TEXT = re.compile(r"^\s*Ontology\s*[(:]\s*<([^>]*)>\s*(?:<([^>]*)>)?", re.MULTILINE)


def find(iri: str, folder: Path, read: Collection[Path], encoding: str | None) -> list[Path]:
    """The files that declare this ontology or version IRI, the likeliest first.

    Only the start of a file is read. It is parsed only if it has the words that a header would
    have, and only as far as the header.
    """
    name, found = local_name(iri), []
    word = max(re.findall("[A-Za-z0-9]+", Path(iri.rstrip("#")).stem), key=len, default="")
    with suppress(OSError):
        for path in sorted(set(folder.iterdir()).difference(read)):
            is_candidate = Document(path.name, b"").suffix in _SUFFIXES and path.is_file()
            if is_candidate and not path.name.endswith(_NO_ONTOLOGIES):
                with suppress(InputError, SyntaxError):  # Nobody asked for this file to be read.
                    start = whole(islice(read_blocks(path, encoding), 2))
                    if word.encode() in start.data and _HEADER.search(start.data):
                        found += [path] if iri in _declared(start) else []
    # The result of a merge has its target's IRI, and a report beside it.
    originals = [path for path in found if not path.with_suffix(REPORT_ENDING).exists()]
    return sorted(originals or found, key=lambda path: name not in (path.name, path.stem))


def _declared(start: Document) -> Iterator[str]:
    text = start.head.decode(errors="replace")
    if obo.recognise(start) == "obo":
        header = dict(re.findall(r"^(ontology|data-version): *(\S+)", text, re.MULTILINE))
        if name := header.get("ontology"):
            yield from (iri := ids.ontology_iri(name), ids.import_iri(f"{name}.obo"))
            yield ids.version_iri(iri, header.get("data-version", ""))
    elif horned.recognise(start):
        yield from map(unescape, _OWL_XML.findall(text))
        yield from next(iter(_OWL_TEXT.findall(text)), ())
    elif syntax := rdf.recognise(start):
        quads = ox.parse(start.data, rdf.SYNTAXES[syntax], base_iri=start.base_iri, lenient=True)
        yield from _declared_in_rdf(quads)


def _declared_in_rdf(quads: Iterator[ox.Quad]) -> Iterator[str]:
    """The first ontology is the file's own. Any later one is an import that it declares."""
    version, declaration = ox.NamedNode(n.VERSION_IRI), ox.NamedNode(n.ONTOLOGY)

    def versions(quad: ox.Quad) -> list[str]:
        value = quad.object
        return (
            [value.value] if quad.predicate == version and isinstance(value, ox.NamedNode) else []
        )

    imported = set()
    for quad in quads:
        yield from versions(quad)
        if quad.predicate.value == n.IMPORTS:
            imported.add(quad.object)
        elif quad.object == declaration and quad.predicate.value == n.TYPE:
            if isinstance(quad.subject, ox.NamedNode) and quad.subject not in imported:
                yield quad.subject.value
                yield from (iri for q in islice(quads, _HEADER_LENGTH) for iri in versions(q))
                return
