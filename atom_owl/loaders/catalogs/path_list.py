"""A catalog as one path a line: `A > B > C`, or with an id, `17 - A > B > C`."""

import re
from collections.abc import Iterator

from atom_owl.loaders.catalogs.categories import Category, as_ontology, key_of
from atom_owl.loaders.document import Document
from atom_owl.loaders.rdf import Parsed

MAX_STEPS = 1000

_WITH_ID = re.compile(r"(\S+)\s[-\u2013\u2014]\s+(.*)|(\S+)\t+([^>\s].*)")

_Path = tuple[str, ...]


def can_read(document: Document) -> bool:
    lines = [line for _, line in _lines(document.head.decode(errors="ignore"))]
    if not lines or any(line.startswith(("<", "@prefix")) for line in lines[:5]):
        return False
    return document.suffix == ".txt" or 2 * sum(">" in line for line in lines) >= len(lines)


def read(document: Document, namespace: str) -> Parsed:
    rows = list(_rows(document))
    keys: dict[_Path, str] = {}
    names: dict[str, str] = {}
    for line, id_, path in rows:
        if id_:
            keys.setdefault(path, key_of(id_))
            if names.setdefault(id_, path[-1]) != path[-1]:
                cause = f"the id {id_} is given to both {names[id_]!r} and {path[-1]!r}"
                raise document.error(cause, line)
    categories = []
    for _, id_, path in rows:
        if id_:  # Where two ids have one path, a line belongs below the nearest one above it.
            keys[path] = key_of(id_)
        unnamed, start = [], path[:-1] if id_ else path
        while start and start not in keys:
            unnamed.append(start)
            # Beside ids, a final slash keeps the category named "7" apart from the one with id 7.
            keys[start], start = key_of(*start) + "/" * bool(names), start[:-1]
        categories += [Category(keys[p], p[-1], "", keys.get(p[:-1])) for p in unnamed]
        categories.append(Category(keys[path], path[-1], id_, keys.get(path[:-1])))
    return as_ontology(categories, namespace, [])


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if (line := line.strip()) and not line.startswith("#"):
            yield number, line


def _rows(document: Document) -> Iterator[tuple[int, str, _Path]]:
    lines = list(_lines(document.data.decode()))
    found = [_WITH_ID.fullmatch(line) for _, line in lines]
    ids = [match[1] or match[3] for match in found if match]
    # `T-Shirts - Men > Long` has no id: ids differ from line to line, and most lines have one.
    has_ids = 2 * len(ids) > len(lines) and (len(set(ids)) > 1 or ids[0].isdigit())
    for (number, line), match in zip(lines, found, strict=True):
        id_, text = (
            (match[1] or match[3], match[2] or match[4] or "") if match and has_ids else ("", line)
        )
        path = tuple(step.strip() for step in text.split(">"))
        if not all(path):
            raise document.error("the path has an empty step, or is cut off", number)
        if len(path) > MAX_STEPS:
            raise document.error(f"the path has more than {MAX_STEPS} steps, the limit", number)
        yield number, id_, path
