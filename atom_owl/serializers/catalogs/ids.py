"""The id under which each concept is written. The target's stay as they are."""

import re
from collections.abc import Collection, Iterator
from itertools import count

from atom_owl.model.catalog import CatalogLayout, IdRules
from atom_owl.model.codes import Coding, Numbering
from atom_owl.model.errors import InputError
from atom_owl.model.text import counted
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import local_name
from atom_owl.serializers.catalogs.hierarchy import Hierarchy, notation, top_down
from atom_owl.serializers.catalogs.id_styles import style_of
from atom_owl.serializers.catalogs.layouts import layout_of, own_layout
from atom_owl.serializers.ontologies import CATALOG_FORMATS, Content, Warn

_UNFIT = re.compile(r"[\s>#\x00-\x1f]+")


def assign_ids(hierarchy: Hierarchy, content: Content, format_: str, warn: Warn) -> dict[str, str]:
    """A concept that is written without an id has no entry."""
    merged, rules, had = hierarchy.merged, content.id_rules, layout_of(hierarchy.target)
    layout = own_layout(hierarchy.target, format_, content.keep_layout)
    ids = dict(had.ids if had else {})
    if layout is None and format_ == "paths":
        ids = {concept: id_ for concept, id_ in ids.items() if not _UNFIT.search(id_)}
    if not _has_ids(merged, layout, format_):
        if rules.start:
            warn("the target has no ids, so --mint has no effect")
        return {}
    if had is None:
        return _from_names(ids, list(merged.parents), hierarchy, ())
    new = _added(hierarchy, layout)
    needing = list(merged.parents) if layout is None or layout.shape == "codes" else new
    ids |= _earlier(needing, ids, hierarchy, rules, warn)
    taken = _Taken([*ids.values(), *rules.used])
    missing = [concept for concept in new if concept not in ids]
    if rules.start:
        ids |= _minted(missing, rules.start, hierarchy, taken, warn)
    elif layout and layout.shape == "codes":
        _add_codes(ids, hierarchy, layout, taken)
    elif had.ids and missing:
        is_plain = layout is None or (format_ == "paths" and had.is_basic)
        _add_alike(ids, missing, hierarchy, taken, is_plain and not content.keep_layout)
    return _from_names(ids, needing, hierarchy, rules.used)


def unusual_ids(content: Content, merged: Ontology, format_: str) -> dict[str, str] | None:
    """For a report: the ids that are not the end of their IRI, if the result has ids at all."""
    if format_ not in CATALOG_FORMATS:
        layout = layout_of(content.target)
        if layout and content.id_rules.start:
            content.warn("the target is a catalog, so --mint gives ids only in a table or a list")
        if not (layout and layout.has_ids):
            return None
        format_ = "csv"
    hierarchy = Hierarchy(content, merged if merged.graph is content.graph else None)
    if not (ids := assign_ids(hierarchy, content, format_, warn=lambda _: None)):
        return None
    concepts = hierarchy.merged.parents
    return {c: id_ for c in concepts if (id_ := ids.get(c, "")) != local_name(c)}


class _Taken(set[str]):
    """To a spreadsheet, 007 and 7.0 are 7."""

    def __init__(self, ids: list[str]) -> None:
        super().__init__([*ids, *(id_.removesuffix(".0").lstrip("0") for id_ in ids)])

    def first_free(self, candidates: Iterator[str]) -> str:
        """Takes it. Empty if there is none."""
        self.add(id_ := next((id_ for id_ in candidates if id_ not in self), ""))
        return id_


def _has_ids(merged: Ontology, layout: CatalogLayout | None, format_: str) -> bool:
    if layout:
        return layout.has_ids
    return format_ != "paths" or any(notation(merged, concept) for concept in merged.parents)


def _added(hierarchy: Hierarchy, layout: CatalogLayout | None) -> list[str]:
    """The new concepts that need an id, each after its parent."""
    new = [c for c, _ in top_down(hierarchy.children) if c not in hierarchy.before]
    new += sorted(hierarchy.merged.parents.keys() - hierarchy.before.keys() - set(new))
    if layout and layout.style.leaves_only and not layout.columns.level_ids:
        return [concept for concept in new if concept not in hierarchy.children]
    return new


