"""What the matcher knows of an ontology."""

from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple

NameKind = Literal["label", "synonym", "related", "local", "loose"]
"""A preferred name, an exact synonym, a related one, the end of the IRI, a broad or narrow one."""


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
    """What else it refers to: the whole that it is part of, another individual, its inverse."""
    domains: Sequence[str] = ()
    ranges: Sequence[str] = ()

    @property
    def label(self) -> str:
        return self.names[0].text

    @property
    def is_property(self) -> bool:
        return self.kind.endswith("property")

    @property
    def family(self) -> str:
        return "property" if self.is_property else self.kind

    def is_like(self, other: "Entity") -> bool:
        """A bare `property` may be of any kind."""
        return self.kind in (other.kind, other.family) or other.kind == self.family


class Lexicon(NamedTuple):
    entities: Mapping[str, Entity]
    """Those that may be matched, in IRI order."""
    disjoint: Sequence[Collection[str]] = ()
    """Groups of pairwise disjoint concepts."""


Pair = tuple[str, str]
"""The IRIs of a source entity and of a target entity."""
