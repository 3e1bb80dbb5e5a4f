"""Credit a source in the result's header, and read such a credit back."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has, objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Statement, Term, is_iri, is_literal, literal, text_of
from atom_owl.vocabularies.schemes import Schemes

SOURCE = n.DCTERMS + "source"
DERIVED_FROM = "http://www.w3.org/ns/prov#wasDerivedFrom"

_DC = (n.DCTERMS, "http://purl.org/dc/elements/1.1/")
_VERSIONS = (
    n.VERSION_IRI,
    n.OWL + "versionInfo",
    "http://purl.org/pav/version",
    "http://www.w3.org/ns/dcat#version",
    *(schema + "version" for schema in n.SCHEMA),
    *(n.DCTERMS + name for name in ("hasVersion", "modified", "issued")),
)
_LICENCES = (
    *(base + "license" for base in (*_DC, *n.SCHEMA, "http://creativecommons.org/ns#")),
    *(dc + "rights" for dc in _DC),
)
"""In both, the first that an ontology states is taken."""
_UNNAMED = "an ontology with no IRI"
_SENTENCE = re.compile(r"Includes content from (.+?)(?:; version: (.+?))?(?:; licence: (.+))?")


class Credit(NamedTuple):
    iri: str
    version: str = ""
    licence: str = ""

    def __str__(self) -> str:
        """One sentence, since every syntax can hold it, and it keeps the three together."""
        parts = ("Includes content from {}", "version: {}", "licence: {}")
        values = (self.iri or _UNNAMED, self.version, self.licence)
        return "; ".join(p.format(value) for p, value in zip(parts, values, strict=True) if value)


def credit_of(ontology: Ontology) -> Credit:
    """A thesaurus may state its version and licence on its scheme, or on its `owl:Ontology`."""
    if ontology.provenance.is_catalog:
        return Credit("")  # Its IRI is minted.
    imported = _imported(ontology)
    own = [header for header in ontology.own_headers if header not in imported]
    is_ontology = ontology.iri and has(ontology.graph, (ontology.iri, n.TYPE, n.ONTOLOGY))
    main = (not is_ontology and _scheme(ontology)) or ontology.iri
    return _credit(ontology, sorted(own, key=lambda header: header != main))


def _scheme(ontology: Ontology) -> Term | None:
    return None if ontology.vocabulary.has_classes else ontology.derived(Schemes).largest


def statements(source: Ontology, result: Term | None) -> Iterator[Statement]:
    """What a header says of a source, and of the imports whose content came with it."""
    for credit in (credit_of(source), *(_credit(source, [h]) for h in _imported(source))):
        if any(credit):
            yield n.COMMENT, literal(str(credit))
        if credit.iri and credit.iri != result:
            # A source's scheme has become the target's, and is no second resource in the result.
            is_ontology = has(source.graph, (credit.iri, n.TYPE, n.ONTOLOGY))
            yield SOURCE, credit.iri if is_ontology else literal(credit.iri, None, n.XSD + "anyURI")
        versions = objects(source.graph, credit.iri, n.VERSION_IRI)
        yield from ((DERIVED_FROM, version) for version in versions if is_iri(version))


def credited(ontology: Ontology) -> list[Credit]:
    """The sources that earlier merges have put in."""
    comments = (c for h in ontology.own_headers for c in objects(ontology.graph, h, n.COMMENT))
    found = (_SENTENCE.fullmatch(text_of(comment)) for comment in comments if is_literal(comment))
    return [Credit(*match.groups("")) for match in found if match and match[1] != _UNNAMED]


def _imported(ontology: Ontology) -> list[Term]:
    read = ontology.provenance.imports
    return [
        header
        for header in ontology.own_headers
        if header != ontology.iri
        and not read.keys().isdisjoint([header, *objects(ontology.graph, header, n.VERSION_IRI)])
    ]


def _credit(ontology: Ontology, headers: list[Term]) -> Credit:
    def first(predicates: tuple[str, ...]) -> str:
        stated = (objects(ontology.graph, h, p) for p in predicates for h in headers)
        texts = (", ".join(filter(None, map(_text, values))) for values in stated)
        return next(filter(None, texts), "")

    return Credit(next(filter(is_iri, headers), ""), first(_VERSIONS), first(_LICENCES))


def _text(value: Term) -> str:
    return " ".join(text_of(value).split()) if is_literal(value) else value * is_iri(value)
