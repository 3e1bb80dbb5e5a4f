"""Lines, or the cells of one column, that say everything: a path, an indent or a number."""

import re
from collections.abc import Sequence

from atom_owl.loaders.catalogs import coded, outline, path_list
from atom_owl.loaders.catalogs.categories import CategoryPath, ParsedCategories, from_paths
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.catalogs.parent_table import require_filled
from atom_owl.model.catalog import ARROWS

_WITH_ID = re.compile(r"(\S+)(\s[-\u2013\u2014]\s+|\t+(?=[^>\s]))(.*)")
_WITH_COLON = re.compile(r"(\S+)\s*(\s:\s)\s*(.*)")
_RULE = re.compile(r"[-=_*~]{3,}")
_NUMBERED = re.compile(r"([A-Z]*\d\S*|[A-Z]\.?)(\s+)(.+)")

_Split = tuple[Sequence[str], str, Sequence[str]]
"""The ids, what follows each, and the rest."""


def read(grid: Grid, at: int, id_column: int | None, is_path: bool = False) -> ParsedCategories:
    """`is_path` says that a heading or the user has told what the column holds."""
    if is_alone := grid.filled_columns() == [at]:
        _leave_out_comments(grid, at)
    if not grid.body:
        raise grid.document.error("it has no categories")
    texts, ids = grid.column(at), grid.column(id_column)
    indents, names = outline.split_indents(grid.untrimmed(at))
    own_ids, mark, rest = split_ids(texts) if id_column is None else (ids, "", texts)
    separator = path_list.find_separator(rest, is_path)
    codes, code_mark, coded_names = _split(_NUMBERED, names) if not mark else (own_ids, mark, rest)
    if separator and not _is_in_names(separator, rest, indents):
        reading = path_list.read(grid, own_ids, rest, separator)
    elif id_column is None and all(codes) and coded.are_hierarchical(codes):
        reading, mark = coded.read(grid, codes, coded_names), code_mark
        depths = [code.rstrip(".").count(".") for code in codes]
        first = dict(zip(reversed(depths), reversed(indents), strict=True))
        style = reading.style._replace(indents=tuple(first[depth] for depth in sorted(first)))
        reading = reading._replace(style=style)
    elif outline.is_outline(indents):
        own_ids, mark, rest = split_ids(names) if id_column is None else (ids, "", names)
        reading = outline.read(grid, own_ids, indents, rest)
    elif is_path or (is_alone and any(">" in text for text in rest)):
        reading = path_list.read(grid, own_ids, rest, ">")
    else:
        require_filled(grid, name=rest)
        pairs = enumerate(zip(own_ids, rest, strict=True))
        reading = ParsedCategories(
            "list", from_paths(grid, [CategoryPath(r, i, (n,)) for r, (i, n) in pairs])
        )
    ends = {text.find(mark) for text in texts} if mark.strip() else set()
    is_lined_up = len(ends) == 1 and len(set(map(len, own_ids))) > 1
    style = reading.style._replace(id_mark=mark, id_width=ends.pop() if is_lined_up else 0)
    return reading._replace(style=style)


def _is_in_names(separator: str, texts: Sequence[str], indents: Sequence[str]) -> bool:
    """In an outline it is, unless it is an arrow that more lines have than an indent."""
    are_paths = separator in ARROWS and sum(separator in t for t in texts) >= sum(
        map(bool, indents)
    )
    return outline.is_outline(indents) and not are_paths


def is_path_list(lines: Sequence[str]) -> bool:
    """Whether whole lines are paths, so that a comma in them is part of a name: they have ids
    before a dash or a colon, or most have the line of their parent."""
    _, mark, texts = split_ids([line.strip() for line in lines])
    paths = {path_list.split(text, ">") for text in texts}
    parents = [path[:-1] for path in paths if len(path) > 1]
    return bool(parents and (mark.strip() or 2 * sum(p in paths for p in parents) > len(parents)))


def _leave_out_comments(grid: Grid, at: int) -> None:
    """A line that starts with # is one, unless such lines are the headings of an outline."""
    texts = grid.column(at)
    has_headings = any(text.startswith("## ") for text in texts) and not any(
        ">" in text for text in texts
    )
    kept = [
        not t.startswith(("#", "```")) or (has_headings and bool(re.match("#+ ", t))) for t in texts
    ]
    if len(texts) > 2 and _RULE.fullmatch(texts[1]):  # An underlined title.
        kept[:2] = False, False
    grid.keep_rows(kept)


def split_ids(texts: Sequence[str]) -> _Split:
    # A colon joins the steps of a path too, so it ends an id only where arrows join them.
    for pattern in [_WITH_ID] + [_WITH_COLON] * any(">" in text for text in texts):
        found = ids, _, _ = _split(pattern, texts)
        given = list(filter(None, ids))
        # `T-Shirts - Men > Long` has no id: ids differ from line to line, and most lines have one.
        if 2 * len(given) > len(texts) and (len(set(given)) > 1 or given[0].isdigit()):
            return found
    return [""] * len(texts), "", texts


def _split(pattern: re.Pattern[str], texts: Sequence[str]) -> _Split:
    found = list(map(pattern.fullmatch, texts))
    return (
        [match[1] if match else "" for match in found],
        next((match[2] for match in found if match), ""),
        [match[3] if match else text for match, text in zip(found, texts, strict=True)],
    )
