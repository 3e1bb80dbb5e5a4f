"""A catalog as a table of id, parent and name."""

import re

from atom_owl.loaders.catalogs.categories import Category, as_ontology, key_of
from atom_owl.loaders.document import Document
from atom_owl.loaders.rdf import Parsed
from atom_owl.loaders.table import Layout, find_header, rows

_LAYOUT = Layout(
    {
        "id": ["id", "uniqueid", "categoryid", "code", "key"],
        "parent": ["parent", "parentid", "parentcode", "parentcategoryid", "broader"],
        "name": ["name", "label", "categoryname", "title", "category"],
    },
    required=("id", "parent", "name"),
)
_NO_PARENT = ("", "0", "-1", "-", "null", "none", "n/a")
"""What databases and people write for the top level, unless a row has it as its id."""


def can_read(document: Document) -> bool:
    return find_header(document, _LAYOUT) is not None


def read(document: Document, namespace: str) -> Parsed:
    header = find_header(document, _LAYOUT)
    if header is None:
        raise document.error("no header row has the columns id, parent and name")
    table = list(rows(document, header))
    names: dict[str, str] = {}
    for line, row in table:
        for column in ("id", "name"):
            if not row[column]:
                raise document.error(f"the {column} is missing", line)
        if names.setdefault(row["id"], row["name"]) != row["name"]:
            cause = f"the id {row['id']} is given to both {names[row['id']]!r} and {row['name']!r}"
            raise document.error(cause, line)
    categories, warnings = [], []
    for line, row in table:
        id_, parent = row["id"], row["parent"]
        if parent == id_:
            warnings.append(
                f"{document.name}, line {line}: {id_} is its own parent, so it is read as top-level"
            )
        elif parent not in names and parent.lower() not in _NO_PARENT:
            raise document.error(f"no row has the id {parent}, which is given as the parent", line)
        above = key_of(parent) if parent in names and parent != id_ else None
        categories.append(Category(key_of(id_), row["name"], id_, above))
    # Tier columns repeat the path, so nothing is lost with them.
    if unread := [h for h in header.others if not re.match(r"(?i)(tier|level)\W*\d|path", h)]:
        warnings.append(f"{document.name}: these columns are not read: {', '.join(unread)}")
    return as_ontology(categories, namespace, warnings)
