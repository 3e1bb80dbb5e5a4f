"""OBO: OWL in which a term has one name, definition, comment, id and namespace."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import ClassVar

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.obo import is_obo_file
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import (
    STANDALONE,
    Node,
    Term,
    Triple,
    is_iri,
    is_literal,
    language_of,
    literal,
    rename,
    rename_triple,
    text_of,
)
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.annotations import IDENTIFYING, Annotations, Entry, Ruling
from atom_owl.vocabularies.base import Links
from atom_owl.vocabularies.owl import OwlRules
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.references import References
from atom_owl.vocabularies.vetoes import Veto

_ALTERNATIVE_TERM = obo.OBO + "IAO_0000118"
SYNONYMS = (*obo.SYNONYMS.values(), _ALTERNATIVE_TERM)
_FLAGS = ("is_anonymous", "builtin", "is_cyclic", "is_metadata_tag", "is_class_level")
_ONLY_ONE = {
    n.LABEL: "name",
    obo.DEFINITION: "definition",
    obo.COMMENT: "comment",
    **IDENTIFYING,
    obo.CREATED_BY: "creator",
    obo.CREATION_DATE: "creation date",
    **{obo.OBO_IN_OWL + flag: flag for flag in _FLAGS},
}
_OPERATORS = (n.OWL + "intersectionOf", n.OWL + "unionOf")


def follows_obo(ontology: Ontology) -> bool:
    """Whether it is an OBO file, has the header of one, or names most classes as OBO does."""
    graph, imported = ontology.graph, ontology.provenance.imported
    if is_obo_file(ontology) or (ontology.iri or "").startswith(obo.OBO):
        return True
    if any(objects(graph, header, obo.FORMAT_VERSION) for header in ontology.own_headers):
        return True
    # In the result of a merge, the classes that others were fused into are surely its own.
    fused = [s for s, p, _ in ontology.links if p == n.EXACT_MATCH and s in ontology.parents]
    classes = [c for c in fused or ontology.parents if c not in ontology.skos_concepts]
    sample = [c for c in classes[:: 1 + len(classes) // 200] if c not in imported]
    stated = ({p for p, _ in graph.get(c, ())} for c in sample if not c.startswith(obo.OBO))
    return sum(said.isdisjoint((obo.ID, obo.NAMESPACE)) for said in stated) < len(sample) / 4


class _OboAnnotations(Annotations):
    watched: ClassVar = Annotations.watched | {*_ONLY_ONE, *SYNONYMS, obo.XREF}

    def subjects(self) -> Iterable[Term]:
        return [*self.source.entities(), *sorted(self._supplemented)]

    def rule(self, entry: Entry, triple: Triple) -> Ruling:
        old, predicate, value = triple
        is_renamed = entry.is_fused and old != entry.iri
        if predicate == obo.ID and is_renamed and (obo.XREF, value) in _xref(self.source, old):
            return [(obo.XREF, value)]
        if predicate in (obo.CREATED_BY, obo.CREATION_DATE) and is_renamed:
            return "it tells how the source's term came about, not the target's"
        if predicate in _ONLY_ONE and predicate != n.LABEL:
            if entry.values[predicate] - {value}:
                return f"a term has one {_ONLY_ONE[predicate]} in OBO"
        elif predicate == obo.XREF and is_renamed:
            if entry.iri in self.target.properties:
                return "an xref would change which relation the target's id stands for"
            own = self.target.derived(References)
            if own.follow(value) or (is_literal(value) and own.holder(text_of(value))):
                return "it would be an xref from the target to itself"
        elif predicate in SYNONYMS and entry.is_fused and is_literal(value):
            if text_of(value) in self._texts(entry, {*SYNONYMS} - {predicate}):
                return "the fused term has this synonym with another scope"
            if text_of(value) in self._texts(entry, [n.LABEL]) - {self.source.label(old)}:
                return "it is the name of the fused term"
        return super().rule(entry, triple)

    def may_prefer(self, entry: Entry, kind: str, text: Term) -> bool:
        return not entry.values[kind] if kind == n.LABEL else super().may_prefer(entry, kind, text)

    def forms(self, entry: Entry, triple: Triple, kind: str, text: Term) -> Ruling:
        """A name that gives way is an exact synonym too."""
        forms = super().forms(entry, triple, kind, text)
        gives_way = kind == n.ALT_LABEL != labels.AS_PLAIN.get(triple[1], triple[1])
        if isinstance(forms, str) or not gives_way:
            return forms
        if text_of(text) in self._texts(entry, (n.LABEL, *SYNONYMS)):
            return forms
        return [*forms, (self._synonym, self._restyled(text))]

    def _texts(self, entry: Entry, predicates: Iterable[str]) -> set[str]:
        return {text_of(o) for p in predicates for o in entry.values[p] if is_literal(o)}

    def _restyled(self, text: Term) -> Term:
        """With a language tag if the target's names have one. English needs none otherwise."""
        if self._language:
            return literal(text_of(text), language_of(text) or self._language)
        return literal(text_of(text)) if labels.rank(text) < 2 else text

    @cached_property
    def _language(self) -> str | None:
        names = filter(None, map(self.target.labels.get, self.target.parents))
        return next(iter(Counter(map(language_of, names)).most_common(1)), (None,))[0]

    @cached_property
    def _synonym(self) -> str:
        used = self.target.predicates.intersection(SYNONYMS)
        return _ALTERNATIVE_TERM if used == {_ALTERNATIVE_TERM} else obo.SYNONYMS["EXACT"]