def _earlier(
    new: list[str], ids: dict[str, str], hierarchy: Hierarchy, rules: IdRules, warn: Warn
) -> dict[str, str]:
    own = set(ids.values())
    earlier = {concept: rules.earlier[concept] for concept in new if concept in rules.earlier}
    if lost := [concept for concept, id_ in earlier.items() if id_ in own]:
        warn(
            f"{counted(len(lost), 'category')} cannot keep the id of the previous merge, because "
            f"the target now uses it: {hierarchy.merged.label(lost[0])!r} had {earlier[lost[0]]}"
        )
    return {concept: id_ for concept, id_ in earlier.items() if id_ not in own}


def _minted(
    concepts: list[str], start: str, hierarchy: Hierarchy, taken: _Taken, warn: Warn
) -> dict[str, str]:
    """Counted up from `start` or, if it does not end in a digit, their own ids after it."""
    if _UNFIT.search(start):
        raise InputError(f"--mint {start!r}: the id of a category cannot hold a space, > or #")
    if found := re.fullmatch(r"(.*?)([0-9]{1,18})", start):
        prefix, width = found[1], len(found[2])
        numbers = (f"{prefix}{n:0{width}}" for n in range(int(found[2]), 10**width))
        ids = {concept: taken.first_free(numbers) for concept in concepts}
        if left := list(ids.values()).count(""):
            raise InputError(
                f"--mint {start}: the ids run out at {prefix}{'9' * width}, with "
                f"{counted(left, 'category')} still to number. Start lower, or with more digits"
            )
        return ids
    wanted = {c: start + _own_name(hierarchy.merged, c) for c in concepts}
    ids = {concept: taken.first_free(_numbered(id_)) for concept, id_ in wanted.items()}
    if clashes := [concept for concept in concepts if ids[concept] != wanted[concept]]:
        warn(
            f"--mint {start}: {counted(len(clashes), 'id')} would be taken, and got a number at "
            f"the end: {hierarchy.merged.label(clashes[0])!r} is {ids[clashes[0]]}"
        )
    return ids


def _add_alike(
    ids: dict[str, str], concepts: list[str], hierarchy: Hierarchy, taken: _Taken, is_plain: bool
) -> None:
    """A category keeps its own id if that is free and looks like the target's, or gets one that
    does. In a plain result, one that is only taken is left to become `7-2`."""
    merged, waiting = hierarchy.merged, []
    style = style_of({c: ids[c] for c in hierarchy.before if c in ids}, hierarchy.before)

    def above(concept: str) -> str:
        return next(filter(None, map(ids.get, merged.parents[concept])), "")

    for concept in concepts:
        own = notation(merged, concept)
        if not (own and style.fits(own, above(concept))):
            waiting.append(concept)
        elif own not in taken:
            ids[concept] = taken.first_free(iter([own]))
        elif not is_plain:
            waiting.append(concept)
    style.note(ids.values())
    for concept in waiting:
        ids[concept] = taken.first_free(style.candidates(merged.label(concept), above(concept)))


def _add_codes(
    ids: dict[str, str], hierarchy: Hierarchy, layout: CatalogLayout, taken: _Taken
) -> None:
    """A new concept gets the next code below its parent's. In a numbered outline, which has no
    other way to say so, a concept that has moved does too."""
    listed = [ids[concept] for concept in layout.concepts if concept]
    coding = Coding([*listed, *sorted(set(ids.values()).difference(listed))])
    numbering = Numbering(coding)
    for concept, parent in top_down(hierarchy.children):
        above = ids[parent] if parent else None
        has_moved = layout.style.id_mark and coding.parents.get(ids.get(concept, "")) != above
        if concept not in ids or has_moved:
            ids[concept] = numbering.below(above, taken)
            taken.add(ids[concept])


def _from_names(
    ids: dict[str, str], concepts: list[str], hierarchy: Hierarchy, used: Collection[str]
) -> dict[str, str]:
    """Each concept that still has no id gets its own id or name, and `7-2` if `7` is taken."""
    taken = {*ids.values(), *used}
    missing = (concept for concept in concepts if concept not in ids)
    for concept in sorted(missing, key=lambda c: (c not in hierarchy.before, c.count("/"))):
        own = _own_name(hierarchy.merged, concept)
        ids[concept] = next(id_ for id_ in _numbered(own) if id_ not in taken)
        taken.add(ids[concept])
    return ids


def _own_name(merged: Ontology, concept: str) -> str:
    return _UNFIT.sub("_", notation(merged, concept) or local_name(concept))


def _numbered(id_: str) -> Iterator[str]:
    yield id_
    yield from (f"{id_}-{number}" for number in count(2))
