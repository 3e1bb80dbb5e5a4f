"""OBO, as a flat file and as OBO Graphs JSON."""

import re

from atom_owl.loaders.document import Document
from atom_owl.loaders.rdf import Parsed

SYNTAXES = ("obo", "obographs")
SUFFIXES = {".obo": "obo"}

_HEADER_TAGS = rb"format-version|data-version|ontology|default-namespace|subsetdef"
_FLAT_FILE = re.compile(
    rb"(\s|!.*|(?!%b)[a-z_-]+: .*)*+((%b):|\[(Term|Typedef)\])" % (_HEADER_TAGS, _HEADER_TAGS)
)
_GRAPHS = re.compile(rb'\s*\{((?!"@graph"|"@id").)*?"graphs"\s*:\s*\[', re.DOTALL)


def recognise(document: Document) -> str | None:
    if _FLAT_FILE.match(document.head):
        return "obo"
    return "obographs" if _GRAPHS.match(document.head) else None


def parse(document: Document, syntax: str) -> Parsed:
    from atom_owl.loaders.ontologies.obo import flat_file, graphs

    return flat_file.read(document) if syntax == "obo" else graphs.read(document)
