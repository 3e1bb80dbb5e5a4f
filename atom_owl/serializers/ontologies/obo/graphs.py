"""OBO Graphs JSON. It holds less than OBO does, and has no place for the rest."""

import json
from collections.abc import Iterator
from typing import Any

from atom_owl.rdf import names as n
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import INTERSECTION_OF, ONLY, SOME, Axiom, Notes, operands, restriction
from atom_owl.rdf.obo.graphs import EDGES, NODE_TYPES, SYNONYMS, implied_id, value_of
from atom_owl.rdf.obo.ids import Ids, is_url
from atom_owl.rdf.terms import STANDALONE, List, Node, Term, Triple, is_iri, is_literal, text_of
from atom_owl.serializers.ontologies import Content
from atom_owl.serializers.ontologies.obo.fitting import Fitting, joined, leaves_out, standalone

_Json = dict[str, Any]

_LISTS = (
    "nodes",
    "edges",
    "equivalentNodesSets",
    "logicalDefinitionAxioms",
    "domainRangeAxioms",
    "propertyChainAxioms",
)
_EDGE_NAMES = {predicate: name for name, predicate in EDGES.items()}
_SCOPES = {predicate: name for name, predicate in SYNONYMS.items()}
_ENDS = {n.DOMAIN: "domainClassIds", n.RANGE: "rangeClassIds"}


def write(content: Content) -> Iterator[str]:
    fitting = Fitting(content)
    lost = [(STANDALONE, STANDALONE, t) for t in fitting.sort_out(standalone(fitting.graph))]
    graph = _Graph(fitting)
    for entity in fitting.graph:
        if entity != STANDALONE:
            lost += graph.add(entity)
    fitting.report(content.warn, "OBO Graphs")
    if lost:
        content.warn(leaves_out("OBO Graphs", sorted(lost), content))
    return graph.text()


