"""OWL's logical axioms as the structural specification has them, whatever triples spell them.

A construct is a tuple of its name in the functional syntax and its arguments:

    ("SubClassOf", Entity("Class", gill), ("ObjectSomeValuesFrom", Entity(...), Entity(...)))

A literal or a cardinality is a string. A group that has no name, as in `HasKey`, is named "".
"""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from atom_owl.rdf import names as n

EntityKind = Literal["Class", "ObjectProperty", "DataProperty", "NamedIndividual", "Datatype"]


class Entity(NamedTuple):
    kind: EntityKind
    iri: str
    """For an anonymous individual, its blank node."""


Construct = tuple[Any, ...]
Axiom = Construct

THING = Entity("Class", n.THING)
NOTHING = Entity("Class", n.NOTHING)
UNREADABLE: Axiom = ("Unreadable",)
"""Stands for triples that use OWL's logical vocabulary, and spell no axiom."""
_UNORDERED = (
    "Equivalent",
    "Same",
    "Different",
    "InverseObject",
    "DisjointC",
    "DisjointO",
    "DisjointD",
)


def canonical(axiom: Axiom) -> Axiom:
    """One spelling for an axiom whose arguments have no order. Names come before expressions."""
    name, *parts = axiom
    if not name.startswith(_UNORDERED):
        return axiom
    return name, *sorted(parts, key=_place)


def _place(part: Construct) -> tuple[int, str]:
    return (0, part.iri) if isinstance(part, Entity) else (1, repr(part))


def constructs(construct: Construct) -> Iterator[Construct]:
    """A construct and all that are nested in it, down to its entities."""
    yield construct
    for argument in construct[1:]:
        if isinstance(argument, tuple):
            yield from constructs(argument)


def signature(construct: Construct) -> list[Entity]:
    return [part for part in constructs(construct) if isinstance(part, Entity)]


def named(role: Construct) -> Entity:
    """The property in a property expression."""
    return role if isinstance(role, Entity) else named(role[1])


def is_built_in(entity: Entity) -> bool:
    return entity.iri.startswith(n.BUILT_IN)


def generic(name: str) -> str:
    """A construct's name, less whether it is that for object or for data properties."""
    return name if name.startswith("Datatype") else name.replace("Object", "").replace("Data", "")


def renamed(construct: Construct, names: Mapping[str, str]) -> Construct:
    if isinstance(construct, Entity):
        return construct._replace(iri=names.get(construct.iri, construct.iri))
    return tuple(renamed(part, names) if isinstance(part, tuple) else part for part in construct)
