"""A correspondence that the matcher applied, with what is at stake if it is wrong."""

from typing import NamedTuple


class Guess(NamedTuple):
    source: str
    relation: str
    target: str
    source_label: str
    target_label: str
    confidence: float
    affected: int
    """The number of concepts that depend on it."""
