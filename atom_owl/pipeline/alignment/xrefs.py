"""`--match-xrefs`: two terms are equivalent if either is an xref of the other."""

from collections.abc import Iterator, Sequence

from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell
from atom_owl.rdf.ontology import Ontology
from atom_owl.vocabularies.references import References


def cells_by_xref(source: Ontology, earlier: Sequence[Ontology]) -> Alignment:
    found: dict[tuple[str, str], str] = {}
    own = source.derived(References)
    for other in (ontology.derived(References) for ontology in earlier):
        found |= {(b, a): f"the xref {xref} of <{a}>" for a, b, xref in _between(other, own)}
        found |= {(a, b): f"the xref {xref} of <{a}>" for a, b, xref in _between(own, other)}
    cells = [Cell(a, EQUIVALENT, b, place=place) for (a, b), place in sorted(found.items())]
    return Alignment(f"--match-xrefs on {source.name}", cells, [])


def _between(here: References, there: References) -> Iterator[tuple[str, str, str]]:
    """Each live term of one input, a term of the other that it refers to, and the xref.

    An entity that both inputs have is matched already, and an xref to one stays within an input.
    """
    for term, xref in here.xrefs():
        if term not in here.ontology.obsolete and not there.ontology.kind(term):
            other = there.find(xref) or there.holder(xref)
            if other and not here.ontology.kind(other):
                yield term, other, xref
