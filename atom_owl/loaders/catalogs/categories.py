"""In both catalog formats, categories become OWL classes, with their ids as notations."""

from collections.abc import Iterable
from typing import NamedTuple

from atom_owl.loaders.rdf import Parsed
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.prefixes import suggest
from atom_owl.rdf.terms import literal, quote_name


class Category(NamedTuple):
    key: str
    """The end of its IRI."""
    name: str
    id: str
    parent: str | None
    """The key of its parent. A category with several parents is listed once for each."""


def key_of(*steps: str) -> str:
    """The key for an id, or for the names on a path."""
    return "/".join(map(quote_name, steps))


def as_ontology(categories: Iterable[Category], namespace: str, warnings: list[str]) -> Parsed:
    draft: Draft = {namespace.rstrip("#/"): [(n.TYPE, n.ONTOLOGY)]}
    for key, name, id_, parent in categories:
        said = draft.setdefault(namespace + key, [(n.TYPE, n.CLASS), (n.LABEL, literal(name))])
        if id_:
            said.append((n.NOTATION, literal(id_)))
            draft.setdefault(n.NOTATION, [(n.TYPE, n.ANNOTATION_PROPERTY)])
        if parent is not None:
            said.append((n.SUBCLASS_OF, namespace + parent))
    return Parsed(draft, {suggest(namespace): namespace}, tuple(warnings))
