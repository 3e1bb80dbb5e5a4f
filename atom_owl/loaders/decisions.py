"""The decisions file, in TOML."""

from collections.abc import Mapping
from typing import Any

from atom_owl.loaders.document import Readable, read_document
from atom_owl.model.errors import InputError
from atom_owl.model.user_decisions import FIELDS, FORMAT_VERSION, OPTIONAL_FIELDS, UserDecision


def load_decisions(
    given: Readable | Mapping[str, Any], encoding: str | None = None
) -> list[UserDecision]:
    """Read a decisions file, or a dict of the same shape."""
    if isinstance(given, Mapping):
        return _choices({"format_version": FORMAT_VERSION, **given}, "the decisions")
    import tomllib

    document = read_document(given, encoding)
    try:
        return _choices(tomllib.loads(document.data.decode()), document.name)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise document.error(f"this is not valid TOML: {error}") from None


def _choices(content: dict[str, Any], name: str) -> list[UserDecision]:
    version = content.pop("format_version", None)
    if version is None:
        raise InputError(f"{name}: it must start with `format_version = {FORMAT_VERSION}`")
    if version != FORMAT_VERSION:
        raise InputError(
            f"{name}: its format_version is {version!r}, and this atom-owl reads {FORMAT_VERSION}"
        )
    for action, entries in content.items():
        if action not in FIELDS:
            raise InputError(f"{name}: unknown decision {action!r}. There are {', '.join(FIELDS)}")
        if not isinstance(entries, list) or not all(isinstance(e, Mapping) for e in entries):
            raise InputError(f"{name}: write each decision of this kind as [[{action}]]")
    return [
        _choice(action, entry, f"{name}, [[{action}]] number {number}")
        for action in FIELDS
        for number, entry in enumerate(content.get(action, ()), 1)
    ]


def _choice(action: str, entry: Mapping[str, Any], place: str) -> UserDecision:
    optional = ("note", "relation", "filter") if action == "add" else ("note",)
    for key, value in entry.items():
        if key not in (allowed := (*FIELDS[action], *optional)):
            raise InputError(f"{place}: unknown key {key!r}. It takes {', '.join(allowed)}")
        if not isinstance(value, str):
            raise InputError(f"{place}: {key} must be text in quotes")
    for key in FIELDS[action]:
        if not entry.get(key) and key not in OPTIONAL_FIELDS:
            raise InputError(f"{place}: {key} is missing")
    extras = {key: str(entry.get(key, "")) for key in optional}
    return UserDecision(action, tuple(str(entry.get(key, "")) for key in FIELDS[action]), **extras)
