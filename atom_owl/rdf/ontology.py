"""An ontology: a graph, and an index of the concepts, properties and individuals in it."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple, Self, TypeVar, cast

from atom_owl.model.taxonomy import Edge
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Annotated, Graph, annotations, has, objects
from atom_owl.rdf.terms import (
    STANDALONE,
    Node,
    Term,
    Triple,
    is_blank,
    local_name,
    text_of,
)
from atom_owl.rdf.vocabulary import SKOS, Vocabulary

PropertyKind = Literal["object property", "data property", "annotation property", "property"]
Kind = Literal["concept", "concept scheme", "individual", "datatype"] | PropertyKind

_T = TypeVar("_T")

NO_CONCEPTS = frozenset({n.THING, n.NOTHING, n.RDFS + "Resource"})


class Provenance(NamedTuple):
    """Where an ontology came from, and what came with it besides triples."""

    name: str
    prefixes: Mapping[str, str] = {}
    warnings: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    """Every file that was read for it, none of which an output may replace."""
    imports: Mapping[str, Path] = {}
    """The file of each import that was found."""
    imported: Graph = {}  # noqa: RUF012
    """The statements that only its imports make."""
    spellings: Mapping[Term | Triple, object] = {}
    """A caller's own objects for literals, by literal or, where they vary, by triple."""
    respelled: Mapping[str, str] = {}
    """The IRIs that its file spells otherwise than the target does, each with the target's."""
    is_catalog: bool = False
    """Whether it was a list or a table of categories, so that its IRIs are minted."""
    is_converted: bool | None = None
    """Whether a source takes on the target's vocabulary, where its statements alone do not tell."""
    shape: str = ""
    """For a catalog, the shape and the columns that it was read by."""
    layout: object = None
    """How its file was laid out, for a writer of the same format to follow."""


