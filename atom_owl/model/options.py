"""The options of a merge, shared by the library and the command line."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypedDict, get_args

from atom_owl.model.errors import InputError

Strategy = Literal["atom", "paper", "full"]
LabelStyle = Literal["target", "paper"]
MappingFormat = Literal["edoal", "skos", "sssom"]
Reasoner = Literal["hermit"]
PathName = str | os.PathLike[str]

Progress = Callable[[str, float], None]
"""Called with the step that begins and the share of the work, from 0 to 1, that is done."""


class Keywords(TypedDict, total=False):
    """The fields of `Options` as keyword arguments."""

    strategy: Strategy
    labels: LabelStyle
    min_confidence: float
    close_match: bool
    match_ids: bool
    hierarchy_only: bool
    prune_empty_others: bool
    root: str | None
    ontology_iri: str | None
    reasoner: Reasoner | None
    reasoner_timeout: float
    source_format: str | None
    target_format: str | None
    alignment_format: str | None
    base: str | None
    encoding: str | None
    catalog: PathName | None
    parallel: bool


@dataclass(frozen=True, kw_only=True)
class Options:
    strategy: Strategy = "atom"
    labels: LabelStyle = "target"
    min_confidence: float = 0.0
    close_match: bool = False
    match_ids: bool = False
    hierarchy_only: bool = False
    prune_empty_others: bool = False
    root: str | None = None
    ontology_iri: str | None = None
    reasoner: Reasoner | None = None
    reasoner_timeout: float = 600.0
    source_format: str | None = None
    target_format: str | None = None
    alignment_format: str | None = None
    base: str | None = None
    encoding: str | None = None
    catalog: PathName | None = None
    parallel: bool = False

    def __post_init__(self) -> None:
        require_choice("strategy", self.strategy, get_args(Strategy))
        require_choice("labels", self.labels, get_args(LabelStyle))
        if self.reasoner is not None:
            require_choice("reasoner", self.reasoner, get_args(Reasoner))
        if not 0 <= self.min_confidence <= 1:
            raise InputError(f"the least confidence must be from 0 to 1, not {self.min_confidence}")
        if not 0 < self.reasoner_timeout < 1e6:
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
