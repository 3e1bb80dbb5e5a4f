"""A catalog of paths, such as `A > B > C`, in lines or in a column."""

import re
from collections import Counter
from collections.abc import Sequence

from atom_owl.loaders.catalogs import cells
from atom_owl.loaders.catalogs.categories import (
    CategoryPath,
    ParsedCategories,
    Path,
    from_paths,
    has_leaves_only,
)
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.model.catalog import ARROWS, PATH_SEPARATORS, RARE_SEPARATORS, Style


def read(grid: Grid, ids: Sequence[str], texts: Sequence[str], separator: str) -> ParsedCategories:
    listed = []
    for row, (id_, text) in enumerate(zip(ids, texts, strict=True)):
        path = split(text, separator)
        if "" in path:
            raise grid.error("the path has an empty step, or is cut off", row)
        listed.append(CategoryPath(row, id_, path))
    categories = from_paths(grid, listed)
    style = Style(path=spelling(texts, separator), leaves_only=has_leaves_only(categories))
    return ParsedCategories("paths", categories, style)


def split(text: str, separator: str) -> Path:
    """Any separator but an arrow may also be at either end, and in a name after a backslash."""
    if separator in ARROWS:
        return tuple(map(str.strip, text.split(separator)))
    mark = separator.strip()
    if "\\" + mark in text and mark != "\\":
        steps = re.split(r"(?<!\\)" + re.escape(separator), text)
        steps = [step.replace("\\" + mark, mark) for step in steps]
    else:
        steps = text.split(separator)
    if len(steps) > 1:
        steps = steps[not steps[0].strip() : len(steps) - (not steps[-1].strip())] or [""]
    return tuple(map(str.strip, steps))


def find_separator(texts: Sequence[str], is_expected: bool = False) -> str | None:
    """What the paths in these cells are joined by, if they are paths. A separator that is in
    names too counts only where it makes a tree."""
    filled = cells.sample(texts)
    if cells.are_addresses(filled):
        return None
    for separator in PATH_SEPARATORS + RARE_SEPARATORS * is_expected:
        mark = re.compile(r"\\(?![/|:;.-])" if separator == "\\" else re.escape(separator))
        joined = list(filter(mark.search, filled))
        if separator in (">>", "->", "=>", " / "):  # Each holds a shorter one.
            shorter = sum(text.count(separator.strip()[-1]) for text in filled)
            if sum(text.count(separator) for text in joined) * 2 <= shorter:
                continue
        starts = Counter(split(text, separator)[0] for text in set(filled))
        paths = [path for text in joined if len(path := split(text, separator)) > 1]
        related = sum(starts[path[0]] > 1 for path in paths)
        is_common = 2 * len(paths) >= len(filled) > 0 and (len(paths) > 1 or is_expected)
        if separator in ARROWS and (is_common or 2 * related > len(paths)):
            return separator
        if 2 * related > len(paths) and (is_expected or 3 * len(paths) >= len(filled)):
            return separator
        if is_expected and is_common and separator not in RARE_SEPARATORS:
            return separator
    return None


def spelling(texts: Sequence[str], separator: str) -> tuple[str, str, str]:
    """What comes before, between and after the steps of most paths."""
    mark, filled = separator.strip(), cells.sample(texts)
    pattern = re.compile(rf"(?<=\S) ?(?<!\\){re.escape(separator)} ?(?=\S)")
    joints = Counter(joint for text in filled for joint in pattern.findall(text))
    before = mark if all(text.startswith(mark) for text in filled) else ""
    after = mark if all(text.endswith(mark) for text in filled) else ""
    return before, max(joints, key=joints.__getitem__, default=f" {mark} "), after
