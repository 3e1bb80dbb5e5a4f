"""Take out of a text the statements that the merge has replaced or dropped."""

import re
from collections.abc import Iterator, Sequence

from atom_owl.rdf.anonymous import blanks
from atom_owl.rdf.graph import Graph, annotated_triple, difference, triples
from atom_owl.rdf.original import Original, UneditableError
from atom_owl.rdf.terms import STANDALONE, Term, Triple, blank, is_blank, is_iri, is_literal
from atom_owl.serializers.ontologies.editing.additions import blocks_of
from atom_owl.serializers.ontologies.editing.text import Text

_WORD = re.compile(rb"[A-Za-z0-9]+")
_SHARED = "the merge changes a statement with a blank node that cannot be edited in one place"


def remove(text: Text, removed: Graph, added: Graph, original: Original) -> None:
    """Cut each statement out, or else write its block anew.

    Where a statement gets another value, that goes in its place, and is taken out of `added`.
    """
    if not removed:
        return
    unwanted, found = set(triples(removed)), set[Triple]()

    def fate(triple: Triple) -> Term | bool:
        if triple not in unwanted:
            return True
        found.add(triple)
        subject, predicate, _ = triple
        for new in added.get(subject, ()):
            if new[0] == predicate and (is_iri(new[1]) or is_literal(new[1])):
                added[subject] = [other for other in added[subject] if other != new]
                return new[1]
        return False

    predicates = {predicate for _, predicate, _ in unwanted}
    named = sorted(text.describing({subject for subject in removed if is_iri(subject)}))
    for block in named:
        text.changed[block] = text.cut(block, predicates, fate)
    # The parser has the last word on what is left, however it is spelled.
    is_left = named and not unwanted.isdisjoint(triples(original.parse(text.document(named))))
    groups = {(block,) for block in named if is_left} | set(_anonymous(text, unwanted))
    for group in sorted(groups):
        stated = original.parse(text.document(group)) if text[group[0]] else {}
        if left := unwanted.intersection(triples(stated)):
            _rewrite(text, group, difference(stated, removed))
            found |= left
    if found != unwanted:
        raise UneditableError(_SHARED)


def _anonymous(text: Text, unwanted: set[Triple]) -> Iterator[tuple[int, ...]]:
    """For each blank node that may be an unwanted axiom or header, the blocks that describe it."""
    hints = {_hint(triple) for triple in unwanted if not is_iri(triple[0])}
    if not hints:
        return
    groups: dict[Term | int, list[int]] = {}
    for block, subject in enumerate(text.subjects):
        if not subject or is_blank(subject):
            groups.setdefault(subject or block, []).append(block)
    for group in groups.values():
        if b"" in hints or any(not hints.isdisjoint(_WORD.findall(text[b])) for b in group):
            yield tuple(group)


def _hint(triple: Triple) -> bytes:
    """A word that the text of an anonymous statement has, or nothing if none is known."""
    annotated = annotated_triple(triple[2]) if triple[0] == STANDALONE else None
    if annotated is None:
        return b"" if triple[0] == STANDALONE else b"Ontology"
    words: list[bytes] = _WORD.findall(annotated[0].encode())
    return words[-1]


def _rewrite(text: Text, group: Sequence[int], kept: Graph) -> None:
    first, old = group[0], b"\n".join(text[block] for block in group)
    labels = {blank(label.decode()) for label in text.LABEL.findall(old)}
    if labels - {text.subjects[first]} or any(any(blanks(triple)) for triple in triples(kept)):
        raise UneditableError(_SHARED)
    comments = [comment for comment in text.COMMENT.findall(old) if comment]
    own_first = sorted(blocks_of(kept), key=lambda block: block[0] != text.subjects[first])
    new = [text.encode(text.new_block(first, *block)) for block in own_first]
    line = text.encode("\n" + text.gap(None).rpartition("\n")[2])
    text.changed |= dict.fromkeys(group, b"")
    text.changed[first] = b"".join(comment + line for comment in comments)
    text.changed[first] += text.encode(text.gap(None)).join(new)
    if comments or list(kept) != [text.subjects[first]]:
        text.closed.add(first)
