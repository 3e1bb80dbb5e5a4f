"""A graph: each subject's statements."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, filterfalse

from atom_owl.rdf import names as n
from atom_owl.rdf.terms import (
    STANDALONE,
    List,
    Node,
    Statement,
    Term,
    Triple,
    blank,
    is_blank,
    is_expression,
    is_iri,
    node,
)

Graph = dict[Term, Sequence[Statement]]
"""Subjects and statements are sorted and distinct, so nothing depends on the order of a file."""

Draft = dict[Term, list[Statement]]
"""A graph under construction, in any order."""

Annotated = dict[Triple, list[Node]]
"""The `owl:Axiom` nodes of each triple that has any."""


def draft_of(source: Iterable[Triple]) -> Draft:
    draft: Draft = {}
    for subject, predicate, value in source:
        draft.setdefault(subject, []).append((predicate, value))
    return draft


def settle(draft: Mapping[Term, Sequence[Statement]]) -> Graph:
    """A file has much in order already, which a set would undo."""
    graph: Graph = {}
    for subject in sorted(draft):
        if len(said := draft[subject]) > 1:
            said = sorted(said if len(once := {*said}) == len(said) else once)
        graph[subject] = tuple(said)
    return graph


def triples(graph: Mapping[Term, Iterable[Statement]]) -> Iterator[Triple]:
    for subject, statements in graph.items():
        for predicate, value in statements:
            yield subject, predicate, value


def objects(graph: Mapping[Term, Iterable[Statement]], subject: Term, predicate: str) -> list[Term]:
    return [o for p, o in graph.get(subject, ()) if p == predicate]


def has(graph: Graph, triple: Triple) -> bool:
    statements, wanted = graph.get(triple[0], ()), triple[1:]
    at = bisect_left(statements, wanted)
    return at < len(statements) and statements[at] == wanted


def is_declaration(triple: Triple) -> bool:
    subject, predicate, value = triple
    return predicate == n.TYPE and value in n.ENTITY_TYPES and not is_blank(subject)


def declarations(graph: Graph, entities: Iterable[Term]) -> list[Triple]:
    """What a parser must know of some entities to tell which axiom a triple spells."""
    stated = (
        (entity, n.TYPE, kind) for entity in entities for kind in objects(graph, entity, n.TYPE)
    )
    return list(filter(is_declaration, stated))


def union(graph: Graph, more: Mapping[Term, Iterable[Statement]]) -> Graph:
    """A new graph with the statements of both. It shares those of untouched subjects."""
    merged, known = dict(graph), graph.get
    for subject, statements in more.items():
        had = known(subject, ())
        if new := set(statements).difference(had):
            merged[subject] = tuple(sorted((*had, *new)))
    return merged if len(merged) == len(graph) else {s: merged[s] for s in sorted(merged)}


def difference(graph: Graph, unwanted: Mapping[Term, Iterable[Statement]]) -> Graph:
    smaller = dict(graph)
    for subject, statements in unwanted.items():
        if left := tuple(filterfalse(set(statements).__contains__, graph.get(subject, ()))):
            smaller[subject] = left
        else:
            smaller.pop(subject, None)
    return smaller


def move(
    graph: Graph, changes: Mapping[Triple, Triple], annotated: Annotated | None = None
) -> Graph:
    """The graph with some triples replaced by others, which take over their annotations."""
    if not changes:
        return graph
    annotated = annotations(graph) if annotated is None else annotated
    old, new = list(changes), list(changes.values())
    for triple in changes.keys() & annotated.keys():
        for axiom in annotated[triple]:
            if has(graph, stated := (STANDALONE, STANDALONE, axiom)):
                old.append(stated)
                new.append((STANDALONE, STANDALONE, annotating(axiom, changes[triple])))
    return union(difference(graph, draft_of(old)), draft_of(new))


def annotations(graph: Graph) -> Annotated:
    found: Annotated = {}
    for axiom, triple in annotated_axioms(graph):
        found.setdefault(triple, []).append(axiom)
    return found


def annotated_axioms(graph: Graph) -> Iterator[tuple[Node, Triple]]:
    for _, axiom in graph.get(STANDALONE, ()):
        if isinstance(axiom, Node) and (triple := annotated_triple(axiom)):
            yield axiom, triple


def annotated_triple(axiom: Term) -> Triple | None:
    """The triple that an `owl:Axiom` node annotates, seen through annotations on annotations."""
    if not isinstance(axiom, Node):
        return None
    said = dict(axiom.statements).get
    subject, predicate = said(n.ANNOTATED_SOURCE), said(n.ANNOTATED_PROPERTY)
    value = said(n.ANNOTATED_TARGET)
    if subject is None or predicate is None or value is None:
        return None
    return annotated_triple(subject) if isinstance(subject, Node) else (subject, predicate, value)


def annotating(axiom: Node, triple: Triple) -> Node:
    """The annotations of `axiom`, moved to another triple."""
    inner = axiom.get(n.ANNOTATED_SOURCE)
    if isinstance(inner, Node):
        changes: dict[str, Term] = {n.ANNOTATED_SOURCE: annotating(inner, triple)}
    else:
        keys = (n.ANNOTATED_SOURCE, n.ANNOTATED_PROPERTY, n.ANNOTATED_TARGET)
        changes = dict(zip(keys, triple, strict=True))
    return node((p, changes.get(p, o)) for p, o in axiom.statements)


def plain_triples(entities: Iterable[tuple[Term, Iterable[Statement]]]) -> Iterator[Triple]:
    """The triples of ordinary RDF, with each folded node given a label again."""
    labels = (blank(f"n{number}") for number in count(1))

    def unfold(term: Term, label: Term) -> Iterator[Triple]:
        if isinstance(term, Node):
            yield from state(label, term.statements)
        elif isinstance(term, List):
            for position, item in enumerate(term.items, 1):
                rest = next(labels) if position < len(term.items) else n.NIL
                typed = [(n.TYPE, term.cell_type)] if term.cell_type else []
                yield from state(label, [*typed, (n.FIRST, item), (n.REST, rest)])
                label = rest

    def state(subject: Term, statements: Iterable[Statement]) -> Iterator[Triple]:
        for predicate, value in statements:
            if not is_expression(value):
                yield subject, predicate, value
                continue
            label = next(labels)
            if subject != STANDALONE:
                yield subject, predicate, label
            yield from unfold(value, label)

    for subject, statements in entities:
        yield from state(subject, statements)


def n_triples(plain: Iterable[Triple]) -> Iterator[str]:
    """The lines of N-Triples."""
    for subject, predicate, value in plain:
        first = subject if is_blank(subject) else f"<{subject}>"
        last = f"<{value}>" if is_iri(value) else value
        yield f"{first} <{predicate}> {last} .\n"
