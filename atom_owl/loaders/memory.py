"""The graphs of other libraries. A library is never imported here: its caller has done that."""

import io
import re
import sys
from typing import TYPE_CHECKING, Any

import pyoxigraph as ox

from atom_owl.loaders import rdf
from atom_owl.loaders.document import Document
from atom_owl.loaders.rdf import Parsed
from atom_owl.model.errors import InputError
from atom_owl.model.options import is_absolute_iri
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.quads import from_quads
from atom_owl.rdf.terms import Term, Triple, blank, literal, mend_iri

if TYPE_CHECKING:
    import rdflib


def is_graph(given: object) -> bool:
    foreign = _is_instance(given, "rdflib", "Graph") or _is_instance(given, "owlready2", "Ontology")
    return foreign or isinstance(given, ox.Store | ox.Dataset)


def read_graph(given: Any) -> tuple[Document, Parsed] | None:
    """A name for the object and its triples, if it is a graph of a known library."""
    if _is_instance(given, "rdflib", "Graph"):
        return Document("the rdflib graph", b""), _from_rdflib(given)
    if isinstance(given, ox.Store | ox.Dataset):
        document = Document("the pyoxigraph store", b"")
        return document, Parsed(from_quads([[*given]], document.name))
    if _is_instance(given, "owlready2", "Ontology"):
        given.save(saved := io.BytesIO(), format="ntriples")
        document = Document("the owlready2 ontology", saved.getvalue())
        return document, rdf.parse(document, "ntriples")
    return None


def _is_instance(given: object, module: str, name: str) -> bool:
    return isinstance(given, getattr(sys.modules.get(module), name, ()))


def _from_rdflib(graph: "rdflib.Graph") -> Parsed:
    import rdflib

    terms: dict[object, Term] = {}
    spellings: dict[Term | Triple, object] = {}
    mended: set[str] = set()

    def resource(given: object) -> Term:
        if (known := terms.get(given)) is not None:
            return known
        if isinstance(given, rdflib.BNode):
            term = blank(f"b{len(terms)}")
        elif isinstance(given, rdflib.URIRef) and is_absolute_iri(term := mend_iri(str(given))):
            mended.update([term] if term != str(given) else [])
        else:
            raise InputError(f"the rdflib graph: {given!r} is no absolute IRI or blank node")
        return terms.setdefault(given, term)

    draft: Draft = {}
    many = isinstance(graph, rdflib.ConjunctiveGraph)
    everything: Any = graph.quads() if many else graph  # type: ignore[attr-defined]
    for row in everything:
        subject, predicate, given = resource(row[0]), resource(row[1]), row[2]
        if type(given) is rdflib.URIRef or not isinstance(given, rdflib.Literal):
            value = resource(given)
        else:
            datatype = resource(given.datatype) if given.datatype else None
            value = literal(str(given), given.language, datatype)
            first: Any = spellings.setdefault(value, given)
            if (first.datatype, first.language) != (given.datatype, given.language):
                spellings[subject, predicate, value] = given
        draft.setdefault(subject, []).append((predicate, value))

    # rdflib binds some thirty prefixes of its own accord. Only those in use are the caller's.
    unasked = set(rdflib.Graph().namespaces())
    in_use = {re.sub("[^#/]*$", "", iri) for iri in terms.values()}
    prefixes = {
        prefix: str(namespace)
        for prefix, namespace in graph.namespaces()
        if (prefix, namespace) not in unasked or str(namespace) in in_use
    }
    warnings = tuple(f"the rdflib graph: mended an IRI to <{iri}>" for iri in sorted(mended))
    return Parsed(draft, prefixes, warnings, spellings)
