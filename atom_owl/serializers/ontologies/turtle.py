"""Turtle, with expressions in brackets and one statement a line; and N-Triples."""

from collections.abc import Iterator
from functools import cache

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import n_triples, plain_triples
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import STANDALONE
from atom_owl.serializers.ontologies import Content
from atom_owl.serializers.ontologies.order import entities


def write(content: Content) -> Iterator[str]:
    yield "".join(
        f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in content.prefixes.items()
    )
    names = Abbreviator(content.prefixes)
    predicate, term = cache(names.predicate), names.term
    for subject, statements in entities(content.graph):
        if subject == STANDALONE:
            yield from (f"\n{term(axiom)} .\n" for _, axiom in statements)
            continue
        lines = [f"a {term(o)}" for p, o in statements if p == n.TYPE]
        lines += [f"{predicate(p)} {term(o)}" for p, o in statements if p != n.TYPE]
        said = " ;\n    ".join(lines)
        yield f"\n{term(subject)}\n    {said} .\n"


def write_n_triples(content: Content) -> Iterator[str]:
    return n_triples(plain_triples(entities(content.graph)))
