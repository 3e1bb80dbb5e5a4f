"""Correspondences: as a file states them, as the merge uses them, and as it gives them back."""

from typing import Final, NamedTuple

from atom_owl.model.filter import Filter

EQUIVALENT: Final = "="
IS_A: Final = "<"
INVERSE_IS_A: Final = ">"
CLOSE: Final = "closeMatch"
INVERSE_OF: Final = "inverseOf"

OTHERS_SUFFIX: Final = "_others"
"""Appended to the IRI of X, gives that of `X (others)`. Stored mappings rely on it."""


class Correspondence(NamedTuple):
    """A link from a source entity to a target entity.

    The relation is `=`, `<` (the source is narrower) or `>` (the source is broader). A filter
    limits the link to those instances of the source concept that satisfy it.
    """

    source: str
    relation: str
    target: str
    confidence: float = 1.0
    filter: Filter | str | None = None


class Cell(NamedTuple):
    """One entry of an alignment. Once oriented, `source` lives in the source ontology."""

    source: str
    relation: str
    target: str
    confidence: float = 1.0
    filter: Filter | None = None
    place: str = ""
    """Where it was stated, such as `shop.csv, row 3`."""
    reason: str = ""
    """Why it holds, in plain words, where the matcher or the file says so."""
    is_proposed: bool = False
    """Whether this merge's own matcher proposed it, so that it may give way to a sound axiom."""
    is_broad: bool = False
    """Whether it is a proposed is-a that only gives a general parent, for want of a narrow one."""

    @property
    def grounds(self) -> str:
        """Where it was stated, and why if that is known."""
        why = f" (confidence {self.confidence:.2f}: {self.reason})" if self.reason else ""
        return self.place + why

    def swapped(self) -> "Cell":
        """The same statement, read from the other side."""
        relation = {IS_A: INVERSE_IS_A, INVERSE_IS_A: IS_A}.get(self.relation, self.relation)
        return self._replace(source=self.target, relation=relation, target=self.source)


class SkippedCell(NamedTuple):
    """A cell that had no effect on the merge."""

    place: str
    source: str
    relation: str
    target: str
    reason: str


def skipped(cell: Cell, reason: str) -> SkippedCell:
    return SkippedCell(cell.place, cell.source, cell.relation, cell.target, reason)


class Alignment(NamedTuple):
    """What one alignment file says."""

    name: str
    cells: list[Cell]
    skipped: list[SkippedCell]
    warnings: tuple[str, ...] = ()
    by_name: bool = False
    """Whether cells may name entities by CURIE or label, to be looked up in the ontologies."""
    is_decided: bool = False
    """Whether these are the cells that a user's decisions add, which no other can reject."""
    may_be_ontology: bool = False
    """Whether the file declares concepts, as an ontology does that is given by mistake."""
    denied: tuple[Cell, ...] = ()
    """What it says does not hold, as SSSOM's `Not` does. That overrules any other alignment."""
