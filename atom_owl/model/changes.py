"""What differs between two merges. The JSON that `diff` prints has the same fields."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Named:
    iri: str
    label: str
    path: str
    """The label, after as many of its ancestors' as tell it from its namesakes."""


@dataclass(frozen=True)
class Placed:
    """A concept that only one of the two results has."""

    concept: Named
    parents: list[Named]
    reason: str


@dataclass(frozen=True)
class Moved:
    concept: Named
    old_parents: list[Named]
    new_parents: list[Named]


@dataclass(frozen=True)
class Renamed:
    concept: Named
    old_label: str


@dataclass(frozen=True)
class Fusion:
    """A source concept, and what it was and is fused with."""

    concept: Named
    old: Named | None
    new: Named | None


@dataclass(frozen=True)
class StaleDecision:
    """A user's decision that no longer applies."""

    action: str
    entities: list[Named]
    reason: str


@dataclass(frozen=True)
class ChangedId:
    """An entity that has another id than it had, or one that another entity had."""

    concept: Named
    old: str | None
    """None if the old result did not have the entity."""
    new: str
    former_holder: Named | None
    """What the new id stood for in the old result."""
