"""SKOS: concepts are individuals in a scheme, with top concepts and consistent labels and links."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from atom_owl.model.report import Decision
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, Triple, is_literal, language_of, rename_triple
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.vocabularies import labels, owl_dl
from atom_owl.vocabularies import skos_integrity as integrity
from atom_owl.vocabularies.annotations import Annotations, Entry, Ruling
from atom_owl.vocabularies.base import Rules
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
    annotations = _SkosAnnotations

    def screen(self, pair: Pair) -> Iterator[Veto]:
        return owl_dl.screen(pair)

    def reserved(self, target: Ontology, iris: Iterable[str]) -> set[str]:
        new = set(iris).difference(target.parents)
        used = new.intersection(target.graph) | new.intersection(o for _, _, o in target.links)
        if not used:
            return used
        ledger = integrity.Ledger(target.derived(Known).facts)
        return {iri for iri in used if not ledger.may_be_concept(iri)}

    def forbidden_edges(self, plan: Plan) -> Iterator[Decision]:
        """A new edge from each path that makes one of the target's related concepts an ancestor."""
        known = plan.pair.target.derived(Known)
        if known.related:
            ancestry = integrity.ancestry_of(plan.hierarchy, known.beside_taxonomy)
            cut = integrity.edges_to_cut(ancestry, known.related, lambda e: e not in known.edges)
            yield from (Decision("repair", *edge, _RELATED) for edge in cut)

    def aliases(self, pair: Pair) -> dict[str, str]:
        """The source's schemes become the target's."""
        scheme, known = _main_scheme(pair.target), pair.target.headers
        return {own: scheme for own in _schemes(pair.source) if scheme and own not in known}

    def clashes(self, plan: Plan, vetoes: Mapping[Triple, str]) -> Iterator[Veto]:
        source, target = plan.pair.source, plan.pair.target
        refused = dict([*_misplaced(plan), *super().clashes(plan, vetoes)])
        offered = {
            triple: rename_triple(fact, plan.renamed)
            for triple, fact in integrity.facts(source, target).items()
            if triple not in vetoes and triple not in refused and not source.is_edge(triple)
        }
        ledger = _ledger(plan)
        for link in super().additions(plan):
            ledger.admit(link)
        for triple, fact in offered.items():
            if reason := ledger.admit(fact):
                refused[triple] = reason
        left = {triple: fact for triple, fact in offered.items() if triple not in refused}
        yield from refused.items()
        yield from _related_ancestors(plan, left)

    def additions(self, plan: Plan) -> Iterator[Triple]:
        """State each new concept and edge as the target states its own."""
        target = plan.pair.target
        if links := list(super().additions(plan)):
            ledger = _ledger(plan)
            yield from (link for link in links if not ledger.admit(link))
        scheme = _main_scheme(target)
        for concept, parents in plan.hierarchy.items():
            for parent in parents:
                if parent not in target.parents.get(concept, ()):
                    yield from self.edge(target, concept, parent)
            if scheme and concept not in target.parents:
                yield concept, n.IN_SCHEME, scheme
                if not parents and concept not in plan.pair.source.obsolete:
                    forms = [
                        (concept, n.TOP_CONCEPT_OF, scheme),
                        (scheme, n.HAS_TOP_CONCEPT, concept),
                    ]
                    yield from [form for form in forms if form[1] in target.predicates] or forms

    def superseded(self, plan: Plan) -> Iterator[Triple]:
        """The target's statements that a concept is at the top, where it has gained a parent."""
        target = plan.pair.target
        for link in target.links:
            if link[1] in SKOS.top_links:
                concept = link[0] if link[1] == n.TOP_CONCEPT_OF else link[2]
                if plan.hierarchy.get(concept) and not target.parents.get(concept):
                    yield link

    def scheme(self, ontology: Ontology) -> str | None:
        return _main_scheme(ontology)

    def violations(self, ontology: Ontology) -> Iterator[str]:
        yield from integrity.violations(ontology)
        for subject, said in ontology.graph.items():
            named = {s for s in labels.plainly(said, ontology.graph) if s[0] in labels.DISJOINT}
            for text in _repeated(text for _, text in named):
                yield f"<{subject}> has {text} as two kinds of label (S13)"
            preferred = (text for kind, text in named if kind == n.PREF_LABEL)
            for language in _repeated(language_of(text) or "no language" for text in preferred):
                yield f"<{subject}> has more than one preferred label in {language} (S14)"


def _repeated(items: Iterable[str]) -> list[str]:
    return sorted(item for item, times in Counter(items).items() if times > 1)


def _ledger(plan: Plan) -> integrity.Ledger:
    """What the target says, and that the new concepts are concepts."""
    target = plan.pair.target
    new = ((c, n.TYPE, n.CONCEPT) for c in plan.hierarchy if c not in target.parents)
    return integrity.Ledger([*target.derived(Known).facts, *new])


def _related_ancestors(plan: Plan, offered: Mapping[Triple, Triple]) -> Iterator[Veto]:
    """S27. The target's `related` prevails over a source's `broadMatch`, and that over its own."""
    known = plan.pair.target.derived(Known)
    upward = {triple: fact for triple, fact in offered.items() if integrity.edge_of(fact)}
    sideways = {triple: fact for triple, fact in offered.items() if fact[1] in integrity.RELATED}
    firm = known.related if upward else []
    if not firm and not sideways:
        return
    while True:
        ancestry = integrity.ancestry_of(plan.hierarchy, [*known.beside_taxonomy, *upward.values()])
        edges = set(map(integrity.edge_of, upward.values())) - known.edges
        loose = {edge for edge in edges if edge and edge[1] not in plan.hierarchy.get(edge[0], ())}
        if not (cut := integrity.edges_to_cut(ancestry, firm, loose.__contains__)):
            break
        for triple in [t for t, fact in upward.items() if integrity.edge_of(fact) in cut]:
            del upward[triple]
            yield triple, _RELATED
    for triple, (one, _, other) in sideways.items():
        if ancestry.is_below(one, other) or ancestry.is_below(other, one):
            yield triple, "it relates a concept to its ancestor, which SKOS forbids"


def _misplaced(plan: Plan) -> Iterator[Veto]:
    """What the source says of schemes and top concepts that is not so in the result."""
    target, name = plan.pair.target, plan.renamed.get
    scheme = _main_scheme(target)
    for link in plan.pair.source.links:
        subject, predicate, value = link
        if predicate in SKOS.scheme_links and scheme is None:
            yield link, "the target has no concept scheme"
        elif predicate in SKOS.top_links:
            concept = subject if predicate == n.TOP_CONCEPT_OF else value
            if plan.hierarchy.get(new := name(concept, concept)) or new in target.parents:
                yield link, "the merge decides which concepts are at the top"


def _main_scheme(ontology: Ontology) -> str | None:
    """The concept scheme that most concepts are in."""
    members = Counter(value for _, predicate, value in ontology.links if predicate == n.IN_SCHEME)
    return min(_schemes(ontology), key=lambda scheme: (-members[scheme], scheme), default=None)


def _schemes(ontology: Ontology) -> list[str]:
    declared = (h for h in ontology.headers if (n.TYPE, n.CONCEPT_SCHEME) in ontology.graph[h])
    links = (link for link in ontology.links if link[1] in SKOS.scheme_links)
    return sorted({*declared, *(s if p == n.HAS_TOP_CONCEPT else o for s, p, o in links)})
