"""The merged hierarchy, with what a catalog needs to know of it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain

from atom_owl.model.taxonomy import Taxonomy, children_of
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology, Provenance
from atom_owl.rdf.terms import is_literal, text_of
from atom_owl.serializers.catalogs.layouts import layout_of
from atom_owl.serializers.ontologies import Content
from atom_owl.vocabularies.index import index

TOP = ""
"""What the top-level concepts are the children of."""


class Hierarchy:
    def __init__(self, content: Content, merged: Ontology | None = None) -> None:
        """`merged` is the index of the content's graph, where there is one already."""
        self.target, self.sources = content.target, content.sources
        vocabulary = self.target.vocabulary if self.target else None
        self.merged = merged or index(content.graph, Provenance("the result"), vocabulary)
        self.before: Taxonomy = self.target.parents if self.target else {}

    @cached_property
    def children(self) -> dict[str, list[str]]:
        """Siblings are in the order of the inputs' rows, and else by their labels."""
        parents, listed = self.merged.parents, list[str | None]()
        for layout in filter(None, map(layout_of, (self.target, *self.sources))):
            # A category that has no row of its own comes with its first child.
            listed += chain.from_iterable(zip(layout.parents, layout.concepts, strict=False))
            listed += layout.concepts
        ordered = [concept for concept in dict.fromkeys(listed) if concept and concept in parents]
        ordered += sorted(parents.keys() - set(ordered), key=self._by_label)
        return children_of({concept: parents[concept] or (TOP,) for concept in ordered})

    def _by_label(self, concept: str) -> tuple[str, str]:
        return self.merged.label(concept), concept


def top_down(children: Mapping[str, Sequence[str]]) -> Iterator[tuple[str, str]]:
    """Each concept that is on no cycle, once, after the parent that comes with it."""
    queue, seen = [TOP], set()
    for parent in queue:
        for child in children.get(parent, ()):
            if child not in seen:
                seen.add(child)
                queue.append(child)
                yield child, parent


def texts(ontology: Ontology, concept: str, predicate: str) -> list[str]:
    return [
        text_of(o) for p, o in ontology.graph.get(concept, ()) if p == predicate and is_literal(o)
    ]


def notation(ontology: Ontology, concept: str) -> str:
    return min(texts(ontology, concept, n.NOTATION), default="")


def path_of(ontology: Ontology, concept: str) -> str:
    """One path from the top, in labels."""
    steps = {concept: ontology.label(concept)}
    while (above := ontology.parents.get(concept)) and (concept := above[0]) not in steps:
        steps[concept] = ontology.label(concept)
    return " > ".join(reversed(steps.values()))
