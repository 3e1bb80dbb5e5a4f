"""Find the entities of a report by any name that a decision takes."""

from collections.abc import Iterable, Sequence

from atom_owl.model.errors import InputError
from atom_owl.model.report import Concept, Report, SourceConcept
from atom_owl.rdf.terms import local_name, loosely, mend_iri


class ReportNames:
    def __init__(self, report: Report) -> None:
        self._report = report
        sources = [*report.source_concepts, *report.source_attributes]
        entities: list[Concept | SourceConcept] = [*report.concepts, *sources]
        self._labels = {entity.iri: entity.label for entity in entities}
        self._names = [(entity.iri, entity.label) for entity in entities]
        self._names += [(entity.merged, entity.label) for entity in sources if entity.merged]
        self._names += [(iri, name) for iri, names in report.other_names.items() for name in names]
        self._names += (report.ids or {}).items()

    def find(self, name: str) -> list[str]:
        """The IRIs that an IRI, a CURIE, an id, a label or a path stands for."""
        if found := self._named(name) or self._at_path([step.strip() for step in name.split(">")]):
            return found
        hint = suggestions(name, self._labels.values())
        if self._report.counts.not_taken:
            hint = f". The merge took only part of the source, and the rest is not listed{hint}"
        raise InputError(f"the report has no concept named {name!r}{hint}")

    def _named(self, name: str) -> list[str]:
        """A name as it is written wins over one that differs in case or spacing."""
        prefix, _, local = name.partition(":")
        known = dict(self._names)
        for iri in (name.strip("<>"), self._report.prefixes.get(prefix, f"{prefix}:") + local):
            if mend_iri(iri) in known:
                return [mend_iri(iri)]
        wanted = loosely(name)
        return (
            [iri for iri, text in self._names if text == name]
            or [iri for iri in known if local_name(iri) == name]
            or [i for i, text in self._names if wanted in (loosely(text), loosely(local_name(i)))]
            or [iri for iri in known if local and local_name(iri) == f"{prefix}_{local}"]
        )

    def _at_path(self, steps: Sequence[str]) -> list[str]:
        """The path may be one of the result, or one of a source."""
        report, labels = self._report, self._labels
        candidates = self._named(steps[-1]) if steps[1:] else []
        parents = {concept.iri: [*concept.parents] for concept in report.concepts}
        for child, parent in report.source_parents.items():
            parents.setdefault(child, []).append(parent)

        def is_at_path(iri: str) -> bool:
            level = {iri}
            for step in map(loosely, reversed(steps[:-1])):
                above = {parent for concept in level for parent in parents.get(concept, ())}
                level = {parent for parent in above if loosely(labels.get(parent, "")) == step}
            return bool(level)

        if found := list(filter(is_at_path, candidates)):
            return found
        # A report has the edges of a source only if that is a catalog, and only what was taken.
        own = {c.iri: loosely(c.label) for c in report.source_concepts}
        is_plausible = report.counts.not_taken or (
            not report.source_parents and {*own.values()} >= {*map(loosely, steps[:-1])}
        )
        return [iri for iri in candidates if is_plausible and iri in own]


def suggestions(name: str, labels: Iterable[str]) -> str:
    """The end of a message about an unknown name."""
    from difflib import get_close_matches

    wanted, known = loosely(name), {loosely(label): label for label in labels}
    near = get_close_matches(wanted, known, 5) or sorted(key for key in known if wanted in key)[:5]
    return f". Did you mean {', '.join(repr(known[key]) for key in near)}?" if near else ""
