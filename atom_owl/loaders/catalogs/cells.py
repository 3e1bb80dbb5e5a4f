"""What the cells of a column look like. The first few hundred that are filled decide."""

import re
from collections.abc import Iterable
from itertools import islice

from atom_owl.model.catalog import NOTHING

_SAMPLE = 400

_CODE = re.compile(r"[^\s>|]*\d[^\s>|]*|[A-Z]{1,2}")
_FLAG = re.compile(r"(?i)yes|no|true|false|y|n|x|ja|nein|oui|non|s[ií]|on|off|(in)?active")
_ADDRESS = re.compile(r"(?i)(\w+://|www\.)\S+|\S+\.(png|jpe?g|gif|svg|webp|html?)|\S+@\S+")
_SLUG = re.compile(r"[a-z0-9/]+([-_/][a-z0-9]*)*")
_PROSE = re.compile(r"(?s)(\S+\s+){6,}\S*|.*\w{4}[.!]")


def sample(cells: Iterable[str]) -> list[str]:
    return list(islice((cell for cell in cells if cell.lower() not in NOTHING), _SAMPLE))


def share(pattern: re.Pattern[str], cells: Iterable[str]) -> float:
    """How many of the filled cells match, from 0 to 1."""
    filled = sample(cells)
    return sum(bool(pattern.fullmatch(cell)) for cell in filled) / max(len(filled), 1)


def are_codes(cells: Iterable[str]) -> bool:
    return share(_CODE, cells) > 0.7


def are_addresses(cells: Iterable[str]) -> bool:
    return share(_ADDRESS, cells) > 0.5


def are_slugs(cells: Iterable[str]) -> bool:
    return share(_SLUG, cells) == 1


def are_prose(cells: Iterable[str]) -> bool:
    return share(_PROSE, cells) > 0.5


def are_words(cells: Iterable[str]) -> bool:
    """Whether they could be names: no numbers, codes, flags or addresses."""
    filled = sample(cells)
    is_other = are_codes(filled) or share(_FLAG, filled) == 1 or are_addresses(filled)
    return not is_other and any(character.isalpha() for cell in filled for character in cell)


def plain_number(text: str) -> str:
    """`7.0` and `007` as `7`: a spreadsheet or a data frame has changed how an id is spelled."""
    found = re.fullmatch(r"0*(\d+?)([.,]00?)?", text)
    return found[1] if found else text
