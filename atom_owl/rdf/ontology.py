"""An ontology: a graph, and an index of the concepts, properties and individuals in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, objects
from atom_owl.rdf.terms import (
    Term,
    Triple,
    is_blank,
    is_iri,
    is_literal,
    language_of,
    local_name,
    text_of,
)

PropertyKind = Literal["object property", "data property", "annotation property", "property"]
Kind = Literal["concept", "individual", "datatype"] | PropertyKind

NO_CONCEPTS = frozenset({n.THING, n.NOTHING, n.RDFS + "Resource"})
PROPERTY_TYPES: Mapping[str, PropertyKind] = {
    **dict.fromkeys(n.CHARACTERISTICS, "object property"),
    n.OWL + "FunctionalProperty": "property",
    n.RDF + "Property": "property",
    n.OBJECT_PROPERTY: "object property",
    n.DATA_PROPERTY: "data property",
    n.ANNOTATION_PROPERTY: "annotation property",
}


class Vocabulary(NamedTuple):
    """How a language spells a taxonomy."""

    concept_types: tuple[str, ...]
    parent: str
    child: str | None
    label: str


OWL = Vocabulary((n.CLASS, n.RDFS + "Class"), n.SUBCLASS_OF, None, n.LABEL)
SKOS = Vocabulary((n.CONCEPT,), n.BROADER, n.NARROWER, n.PREF_LABEL)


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
    is_catalog: bool = False
    """Whether it was a list or a table of categories, so that its IRIs are minted."""
    layout: object = None
    """How its file was laid out, for a writer of the same format to follow."""


@dataclass(frozen=True, repr=False)
class Ontology:
    graph: Graph
    """Its statements, and those of its imports."""
    provenance: Provenance
    vocabulary: Vocabulary
    parents: dict[str, Sequence[str]] = field(default_factory=dict)
    """The taxonomy."""
    under_thing: list[str] = field(default_factory=list)
    """The concepts with a stated edge to `owl:Thing`, which is no edge of the taxonomy."""
    labels: dict[str, Term] = field(default_factory=dict)
    """For each labelled subject, the literal to show: English or untagged where there is one."""
    properties: dict[str, PropertyKind] = field(default_factory=dict)
    individuals: dict[Term, list[str]] = field(default_factory=dict)
    """Each individual's named types."""
    datatypes: set[str] = field(default_factory=set)
    headers: list[Term] = field(default_factory=list)
    """The subjects that stand for an ontology or a concept scheme."""
    links: list[Triple] = field(default_factory=list)
    """The triples that are none of a declaration, a named type, an edge and a literal value."""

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

    @cached_property
    def predicates(self) -> set[str]:
        return {predicate for statements in self.graph.values() for predicate, _ in statements}

    def kind(self, iri: str) -> Kind | None:
        if iri in self.parents:
            return "concept"
        if iri in self.datatypes:
            return "datatype"
        return self.properties.get(iri) or ("individual" if iri in self.individuals else None)

    def entities(self) -> list[str]:
        named = (individual for individual in self.individuals if not is_blank(individual))
        return sorted(dict.fromkeys([*self.parents, *self.properties, *named, *self.datatypes]))

    def label(self, iri: str) -> str:
        label = self.labels.get(iri)
        return local_name(iri) if label is None else text_of(label)

    def is_logical(self, predicate: str) -> bool:
        """Whether a reasoner heeds statements with this predicate."""
        if predicate in n.BUILT_IN_ANNOTATIONS:
            return False
        if predicate.startswith(n.BUILT_IN):
            return True
        return self.properties.get(predicate) in ("object property", "data property")