class Cached:
    """A value that does not change, and so can keep what is computed from it."""

    def derived(self, derive: Callable[[Self], _T]) -> _T:
        """What a function makes of it, made once however often that is asked for."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        return cast(_T, self._derived[derive])

    @cached_property
    def _derived(self) -> dict[object, object]:
        return {}


@dataclass(frozen=True, repr=False)
class Ontology(Cached):
    graph: Graph
    """Its statements, and those of its imports."""
    provenance: Provenance
    vocabulary: Vocabulary
    """That of its classes, or SKOS if it has only concepts. See also `vocabulary_of`."""
    parents: dict[str, Sequence[str]] = field(default_factory=dict)
    """The taxonomy: its classes and its SKOS concepts. No edge joins one to the other."""
    skos_concepts: set[str] = field(default_factory=set)
    schemes: set[str] = field(default_factory=set)
    """The concept schemes that it declares."""
    under_thing: list[str] = field(default_factory=list)
    """The concepts with a stated edge to `owl:Thing`, which is no edge of the taxonomy."""
    labels: dict[str, Term] = field(default_factory=dict)
    """For each labelled subject, the literal to show: English or untagged where there is one."""
    labelled_twice: list[str] = field(default_factory=list)
    """The subjects that have a label besides that one, such as a translation."""
    properties: dict[str, PropertyKind] = field(default_factory=dict)
    individuals: dict[Term, list[str]] = field(default_factory=dict)
    """Each individual's named types. A SKOS concept is here if one of the classes is its type."""
    datatypes: set[str] = field(default_factory=set)
    obsolete: set[str] = field(default_factory=set)
    """The entities that are marked as no longer to be used."""
    headers: list[Term] = field(default_factory=list)
    """The subjects that stand for the whole: an ontology, or the schemes of a pure thesaurus."""
    links: list[Triple] = field(default_factory=list)
    """The triples that are none of a declaration, a named type, an edge and a literal value."""
    predicates: set[str] = field(default_factory=set)
    """Those of all its statements."""

    @property
    def name(self) -> str:
        return self.provenance.name

    @cached_property
    def own_headers(self) -> list[Term]:
        """The headers that do not belong to an import."""
        imported = self.provenance.imported
        return [h for h in self.headers if len(imported.get(h, ())) < len(self.graph[h])]

    @cached_property
    def iri(self) -> str | None:
        named = [header for header in self.own_headers if not is_blank(header)]
        # A file that imports an ontology may also declare it one.
        imported = {
            iri for header in self.headers for iri in objects(self.graph, header, n.IMPORTS)
        }
        return min(named, key=lambda header: (header in imported, header), default=None)

    @property
    def names(self) -> set[Term]:
        """The IRIs by which it or what it includes may be imported."""
        versions = (v for h in self.headers for v in objects(self.graph, h, n.VERSION_IRI))
        return {*self.headers, *versions}

    @cached_property
    def complex_axioms(self) -> list[Triple]:
        """The links that are logical axioms, less the two plain kinds that large ontologies are
        made of: a concept under "property some concept", and a fact about a named individual.
        """
        logical = set(filter(self.is_logical, {link[1] for link in self.links}))
        return [
            (subject, predicate, value)
            for subject, predicate, value in self.links
            if predicate in logical or subject == STANDALONE
            if not self._is_plain(subject, predicate, value)
        ]

    def _is_plain(self, subject: Term, predicate: str, value: Term) -> bool:
        if not isinstance(value, Node):
            return predicate in self.properties and not is_blank(subject)
        said = dict(value.statements)
        if annotated := said.get(n.ANNOTATED_SOURCE):
            return not isinstance(annotated, Node)
        return (
            predicate == n.SUBCLASS_OF
            and subject in self.parents
            and said.get(n.OWL + "someValuesFrom") in self.parents
            and self.properties.get(said.get(n.ON_PROPERTY, "")) == "object property"
        )

    @cached_property
    def annotated(self) -> Annotated:
        return annotations(self.graph)

    def kind(self, iri: str) -> Kind | None:
        if iri in self.parents:
            return "concept"
        if iri in self.schemes:
            return "concept scheme"
        if iri in self.datatypes:
            return "datatype"
        return self.properties.get(iri) or ("individual" if iri in self.individuals else None)

    def vocabulary_of(self, iri: str) -> Vocabulary:
        """The terms in which a concept has its type, its parents and its label."""
        return SKOS if iri in self.skos_concepts else self.vocabulary

    @property
    def is_mixed(self) -> bool:
        """Whether it has both classes and SKOS concepts."""
        return 0 < len(self.skos_concepts) < len(self.parents)

    @property
    def prevailing(self) -> Vocabulary:
        """The vocabulary of most of its taxonomy."""
        return SKOS if 2 * len(self.skos_concepts) > len(self.parents) else self.vocabulary

    def entities(self) -> list[str]:
        named = (individual for individual in self.individuals if not is_blank(individual))
        return sorted(dict.fromkeys([*self.parents, *self.properties, *named, *self.datatypes]))

    def label(self, iri: str) -> str:
        label = self.labels.get(iri)
        return local_name(iri) if label is None else text_of(label)

    def stating(self, predicate: str) -> list[tuple[Term, Term]]:
        """The subject and the value of each statement with a predicate."""
        found, first = [], (predicate, "")
        for subject, said in self.graph.items() if predicate in self.predicates else ():
            at = bisect_left(said, first)
            while at < len(said) and said[at][0] == predicate:
                found.append((subject, said[at][1]))
                at += 1
        return found

    def edge_of(self, triple: Triple) -> Edge | None:
        """The edge of the taxonomy that a triple states."""
        subject, predicate, value = triple
        vocabulary = self.vocabulary_of(subject)
        if predicate in vocabulary.downward:
            subject, value = value, subject
        elif predicate not in vocabulary.upward:
            return None
        is_alike = (subject in self.skos_concepts) == (value in self.skos_concepts)
        is_edge = is_alike and subject in self.parents and value in self.parents
        return (subject, value) if is_edge else None

    def is_edge(self, triple: Triple) -> bool:
        return self.edge_of(triple) is not None

    def edge_triples(self, child: str, parent: str) -> list[Triple]:
        """The triples that state an edge of the taxonomy."""
        if child not in self.skos_concepts:
            return [(child, n.SUBCLASS_OF, parent)]
        forms = [(child, up, parent) for up in SKOS.upward]
        forms += [(parent, down, child) for down in SKOS.downward]
        return [triple for triple in forms if has(self.graph, triple)]

    def is_logical(self, predicate: str) -> bool:
        """Whether a reasoner heeds statements with this predicate."""
        if predicate in n.BUILT_IN_ANNOTATIONS:
            return False
        if predicate.startswith(n.BUILT_IN):
            return True
        return self.properties.get(predicate) in ("object property", "data property")
