"""RDF 1.2's direction of writing, as in `"..."@ar--rtl`, which few formats can hold."""

from collections.abc import Callable

from atom_owl.rdf.graph import Graph, settle
from atom_owl.rdf.terms import without_direction

LOST = "it cannot hold the direction of text, as in {}, and leaves that out. Turtle can"


def undirected(graph: Graph, warn: Callable[[str], None], known: Graph | None = None) -> Graph:
    """The graph with no direction in its literals. What it shares with `known` has none."""
    had = (known or {}).get
    suspects = {o for s, said in graph.items() if said is not had(s) for _, o in said if "--" in o}
    plain = {value: new for value in suspects if (new := without_direction(value)) != value}
    if not plain:
        return graph
    warn(LOST.format(min(plain)))
    return settle({s: [(p, plain.get(o, o)) for p, o in said] for s, said in graph.items()})
