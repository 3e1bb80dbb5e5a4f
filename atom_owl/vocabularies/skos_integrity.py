"""The integrity conditions of the SKOS Reference on types and links: S9, S27, S37 and S46."""

from collections.abc import Callable, Iterable, Iterator

from atom_owl.model.taxonomy import Edge, Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import List, Term, Triple, is_literal
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.ancestry import Ancestry

_UP = frozenset({*SKOS.upward, n.SKOS + "broaderTransitive", n.BROAD_MATCH})
_DOWN = frozenset({*SKOS.downward, n.SKOS + "narrowerTransitive", n.NARROW_MATCH})
RELATED = (n.RELATED, n.RELATED_MATCH)
_INEXACT = (n.BROAD_MATCH, n.NARROW_MATCH, n.RELATED_MATCH)
MATCHES = frozenset({n.EXACT_MATCH, *_INEXACT})
_OTHER_RELATIONS = ("exactMatch", "closeMatch", "mappingRelation", "semanticRelation")
RELATIONS = frozenset({*_UP, *_DOWN, *RELATED, *(n.SKOS + name for name in _OTHER_RELATIONS)})

# What a resource can still be, as bits. The four classes are pairwise disjoint (S9, S37, S48).
_CONCEPT, _SCHEME, _COLLECTION, _LABEL, _ANY = 1, 2, 4, 8, 15
_CLASSES = {
    n.CONCEPT: _CONCEPT,
    n.CONCEPT_SCHEME: _SCHEME,
    n.SKOS + "Collection": _COLLECTION,
    n.SKOS + "OrderedCollection": _COLLECTION,
    n.ISO_THES + "ConceptGroup": _COLLECTION,
    n.ISO_THES + "ThesaurusArray": _COLLECTION,
    n.SKOS_XL + "Label": _LABEL,
}
_DOMAIN_AND_RANGE = {
    **dict.fromkeys(RELATIONS, (_CONCEPT, _CONCEPT)),
    **dict.fromkeys((n.MEMBER, n.MEMBER_LIST), (_COLLECTION, _CONCEPT | _COLLECTION)),
    **dict.fromkeys(labels.AS_PLAIN, (_ANY, _LABEL)),
    n.IN_SCHEME: (_ANY, _SCHEME),
    n.TOP_CONCEPT_OF: (_CONCEPT, _SCHEME),
    n.HAS_TOP_CONCEPT: (_SCHEME, _CONCEPT),
    n.LITERAL_FORM: (_LABEL, _ANY),
}
_TWO_CLASSES = "more than one of a concept, a scheme, a collection and a label"


def facts(ontology: Ontology, *others: Ontology) -> dict[Triple, Triple]:
    """Each statement that the conditions bear on, and what it means in SKOS's own terms.

    An ontology's own subproperties and subclasses count, as do those that the others declare.
    """
    properties = _meanings(_DOMAIN_AND_RANGE, n.SUBPROPERTY_OF, (ontology, *others))
    classes = _meanings(_CLASSES, n.SUBCLASS_OF, (ontology, *others))
    found = {}
    for triple in triples(ontology.graph):
        subject, predicate, value = triple
        if predicate in properties:
            found[triple] = (subject, properties[predicate], value)
        elif predicate == n.TYPE and value in classes:
            found[triple] = (subject, predicate, classes[value])
    return found


def _meanings(terms: Iterable[str], below: str, ontologies: Iterable[Ontology]) -> dict[str, str]:
    under: dict[str, list[str]] = {}
    for ontology in ontologies:
        for lower, _, upper in (link for link in ontology.links if link[1] == below):
            under.setdefault(upper, []).append(lower)
    found = {term: term for term in terms}
    pending = sorted(found)
    for upper in pending:
        new = [lower for lower in under.get(upper, ()) if lower not in found]
        found |= dict.fromkeys(new, found[upper])
        pending += new
    return found


