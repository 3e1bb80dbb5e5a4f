"""The decisions file, in TOML."""

import json
from collections.abc import Iterable

from atom_owl.model.user_decisions import FORMAT_VERSION, UserDecision


def write_decisions(choices: Iterable[UserDecision]) -> str:
    return "\n".join([f"format_version = {FORMAT_VERSION}\n", *map(write_choice, choices)])


def write_choice(choice: UserDecision) -> str:
    """JSON's strings are TOML's too, but for the character DEL."""
    values = {key: json.dumps(value, ensure_ascii=False) for key, value in choice.entry().items()}
    lines = "".join(f"{key} = {value}\n" for key, value in values.items())
    return f"[[{choice.action}]]\n" + lines.replace("\x7f", "\\u007f")
