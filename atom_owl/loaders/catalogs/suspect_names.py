"""Warnings about names that were read as categories, but may be a heading or a typing error."""

from collections.abc import Iterator
from unicodedata import normalize

from atom_owl.loaders.catalogs.categories import ParsedCategories
from atom_owl.loaders.catalogs.grid import Grid


def suspect_names(grid: Grid, reading: ParsedCategories) -> Iterator[str]:
    if grid.document.sheet is not None and grid.header is None:
        yield from _heading_as_category(grid, reading)
    if grid.width > 1:
        yield from _near_twins(grid, reading)


def _heading_as_category(grid: Grid, reading: ParsedCategories) -> Iterator[str]:
    """A sheet of one column may have a heading in any words."""
    first, *others = reading.categories
    is_lone = first.row == 0 and not first.parent and all(c.parent != first.key for c in others)
    if is_lone and len(grid.filled_columns()) == 1:
        yield (
            f"{grid.place(0)}: {first.name!r} is read as a category. If it is a heading, "
            f"give --columns header={grid.body[0] + 1}"
        )


def _near_twins(grid: Grid, reading: ParsedCategories) -> Iterator[str]:
    """Without ids, a name is typed again in each row below it, and a slip makes a new category."""
    seen: dict[tuple[str | None, str], str] = {}
    for _, name, id_, parent, _ in reading.categories:
        if not id_:
            plain = " ".join(normalize("NFKC", name).casefold().split()).rstrip(".")
            if (other := seen.setdefault((parent, plain), name)) != name:
                yield (
                    f"{grid.document.place()}: {other!r} and {name!r} are spelled differently, so "
                    "they are read as two categories"
                )
                return
