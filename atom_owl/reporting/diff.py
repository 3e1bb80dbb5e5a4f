"""Compare two merges by their reports."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from atom_owl.model.changes import Fusion, Moved, Named, Placed, Renamed, StaleDecision
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Correspondence
from atom_owl.model.report import Report
from atom_owl.model.text import printable
from atom_owl.model.user_decisions import UserDecision, read_stale_warnings
from atom_owl.rdf.names import THING
from atom_owl.reporting.succession import Version, pair_concepts

_LONGEST_PATH = 8
_Change = TypeVar("_Change", Placed, Moved, Renamed, Fusion)


@dataclass(frozen=True)
class Diff:
    """What changed from one merge to another. It prints as `atom-owl diff` does."""

    added: list[Placed]
    removed: list[Placed]
    moved: list[Moved]
    renamed: list[Renamed]
    fusions: list[Fusion]
    decisions: list[StaleDecision]
    mapping: list[Correspondence] = field(repr=False)
    """From each concept of the old result to the new, as `migrate` takes it."""
    files: list[Path] = field(default_factory=list)
    """Those that were written."""

    def __str__(self) -> str:
        sections: Mapping[str, list[str]] = {
            "Added": list(map(_placed, self.added)),
            "Removed": list(map(_placed, self.removed)),
            "Moved": list(map(_moved, self.moved)),
            "Renamed": [f"{c.old_label} is now {c.concept.path}" for c in self.renamed],
            "Fusions that changed": list(map(_fusion, self.fusions)),
            "Decisions that no longer apply": list(map(_stale, self.decisions)),
        }
        blocks = [
            "\n  ".join([f"{title} ({len(lines):,})", *map(printable, lines)])
            for title, lines in sections.items()
            if lines
        ]
        return "\n\n".join(blocks) or "No concept, fusion or decision has changed."


def compare(old: Report, new: Report) -> Diff:
    comparison = _Comparison(_Side(old), _Side(new))
    return Diff(
        _in_order(comparison.added()),
        _in_order(comparison.removed()),
        _in_order(comparison.moved()),
        _in_order(comparison.renamed()),
        _in_order(comparison.fusions()),
        list(comparison.stale()),
        list(comparison.mapping()),
    )


def compared_reports(mapping: Path) -> tuple[Path, Path]:
    """The copies of the old and the new report that go with a mapping between catalogs.

    A table of products names a category by id, name or path, and a mapping holds none of these.
    """
    old, new = (mapping.with_name(f"{mapping.name}.{which}.json") for which in ("old", "new"))
    return old, new


class _Side(Version):
    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self._namesakes: dict[str, list[str]] = {}
        self._paths: dict[tuple[str, int], Counter[tuple[str, ...]]] = {}
        for concept in report.concepts:
            self._namesakes.setdefault(concept.label, []).append(concept.iri)

    def named(self, iri: str) -> Named:
        label, steps = self.label(iri), 1
        if iri not in self.merged and iri not in self.sources:
            return Named(iri, label, label)
        while steps < _LONGEST_PATH and self._bearers(self.path(iri, steps), steps) > 1:
            steps += 1
        return Named(iri, label, " > ".join(self.path(iri, steps)))

    def named_parents(self, iri: str) -> list[Named]:
        return sorted(map(self.named, self.parents(iri)), key=lambda parent: parent.path)

    def fused_with(self, iri: str | None) -> str | None:
        concept = self.sources.get(iri or "")
        return concept.merged if concept and concept.fate == "fused" else None

    def _bearers(self, path: tuple[str, ...], steps: int) -> int:
        """How many concepts have a path that ends so."""
        if (key := (path[-1], steps)) not in self._paths:
            self._paths[key] = Counter(self.path(c, steps) for c in self._namesakes.get(key[0], ()))
        return self._paths[key][path]


class _Comparison:
    def __init__(self, old: _Side, new: _Side) -> None:
        self.old, self.new, self.pairs = old, new, pair_concepts(old, new)
        self.homes = {c: new.home(self.pairs[c]) for c in old.merged if c in self.pairs}
        """Where each concept of the old result is in the new one. Empty if it is dropped."""
        lasting = {self.pairs[c]: c for c in self.homes if self.pairs[c] in new.merged}
        self.lasting = {before: after for after, before in lasting.items()}
        """Those that are still concepts of their own."""
        self.earlier = {after: before for before, after in reversed(self.pairs.items())}

    def added(self) -> Iterator[Placed]:
        for iri in self.new.merged.keys() - self.lasting.values():
            reason = _absence(self.old, self.earlier.get(iri), "it was")
            yield Placed(self.new.named(iri), self.new.named_parents(iri), reason)

    def removed(self) -> Iterator[Placed]:
        for iri in self.old.merged.keys() - self.lasting.keys():
            reason = _absence(self.new, self.pairs.get(iri), "it is now")
            yield Placed(self.old.named(iri), self.old.named_parents(iri), reason)

    def moved(self) -> Iterator[Moved]:
        old, new = self.old, self.new
        for before, after in self.lasting.items():
            if set(map(self.homes.get, old.parents(before))) != set(new.parents(after)):
                yield Moved(new.named(after), old.named_parents(before), new.named_parents(after))

    def renamed(self) -> Iterator[Renamed]:
        for before, after in self.lasting.items():
            if self.old.label(before) != self.new.label(after):
                yield Renamed(self.new.named(after), self.old.label(before))

    def fusions(self) -> Iterator[Fusion]:
        old, new = self.old, self.new
        both: list[tuple[str | None, str | None]] = [(c, self.pairs.get(c)) for c in old.sources]
        both += [(None, c) for c in new.sources if self.earlier.get(c) not in old.sources]
        for before, after in both:
            was, now = old.fused_with(before), new.fused_with(after)
            if (was and self.homes.get(was, was)) != now:
                yield Fusion(
                    new.named(after) if after else old.named(before or ""),
                    old.named(was) if was else None,
                    new.named(now) if now else None,
                )

    def stale(self) -> Iterator[StaleDecision]:
        """Those that took effect and no longer do, then any other that is newly warned of."""
        applied = {choice[:2] for choice in self.new.report.choices}
        reasons = {self._now(c): why for c, why in read_stale_warnings(self.new.report.warnings)}
        for choice, _ in read_stale_warnings(self.old.report.warnings):
            reasons.pop(self._now(choice), None)
        for choice in self.old.report.choices:
            reason = reasons.pop(now := self._now(choice), "the new merge was not given it")
            if now not in applied:
                yield StaleDecision(
                    choice.action, list(map(self.old.named, choice.entities)), reason
                )
        for (action, entities), reason in reasons.items():
            named = [(self.old if e in self.old.sources else self.new).named(e) for e in entities]
            yield StaleDecision(action, named, reason)

    def mapping(self) -> Iterator[Correspondence]:
        parts: dict[str, list[str]] = {}
        for decision in self.new.report.decisions:
            if decision.kind == "split":
                parts.setdefault(decision.concept, []).append(decision.other)
        was_split = {d.concept for d in self.old.report.decisions if d.kind == "split"}
        for iri in self.old.merged:
            if not (home := self.homes.get(iri)):
                yield from (Correspondence(iri, IS_A, above) for above in self._nearest(iri))
                continue
            yield Correspondence(iri, EQUIVALENT, home)
            for part in () if iri in was_split else parts.get(self.pairs[iri], ()):
                yield Correspondence(iri, INVERSE_IS_A, part)

    def _nearest(self, iri: str) -> list[str]:
        """Where the nearest of a lost concept's ancestors are now."""
        level, seen = {iri}, {iri}
        while level := {parent for c in level for parent in self.old.parents(c)} - seen:
            if homes := {home for concept in level if (home := self.homes.get(concept))}:
                return sorted(homes)
            seen |= level
        return [THING]

    def _now(self, choice: UserDecision) -> tuple[str, tuple[str, ...]]:
        return choice.action, tuple(self.pairs.get(iri, iri) for iri in choice.entities)


