"""Concept schemes: which of the source's become the target's, and which each concept is in."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from atom_owl.model.taxonomy import Taxonomy, children_of, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.shape_rules import prefix_declarations
from atom_owl.vocabularies.vetoes import Veto, about

Membership = dict[str, set[str]]
"""The schemes of each concept that has any."""


class Schemes:
    """The schemes of one ontology. Get them with `ontology.derived(Schemes)`."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self.links = [link for link in ontology.links if link[1] in SKOS.scheme_links]
        sizes = Counter(_ends(link)[1] for link in self.links)
        self.all = ontology.schemes.union(sizes)
        used = sizes.keys() or self.all
        self.only = min(used) if len(used) == 1 else None
        """The scheme, if just one is in use. Every concept then counts as in it."""
        self.largest = min(self.all, key=lambda scheme: (-sizes[scheme], scheme), default=None)

    @cached_property
    def of(self) -> Membership:
        """A concept that states no scheme is in those of its parents."""
        if self.only:
            sole = {self.only}
            return dict.fromkeys(self._ontology.skos_concepts, sole)
        stated: Membership = {}
        for concept, scheme in map(_ends, self.links):
            stated.setdefault(concept, set()).add(scheme)
        silent = {c: up for c, up in self._ontology.parents.items() if c not in stated}
        return stated | _handed_down(stated, silent)


def _ends(link: Triple) -> tuple[str, str]:
    """The concept and the scheme."""
    subject, predicate, value = link
    return (value, subject) if predicate == n.HAS_TOP_CONCEPT else (subject, value)


def _handed_down(given: Membership, heirs: Taxonomy) -> Membership:
    """The schemes that reach some concepts from above, through others of them."""
    children, found = children_of(heirs), Membership()
    for scheme, holders in children_of({c: [*given[c]] for c in children if c in given}).items():
        for concept in reachable(children, holders).difference(holders):
            found.setdefault(concept, set()).add(scheme)
    return found


def twins(pair: Pair) -> dict[str, str]:
    """The target's scheme for each source scheme that has one."""
    if not pair.target.skos_concepts and not pair.target.schemes:
        return {}
    theirs, ours = pair.source.derived(Schemes), pair.target.derived(Schemes)
    found = {theirs.only: ours.only} if theirs.only and ours.only else {}
    found |= {scheme: scheme for scheme in theirs.all & ours.all}
    return found | {scheme: pair.fused[scheme] for scheme in theirs.all if scheme in pair.fused}


def _membership(plan: Plan) -> Membership:
    """A new concept joins the schemes of its parents, or else the twins of its own."""
    source, target, twin = plan.pair.source, plan.pair.target, twins(plan.pair)
    theirs, ours = source.derived(Schemes), target.derived(Schemes)
    new = {c: plan.hierarchy[c] for c in plan.skos_concepts.difference(target.parents)}
    sole = {ours.only} if ours.only else set()
    if sole and {twin.get(scheme) for scheme in theirs.all} <= sole:
        return dict.fromkeys(plan.skos_concepts, sole)
    inherited, found = _handed_down(ours.of, new), dict(ours.of)
    origin = {split.others: concept for concept, split in plan.placement.splits.items()}
    for concept in new:
        own = theirs.of.get(origin.get(concept, concept), set())
        joined = inherited.get(concept) or {twin.get(s, s) for s in own} or sole
        # One of several schemes is a grouping that the target lacks, so it keeps its members.
        kept = () if theirs.only else own.difference(twin)
        found[concept] = joined.union(kept)
    return found


def misplaced(plan: Plan) -> Iterator[Veto]:
    """What the source says of schemes and top concepts that is not so in the result."""
    target, name, schemes = plan.pair.target, plan.renamed.get, plan.derived(_membership)
    for link in plan.pair.source.derived(Schemes).links:
        concept, scheme = (name(end, end) for end in _ends(link))
        if concept not in plan.skos_concepts:
            continue
        is_member = scheme in schemes.get(concept, ())
        if link[1] in SKOS.top_links:
            if concept in target.parents or not is_member or not _is_top(plan, concept, scheme):
                yield link, "the merge decides which concepts are at the top"
        elif not is_member and concept in target.parents:
            yield link, "a target concept keeps the schemes that it has"
        elif not is_member:
            yield link, "the concept joins the schemes of its parent"


def emptied(plan: Plan) -> Iterator[Veto]:
    """The description of each source scheme whose concepts are all in other schemes now."""
    source, schemes = plan.pair.source, plan.derived(_membership)
    left = set().union(*source.derived(Schemes).of.values()).difference(twins(plan.pair))
    empty = sorted(left.difference(*schemes.values())) if left else []
    needed = prefix_declarations(source) if empty else ()
    for triple, reason in about(source, empty, "no concept of the result is in this scheme"):
        if triple not in needed:
            yield triple, reason


def additions(plan: Plan) -> Iterator[Triple]:
    """Put each new concept in its schemes of the target's, as the target puts its own."""
    source, target = plan.pair.source, plan.pair.target
    known, schemes = target.derived(Schemes).all, plan.derived(_membership)
    for concept in plan.skos_concepts.difference(target.parents):
        for scheme in known.intersection(schemes.get(concept, ())):
            yield concept, n.IN_SCHEME, scheme
            if _is_top(plan, concept, scheme) and concept not in source.obsolete:
                forms = [(concept, n.TOP_CONCEPT_OF, scheme), (scheme, n.HAS_TOP_CONCEPT, concept)]
                yield from [form for form in forms if form[1] in target.predicates] or forms


def superseded(plan: Plan) -> Iterator[Triple]:
    """The target's marks of a top concept that has gained a parent in that scheme."""
    target = plan.pair.target
    for link in target.derived(Schemes).links:
        concept, scheme = _ends(link)
        if link[1] in SKOS.top_links and not target.parents.get(concept):
            if not _is_top(plan, concept, scheme):
                yield link


def _is_top(plan: Plan, concept: str, scheme: str) -> bool:
    schemes = plan.derived(_membership)
    return not any(scheme in schemes.get(parent, ()) for parent in plan.hierarchy.get(concept, ()))
