"""The rows that sum up the others, as a spreadsheet's subtotals and pivot tables add them."""

import re
from collections.abc import Collection, Sequence
from math import isclose

from atom_owl.model.catalog import NOTHING

# In the languages of the headings.
_WORD = (
    r"(?:(?:grand|overall|sub|sous)[ -]?)?tota(?:l|ls|le|al|ux)"
    r"(?: (?:g[eé]n[eé]ral|geral|complessivo))?"
    r"|eindtotaal|sum|(?:gesamt|zwischen)?summe|(?:ins)?gesamt|(?:gesamt)?ergebnis|somme|suma|soma"
)
_BARE = re.compile(rf"(?i)(?:{_WORD}) ?:?")
_WITH_NAME = re.compile(rf"(?i)(?:{_WORD})\b.*|.*\b(?:{_WORD}) ?:?")
_HINT = re.compile(r"tota|s[ou]m|gesamt|ergebnis")
_AMOUNT = re.compile(r"[^\w\s]{0,2} ?(\d[\d.,' \u00a0]*)(?:[Ee]([+-]\d\d))?(?:[^\w\s]|[A-Z]{3})?")


def total_rows(rows: Sequence[Sequence[str]], keys: Collection[int]) -> list[int]:
    """`keys` are the columns in which a number is an id or a depth, and no amount.

    `Total` may be a brand, and `Total stations` a category, so the word alone is not enough.
    """
    suspects = {
        at: _split(row) for at, row in enumerate(rows) if _HINT.search("".join(row).lower())
    }
    parents = {
        text
        for words, _ in suspects.values()
        for column, text in words.items()
        if any((c > column or column in keys) and not _BARE.fullmatch(t) for c, t in words.items())
    }
    found: set[int] = set()
    for at, (words, numbers) in suspects.items():
        first, *others = sorted([*words, *numbers])
        is_named_first = first in words and (first in keys or not any(c in keys for c in others))
        if not is_named_first and (at < 3 or any(c in keys for c in (first, *others))):
            continue  # It has an id, or may have the id 3, which is the sum of 1 and 2.
        if is_named_first and all(map(_BARE.fullmatch, words.values())):
            is_last = at == len(rows) - 1 and first == 0
            is_total = words[first] not in parents and (bool(numbers) or is_last)
        else:
            is_total = any(map(_WITH_NAME.fullmatch, words.values())) and any(
                _is_sum(number, rows, at, column, found) for column, number in numbers.items()
            )
        found.update([at] if is_total else [])
    return sorted(found)


def _split(row: Sequence[str]) -> tuple[dict[int, str], dict[int, float]]:
    """The words and the numbers of a row, by column."""
    texts = {
        at: text for at, cell in enumerate(row) if (text := cell.strip()).lower() not in NOTHING
    }
    numbers = {at: number for at, text in texts.items() if (number := _amount(text)) is not None}
    return {at: text for at, text in texts.items() if at not in numbers}, numbers


def _is_sum(
    total: float, rows: Sequence[Sequence[str]], at: int, column: int, totals: Collection[int]
) -> bool:
    """Whether the rows above add up to it, from the top or from an earlier total."""
    added = 0.0
    for row in range(at - 1, -2, -1):
        if row < 0 or row in totals:
            if total and isclose(added, total, abs_tol=0.011):
                return True
        elif (added := added + (_amount("".join(rows[row][column:][:1]).strip()) or 0)) > total + 1:
            break
    return False


def _amount(text: str) -> float | None:
    """A mark before one or two last digits is the decimal one."""
    if not (found := _AMOUNT.fullmatch(text)):
        return None
    whole, *decimals = re.split(r"[.,](?=\d\d?$|\d{4,}$)", found[1].strip())
    return float(re.sub(r"\D", "", whole) + "." + "".join(decimals) + "e" + (found[2] or "0"))
