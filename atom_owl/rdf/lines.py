"""Triples as lines of canonical N-Triples, without the final stop: the cheapest form to pass on.

`line.split(" ", 2)` gives the three parts. Two parts are equal just if their terms are.
"""

from collections.abc import Iterable

from atom_owl.rdf.graph import n_triples
from atom_owl.rdf.terms import Term, Triple, is_iri

Batch = list[str]


def part_of(term: Term) -> str:
    return f"<{term}>" if is_iri(term) else term


def term_of(part: str) -> Term:
    return part[1:-1] if part[0] == "<" else part


def split(text: str) -> Batch:
    """The distinct lines of canonical N-Triples."""
    return list(dict.fromkeys(text.split(" .\n")[:-1]))


def join(batch: Batch) -> str:
    return " .\n".join([*batch, ""])


def batch_of(plain: Iterable[Triple]) -> Batch:
    return split("".join(n_triples(plain)))


def triple_of(line: str) -> Triple:
    subject, predicate, value = map(term_of, line.split(" ", 2))
    return subject, predicate, value
