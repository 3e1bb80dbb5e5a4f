"""A catalog in which each row gives its parent, by id or by name."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from atom_owl.loaders.catalogs import cells
from atom_owl.loaders.catalogs.categories import (
    Category,
    CategoryPath,
    ParsedCategories,
    Path,
    from_paths,
    key_of,
    require_depth,
    require_one_name,
)
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.model.catalog import NOTHING, Style

_SAMPLE = 2000
_NO_PARENT = NOTHING | {"0", "-1", "0.0", "-1.0", "root"}
"""What stands for the top level, unless a row has it as its id."""


def read(
    grid: Grid, ids: Sequence[str], parents: Sequence[str], names: Sequence[str]
) -> ParsedCategories:
    require_filled(grid, id=ids, name=names)
    require_one_name(grid, zip(range(len(ids)), ids, names, strict=True))
    keys, meant = {id_: key_of(id_) for id_ in ids}, _ids_meant(ids, parents)
    categories, tops = [], Counter[str]()
    for row, (id_, given, name) in enumerate(zip(ids, parents, names, strict=True)):
        parent = meant.get(given)
        if parent == id_:
            parent, cause = None, f"{id_} is its own parent, so it is read as top-level"
            grid.warnings.append(f"{grid.place(row)}: {cause}")
        elif parent is None:
            if given.lower() not in _NO_PARENT:
                raise grid.error(f"no row has the id {given}, which is given as the parent", row)
            tops[given] += 1
        categories.append(Category(keys[id_], name, id_, parent and keys[parent], row))
    return ParsedCategories(
        "parents", categories, Style(max(tops, key=tops.__getitem__, default=""))
    )


def read_by_name(
    grid: Grid, ids: Sequence[str], parents: Sequence[str], names: Sequence[str]
) -> ParsedCategories:
    """A parent that has no row is top-level. Of namesakes, the nearest above is meant."""
    require_filled(grid, name=names)
    rows_of: dict[str, list[int]] = {}
    for row, name in enumerate(names):
        rows_of.setdefault(name, []).append(row)
    tops = [p for p in parents if p not in rows_of and p.lower() in _NO_PARENT]
    above: list[int | Path] = []
    doubts: dict[str, str] = {}
    for row, parent in enumerate(parents):
        if namesakes := [other for other in rows_of.get(parent, ()) if other != row]:
            above.append(namesakes[max(bisect(namesakes, row) - 1, 0)])
            doubt = len(namesakes) > 1 and "several rows, of which the nearest above is taken"
        else:
            above.append(() if parent.lower() in _NO_PARENT or parent in rows_of else (parent,))
            doubt = bool(tops and above[-1]) and "no row, so it is read as top-level"
        if doubt:
            doubts.setdefault(parent, f"{grid.place(row)}: the parent {parent!r} has {doubt}")
    grid.warnings += doubts.values()
    listed = [CategoryPath(row, id_, _path(grid, row, above, names)) for row, id_ in enumerate(ids)]
    return ParsedCategories(
        "parent names", from_paths(grid, listed), Style(tops[0] if tops else "")
    )


def _path(grid: Grid, row: int, above: Sequence[int | Path], names: Sequence[str]) -> Path:
    chain: dict[int, str] = {}
    step: int | Path = row
    while isinstance(step, int):
        if step in chain:
            raise grid.error(f"{names[step]!r} is below itself", step)
        require_depth(grid, len(chain), row)
        chain[step], step = names[step], above[step]
    return (*step, *reversed(chain.values()))


def require_filled(grid: Grid, **columns: Sequence[str]) -> None:
    if gaps := [(texts.index(""), role) for role, texts in columns.items() if "" in texts]:
        row, role = min(gaps)
        raise grid.error(f"the {role} is missing", row)


def _ids_meant(ids: Sequence[str], parents: Sequence[str]) -> dict[str, str]:
    """The id that each parent stands for: as it is spelled, or else as a number."""
    known = set(ids)
    meant = {parent: parent for parent in known.intersection(parents)}
    if others := [p for p in set(parents) - known if p[:1].isdigit() and p not in _NO_PARENT]:
        by_number: dict[str, list[str]] = {}
        for id_ in known:
            by_number.setdefault(cells.plain_number(id_), []).append(id_)
        for parent in others:
            if len(found := by_number.get(cells.plain_number(parent), [])) == 1:
                meant[parent] = found[0]
    return meant


def refers_to(ids: Sequence[str], parents: Sequence[str], least: float) -> bool:
    """Whether that share of the first rows that give a parent give the id of another row."""
    rows = (row for row in zip(ids, parents, strict=True) if row[1].lower() not in _NO_PARENT)
    given = list(islice(rows, _SAMPLE))
    meant = _ids_meant(ids, [parent for _, parent in given])
    return sum(meant.get(parent, id_) != id_ for id_, parent in given) >= least * len(given) > 0


def pairs(grid: Grid, keys: Sequence[int], others: Sequence[int]) -> Iterator[tuple[int, int]]:
    """The columns of ids and of parents that make a tree, whatever their headings."""
    for parent in others:
        given = grid.column(parent)
        if any(text.lower() in _NO_PARENT for text in given):
            for key in keys:
                if key != parent and refers_to(grid.column(key), given, least=0.9):
                    yield key, parent
