"""Show without a reasoner that no class is unsatisfiable, where the axioms are plain enough.

If nothing is denied or bounded, one individual that is in every class, and that every property
links to itself, is a model. If only named classes are disjoint and no axiom draws a conclusion from
a property, take an individual for each class, put it in the classes above, and let every property
link all pairs. That is a model unless something is under two disjoint classes.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Literal

from atom_owl.model.taxonomy import Taxonomy, children_of, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import NOTHING, UNREADABLE, Axiom, Entity, is_built_in
from atom_owl.rdf.axiom_reader import AxiomReader
from atom_owl.rdf.graph import triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.reasoning.clauses import clauses

Risk = Literal["none", "disjointness", "logic"]
"""What could make a class unsatisfiable: nothing, only the hierarchy, or more than that."""

NO_CLASSES = "a thesaurus has no classes that could be unsatisfiable"
REASONS = {
    "none": "no axiom can cause a clash",
    "disjointness": "only disjoint ancestors could clash, and no class has any",
}


def risk(ontologies: Iterable[Ontology]) -> Risk:
    """The risk in some ontologies, however their entities are fused and their classes placed."""
    has_disjointness = concludes = False
    for axiom in (axiom for ontology in ontologies for axiom in _complex_axioms(ontology)):
        if axiom == UNREADABLE:
            return "logic"
        if axiom[0] == "DisjointClasses" and all(map(_is_named, axiom[1:])):
            has_disjointness = True
        elif not _is_existential(axiom):
            for _, conclusions in clauses(axiom):
                if not conclusions:
                    return "logic"
                concludes |= all(entity.kind == "Class" for entity in conclusions)
    if not has_disjointness:
        return "none"
    return "logic" if concludes else "disjointness"


def overlaps(taxonomy: Taxonomy, groups: Collection[Collection[str]], types: Taxonomy) -> set[str]:
    """The classes, and the individuals with these types, that are under two members of a group."""
    if not groups:
        return set()
    children = children_of(taxonomy)
    several = {individual: kinds for individual, kinds in types.items() if len(kinds) > 1}
    for kind, individuals in children_of(several).items():
        children.setdefault(kind, []).extend(individuals)
    below = {member: reachable(children, [member]) for member in set().union(*groups)}
    found: set[str] = set()
    for group in groups:
        *smaller, largest = sorted(map(below.__getitem__, group), key=len)
        seen: set[str] = set()
        for members in smaller:
            found |= (members & seen) | (members & largest)
            seen |= members
    return found


def _complex_axioms(ontology: Ontology) -> Iterator[Axiom]:
    """The others are true in both models."""
    described = {iri: ontology.graph.get(iri, ()) for iri in [*ontology.properties, n.THING]}
    reader = AxiomReader(ontology)
    for triple in (*triples(described), *ontology.complex_axioms):
        yield from reader.read([triple])


def _is_named(expression: object) -> bool:
    return isinstance(expression, Entity) and not is_built_in(expression)


def _is_existential(axiom: Axiom) -> bool:
    match axiom:
        case "SubClassOf", below, ("ObjectSomeValuesFrom", role, Entity() as filler):
            return _is_named(below) and _is_named(role) and filler != NOTHING
    return False
