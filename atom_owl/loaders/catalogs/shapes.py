"""Tell the shape of a table. The user's word counts first, then the headings, then the cells."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from atom_owl.loaders.catalogs import cells, coded, levels, outline, parent_table, path_list
from atom_owl.loaders.catalogs.choices import Given
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.catalogs.headings import Kind
from atom_owl.model.catalog import Columns, Shape
from atom_owl.model.errors import InputError

_WIDEST = 100
"""The columns to the right of this one count only by their headings."""


class Guess(NamedTuple):
    shape: Shape
    columns: Columns


class NoShapeError(InputError):
    """Nothing in a table says what is below what."""


def guesses(grid: Grid, given: Given) -> list[Guess]:
    """The ways to read a table. There are several only where nothing tells them apart."""
    detector = _ShapeDetector(grid, given)
    steps = (detector.as_told, detector.by_headings, detector.by_numbers, detector.by_names)
    found = next(filter(None, (list(step()) for step in steps)), None)
    if not found:
        raise NoShapeError(
            f"{grid.document.place()}: no column says what is below what: there are no parents, "
            "levels, paths, codes, depths or indents. Name the columns, as in --columns "
            "id=A,parent=B,name=C or --columns levels=A:C, or for a flat list --columns name=A"
        )
    return found


class _ShapeDetector:
    def __init__(self, grid: Grid, given: Given) -> None:
        self.grid, self.given = grid, given
        taken = {at for columns in given.values() for at in columns}
        self.free = [at for at in range(grid.width) if at not in taken]

    def as_told(self) -> Iterator[Guess]:
        given = {role: columns[0] for role, columns in self.given.items() if columns}
        if "parent" in given:
            yield from self._with_parent([given["parent"]], is_sure=True)
        elif "code" in given:
            yield self._named("codes", Columns(id=given["code"]))
        elif "depth" in given:
            yield self._named("depths", Columns(id=self._id(), depth=given["depth"]))
        elif "levels" in given:
            yield self._with_levels(self.given["levels"])
        elif "path" in given:
            yield Guess("paths", Columns(id=self._id(given["path"]), path=given["path"]))
        elif len(filled := self.grid.filled_columns()) == 1:
            yield Guess("list", Columns(name=filled[0]))

    def by_headings(self) -> Iterator[Guess]:
        grid = self.grid
        if found := list(self._with_parent(self._open("parent", "parent"), is_sure=False)):
            yield from found
        elif self._numbered:
            yield self._with_levels(self._numbered)
        elif paths := self._paths("path"):
            yield Guess("paths", Columns(id=self._id(paths[0]), path=paths[0]))
        elif (
            self._codes is not None and grid.kinds[self._codes] == "id" and not self._has_own_paths
        ):
            yield self._named("codes", Columns(id=self._codes))
        elif depths := [at for at in self._open("depth", "depth") if self._has_numbers(at)]:
            yield self._named("depths", Columns(id=self._id(depths[0]), depth=depths[0]))

    def by_numbers(self) -> Iterator[Guess]:
        """Small numbers may be parents as well as depths, so all of these are tried."""
        grid, keys = self.grid, self._told("id") or self._keys
        pairs = list(parent_table.pairs(grid, keys, self._open("parent", None, "id")))
        yield from (self._by_key(key, parent) for key, parent in pairs)
        if self._has_own_paths:
            return
        if not pairs and self._codes is not None:
            yield self._named("codes", Columns(id=self._codes))
            return
        for at in self._open("depth", None):
            if outline.are_depths(grid.column(at)):
                yield self._named("depths", Columns(id=self._id(at), depth=at))

    def by_names(self) -> Iterator[Guess]:
        grid = self.grid
        names = self._told("name") or self._names(Columns())
        indented = [
            at for at in names if outline.is_outline(outline.split_indents(grid.untrimmed(at))[0])
        ]
        if paths := self._paths("group", "name", None):
            yield Guess("paths", Columns(id=self._id(paths[0]), path=paths[0]))
        elif self._levels:
            yield self._with_levels(self._levels)
        elif indented or self._told("name") or (names and self._open("path", "path")):
            name = (indented or names)[0]
            yield Guess("list", Columns(id=self._id(name), name=name))

    def _told(self, role: str) -> list[int]:
        return list(self.given.get(role, ()))

    def _open(self, role: str, *kinds: Kind | None) -> list[int]:
        """The columns with such headings that may have a role."""
        headed = (at for at in self.grid.headed(*kinds) if at < _WIDEST or self.grid.kinds[at])
        return [] if role in self.given else [at for at in headed if at in self.free]

    @cached_property
    def _keys(self) -> list[int]:
        """The columns that are filled in nearly all rows, each time with something else."""
        columns = self._told("name") + self._open("id", "id", None, "name", "group")
        least = 0.7 * len(self.grid.body)
        return [at for at in columns if len(set(self.grid.column(at)) - {""}) > least]

    @cached_property
    def _numbered(self) -> tuple[int, ...]:
        found = () if "levels" in self.given else levels.numbered(self.grid)
        return found if set(found) <= set(self.free) else ()

    @cached_property
    def _has_own_paths(self) -> bool:
        """Names that spell out the hierarchy say more than numbers that happen to fit one."""
        return bool(self._paths("group", "name", None) or self._levels)

    @cached_property
    def _levels(self) -> tuple[int, ...]:
        return () if "levels" in self.given else levels.by_content(self.grid, self.free)

    @cached_property
    def _codes(self) -> int | None:
        columns = self._told("id") or self._open("code", "id", None, "level", "depth", "group")
        for at in columns:
            texts = self.grid.column(at)
            if cells.are_codes(texts) or self.grid.kinds[at] == "id" or "".join(texts).isupper():
                if coded.are_hierarchical(texts):
                    return at
        return None

    def _has_numbers(self, at: int) -> bool:
        return all(text[-1].isdigit() for text in cells.sample(self.grid.column(at)) or ["-"])

    def _paths(self, *kinds: Kind | None) -> list[int]:
        found = []
        for at in self._open("path", *kinds):
            texts = self.grid.column(at)
            if cells.are_words(texts) or any(">" in text for text in cells.sample(texts)):
                if path_list.find_separator(texts, is_expected=self.grid.kinds[at] == "path"):
                    found.append(at)
        return sorted(found, key=lambda at: cells.are_slugs(self.grid.column(at)))

    def _id(self, *others: int) -> int | None:
        if "id" in self.given:
            return next(iter(self.given["id"]), None)
        grid, first = self.grid, self.grid.filled_columns()[0]
        # A data frame puts the numbers of its rows first, under no heading.
        is_index = (
            grid.header is not None and not grid.headings[first] and grid.column(first)[0] == "0"
        )
        for at in self._open("id", "id") + [first] * (grid.kinds[first] is None and not is_index):
            filled = list(filter(None, grid.column(at)))
            if at not in others and 2 * len(set(filled)) > len(filled):
                if grid.kinds[at] == "id" or cells.are_codes(filled):
                    return at
        return None

    def _with_parent(self, parents: list[int], is_sure: bool) -> Iterator[Guess]:
        """The column that the parents refer to holds ids, or names."""
        column = self.grid.column
        keys = [*self._told("id"), *self._open("id", "id"), *self._keys]
        keys += self._open("name", "name", "group")
        fitting = (
            (key, parent)
            for key in dict.fromkeys(keys)
            for parent in parents
            if key != parent and parent_table.refers_to(column(key), column(parent), least=0.5)
        )
        if found := next(fitting, None):
            yield self._by_key(*found)
        elif parents and not cells.are_words(column(parents[0])):
            key = self._id(parents[0])
            if key is not None and (is_sure or not self._numbered):
                yield self._named("parents", Columns(id=key, parent=parents[0]))
            elif key is None and is_sure:
                raise self.grid.document.error("no column has the ids. Name it: --columns id=A")
        elif parents and (is_sure or not self._levels):
            yield self._named("parent names", Columns(id=self._id(), parent_name=parents[0]))

    def _by_key(self, key: int, parent: int) -> Guess:
        columns = Columns(id=key, parent=parent)
        kind, texts = self.grid.kinds[key], self.grid.column(key)
        has_names = self._told("name") or self._numbered or self._names(columns) or self._levels
        is_name = kind in ("name", "group") and not cells.are_codes(texts)
        if key in self._told("name") or (key not in self._told("id") and is_name) or not has_names:
            return Guess("parent names", Columns(self._id(key, parent), None, parent, key))
        return self._named("parents", columns)

    def _with_levels(self, found: tuple[int, ...]) -> Guess:
        if level_ids := () if "id" in self.given else levels.ids_beside(self.grid, found):
            return Guess("levels", Columns(levels=found, level_ids=level_ids))
        return Guess("levels", Columns(id=self._id(*found), levels=found))

    def _named(self, shape: Shape, columns: Columns) -> Guess:
        """With the column of names, or else with the levels or the paths that end in them."""
        grid = self.grid
        if told := self._told("name"):
            return Guess(shape, columns._replace(name=told[0]))
        names = self._names(columns)
        paths = self._told("path") or self._paths("path", "group", "name", None)
        plain = [at for at in names if at not in paths]
        if plain and grid.kinds[plain[0]] == "name":
            return Guess(shape, columns._replace(name=plain[0]))
        unused = [at for at in self.free if at not in columns.used()]
        found = self.given.get("levels") or self._numbered or levels.by_content(grid, unused)
        if found and len(set(levels.last_steps(grid, found))) > len(set(grid.column(found[0]))):
            if all(levels.last_steps(grid, found)) and not all(map(all, map(grid.column, found))):
                return Guess(shape, columns._replace(levels=found))
        if not plain and paths:
            return Guess(shape, columns._replace(path=paths[0]))
        if not plain:
            raise grid.document.error("no column has the names. Name it, as in --columns name=C")
        if len(plain) > 1 and not grid.kinds[plain[0]]:
            grid.warnings.append(
                f"{grid.document.place()}: the names are taken from the column "
                f"{grid.title(plain[0])}. For others, give --columns 'name={grid.title(plain[1])}'"
            )
        return Guess(shape, columns._replace(name=plain[0]))

    def _names(self, columns: Columns) -> list[int]:
        """The columns that could hold the names, the likeliest first."""
        found = []
        for at in self._open("name", "name", "group", None, "other"):
            texts, kind = self.grid.column(at), self.grid.kinds[at]
            is_varied = 2 * len(set(texts) - {""}) > len(texts)
            if at not in columns.used() and at not in self._numbered:
                if kind == "name" or (is_varied and cells.are_words(texts)):
                    is_unlikely = (
                        kind == "other" or cells.are_slugs(texts) or cells.are_prose(texts)
                    )
                    found.append((is_unlikely and kind != "name", at))
        return [at for is_unlikely, at in found if not is_unlikely] or [at for _, at in found]
