"""Make a source of just the taken entities, and of the statements among them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from atom_owl.adopting.selection import Offer, Selection, axiom_notes, live_parents
from atom_owl.rdf import names as n
from atom_owl.rdf.disjointness import disjoint_members
from atom_owl.rdf.graph import annotated_triple, annotating, draft_of, objects, settle
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import (
    STANDALONE,
    Node,
    Statement,
    Term,
    Triple,
    is_blank,
    node,
    rdf_list,
)
from atom_owl.vocabularies.index import index
from atom_owl.vocabularies.vetoes import Vetoes

_OBSOLETE = "it mentions an obsolete entity, which is not adopted"
_OUTSIDE = "it mentions an entity that was not chosen, and would be left out in any case"


class Extract(NamedTuple):
    source: Ontology
    vetoes: Vetoes
    """The statements about chosen entities that cannot come, and so count as omitted."""


def extract(offer: Offer, selection: Selection) -> Extract:
    whole, extractor = offer.source, _Extractor(offer, selection)
    graph = settle(draft_of(extractor.triples()))
    imports = {} if offer.options.source_imports == "keep" else whole.provenance.imports
    source = index(graph, whole.provenance._replace(imported={}, imports=imports), whole.vocabulary)
    # The report calls an entity by its label, even if it comes without one.
    source.labels.update((s, whole.labels[s]) for s in selection.taken & whole.labels.keys())
    return Extract(source, extractor.vetoes)


class _Extractor:
    def __init__(self, offer: Offer, selection: Selection) -> None:
        self._offer, self._source = offer, offer.source
        self._chosen, self._taken, _ = selection
        self._bare = {
            s for s in self._taken - self._chosen if s in offer.fused or s in offer.imported
        }
        """These are only referred to, and the target or an import already describes them."""
        self._annotations = {axiom for _, axiom in offer.graph.get(STANDALONE, ())}
        self.vetoes: Vetoes = {}

    def triples(self) -> Iterator[Triple]:
        for header in self._source.headers:
            for predicate, value in self._offer.graph.get(header, ()):
                if self._offer.needs([(n.TYPE, value)]) <= self._taken | {n.TYPE}:
                    yield header, predicate, value
        for subject in self._taken:
            yield from self._declarations(subject)
            yield from self._edges_around_the_excluded(subject)
            for statement in self._offer.graph.get(subject, ()):
                triple = (subject, *statement)
                forms = [(subject, *form) for form in self._forms(triple)]
                yield from forms
                yield from self._annotating(triple, forms[0]) if forms else ()
        for axiom in self._annotations:
            if not annotated_triple(axiom) and (kept := self._general(axiom)):
                yield STANDALONE, STANDALONE, kept

    def _declarations(self, subject: Term) -> Iterator[Triple]:
        """An entity keeps its kind, even where only an import or a lost edge showed it."""
        kinds = objects(self._source.graph, subject, n.TYPE)
        if subject in self._source.parents:
            usual = self._source.vocabulary_of(subject).concept_types
            kinds = [kind for kind in kinds if kind in usual] or [usual[0]] * (
                not kinds or subject in self._bare
            )
        for kind in kinds:
            if kind.startswith((*n.BUILT_IN, n.SKOS)) and kind not in n.CHARACTERISTICS:
                forms = self._offer.restyle((subject, n.TYPE, kind))
                yield from ((subject, *form) for form in forms if not isinstance(form, str))

    def _edges_around_the_excluded(self, concept: Term) -> Iterator[Triple]:
        stated = self._source.parents.get(concept, ())
        if concept not in self._bare and not self._offer.excluded.isdisjoint(stated):
            up = self._source.vocabulary_of(concept).parent
            parents = self._taken.intersection(live_parents(self._offer, concept))
            yield from ((concept, up, parent) for parent in parents.difference(stated))

    def _forms(self, triple: Triple) -> Sequence[Statement]:
        subject, offer = triple[0], self._offer
        if edge := self._source.edge_of(triple):
            is_kept = edge[0] not in self._bare and self._taken.issuperset(edge)
            return [triple[1:]] * is_kept
        if subject in self._bare:
            return []
        forms = offer.restyle(triple)
        if not isinstance(forms, str):
            if not (missing := offer.needs(forms) - self._taken):
                return forms
            if triple[1] == n.DISJOINT_WITH:
                return []
            forms = _OUTSIDE if offer.excluded.isdisjoint(missing) else _OBSOLETE
        if subject not in self._chosen and not is_blank(subject):
            return []
        self.vetoes[triple] = forms
        return [triple[1:]]

    def _annotating(self, old: Triple, new: Triple) -> Iterator[Triple]:
        for axiom in self._source.annotated.get(old, ()):
            is_whole = old in self.vetoes or self._offer.needs(axiom_notes(axiom)) <= self._taken
            if axiom in self._annotations and is_whole:
                yield STANDALONE, STANDALONE, axiom if old == new else annotating(axiom, new)

    def _general(self, axiom: Term) -> Term | None:
        """An axiom that belongs to no entity comes if it is about the taken ones."""
        members = disjoint_members((STANDALONE, STANDALONE, axiom))
        if members and isinstance(axiom, Node):
            left = [m for m in members if self._offer.needs([(n.MEMBERS, m)]) <= self._taken]
            if len(left) < 2:
                return None
            axiom = node((p, rdf_list(left) if p == n.MEMBERS else o) for p, o in axiom.statements)
        needs = self._offer.needs([(n.MEMBERS, axiom)])
        return axiom if needs <= self._taken and not needs.isdisjoint(self._chosen) else None
