"""Labels, as literals and as SKOS-XL resources that hold one."""

from collections.abc import Iterable, Iterator, Mapping

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, has, objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Statement, Term, Triple, is_literal, language_of
from atom_owl.vocabularies.pair import Pair
from atom_owl.vocabularies.vetoes import Veto, Vetoes, about, mentioning

PREFERRED = (n.LABEL, n.PREF_LABEL)
DISJOINT = (n.PREF_LABEL, n.ALT_LABEL, n.HIDDEN_LABEL)
"""In SKOS a text is at most one of these for a resource (S13)."""
AS_XL: Mapping[str, str] = {kind: n.SKOS_XL + kind.removeprefix(n.SKOS) for kind in DISJOINT}
AS_PLAIN: Mapping[str, str] = {xl: kind for kind, xl in AS_XL.items()}
"""What each SKOS-XL link implies of the text that it leads to (S55 to S57)."""
PREDICATES = frozenset({n.LABEL, *DISJOINT, *AS_PLAIN})


def rank(label: Term) -> int:
    """English or untagged comes first."""
    language = language_of(label) or "en"
    return 0 if language == "en" else 1 if language[:3] == "en-" else 2


def literal_form(resource: Term, *graphs: Graph) -> Term | None:
    """The text of a SKOS-XL label, by the first graph that gives it one."""
    forms = (form for graph in graphs for form in objects(graph, resource, n.LITERAL_FORM))
    return next(filter(is_literal, forms), None)


def plainly(said: Iterable[Statement], graph: Graph) -> Iterator[Statement]:
    """The labels among some statements, each with its literal."""
    for predicate, value in said:
        if predicate in AS_PLAIN:
            if text := literal_form(value, graph):
                yield AS_PLAIN[predicate], text
        elif predicate in PREDICATES and is_literal(value):
            yield predicate, value


def of(ontology: Ontology, iri: str, kinds: Iterable[str] = PREFERRED) -> list[Term]:
    said = plainly(ontology.graph.get(iri, ()), ontology.graph)
    return [text for kind, text in said if kind in kinds]


def index_xl(ontology: Ontology) -> None:
    """Show a SKOS-XL label where there is no plain one, or none in English."""
    shown, preferred = ontology.labels, AS_XL[n.PREF_LABEL]
    for subject, _, resource in (link for link in ontology.links if link[1] == preferred):
        if text := literal_form(resource, ontology.graph):
            if subject not in shown or rank(text) < rank(shown[subject]):
                shown[subject] = text


def demote(graph: Graph, iri: str, kind: str, text: Term) -> dict[Triple, Triple]:
    """The changes that make a preferred label an alternative one, however it is stated."""
    changes = {(iri, kind, text): (iri, n.ALT_LABEL, text)} if has(graph, (iri, kind, text)) else {}
    for resource in objects(graph, iri, AS_XL[n.PREF_LABEL]):
        if literal_form(resource, graph) == text:
            changes[iri, AS_XL[n.PREF_LABEL], resource] = (iri, AS_XL[n.ALT_LABEL], resource)
    return changes


def orphans(pair: Pair, vetoes: Vetoes) -> Iterator[Veto]:
    """The SKOS-XL labels that would be nothing's label."""
    source = pair.source
    omitted = {triple[2] for triple in vetoes if triple[1] in AS_PLAIN}
    if omitted:
        kept = {link[2] for link in source.links if link[1] in AS_PLAIN and link not in vetoes}
        unused = omitted.difference(kept, pair.target.graph, pair.fused)
        yield from about(source, sorted(unused), "it describes a label that is omitted")
        yield from mentioning(source, unused, "it mentions a label that is omitted")
