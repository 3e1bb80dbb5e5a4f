"""The id under which each concept is written. The target's stay as they are."""

import re
from collections.abc import Iterator
from itertools import count

from atom_owl.model.catalog import CatalogLayout
from atom_owl.model.codes import Coding, Numbering
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import local_name
from atom_owl.serializers.catalogs.hierarchy import Hierarchy, notation, top_down
from atom_owl.serializers.catalogs.layouts import layout_of, own_layout
from atom_owl.serializers.ontologies import CATALOG_FORMATS, Content

_UNFIT = re.compile(r"[\s>#\x00-\x1f]+")


def assign_ids(hierarchy: Hierarchy, format_: str, keep_layout: bool) -> dict[str, str]:
    """A concept that is written without an id has no entry."""
    merged, layout = hierarchy.merged, own_layout(hierarchy.target, format_, keep_layout)
    had = layout_of(hierarchy.target)
    ids = dict(had.ids if had else {})
    if layout is None:
        if format_ == "paths":
            if not any(notation(merged, concept) for concept in merged.parents):
                return {}
            ids = {concept: id_ for concept, id_ in ids.items() if not _UNFIT.search(id_)}
        return _completed(ids, list(merged.parents), hierarchy, numbers=None)
    if not layout.has_ids:
        return {}
    if layout.shape == "codes":
        return _coded(ids, hierarchy, layout)
    new = [
        concept for concept, _ in top_down(hierarchy.children) if concept not in hierarchy.before
    ]
    new += sorted(merged.parents.keys() - hierarchy.before.keys() - set(new))
    if layout.style.leaves_only and not layout.columns.level_ids:
        new = [concept for concept in new if concept not in hierarchy.children]
    is_expected = format_ == "paths" and layout.is_basic and not keep_layout
    return _completed(ids, new, hierarchy, None if is_expected else _further(list(ids.values())))


def unusual_ids(content: Content, merged: Ontology, format_: str) -> dict[str, str] | None:
    """For a report: the ids that are not the end of their IRI, if the result has ids at all."""
    if format_ not in CATALOG_FORMATS:
        layout = layout_of(content.target)
        if not (layout and layout.has_ids):
            return None
        format_ = "csv"
    hierarchy = Hierarchy(content, merged if merged.graph is content.graph else None)
    if not (ids := assign_ids(hierarchy, format_, content.keep_layout)):
        return None
    concepts = hierarchy.merged.parents
    return {c: id_ for c in concepts if (id_ := ids.get(c, "")) != local_name(c)}


def _completed(
    ids: dict[str, str], concepts: list[str], hierarchy: Hierarchy, numbers: Iterator[str] | None
) -> dict[str, str]:
    """Each concept gets its own id. If that is taken, the next of `numbers`, or `7-2` for `7`."""
    merged, taken, waiting = hierarchy.merged, set(ids.values()), []
    if numbers:  # To a spreadsheet, 007 and 7.0 are 7.
        taken |= {id_.removesuffix(".0").lstrip("0") for id_ in taken}
    missing = (concept for concept in concepts if concept not in ids)
    for concept in sorted(missing, key=lambda c: (c not in hierarchy.before, c.count("/"))):
        own = notation(merged, concept)
        if numbers and (not own or own in taken):
            waiting.append(concept)
            continue
        id_ = stem = _UNFIT.sub("_", own or local_name(concept))
        for number in count(2) if id_ in taken else ():
            if (id_ := f"{stem}-{number}") not in taken:
                break
        ids[concept] = id_
        taken.add(id_)
    free = (id_ for id_ in numbers or () if id_ not in taken)
    return ids | dict(zip(waiting, free, strict=False))


def _further(ids: list[str]) -> Iterator[str] | None:
    """The ids after the highest, if all are numbers behind one prefix, as in `17` or `CAT-017`."""
    found = [match for id_ in ids if (match := re.fullmatch(r"(\D*)(\d{1,18})(\.0)?", id_))]
    if len(found) < len(ids) or len({match[1] for match in found}) != 1:
        return None
    prefix, width = found[0][1], min(len(match[2]) for match in found)
    return (f"{prefix}{n:0{width}}" for n in count(max(int(match[2]) for match in found) + 1))


def _coded(ids: dict[str, str], hierarchy: Hierarchy, layout: CatalogLayout) -> dict[str, str]:
    """A new concept gets the next code below its parent's. In a numbered outline, which has no
    other way to say so, a concept that has moved does too."""
    coding = Coding([ids[concept] for concept in layout.concepts if concept])
    numbering, taken = Numbering(coding), set(ids.values())
    for concept, parent in top_down(hierarchy.children):
        above = ids[parent] if parent else None
        has_moved = layout.style.id_mark and coding.parents.get(ids.get(concept, "")) != above
        if concept not in ids or has_moved:
            ids[concept] = numbering.below(above, taken)
            taken.add(ids[concept])
    return _completed(ids, list(hierarchy.merged.parents), hierarchy, numbers=None)
