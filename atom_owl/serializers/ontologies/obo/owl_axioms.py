"""The header tag `owl-axioms`: what OBO has no tags for, as one ontology in functional syntax."""

from collections.abc import Iterator, Sequence
from itertools import chain

from atom_owl.model.errors import OutputError
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, declarations, draft_of, has, settle
from atom_owl.rdf.terms import Triple, parts
from atom_owl.serializers.ontologies import Content, Warn, serialize
from atom_owl.serializers.ontologies.obo.fitting import leaves_out

_Axioms = Sequence[Sequence[Triple]]


def write(axioms: _Axioms, graph: Graph, content: Content) -> str:
    """Each axiom is given as its triples. One that is no OWL is reported, and spoils no other."""

    def convert(some: _Axioms, warn: Warn) -> str:
        declared = _declared([*chain(*some)], graph, content.target.graph if content.target else {})
        chunks = serialize(Content(declared, n.PREFIXES, warn), "functional") if declared else ()
        return "".join(map(str, chunks)).strip()

    def convertible(some: _Axioms) -> Iterator[Sequence[Triple]]:
        try:
            convert(some, lambda _: None)
        except OutputError:
            if half := len(some) // 2:
                yield from chain(convertible(some[:half]), convertible(some[half:]))
        else:
            yield from some

    def warn(lost: str) -> None:
        content.warn(f"in owl-axioms, {lost}")

    try:
        return convert(axioms, warn)
    except OutputError:
        kept = list(convertible(axioms))
    lost = sorted({*chain(*axioms)}.difference(*kept))
    warn(leaves_out("functional syntax", lost, content))
    return convert(kept, warn)


def _declared(stated: Sequence[Triple], graph: Graph, target: Graph) -> Graph:
    """Without declarations, triples do not tell which axioms they are."""
    used = {part for triple in stated for term in triple for part in parts(term)}
    headers = [t for s, _, _ in stated if has(graph, t := (s, n.TYPE, n.ONTOLOGY))]
    declared = [*declarations(graph, used), *declarations(target, used)]
    return settle(draft_of([*stated, *headers, *declared]))
