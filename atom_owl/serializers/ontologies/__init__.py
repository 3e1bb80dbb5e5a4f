"""The formats of a merged ontology."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from atom_owl.model.catalog import IdRules
from atom_owl.model.correspondence import Correspondence
from atom_owl.model.errors import OutputError
from atom_owl.model.options import require_choice
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.obo import is_obo_file
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.original import Original, UneditableError
from atom_owl.serializers.direction import undirected

Warn = Callable[[str], None]


class Content(NamedTuple):
    """What a writer is given."""

    graph: Graph
    prefixes: Mapping[str, str]
    warn: Warn
    """Is told of whatever the format cannot carry."""
    target: Ontology | None = None
    """The target of the merge, whose layout a writer may follow."""
    sources: Sequence[Ontology] = ()
    mapping: Sequence[Correspondence] = ()
    keep_layout: bool = False
    id_rules: IdRules = IdRules()
    """For the ids of a catalog's added categories."""
    note: Warn = lambda _: None
    """Is told why the target's own text could not be kept. Nothing is lost by that."""


FORMATS: Mapping[str, tuple[str, tuple[str, ...]]] = {
    "rdfxml": ("rdf_xml.write", (".owl", ".rdf", ".rdfs", ".xml")),
    "turtle": ("turtle.write", (".ttl",)),
    "ntriples": ("turtle.write_n_triples", (".nt",)),
    "jsonld": ("json_ld.write", (".jsonld", ".json")),
    "owlxml": ("horned.write_owl_xml", (".owx",)),
    "functional": ("horned.write_functional", (".ofn",)),
    "obo": ("obo.flat_file.write", (".obo",)),
    "obographs": ("obo.graphs.write", ()),
    "paths": ("catalogs.write_paths", (".txt",)),
    "tsv": ("catalogs.write_tsv", (".tsv",)),
    "csv": ("catalogs.write_csv", (".csv",)),
    "xlsx": ("catalogs.write_xlsx", (".xlsx",)),
}
"""Each format's writer, which is imported only when it is used, and its extensions."""
CATALOG_FORMATS = ("paths", "tsv", "csv", "xlsx")


def format_for(path: PurePath, named: str | None = None) -> str:
    if named:
        require_choice("the output format", named, tuple(FORMATS))
        return named
    for format_, (_, suffixes) in FORMATS.items():
        if path.suffix.lower() in suffixes:
            return format_
    known = ", ".join(suffixes[0] for _, suffixes in FORMATS.values() if suffixes)
    raise OutputError(
        f"{path}: its extension names no format that can be written. Use one of {known}"
    )


def serialize(content: Content, format_: str) -> Iterable[str] | Iterable[bytes]:
    """The text or the bytes, in pieces. In the target's own syntax, its text is kept."""
    original = content.target and content.target.provenance.layout
    if isinstance(original, Original) and original.syntax == format_:
        from atom_owl.serializers.ontologies.editing import edit

        try:
            return edit(original, content)
        except UneditableError as reason:
            content.note(f"the target was rewritten whole, because {reason}")
        except (OutputError, UnicodeEncodeError):
            pass  # The format cannot hold something, and its writer says so.
    if format_ not in ("turtle", "ntriples"):
        from_obo = content.target.graph if content.target and is_obo_file(content.target) else None
        content = content._replace(graph=undirected(content.graph, content.warn, from_obo))
    module, function = FORMATS[format_][0].rsplit(".", 1)
    chunks: Iterable[str] = getattr(import_module(f"{__name__}.{module}"), function)(content)
    return chunks
