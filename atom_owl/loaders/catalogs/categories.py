"""In every shape, categories become OWL classes, with their ids as notations."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.model.catalog import Shape, Style
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.terms import Statement, literal, quote_name

MAX_STEPS = 1000

Path = tuple[str, ...]


class Category(NamedTuple):
    key: str
    """The end of its IRI."""
    name: str
    id: str
    parent: str | None
    """The key of its parent. A category with several parents is listed once for each."""
    row: int | None
    """None if it is only a step on the paths of others."""


class ParsedCategories(NamedTuple):
    shape: Shape
    categories: list[Category]
    style: Style = Style()


class CategoryPath(NamedTuple):
    """A category by the names from the top down to its own."""

    row: int
    id: str
    path: Path
    is_own_row: bool = True


_PLAIN = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]*")


def key_of(name: str) -> str:
    return name if _PLAIN.fullmatch(name) else quote_name(name)


def require_one_name(
    grid: Grid, rows: Iterable[tuple[int, str, str]], needs_ids: bool = True
) -> None:
    """Refuse an id that rows give to different names."""
    first: dict[str, tuple[int, str]] = {}
    for row, id_, name in rows:
        earlier, other = first.setdefault(id_, (row, name))
        if other != name:
            has_column = not needs_ids and len(grid.filled_columns()) > 1
            raise grid.error(
                f"the id {id_} is given to both {other!r} and {name!r}. Give this one or the one "
                f"in {grid.place(earlier).rpartition(', ')[2]} another id, or the same name if "
                "they are one category"
                + ". To read the table without its ids, give --columns id=none"
                * has_column,
                row,
            )


def from_paths(grid: Grid, listed: Sequence[CategoryPath]) -> list[Category]:
    """A category is known by its id or, without one, by its path."""
    named = ((row, id_, path[-1]) for row, id_, path, _ in listed if id_)
    require_one_name(grid, named, needs_ids=False)
    keys = {path: key_of(id_) for _, id_, path, _ in reversed(listed) if id_}
    # Beside ids, a final slash keeps the category named "7" apart from the one with id 7.
    ending = "/" if keys else ""
    categories = []
    for row, id_, path, is_own_row in listed:
        require_depth(grid, len(path), row)
        if id_:  # Where two ids have one path, a row belongs below the nearest one above it.
            keys[path] = key_of(id_)
        unknown, start = [], path[:-1] if id_ else path
        while start and start not in keys:
            unknown.append(start)
            keys[start], start = "/".join(map(key_of, start)) + ending, start[:-1]
        categories += [
            Category(keys[p], p[-1], "", keys.get(p[:-1]), None) for p in unknown if p != path
        ]
        own = row if is_own_row else None
        categories.append(Category(keys[path], path[-1], id_, keys.get(path[:-1]), own))
    return categories


def require_depth(grid: Grid, depth: int, row: int) -> None:
    if depth > MAX_STEPS:
        raise grid.error(f"the path has more than {MAX_STEPS} steps, the limit", row)


def paths_of(reading: ParsedCategories, limit: int | None) -> dict[int, Path]:
    """The path of each of the first rows."""
    known = {category.key: category for category in reading.categories}
    paths = {}
    for category in reading.categories[:limit]:
        names, above = {category.key: category.name}, category.parent
        while above is not None and above not in names:
            names[above], above = known[above].name, known[above].parent
        if category.row is not None:
            paths[category.row] = tuple(reversed(names.values()))
    return paths


def has_leaves_only(categories: Sequence[Category]) -> bool:
    inner = {category.parent for category in categories} - {None}
    return bool(inner) and not any(c.key in inner for c in categories if c.row is not None)


def as_draft(
    reading: ParsedCategories, iris: Mapping[str | None, str], extras: Mapping[str, Sequence[str]]
) -> Draft:
    """`extras` has the cells of each further column, by its property."""
    draft: Draft = {}
    declaration, ids = (n.TYPE, n.CLASS), [c.id for c in reading.categories if c.id]
    # A data frame writes a column of whole numbers as 1.0, 2.0.
    are_floats = reading.shape != "codes" and all(re.fullmatch(r"\d+\.0", id_) for id_ in ids)
    for key, name, id_, parent, _ in reading.categories:
        said = draft.setdefault(iris[key], [declaration, (n.LABEL, literal(name))])
        if id_:
            said.append((n.NOTATION, literal(id_[:-2] if are_floats else id_)))
        if parent is not None:
            said.append((n.SUBCLASS_OF, iris[parent]))
    for predicate, texts in extras.items():
        statements: dict[str, Statement] = {t: (predicate, literal(t)) for t in set(texts) if t}
        for key, _, _, _, row in reading.categories:
            if row is not None and texts[row]:
                draft[iris[key]].append(statements[texts[row]])
    if ids:
        draft[n.NOTATION] = [(n.TYPE, n.ANNOTATION_PROPERTY)]
    return draft