class Ledger:
    """What some facts imply of each resource's class, and of which concepts match exactly."""

    def __init__(self, known: Iterable[Triple]) -> None:
        self._can_be: dict[Term, int] = {}
        self._exact: dict[Term, set[Term]] = {}
        """The whole class of each concept in an exact match, which is symmetric and transitive."""
        self._inexact: dict[Term, list[Term]] = {}
        for fact in known:
            self._record(fact)

    def may_be_concept(self, iri: str) -> bool:
        return bool(self._can_be.get(iri, _ANY) & _CONCEPT)

    def admit(self, fact: Triple) -> str | None:
        """Record a fact, or give the reason why it cannot hold with the others."""
        subject, predicate, value = fact
        narrowed: dict[Term, int] = {}
        for resource, classes in _classes(fact):
            had = narrowed.get(resource, self._can_be.get(resource, _ANY))
            narrowed[resource] = had & classes
            if had and not had & classes:
                return f"it would make one resource {_TWO_CLASSES}, which SKOS forbids"
        if predicate == n.EXACT_MATCH and self._would_join_inexact(subject, value):
            return "it would match exactly two concepts that have an inexact match"
        if predicate in _INEXACT and value in self._exact.get(subject, ()):
            return "its two concepts match exactly, so SKOS forbids an inexact match"
        self._record(fact)
        return None

    def violations(self) -> Iterator[str]:
        for resource in sorted(r for r, classes in self._can_be.items() if not classes):
            yield f"<{resource}> is {_TWO_CLASSES} (S9, S37)"
        for one, others in sorted(self._inexact.items()):
            for other in sorted(self._exact.get(one, set()).intersection(others)):
                if one <= other:
                    yield f"<{one}> and <{other}> match both exactly and inexactly (S46)"

    def _would_join_inexact(self, one: Term, other: Term) -> bool:
        small, large = self._classes_of(one, other)
        if other in self._exact.get(one, ()):
            return False
        # A concept's first exact match makes it its own exact match too.
        if any(c not in self._exact and c in self._inexact.get(c, ()) for c in (one, other)):
            return True
        return any(not large.isdisjoint(self._inexact.get(member, ())) for member in small)

    def _classes_of(self, *ends: Term) -> list[set[Term]]:
        return sorted((self._exact.get(end) or {end} for end in ends), key=len)

    def _record(self, fact: Triple) -> None:
        subject, predicate, value = fact
        can_be = self._can_be
        for resource, classes in _classes(fact):
            can_be[resource] = can_be.get(resource, _ANY) & classes
        if predicate in _INEXACT:
            self._inexact.setdefault(subject, []).append(value)
            self._inexact.setdefault(value, []).append(subject)
        elif predicate == n.EXACT_MATCH:
            small, large = self._classes_of(subject, value)
            if small is not large:
                large |= small
                self._exact |= dict.fromkeys((*small, subject, value), large)


def _classes(fact: Triple) -> list[tuple[Term, int]]:
    subject, predicate, value = fact
    if predicate == n.TYPE:
        return [(subject, _CLASSES[value])]
    domain, range_ = _DOMAIN_AND_RANGE[predicate]
    if predicate == n.MEMBER_LIST:
        members = value.items if isinstance(value, List) else ()
        return [(subject, domain), *((member, range_) for member in members)]
    return [(subject, domain)] if is_literal(value) else [(subject, domain), (value, range_)]


def edge_of(fact: Triple) -> Edge | None:
    """The lower and the upper concept of a fact that implies `skos:broaderTransitive`."""
    subject, predicate, value = fact
    if predicate in _UP:
        return subject, value
    return (value, subject) if predicate in _DOWN else None


def related(known: Iterable[Triple]) -> list[Edge]:
    """The pairs of concepts that some facts relate, each way round."""
    pairs = [(subject, value) for subject, predicate, value in known if predicate in RELATED]
    return sorted({*pairs, *((other, one) for one, other in pairs)})


def ancestry_of(taxonomy: Taxonomy, known: Iterable[Triple]) -> Ancestry:
    """`skos:broaderTransitive`, by a taxonomy and by some more facts."""
    more: dict[str, set[str]] = {}
    for lower, upper in filter(None, map(edge_of, known)):
        more.setdefault(lower, {*taxonomy.get(lower, ())}).add(upper)
    return Ancestry({**taxonomy, **{lower: sorted(uppers) for lower, uppers in more.items()}})


def edges_to_cut(
    ancestry: Ancestry, pairs: Iterable[Edge], may_cut: Callable[[Edge], bool]
) -> set[Edge]:
    """An edge from a path between each pair of related concepts that has one (S27)."""
    joined = (pair for pair in pairs if ancestry.is_below(*pair))
    return set(filter(None, (ancestry.first_edge(*pair, may_cut) for pair in joined)))


class Known:
    """What one ontology states that the conditions bear on."""

    def __init__(self, ontology: Ontology) -> None:
        self.facts = list(facts(ontology).values())
        self.edges = {edge for edge in map(edge_of, self.facts) if edge}
        self.beside_taxonomy = [f for f in self.facts if edge_of(f) and not ontology.is_edge(f)]
        """The facts that imply an ancestor, and that no refinement takes away."""
        pairs = related(self.facts)
        ancestry = ancestry_of({}, self.facts if pairs else ())
        self.related_ancestors = {pair for pair in pairs if ancestry.is_below(*pair)}
        self.related = [pair for pair in pairs if pair not in self.related_ancestors]


def violations(ontology: Ontology) -> Iterator[str]:
    known = ontology.derived(Known)
    yield from Ledger(known.facts).violations()
    for lower, upper in sorted(known.related_ancestors):
        yield f"<{lower}> is related to its ancestor <{upper}> (S27)"


def collections(ontology: Ontology) -> set[str]:
    """Its collections, which `skos:exactMatch` would make concepts too (S37)."""
    typed = ontology.individuals.items()
    found = {iri for iri, kinds in typed if _COLLECTION in map(_CLASSES.get, kinds)}
    return found.union(s for s, p, _ in ontology.links if p in (n.MEMBER, n.MEMBER_LIST))
