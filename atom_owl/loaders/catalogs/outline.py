"""A catalog in which a row belongs to the nearest one above it that is less deep.

Its depth is a number in a column, or the width of what comes before its name.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from atom_owl.loaders.catalogs import cells
from atom_owl.loaders.catalogs.categories import (
    CategoryPath,
    ParsedCategories,
    Path,
    from_paths,
    require_depth,
)
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.catalogs.parent_table import require_filled
from atom_owl.model.catalog import Style

_DEPTH = re.compile(r"(\D*?)(\d{1,3})(?:\.0)?")
_BULLETS = {"\u2022": 0, "\u25e6": 1, "o": 1, "\u25aa": 2}
"""A word processor's bullet for each depth. A list that was pasted may have lost its indents."""
_INDENT = re.compile(
    r"""[\s\u2502\u251c\u2514\u2500]*
    (?: [|`+]-+\s* | \|\s+                        # The lines of a drawn tree.
      | (?:[-*+#\u2013\u2014\u2022\u25e6\u25aa\u25cf\u25cb\u25a0\u2023\u00b7]+|o)\s+
      | [-\u2014\u2022\u25e6\u25aa]+(?=[^\W\d])
    )*""",
    re.VERBOSE,
)
_COUNTER = re.compile(r"(\d{1,3}|[A-Za-z]|[ivx]+|[IVX]+)[.)]\s+")


def read_depths(
    grid: Grid, ids: Sequence[str], depths: Sequence[str], names: Sequence[str]
) -> ParsedCategories:
    require_filled(grid, depth=depths, name=names)
    found = []
    for row, text in enumerate(depths):
        if not (match := _DEPTH.fullmatch(text)):
            raise grid.error(f"the depth {text!r} is no number", row)
        found.append(match)
    numbers = [int(match[2]) for match in found]
    top = min(numbers)
    listed = _nest(grid, ids, [number - top for number in numbers], names)
    return ParsedCategories("depths", from_paths(grid, listed), Style(depth=depth_spelling(depths)))


def depth_spelling(depths: Sequence[str]) -> tuple[str, int]:
    found = [match for text in dict.fromkeys(depths) if (match := _DEPTH.fullmatch(text))]
    return (found[0][1] + "{}", min(int(match[2]) for match in found)) if found else ("{}", 1)


def are_depths(texts: Sequence[str]) -> bool:
    """Whether they start at 0 or 1, go down one level at a time, and are no serial numbers."""
    found = list(map(_DEPTH.fullmatch, texts[:3000]))
    numbers = [int(match[2]) for match in found if match]
    if len(numbers) < len(found) or not 1 < len(set(numbers)) < len(numbers):
        return False
    if len({match[1].casefold() for match in found if match}) > 1:  # As in the ids a1 and b2.
        return False
    steps = (below - above for above, below in pairwise(numbers))
    return numbers[0] == min(numbers) < 2 and max(steps) == 1


def split_indents(texts: Sequence[str]) -> tuple[list[str], list[str]]:
    """What comes before each name, and the rest."""
    indents = [match[0] if (match := _INDENT.match(text)) else "" for text in texts]
    return indents, [text[len(i) :].strip() for text, i in zip(texts, indents, strict=True)]


def is_outline(indents: Sequence[str]) -> bool:
    return len(set(_widths(indents))) > 1 or all(indent.strip() for indent in indents)


def read(
    grid: Grid, ids: Sequence[str], indents: Sequence[str], names: Sequence[str]
) -> ParsedCategories:
    widths = _widths(indents)
    if cells.share(re.compile(_COUNTER.pattern + ".+"), names) > 0.5:
        counters = [match[0] if (match := _COUNTER.match(name)) else "" for name in names]
        names = [name[len(counter) :] for name, counter in zip(names, counters, strict=True)]
        indents = [indent + counter for indent, counter in zip(indents, counters, strict=True)]
    require_filled(grid, name=names)
    if {"\t", " "} <= {indent[:1] for indent in indents}:
        grid.warnings.append(
            f"{grid.document.place()}: it indents with tabs and with spaces. A tab counts as four"
        )
    open_: list[int] = []
    depths = []
    for row, width in enumerate(widths):
        if not open_ or width > open_[-1]:
            open_.append(width)
        elif width in open_:
            del open_[open_.index(width) + 1 :]
        else:
            cause = (
                f"{names[row]!r} is indented like no line above it. Line it up with its siblings"
            )
            raise grid.error(cause, row)
        depths.append(len(open_) - 1)
    first = dict(zip(reversed(depths), reversed(indents), strict=True))
    style = Style(indents=tuple(first[depth] for depth in sorted(first)))
    return ParsedCategories("outline", from_paths(grid, _nest(grid, ids, depths, names)), style)


def _widths(indents: Sequence[str]) -> list[int]:
    def width(indent: str) -> int:
        if indent.startswith("#"):  # A heading is above any item of a list.
            return indent.count("#") - 100
        start = len(indent) - len(indent.lstrip())
        marks = len(indent[start:].rstrip()) if re.match(r"\s*\S\s*$", indent) else None
        return len(indent[:start].expandtabs(4)) + (marks or len(indent[start:]))

    known = {indent: width(indent) for indent in set(indents)}
    if len({_BULLETS.get(indent.rstrip()) for indent in known} - {None}) > 1:
        known = {indent: 3 * known[indent] + _BULLETS.get(indent.strip(), 0) for indent in known}
    return [known[indent] for indent in indents]


def _nest(
    grid: Grid, ids: Sequence[str], depths: Sequence[int], names: Sequence[str]
) -> list[CategoryPath]:
    listed = []
    path: Path = ()
    for row, (id_, depth, name) in enumerate(zip(ids, depths, names, strict=True)):
        if depth > len(path):
            cause = f"{name!r} has no parent above it. Each row must follow its parent or a sibling"
            raise grid.error(cause, row)
        require_depth(grid, depth, row)
        path = (*path[:depth], name)
        listed.append(CategoryPath(row, id_, path))
    return listed
