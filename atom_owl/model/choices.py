"""The entries of a decisions file: the choices by which a user overrules the merge."""

from collections.abc import Mapping
from typing import Final, NamedTuple

FORMAT_VERSION: Final = 1

FIELDS: Final[Mapping[str, tuple[str, ...]]] = {
    "keep": ("concept",),
    "cut": ("child", "parent"),
    "choose": ("source", "target"),
    "reject": ("source", "target"),
    "add": ("source", "target"),
    "refuse": ("child", "parent"),
}
"""Each action, and the keys under which a decisions file names its entities."""


class Choice(NamedTuple):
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
        return named | {key: value for key, value in optional.items() if value}

    def __str__(self) -> str:
        return f"decision [[{self.action}]] " + ", ".join(f"<{iri}>" for iri in self.entities)
