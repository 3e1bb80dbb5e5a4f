"""Find an id of the target's for each added entity."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from atom_owl.adopting.ownership import namespace_of
from atom_owl.model.errors import InputError
from atom_owl.model.options import is_absolute_iri
from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.obo.ids import bare_name, is_url, valid_iri
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_literal, parts, text_of
from atom_owl.rdf.vocabulary import OBO
from atom_owl.vocabularies.references import References

_NAMING_IDS = (obo.ID, obo.ALT_ID, obo.XREF, obo.REPLACED_BY, obo.CONSIDER)
_CLASHES_SHOWN = 5


class Start(NamedTuple):
    """What `--mint` was given."""

    text: str
    namespace: str
    digits: str
    """The first number, with its leading zeros. Empty where local names are kept."""


def read_start(text: str, target: Ontology) -> Start:
    stem = text.rstrip("0123456789")
    prefix, colon, rest = stem.partition(":")
    prefixes = target.provenance.prefixes
    if is_url(stem):
        namespace = stem
    elif colon and prefix in prefixes:
        namespace = prefixes[prefix] + rest
    elif colon and (target.vocabulary == OBO or target.derived(References).knows_prefix_of(stem)):
        namespace = target.derived(References).ids.iri(f"{stem}0").removesuffix("0")
    else:
        fault = f"{target.name} declares no prefix {prefix!r}" if colon else f"{text!r} is no id"
        raise InputError(
            f"--mint: {fault}. Give the first id, such as ABC:0100000 or "
            "http://example.org/id/1000, or a namespace, such as http://example.org/terms#"
        )
    if not is_absolute_iri(namespace) or valid_iri(namespace + "0") != namespace + "0":
        raise InputError(f"--mint: {text!r} cannot begin an IRI")
    return Start(text, namespace, text[len(stem) :])


def iris_in(ontology: Ontology) -> set[str]:
    """Every IRI that it has or mentions."""
    values = (value for _, _, value in ontology.links if n.ANNOTATED_SOURCE not in value)
    mentioned = (part for value in values for part in parts(value))
    used = {*ontology.graph, *ontology.parents, *ontology.predicates, *mentioned}
    return used.union(*ontology.individuals.values())


def ids_in_use(target: Ontology) -> set[str]:
    """Its IRIs, and those that it names only by an id, as it does an alternative one."""
    used = iris_in(target)
    ids = target.derived(References).ids
    for predicate in _NAMING_IDS:
        used.update(ids.iri(text_of(o)) for _, o in target.stating(predicate) if is_literal(o))
    return used


def new_ids(
    entities: Sequence[str], start: Start, used: Collection[str], target: Ontology
) -> tuple[dict[str, str], list[str]]:
    """An IRI for each entity that is not in use, and a warning of any clashes."""
    if not start.digits:
        minted, warnings = _named({e: start.namespace + _local(e, start) for e in entities}, used)
        if start.namespace[-1].isalnum():
            warnings += [
                f"--mint {start.text} ends in no separator, so it gives IRIs such as <{iri}>. "
                "If that is not meant, end it with # or /"
                for iri in islice(minted.values(), 1)
            ]
        return minted, warnings
    named = {}
    if target.vocabulary == OBO:  # Its relations are known by their names, such as part_of.
        local = target.derived(References).ids.local_namespace
        named = {entity: local + name for entity in entities if (name := bare_name(entity))}
    numbered = [entity for entity in entities if entity not in named]
    minted = dict(zip(numbered, _numbers(start, used), strict=False))
    if len(minted) < len(numbered):
        raise InputError(
            f"--mint: there are {counted(len(minted), 'free id')} of "
            f"{counted(len(start.digits), 'digit')} from {start.text} on, "
            f"and the merge needs {len(numbered):,}. "
            "Start lower, or with more digits"
        )
    named, warnings = _named(named, used)
    return minted | named, warnings


def _numbers(start: Start, used: Collection[str]) -> Iterator[str]:
    width = len(start.digits)
    iris = (f"{start.namespace}{i:0{width}}" for i in range(int(start.digits), 10**width))
    return (iri for iri in iris if iri not in used)


def _local(iri: str, start: Start) -> str:
    """`GO_0005634` keeps its prefix, unless the namespace ends in a prefix of its own."""
    iri = iri.rstrip("#/")
    if start.namespace.endswith("_"):
        return iri.removeprefix(namespace_of(iri))
    return re.split("[#/:]", iri)[-1]


def _named(wanted: Mapping[str, str], used: Collection[str]) -> tuple[dict[str, str], list[str]]:
    """The wanted IRIs, with a number after each that another entity has."""
    minted: dict[str, str] = {}
    given, clashes, reserved = set(), [], set(wanted.values())
    for entity, first in wanted.items():
        iri, number = first, 1
        while (iri in used and iri != entity) or iri in given or (number > 1 and iri in reserved):
            number += 1
            iri = f"{first}_{number}"
        minted[entity] = iri
        given.add(iri)
        clashes += [f"<{entity}> becomes <{iri}>"] * (iri != first)
    if not clashes:
        return minted, []
    more = ", and the report lists the rest under minted" * (len(clashes) > _CLASHES_SHOWN)
    return minted, [
        f"--mint found {counted(len(clashes), 'name')} already in use, so "
        f"{', '.join(clashes[:_CLASHES_SHOWN])}{more}. "
        "If two entities of one name are the same, equate them in an alignment"
    ]
