"""The XML catalog by which Protégé finds the result's imports."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from urllib.parse import quote

from atom_owl.serializers.markup import xml_attribute

NAME = "catalog-v001.xml"
_END = "</catalog>"


def write_catalog(imports: Mapping[str, Path], folder: Path, existing: str | None) -> Iterator[str]:
    """A catalog that is already in the folder keeps all that it has, and gains what it lacks."""
    start = '<?xml version="1.0" encoding="UTF-8"?>\n'
    start += '<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n'
    text = existing if existing and _END in existing else f"{start}{_END}\n"
    head, _, tail = text.rpartition(_END)
    yield head
    for iri, path in sorted(imports.items()):
        name = f'name="{xml_attribute(iri)}"'
        try:
            location = quote(Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix())
        except ValueError:  # They are on different drives.
            location = path.resolve().as_uri()
        if name not in head:
            yield f'  <uri {name} uri="{location}"/>\n'
    yield _END + tail
