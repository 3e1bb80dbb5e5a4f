"""The columns of a table of products that hold a category's path together, one for each level."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from atom_owl.loaders.catalogs.headings import kind_of
from atom_owl.migration.categories import Categories, Form, Levels, Spelling
from atom_owl.model.catalog import NOTHING

_SUBCATEGORY = re.compile(r"(?i)sub|sous|unter|sotto")


def find_levels(
    candidates: Sequence[int],
    headings: Sequence[str],
    columns: Sequence[Sequence[str]],
    categories: Categories,
) -> Iterator[Levels]:
    """A run of columns of names, and one of ids, in which each has the children of the last."""

    def is_spare(at: int) -> bool:
        """Whether it is a deeper level that the first rows do not use."""
        kind = kind_of(headings[at])
        is_level = kind == "level" or (kind == "group" and _SUBCATEGORY.match(headings[at]))
        return at in candidates and bool(is_level) and not _filled(columns[at])

    names = _longest_run(candidates, columns, "name", categories)
    if names:
        names += takewhile(is_spare, range(names[-1] + 1, len(columns)))
    # Any small numbers look like ids, so those count only under a heading that says so.
    words = [re.sub(r"(?i)[\W_]*(id|code)$", "", heading) for heading in headings]
    headed = [at for at in candidates if kind_of(words[at]) in ("level", "group")]
    ids = _longest_run([at for at in headed if at not in names], columns, "id", categories)
    runs = Levels("name", tuple(names)), Levels("id", tuple(ids))
    return (run for run in runs if len(run.columns) > 1)


def has_form(texts: Sequence[str], form: Form, categories: Categories) -> bool:
    """Whether most of the different texts are names, or ids, of categories."""
    filled = _filled(texts)
    return 2 * sum(bool(categories.find(t, Spelling(form))) for t in filled) >= len(filled) > 0


def _longest_run(
    candidates: Sequence[int], columns: Sequence[Sequence[str]], form: Form, categories: Categories
) -> list[int]:
    """A single column counts only if it has nothing but top-level categories."""

    def is_below(lower: int, upper: int) -> bool:
        rows = set(zip(columns[upper], columns[lower], strict=True))
        found = [categories.find_steps(row, form) for row in rows if row[1].lower() not in NOTHING]
        return 2 * sum(map(bool, found)) >= len(found)

    usable = [at for at in candidates if has_form(columns[at], form, categories)]
    below = {upper: [at for at in usable if is_below(at, upper)] for upper in usable}
    runs = [[at] for at in usable]
    for run in runs:
        while following := [at for at in below[run[-1]] if at not in run]:
            run.append(following[0])
    run = max(runs, key=len, default=[])
    named = (
        c for at in run for t in _filled(columns[at]) for c in categories.find_steps([t], form)
    )
    return run if len(run) > 1 or all(categories.depth(concept) == 1 for concept in named) else []


def _filled(texts: Sequence[str]) -> set[str]:
    return {text for text in texts if text.lower() not in NOTHING}