def _absence(side: _Side, iri: str | None, tense: str) -> str:
    """Why a result lacks a concept, if its source has it."""
    if (concept := side.sources.get(iri or "")) is None or concept.fate == "added":
        return ""
    if concept.fate == "fused":
        return f"{tense} fused with {side.named(concept.merged).path}"
    return f"{tense} {'dropped' if concept.fate == 'dropped' else 'split'}"


def _in_order(changes: Iterable[_Change]) -> list[_Change]:
    return sorted(changes, key=lambda c: (c.concept.path.casefold(), c.concept.iri))


def _listed(parents: list[Named]) -> str:
    return "; ".join(parent.path for parent in parents) or "the top level"


def _placed(change: Placed) -> str:
    place = f"{'under' if change.parents else 'at'} {_listed(change.parents)}"
    return f"{change.concept.label}, {place}" + f": {change.reason}" * bool(change.reason)


def _moved(change: Moved) -> str:
    before, after = _listed(change.old_parents), _listed(change.new_parents)
    return f"{change.concept.label}, from {before} to {after}"


def _fusion(change: Fusion) -> str:
    concept, old, new = change.concept.path, change.old, change.new
    if old and new:
        return f"{concept} is now fused with {new.path}, not {old.path}"
    if old:
        return f"{concept} is no longer fused with {old.path}"
    return f"{concept} is now fused with {new and new.path}"


def _stale(change: StaleDecision) -> str:
    return f"[[{change.action}]] {', '.join(e.path for e in change.entities)}: {change.reason}"
