"""Our graphs as those of other libraries, each of which is imported only when asked for."""

import io
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

import pyoxigraph as ox

from atom_owl.log import logger
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, n_triples, plain_triples
from atom_owl.rdf.terms import (
    Term,
    Triple,
    datatype_of,
    is_blank,
    is_literal,
    language_of,
    text_of,
    without_direction,
)
from atom_owl.serializers.direction import LOST, undirected
from atom_owl.serializers.ontologies.order import entities

if TYPE_CHECKING:
    import rdflib


def to_rdflib(
    triples: Iterable[Triple],
    prefixes: Mapping[str, str],
    spelling: Callable[[Triple], object | None],
    into: "rdflib.Graph | None" = None,
) -> "rdflib.Graph":
    """`spelling` gives the caller's own object for a triple's literal, if it came from them."""
    import rdflib

    directed: list[Term] = []

    @cache
    def term(ours: Term) -> Any:
        if is_literal(ours):
            if "--" in ours and without_direction(ours) != ours:
                directed.append(ours)
            return rdflib.Literal(
                text_of(ours), language_of(ours), datatype_of(ours), normalize=False
            )
        return rdflib.BNode() if is_blank(ours) else rdflib.URIRef(ours)

    graph = rdflib.Graph(bind_namespaces="core") if into is None else into
    for prefix, namespace in prefixes.items():
        graph.bind(prefix, namespace, override=False)
    for triple in triples:
        subject, predicate, value = triple
        own = spelling(triple) if is_literal(value) else None
        graph.add((term(subject), term(predicate), term(value) if own is None else own))  # type: ignore[arg-type]
    if directed:
        logger.warning("the rdflib graph: %s", LOST.format(min(directed)))
    return graph


def to_pyoxigraph(graph: Graph, into: ox.Store | ox.Dataset) -> None:
    text = "".join(n_triples(plain_triples(entities(graph))))
    for quad in ox.parse(text, ox.RdfFormat.N_TRIPLES, rename_blank_nodes=True):
        into.add(quad)


def to_owlready2(graph: Graph, iri: str | None, world: Any) -> Any:
    """Without its imports, which owlready2 would download. Those that were read are in `graph`."""
    import owlready2

    graph = undirected(graph, lambda lost: logger.warning("the owlready2 ontology: %s", lost))
    triples = (triple for triple in plain_triples(entities(graph)) if triple[1] != n.IMPORTS)
    text = io.BytesIO("".join(n_triples(triples)).encode())
    ontology = (world or owlready2.World()).get_ontology(iri or "http://example.org/merged")
    return ontology.load(fileobj=text, format="ntriples")
