"""Put what the merge has added into a text: in its subject's block, or in a new one."""

from array import array
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import chain, compress, count
from operator import le

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, annotated_triple, draft_of, triples
from atom_owl.rdf.original import UneditableError
from atom_owl.rdf.terms import (
    BLANK,
    BLANK_LABEL,
    NOT_IRI,
    STANDALONE,
    List,
    Node,
    Statement,
    Term,
    is_blank,
    may_have_blank,
    node,
    parts,
    rdf_list,
    rename_triple,
)
from atom_owl.serializers.ontologies.editing.text import PROLOG, Text
from atom_owl.serializers.ontologies.order import link_annotations

_SORTED = 0.9
"""The share of neighbours that are in order in a section that is meant to be sorted."""
_DEEPEST = 10
"""Blank nodes are nested this far, since a chain of them may be of any length."""
_KINDS = {n.RDFS + "Class": n.OWL + "Class"} | dict.fromkeys(
    [n.RDF + "Property", n.OBJECT_PROPERTY], n.OBJECT_PROPERTY
)
"""Types whose entities belong in one section."""


def add(text: Text, added: Graph, old: Graph) -> None:
    graph, referred = _with_unused_labels(link_annotations(_nested(added, old)), text, old)
    axioms: dict[Term, list[Node]] = {}
    for _, axiom in graph.pop(STANDALONE, ()):
        if isinstance(axiom, Node):
            annotated = annotated_triple(axiom)
            axioms.setdefault(annotated[0] if annotated else STANDALONE, []).append(axiom)
    subjects = sorted([*graph, *(subject for subject in axioms if subject not in graph)])
    named = dict.fromkeys(subject for subject in subjects if subject[0] not in NOT_IRI)
    homes, place = text.homes(named), _placer(text, old)

    def insert(after: int, subject: Term | None, statements: Sequence[Statement]) -> None:
        gap = text.gap(None if after == PROLOG else subject)
        new = text.encode(gap + text.new_block(after, subject, statements))
        text.following.setdefault(after, []).append(new)

    for subject in chain(named, (subject for subject in subjects if subject[0] in NOT_IRI)):
        statements, home = graph.pop(subject, ()), homes.pop(subject, None)
        if home is not None and statements and text.takes_more(home):
            text.extend(home, statements)
        elif statements:
            known = old.get(subject, statements)
            after = place(subject, known) if home is None else text.last_on_line(home)
            needs_name = not is_blank(subject) or subject in referred
            insert(after, subject if needs_name else None, statements)
        if subject in axioms:
            if home is not None or not statements:
                after = len(text.subjects) - 1 if home is None else _past_axioms(text, home)
            for axiom in axioms[subject]:
                insert(after, None, axiom.statements)


def blocks_of(graph: Graph) -> Iterator[tuple[Term | None, Sequence[Statement]]]:
    for subject, statements in graph.items():
        if subject == STANDALONE:
            yield from ((None, o.statements) for _, o in statements if isinstance(o, Node))
        else:
            yield subject, statements


def _uses(graph: Graph) -> Counter[Term]:
    """How often each blank node is in a value."""
    values = [o for said in graph.values() for _, o in said if BLANK_LABEL in o]
    return Counter(part for value in values for part in parts(value) if is_blank(part))


def _nested(graph: Graph, old: Graph) -> Graph:
    """The graph with each new blank node that is used once in its place, as in a SHACL shape."""
    once = {label for label, times in _uses(graph).items() if times == 1 and label not in old}
    if not once:
        return graph
    placed: list[Term] = []

    def nest(term: Term, depth: int) -> Term:
        if term in once and term in graph and depth < _DEEPEST:
            placed.append(term)
            return node(nest_all(graph[term], depth + 1))
        if isinstance(term, List) and may_have_blank(term):
            return rdf_list((nest(item, depth + 1) for item in term.items), term.cell_type)
        return term

    def nest_all(said: Sequence[Statement], depth: int) -> list[Statement]:
        before = len(placed)
        nested = [(p, nest(o, depth)) for p, o in said]
        if len(set(nested)) == len(nested):
            return nested
        del placed[before:]  # Twins would become one, so they keep their labels.
        return list(said)

    outer = {s: nest_all(said, 0) for s, said in graph.items() if s not in once}
    gone = set(placed)
    return {s: outer.get(s, said) for s, said in graph.items() if s not in gone}


def _with_unused_labels(graph: Graph, text: Text, old: Graph) -> tuple[Graph, set[Term]]:
    """The graph with labels that the text does not have, and those of them that are objects.

    The text's labels are not ours, so new statements can only be about new blank nodes.
    """
    referred = set(_uses(graph))
    labels = referred.union(subject for subject in graph if subject[0] == BLANK)
    if not labels.isdisjoint(old):
        raise UneditableError("the merge adds a statement about one of its blank nodes")
    if not referred or labels.isdisjoint(text.labels):
        return graph, referred
    new = {label: text.new_label() for label in sorted(labels)}
    renamed = draft_of(rename_triple(triple, new) for triple in triples(graph))
    return dict(renamed), {new[label] for label in referred}


def _placer(text: Text, old: Graph) -> Callable[[Term, Sequence[Statement]], int]:
    """Tells the block that a new one is to follow.

    That is the last of its kind, or, where those are sorted, the one before it in that order.
    """
    kinds: dict[Term, array[int]] = defaultdict(partial(array, "q"))
    for block in compress(count(), text.subjects):
        for predicate, value in old.get(text.subjects[block], ()):
            if predicate == n.TYPE:
                kinds[_KINDS.get(value, value)].append(block)
                break

    @cache
    def is_sorted(kind: Term) -> bool:
        subjects = list(map(text.subjects.__getitem__, kinds[kind]))
        return sum(map(le, subjects, subjects[1:])) >= _SORTED * max(len(subjects) - 1, 3)

    def place(subject: Term, statements: Sequence[Statement]) -> int:
        types = [_KINDS.get(o, o) for p, o in statements if p == n.TYPE]
        if n.ONTOLOGY in types and text.prolog_end:
            return PROLOG
        kind = next(filter(kinds.__contains__, types), None)
        if kind is None or is_blank(subject):
            return len(text.subjects) - 1
        at = bisect(kinds[kind], subject, key=text.subjects.__getitem__) if is_sorted(kind) else 0
        return past_axioms(kinds[kind][at - 1])

    past_axioms = cache(partial(_past_axioms, text))
    return place


def _past_axioms(text: Text, block: int) -> int:
    """The last of the anonymous blocks that follow a block directly, and so belong to it."""
    for following in range(text.last_on_line(block) + 1, len(text.subjects)):
        subject = text.subjects[following]
        if (subject and not is_blank(subject)) or text.gap_before(following).strip():
            return following - 1
    return len(text.subjects) - 1
