"""The cells of a row that is new or has changed, in the manner of the target's rows."""

import re
from collections.abc import Iterator, Mapping, Sequence

from atom_owl.model.catalog import (
    ARROWS,
    CatalogLayout,
    guarded,
    guarded_value,
    path_mark,
    unguarded,
)
from atom_owl.model.errors import OutputError
from atom_owl.rdf.ontology import Ontology
from atom_owl.serializers.catalogs.hierarchy import texts
from atom_owl.serializers.catalogs.row_order import Place

_UNFIT_FOR_LINES = re.compile(r"[\x00-\x1f\x7f]|^[\s#<]|\s$|^$")
_UNFIT_FOR_TABLES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]|^\s|\s$|^$")


class Cells:
    def __init__(self, merged: Ontology, layout: CatalogLayout, ids: Mapping[str, str]) -> None:
        self._merged, self._layout, self._ids = merged, layout, ids
        self._is_table = bool(layout.dialect.separator)
        self._indents: list[str] = []
        """In an outline, those of the last row and of its ancestors."""

    def pass_over(self, record: int, place: Place) -> None:
        """Note the indent of a row that stays. One branch may be indented unlike another."""
        shape, columns, style = self._layout[:3]
        if shape == "outline":
            cell = unguarded(
                next(self._layout.dialect.split([self._layout.records[record]]))[columns.name or 0]
            )
            indent = cell[: cell.rfind(self._merged.label(place.concept))]
            if style.id_mark and place.concept in self._ids:
                indent = indent[: indent.rfind(self._ids[place.concept])]
            self._indents[place.depth :] = [indent]

    def _next_indent(self, depth: int) -> str:
        """That of the sibling above, or the usual one if that is deeper than the parent's."""
        indents, usual = self._indents, _indent(self._layout.style.indents, depth)
        if self._layout.shape != "outline":
            return usual
        if depth == len(indents):
            is_shallow = depth and _margin(usual) <= _margin(indents[-1]) > 0
            indents.append(indents[-1][0] + indents[-1] if is_shallow else usual)
        del indents[depth + 1 :]
        return indents[min(depth, len(indents) - 1)]

    def fill(self, row: list[str], place: Place, is_new: bool) -> None:
        """Set the cells that say what a row is and where. A new row gets its other cells too."""
        no_parent = self._layout.style.no_parent
        for at, text in self._structure(place, is_new):
            if at is not None:
                row[at] = guarded(text) if self._is_table and text != no_parent else text
        for at, predicate in self._layout.extras.items() if is_new else ():
            row[at] = guarded_value("; ".join(texts(self._merged, place.concept, predicate)))

    def fill_levels(self, row: list[str], place: Place, previous: Place | None) -> None:
        columns, path = self._layout.columns, place.path()
        shared = 0
        if previous and not self._layout.style.repeats_levels:
            pairs = enumerate(zip(path[:-1], previous.path(), strict=False))
            shared = next(
                (at for at, (a, b) in pairs if a != b), min(place.depth, previous.depth + 1)
            )
        for depth, at in enumerate(columns.levels):
            row[at] = guarded(self.label(path[depth])) if shared <= depth < len(path) else ""
        for depth, at in enumerate(columns.level_ids):
            row[at] = guarded(self._ids.get(path[depth], "")) if shared <= depth < len(path) else ""

    def _structure(self, place: Place, is_new: bool) -> Iterator[tuple[int | None, str]]:
        shape, columns, style = self._layout[:3]
        id_, parent = self._ids.get(place.concept, ""), place.parent
        start = id_.ljust(style.id_width) + style.id_mark if id_ and style.id_mark else ""
        if is_new:
            yield columns.id, id_
        if columns.parent is not None:
            yield columns.parent, self._ids[parent] if parent else style.no_parent
        if columns.parent_name is not None:
            top = style.no_parent if shape == "parent names" else ""
            yield columns.parent_name, self.label(parent) if parent else top
        if columns.depth is not None:
            form, top_depth = style.depth
            yield columns.depth, form.replace("{}", str(top_depth + place.depth))
        if columns.path is not None:
            yield columns.path, start * (shape == "paths") + self._path(place)
        if columns.name is not None:
            indent = self._next_indent(place.depth)
            yield columns.name, indent + start * (shape != "paths") + self.label(place.concept)

    def _path(self, place: Place) -> str:
        before, joint, after = self._layout.style.path
        mark, steps = joint.strip(), []
        for concept in place.path():
            label = self.label(concept)
            if path_mark(joint) in label:
                if mark in ARROWS or mark == "\\":
                    raise self._refusal("a path list", concept)
                label = label.replace(mark, "\\" + mark)
            steps.append(label)
        return before + joint.join(steps) + after

    def label(self, concept: str) -> str:
        label = self._merged.label(concept)
        if (_UNFIT_FOR_TABLES if self._is_table else _UNFIT_FOR_LINES).search(label):
            raise self._refusal("a table" if self._is_table else "a path list", concept)
        return label

    def _refusal(self, name: str, concept: str) -> OutputError:
        return OutputError(
            f"{name} cannot hold the label {self._merged.label(concept)!r} of <{concept}>. "
            "Turtle can: write to a .ttl file"
        )


def _margin(indent: str) -> int:
    return len(indent[: len(indent) - len(indent.lstrip())].expandtabs(4))


def _indent(indents: Sequence[str], depth: int) -> str:
    """Below the depths that the target has, each adds what its last one added."""
    if depth < len(indents) or not any(indents):
        return indents[depth] if any(indents) else ""
    added = len(indents[-1]) - len(indents[-2]) if len(indents) > 1 else 0
    return (indents[-1][:added] if added > 0 else "  ") * (depth + 1 - len(indents)) + indents[-1]
