"""The report of a merge. Its JSON form has the same fields, so they are a stored format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Final, Literal, NamedTuple

from atom_owl.model.choices import Choice
from atom_owl.model.correspondence import SkippedCell

FORMAT_VERSION: Final = 1

Origin = Literal["target", "both", "source", "new"]
Fate = Literal["fused", "added", "replaced", "dropped"]
DecisionKind = Literal[
    "ambiguous",
    "cycle",
    "disjointness-guard",
    "dropped",
    "equivalent",
    "implied",
    "is-a",
    "kept",
    "path-guard",
    "refined",
    "refinement-refused",
    "repair",
    "settled",
    "split",
]


class Input(NamedTuple):
    name: str
    iri: str | None
    concepts: int
    edges: int
    properties: int
    individuals: int


class Counts(NamedTuple):
    concepts: int
    fused: int
    added: int
    dropped: int
    created: int
    refined_edges: int
    cycles_broken: int
    guard_decisions: int
    fused_properties: int
    fused_individuals: int
    cells_used: int
    cells_skipped: int
    omitted_axioms: int
    integrated_nodes: int
    integrated_edges: int


class Metrics(NamedTuple):
    source_coverage: float
    target_coverage: float
    full_concepts: int
    relative_size: float
    source_leaf_paths: int
    target_leaf_paths: int
    merged_leaf_paths: int
    full_leaf_paths: int
    changed_target_leaves: int
    added_subsumptions: int


class Verdict(NamedTuple):
    """Whether one promised property holds, and if not, where it breaks."""

    name: str
    title: str
    holds: bool
    violations: tuple[str, ...]


class Concept(NamedTuple):
    """A concept of the merged ontology."""

    iri: str
    label: str
    origin: Origin
    parents: Sequence[str]


class SourceConcept(NamedTuple):
    iri: str
    label: str
    fate: Fate
    merged: str
    """Its IRI in the result; empty if it was dropped."""
    cell: str
    """Where the correspondence that fused it was stated."""


class Decision(NamedTuple):
    """Something that the merge settled about `concept`, mostly in its relation to `other`."""

    kind: DecisionKind
    concept: str
    other: str
    reason: str
    related: tuple[str, ...] = ()


class Omission(NamedTuple):
    """A source axiom that the result does not carry."""

    subject: str
    axiom: str
    reason: str


@dataclass(frozen=True, repr=False)
class Report:
    """What went in, what came out, and each decision with its reason."""

    format_version: int
    options: Mapping[str, str | float | bool | None]
    sources: Sequence[Input]
    target: Input
    counts: Counts
    metrics: Metrics
    properties: Sequence[Verdict]
    warnings: Sequence[str]
    prefixes: Mapping[str, str]
    choices: Sequence[Choice]
    """The user's decisions that took effect, with IRIs for their names."""
    decisions: Sequence[Decision]
    skipped_cells: Sequence[SkippedCell]
    omissions: Sequence[Omission]
    source_concepts: Sequence[SourceConcept]
    concepts: Sequence[Concept]

    @property
    def holds(self) -> bool:
        """Whether P1 to P5 all hold."""
        return all(verdict.holds for verdict in self.properties)

    def __repr__(self) -> str:
        return f"<Report {self.counts}>"
