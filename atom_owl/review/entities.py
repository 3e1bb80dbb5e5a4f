"""What the page shows of the inputs, which no decision changes."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

from atom_owl.model.taxonomy import Taxonomy
from atom_owl.pipeline.inputs import Inputs
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Node, Triple, is_iri, is_literal, local_name, loosely, text_of
from atom_owl.vocabularies import lexicon

_Fact = TypeVar("_Fact")
Rows = list[list[int]]
"""A tree: each row has a concept and its parents."""


class Concepts(NamedTuple):
    """The inputs' concepts, by the numbers that they have in every view."""

    number: dict[str, int]
    labels: dict[str, str]
    """Those of the sources' concepts. The report lacks any that were not chosen."""
    synonyms: dict[int, list[str]]
    definitions: dict[int, list[str]]
    links: dict[int, list[tuple[str, int]]]
    """The name of each relation, such as `part of`, and the concept that it leads to."""
    trees: dict[str, Rows]


def describe_concepts(inputs: Inputs) -> Concepts:
    ontologies = (inputs.target, *inputs.sources)
    iris = dict.fromkeys(iri for ontology in ontologies for iri in ontology.parents)
    number = {iri: position for position, iri in enumerate(iris)}
    trees = {
        "source": as_rows((source.parents for source in inputs.sources), number),
        "target": as_rows([inputs.target.parents], number),
    }
    labels = {iri: source.label(iri) for source in inputs.sources for iri in source.parents}
    found = Concepts(number, labels, {}, {}, {}, trees)
    for ontology in ontologies:
        for iri in ontology.parents:
            _extend(found.synonyms, number[iri], _synonyms(ontology, iri))
            _extend(found.definitions, number[iri], lexicon.definitions(ontology, iri))
        for concept, relation, other in _links(ontology):
            if concept in number and other in number:
                _extend(found.links, number[concept], [(ontology.label(relation), number[other])])
    return found


def describe_entity(ontology: Ontology, iri: str) -> dict[str, Any]:
    """A property or an individual, which is in no tree."""
    facts = {"Domain": n.DOMAIN, "Range": n.RANGE, "Under": n.SUBPROPERTY_OF}
    said = {fact: list(objects(ontology.graph, iri, p)) for fact, p in facts.items()}
    said["Type"] = ontology.individuals.get(iri, [])
    return {
        "kind": ontology.kind(iri),
        "label": ontology.label(iri),
        "synonyms": _synonyms(ontology, iri),
        "definitions": lexicon.definitions(ontology, iri),
        "facts": {
            fact: [ontology.label(value) if is_iri(value) else "an expression" for value in values]
            for fact, values in said.items()
        },
    }


def as_rows(taxonomies: Iterable[Taxonomy], number: Mapping[str, int]) -> Rows:
    return [
        [number[concept], *map(number.__getitem__, parents)]
        for taxonomy in taxonomies
        for concept, parents in taxonomy.items()
    ]


def _synonyms(ontology: Ontology, iri: str) -> list[str]:
    names = {name.text for name in lexicon.names(ontology, iri)} - {
        local_name(iri),
        ontology.label(iri),
    }
    names.update(map(text_of, filter(is_literal, objects(ontology.graph, iri, n.NOTATION))))
    label = loosely(ontology.label(iri)) if names else ""
    return sorted(name for name in names if loosely(name) != label)


def _links(ontology: Ontology) -> Iterator[Triple]:
    """Existential restrictions, and a thesaurus's related concepts."""
    for subject, predicate, value in ontology.links:
        if predicate == n.RELATED:
            yield subject, predicate, value
        elif predicate == n.SUBCLASS_OF and isinstance(value, Node):
            relation, other = value.get(n.ON_PROPERTY), value.get(n.OWL + "someValuesFrom")
            if relation and other and is_iri(relation):
                yield subject, relation, other


def _extend(facts: dict[int, list[_Fact]], concept: int, more: list[_Fact]) -> None:
    if more:
        facts[concept] = list(dict.fromkeys([*facts.get(concept, ()), *more]))
