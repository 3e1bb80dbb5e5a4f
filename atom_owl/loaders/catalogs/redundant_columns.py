"""The columns that only repeat the hierarchy, as tiers do beside ids and parents.

They are no annotations, and a new row gets them filled in.
"""

from collections.abc import Callable, Iterable

from atom_owl.loaders.catalogs import levels, outline, path_list
from atom_owl.loaders.catalogs.categories import ParsedCategories, Path, paths_of
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.model.catalog import Columns, Style

_SAMPLE = 200

_Test = Callable[[str, Path], bool]
"""Whether a cell says what its row's path does."""


def with_redundant_columns(
    grid: Grid, columns: Columns, reading: ParsedCategories
) -> tuple[Columns, Style]:
    paths, style = paths_of(reading, _SAMPLE), reading.style

    def find(candidates: Iterable[int], test_for: Callable[[list[str]], _Test]) -> int | None:
        for at in candidates:
            if at not in columns.used() and any(texts := grid.column(at)):
                test = test_for(texts)
                if 4 * sum(test(texts[row], path) for row, path in paths.items()) > 3 * len(paths):
                    return at
        return None

    unsure = grid.headed("name", "group", None)
    if not columns.levels and set(tiers := levels.numbered(grid)).isdisjoint(columns.used()):
        columns = columns._replace(levels=tiers)
    if columns.name is None:
        columns = columns._replace(name=find(unsure, _is_name))
    if columns.parent_name is None:
        columns = columns._replace(parent_name=find(grid.headed("parent"), _is_parents_name))
    if columns.path is None and (at := find(grid.headed("path") + unsure, _is_path)) is not None:
        spelling = path_list.spelling(grid.column(at), _separator(grid.column(at)))
        columns, style = columns._replace(path=at), style._replace(path=spelling)
    if columns.depth is None and (at := find(grid.headed("depth"), _is_depth)) is not None:
        depth = outline.depth_spelling(grid.column(at))
        columns, style = columns._replace(depth=at), style._replace(depth=depth)
    return columns, style


def _is_name(_: list[str]) -> _Test:
    return lambda text, path: text == path[-1]


def _is_parents_name(_: list[str]) -> _Test:
    return lambda text, path: text == "".join(path[-2:-1])


def _is_path(texts: list[str]) -> _Test:
    """The steps between the first and the last may be left out."""
    separator = _separator(texts)

    def has_its_ends(text: str, path: Path) -> bool:
        steps = path_list.split(text, separator)
        return (steps[0], steps[-1]) == (path[0], path[-1])

    return has_its_ends


def _separator(texts: list[str]) -> str:
    return path_list.find_separator(texts, is_expected=True) or ">"


def _is_depth(texts: list[str]) -> _Test:
    form, top = outline.depth_spelling(texts)
    return lambda text, path: text == form.replace("{}", str(top + len(path) - 1))