class OboRules(OwlRules):
    def marks(self, target: Ontology, sources: Sequence[Ontology]) -> tuple[Links, Links]:
        """An OBO file records a fusion by the xref alone."""
        replaced, rivals = super().marks(target, sources)
        for source in sources:
            absent = {*source.parents, *source.individuals}.difference(target.graph)
            ids = {id_: old for old in absent for _, id_ in _xref(source, old)}
            xrefs = target.stating(obo.XREF) if ids else ()
            replaced.update((term, ids[id_]) for term, id_ in xrefs if id_ in ids)
        return replaced, rivals

    def screen(self, pair: Pair) -> Iterator[Veto]:
        yield from super().screen(pair)
        yield from _second_logical_definitions(pair)
        yield from _second_references(pair)

    def label_rules(self, plan: Plan) -> Iterable[Annotations]:
        return [_OboAnnotations(plan)]

    def additions(self, plan: Plan) -> Iterator[Triple]:
        yield from super().additions(plan)
        for old, new in plan.pair.fused.items():
            if old != new and new not in plan.skos_concepts:
                yield from ((new, *xref) for xref in _xref(plan.pair.source, old))

    def violations(self, ontology: Ontology) -> Iterator[str]:
        yield from super().violations(ontology)
        for iri in ontology.entities():
            stated = [p for p, _ in ontology.graph.get(iri, ()) if p in _ONLY_ONE]
            if len(set(stated)) < len(stated):
                twice = (p for p, times in Counter(stated).items() if times > 1)
                yield from (f"<{iri}> has more than one {_ONLY_ONE[p]}" for p in twice)


def _xref(ontology: Ontology, iri: str) -> list[tuple[str, Term]]:
    """The xref to a term. A relation gets none: in OBO an xref can be the IRI of a relation."""
    if iri in ontology.properties or not is_iri(iri):
        return []
    return [(obo.XREF, literal(ontology.derived(References).xref(iri)))]


def _second_logical_definitions(pair: Pair) -> Iterator[Veto]:
    """A term's `intersection_of` lines are one definition together, and so are its `union_of`."""
    taken: dict[tuple[str, str], set[Term]] = {}
    for link in pair.source.links:
        old, predicate, value = link
        if predicate != n.EQUIVALENT_CLASS or old not in pair.fused:
            continue
        if operator := _operator(value):
            new, definition = pair.fused[old], rename(value, pair.fused.get)
            own = objects(pair.target.graph, new, predicate)
            known = {o for o in own if _operator(o) == operator} or {definition}
            if definition not in taken.setdefault((new, operator), known):
                yield link, "a term has one logical definition in OBO"


def _operator(expression: Term) -> str | None:
    said = expression.statements if isinstance(expression, Node) else ()
    return next((predicate for predicate, _ in said if predicate in _OPERATORS), None)


def _second_references(pair: Pair) -> Iterator[Veto]:
    """To OWL tools, a definition with two lists of references is two definitions."""
    source, target = pair.source, pair.target
    for triple, axioms in source.annotated.items():
        if triple[1] in _ONLY_ONE and target.annotated.get(triple) != axioms:
            if known := target.annotated.get(rename_triple(triple, pair.fused)):
                reason = f"the target's references for this {_ONLY_ONE[triple[1]]} stand"
                others = (a for a in axioms if rename(a, pair.fused.get) not in known)
                yield from (((STANDALONE, STANDALONE, axiom), reason) for axiom in others)
