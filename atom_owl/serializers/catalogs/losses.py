"""What a catalog cannot hold of a result."""

from collections import Counter
from collections.abc import Iterator

from atom_owl.model.catalog import CatalogLayout, is_column
from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.serializers.catalogs.hierarchy import Hierarchy
from atom_owl.serializers.catalogs.layouts import layout_of


def losses(hierarchy: Hierarchy, layout: CatalogLayout, format_: str) -> Iterator[str]:
    merged = hierarchy.merged
    name = "a table" if layout.dialect.separator else "a path list"
    used = Counter(predicate for said in merged.graph.values() for predicate, _ in said)
    columns = set(filter(is_column, used))
    if left_out := sorted(map(merged.label, columns.difference(layout.extras.values()))):
        listed = ", ".join(left_out)
        yield f"it has no place for these columns, which .owl or .ttl would keep: {listed}"
    # The source mapping has the matches, and a declaration says nothing.
    spelled = merged.vocabulary
    held = {n.TYPE, n.NOTATION, n.EXACT_MATCH, spelled.parent, spelled.child, spelled.label}
    if format_ == "xlsx" and all(map(layout_of, (hierarchy.target, *hierarchy.sources))):
        held.add(n.ALT_LABEL)  # These are the sources' names, which the mapping sheet has.
    left = sum(used[p] for p in used.keys() - held - columns) + len(merged.individuals)
    if left:
        holds = (
            "ids, names, edges and the target's columns"
            if layout.extras
            else "ids, names and edges"
        )
        yield (
            f"{name} holds only {holds}. It leaves out {counted(left, 'other statement')}, "
            "such as alternative labels, which .owl or .ttl would keep"
        )
    if not layout.has_ids:
        yield from _confusions(hierarchy)
    if layout.shape == "parent names":
        yield from _namesakes(hierarchy)


def _confusions(hierarchy: Hierarchy) -> Iterator[str]:
    """Without ids, a path is all that tells one category from another."""
    merged = hierarchy.merged
    if any(len(parents) > 1 for parents in merged.parents.values()):
        yield "without ids, a concept with two paths looks the same as two concepts"
    for siblings in hierarchy.children.values():
        if any(sibling not in hierarchy.before for sibling in siblings):
            label, times = Counter(map(merged.label, siblings)).most_common(1)[0]
            if times > 1:
                yield (
                    f"without ids, two categories of one name and parent look like one, as "
                    f"{label!r} does. If they are one, equate them"
                )
                return


def _namesakes(hierarchy: Hierarchy) -> Iterator[str]:
    label = hierarchy.merged.label
    added = Counter(label(c) for c in hierarchy.merged.parents if c not in hierarchy.before)
    names = Counter(map(label, hierarchy.merged.parents))
    shared = (name for c in hierarchy.children if c and added[name := label(c)] and names[name] > 1)
    if name := min(shared, default=""):
        yield f"parents are given by name, and two categories look alike: both are {name!r}"
