"""A table of products as text: as it was read, but for the cells that have changed."""

import codecs
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import islice

from atom_owl.model.catalog import Dialect, Record, Saved

_SEPARATORS = {".csv": ",", ".tsv": "\t"}


Changed = tuple[Record, Mapping[int, str]]
"""A row, and the new text of some of its cells."""


def write_text(
    rows: Iterator[Changed], suffix: str, dialect: Dialect, saved: Saved
) -> Iterator[bytes]:
    """With the separator that it had, unless the extension promises another."""
    is_unfit = suffix in _SEPARATORS and (suffix == ".tsv") != (dialect.separator == "\t")
    join = (Dialect(_SEPARATORS[suffix]) if is_unfit else dialect).join
    is_plain = lru_cache(1 << 16)(lambda text: join([text]) == text)

    def changed(row: Record, changes: Mapping[int, str]) -> str:
        if len(changes) == 1 and not is_unfit:  # In place, the other cells keep their quotes.
            [(at, new)] = changes.items()
            old = row.cells[at] if at < len(row.cells) else ""
            if old and row.text.count(old) == 1 and is_plain(new) and '"' not in old:
                return row.text.replace(old, new)
        return join(changed_cells(row, changes))

    encoder = codecs.getincrementalencoder(saved.encoding)()
    while texts := [
        changed(r, new) if new or is_unfit else r.text for r, new in islice(rows, 2_000)
    ]:
        yield encoder.encode("\n".join([*texts, ""]).replace("\n", saved.newline))


def changed_cells(row: Record, changes: Mapping[int, str]) -> list[str]:
    cells = row.cells + [""] * (max(changes, default=-1) + 1 - len(row.cells))
    for at, text in changes.items():
        cells[at] = text
    return cells
