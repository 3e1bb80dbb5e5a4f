"""The report of a merge. Its JSON form has the same fields, so they are a stored format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Final, Literal, NamedTuple

from atom_owl.model.correspondence import SkippedCell
from atom_owl.model.guess import Guess
from atom_owl.model.user_decisions import UserDecision

FORMAT_VERSION: Final = 1
REPORT_ENDING: Final = ".report.json"

Origin = Literal["target", "both", "source", "new"]
Fate = Literal["fused", "added", "replaced", "dropped"]
DecisionKind = Literal[
    "allowed",
    "ambiguous",
    "cycle",
    "disjointness-guard",
    "dropped",
    "equivalent",
    "implied",
    "is-a",
    "kept",
    "path-guard",
    "protected",
    "refined",
    "refinement-refused",
    "repair",
    "settled",
    "split",
]

# The reasons for omitting an edge of a concept that gets its parents elsewhere.
TOP_EDGE: Final = "the target or the alignment places this concept"
PLACED_BY_TARGET: Final = "the target places this concept"
PLACED_BY_CELL: Final = "an is-a correspondence places this concept"
# The reasons for omitting an axiom along with a concept.
OF_DROPPED: Final = "its concept is dropped"
LINKS_DROPPED: Final = "it links a dropped concept"
MENTIONS_DROPPED: Final = "it mentions a dropped concept"
# The reasons for omitting what only names the source or one of its concepts.
OF_HEADER: Final = "it describes the source ontology itself"
NOTATION_STANDS: Final = "the fused concept keeps the target's id"
# The reasons for holding back what would change the target.
HELD_BACK: Final = "it would change the target, and so is only suggested"
DECLARATION_STANDS: Final = "the target's own declaration stands"
LEAVES_THE_TOP: Final = "a top-level concept of the target would get a parent"
NEW_ANCESTOR: Final = "a target concept would get a new ancestor among the target's"
HANDS_DOWN_LOGIC: Final = "a target concept would inherit the logic of a new one"


class Input(NamedTuple):
    name: str
    iri: str | None
    concepts: int
    edges: int
    properties: int
    individuals: int
    shape: str = ""
    """For a catalog, the shape and the columns that it was read by."""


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
    unplaced: int | None = None
    """The added concepts that nothing but an option puts under a target concept."""
    cells_proposed: int = 0
    """Those of the used cells that the matcher proposed."""
    cells_unapplied: int = 0
    """What the matcher found with too little confidence to apply."""
    placed_broadly: int = 0
    """The added concepts for which the matcher found only a general parent."""
    not_taken: int = 0
    """The source concepts that were not chosen, are obsolete, or stay in an import."""
    minted: int = 0
    """The added entities that have an id of the target's."""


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


class TargetChanges(NamedTuple):
    """What the result says of the target's own entities that the target does not."""

    concepts_with_new_ancestors: int
    """Only ancestors that are target concepts count."""
    new_subsumptions: int
    """The pairs of such a concept and such an ancestor."""
    moved_top_level: Sequence[str]
    logical_statements: int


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


class Unapplied(NamedTuple):
    """An equivalence that the matcher found too doubtful to apply."""

    source: str
    target: str
    confidence: float


class Suggestion(NamedTuple):
    """A change to the target that the source asks for, and that protection held back.

    The first three fields are what an `[[allow]]` decision names to let it in.
    """

    subject: str
    property: str
    object: str
    statement: str
    """The statement in labels."""
    implies: str
    """What it would mean for the target, in a sentence."""
    affected: int
    """The number of target entities that it would touch: its subject and those below."""
    source: str
    """The source entity of the correspondence that brought it. Empty if none did."""
    target: str
    cell: str
    """Where that correspondence was stated, and why."""
    confidence: float


class StaleChoice(NamedTuple):
    """A decision of the user's that had no effect."""

    action: str
    entities: tuple[str, ...]
    reason: str


class RetiredId(NamedTuple):
    """An id that a category of a catalog had in an earlier merge. No other category gets it."""

    id: str
    iri: str
    path: tuple[str, ...]
    """The names from the top of its source down to its own. Empty if it was no source's."""


class Coherence(NamedTuple):
    """What is known of unsatisfiable classes that the merge may have caused."""

    status: Literal["coherent", "repaired", "no clash found", "not checked"]
    detail: str
    """How that is known, what the repair took, or why nothing was checked."""


class Clash(NamedTuple):
    """A few axioms that together would have made a concept unsatisfiable."""

    concept: str
    axioms: tuple[str, ...]
    """Each is spelled in labels."""
    remedy: str
    """What gave way."""


@dataclass(frozen=True, repr=False)
class Report:
    """What went in, what came out, and each decision with its reason."""

    format_version: int
    options: Mapping[str, str | float | bool | Sequence[str] | None]
    sources: Sequence[Input]
    target: Input
    counts: Counts
    metrics: Metrics
    properties: Sequence[Verdict]
    warnings: Sequence[str]
    prefixes: Mapping[str, str]
    choices: Sequence[UserDecision]
    """The user's decisions that took effect, with IRIs for their names."""
    decisions: Sequence[Decision]
    skipped_cells: Sequence[SkippedCell]
    omissions: Sequence[Omission]
    source_concepts: Sequence[SourceConcept]
    concepts: Sequence[Concept]
    coherence: Coherence | None = None
    """None in a report of a release that did not say."""
    clashes: Sequence[Clash] = ()
    source_parents: Mapping[str, str] = field(default_factory=dict)
    """A parent of each category of a source that is a catalog."""
    ids: Mapping[str, str] | None = None
    """Where the result is or comes from a catalog with ids, those that do not end their IRI."""
    suggestions: Sequence[Suggestion] = ()
    stale_choices: Sequence[StaleChoice] | None = None
    """None in a report of a release that told of these only in its warnings."""
    minted: Mapping[str, str] = field(default_factory=dict)
    """The id that each source entity was given, in this merge or in a previous one."""
    retired_ids: Sequence[RetiredId] = field(default_factory=list)
    terms: Sequence[str] = field(default_factory=list)
    """The source entities that `--terms` listed."""
    source_attributes: Sequence[SourceConcept] = field(default_factory=list)
    """What became of the source's properties, and of its individuals that fused."""
    other_names: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """An entity's further labels and ids, by which `explain` finds it."""
    riskiest: Sequence[Guess] = field(default_factory=list)
    """The applied guesses of the matcher that would do the most harm if they were wrong."""
    target_changes: TargetChanges | None = None
    protection: Verdict | None = None
    """None unless the target was to be protected."""
    notes: Sequence[str] = field(default_factory=list)
    """What is worth knowing about the written files, and is no warning."""
    unapplied: Sequence[Unapplied] = field(default_factory=list)

    @property
    def holds(self) -> bool:
        """Whether P1 to P5 all hold, and the target is protected if it was to be."""
        return all(verdict.holds for verdict in (*self.properties, self.protection) if verdict)

    def __repr__(self) -> str:
        return f"<Report {self.counts}>"
