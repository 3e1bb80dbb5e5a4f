"""The order of the rows. The target's stay where they are, and a new one follows its siblings."""

from collections.abc import Iterator
from dataclasses import dataclass

from atom_owl.model.catalog import CatalogLayout
from atom_owl.model.errors import OutputError
from atom_owl.serializers.catalogs.hierarchy import TOP, Hierarchy

MAX_PATHS_PER_CONCEPT = 100
MAX_DEPTH = 10_000

_Slot = tuple[int, int, int]
"""A record; -1, 0 or 1 for before it, itself or after it; and what goes first of several."""


@dataclass(slots=True, eq=False)
class Place:
    """A concept under one of its parents."""

    concept: str
    above: "Place | None"
    depth: int
    has_moved: bool
    """Whether the target lacks this path."""
    has_changed: bool
    """Whether it has moved, or a label on its path is another."""
    records: tuple[int, ...] = ()
    """The target's records that list it."""
    span: tuple[int, int] | None = None
    """The first and the last record of its subtree that stay where they are."""
    first: int | None = None
    """The first record of its subtree, whether it stays or not."""

    @property
    def parent(self) -> str | None:
        return self.above.concept if self.above else None

    def path(self) -> list[str]:
        steps, place = [self.concept], self
        while place.above:
            place = place.above
            steps.append(place.concept)
        return steps[::-1]


def order_rows(
    hierarchy: Hierarchy, layout: CatalogLayout
) -> list[tuple[Place | None, int | None]]:
    """Each row's place and record. A new row has no record, and a title or a note no place."""
    places = list(_unfold(hierarchy, layout))
    _give_records(places, hierarchy, layout)
    # In these shapes a row's position says what it is below, so it must follow its concept.
    is_positional = layout.shape in ("depths", "outline") or not layout.style.repeats_levels
    _measure(places, is_positional)
    rows: list[tuple[_Slot, Place | None, int | None]] = [
        ((record, 0, 0), None, record) for record, c in enumerate(layout.concepts) if not c
    ]
    end = max((r for r, c in enumerate(layout.concepts) if c), default=len(layout.records))
    listed = set(layout.concepts)
    slots: dict[Place, _Slot] = {}
    for place in places:
        if place.records and not (is_positional and place.has_moved):
            rows += [((record, 0, 0), place, record) for record in place.records]
            continue
        if place.span:
            slot = (place.span[0], -1, 0)
        else:
            inherited = slots.get(place.above) if place.above else None
            slot = slots[place] = inherited or _slot(place, layout, end)
        if place.records:
            rows += [(slot, place, record) for record in place.records]
        elif _needs_row(place, hierarchy, layout, is_listed=place.concept in listed):
            rows.append((slot, place, None))
    rows.sort(key=lambda row: row[0])
    return [(place, record) for _, place, record in rows]


def _unfold(hierarchy: Hierarchy, layout: CatalogLayout) -> Iterator[Place]:
    """The tree in preorder. Where rows give their parent, a subtree is listed only once."""
    merged, target, before = hierarchy.merged, hierarchy.target, hierarchy.before
    children, old_labels = hierarchy.children, target.labels if target else {}
    by_parent = layout.shape in ("parents", "parent names", "codes")
    seen: set[str] = set()
    room = MAX_PATHS_PER_CONCEPT * len(merged.parents)
    stack: list[tuple[str, Place | None]] = [(c, None) for c in reversed(children.get(TOP, ()))]
    while stack:
        concept, above = stack.pop()
        if above:
            has_moved = above.has_moved or above.concept not in before.get(concept, ())
        else:
            has_moved = bool(before.get(concept, True))
        has_changed = has_moved or merged.labels.get(concept) != old_labels.get(concept)
        depth = above.depth + 1 if above else 0
        place = Place(
            concept, above, depth, has_moved, has_changed or bool(above and above.has_changed)
        )
        if not by_parent and ((room := room - 1) < 0 or depth > MAX_DEPTH):
            raise OutputError(
                "the hierarchy has too many paths to list. A table can hold it: write to .tsv"
            )
        yield place
        if concept in children and not (by_parent and concept in seen):
            stack += [(child, place) for child in reversed(children[concept])]
        seen.add(concept)
    if layout.shape != "parents" and (unreached := merged.parents.keys() - seen):
        raise OutputError(
            f"a path list cannot hold the cycle above <{min(unreached)}>. "
            "Turtle can: write to a .ttl file"
        )
    yield from _on_cycles(hierarchy, seen)


def _on_cycles(hierarchy: Hierarchy, reached: set[str]) -> Iterator[Place]:
    """The edges to concepts that no path from the top reaches."""
    for parent in sorted(hierarchy.merged.parents.keys() - reached):
        above = Place(parent, None, 0, has_moved=False, has_changed=False)
        for child in hierarchy.children.get(parent, ()):
            is_new = parent not in hierarchy.before.get(child, ())
            yield Place(child, above, 1, is_new, is_new)


def _give_records(places: list[Place], hierarchy: Hierarchy, layout: CatalogLayout) -> None:
    """A record stays with its edge. If that is gone, it goes to a new edge of its concept."""
    waiting: dict[tuple[str, str | None], list[int]] = {}
    for record, (concept, parent) in enumerate(zip(layout.concepts, layout.parents, strict=True)):
        if concept:
            is_gone = parent not in (hierarchy.merged.parents[concept] or (None,))
            waiting.setdefault((concept, "" if is_gone else parent), []).append(record)
    first: dict[tuple[str, str | None], Place] = {}
    for place in sorted(places, key=lambda place: place.has_moved) if waiting else ():
        edge = place.concept, place.parent
        if edge not in waiting and place.has_moved:
            edge = place.concept, ""
        if records := waiting.get(edge):
            place.records = (records.pop(0),)
            if records:
                first.setdefault(edge, place)
    for edge, place in first.items():  # The target repeats these rows.
        place.records += tuple(waiting[edge])


def _measure(places: list[Place], is_positional: bool) -> None:
    for place in reversed(places):
        if place.records:
            own = min(place.records), max(place.records)
            place.first = own[0] if place.first is None else min(place.first, own[0])
            if not (is_positional and place.has_moved):
                place.span = _joined(own, place.span)
        if (above := place.above) and place.first is not None:
            above.first = place.first if above.first is None else min(above.first, place.first)
            above.span = _joined(place.span, above.span) if place.span else above.span


def _joined(span: tuple[int, int], other: tuple[int, int] | None) -> tuple[int, int]:
    return (min(span[0], other[0]), max(span[1], other[1])) if other else span


def _slot(place: Place, layout: CatalogLayout, end: int) -> _Slot:
    """Where a subtree goes that has no row that stays: where its rows were, or last."""
    if place.first is not None and layout.parents[place.first] == place.parent:
        return place.first, -1, 0
    above = place.above
    return (above.span[1] if above and above.span else end), 1, -place.depth


def _needs_row(place: Place, hierarchy: Hierarchy, layout: CatalogLayout, is_listed: bool) -> bool:
    if layout.style.leaves_only and place.concept in hierarchy.children:
        return False
    may_be_implied = layout.shape != "parents" and bool(layout.records)
    return place.has_moved or not (is_listed or may_be_implied)
