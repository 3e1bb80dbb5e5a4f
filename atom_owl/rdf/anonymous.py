"""Give anonymous individuals labels that follow from what is said about them."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count
from zlib import crc32

from atom_owl.rdf.graph import Draft, draft_of, triples
from atom_owl.rdf.terms import (
    BLANK,
    BLANK_LABEL,
    Term,
    Triple,
    blank,
    blank_label,
    is_blank,
    may_have_blank,
    parts,
    rename,
)

_ROUNDS = 6
"""Colour refinement looks this far. Nodes that are still alike keep the order of the file."""


def label_anonymous(draft: Draft) -> Draft:
    """Relabel each connected group of blank nodes by a digest of its triples.

    Two graphs then share a label only where they say exactly the same of a whole group.
    """
    from hashlib import blake2b  # Loads OpenSSL, and most ontologies never get here.

    copies = cache(lambda digest: map(blank(f"a{digest}c{{}}").format, count(1)))

    def labels_for(said: Iterable[str]) -> Iterator[Term]:
        """A label for each group of which just this is said."""
        return copies(blake2b("\n".join(sorted(set(said))).encode(), digest_size=8).hexdigest())

    referring = {s: None for s, said in draft.items() for _, o in said if BLANK_LABEL in o}
    referred = {part for s in referring for _, o in draft[s] for part in parts(o)}
    linked = {s: draft[s] for s in draft if s in referring or (s in referred and is_blank(s))}
    # The OAEI anatomy files have thousands of blank nodes that are linked to nothing.
    alone = cache(lambda statements: labels_for(map(" ".join, statements)))
    labelled = {
        next(alone(tuple(statements))) if subject[0] == BLANK else subject: statements
        for subject, statements in draft.items()
        if subject not in linked
    }

    occurrences: dict[Term, list[Triple]] = {}
    for triple in dict.fromkeys(triples(linked)):
        for term in blanks(triple):
            occurrences.setdefault(term, []).append(triple)
    colours = _colours(occurrences)
    labels: dict[Term, Term] = {}
    for start in sorted(occurrences, key=colours.__getitem__):
        if start not in labels:
            group = _walk(start, occurrences, colours)
            label = next(labels_for(_spell(t, group) for b in group for t in occurrences[b]))
            labels |= {term: label + blank_label(local) for term, local in group.items()}
    return labelled | draft_of(
        (labels.get(s, s), p, rename(o, labels.get) if may_have_blank(o) else o)
        for s, p, o in triples(linked)
    )


def blanks(triple: Triple) -> Iterator[Term]:
    if is_blank(triple[0]):
        yield triple[0]
    if may_have_blank(triple[2]):
        yield from (part for part in parts(triple[2]) if is_blank(part))


def _spell(triple: Triple, labels: dict[Term, Term], focus: Term = "") -> str:
    def label(term: str, default: str) -> str:
        return blank("self") if term == focus else labels.get(term, default)

    return " ".join(rename(term, label) for term in triple)


def _colours(occurrences: dict[Term, list[Triple]]) -> dict[Term, Term]:
    colours = dict.fromkeys(occurrences, blank(""))
    linked = [b for b, found in occurrences.items() if any({*blanks(t)} != {b} for t in found)]
    for unsettled in [list(occurrences), *[linked] * _ROUNDS]:
        views = {b: sorted(_spell(t, colours, b) for t in occurrences[b]) for b in unsettled}
        colours |= {b: blank(str(crc32(repr(view).encode()))) for b, view in views.items()}
    return colours


def _walk(
    start: Term, occurrences: dict[Term, list[Triple]], colours: dict[Term, Term]
) -> dict[Term, Term]:
    """Number the blank nodes connected to `start`, depth first and by colour."""
    group: dict[Term, Term] = {}
    stack = [start]
    while stack:
        if (term := stack.pop()) not in group:
            group[term] = blank(f"n{len(group)}")
            near = [other for triple in occurrences[term] for other in blanks(triple)]
            stack += sorted(near, key=colours.__getitem__)
    return group
