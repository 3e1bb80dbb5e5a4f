"""SKOS collections, which outlive a dropped member."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.terms import List, Triple, rdf_list
from atom_owl.vocabularies.pair import Plan


def without_dropped(plan: Plan) -> Iterator[tuple[Triple, Triple | None]]:
    """Each statement of membership that names a dropped concept, and what is left of it."""
    source, dropped = plan.pair.source, plan.placement.dropped
    for link in source.links if dropped else ():
        collection, predicate, value = link
        if predicate == n.MEMBER and value in dropped:
            yield link, None
        elif predicate == n.MEMBER_LIST and isinstance(value, List):
            if not dropped.isdisjoint(value.items):
                left = [member for member in value.items if member not in dropped]
                shorter = rdf_list(left, value.cell_type) if left else n.NIL
                yield link, (collection, predicate, shorter)
