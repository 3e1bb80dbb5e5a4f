"""IRIs that are used and not declared.

The OWL API, and so Protégé, may read a restriction on such a property as a class named `Error1`.
"""

from collections.abc import Iterator, Mapping

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import triples
from atom_owl.rdf.ontology import Ontology, PropertyKind
from atom_owl.rdf.property_kinds import declared_kinds, undeclared_kinds
from atom_owl.rdf.terms import Triple, is_iri, is_literal, parts
from atom_owl.vocabularies.pair import Plan
from atom_owl.vocabularies.queries import queries

_TYPES = {"object property": n.OBJECT_PROPERTY, "data property": n.DATA_PROPERTY}
_NAMED = 10


def undeclared_iris(ontology: Ontology) -> set[str]:
    used = ontology.predicates.union(ontology.graph, *ontology.individuals.values())
    used.update(*map(parts, {value for _, _, value in ontology.links}))
    used.update(iri for query in ontology.derived(queries) for iri in query.iris())
    return {
        iri for iri in used.difference(ontology.parents) if is_iri(iri) and not ontology.kind(iri)
    }


def _find(plan: Plan) -> dict[str, PropertyKind]:
    """The properties that OWL's logic uses and that neither input declares.

    Each with the kind that its use shows, or "property".
    """
    source, target = plan.pair.source, plan.pair.target
    links = [triple for triple in source.complex_axioms if triple not in plan.vetoes]
    links = links if plan.protected else target.complex_axioms + links
    declared = declared_kinds(source) | declared_kinds(target)
    found = undeclared_kinds(links, declared, source.datatypes | target.datatypes)
    found = {
        iri: kind
        for iri, kind in found.items()
        if iri not in plan.pair.fused and not iri.startswith(n.BUILT_IN)
        if not (plan.protected and iri in target.properties)
    }
    for ontology in (source, target) if found else ():
        found |= dict.fromkeys(_used_otherwise(ontology, found), "property")
    return found


def declarations(plan: Plan) -> Iterator[Triple]:
    return ((iri, n.TYPE, _TYPES[kind]) for iri, kind in _find(plan).items() if kind in _TYPES)


def warnings(plan: Plan) -> Iterator[str]:
    undeclared = _find(plan)
    outcomes = {
        "object property": "By its use, the result declares each an object property",
        "data property": "By its use, the result declares each a data property",
        "property": "Its use does not show the kind, so Protégé may show Error1. "
        "Declare each an owl:ObjectProperty or an owl:DatatypeProperty",
    }
    for kind, outcome in outcomes.items():
        if iris := [f"<{iri}>" for iri in undeclared if undeclared[iri] == kind]:
            more = f" and {len(iris) - _NAMED:,} more" * (len(iris) > _NAMED)
            yield f"neither input declares the property {', '.join(iris[:_NAMED])}{more}. {outcome}"


def _used_otherwise(ontology: Ontology, kinds: Mapping[str, PropertyKind]) -> Iterator[str]:
    """Those that annotate an entity, or have a value that their kind does not allow."""
    for subject, predicate, value in triples(ontology.graph):
        if predicate in kinds:
            annotates = subject in ontology.headers or ontology.kind(subject) not in (
                None,
                "individual",
            )
            if annotates or is_literal(value) != (kinds[predicate] == "data property"):
                yield predicate
