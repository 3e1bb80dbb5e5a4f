"""SKOS: concepts are individuals in a scheme, with top concepts and consistent labels and links."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import filterfalse

from atom_owl.model.report import Decision
from atom_owl.model.taxonomy import Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, Triple, is_literal, language_of, rename_triple
from atom_owl.vocabularies import labels, schemes
from atom_owl.vocabularies import skos_integrity as integrity
from atom_owl.vocabularies.ancestry import Ancestry
from atom_owl.vocabularies.annotations import Annotations, Entry, Ruling
from atom_owl.vocabularies.base import Rules, fusion_links
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.skos_integrity import Known
from atom_owl.vocabularies.vetoes import Veto

_RELATED = "it would make a concept the ancestor of one that the target calls related"


class _SkosAnnotations(Annotations):
    """A resource has one preferred label a language (S14), and a text as one kind only (S13)."""

    def subjects(self) -> Iterable[Term]:
        return self.source.graph

    def may_prefer(self, entry: Entry, kind: str, text: Term) -> bool:
        if entry.is_fused or kind != n.PREF_LABEL:
            return super().may_prefer(entry, kind, text)
        return language_of(text) not in map(language_of, filter(is_literal, entry.values[kind]))

    def forms(self, entry: Entry, triple: Triple, kind: str, text: Term) -> Ruling:
        if kind in labels.DISJOINT and text not in entry.values[kind]:
            if any(text in entry.values[other] for other in labels.DISJOINT):
                which = "fused concept" if entry.is_fused else "concept"
                return f"the {which} has this text as another kind of label"
        return super().forms(entry, triple, kind, text)


class SkosRules(Rules):
    def reserved_iris(self, pair: Pair) -> set[str]:
        target, new = pair.target, set(pair.skos_concepts).difference(pair.target.parents)
        used = new.intersection(target.graph) | new.intersection(o for _, _, o in target.links)
        ledger = integrity.Ledger(target.derived(Known).facts if used else ())
        return super().reserved_iris(pair).union(filterfalse(ledger.may_be_concept, used))

    def forbidden_edges(self, plan: Plan) -> Iterator[Decision]:
        """A new edge from each path that makes one of the target's related concepts an ancestor."""
        known, concepts = plan.pair.target.derived(Known), plan.skos_concepts
        for child, parent in plan.placement.new_edges:
            if (child in concepts) != (parent in concepts):
                yield Decision("repair", child, parent, "it joins a class and a SKOS concept")
        if known.related:
            ancestry = plan.derived(_ancestry)
            cut = integrity.edges_to_cut(ancestry, known.related, lambda e: e not in known.edges)
            yield from (Decision("repair", *edge, _RELATED) for edge in cut)

    def clashes(self, plan: Plan, vetoes: Mapping[Triple, str]) -> Iterator[Veto]:
        source, target = plan.pair.source, plan.pair.target
        refused = {triple: why for triple, why in schemes.emptied(plan) if triple not in vetoes}
        refused.update([*schemes.misplaced(plan), *super().clashes(plan, vetoes)])
        offered = {
            triple: rename_triple(fact, plan.renamed)
            for triple, fact in integrity.facts(source, target).items()
            if triple not in vetoes and triple not in refused and not source.is_edge(triple)
        }
        ledger = _ledger(plan)
        for link in fusion_links(plan):
            ledger.admit(link)
        for triple, fact in offered.items():
            if reason := ledger.admit(fact):
                refused[triple] = reason
        left = {triple: fact for triple, fact in offered.items() if triple not in refused}
        yield from refused.items()
        yield from _related_ancestors(plan, left)

    def label_rules(self, plan: Plan) -> Iterable[Annotations]:
        return [_SkosAnnotations(plan)]

    def additions(self, plan: Plan) -> Iterator[Triple]:
        """State each new concept and edge as the target states its own."""
        refused = set(_refused_fusion_links(plan))
        yield from filterfalse(refused.__contains__, super().additions(plan))
        for concept, parents in _broader(plan).items():
            for parent in parents:
                if parent not in plan.pair.target.parents.get(concept, ()):
                    yield from plan.edge(concept, parent)
        yield from schemes.additions(plan)

    def superseded(self, plan: Plan) -> Iterator[Triple]:
        return schemes.superseded(plan)

    def violations(self, ontology: Ontology) -> Iterator[str]:
        yield from super().violations(ontology)
        yield from integrity.violations(ontology)
        for subject, said in ontology.graph.items():
            if ontology.vocabulary_of(subject).has_classes:
                continue
            named = {s for s in labels.plainly(said, ontology.graph) if s[0] in labels.DISJOINT}
            for text in _repeated(text for _, text in named):
                yield f"<{subject}> has {text} as two kinds of label (S13)"
            preferred = (text for kind, text in named if kind == n.PREF_LABEL)
            for language in _repeated(language_of(text) or "no language" for text in preferred):
                yield f"<{subject}> has more than one preferred label in {language} (S14)"


def _repeated(items: Iterable[str]) -> list[str]:
    return sorted(item for item, times in Counter(items).items() if times > 1)


def _broader(plan: Plan) -> Taxonomy:
    """The merged taxonomy without its classes."""
    return {c: parents for c, parents in plan.hierarchy.items() if c in plan.skos_concepts}


def _ancestry(plan: Plan) -> Ancestry:
    return integrity.ancestry_of(_broader(plan), plan.pair.target.derived(Known).beside_taxonomy)


def _refused_fusion_links(plan: Plan) -> Iterator[Triple]:
    """Only what the target says of their ends and of other matches can stand in their way."""
    links = list(fusion_links(plan))
    ends = {end for link in links for end in link[::2]}
    known = plan.pair.target.derived(Known).facts if links else ()
    near = (f for f in known if f[0] in ends or f[2] in ends or f[1] in integrity.MATCHES)
    return filter(integrity.Ledger(near).admit, links)


def _ledger(plan: Plan) -> integrity.Ledger:
    """What the target says, and that the new concepts are concepts."""
    target = plan.pair.target
    new = ((c, n.TYPE, n.CONCEPT) for c in plan.skos_concepts.difference(target.parents))
    return integrity.Ledger([*target.derived(Known).facts, *new])


def _related_ancestors(plan: Plan, offered: Mapping[Triple, Triple]) -> Iterator[Veto]:
    """S27. The target's `related` prevails over a source's `broadMatch`, and that over its own."""
    known = plan.pair.target.derived(Known)
    upward = {triple: fact for triple, fact in offered.items() if integrity.edge_of(fact)}
    sideways = {triple: fact for triple, fact in offered.items() if fact[1] in integrity.RELATED}
    firm = known.related if upward else []
    if not firm and not sideways:
        return
    broader = _broader(plan)
    while True:
        more = [*known.beside_taxonomy, *upward.values()]
        ancestry = integrity.ancestry_of(broader, more) if upward else plan.derived(_ancestry)
        edges = set(map(integrity.edge_of, upward.values())) - known.edges
        loose = {edge for edge in edges if edge and edge[1] not in broader.get(edge[0], ())}
        if not (cut := integrity.edges_to_cut(ancestry, firm, loose.__contains__)):
            break
        for triple in [t for t, fact in upward.items() if integrity.edge_of(fact) in cut]:
            del upward[triple]
            yield triple, _RELATED
    for triple, (one, _, other) in sideways.items():
        if ancestry.is_below(one, other) or ancestry.is_below(other, one):
            yield triple, "it relates a concept to its ancestor, which SKOS forbids"
