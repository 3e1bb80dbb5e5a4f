"""From an OBO id to its IRI, and back."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from pyoxigraph import NamedNode

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.obo.names import ID, OBO, SHORTHAND
from atom_owl.rdf.terms import is_iri, is_literal, mend_iri, quote_name, text_of

_BUILT_IN = {prefix: n.PREFIXES[prefix] for prefix in ("owl", "rdf", "rdfs", "xsd")}
_URL = re.compile(r"[A-Za-z][\w+.-]*://|urn:|mailto:|file:/")
_USUAL = re.compile(r"([A-Z][A-Za-z]*):([0-9]+)")
_PURL = re.compile(re.escape(OBO) + r"([A-Za-z][\w.-]*(?=_\d+$)|[A-Za-z][^\W_]*)_([^\W_][^_/#%]*)")
_NON_CANONICAL = re.compile(re.escape(OBO) + r"([A-Za-z][\w.-]*)_#([\w.-]+)")
_ONTOLOGY = re.compile(re.escape(OBO) + r"([\w./-]+)\.owl")
_LOCAL = re.compile(re.escape(OBO) + r"[\w./-]+(?<!_)#([\w.-]+)")
_WORD = re.compile(r"[\w.-]+")


@dataclass(frozen=True)
class Ids:
    """The ids of one ontology.

    >>> ids = Ids(ontology_iri("go"), irregular={"part_of": OBO + "BFO_0000050"})
    >>> [ids.iri(id_).removeprefix(OBO) for id_ in ("GO:0005634", "part_of", "goslim_yeast")]
    ['GO_0005634', 'BFO_0000050', 'go#goslim_yeast']
    """

    ontology: str | None = None
    """The IRI of the ontology, to which ids with no prefix belong."""
    idspaces: Mapping[str, str] = field(default_factory=dict)
    irregular: Mapping[str, str] = field(default_factory=dict)
    """The IRI of each id in use that cannot be told from its IRI, such as a shorthand."""

    def iri(self, id_: str) -> str:
        if (usual := _USUAL.fullmatch(id_)) and usual[1] not in self._namespaces:
            return f"{OBO}{usual[1]}_{usual[2]}"
        if id_ in self.irregular:
            return self.irregular[id_]
        prefix, colon, local = id_.partition(":")
        if not colon:
            return valid_iri(self.local_namespace + id_)
        if prefix in self._namespaces and not local.startswith("//"):
            return valid_iri(self._namespaces[prefix] + local)
        # The `#` tells `A:b_c` from `A_b:c` (5.9.2).
        return valid_iri(id_ if is_url(id_) else f"{OBO}{prefix}_{'#' * ('_' in local)}{local}")

    def id(self, iri: str) -> str:
        """The shortest id that stands for an IRI. That may be the IRI itself."""
        return self._irregular_ids.get(iri) or self.regular_id(iri)

    def regular_id(self, iri: str) -> str:
        """The id of an IRI, were there no shorthand for it."""
        for prefix, namespace in self._namespaces.items():
            if iri.startswith(namespace) and _WORD.fullmatch(iri, len(namespace)):
                return f"{prefix}:{iri[len(namespace) :]}"
        purl = _PURL.fullmatch(iri) or _NON_CANONICAL.fullmatch(iri)
        if purl and self.iri(id_ := f"{purl[1]}:{purl[2]}") == iri:
            return id_
        # Tools agree on the IRI of an id with no prefix only where the ontology has a short name.
        local = iri.removeprefix(self.local_namespace)
        if _ONTOLOGY.fullmatch(self.ontology or "") and _WORD.fullmatch(local):
            return local if self.iri(local) == iri else iri
        return iri

    def relation_iri(self, id_: str, xrefs: Iterable[str]) -> str:
        """The IRI of a Typedef: an id with no prefix is short for its best xref (5.9.3)."""
        if ":" in id_:
            return self.iri(id_)
        prefixed = {xref for xref in xrefs if ":" in xref}
        standard = {xref for xref in prefixed if xref.startswith(("BFO:", "RO:"))}
        declared = {xref for xref in prefixed if xref.partition(":")[0] in self.idspaces}
        best = set(map(self.iri, standard or declared or prefixed))
        return best.pop() if len(best) == 1 else valid_iri(self.local_namespace + id_)

    def with_stated(self, graph: Graph, entities: Iterable[str]) -> "Ids":
        """These ids, and those that some entities state, as far as they do not clash."""
        idspaces, irregular = dict(self.idspaces), dict(self.irregular)
        stated = (
            (entity, text_of(value))
            for entity in filter(is_iri, entities)
            for predicate, value in graph[entity]
            if predicate in (ID, SHORTHAND) and is_literal(value)
        )
        taken = {iri[len(OBO) :].rpartition("_")[0] for iri in graph if iri.startswith(OBO)}
        for entity, id_ in stated:
            prefix, _, local = id_.partition(":")
            if self.id(entity) == id_ or id_ in irregular or not _WORD.fullmatch(prefix):
                continue
            if self.iri(id_) == entity:
                irregular[id_] = entity
            elif prefix == id_:
                if _is_property(graph, entity) and self.iri(id_) not in graph:
                    irregular[id_] = entity
            elif local and entity.endswith(local) and prefix not in taken | _BUILT_IN.keys():
                idspaces.setdefault(prefix, entity.removesuffix(local))
        return replace(self, idspaces=idspaces, irregular=irregular)

    def with_schemes(self, graph: Graph, entities: Iterable[str]) -> "Ids":
        """An IRI such as `tag:...` reads as an id, unless an `idspace` keeps its scheme."""
        schemes = {iri.partition(":")[0] for iri in entities if not is_url(iri)}
        free = (s for s in sorted(schemes) if not any(i.startswith(f"{OBO}{s}_") for i in graph))
        return replace(self, idspaces={s: f"{s}:" for s in free} | dict(self.idspaces))

    @cached_property
    def local_namespace(self) -> str:
        if not self.ontology:
            return OBO
        short = _ONTOLOGY.fullmatch(self.ontology)
        return f"{OBO}{short[1]}#" if short else self.ontology.rstrip("#") + "#"

    @cached_property
    def _namespaces(self) -> dict[str, str]:
        """The longest first, since one may begin with another."""
        return dict(sorted({**_BUILT_IN, **self.idspaces}.items(), key=lambda item: -len(item[1])))

    @cached_property
    def _irregular_ids(self) -> dict[str, str]:
        return {iri: id_ for id_, iri in sorted(self.irregular.items(), reverse=True)}


def is_url(id_: str) -> bool:
    return _URL.match(id_) is not None


def valid_iri(text: str) -> str:
    """An id may hold any character, so what an IRI may not is percent-encoded."""
    with suppress(ValueError):
        return NamedNode(text).value
    start, hash_, fragment = mend_iri(text).replace("[", "%5B").replace("]", "%5D").partition("#")
    with suppress(ValueError):
        return NamedNode(start + hash_ + fragment.replace("#", "%23")).value
    return OBO + quote_name(text)


def ontology_iri(name: str) -> str:
    """The IRI of an ontology, which may go by a short name such as `ro`."""
    return valid_iri(name if is_url(name) else f"{OBO}{name}.owl")


def ontology_name(iri: str) -> str:
    short = _ONTOLOGY.fullmatch(iri)
    return short[1] if short else iri


def bare_name(iri: str) -> str | None:
    """The id of an IRI in the OBO ontology in which it has no prefix, if there is one."""
    local = _LOCAL.fullmatch(iri)
    return local[1] if local else None


def former_iris(iris: Iterable[str]) -> dict[str, str]:
    """Those of ids like `A:b_c`, by the IRIs without a `#` that stored mappings may have."""
    found = (iri for iri in iris if "_#" in iri and _NON_CANONICAL.fullmatch(iri))
    return {iri.replace("_#", "_"): iri for iri in found}


def import_iri(name: str) -> str:
    """An import is an IRI, a short name such as `ro`, or a file such as `ro.obo`."""
    is_file = name.endswith((".obo", ".owl", ".json")) and not is_url(name)
    return valid_iri(OBO + name) if is_file else ontology_iri(name)


def version_iri(ontology: str, version: str) -> str:
    name = ontology_name(ontology)
    if is_url(version):
        return valid_iri(version)
    if name == ontology:
        return valid_iri(f"{ontology.rstrip('/#')}/{version}")
    return valid_iri(f"{OBO}{name}/{version}/{name}.owl")


def _is_property(graph: Graph, entity: str) -> bool:
    kinds = (n.OBJECT_PROPERTY, n.ANNOTATION_PROPERTY)
    return any((n.TYPE, kind) in graph[entity] for kind in kinds)
