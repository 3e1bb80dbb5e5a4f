"""The source's SHACL shapes follow its entities into the result, and say so where they cannot."""

from collections.abc import Iterator, Mapping

from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, Triple, is_blank, is_literal, language_of, parts
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.queries import DECLARE, PREFIXES, queries
from atom_owl.vocabularies.shapes import TARGETS, Shapes
from atom_owl.vocabularies.vetoes import Veto

_REPEATABLE = {n.TYPE, DECLARE, *TARGETS} | {
    n.SH + name
    for names in (
        ("property", "node", "class", "hasValue", "sparql", "rule", "target"),
        ("not", "and", "or", "xone", "equals", "disjoint", "lessThan", "lessThanOrEquals"),
    )
    for name in names
}
"""SHACL lets a shape have several values of these. Two of any other make it ill-formed."""
_CLASS_TESTS = (n.SH + "targetClass", n.SH + "class")


def referred_to(source: Ontology, vetoes: Mapping[Triple, str]) -> Iterator[Term]:
    """All that the kept shapes name, themselves included."""
    for node, stated in source.derived(Shapes).nodes.items():
        for triple in stated:
            if triple not in vetoes:
                yield from (node, *parts(triple[2]))
    for query in source.derived(queries):
        if query.stated not in vetoes:
            yield from query.iris()


def prefix_declarations(source: Ontology) -> set[Triple]:
    """Those that a query needs. They are mostly on the header, which otherwise stays behind."""
    holders = {holder for query in source.derived(queries) for holder in query.holders}
    return {(h, DECLARE, value) for h in holders for value in objects(source.graph, h, DECLARE)}


def screen(pair: Pair) -> Iterator[Veto]:
    """Where both inputs have a shape, the target's settings for it stand."""
    reason = "a shape has one value for this, and the target's stands"
    for shape, stated in pair.source.derived(Shapes).nodes.items():
        known = () if is_blank(shape) else pair.target.graph.get(pair.fused.get(shape, shape), ())
        taken = {_slot(predicate, value) for predicate, value in known}
        for triple in stated:
            if triple[1] not in _REPEATABLE and _slot(*triple[1:]) in taken:
                yield triple, reason


def _slot(predicate: str, value: Term) -> tuple[str, str | None]:
    """A name or a message may come once in each language."""
    return predicate, language_of(value) if is_literal(value) else None


def rewritten_queries(plan: Plan) -> dict[Triple, Triple]:
    changes = ((q.stated, q.renamed(plan.renamed.get)) for q in plan.pair.source.derived(queries))
    return {old: new for old, new in changes if old != new}


def prefix_links(source: Ontology, vetoes: Mapping[Triple, str]) -> Iterator[Triple]:
    """A direct link to each query's prefixes, as the headers and their imports stay behind."""
    for query in source.derived(queries):
        node = query.stated[0]
        if query.stated not in vetoes:
            linked = objects(source.graph, node, PREFIXES)
            yield from ((node, PREFIXES, h) for h in query.holders if h not in linked)


def warnings(plan: Plan) -> Iterator[str]:
    """The shapes that may find other violations than they did."""
    source = plan.pair.source
    shapes = source.derived(Shapes)
    if not shapes.nodes:
        return
    moved = sorted(old for old, new in plan.renamed.items() if old != new)
    hidden = {q.stated: next(q.hidden(moved), None) for q in source.derived(queries)}
    escaped = _escaped(plan, shapes)
    for shape in shapes.roots():
        stated = [triple for triple in shapes.statements(shape) if triple not in plan.vetoes]
        name = "a shape with no IRI" if is_blank(shape) else f"the shape <{shape}>"
        if old := next(filter(None, map(hidden.get, stated)), None):
            yield (
                f"{name} has a query that may refer to <{old}> in a way that cannot be rewritten. "
                f"That is now <{plan.renamed[old]}>, so edit the query by hand"
            )
        tested = [shape, *(value for _, p, value in stated if p in _CLASS_TESTS)] if stated else []
        if upper := next(filter(escaped.__contains__, tested), None):
            yield (
                f"{name} refers to <{upper}>, which in the result is not above "
                f"<{escaped[upper]}>, so it treats that class's instances differently"
            )


def _escaped(plan: Plan, shapes: Shapes) -> dict[str, str]:
    """For each class that a shape tests for, a subclass of it that the merge has put elsewhere."""
    source, name, dropped = plan.pair.source, plan.renamed.get, plan.placement.dropped
    if not plan.placement.lost_edges:
        return {}
    tested = {o for stated in shapes.nodes.values() for _, p, o in stated if p in _CLASS_TESTS}
    before, after, found = children_of(source.parents), children_of(plan.hierarchy), {}
    for upper in (tested | shapes.nodes.keys()).intersection(before):
        below = reachable(after, [name(upper, upper)])
        if left := [c for c in reachable(before, [upper]) - dropped if name(c, c) not in below]:
            found[upper] = min(left)
    return found
