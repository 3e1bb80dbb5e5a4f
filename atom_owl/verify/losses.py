"""Whether every statement of the inputs is in the result or among the omitted."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import filterfalse

from atom_owl.model.report import Verdict
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, annotated_triple, annotating, has
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.prefixes import Abbreviator, combine
from atom_owl.rdf.terms import Node, Triple, rename_triple
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.verify.evidence import Evidence, is_others, verdict
from atom_owl.verify.presence import Presence, plain, presence_in
from atom_owl.vocabularies import queries
from atom_owl.vocabularies.pair import is_converted
from atom_owl.vocabularies.schemes import Schemes

_DEMOTED = {
    n.LABEL: n.ALT_LABEL,
    n.PREF_LABEL: n.ALT_LABEL,
    n.SKOS_XL + "prefLabel": n.SKOS_XL + "altLabel",
    obo.ID: obo.XREF,
}
"""What a name or an id becomes where it gives way to another."""

_Forms = Callable[[Triple], Iterable[Triple]]


def verify_nothing_lost(evidence: Evidence, relabelled: bool) -> Verdict:
    """`relabelled` allows the target's labels to have become alternatives."""
    return verdict("Lossless", "no statement is lost", _losses(evidence, relabelled))


def _losses(evidence: Evidence, relabelled: bool) -> Iterator[str]:
    target = evidence.target
    spell = Abbreviator(combine(o.provenance.prefixes for o in (target, *evidence.sources))).triple
    present, omitted = presence_in(evidence.merged), set(map(plain, evidence.omitted))
    forms = partial(_target_forms, evidence, relabelled)
    for triple in _not_in(evidence.merged.graph, target.graph):
        if not _is_among(triple, forms, present, {}) and not _is_superseded(evidence, triple):
            if not present.respells(target, triple):
                yield f"the target's statement is missing: {spell(triple)}"
    renamed = {
        c: cell.target
        for c, cells in evidence.other_cells.items()
        for cell in cells
        if is_others(cell)
    }
    renamed |= evidence.image
    for source in evidence.sources:
        renamed |= present.renamed(source)
    renamed = {old: new for old, new in renamed.items() if old != new}
    for source in evidence.sources:
        forms = partial(_source_forms, evidence, source, renamed)
        for triple in _not_in({} if renamed else evidence.merged.graph, source.graph):
            if plain(triple) not in omitted and not _is_among(triple, forms, present, renamed):
                if not present.respells(source, rename_triple(triple, renamed)):
                    yield f"the source's statement is neither merged nor omitted: {spell(triple)}"


def _not_in(result: Graph, graph: Graph) -> Iterator[Triple]:
    for subject, said in graph.items():
        if said != (kept := result.get(subject, ())):
            yield from ((subject, *lacking) for lacking in filterfalse({*kept}.__contains__, said))


def _is_among(triple: Triple, forms: _Forms, present: Presence, renamed: dict[str, str]) -> bool:
    """Whether the triple is there in one of its forms. Annotations must be on such a form."""
    if annotated := annotated_triple(triple[2]):
        subject, predicate, axiom = rename_triple(triple, renamed)
        assert isinstance(axiom, Node)
        found: Iterable[Triple] = (
            (subject, predicate, annotating(axiom, t)) for t in forms(annotated)
        )
    else:
        found = forms(triple)
    return any(map(present.has, found))


def _target_forms(evidence: Evidence, relabelled: bool, triple: Triple) -> Iterator[Triple]:
    yield triple
    subject, predicate, value = triple
    if subject in evidence.target.headers:
        yield from ((header, predicate, value) for header in evidence.merged.headers)
    if relabelled and predicate in _DEMOTED:
        yield subject, _DEMOTED[predicate], value


def _is_superseded(evidence: Evidence, triple: Triple) -> bool:
    subject, predicate, value = triple
    target = evidence.target
    if predicate == n.HAS_TOP_CONCEPT:
        return bool(evidence.merged.parents.get(value))
    if predicate == n.TOP_CONCEPT_OF or (predicate, value) == (target.vocabulary.parent, n.THING):
        return bool(evidence.merged.parents.get(subject))
    if (edge := target.edge_of(triple)) and edge[1] not in evidence.merged.parents.get(edge[0], ()):
        return evidence.after.is_below(*edge)
    is_own_version = predicate == n.IMPORTS and has(target.graph, (subject, n.VERSION_IRI, value))
    return predicate == n.VERSION_IRI or is_own_version


def _source_forms(
    evidence: Evidence, source: Ontology, renamed: dict[str, str], triple: Triple
) -> Iterator[Triple]:
    subject, predicate, value = new = rename_triple(triple, renamed)
    yield new
    theirs, ours = source.vocabulary_of(triple[0]), evidence.target.prevailing
    if evidence.merged.provenance.is_catalog:  # It is read in one vocabulary.
        ours = evidence.merged.vocabulary
    elif not is_converted(source, evidence.target) and triple[0] in source.parents:
        ours = theirs
    if predicate in _DEMOTED:
        yield subject, _DEMOTED[predicate], value
    if predicate in (n.LABEL, n.PREF_LABEL):
        yield subject, ours.label, value
    elif predicate == n.TYPE and value in theirs.concept_types:
        yield subject, n.TYPE, ours.concept_types[0]
    elif predicate == n.TYPE:
        yield from ((subject, n.TYPE, concept) for concept in evidence.destinations(triple[2]))
    elif predicate in (*theirs.upward, *theirs.downward):
        child, parent = (subject, value) if predicate in theirs.upward else (value, subject)
        yield from ((child, ours.parent, parent), (parent, ours.child or "", child))
    elif predicate == n.IMPORTS:
        yield from ((header, predicate, value) for header in evidence.merged.headers)
    elif predicate in queries.PREDICATES:
        stated = (query for query in source.derived(queries.queries) if query.stated == triple)
        yield from (rename_triple(query.renamed(renamed.get), renamed) for query in stated)
    elif predicate in SKOS.scheme_links:  # A mapping need not list the schemes.
        for scheme in evidence.target.derived(Schemes).all:
            is_down = predicate == n.HAS_TOP_CONCEPT
            yield (scheme, predicate, value) if is_down else (subject, predicate, scheme)
