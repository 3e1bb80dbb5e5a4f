"""Read one table or list as a catalog, and note how it is laid out."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from atom_owl.loaders.catalogs import coded, levels, one_column, outline, parent_table, path_list
from atom_owl.loaders.catalogs.categories import ParsedCategories, Path, paths_of
from atom_owl.loaders.catalogs.choices import Given
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.catalogs.redundant_columns import with_redundant_columns
from atom_owl.loaders.catalogs.shapes import Guess, NoShapeError, guesses
from atom_owl.loaders.catalogs.suspect_names import suspect_names
from atom_owl.model.catalog import Columns
from atom_owl.model.errors import InputError

_SHAPES = {
    "parents": "ids and parents",
    "parent names": "parents by name",
    "levels": "a column for each level",
    "paths": "paths",
    "codes": "codes that carry the hierarchy",
    "depths": "rows with their depths",
    "outline": "an outline",
    "list": "a flat list",
}


class ParsedTable(NamedTuple):
    grid: Grid
    reading: ParsedCategories
    columns: Columns
    description: str


def read_table(grid: Grid, given: Given) -> ParsedTable:
    if not grid.body:
        raise NoShapeError(f"{grid.document.place()}: it has no concepts: no row holds a category")
    guess, *alternatives = guesses(grid, given)
    if alternatives:
        guess = _settle(grid, [guess, *alternatives])
    grid.require_values(guess.columns.used())
    grid.keep_rows(list(map(any, zip(*map(grid.column, guess.columns.used()), strict=True))))
    reading = _read(grid, guess)
    if not given and guess.shape in ("paths", "levels"):
        _refuse_products(grid, guess, reading)
    grid.warnings += suspect_names(grid, reading)
    columns = guess.columns
    if guess.shape in ("paths", "list"):  # Only reading tells what that one column holds.
        at, is_path = max(columns.name or 0, columns.path or 0), reading.shape == "paths"
        columns = Columns(columns.id, path=at) if is_path else Columns(columns.id, name=at)
    guess = guess._replace(columns=columns)
    columns, style = with_redundant_columns(grid, columns, reading)
    description = _SHAPES[reading.shape]
    if grid.dialect.separator and grid.width > 1:
        description += f" ({_as_option(grid, guess)})"
    return ParsedTable(grid, reading._replace(style=style), columns, description)


def _read(grid: Grid, guess: Guess) -> ParsedCategories:
    shape, columns = guess
    if shape == "levels":
        return levels.read(grid, columns)
    if shape in ("paths", "list"):
        at = columns.name if columns.path is None else columns.path
        return one_column.read(grid, at or 0, columns.id, is_path=shape == "paths")
    ids, names = grid.column(columns.id), _names(grid, columns)
    if shape == "parents":
        return parent_table.read(grid, ids, grid.column(columns.parent), names)
    if shape == "parent names":
        return parent_table.read_by_name(grid, ids, grid.column(columns.parent_name), names)
    if shape == "codes":
        return coded.read(grid, ids, names)
    return outline.read_depths(grid, ids, grid.column(columns.depth), names)


def _names(grid: Grid, columns: Columns) -> Sequence[str]:
    if columns.levels:
        return levels.last_steps(grid, columns.levels)
    if columns.path is None:
        return grid.column(columns.name)
    texts = grid.column(columns.path)
    separator = path_list.find_separator(texts, is_expected=True) or ">"
    return [path_list.split(text, separator)[-1] for text in texts]


def _settle(grid: Grid, alternatives: list[Guess]) -> Guess:
    """The first way to read the table, if all that succeed give one tree."""
    trees: dict[frozenset[Path], Guess] = {}
    warnings = list(grid.warnings)
    for guess in alternatives:
        try:
            trees.setdefault(frozenset(paths_of(_read(grid, guess), None).values()), guess)
        except InputError:
            continue
    grid.warnings = list(dict.fromkeys(warnings))
    if len(trees) > 1:
        ways = " or ".join(f"--columns '{_as_option(grid, guess)}'" for guess in trees.values())
        cause = "its headings do not say which column gives the hierarchy, and several could"
        raise grid.document.error(f"{cause}. Choose {ways}")
    return next(iter(trees.values()), alternatives[0])


def _refuse_products(grid: Grid, guess: Guess, reading: ParsedCategories) -> None:
    """In a list of products, the ids and the other columns are not those of the categories."""
    places = Counter((c.parent, c.name) for c in reading.categories if c.row is not None)
    has_more = guess.columns.id is not None or {*grid.filled_columns()} - {*guess.columns.used()}
    if has_more and 4 * len(places) <= 3 * places.total() and places.total() > len(places) + 1:
        option = _as_option(grid, guess._replace(columns=guess.columns._replace(id=None)))
        raise NoShapeError(
            f"{grid.document.place()}: many rows have the same category, as in a list of products. "
            f"To read its categories, give --columns 'id=none,{option}'"
        )


def _as_option(grid: Grid, guess: Guess) -> str:
    """The columns, as `--columns` takes them."""
    columns = guess.columns
    roles = {
        "code" if guess.shape == "codes" else "id": columns.id,
        "parent": columns.parent_name if columns.parent is None else columns.parent,
        "depth": columns.depth,
        "name": columns.name,
        "path": columns.path,
    }
    parts = [f"{role}={grid.title(at)}" for role, at in roles.items() if at is not None]
    if columns.levels:
        parts.append("levels=" + "+".join(map(grid.title, columns.levels)))
    return ", ".join(parts)
