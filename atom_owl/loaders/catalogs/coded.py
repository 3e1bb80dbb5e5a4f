"""A catalog whose codes carry the hierarchy."""

from collections.abc import Sequence

from atom_owl.loaders.catalogs.categories import (
    Category,
    ParsedCategories,
    key_of,
    require_one_name,
)
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.catalogs.parent_table import require_filled
from atom_owl.model.codes import Coding


def are_hierarchical(codes: Sequence[str]) -> bool:
    filled = list(filter(None, codes))
    return 2 * len(set(filled)) > len(codes) and Coding(filled).is_evident()


def read(grid: Grid, codes: Sequence[str], names: Sequence[str]) -> ParsedCategories:
    require_filled(grid, code=codes, name=names)
    require_one_name(grid, zip(range(len(codes)), codes, names, strict=True))
    coding = Coding(codes)
    if orphans := coding.without_parent():
        parent = coding.parents[orphans[0]]
        more = f". The same goes for {len(orphans) - 1} more" if len(orphans) > 1 else ""
        grid.warnings.append(
            f"{grid.place(codes.index(orphans[0]))}: no row has the code above {orphans[0]}, so it "
            f"is read as {f'directly below {parent}' if parent else 'top-level'}{more}"
        )
    categories = [
        Category(key_of(code), name, code, (above := coding.parents[code]) and key_of(above), row)
        for row, (code, name) in enumerate(zip(codes, names, strict=True))
    ]
    return ParsedCategories("codes", categories)
