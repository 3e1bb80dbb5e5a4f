"""What an ontology calls its entities, in any of the usual vocabularies, for the matcher."""

import re
from collections.abc import Iterator, Mapping
from typing import get_args

from atom_owl.matching.entities import Entity, Lexicon, Name, NameKind
from atom_owl.rdf import names as n
from atom_owl.rdf.disjointness import disjoint_groups
from atom_owl.rdf.obo import subsets_and_synonym_types
from atom_owl.rdf.obo.names import OBO, OBO_IN_OWL
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import (
    List,
    Node,
    Term,
    is_iri,
    is_literal,
    language_of,
    local_name,
    text_of,
)

_DC = ("http://purl.org/dc/elements/1.1/", n.DCTERMS)
_SCHEMA = ("http://schema.org/", "https://schema.org/")
_NCIT = "http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#"

_NAMES: Mapping[str, NameKind] = {
    **dict.fromkeys([n.LABEL, n.PREF_LABEL, n.SKOS_XL + "prefLabel", OBO + "IAO_0000111"], "label"),
    **dict.fromkeys([dc + "title" for dc in _DC], "label"),
    **dict.fromkeys([base + "name" for base in (*_SCHEMA, "http://xmlns.com/foaf/0.1/")], "label"),
    **dict.fromkeys(
        [n.ALT_LABEL, n.SKOS_XL + "altLabel", OBO_IN_OWL + "hasExactSynonym"], "synonym"
    ),
    **dict.fromkeys([OBO + "IAO_0000118", OBO + "IAO_0000589", _NCIT + "P90"], "synonym"),
    **dict.fromkeys(
        [n.DCTERMS + "alternative", *(s + "alternateName" for s in _SCHEMA)], "synonym"
    ),
    **dict.fromkeys([n.HIDDEN_LABEL, n.SKOS_XL + "hiddenLabel"], "related"),
    **dict.fromkeys([OBO_IN_OWL + "hasRelatedSynonym", OBO_IN_OWL + "hasSynonym"], "related"),
    **dict.fromkeys([OBO_IN_OWL + "hasBroadSynonym", OBO_IN_OWL + "hasNarrowSynonym"], "loose"),
}
_OWN_SYNONYM = re.compile(
    r"synonyms?$|alt(ernat(iv)?e)?_?(term|name|label)$|acronym|abbreviation", re.I
)
"""Many ontologies have a property of their own for other names."""
_RANK = {kind: rank for rank, kind in enumerate(get_args(NameKind))}
_DEFINITIONS = (
    OBO + "IAO_0000115",
    n.SKOS + "definition",
    OBO_IN_OWL + "hasDefinition",
    OBO + "IAO_0000600",
    _NCIT + "P97",
    *(base + "description" for base in (*_DC, *_SCHEMA)),
    n.SKOS + "scopeNote",
    n.RDFS + "comment",
)
_TEXT_OF_NODE = (n.SKOS_XL + "literalForm", n.LABEL, n.RDF + "value")
_XREFS = {OBO_IN_OWL + "hasDbXref", n.EXACT_MATCH, n.CLOSE_MATCH, *(s + "sameAs" for s in _SCHEMA)}
_XREFS |= {n.SAME_AS, n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY}
_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9]*):(\w+)")
_OBO_IRI = re.compile(r"[/#]([A-Z][A-Za-z0-9]+)_([A-Z]?\d{4,})$")
_LITERATURE = re.compile(r"(pmid|pmc|doi|isbn|issn|orcid)\b", re.IGNORECASE)
"""Two entities that cite one paper are not the same for that."""
_WORDS_ONLY = re.compile(r"[^\W\d_]{2}[^\d]*")


def lexicon_of(ontology: Ontology) -> Lexicon:
    """The entities that may be matched: not obsolete ones, OBO's subsets, or holders of a text."""
    predicates = _name_predicates(ontology)
    holders = {
        o
        for _, p, o in ontology.links
        if p in predicates or p in _DEFINITIONS or p == OBO_IN_OWL + "hasDbXref"
    }
    left_out = ontology.obsolete | subsets_and_synonym_types(ontology)
    kinds = {
        iri: kind
        for iri in ontology.entities()
        if (kind := ontology.kind(iri))
        and kind != "datatype"
        and not (kind == "individual" and iri in holders)
        and not iri.startswith((*n.BUILT_IN, n.SKOS, n.SKOS_XL, OBO_IN_OWL))
        and not (kind == "annotation property" and iri.startswith(_DC))
        and iri not in left_out
    }
    entities = {iri: _entity(ontology, iri, kinds, predicates) for iri in kinds}
    return Lexicon(entities, [group for _, group in disjoint_groups(ontology)])


