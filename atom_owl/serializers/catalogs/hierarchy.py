"""The merged hierarchy, with what a catalog needs to know of it."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from atom_owl.model.taxonomy import Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology, Provenance
from atom_owl.rdf.terms import is_literal, text_of
from atom_owl.serializers.catalogs.layouts import layout_of
from atom_owl.serializers.ontologies import Content
from atom_owl.vocabularies.index import index


class Hierarchy:
    def __init__(self, content: Content, merged: Ontology | None = None) -> None:
        """`merged` is the index of the content's graph, where there is one already."""
        self.target, self.sources = content.target, content.sources
        vocabulary = self.target.vocabulary if self.target else None
        self.merged = merged or index(content.graph, Provenance("the result"), vocabulary)
        self.before: Taxonomy = self.target.parents if self.target else {}

    @cached_property
    def children(self) -> dict[str | None, list[str]]:
        """The top-level concepts are under None. Siblings are in the order of the inputs' rows."""
        layouts = filter(None, map(layout_of, (self.target, *self.sources)))
        listed = (zip(layout.parents or layout.concepts, layout.concepts) for layout in layouts)  # noqa: B905
        parents = self.merged.parents
        ordered = dict.fromkeys(c for c in chain.from_iterable(chain(*listed)) if c in parents)
        ordered.update(dict.fromkeys(sorted(parents.keys() - ordered, key=self._by_label)))
        children: dict[str | None, list[str]] = {}
        for concept in filter(None, ordered):
            above: Sequence[str | None] = parents[concept] or (None,)
            for parent in above:
                children.setdefault(parent, []).append(concept)
        return children

    def _by_label(self, concept: str) -> tuple[str, str]:
        return self.merged.label(concept), concept

    def top_down(self) -> Iterator[tuple[str, str | None]]:
        """Each concept that is on no cycle, once, after the parent that comes with it."""
        queue: list[str | None] = [None]
        seen = set()
        for parent in queue:
            for child in self.children.get(parent, ()):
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
