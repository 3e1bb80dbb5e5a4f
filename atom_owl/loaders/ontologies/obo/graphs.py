"""OBO Graphs JSON."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from atom_owl.loaders.document import Document
from atom_owl.loaders.ontologies.obo.drafting import PREFIXES, UNNAMED, Drafting
from atom_owl.loaders.rdf import Parsed
from atom_owl.rdf import names as n
from atom_owl.rdf.obo import GRAPHS
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import (
    INTERSECTION_OF,
    ONLY,
    SOME,
    Axiom,
    Note,
    Notes,
    combination,
    restriction,
)
from atom_owl.rdf.obo.graphs import EDGES, NODE_TYPES, SYNONYMS, implied_id, value_of
from atom_owl.rdf.obo.ids import Ids, ontology_iri, version_iri
from atom_owl.rdf.terms import Term, literal, rdf_list

_ENDS = {
    n.SUBCLASS_OF: (n.CLASS, n.CLASS),
    n.INVERSE_OF: (n.OBJECT_PROPERTY, n.OBJECT_PROPERTY),
    n.TYPE: (n.NAMED_INDIVIDUAL, n.CLASS),
}
"""The kinds of entity that an edge links."""

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class _Object:
    """A JSON object that knows its place, so that a wrong value can be pointed at."""

    fields: dict[str, Any]
    place: str
    document: Document

    def optional(self, key: str) -> str | None:
        return self._typed(self.fields.get(key) or "", str, key) or None

    def text(self, key: str) -> str:
        return self._typed(self.fields.get(key), str, key)

    def texts(self, key: str) -> list[str]:
        items = self._typed(self.fields.get(key) or [], list, key)
        return [self._typed(item, str, f"{key}[{at}]") for at, item in enumerate(items)]

    def child(self, key: str) -> "_Object":
        return self._inner(self.fields.get(key) or {}, key)

    def children(self, key: str) -> list["_Object"]:
        items = self._typed(self.fields.get(key) or [], list, key)
        return [self._inner(item, f"{key}[{at}]") for at, item in enumerate(items)]

    def valued(self, key: str) -> list["_Object"]:
        """The schema lets an annotation lack its value, and such a one says nothing."""
        return [child for child in self.children(key) if child.fields.get("val") is not None]

    def _inner(self, value: object, key: str) -> "_Object":
        return _Object(self._typed(value, dict, key), f"{self.place}{key}.", self.document)

    def _typed(self, value: object, kind: type[_Value], key: str) -> _Value:
        if not isinstance(value, kind):
            expected = {"str": "a string", "list": "an array", "dict": "an object"}[kind.__name__]
            raise self.document.error(
                f"this is not valid OBO Graphs JSON: {self.place}{key} must be {expected}"
            )
        return value


def read(document: Document) -> Parsed:
    try:
        whole = json.loads(document.data)
    except json.JSONDecodeError as error:
        raise document.error(f"this is not valid JSON: {error.msg}", error.lineno) from None
    except (RecursionError, ValueError):
        raise document.error(
            "its JSON is nested too deep, or has a number that is too long"
        ) from None
    graphs = _Object(whole if isinstance(whole, dict) else {}, "", document).children("graphs")
    if not graphs:
        raise document.error('this is not OBO Graphs JSON: it has no "graphs"')
    name = graphs[0].optional("id")
    reader = _Reader(Ids(name and ontology_iri(name)))
    drafting = Drafting(reader.ids.ontology or UNNAMED)
    drafting.add(reader.header(drafting.header, graphs[0]))
    for graph in graphs:
        reader.declare_nodes(graph)
    for graph in graphs:
        drafting.add(reader.axioms(graph))
    drafting.declare(reader.kinds.items())
    warning = (
        f"{document.name}: its {len(graphs)} graphs are read as one, with the first one's header"
    )
    return Parsed(drafting.finish(), PREFIXES, (warning,) * (len(graphs) > 1), layout=GRAPHS)


class _Reader:
    def __init__(self, ids: Ids) -> None:
        self.ids = ids
        self.kinds: dict[str, str] = {}
        """Each entity's type in OWL: as its node states it, or else as its first use shows it."""
        self._vague: set[str] = set()
        """The properties of no stated kind."""

    def header(self, subject: Term, graph: _Object) -> Iterator[Axiom]:
        meta = graph.child("meta")
        if label := graph.optional("lbl"):
            yield Axiom(subject, n.LABEL, literal(label))
        if version := meta.optional("version"):
            if self.ids.ontology:
                yield Axiom(subject, n.VERSION_IRI, version_iri(subject, version))
            else:
                yield Axiom(subject, n.OWL + "versionInfo", literal(version))
        yield from self._annotations(subject, meta)

    def declare_nodes(self, graph: _Object) -> None:
        for node in graph.children("nodes"):
            entity = self.ids.iri(node.text("id"))
            stated = {
                key: value for key in ("type", "propertyType") if (value := node.optional(key))
            }
            for kind, keys in NODE_TYPES.items():
                if keys.items() <= stated.items():
                    self.kinds[entity] = kind
            if stated == {"type": "PROPERTY"}:
                self._vague.add(entity)

    def axioms(self, graph: _Object) -> Iterator[Axiom]:
        yield from self._class_axioms(graph)
        yield from self._property_axioms(graph)
        # Relations first: their use tells the kind of the properties that the other edges link.
        edges = sorted(
            graph.children("edges"), key=lambda edge: edge.text("pred") == "subPropertyOf"
        )
        yield from map(self._edge, edges)
        for node in graph.children("nodes"):
            yield from self._node(node)

    def _node(self, node: _Object) -> list[Axiom]:
        entity = self.ids.iri(node.text("id"))
        axioms = [*self._annotations(entity, node.child("meta"))]
        said = {axiom.predicate for axiom in axioms}
        if entity in self._vague:
            is_relation = said & {o.SHORTHAND, o.XREF} and o.IS_METADATA_TAG not in said
            self._entity(entity, n.OBJECT_PROPERTY if is_relation else n.ANNOTATION_PROPERTY)
        if label := node.optional("lbl"):
            axioms.append(Axiom(entity, n.LABEL, literal(label)))
            if (
                self.kinds.get(entity) == n.CLASS
                and o.ID not in said
                and (id_ := implied_id(entity))
            ):
                axioms.append(Axiom(entity, o.ID, id_))
        return axioms

    def _annotations(self, subject: Term, meta: _Object) -> Iterator[Axiom]:
        if (definition := meta.child("definition")).fields.get("val") is not None:
            yield self._cited(subject, o.DEFINITION, definition)
        for synonym in meta.valued("synonyms"):
            scope = (synonym.optional("pred") or "").rpartition("#")[2]
            yield self._cited(subject, SYNONYMS.get(scope, o.SYNONYMS["RELATED"]), synonym)
        yield from (self._cited(subject, o.XREF, xref) for xref in meta.valued("xrefs"))
        for value in meta.valued("basicPropertyValues"):
            yield self._cited(subject, self.ids.iri(value.text("pred")), value)
        yield from (Axiom(subject, o.COMMENT, literal(text)) for text in meta.texts("comments"))
        yield from (Axiom(subject, o.IN_SUBSET, self.ids.iri(s)) for s in meta.texts("subsets"))
        if meta.fields.get("deprecated") is True:
            yield Axiom(subject, o.DEPRECATED, o.TRUE)

    def _cited(self, subject: Term, predicate: str, value: _Object) -> Axiom:
        notes: list[Note] = [(o.XREF, literal(xref)) for xref in value.texts("xrefs")]
        if label := value.optional("lbl"):
            notes.append((n.LABEL, literal(label)))
        if synonym_type := value.optional("synonymType"):
            notes.append((o.SYNONYM_TYPE, self.ids.iri(synonym_type)))
        text = value.text("val")
        return Axiom(subject, predicate, value_of(predicate, text), self._notes(value).union(notes))

    def _notes(self, annotated: _Object) -> Notes:
        meta = annotated.child("meta")
        if not meta.fields:
            return frozenset()
        said = [(o.COMMENT, text) for text in meta.texts("comments")]
        said += [(o.IN_SUBSET, text) for text in meta.texts("subsets")]
        said += [(o.XREF, xref.text("val")) for xref in meta.valued("xrefs")]
        for value in meta.valued("basicPropertyValues"):
            said.append((self.ids.iri(value.text("pred")), value.text("val")))
        return frozenset((predicate, literal(text)) for predicate, text in said)

    def _edge(self, edge: _Object) -> Axiom:
        # Early versions of the format say `subj`.
        subject = self.ids.iri(edge.optional("subj") or edge.text("sub"))
        name, value = edge.text("pred"), self.ids.iri(edge.text("obj"))
        predicate = EDGES.get(name) or self.ids.iri(name)
        if predicate == n.SUBPROPERTY_OF:
            is_of_the_format = value.startswith(o.OBO_IN_OWL)
            likely = n.ANNOTATION_PROPERTY if is_of_the_format else n.OBJECT_PROPERTY
            kinds = (self.kinds.get(subject) or self.kinds.get(value) or likely,) * 2
        elif predicate in _ENDS:
            kinds = _ENDS[predicate]
        elif self.kinds.get(self._entity(predicate, n.OBJECT_PROPERTY)) != n.OBJECT_PROPERTY:
            return Axiom(subject, predicate, value, self._notes(edge))
        elif self.kinds.get(subject) == n.NAMED_INDIVIDUAL:
            kinds = (n.NAMED_INDIVIDUAL, n.NAMED_INDIVIDUAL)
        else:
            some = restriction(predicate, SOME, self._entity(value))
            return Axiom(self._entity(subject), n.SUBCLASS_OF, some, self._notes(edge))
        subject, value = map(self._entity, (subject, value), kinds)
        return Axiom(subject, predicate, value, self._notes(edge))

    def _class_axioms(self, graph: _Object) -> Iterator[Axiom]:
        for group in graph.children("equivalentNodesSets"):
            classes = [self._entity(id_) for id_ in group.texts("nodeIds")]
            for other in classes[1:]:
                yield Axiom(classes[0], n.EQUIVALENT_CLASS, other, self._notes(group))
        for axiom in graph.children("logicalDefinitionAxioms"):
            parts: list[Term] = [self._entity(id_) for id_ in axiom.texts("genusIds")]
            for part in axiom.children("restrictions"):
                relation = self._entity(part.text("propertyId"), n.OBJECT_PROPERTY)
                parts.append(restriction(relation, SOME, self._entity(part.text("fillerId"))))
            if parts:
                defined = self._entity(axiom.text("definedClassId"))
                value = combination(INTERSECTION_OF, parts) if len(parts) > 1 else parts[0]
                yield Axiom(defined, n.EQUIVALENT_CLASS, value, self._notes(axiom))

    def _property_axioms(self, graph: _Object) -> Iterator[Axiom]:
        for axiom in graph.children("domainRangeAxioms"):
            relation = self._entity(axiom.text("predicateId"), n.OBJECT_PROPERTY)
            for key, predicate in (("domainClassIds", n.DOMAIN), ("rangeClassIds", n.RANGE)):
                for id_ in axiom.texts(key):
                    yield Axiom(relation, predicate, self._entity(id_), self._notes(axiom))
            for edge in axiom.children("allValuesFromEdges"):
                only = restriction(relation, ONLY, self._entity(edge.text("obj")))
                yield Axiom(self._entity(edge.text("sub")), n.SUBCLASS_OF, only, self._notes(edge))
        for axiom in graph.children("propertyChainAxioms"):
            ids = [axiom.text("predicateId"), *axiom.texts("chainPredicateIds")]
            relation, *chain = (self._entity(id_, n.OBJECT_PROPERTY) for id_ in ids)
            if len(chain) > 1:
                yield Axiom(relation, n.PROPERTY_CHAIN, rdf_list(chain), self._notes(axiom))

    def _entity(self, id_: str, kind: str = n.CLASS) -> str:
        iri = self.ids.iri(id_)
        self.kinds.setdefault(iri, kind)
        return iri
