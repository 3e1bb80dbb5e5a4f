"""What the matcher knows of an ontology."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Literal, NamedTuple

NameKind = Literal["label", "synonym", "related", "local", "narrow", "broad"]
"""A preferred name, an exact synonym, a related one, the end of the IRI, and the names of
something narrower or broader, which never show an equivalence."""


class Name(NamedTuple):
    text: str
    kind: NameKind = "label"
    language: str = ""
    """Without its region, and empty if it is not stated."""


class Entity(NamedTuple):
    kind: str
    """Only entities of one kind can be equivalent."""
    names: Sequence[Name]
    """The one to show comes first."""
    definitions: Sequence[str] = ()
    ids: Sequence[str] = ()
    """What a cross-reference to it would say."""
    xrefs: Sequence[str] = ()
    parents: Sequence[str] = ()
    """Its superclasses, its superproperties or its types."""
    links: Sequence[str] = ()
    """What else it refers to: the whole that it is part of, or another individual."""
    domains: Sequence[str] = ()
    ranges: Sequence[str] = ()
    genus: Sequence[str] = ()
    """The concepts that it is under by a definition, as `B and ...` is under `B`."""
    facts: Sequence[tuple[str, str]] = ()
    """Of an individual, each property with a literal value."""
    is_skos: bool = False
    """Whether it is a SKOS concept in a merge that keeps those apart from classes."""

    @property
    def label(self) -> str:
        return self.names[0].text

    @property
    def is_property(self) -> bool:
        return self.kind.endswith("property")

    @property
    def family(self) -> str:
        return "SKOS concept" if self.is_skos else "property" if self.is_property else self.kind

    def is_like(self, other: "Entity") -> bool:
        """A bare `property` may be of any kind."""
        if self.kind == other.kind:
            return self.is_skos == other.is_skos
        return self.kind == other.family or other.kind == self.family

    def shares_name(self, other: "Entity", form: Callable[[str], str]) -> bool:
        """Whether a label or a local name of each has the same form."""
        own, theirs = (
            {form(name.text) for name in entity.names if name.kind in ("label", "local")}
            for entity in (self, other)
        )
        return not own.isdisjoint(theirs)


class Lexicon(NamedTuple):
    entities: Mapping[str, Entity]
    """Those that may be matched, in IRI order."""
    disjoint: Sequence[Collection[str]] = ()
    """Groups of pairwise disjoint concepts."""
    successors: Mapping[str, str] = {}
    """For an entity that is left out, the one that takes its place."""
    is_catalog: bool = False
    """Whether its names are written to be read after the path that leads to them."""


Pair = tuple[str, str]
"""The IRIs of a source entity and of a target entity."""
