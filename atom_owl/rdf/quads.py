"""From pyoxigraph's quads to our terms."""

from collections.abc import Iterable
from sys import intern

import pyoxigraph as ox

from atom_owl.model.errors import InputError
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.terms import Statement

_REMEMBERED = 3_000
"""How many recent statements are kept, for other subjects to share."""


def from_quads(batches: Iterable[Iterable[ox.Quad]], name: str) -> Draft:
    """Group pyoxigraph's quads by subject.

    Having it write them as lines, and splitting those, takes half the time of asking each quad
    for its terms. A batch that has named graphs is gone through twice.
    """
    draft: Draft = {}
    last = None
    # One object for each IRI saves memory, and lets a lookup skip comparing the text.
    shared = dict[str, str]().setdefault
    known: dict[str, Statement] = {}
    statements: list[Statement] = []
    for batch in batches:
        try:
            lines = ox.serialize(batch, format=ox.RdfFormat.N_TRIPLES) or b""
        except (OSError, ValueError):  # N-Triples has no place for a graph name.
            lines = ox.serialize([q.triple for q in batch], format=ox.RdfFormat.N_TRIPLES) or b""
        if len(known) > _REMEMBERED:
            known.clear()
        for line in lines.decode().split(" .\n")[:-1]:
            subject, _, rest = line.partition(" ")
            if subject != last:
                last = subject
                subject = subject[1:-1] if subject[0] == "<" else subject
                statements = draft.setdefault(shared(subject, subject), [])
            if (statement := known.get(rest)) is None:
                predicate, _, value = rest.partition("> ")
                if value[0] == "<":
                    if value[1] == "<":
                        raise InputError(f"{name}: RDF 1.2 triple terms are not supported: {line}")
                    value = shared(value := value[1:-1], value)
                known[rest] = statement = intern(predicate[1:]), value
            statements.append(statement)
    return draft
