"""The options of a merge, shared by the library and the command line."""

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict, get_args

from atom_owl.model.errors import InputError

Strategy = Literal["atom", "paper", "full"]
LabelStyle = Literal["target", "paper"]
MappingFormat = Literal["edoal", "skos", "sssom"]
Reasoner = Literal["auto", "hermit", "none"]
SourceImports = Literal["merge", "keep"]
Group = Literal["merging", "reasoning", "reading"]
PathName = str | os.PathLike[str]

INPUT_FORMATS = (
    "rdfxml, turtle, ntriples, jsonld, owlxml, functional, manchester, "
    "obo, obographs, paths or table"
)
_ONE_SIDE = " To mean only one input, put source: or target: in front."
COLUMNS_HELP = (
    "Which columns of a table hold what, by heading or letter: id=A,parent=B,name=C; also "
    "levels=B:E, path=, depth=, code= and header=ROW." + _ONE_SIDE
)
SHEET_HELP = "The sheet of a workbook to read." + _ONE_SIDE

Progress = Callable[[str, float], None]
"""Called with the step that begins and the share of the work, from 0 to 1, that is done."""


class Keywords(TypedDict, total=False):
    """The fields of `Options` as keyword arguments, for type checkers."""

    strategy: Strategy
    labels: LabelStyle
    min_confidence: float | None
    protect_target: bool | None
    branch: str | Sequence[str] | None
    terms: PathName | None
    source_imports: SourceImports
    mint: str | None
    previous: PathName | None
    close_match: bool
    match: bool
    model: PathName | None
    match_ids: bool
    match_xrefs: bool
    hierarchy_only: bool
    prune_empty_others: bool
    root: str | None
    unplaced_under: str | None
    ontology_iri: str | None
    keep_layout: bool
    reasoner: Reasoner | None
    reasoner_timeout: float | None
    source_format: str | None
    target_format: str | None
    alignment_format: str | None
    columns: str | Sequence[str] | None
    sheet: str | Sequence[str] | None
    base: str | None
    encoding: str | None
    catalog: PathName | None
    parallel: bool


def _flag(default: Any, group: Group, help: str, metavar: str | None = None) -> Any:
    """An option that the command line offers too, in each command that takes its group."""
    return field(default=default, metadata={"group": group, "help": help, "metavar": metavar})