def names(ontology: Ontology, iri: str) -> list[Name]:
    """An entity's names, with the one to show first."""
    return [name for name in _names(ontology, iri, _NAMES) if name.kind != "local"]


def definitions(ontology: Ontology, iri: str) -> list[str]:
    """The texts that say what an entity means: definitions before comments, and English first."""
    found = [
        (_DEFINITIONS.index(predicate), _language(text) not in ("", "en"), text_of(text))
        for predicate, value in ontology.graph.get(iri, ())
        if predicate in _DEFINITIONS
        for text in _literals(ontology, value)
    ]
    return list(dict.fromkeys(text for *_, text in sorted(found) if text.strip()))


def _name_predicates(ontology: Ontology) -> dict[str, NameKind]:
    own: dict[str, NameKind] = {
        iri: "related"
        for iri in ontology.predicates
        if _OWN_SYNONYM.search(ontology.label(iri).replace(" ", "_"))
    }
    return own | dict(_NAMES)


def _names(ontology: Ontology, iri: str, predicates: Mapping[str, NameKind]) -> list[Name]:
    found = [
        Name(text, predicates[predicate], _language(literal))
        for predicate, value in ontology.graph.get(iri, ())
        if predicate in predicates
        for literal in _literals(ontology, value)
        if (text := text_of(literal).strip())
    ]
    found.sort(key=lambda name: (_RANK[name.kind], name.language not in ("", "en")))
    local = local_name(iri)
    is_telling = not ontology.provenance.is_catalog and _WORDS_ONLY.fullmatch(local)
    if found and found[0].kind == "label":
        return [*found, Name(local, "local")] if is_telling else found
    if found and not is_telling:  # A synonym is a better label than an id.
        return [found[0]._replace(kind="label"), *found[1:]]
    return [Name(local), *found]


def _literals(ontology: Ontology, value: Term) -> list[Term]:
    """A text is a literal, or a resource that holds one, as in SKOS-XL and early OBO in OWL."""
    if is_literal(value):
        return [value]
    said = value.statements if isinstance(value, Node) else ontology.graph.get(value, ())
    return [text for predicate, text in said if predicate in _TEXT_OF_NODE and is_literal(text)]


def _language(literal: Term) -> str:
    return (language_of(literal) or "").partition("-")[0]


def _entity(
    ontology: Ontology, iri: str, kinds: Mapping[str, str], predicates: Mapping[str, NameKind]
) -> Entity:
    parents = [*ontology.parents.get(iri, ()), *ontology.individuals.get(iri, ())]
    xrefs: list[str] = []
    links: list[str] = []
    ends: dict[str, list[str]] = {n.DOMAIN: [], n.RANGE: []}
    for predicate, value in ontology.graph.get(iri, ()):
        if predicate in _XREFS:
            xrefs += _references(ontology, value)
        elif predicate in ends:
            ends[predicate] += _classes(value)
        elif predicate == n.SUBPROPERTY_OF:
            parents.append(value)
        elif predicate == n.SUBCLASS_OF and isinstance(value, Node):
            links.append(value.get(n.OWL + "someValuesFrom") or "")
        elif predicate == n.INVERSE_OF or (
            predicate in ontology.properties and value in ontology.individuals
        ):
            links.append(value)
    return Entity(
        kinds[iri],
        _names(ontology, iri, predicates),
        definitions(ontology, iri),
        [_reference(iri)],
        list(dict.fromkeys(xrefs)),
        [parent for parent in parents if parent in kinds],
        [link for link in links if link in kinds],
        ends[n.DOMAIN],
        ends[n.RANGE],
    )


def _classes(value: Term) -> Iterator[str]:
    """A named class or datatype, or those of a union."""
    members = value.get(n.OWL + "unionOf") if isinstance(value, Node) else None
    for member in members.items if isinstance(members, List) else [value]:
        if is_iri(member) and member != n.THING:
            yield member


def _references(ontology: Ontology, value: Term) -> list[str]:
    if is_literal(value) or OBO_IN_OWL + "DbXref" in ontology.individuals.get(value, ()):
        texts = [text_of(literal).strip() for literal in _literals(ontology, value)]
    else:
        texts = [value] * is_iri(value)
    return [_reference(text) for text in texts if text and not _LITERATURE.match(text)]


def _reference(text: str) -> str:
    """One spelling for an OBO id and its IRI, and for an address with either scheme."""
    if found := _OBO_ID.fullmatch(text) or _OBO_IRI.search(text):
        return f"{found[1].upper()}:{found[2]}"
    return text.replace("https://", "http://", 1)
