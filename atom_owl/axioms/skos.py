"""What a SKOS result needs besides its concepts: a scheme, top concepts, and consistent links."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise

from atom_owl.axioms.vetoes import Veto, edge_triples
from atom_owl.axioms.vocabulary import edge
from atom_owl.model.taxonomy import Edge, Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple


def main_scheme(ontology: Ontology) -> str | None:
    """The concept scheme that most concepts are in."""
    members = Counter(value for _, predicate, value in ontology.links if predicate == n.IN_SCHEME)
    return min(schemes(ontology), key=lambda scheme: (-members[scheme], scheme), default=None)


def schemes(ontology: Ontology) -> list[str]:
    declared = (h for h in ontology.headers if (n.TYPE, n.CONCEPT_SCHEME) in ontology.graph[h])
    used = (o for _, p, o in ontology.links if p in (n.IN_SCHEME, n.TOP_CONCEPT_OF))
    return sorted({*declared, *used})


def scheme_triples(target: Ontology, merged: Taxonomy) -> Iterator[Triple]:
    """State each new concept and edge as the target states its own."""
    scheme = main_scheme(target)
    for concept, parents in merged.items():
        for parent in parents:
            if parent not in target.parents.get(concept, ()):
                yield from edge(target, concept, parent)
        if scheme and concept not in target.parents:
            yield concept, n.IN_SCHEME, scheme
            if not parents:
                forms = [(concept, n.TOP_CONCEPT_OF, scheme), (scheme, n.HAS_TOP_CONCEPT, concept)]
                yield from [form for form in forms if form[1] in target.predicates] or forms


def former_tops(target: Ontology, merged: Taxonomy) -> Iterator[Triple]:
    """The target's statements that a concept is at the top, where it has gained a parent."""
    for link in target.links:
        if link[1] in (n.TOP_CONCEPT_OF, n.HAS_TOP_CONCEPT):
            concept = link[0] if link[1] == n.TOP_CONCEPT_OF else link[2]
            if merged.get(concept) and not target.parents[concept]:
                yield link


def source_clashes(
    source: Ontology, target: Ontology, renamed: Mapping[str, str], merged: Taxonomy
) -> Iterator[Veto]:
    scheme = main_scheme(target)
    for link in source.links:
        subject, predicate, value = link
        one, other = renamed.get(subject, subject), renamed.get(value, value)
        if predicate == n.RELATED and (_path(merged, one, other) or _path(merged, other, one)):
            yield link, "it relates a concept to its ancestor, which SKOS forbids"
        elif predicate in (n.IN_SCHEME, n.TOP_CONCEPT_OF) and scheme is None:
            yield link, "the target has no concept scheme"
        elif predicate == n.TOP_CONCEPT_OF and (merged.get(one) or one in target.parents):
            yield link, "the merge decides which concepts are at the top"


def edges_against_related(target: Ontology, merged: Taxonomy) -> Iterator[Edge]:
    """A new edge from each path that makes one of the target's related concepts an ancestor."""
    for subject, predicate, value in target.links:
        if predicate == n.RELATED:
            for lower, upper in ((subject, value), (value, subject)):
                path = _path(merged, lower, upper)
                if path and not _path(target.parents, lower, upper):
                    yield next(e for e in pairwise(path) if not any(edge_triples(target, *e)))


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