@dataclass(frozen=True, kw_only=True)
class Options:
    match: bool = _flag(
        False,
        "merging",
        "Find the corresponding entities that no alignment gives, and place new concepts.",
    )
    model: PathName | None = _flag(
        None,
        "merging",
        "With --match, also compare the meanings of names with this embedding model.",
        "NAME_OR_FOLDER",
    )
    match_ids: bool = _flag(False, "merging", "Treat concepts with the same id as the same.")
    match_xrefs: bool = _flag(
        False, "merging", "Treat two terms as the same if either is an xref of the other."
    )
    min_confidence: float | None = _flag(
        None,
        "merging",
        "Use only correspondences with at least this confidence. By default, all that you give "
        "are used, and those that --match finds need 0.7.",
        "X",
    )
    protect_target: bool | None = _flag(
        None,
        "merging",
        "Hold back whatever would change the meaning of the target's own terms. "
        "This is the default with --match.",
    )
    branch: str | Sequence[str] | None = _flag(
        None,
        "merging",
        "Take only this source concept and all that is below it. May be repeated.",
        "CONCEPT",
    )
    terms: PathName | None = _flag(
        None, "merging", "Take only the source entities that this file lists, one a line.", "FILE"
    )
    source_imports: SourceImports = _flag(
        "merge", "merging", "Merge what the source imports, or keep it as imports."
    )
    mint: str | None = _flag(
        None,
        "merging",
        "Give the added entities ids of the target's: count up from this id, "
        "or use this namespace.",
        "START",
    )
    previous: PathName | None = _flag(
        None, "merging", "Give each entity the id that it had in this earlier merge.", "REPORT"
    )
    close_match: bool = _flag(
        False, "merging", "Treat skos:closeMatch in an alignment as an equivalence."
    )
    strategy: Strategy = _flag(
        "atom",
        "merging",
        "atom keeps the target's hierarchy untangled, paper is the algorithm exactly as published, "
        "and full keeps every concept and edge of both inputs.",
    )
    labels: LabelStyle = _flag(
        "target",
        "merging",
        "Keep the target's labels, or mark those of fused concepts with a star as the paper does.",
    )
    hierarchy_only: bool = _flag(
        False,
        "merging",
        "Take the source's classes, edges, annotations and instances, but no other logic.",
    )
    prune_empty_others: bool = _flag(
        False,
        "merging",
        "When a concept is split, leave out the concept for the rest, X (others), "
        "if no instance goes there.",
    )
    root: str | None = _flag(None, "merging", "Put every top-level concept under this one.", "IRI")
    unplaced_under: str | None = _flag(
        None,
        "merging",
        "Put here the added concepts that would have no target concept above them.",
        "IRI",
    )
    ontology_iri: str | None = _flag(
        None, "merging", "Give the result this IRI in place of the target's.", "IRI"
    )
    keep_layout: bool = _flag(
        False,
        "merging",
        "Write a simple catalog with the target's own columns, not as id,parent,name.",
    )
    reasoner: Reasoner | None = _flag(
        "auto",
        "reasoning",
        "The reasoner that finds and repairs logical clashes. Only hermit needs Java.",
    )
    reasoner_timeout: float | None = _flag(
        None,
        "reasoning",
        "Search for clashes for up to this long, beyond the fixed amount of work that is done by "
        "default. The result can then depend on the machine.",
        "SECONDS",
    )
    source_format: str | None = _flag(
        None, "reading", f"Read the sources as {INPUT_FORMATS}.", "NAME"
    )
    target_format: str | None = _flag(
        None, "reading", "Read the target in one of the same formats.", "NAME"
    )
    alignment_format: str | None = _flag(
        None,
        "reading",
        "Read the alignments as edoal, sssom, logmap, table, or a syntax of RDF or OWL.",
        "NAME",
    )
    columns: str | Sequence[str] | None = _flag(None, "reading", COLUMNS_HELP, "ROLES")
    sheet: str | Sequence[str] | None = _flag(None, "reading", SHEET_HELP, "NAME")
    base: str | None = _flag(
        None,
        "reading",
        "The base of relative IRIs, and of the IRIs that a catalog's categories get.",
        "IRI",
    )
    encoding: str | None = _flag(
        None, "reading", "The encoding of files that are not UTF-8 and do not declare one.", "NAME"
    )
    catalog: PathName | None = _flag(
        None, "reading", "Find imports by this XML catalog, as Protégé writes it.", "FILE"
    )
    parallel: bool = False

    def __post_init__(self) -> None:
        require_choice("strategy", self.strategy, get_args(Strategy))
        require_choice("labels", self.labels, get_args(LabelStyle))
        if self.reasoner is not None:
            require_choice("reasoner", self.reasoner, get_args(Reasoner))
        if self.reasoner == "none":
            object.__setattr__(self, "reasoner", None)
        if self.model and not self.match:
            raise InputError("a model only serves to match. Give --match with it")
        require_choice("source_imports", self.source_imports, get_args(SourceImports))
        if self.protect_target is None:
            object.__setattr__(self, "protect_target", self.match and self.strategy == "atom")
        if self.protect_target and self.strategy != "atom":
            raise InputError(
                f"the strategy {self.strategy} can change the target's hierarchy, so it cannot "
                "protect the target. Leave out --strategy or --protect-target"
            )
        if not 0 <= (self.min_confidence or 0) <= 1:
            raise InputError(f"the least confidence must be from 0 to 1, not {self.min_confidence}")
        if self.reasoner_timeout is not None and not 0 < self.reasoner_timeout < 1e6:
            raise InputError("the reasoner's time limit must be from 0 to a million seconds")
        iris = {"root": self.root, "ontology IRI": self.ontology_iri, "base": self.base}
        for role, iri in iris.items():
            if iri is not None and not is_absolute_iri(iri):
                raise InputError(
                    f"the {role} must be an absolute IRI, such as http://example.org/x, not {iri!r}"
                )


def require_choice(role: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"{role} must be one of {', '.join(choices)}, not {value!r}")


def is_absolute_iri(text: str) -> bool:
    return bool(re.fullmatch(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|\\^`]*', text))
