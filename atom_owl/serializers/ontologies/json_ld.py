"""JSON-LD, with one entity a line and its context inline."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, triples
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import (
    STANDALONE,
    List,
    Node,
    Statement,
    Term,
    datatype_of,
    is_iri,
    is_literal,
    language_of,
    parts,
    text_of,
)
from atom_owl.serializers.ontologies import Content
from atom_owl.serializers.ontologies.order import entities


def write(content: Content) -> Iterator[str]:
    # A prefix that is also a scheme would capture IRIs that are meant as they stand.
    taken = {
        iri.partition(":")[0] for iri in ("", *content.prefixes.values(), *_iris(content.graph))
    }
    context = {p: iri for p, iri in content.prefixes.items() if p not in taken and iri[-1] in "#/:"}
    names = Abbreviator(context)

    def short(iri: str) -> str:
        return names.iri(iri).removeprefix("<").removesuffix(">") if is_iri(iri) else iri

    def described(statements: Iterable[Statement]) -> dict[str, Any]:
        keys: dict[str, list[Any]] = {}
        for predicate, term in statements:
            if predicate == n.TYPE and is_iri(term):
                keys.setdefault("@type", []).append(short(term))
            else:
                keys.setdefault(short(predicate), []).append(value(term))
        return {key: found[0] if len(found) == 1 else found for key, found in sorted(keys.items())}

    def value(term: Term) -> Any:
        if isinstance(term, Node):
            return described(term.statements)
        if isinstance(term, List) and term.cell_type:
            rest: Any = {"@id": short(n.NIL)}
            for item in reversed(term.items):
                rest = described([(n.TYPE, term.cell_type), (n.FIRST, item)]) | {
                    short(n.REST): rest
                }
            return rest
        if isinstance(term, List):
            return {"@list": [value(item) for item in term.items]}
        if not is_literal(term):
            return {"@id": short(term)}
        if datatype := datatype_of(term):
            return {"@value": text_of(term), "@type": short(datatype)}
        language = language_of(term)
        return {"@value": text_of(term), "@language": language} if language else text_of(term)

    yield f'{{\n"@context": {json.dumps(context, indent=2)},\n"@graph": ['
    separator = "\n  "
    for subject, statements in entities(content.graph):
        if subject == STANDALONE:
            objects = [value(axiom) for _, axiom in statements]
        else:
            objects = [{"@id": short(subject)} | described(statements)]
        for entity in objects:
            yield separator + json.dumps(entity, ensure_ascii=False)
            separator = ",\n  "
    yield "\n]\n}\n"


def _iris(graph: Graph) -> set[str]:
    terms = {part for term in set(chain.from_iterable(triples(graph))) for part in parts(term)}
    return {*filter(is_iri, terms), *filter(None, map(datatype_of, filter(is_literal, terms)))}
