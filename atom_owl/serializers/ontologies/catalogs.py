"""A hierarchy as a path list, or as a table of id, parent and name."""

import re
from collections.abc import Iterator

from atom_owl.model.errors import OutputError
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, objects
from atom_owl.rdf.ontology import Ontology, Provenance
from atom_owl.rdf.terms import is_literal, local_name, text_of
from atom_owl.serializers.markup import table_cell
from atom_owl.serializers.ontologies import Content, Warn
from atom_owl.vocabularies.index import index

MAX_PATHS_PER_CONCEPT = 100

_ELSEWHERE = "Turtle can: write to a .ttl file"
_UNFIT_FOR_PATHS = re.compile(r"[>\x00-\x1f\x7f]|^[\s#<]|\s$|^$")
_UNFIT_FOR_TABLES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]|^\s|\s$|^$")


def write_paths(content: Content) -> Iterator[str]:
    ontology = _hierarchy(content.graph, content.warn, _UNFIT_FOR_PATHS, "a path list")
    has_ids = any(objects(content.graph, concept, n.NOTATION) for concept in ontology.parents)
    ids = _ids(ontology) if has_ids else {}
    children: dict[str, list[str]] = {}
    for concept in sorted(ontology.parents, key=ontology.label, reverse=True):
        for parent in ontology.parents[concept] or [""]:
            children.setdefault(parent, []).append(concept)
    stack = [("", concept) for concept in children.get("", ())]
    written, lines = set(), set()
    while stack:
        above, concept = stack.pop()
        path = above + ontology.label(concept)
        lines.add(line := f"{ids[concept]} - {path}\n" if ids else f"{path}\n")
        if len(lines) > MAX_PATHS_PER_CONCEPT * len(ontology.parents) or len(path) > 1 << 16:
            raise OutputError(
                "the hierarchy has too many paths to list. A table can hold it: write to .tsv"
            )
        written.add(concept)
        yield line
        stack += [(f"{path} > ", child) for child in children.get(concept, ())]
    if unreached := ontology.parents.keys() - written:
        raise OutputError(
            f"a path list cannot hold the cycle above <{min(unreached)}>. {_ELSEWHERE}"
        )
    if len(lines) != len(written) and not ids:
        content.warn("without ids, a concept with two paths looks the same as two concepts")


def write_tsv(content: Content) -> Iterator[str]:
    return _table(content.graph, content.warn, "\t")


def write_csv(content: Content) -> Iterator[str]:
    return _table(content.graph, content.warn, ",")


def _table(graph: Graph, warn: Warn, separator: str) -> Iterator[str]:
    ontology = _hierarchy(graph, warn, _UNFIT_FOR_TABLES, "a table")
    ids = _ids(ontology)
    yield separator.join(("id", "parent", "name")) + "\n"
    for concept in sorted(ids, key=ids.__getitem__):
        for parent in sorted(ids[parent] for parent in ontology.parents[concept]) or [""]:
            row = (ids[concept], parent, ontology.label(concept))
            yield separator.join(table_cell(cell, separator) for cell in row) + "\n"


def _hierarchy(graph: Graph, warn: Warn, unfit: re.Pattern[str], name: str) -> Ontology:
    ontology = index(graph, Provenance(name))
    for concept in ontology.parents:
        if unfit.search(label := ontology.label(concept)):
            raise OutputError(
                f"{name} cannot hold the label {label!r} of <{concept}>. {_ELSEWHERE}"
            )
    # The source mapping has the matches, and a declaration says nothing.
    spelled = ontology.vocabulary
    held = {n.TYPE, n.NOTATION, n.EXACT_MATCH, spelled.parent, spelled.child, spelled.label}
    left = sum(p not in held for statements in graph.values() for p, _ in statements)
    if left := left + len(ontology.individuals):
        warn(
            f"{name} holds only ids, names and edges. It leaves out {left:,} other statements, "
            "such as alternative labels, which .owl or .ttl would keep"
        )
    return ontology


def _ids(ontology: Ontology) -> dict[str, str]:
    """Each concept's notation, or the end of its IRI. The target keeps an id that two have."""
    ids: dict[str, str] = {}
    taken: set[str] = set()
    for concept in sorted(ontology.parents, key=lambda iri: iri.count("/")):
        notations = [
            text_of(o) for o in objects(ontology.graph, concept, n.NOTATION) if is_literal(o)
        ]
        stem = re.sub(r"[\s>#\x00-\x1f]+", "_", min(notations, default="") or local_name(concept))
        id_, number = stem, 1
        while id_ in taken:
            number += 1
            id_ = f"{stem}-{number}"
        taken.add(id_)
        ids[concept] = id_
    return ids
