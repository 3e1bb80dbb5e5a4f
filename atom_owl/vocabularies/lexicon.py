"""What an ontology calls its entities, in any of the usual vocabularies, for the matcher."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import get_args

from atom_owl.matching.entities import Entity, Lexicon, Name, NameKind
from atom_owl.rdf import names as n
from atom_owl.rdf.disjointness import disjoint_groups
from atom_owl.rdf.obo import subsets_and_synonym_types
from atom_owl.rdf.obo.names import OBO, OBO_IN_OWL
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.property_kinds import hinted_at
from atom_owl.rdf.terms import (
    LITERAL,
    List,
    Node,
    Term,
    is_iri,
    is_literal,
    language_of,
    local_name,
    text_of,
)
from atom_owl.vocabularies.pair import is_converted

_DC = ("http://purl.org/dc/elements/1.1/", n.DCTERMS)
_SHAPES = {n.SH + name for name in ("NodeShape", "PropertyShape")}
_NCIT = "http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#"

_NAMES: Mapping[str, NameKind] = {
    **dict.fromkeys([n.LABEL, n.PREF_LABEL, n.SKOS_XL + "prefLabel", OBO + "IAO_0000111"], "label"),
    **dict.fromkeys([dc + "title" for dc in _DC], "label"),
    **dict.fromkeys([base + "name" for base in (*n.SCHEMA, "http://xmlns.com/foaf/0.1/")], "label"),
    **dict.fromkeys(
        [n.ALT_LABEL, n.SKOS_XL + "altLabel", OBO_IN_OWL + "hasExactSynonym"], "synonym"
    ),
    **dict.fromkeys([OBO + "IAO_0000118", OBO + "IAO_0000589", _NCIT + "P90"], "synonym"),
    **dict.fromkeys(
        [n.DCTERMS + "alternative", *(s + "alternateName" for s in n.SCHEMA)], "synonym"
    ),
    **dict.fromkeys([n.HIDDEN_LABEL, n.SKOS_XL + "hiddenLabel"], "related"),
    **dict.fromkeys([OBO_IN_OWL + "hasRelatedSynonym", OBO_IN_OWL + "hasSynonym"], "related"),
    OBO_IN_OWL + "hasNarrowSynonym": "narrow",
    OBO_IN_OWL + "hasBroadSynonym": "broad",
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
    *(base + "description" for base in (*_DC, *n.SCHEMA)),
    n.SKOS + "scopeNote",
    n.RDFS + "comment",
)
_TEXT_OF_NODE = (n.SKOS_XL + "literalForm", n.LABEL, n.RDF + "value")
_XREFS = {OBO_IN_OWL + "hasDbXref", n.EXACT_MATCH, n.CLOSE_MATCH, *(s + "sameAs" for s in n.SCHEMA)}
_XREFS |= {n.SAME_AS, n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY}
_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9]*):(\w+)")
_OBO_IRI = re.compile(r"[/#]([A-Z][A-Za-z0-9]+)_([A-Z]?\d{4,})$")
_LITERATURE = re.compile(r"(pmid|pmc|doi|isbn|issn|orcid)\b", re.IGNORECASE)
"""Two entities that cite one paper are not the same for that."""
_WORDS_ONLY = re.compile(r"[^\W\d_]{2}[^\d]*")
_CODE = re.compile(r"[A-Z\d_./-]{1,16}|[A-Z][a-z]?|[A-Za-z]{1,3}[_-]?\d[\d_./-]*")
_MOST_WORDS_FOR_A_CODE = 6
_INTERSECTION, _SOME = n.OWL + "intersectionOf", n.OWL + "someValuesFrom"
_REPLACED_BY = {OBO + "IAO_0100001", n.DCTERMS + "isReplacedBy"}
_REPLACED_BY |= {schema + "supersededBy" for schema in n.SCHEMA}


def lexicons_of(source: Ontology, target: Ontology) -> tuple[Lexicon, Lexicon]:
    """A partner is one of the target's own terms that is still in use."""
    marks_skos = not is_converted(source, target)
    return lexicon_of(source, {}, marks_skos), lexicon_of(target, _retired(target), marks_skos)


def lexicon_of(
    ontology: Ontology, retired: Mapping[str, Sequence[str]] = {}, marks_skos: bool = False
) -> Lexicon:
    """The entities that may be matched: not obsolete ones, shapes, subsets or holders of a text.

    A retired entity is left out too. If just one other takes its place, that one gets its names.
    """
    predicates = _name_predicates(ontology)
    holding = {*predicates, *_DEFINITIONS, OBO_IN_OWL + "hasDbXref"}
    holders = {o for _, p, o in ontology.links if p in holding}
    holders.update(
        iri for iri, types in ontology.individuals.items() if not _SHAPES.isdisjoint(types)
    )
    left_out = ontology.obsolete | subsets_and_synonym_types(ontology) | retired.keys()
    reserved = (*n.BUILT_IN, n.SKOS, n.SKOS_XL, OBO_IN_OWL)
    kinds = {
        iri: kind
        for iri in sorted([*ontology.entities(), *filter(is_iri, ontology.schemes)])
        if (kind := ontology.kind(iri))
        and kind != "datatype"
        and not (kind == "individual" and iri in holders)
        and not iri.startswith(reserved)
        and not (kind == "annotation property" and iri.startswith(_DC))
        and iri not in left_out
    }
    skos = ontology.skos_concepts if marks_skos else ()
    entities = {iri: _entity(ontology, iri, kinds, predicates, iri in skos) for iri in kinds}
    successors = {old: new[0] for old, new in retired.items() if len(new) == 1 and new[0] in kinds}
    for old, new in successors.items():
        entity, former = entities[new], _names(ontology, old, predicates)[0]
        if all(predicate == n.TYPE for predicate, _ in ontology.graph.get(old, ())):
            former = former._replace(kind="related")  # A stub's name is not the target's own word.
        entities[new] = entity._replace(
            names=[*entity.names, former],
            ids=[*entity.ids, _reference(old)],
        )
    disjoint = [group for _, group in disjoint_groups(ontology)]
    return Lexicon(entities, disjoint, successors, ontology.provenance.is_catalog)


