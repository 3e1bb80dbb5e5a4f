"""A catalog with a column for each level: filled in every row, as stairs, or for leaves only."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile

from atom_owl.loaders.catalogs import cells
from atom_owl.loaders.catalogs.categories import (
    Listed,
    Path,
    Reading,
    from_paths,
    has_leaves_only,
)
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.model.catalog import Columns, Style

_SAMPLE = 3000


def read(grid: Grid, columns: Columns) -> Reading:
    listed, ids = [], grid.column(columns.id)
    level_ids = [grid.column(at) for at in columns.level_ids]
    path: Path = ()
    repeats = True
    for row, steps in enumerate(_rows(grid, columns.levels)):
        if (following := _continued(path, steps)) is None:
            empty = grid.title(columns.levels[steps.index("") if steps else 0])
            cause = f"the level {empty} is empty. Fill it in, or name the levels with --columns"
            raise grid.error(cause, row)
        path, repeats = following, repeats and bool(steps[0])
        for depth, column in enumerate(level_ids[: len(path) - 1], 1):
            if column[row]:
                listed.append(Listed(row, column[row], path[:depth], is_own_row=False))
        listed.append(Listed(row, level_ids[len(path) - 1][row] if level_ids else ids[row], path))
    categories = from_paths(grid, listed)
    style = Style(repeats_levels=repeats, leaves_only=has_leaves_only(categories))
    return Reading("levels", categories, style)


def last_steps(grid: Grid, levels: Sequence[int]) -> list[str]:
    return [steps[-1] if steps else "" for steps in _rows(grid, levels)]


def _rows(grid: Grid, levels: Sequence[int]) -> Iterator[Path]:
    """Each row's cells, up to the last that is filled."""
    for steps in zip(*map(grid.column, levels), strict=True):
        end = len(steps)
        while end and (not steps[end - 1] or (end > 1 and steps[end - 1].lower() in cells.NOTHING)):
            end -= 1
        yield steps[:end]


def _continued(previous: Path, steps: Path) -> Path | None:
    """A row's path. The levels that it leaves out at the start are those of the row above."""
    if "" not in steps:
        return steps or None
    start = next(at for at, step in enumerate(steps) if step)
    if start > len(previous) or "" in steps[start:]:
        return None
    return previous[:start] + steps[start:]


def numbered(grid: Grid) -> tuple[int, ...]:
    """The first columns whose headings differ only in a number that counts up."""
    runs: dict[str, dict[int, int]] = {}
    for at in grid.headed("level", None):
        if found := re.fullmatch(r"(\D*)(\d\d?)(\D*)", grid.headings[at].casefold()):
            stem = re.sub(r"[\W_]|^(st|nd|rd|th)", "", found[1]) + re.sub(
                r"^(st|nd|rd|th)|[\W_]", "", found[3]
            )
            runs.setdefault(stem, {})[int(found[2])] = at
    for run in runs.values():
        levels = tuple(run[number] for number in sorted(run))
        if len(run) > 1 and min(run) < 2 and any(grid.column(levels[0])):
            if grid.kinds[levels[0]] == "level" or _paths(grid, levels):
                return levels
    return ()


def by_content(grid: Grid, free: Sequence[int]) -> tuple[int, ...]:
    """Neighbouring columns of names, each of which tells apart rows that the ones before do not."""
    usable = [at for at in free if grid.kinds[at] in ("group", "level", "name", "depth", None)]
    named = [at for at in usable if grid.kinds[at] == "level" or cells.are_words(grid.column(at))]
    for start, first in enumerate(named):
        levels = [first]
        for at in named[start + 1 :]:
            between = map(grid.column, range(levels[-1] + 1, at))
            if not all(map(cells.are_codes, between)) or not _is_next_level(grid, levels, at):
                break
            levels.append(at)
        if len(levels) > 1:
            unused = (at for at in range(levels[-1] + 1, grid.width))
            empty = takewhile(lambda at: at in usable and not any(grid.column(at)), unused)
            return (*levels, *(at for at in empty if grid.kinds[at] or grid.header is None))
    return ()


def _is_next_level(grid: Grid, levels: list[int], at: int) -> bool:
    before, after = _paths(grid, levels), _paths(grid, [*levels, at])
    if not before or not after:
        return False
    distinct, has_inner_rows = set(before), not {p[:-1] for p in before}.isdisjoint(before)
    if len(set(after)) > len(distinct):
        return True
    # Each row is another category already, so this column may as well describe them.
    if grid.kinds[at] in ("group", "level") and grid.kinds[levels[-1]] != "name":
        return True
    values = cells.sample(grid.column(at))
    if len(levels) == 1 or has_inner_rows or cells.are_prose(values) or cells.are_slugs(values):
        return False
    if 2 * len(set(values)) <= len(values):
        return False
    last = grid.title(levels[-1])
    grid.warnings.append(
        f"{grid.document.place()}: the column {grid.title(at)} is read as a level. If it is none, "
        f"give --columns 'levels={grid.title(levels[0])}:{last}'"
    )
    return True


def _paths(grid: Grid, levels: Sequence[int]) -> list[Path] | None:
    """The paths of the first rows, unless one has a gap. A row of deeper levels has no own."""
    found: list[Path] = []
    path: Path = ()
    for steps in islice(_rows(grid, levels), _SAMPLE):
        if steps:
            if (following := _continued(path, steps)) is None:
                return None
            path = following
        found.append(path)
    return found


def ids_beside(grid: Grid, levels: Sequence[int]) -> tuple[int, ...]:
    """The column of each level's ids, where each has one on the same side."""

    def belongs(at: int, level: int) -> bool:
        if not 0 <= at < grid.width or at in levels:
            return False
        ids, names = grid.column(at), grid.column(level)
        is_id = cells.are_codes(ids) or grid.kinds[at] == "id"
        pairs = set(zip(ids, names, strict=True))
        return is_id and len(pairs) == len(set(ids)) and list(map(bool, ids)) == [*map(bool, names)]

    for side in (-1, 1):
        if all(belongs(level + side, level) for level in levels):
            return tuple(level + side for level in levels)
    return ()
