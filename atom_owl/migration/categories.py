"""The categories that a table of products names, and what a merge calls them now."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from atom_owl.model.catalog import PATH_SEPARATORS, path_mark
from atom_owl.model.report import Report
from atom_owl.rdf.terms import local_name, loosely

Form = Literal["id", "name", "path", "iri"]
_LISTS = [re.compile(rf"(\s*(?<!\\)[{separator}]\s*)") for separator in ";|,"]


class Spelling(NamedTuple):
    """How a cell names a category."""

    form: Form
    joint: str = " > "
    escapes: bool = False
    """Whether a comma always divides a list, and is `\\,` in a name, as WooCommerce has it."""


class Levels(NamedTuple):
    """Columns that hold the steps of one path, from the top."""

    form: Form
    columns: tuple[int, ...]


class Categories:
    """Without a report, all that is known of a category is its IRI, which ends in its id.

    The table names the categories of the merge's source, or those of an `earlier` merge's result.
    """

    def __init__(
        self, concepts: Iterable[str], report: Report | None, earlier: Report | None = None
    ) -> None:
        old = {iri: local_name(iri) for iri in concepts}
        self._old_parents: Mapping[str, str] = report.source_parents if report else {}
        if earlier:
            old = {concept.iri: concept.label for concept in earlier.concepts}
            self._old_parents = {c.iri: c.parents[0] for c in earlier.concepts if c.parents}
        elif report:
            old = {concept.iri: concept.label for concept in report.source_concepts}
        self._old_ids = {iri: local_name(iri) for iri in old}
        self._old_ids.update(earlier.ids if earlier and earlier.ids else {})
        new = report.concepts if report else ()
        self.labels = old | {concept.iri: concept.label for concept in new}
        self._old_labels, self._report = old, report
        self._parents = {concept.iri: concept.parents[0] for concept in new if concept.parents}
        self._namesakes = Counter(concept.label for concept in new)
        self._known: dict[Form, dict[object, list[str]]] = {"id": {}, "name": {}, "path": {}}
        for iri, label in old.items():
            path = map(old.__getitem__, _path(iri, self._old_parents))
            self._known["path"].setdefault(tuple(map(loosely, path)), []).append(iri)
            self._known["name"].setdefault(loosely(label), []).append(iri)
            if not report or self._old_ids[iri] not in (label, ""):
                self._known["id"].setdefault(_plain_id(self._old_ids[iri]), []).append(iri)

    def parts(self, text: str, usual: Spelling) -> list[str]:
        """A cell that lists several categories, split into those and what is between them."""
        if re.search("[;|,]", text) and not self.find(text, usual) and not self._spelling(text):
            for pattern in _LISTS:
                if all(map(self._spelling, (parts := pattern.split(text))[::2])):
                    return parts
            if usual.escapes:
                return _LISTS[-1].split(text)
        return [text]

    def spelling(self, text: str) -> Spelling | None:
        """How a text names a category of the source, or the first of several, if it does."""
        return self._spelling(self.parts(text, Spelling("name", escapes="\\," in text))[0])

    def _spelling(self, text: str) -> Spelling | None:
        spellings = [Spelling("iri"), Spelling("id"), Spelling("name")]
        for separator in filter(text.__contains__, PATH_SEPARATORS):
            if joint := re.search(rf"(?<=\S) ?{re.escape(separator)} ?(?=\S)", text):
                spellings.append(Spelling("path", joint[0]))
        return next((spelling for spelling in spellings if self.find(text, spelling)), None)

    def find(self, text: str, spelling: Spelling) -> Sequence[str]:
        if spelling.form == "iri":
            return [text] if text in self._old_labels else []
        text = text.replace("\\,", ",")
        key: object = _plain_id(text) if spelling.form == "id" else loosely(text)
        if spelling.form == "path":
            key = tuple(filter(None, map(loosely, text.split(path_mark(spelling.joint)))))
        found = self._known[spelling.form].get(key, [])
        return [iri for iri in found if self._old_ids[iri] == text] or found

    def find_steps(self, steps: Sequence[str], form: Form) -> list[str]:
        """The categories whose paths end in these steps or, if there are any, consist of them."""
        found = [(iri, iri) for iri in self.find(steps[-1], Spelling(form))]
        for step in reversed(steps[:-1]):
            meant = self.find(step, Spelling(form))
            above = ((iri, self._old_parents.get(top, "")) for iri, top in found)
            found = [(iri, top) for iri, top in above if top in meant]
        return [iri for iri, top in found if top not in self._old_parents] or [c for c, _ in found]

    def depth(self, iri: str) -> int:
        """That of a source category, from 1."""
        return len(_path(iri, self._old_parents))

    def spell_steps(self, merged: str, form: Form) -> list[str]:
        if merged not in self.labels:
            return []
        ids = self._report.ids if self._report and form == "id" else None
        return [
            self.labels[step] if ids is None else ids.get(step, local_name(step))
            for step in _path(merged, self._parents)
        ]

    def spell(self, merged: str, spelling: Spelling) -> str:
        """A merged concept in the same form, or by its path where that form would not tell."""
        report, form = self._report, spelling.form
        if form == "iri" or report is None:
            return merged if form == "iri" else local_name(merged)
        if merged not in self.labels:  # It is the top, above all categories.
            return ""
        if form == "id" and report.ids is not None:
            if id_ := report.ids.get(merged, local_name(merged)):
                return id_
        if form == "name" and self._namesakes[self.labels[merged]] == 1:
            return self.labels[merged]
        return spelling.joint.join(self.spell_steps(merged, "name"))

    def new_id(self, old: str, merged: str) -> str | None:
        """The id that a category has now, if it had another."""
        ids, had = self._report.ids if self._report else None, self._old_ids[old]
        if ids is None or merged not in self.labels or had in (self._old_labels[old], ""):
            return None
        return id_ if (id_ := ids.get(merged, local_name(merged))) != had else None

    def name(self, iri: str, is_source: bool) -> str:
        """For a summary."""
        if is_source:
            return " > ".join(self._old_labels[step] for step in _path(iri, self._old_parents))
        return self.spell(iri, Spelling("path"))


def _path(concept: str, parents: Mapping[str, str]) -> list[str]:
    steps = {concept: None}
    while concept in parents and (concept := parents[concept]) not in steps:
        steps[concept] = None
    return list(reversed(steps))


def _plain_id(text: str) -> str:
    found = re.fullmatch(r"0*(\d+?)(\.0)?", text)
    return found[1] if found else text