def vocabulary_of(graph: Graph) -> Vocabulary:
    """SKOS if the graph says more in it than in OWL. Thesauri often declare a few classes too."""
    skos = owl = 0
    step = 1 + len(graph) // 2000
    concept, classes = (n.TYPE, n.CONCEPT), [(n.TYPE, kind) for kind in OWL.concept_types]
    for sample in (list(graph.items())[::step], graph.items()):
        for subject, statements in sample:
            predicates = {predicate for predicate, _ in statements}
            if n.SUBCLASS_OF in predicates or any(c in statements for c in classes):
                owl += not subject.startswith(n.SKOS)
            elif concept in statements or n.BROADER in predicates or n.NARROWER in predicates:
                skos += 1
        if skos or owl:
            break
    return SKOS if skos > owl else OWL


def index(graph: Graph, provenance: Provenance, vocabulary: Vocabulary | None = None) -> Ontology:
    """Find a graph's entities and taxonomy, in one pass over its statements."""
    ontology = Ontology(graph, provenance, vocabulary or vocabulary_of(graph))
    concept_types, up, down, label = ontology.vocabulary
    taxonomy, labels, links = ontology.parents, ontology.labels, ontology.links
    downward: list[tuple[str, str]] = []
    for subject, statements in graph.items():
        parents: tuple[str, ...] = ()
        is_concept = False
        for predicate, value in statements:
            if is_literal(value):
                if predicate == label or predicate in _LABELS:
                    if subject not in labels or _is_better(value, labels[subject]):
                        labels[subject] = value
            elif not is_iri(value):
                links.append((subject, predicate, value))
            elif predicate == up and value != n.NOTHING:
                is_concept = True
                if value not in NO_CONCEPTS:
                    parents += (value,)
                elif subject not in NO_CONCEPTS and not is_blank(subject):
                    ontology.under_thing.append(subject)
            elif predicate == n.TYPE:
                if value in concept_types:
                    is_concept = True
                else:
                    _index_type(ontology, subject, value)
            elif predicate == down and not is_blank(subject):
                is_concept = True
                downward.append((value, subject))
            else:
                links.append((subject, predicate, value))
        if is_concept and subject not in NO_CONCEPTS and not is_blank(subject):
            taxonomy[subject] = parents
    _complete(taxonomy, downward)
    if ontology.vocabulary == SKOS:
        for concept in ontology.individuals.keys() & taxonomy.keys():
            del ontology.individuals[concept]
    return ontology


_LABELS = frozenset({n.LABEL, n.PREF_LABEL})


def _is_better(label: Term, than: Term) -> bool:
    def rank(term: Term) -> int:
        language = language_of(term) or "en"
        return 0 if language == "en" else 1 if language.startswith("en-") else 2

    return rank(label) < rank(than)


def _index_type(ontology: Ontology, subject: Term, kind: str) -> None:
    if kind in PROPERTY_TYPES:
        if not is_blank(subject) and ontology.properties.get(subject, "property") == "property":
            ontology.properties[subject] = PROPERTY_TYPES[kind]
    elif kind == n.ONTOLOGY or (kind == n.CONCEPT_SCHEME and ontology.vocabulary == SKOS):
        if subject not in ontology.headers:
            ontology.headers.append(subject)
    elif kind == n.RDFS + "Datatype":
        if not subject.startswith((*n.BUILT_IN, "_")):
            ontology.datatypes.add(subject)
    elif kind in (n.NAMED_INDIVIDUAL, n.THING):
        ontology.individuals.setdefault(subject, [])
    elif not kind.startswith(n.BUILT_IN):
        ontology.individuals.setdefault(subject, []).append(kind)


def _complete(taxonomy: dict[str, Sequence[str]], downward: list[tuple[str, str]]) -> None:
    """Add the edges stated from the parent's side, and the concepts that only an edge names."""
    size = len(taxonomy)
    for child, parent in downward:
        if parent not in taxonomy.setdefault(child, ()):
            taxonomy[child] = tuple(sorted([*taxonomy[child], parent]))
    for parent in set().union(*taxonomy.values()).difference(taxonomy):
        taxonomy[parent] = ()
    if len(taxonomy) > size:
        for concept in sorted(taxonomy):
            taxonomy[concept] = taxonomy.pop(concept)