def _retired(ontology: Ontology) -> dict[str, list[str]]:
    """The superseded terms and the stubs, each with the terms that are used instead."""
    stubs = _stubs(ontology)
    found: dict[str, list[str]] = {iri: [] for iri in stubs}
    for subject, predicate, value in ontology.links:
        if predicate in _REPLACED_BY and is_iri(subject) and subject != value:
            found.setdefault(subject, []).append(value)
        elif value in stubs and predicate in (n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY):
            found[value].append(subject)
    return found


def _stubs(ontology: Ontology) -> Collection[str]:
    """The terms of other namespaces, in which it states nothing but types."""
    own = set()
    bare = {}
    for iri in ontology.entities():
        if (home := iri[: max(map(iri.rfind, "#/:"))]) not in own:
            if any(predicate != n.TYPE for predicate, _ in ontology.graph.get(iri, ())):
                own.add(home)
            else:
                bare[iri] = home
    itself = (ontology.iri or "").rstrip("#/")
    return dict.fromkeys(
        iri for iri, home in bare.items() if own and home not in own and home != itself
    )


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
    if len(found) > 1:
        found.sort(key=lambda name: (_RANK[name.kind], name.language not in ("", "en")))
    local = local_name(iri)
    is_telling = not ontology.provenance.is_catalog and _WORDS_ONLY.fullmatch(local)
    if found and found[0].kind == "label":
        return [*found, Name(local, "local")] if is_telling else found
    if found and not is_telling and found[0].kind in ("synonym", "related"):  # Better than an id.
        return [found[0]._replace(kind="label"), *found[1:]]
    return [Name(local), *found]


def _literals(ontology: Ontology, value: Term) -> list[Term]:
    """A text is a literal, or a resource that holds one, as in SKOS-XL and early OBO in OWL."""
    if value[0] == LITERAL:
        return [value]
    said = value.statements if isinstance(value, Node) else ontology.graph.get(value, ())
    return [text for predicate, text in said if predicate in _TEXT_OF_NODE and text[0] == LITERAL]


def _language(literal: Term) -> str:
    return (language_of(literal) or "").partition("-")[0]


def _entity(
    ontology: Ontology,
    iri: str,
    kinds: Mapping[str, str],
    predicates: Mapping[str, NameKind],
    is_skos: bool,
) -> Entity:
    parents = [*ontology.parents.get(iri, ()), *ontology.individuals.get(iri, ())]
    xrefs: list[str] = []
    links: list[str] = []
    genus: list[str] = []
    domains: list[str] = []
    ranges: list[str] = []
    facts: list[tuple[str, str]] = []
    texts: list[str] = []
    for predicate, value in ontology.graph.get(iri, ()):
        if predicate in predicates or predicate == n.TYPE:
            continue
        if predicate == n.SUBCLASS_OF and value in parents:
            continue
        if predicate in _XREFS:
            xrefs += _references(ontology, value)
        if predicate in (n.SUBCLASS_OF, n.EQUIVALENT_CLASS):
            genus += _members(value, _INTERSECTION)
            if isinstance(value, Node) and predicate == n.SUBCLASS_OF:
                links.append(value.get(_SOME) or "")
        elif predicate == _INTERSECTION and isinstance(value, List):
            genus += value.items
        elif predicate in _DEFINITIONS:
            texts = texts or definitions(ontology, iri)
        elif (end := hinted_at(predicate) or predicate) in (n.DOMAIN, n.RANGE):
            (domains if end == n.DOMAIN else ranges).extend(_members(value, n.OWL + "unionOf"))
        elif predicate == n.SUBPROPERTY_OF:
            parents.append(value)
        elif predicate in ontology.properties and value in ontology.individuals:
            links.append(value)
        elif kinds[iri] == "individual" and is_literal(value) and not predicate.startswith(_DC):
            if ontology.properties.get(predicate) != "annotation property":
                facts.append((predicate, text_of(value).strip().casefold()))
    return Entity(
        kinds[iri],
        _spelled_out(_names(ontology, iri, predicates), texts),
        texts or (),
        [_reference(iri)],
        tuple(dict.fromkeys(xrefs)),
        [parent for parent in parents if parent in kinds],
        tuple([link for link in links if link in kinds]),
        tuple(domains),
        tuple(ranges),
        tuple([up for up in genus if up not in parents and kinds.get(up) == "concept"]),
        tuple(facts),
        is_skos,
    )


def _spelled_out(names: list[Name], texts: Sequence[str]) -> list[Name]:
    """Where the label is a code, a short comment is the name: `Swiss franc` for `CHF`."""
    if not texts or not _CODE.fullmatch(names[0].text):
        return names
    short = [text.strip() for text in texts if len(text.split()) <= _MOST_WORDS_FOR_A_CODE]
    return [*map(Name, short[:1]), *names]


def _members(value: Term, operator: str) -> Iterator[str]:
    """A named class or datatype, or those that a union or an intersection lists."""
    members = value.get(operator) if isinstance(value, Node) else None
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
