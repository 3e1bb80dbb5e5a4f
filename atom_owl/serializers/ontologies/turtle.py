"""Turtle, with expressions in brackets and one statement a line; and N-Triples."""

from collections.abc import Iterator, Mapping
from functools import cache

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import STANDALONE, Graph, n_triples, plain_triples
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.serializers.ontologies import Warn
from atom_owl.serializers.ontologies.order import entities


def write(graph: Graph, prefixes: Mapping[str, str], warn: Warn) -> Iterator[str]:
    yield "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in prefixes.items())
    names = Abbreviator(prefixes)
    predicate, term = cache(names.predicate), names.term
    for subject, statements in entities(graph):
        if subject == STANDALONE:
            yield from (f"\n{term(axiom)} .\n" for _, axiom in statements)
            continue
        lines = [f"a {term(o)}" for p, o in statements if p == n.TYPE]
        lines += [f"{predicate(p)} {term(o)}" for p, o in statements if p != n.TYPE]
        said = " ;\n    ".join(lines)
        yield f"\n{term(subject)}\n    {said} .\n"


def write_n_triples(graph: Graph, prefixes: Mapping[str, str], warn: Warn) -> Iterator[str]:
    return n_triples(plain_triples(entities(graph)))
