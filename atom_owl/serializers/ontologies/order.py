"""The order of writing: the header, each entity with its annotated axioms, the rest."""

from collections.abc import Iterator, Sequence

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, annotated_triple, difference, draft_of, has, union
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
    node,
    rdf_list,
)

_HEADER = (n.TYPE, n.ONTOLOGY)


def entities(graph: Graph) -> Iterator[tuple[Term, Sequence[Statement]]]:
    graph = link_annotations(graph)
    beside: dict[Term, list[Statement]] = {}
    for statement in graph.get(STANDALONE, ()):
        annotated = annotated_triple(statement[1])
        subject = annotated[0] if annotated and annotated[0] in graph else STANDALONE
        beside.setdefault(subject, []).append(statement)
    headers = [subject for subject, statements in graph.items() if _HEADER in statements]
    special = {*headers, *beside, STANDALONE}
    for subject in headers:
        yield subject, graph[subject]
        yield STANDALONE, beside.pop(subject, ())
    anonymous = []
    for entity in graph.items():
        if is_blank(entity[0]) and entity[0] not in special:
            anonymous.append(entity)
        elif entity[0] not in special:
            yield entity
        elif entity[0] in beside and entity[0] != STANDALONE:
            yield from (entity, (STANDALONE, beside[entity[0]]))
    yield STANDALONE, beside.get(STANDALONE, ())
    yield from anonymous


def link_annotations(graph: Graph) -> Graph:
    """Label each annotated expression, because OWL wants one blank node in both of its places."""
    old: list[Triple] = []
    new: list[Triple] = []

    def link(axiom: Node) -> Node:
        subject, predicate = axiom.get(n.ANNOTATED_SOURCE), axiom.get(n.ANNOTATED_PROPERTY)
        value = axiom.get(n.ANNOTATED_TARGET)
        if subject is None or predicate is None or value is None:
            return axiom
        label = _label(f"{subject} {predicate} {value}") if is_expression(value) else value
        if label != value:
            new.extend((label, p, o) for p, o in _statements(value))
        if isinstance(subject, Node):
            said = link(subject).statements
            subject = node((p, label) if (p, o) == (predicate, value) else (p, o) for p, o in said)
        elif label != value and has(graph, (subject, predicate, value)):
            old.append((subject, predicate, value))
            new.append((subject, predicate, label))
        changes = {n.ANNOTATED_SOURCE: subject, n.ANNOTATED_TARGET: label}
        return node((p, changes.get(p, o)) for p, o in axiom.statements)

    for _, axiom in graph.get(STANDALONE, ()):
        nested = isinstance(axiom, Node) and any(is_expression(o) for _, o in axiom.statements)
        if nested and isinstance(axiom, Node) and (linked := link(axiom)) != axiom:
            old.append((STANDALONE, STANDALONE, axiom))
            new.append((STANDALONE, STANDALONE, linked))
    return union(difference(graph, draft_of(old)), draft_of(new)) if new else graph


def _label(text: str) -> Term:
    from hashlib import blake2b

    return blank("x" + blake2b(text.encode(errors="replace"), digest_size=8).hexdigest())


def _statements(expression: Term) -> Sequence[Statement]:
    if isinstance(expression, List):
        first, *rest = expression.items
        typed = [(n.TYPE, expression.cell_type)] if expression.cell_type else []
        return [
            *typed,
            (n.FIRST, first),
            (n.REST, rdf_list(rest, expression.cell_type) if rest else n.NIL),
        ]
    return expression.statements if isinstance(expression, Node) else ()
