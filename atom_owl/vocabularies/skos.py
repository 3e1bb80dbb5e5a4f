"""SKOS: concepts are individuals in a scheme, with top concepts and consistent links."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from atom_owl.model.report import Decision
from atom_owl.model.taxonomy import Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.pair import Pair, Plan
from atom_owl.rdf.terms import Triple
from atom_owl.rdf.vetoes import Veto
from atom_owl.vocabularies.base import Vocabulary
from atom_owl.vocabularies.simple_properties import composite_clashes

_RELATED = "it would make a concept the ancestor of one that the target calls related"


class Skos(Vocabulary):
    concept_types = (n.CONCEPT,)
    parent = n.BROADER
    child = n.NARROWER
    label = n.PREF_LABEL
    has_classes = False
    has_strict_labels = True

    def screen(self, pair: Pair) -> Iterator[Veto]:
        return composite_clashes(pair)

    def forbidden_edges(self, plan: Plan) -> Iterator[Decision]:
        """A new edge from each path that makes one of the target's related concepts an ancestor."""
        target = plan.pair.target
        for subject, predicate, value in target.links:
            for ends in ((subject, value), (value, subject)) if predicate == n.RELATED else ():
                path = _path(plan.hierarchy, *ends)
                if path and not _path(target.parents, *ends):
                    new = next(e for e in pairwise(path) if not any(target.edge_triples(*e)))
                    yield Decision("repair", *new, _RELATED)

    def aliases(self, pair: Pair) -> dict[str, str]:
        """The source's schemes become the target's."""
        scheme, known = _main_scheme(pair.target), pair.target.headers
        return {own: scheme for own in _schemes(pair.source) if scheme and own not in known}

    def clashes(self, plan: Plan) -> Iterator[Veto]:
        target, merged, name = plan.pair.target, plan.hierarchy, plan.renamed.get
        scheme = _main_scheme(target)
        for link in plan.pair.source.links:
            subject, predicate, value = link
            one, other = name(subject, subject), name(value, value)
            if predicate == n.RELATED and (_path(merged, one, other) or _path(merged, other, one)):
                yield link, "it relates a concept to its ancestor, which SKOS forbids"
            elif predicate in (n.IN_SCHEME, n.TOP_CONCEPT_OF) and scheme is None:
                yield link, "the target has no concept scheme"
            elif predicate == n.TOP_CONCEPT_OF and (merged.get(one) or one in target.parents):
                yield link, "the merge decides which concepts are at the top"

    def additions(self, plan: Plan) -> Iterator[Triple]:
        """State each new concept and edge as the target states its own."""
        yield from super().additions(plan)
        target = plan.pair.target
        scheme = _main_scheme(target)
        for concept, parents in plan.hierarchy.items():
            for parent in parents:
                if parent not in target.parents.get(concept, ()):
                    yield from self.edge(target, concept, parent)
            if scheme and concept not in target.parents:
                yield concept, n.IN_SCHEME, scheme
                if not parents:
                    forms = [
                        (concept, n.TOP_CONCEPT_OF, scheme),
                        (scheme, n.HAS_TOP_CONCEPT, concept),
                    ]
                    yield from [form for form in forms if form[1] in target.predicates] or forms

    def superseded(self, plan: Plan) -> Iterator[Triple]:
        """The target's statements that a concept is at the top, where it has gained a parent."""
        target = plan.pair.target
        for link in target.links:
            if link[1] in (n.TOP_CONCEPT_OF, n.HAS_TOP_CONCEPT):
                concept = link[0] if link[1] == n.TOP_CONCEPT_OF else link[2]
                if plan.hierarchy.get(concept) and not target.parents[concept]:
                    yield link


def _main_scheme(ontology: Ontology) -> str | None:
    """The concept scheme that most concepts are in."""
    members = Counter(value for _, predicate, value in ontology.links if predicate == n.IN_SCHEME)
    return min(_schemes(ontology), key=lambda scheme: (-members[scheme], scheme), default=None)


def _schemes(ontology: Ontology) -> list[str]:
    declared = (h for h in ontology.headers if (n.TYPE, n.CONCEPT_SCHEME) in ontology.graph[h])
    used = (o for _, p, o in ontology.links if p in (n.IN_SCHEME, n.TOP_CONCEPT_OF))
    return sorted({*declared, *used})


def _path(taxonomy: Taxonomy, lower: str, upper: str) -> list[str]:
    came_from: dict[str, str] = {}
    stack = [lower]
    while stack and upper not in came_from:
        child = stack.pop()
        new = [p for p in taxonomy.get(child, ()) if p not in came_from and p != lower]
        came_from |= dict.fromkeys(new, child)
        stack += new
    path = [upper] if upper in came_from else []
    while path and path[-1] != lower:
        path.append(came_from[path[-1]])
    return path[::-1]
