"""OBO, through py-horned-owl, which passes over some lines without a word."""

import re
from collections import Counter

from atom_owl.loaders.document import Document
from atom_owl.loaders.rdf import Parsed

SYNTAXES = ("obo",)
SUFFIXES = {".obo": "obo"}

_ANY_STANZA = (
    "id name namespace def comment subset synonym xref property_value created_by creation_date "
    "is_obsolete replaced_by consider "
)
READ_TAGS = {
    "": "format-version ontology import default-namespace idspace remark",
    "Term": _ANY_STANZA
    + "alt_id is_a intersection_of union_of equivalent_to disjoint_from relationship",
    "Typedef": _ANY_STANZA
    + "is_a domain range inverse_of is_reflexive is_symmetric is_asymmetric is_transitive "
    "is_functional is_inverse_functional is_metadata_tag",
    "Instance": _ANY_STANZA + "relationship instance_of",
}
"""For the header and each kind of stanza, the tags that reach the OWL."""

_LINE = re.compile(r"^[ \t]*(?:\[(\w+)\]|([\w-]+):(.*))", re.MULTILINE)
_CARDINALITY = re.compile(r"\{[^}]*\b((?:min|max)?cardinality|all_only)\s*=", re.IGNORECASE)


def recognise(document: Document) -> str | None:
    start = rb"(\s|!.*)*+((format-version|data-version|ontology):|\[(Term|Typedef)\])"
    return "obo" if re.match(start, document.head) else None


def parse(document: Document, syntax: str) -> Parsed:
    from atom_owl.loaders.ontologies import horned

    parsed, _ = horned.convert(document, "obo", syntax)
    return parsed._replace(warnings=(*parsed.warnings, *_unread(document)))


def _unread(document: Document) -> list[str]:
    """A warning that counts the lines with no counterpart in the converted ontology."""
    read = {stanza: tags.split() for stanza, tags in READ_TAGS.items()}
    passed_over: Counter[str] = Counter()
    stanza = ""
    for opened, tag, value in _LINE.findall(document.data.decode()):
        if opened:
            stanza = opened
        elif tag not in read.get(stanza, ()):
            passed_over[tag] += 1
        elif qualifier := _CARDINALITY.search(value):
            passed_over[f"the qualifier {qualifier[1]}"] += 1
    listed = ", ".join(f"{tag} ({times})" for tag, times in sorted(passed_over.items()))
    return [f"{document.name}: the conversion to OWL leaves out {listed}"] if listed else []
