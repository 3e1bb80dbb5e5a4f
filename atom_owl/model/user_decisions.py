"""The entries of a decisions file: the choices by which a user overrules the merge."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Final, NamedTuple

FORMAT_VERSION: Final = 1

FIELDS: Final[Mapping[str, tuple[str, ...]]] = {
    "keep": ("concept",),
    "cut": ("child", "parent"),
    "choose": ("source", "target"),
    "reject": ("source", "target"),
    "add": ("source", "target"),
    "refuse": ("child", "parent"),
    "leave": ("concept",),
    "allow": ("subject", "property", "object"),
    "deny": ("subject", "property", "object"),
}
"""Each action, and the keys under which a decisions file names its entities."""
OPTIONAL_FIELDS: Final = ("subject", "object")
"""An `allow` or a `deny` that leaves one of these out has "" in its place, which stands for any."""


class UserDecision(NamedTuple):
    action: str
    entities: tuple[str, ...]
    relation: str = ""
    """For `add` only, as is `filter`."""
    filter: str = ""
    note: str = ""

    def entry(self) -> dict[str, str]:
        """The keys and values of this choice's table in a decisions file."""
        optional = {"relation": self.relation, "filter": self.filter, "note": self.note}
        named = dict(zip(FIELDS[self.action], self.entities, strict=True))
        return {key: value for key, value in (named | optional).items() if value}

    def __str__(self) -> str:
        return f"decision [[{self.action}]] " + ", ".join(
            f"<{iri}>" for iri in self.entities if iri
        )


def stale_warning(choice: UserDecision, why: str) -> str:
    """The warning for a choice that has no effect. Stored reports hold it in these words."""
    return f"the {choice} no longer applies: {why}"


def read_stale_warnings(warnings: Iterable[str]) -> Iterator[tuple[UserDecision, str]]:
    """The choice and the reason in each warning that `stale_warning` made."""
    for warning in warnings:
        if found := re.fullmatch(_STALE, warning, re.DOTALL):
            yield UserDecision(found[1], tuple(found[2].split(">, <"))), found[3]


_STALE = r"the decision \[\[(\w+)\]\] <(.*?)> no longer applies: (.*)"
