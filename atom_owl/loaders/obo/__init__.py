"""OBO, as a flat file and as OBO Graphs JSON."""

import re

from atom_owl.loaders.document import Document
from atom_owl.loaders.rdf import Parsed

SYNTAXES = ("obo",)
SUFFIXES = {".obo": "obo"}

_HEADER_TAGS = rb"format-version|data-version|ontology|default-namespace|subsetdef"
_FLAT_FILE = re.compile(
    rb"(\s|!.*|(?!%b)[a-z_-]+: .*)*+((%b):|\[(Term|Typedef)\])" % (_HEADER_TAGS, _HEADER_TAGS)
)


def recognise(document: Document) -> str | None:
    return "obo" if _FLAT_FILE.match(document.head) else None


def parse(document: Document, syntax: str) -> Parsed:
    from atom_owl.loaders.obo import flat_file

    return flat_file.read(document)
