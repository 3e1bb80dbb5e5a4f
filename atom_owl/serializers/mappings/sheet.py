"""A mapping, with what its writers need to know besides the cells."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Correspondence
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import Triple

_MATCHES = {EQUIVALENT: n.EXACT_MATCH, IS_A: n.BROAD_MATCH, INVERSE_IS_A: n.NARROW_MATCH}


class Sheet(NamedTuple):
    cells: Sequence[Correspondence]
    input_iri: str | None
    merged_iri: str | None
    kind: Callable[[str], str | None]
    """What kind of entity an input's IRI is."""
    prefixes: Mapping[str, str]

    def as_skos(self) -> Iterator[Triple]:
        """Without its filter, a cell still says that the source concept is the broader one."""
        for source, relation, target, _, condition in self.cells:
            yield source, _MATCHES[INVERSE_IS_A if condition else relation], target
