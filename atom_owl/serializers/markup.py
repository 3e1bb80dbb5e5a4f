"""Keep a user's text as text, in XML and in tables."""

import re
from collections.abc import Iterable

from atom_owl.model.catalog import Dialect, guarded
from atom_owl.model.errors import OutputError

_SPECIAL = re.compile('[&<>"\x00-\x1f\ud800-\udfff\ufffe\uffff]')
_REFERENCES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_REFERENCES |= {character: f"&#{ord(character)};" for character in "\t\n\r"}


def xml_attribute(text: str) -> str:
    return _SPECIAL.sub(_reference, text) if _SPECIAL.search(text) else text


def xml_text(text: str) -> str:
    if text.isprintable() and "&" not in text and "<" not in text and ">" not in text:
        return text
    return _SPECIAL.sub(lambda found: found[0] if found[0] in '"\t\n' else _reference(found), text)


def _reference(found: re.Match[str]) -> str:
    if found[0] not in _REFERENCES:
        raise OutputError(
            f"XML cannot hold the control character U+{ord(found[0]):04X} in "
            f"{found.string[:80]!r}. Turtle can: write to a .ttl file"
        )
    return _REFERENCES[found[0]]


def table_row(values: Iterable[str], separator: str) -> str:
    return Dialect(separator).join([guarded(value) for value in values]) + "\n"