class _Graph:
    def __init__(self, fitting: Fitting) -> None:
        self._fitting = fitting
        self._header: _Json = {}
        self._lists: dict[str, list[_Json]] = {key: [] for key in _LISTS}
        self._relations: dict[str, _Json] = {}

    def add(self, entity: Term) -> list[Triple]:
        """Returns the triples about the entity that have no place."""
        kind = n.ONTOLOGY if entity == self._fitting.header else self._fitting.kind(entity)
        if kind != n.ONTOLOGY and not is_iri(entity):
            return [*self._fitting.exact(entity)]
        if is_iri(entity) and not is_url(entity):
            self._fitting.altered["IRIs that will be read as OBO ids"] += 1
        node = self._header if kind == n.ONTOLOGY else {}
        node.update({"id": entity} if is_iri(entity) else {}, **NODE_TYPES.get(kind or "", {}))
        is_named_class = kind == n.CLASS and self._fitting.label(entity)
        implied = {(n.TYPE, kind), (o.ID, implied_id(entity) if is_named_class else None)}
        lost = [
            triple
            for triple, annotations in self._fitting.plain(entity, Ids()).items()
            if triple[1:] not in implied
            for axiom in joined(triple, annotations)
            if not (self._annotate(node, axiom) or self._relate(kind, axiom))
        ]
        if kind != n.ONTOLOGY and len(node) > 1:
            self._lists["nodes"].append(node)
        return lost

    def text(self) -> Iterator[str]:
        """One line for each node, edge and axiom, so that two versions can be compared."""
        fields = [f'"{key}": {_dumps(value)}' for key, value in self._header.items()]
        for key, items in self._lists.items():
            if items or key in ("nodes", "edges"):
                fields.append(
                    f'"{key}": [' + ",".join(f"\n    {_dumps(i)}" for i in items) + "\n  ]"
                )
        yield '{"graphs": [{\n  ' + ",\n  ".join(fields) + "\n}]}\n"

    def _annotate(self, node: _Json, axiom: Axiom) -> bool:
        """Whether the axiom is an annotation with a place in its subject's node."""
        _, predicate, value, notes = axiom
        is_version = predicate == n.VERSION_IRI and "version" not in node.get("meta", ())
        if not (is_version or predicate == n.IMPORTS or self._fitting.is_annotation(predicate)):
            return False
        if not (is_iri(value) or is_literal(value)):
            return False
        text = text_of(value) if is_literal(value) else value
        if value_of(predicate, text) != value:
            self._fitting.altered["the types and languages of values"] += 1
        if predicate == n.LABEL and "lbl" not in node and text:
            node["lbl"] = text
            if not notes:
                return True
        meta = node.setdefault("meta", {})
        if is_version:
            meta["version"] = text
        elif predicate == o.DEFINITION and "definition" not in meta:
            meta["definition"] = _value(text, notes)
        elif predicate in _SCOPES:
            meta.setdefault("synonyms", []).append(
                {"pred": _SCOPES[predicate]} | _value(text, notes)
            )
        elif predicate == o.XREF:
            described = sorted(note for note in notes if note[0] == n.LABEL)[:1]
            label = {"lbl": text_of(described[0][1])} if described else {}
            meta.setdefault("xrefs", []).append(_value(text, notes.difference(described)) | label)
        else:
            _add_plain(meta, axiom, text)
        if any(len(note) == 3 for note in notes):
            self._fitting.altered["the descriptions in lists of xrefs"] += 1
        return True

    def _relate(self, kind: str | None, axiom: Axiom) -> bool:
        """Whether the axiom is a logical one with a place in the graph."""
        subject, predicate, value, notes = axiom
        meta = _meta(notes)
        if not is_iri(subject) or kind == n.ONTOLOGY:
            return False
        if not is_iri(value):
            return self._relate_to_expression(axiom, meta)
        if predicate == n.EQUIVALENT_CLASS:
            self._lists["equivalentNodesSets"].append({"nodeIds": [subject, value]} | meta)
        elif predicate in _ENDS and kind == n.OBJECT_PROPERTY and not notes:
            self._relation(subject).setdefault(_ENDS[predicate], []).append(value)
        elif predicate == n.TYPE and value.startswith(n.BUILT_IN):
            return False
        elif predicate in _EDGE_NAMES or (
            kind == n.NAMED_INDIVIDUAL and not predicate.startswith(n.BUILT_IN)
        ):
            name = _EDGE_NAMES.get(predicate, predicate)
            self._lists["edges"].append({"sub": subject, "pred": name, "obj": value} | meta)
        else:
            return False
        return True

    def _relate_to_expression(self, axiom: Axiom, meta: _Json) -> bool:
        subject, predicate, value, _ = axiom
        if predicate == n.SUBCLASS_OF and (ends := self._restricted(value, SOME)):
            self._lists["edges"].append({"sub": subject, "pred": ends[0], "obj": ends[1]} | meta)
        elif predicate == n.SUBCLASS_OF and (ends := self._restricted(value, ONLY)):
            edge = {"sub": subject, "pred": ends[0], "obj": ends[1]} | meta
            self._relation(ends[0]).setdefault("allValuesFromEdges", []).append(edge)
        elif (
            predicate == n.PROPERTY_CHAIN
            and isinstance(value, List)
            and all(map(is_iri, value.items))
        ):
            chain = {"predicateId": subject, "chainPredicateIds": value.items}
            self._lists["propertyChainAxioms"].append(chain | meta)
        elif predicate == n.EQUIVALENT_CLASS and (parts := self._genus_and_differentia(value)):
            self._lists["logicalDefinitionAxioms"].append(
                {"definedClassId": subject} | parts | meta
            )
        else:
            return False
        return True

    def _genus_and_differentia(self, term: Term) -> _Json | None:
        parts = operands(term, INTERSECTION_OF) or (term,)
        differentia = [self._restricted(part, SOME) for part in parts if not is_iri(part)]
        restrictions = [{"propertyId": d[0], "fillerId": d[1]} for d in differentia if d]
        genus = [*filter(is_iri, parts)]
        return {"genusIds": genus, "restrictions": restrictions} if all(differentia) else None

    def _restricted(self, term: Term, quantifier: str) -> tuple[str, str] | None:
        """The relation and the class of a restriction that has no other parts."""
        said = dict(term.statements) if isinstance(term, Node) else {}
        relation, filler = said.get(n.ON_PROPERTY), said.get(quantifier)
        if not (relation and filler and is_iri(relation) and is_iri(filler)):
            return None
        is_on_data = self._fitting.kind(relation) == n.DATA_PROPERTY
        is_plain = term == restriction(relation, quantifier, filler) and not is_on_data
        return (relation, filler) if is_plain else None

    def _relation(self, relation: str) -> _Json:
        if relation not in self._relations:
            self._relations[relation] = {"predicateId": relation}
            self._lists["domainRangeAxioms"].append(self._relations[relation])
        return self._relations[relation]


def _add_plain(meta: _Json, axiom: Axiom, text: str) -> None:
    """Comments, subsets and obsoletion have keys of their own, but with no room for annotations."""
    _, predicate, value, notes = axiom
    key = {o.COMMENT: "comments", o.IN_SUBSET: "subsets"}.get(predicate)
    is_deprecated = (predicate, value) == (o.DEPRECATED, o.TRUE)
    if key:
        meta.setdefault(key, []).append(text)
    elif is_deprecated:
        meta["deprecated"] = True
    if notes or not (key or is_deprecated):
        meta.setdefault("basicPropertyValues", []).append({"pred": predicate} | _value(text, notes))


def _value(text: str, notes: Notes) -> _Json:
    xrefs = sorted(note for note in notes if note[0] == o.XREF)
    types = sorted(note for note in notes if note[0] == o.SYNONYM_TYPE and is_iri(note[1]))[:1]
    value: _Json = {"val": text, "synonymType": types[0][1]} if types else {"val": text}
    if xrefs:
        value["xrefs"] = [text_of(note[1]) for note in xrefs]
    return value | _meta(notes.difference(xrefs, types))


def _meta(notes: Notes) -> _Json:
    meta: _Json = {}
    for predicate, value, *_ in sorted(notes):
        text = text_of(value) if is_literal(value) else value
        if predicate == o.XREF:
            meta.setdefault("xrefs", []).append({"val": text})
        else:
            meta.setdefault("basicPropertyValues", []).append({"pred": predicate, "val": text})
    return {"meta": meta} if meta else {}


_dumps = json.JSONEncoder(ensure_ascii=False).encode
