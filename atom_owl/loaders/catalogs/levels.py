"""A catalog with a column for each level: filled in every row, as stairs, or for leaves only."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from atom_owl.loaders.catalogs import cells
from atom_owl.loaders.catalogs.categories import (
    CategoryPath,
    ParsedCategories,
    Path,
    from_paths,
    has_leaves_only,
)
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.model.catalog import NOTHING, Columns, Style

_FEW = 4


def read(grid: Grid, columns: Columns) -> ParsedCategories:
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
                listed.append(CategoryPath(row, column[row], path[:depth], is_own_row=False))
        listed.append(
            CategoryPath(row, level_ids[len(path) - 1][row] if level_ids else ids[row], path)
        )
    categories = from_paths(grid, listed)
    style = Style(repeats_levels=repeats, leaves_only=has_leaves_only(categories))
    return ParsedCategories("levels", categories, style)


def last_steps(grid: Grid, levels: Sequence[int]) -> list[str]:
    return [steps[-1] if steps else "" for steps in _rows(grid, levels)]


def _rows(grid: Grid, levels: Sequence[int]) -> Iterator[Path]:
    """Each row's cells, up to the last that is filled."""
    for steps in zip(*map(grid.column, levels), strict=True):
        end = len(steps)
        while end and (not steps[end - 1] or (end > 1 and steps[end - 1].lower() in NOTHING)):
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
            stem = re.sub(r"\b(st|nd|rd|th)\b|[\W_]", "", f"{found[1]} {found[3]}")
            runs.setdefault(stem, {})[int(found[2])] = at
    for run in runs.values():
        levels = tuple(run[number] for number in sorted(run))
        if len(run) > 1 and min(run) < 2 and any(grid.column(levels[0])):
            if grid.kinds[levels[0]] == "level" or _paths(grid, levels):
                return levels
    return ()


def by_content(grid: Grid, free: Sequence[int]) -> tuple[int, ...]:
    """Neighbouring columns of names, each of which tells apart rows that the ones before do not."""
    usable = [at for at in free if grid.kinds[at] not in ("id", "parent", "path")]
    named = [at for at in usable if grid.kinds[at] == "level" or cells.are_words(grid.column(at))]
    for start, first in enumerate(named):
        if grid.kinds[first] != "other" and len(levels := _run(grid, named[start:])) > 1:
            unused = range(levels[-1] + 1, grid.width)
            empty = takewhile(lambda at: at in usable and not any(grid.column(at)), unused)
            is_level = ("group", "level") if grid.header is not None else (None,)
            return (*levels, *(at for at in empty if grid.kinds[at] in is_level))
    return ()


def _run(grid: Grid, named: Sequence[int]) -> list[int]:
    """The levels that start with the first of these columns."""
    levels, sure = [named[0]], 1
    before = _paths(grid, levels) if len(named) > 1 else None
    for last, at in pairwise(named):
        after = before and _paths(grid, [*levels, at])
        between = map(grid.column, range(last + 1, at))
        if not before or not after or not all(map(cells.are_codes, between)):
            break
        if len(levels) == 1 and not grid.kinds[at] and _is_coarser(grid, at, than=levels[0]):
            break
        known = set(before)
        if grid.kinds[at] == "other" and cells.are_prose(grid.column(at)):
            break
        if len(set(after)) > len(known) or _is_headed_as_level(grid, levels[-1], at):
            levels.append(at)
            sure = len(levels)
        elif len(known) == len(before):
            if _may_be_last_level(grid, levels, at, known):
                return [*levels, at]
            break
        elif len(known) < _FEW or not _are_filled_alike(grid, levels[-1], at):
            # Some categories may each have one child. If all of many do, it is their translation.
            levels.append(at)
        before = after if at in levels else before
    return levels[:sure]


def _are_filled_alike(grid: Grid, one: int, other: int) -> bool:
    return list(map(bool, grid.column(one))) == list(map(bool, grid.column(other)))


def _is_coarser(grid: Grid, at: int, than: int) -> bool:
    """Whether a column gathers the values of the one before, as a level above it would."""
    pairs = [pair for pair in zip(grid.column(than), grid.column(at), strict=True) if all(pair)]
    above, below = ({pair[side] for pair in pairs} for side in (0, 1))
    return len(above) == len(pairs) and 2 * len(below) <= len(pairs) > 0


def _is_headed_as_level(grid: Grid, last: int, at: int) -> bool:
    return grid.kinds[at] in ("group", "level") and grid.kinds[last] != "name"


def _may_be_last_level(grid: Grid, levels: list[int], at: int, paths: set[Path]) -> bool:
    """Each row is another category already, so this column may as well describe them."""
    values = cells.sample(grid.column(at))
    if len(levels) == 1 or grid.kinds[at] == "other" or 2 * len(set(values)) <= len(values):
        return False
    if cells.are_prose(values) or cells.are_slugs(values):
        return False
    # Where the upper levels have rows of their own, the last but one would have too.
    is_level = paths.isdisjoint(path[:-1] for path in paths)
    verdict, last = ("a", levels[-1]) if is_level else ("no", at)
    grid.warnings.append(
        f"{grid.document.place()}: the column {grid.title(at)} is read as {verdict} level. If that "
        f"is wrong, give --columns 'levels={grid.title(levels[0])}:{grid.title(last)}'"
    )
    return is_level


def _paths(grid: Grid, levels: Sequence[int]) -> list[Path] | None:
    """Each row's path, unless one has a gap. A row of deeper levels has that of the row above."""
    found: list[Path] = []
    path: Path = ()
    for steps in _rows(grid, levels):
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
        return is_id and len(pairs) == len(set(ids)) and _are_filled_alike(grid, at, level)

    for side in (-1, 1):
        if all(belongs(level + side, level) for level in levels):
            return tuple(level + side for level in levels)
    return ()
