"""Imports, offline: an import is the file that an XML catalog names, or one in the same folder."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from urllib.parse import unquote, urljoin

from atom_owl.loaders import xml
from atom_owl.loaders.document import Document, read_document
from atom_owl.loaders.rdf import Parsed
from atom_owl.model.options import Options
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, has, objects, triples, union
from atom_owl.rdf.ontology import Ontology, Provenance
from atom_owl.rdf.terms import Triple

CATALOG_NAME = "catalog-v001.xml"

_NOWHERE = "no catalog has it, and no file in the same folder declares that IRI"
_FILE = re.compile(r"(?i)file:(?://(?://+)?(?P<host>[^/:]+)(?=/))?(?P<path>[^?#]*).*")
_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


def stated(ontology: Ontology, predicate: str = n.IMPORTS) -> list[str]:
    return [
        iri for header in ontology.headers for iri in objects(ontology.graph, header, predicate)
    ]


def of_sources(target: Ontology, sources: Sequence[Ontology]) -> list[Triple]:
    """The target's own imports of a source: by its IRI, its version IRI or its file."""
    if not stated(target):
        return []
    names = {source.iri for source in sources}
    names.update(v for s in sources if s.iri for v in objects(s.graph, s.iri, n.VERSION_IRI))
    files = {path.resolve() for source in sources for path in source.provenance.files[:1]}
    names.update(iri for iri, path in target.provenance.imports.items() if path.resolve() in files)
    names -= {target.iri, *objects(target.graph, target.iri or "", n.VERSION_IRI)}
    own = ((h, n.IMPORTS, iri) for h in target.own_headers for iri in sorted(filter(None, names)))
    imported = target.provenance.imported
    return [t for t in own if has(target.graph, t) and not has(imported, t)]


def follow(
    ontology: Ontology,
    document: Document,
    options: Options,
    read: Callable[[Document], tuple[Graph, Parsed]],
) -> tuple[Graph, Provenance]:
    """The statements of everything that an ontology imports, directly or not."""
    provenance = ontology.provenance
    files, warnings, prefixes = [*provenance.files], [*provenance.warnings], {**provenance.prefixes}
    catalog: dict[str, str] = {}

    def consult(path: Path) -> None:
        if path not in files:
            files.append(path)
            catalog.update(_read_catalog(read_document(path)) | catalog)

    def consult_beside(file: Document) -> None:
        if file.path and file.path.with_name(CATALOG_NAME).is_file():
            consult(file.path.with_name(CATALOG_NAME))

    def among_siblings(iri: str) -> Path | None:
        from atom_owl.loaders.ontologies import siblings

        for folder in dict.fromkeys(file.parent for file in (*provenance.files, *found.values())):
            if candidates := siblings.find(iri, folder, provenance.files, options.encoding):
                if candidates[1:]:
                    warnings.append(
                        f"{document.name}: the import <{iri}> is read from {candidates[0].name}, "
                        f"though {candidates[1].name} has that IRI too. An XML catalog can choose"
                    )
                return candidates[0]
        return None

    if options.catalog:
        consult(Path(options.catalog))
    consult_beside(document)
    if document.base and document.path:  # A relative import is still a file beside this one.
        catalog.setdefault(
            urljoin(document.base, ".") + "*", document.path.resolve().parent.as_uri() + "/"
        )
    imported: Graph = {}
    found: dict[str, Path] = {}
    read_paths = {path.resolve() for path in provenance.files}
    pending, seen = stated(ontology), {ontology.iri, *stated(ontology, n.VERSION_IRI)}
    for iri in pending:
        if iri in seen:
            continue
        seen.add(iri)
        name = file_name(_locate(iri, catalog), (file.resolve().as_uri() for file in files))
        path = Path(name) if name else None
        if path is None or not path.is_file():
            path = among_siblings(iri) or path
        if path is None or not path.is_file():
            cause = f"its catalog entry {path} does not exist" if path else _NOWHERE
            warnings.append(f"{document.name}: the import <{iri}> stays unread, because {cause}")
            continue
        found[iri] = path
        if path.resolve() not in read_paths:
            read_paths.add(path.resolve())
            files.append(path)
            consult_beside(file := read_document(path, options.encoding))
            graph, parsed = read(file._replace(base=document.base and iri))
            imported, prefixes = union(imported, graph), {**parsed.prefixes, **prefixes}
            warnings += parsed.warnings
            pending += _values(graph, n.IMPORTS)
            seen.update(_values(graph, n.VERSION_IRI))
    return imported, provenance._replace(
        prefixes=prefixes, warnings=tuple(warnings), files=tuple(files), imports=found
    )


def _values(graph: Graph, predicate: str) -> list[str]:
    return [value for _, said, value in triples(graph) if said == predicate]


def _locate(iri: str, catalog: dict[str, str]) -> str:
    """The catalog's keys are whole IRIs, or the starts of IRIs with a `*` after them."""
    starts = [key[:-1] for key in catalog if key.endswith("*") and iri.startswith(key[:-1])]
    start = max(starts, key=len, default=None)
    return catalog.get(iri) or (catalog[f"{start}*"] + iri[len(start) :] if start else iri)


def file_name(iri: str, read: Iterable[str]) -> str | None:
    """The path that a `file:` IRI names. On a Windows share, only if a `read` file is there too."""
    found = _FILE.fullmatch(iri)
    if found is None:
        return None
    path = unquote(found["path"], errors="surrogateescape")
    if (host := (found["host"] or "").lower()) in ("", "localhost"):
        return re.sub("^/(?=[A-Za-z]:)", "", re.sub(r"^[/\\]+", "/", path))
    is_known = any(other.lower().startswith(f"file://{host}/") for other in read)
    return f"//{host}{path}" if is_known else None


def _join(base: str, reference: str) -> str:
    """People on Windows write paths where a catalog wants IRIs."""
    return urljoin(base, re.sub("^(?=[A-Za-z]:/)", "file:///", reference.replace("\\", "/")))


def _read_catalog(document: Document) -> dict[str, str]:
    entries: dict[str, str] = {}
    stack = [(root, document.base_iri) for root in xml.elements(document, "catalog")]
    try:
        while stack:
            element, base = stack.pop()
            base = _join(base, element.get(_XML_BASE, ""))
            if name := element.get("name"):
                entries.setdefault(name, _join(base, element.get("uri", "")))
            elif start := element.get("uriStartString"):
                entries.setdefault(start + "*", _join(base, element.get("rewritePrefix", "")))
            stack += [(child, base) for child in reversed(element)]
    except ValueError as error:
        raise document.error(f"an entry is no valid URI: {error}") from None
    return entries
