"""Compare two merges by their reports."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import TypeVar

from atom_owl.model.changes import ChangedId, Fusion, Moved, Named, Placed, Renamed, StaleDecision
from atom_owl.model.correspondence import (
    EQUIVALENT,
    INVERSE_IS_A,
    IS_A,
    OTHERS_SUFFIX,
    Correspondence,
)
from atom_owl.model.report import Report
from atom_owl.model.user_decisions import read_stale_warnings
from atom_owl.rdf.names import THING
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import local_name
from atom_owl.reporting.diff import Diff
from atom_owl.reporting.pairing import (
    pair_concepts,
    renumbering_warning,
    source_listing,
    target_listing,
)

_LONGEST_PATH = 8
_Change = TypeVar("_Change", Placed, Moved, Renamed, Fusion, ChangedId)
_Decision = tuple[str, tuple[str, ...]]
"""An action and its entities."""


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
        ids=_in_order(comparison.ids()),
        warnings=comparison.warnings,
    )


class _Side:
    """A report, with its concepts by IRI."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.merged = {concept.iri: concept for concept in report.concepts}
        self.sources = {concept.iri: concept for concept in report.source_concepts}
        self.source, self.target = source_listing(report), target_listing(report)
        added = self.merged.keys() - self.target.concepts
        self.minted = {source: iri for source, iri in report.minted.items() if iri in added}
        """The IRI that `--mint` gave to each source concept, if the result has it."""
        self.origins = {iri: source for source, iri in self.minted.items()}
        self._namesakes: dict[str, list[str]] = {}
        self._paths: dict[tuple[str, int], Counter[tuple[str, ...]]] = {}
        for concept in report.concepts:
            self._namesakes.setdefault(concept.label, []).append(concept.iri)

    def label(self, iri: str) -> str:
        concept = self.merged.get(iri) or self.sources.get(iri)
        return concept.label if concept else local_name(iri)

    def home(self, iri: str) -> str:
        """What a concept is in the result: itself, what it became, or nothing."""
        return iri if iri in self.merged else self.minted.get(iri) or self.sources[iri].merged

    def parents(self, iri: str) -> Collection[str]:
        concept = self.merged.get(self.home(iri))
        return concept.parents if concept else ()

    def path(self, iri: str, steps: int) -> tuple[str, ...]:
        """The last labels on one way down to where a concept is in the result."""
        above = self.target.path(home, steps)[:-1] if steps > 1 and (home := self.home(iri)) else ()
        return (*above, self.label(iri))

    def ids(self) -> dict[str, str]:
        """Those of a catalog's categories, or else those that were minted."""
        if (ids := self.report.ids) is not None:
            return {iri: id_ for iri in self.merged if (id_ := ids.get(iri, local_name(iri)))}
        spell = Abbreviator(self.report.prefixes).iri
        return {iri: spell(iri) for iri in self.origins}

    def stale(self) -> dict[_Decision, str]:
        """The reason for each decision that had no effect."""
        if self.report.stale_choices is None:
            return {choice[:2]: why for choice, why in read_stale_warnings(self.report.warnings)}
        return {choice[:2]: choice.reason for choice in self.report.stale_choices}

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
        self.old, self.new = old, new
        self.pairs, self.warnings = _pairs(old, new)
        self.homes = {c: new.home(self.pairs[c]) for c in old.merged if c in self.pairs}
        """Where each concept of the old result is in the new one. Empty if it is dropped."""
        own = {c: new.minted.get(self.pairs[c], self.pairs[c]) for c in self.homes}
        lasting = {after: before for before, after in own.items() if after in new.merged}
        self.lasting = {before: after for after, before in lasting.items()}
        """Those that are still concepts of their own."""
        self.earlier = {after: before for before, after in reversed(self.pairs.items())}

    def added(self) -> Iterator[Placed]:
        for iri in self.new.merged.keys() - self.lasting.values():
            reason = _absence(self.old, self.earlier.get(self.new.origins.get(iri, iri)), "it was")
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

    def ids(self) -> Iterator[ChangedId]:
        old, new = self.old, self.new
        if (old.report.ids is None) != (new.report.ids is None):
            return
        had, has = old.ids(), new.ids()
        holders = {id_: iri for iri, id_ in had.items()}
        earlier = {after: before for before, after in self.lasting.items()}
        for iri, id_ in has.items():
            before, holder = earlier.get(iri, ""), holders.get(id_)
            if (
                before != holder
                and (before in had or holder)
                and self.homes.get(holder or "") != iri
            ):
                former = old.named(holder) if holder else None
                yield ChangedId(new.named(iri), had.get(before), id_, former)
        # The report has no labels for properties and individuals.
        spell, was = Abbreviator(new.report.prefixes).iri, old.report.minted
        for iri, id_ in new.report.minted.items():
            if was.get(iri, id_) != id_ and iri not in new.minted and iri not in new.sources:
                yield ChangedId(new.named(iri), spell(was[iri]), spell(id_), None)

    def stale(self) -> Iterator[StaleDecision]:
        """Those that took effect and no longer do, then any other that newly has none."""
        applied = {choice[:2] for choice in self.new.report.choices}
        reasons = {self._now(choice): why for choice, why in self.new.stale().items()}
        for decision in self.old.stale():
            reasons.pop(self._now(decision), None)
        for choice in self.old.report.choices:
            reason = reasons.pop(now := self._now(choice[:2]), "the new merge was not given it")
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

    def _now(self, decision: _Decision) -> _Decision:
        return decision[0], tuple(self.pairs.get(iri, iri) for iri in decision[1])


def _pairs(old: _Side, new: _Side) -> tuple[dict[str, str], list[str]]:
    """What each concept of the old merge is in the new one's inputs or result, and warnings."""
    pairs, warnings = dict[str, str](), []
    for role, before, after in (
        ("target", old.target, new.target),
        ("source", old.source, new.source),
    ):
        found = pair_concepts(before, after)
        pairs = found.pairs | pairs
        warnings += renumbering_warning(role, before, found)
    known = new.merged.keys() | new.sources.keys() | new.minted.keys()
    free = known - set(pairs.values())
    for one, other in ((old.sources, new.target.concepts), (old.target.concepts, new.sources)):
        pairs = {iri: iri for iri in free.intersection(one, other)} | pairs  # It changed sides.
    for concept, now in list(pairs.items()):
        if (others := concept + OTHERS_SUFFIX) in old.merged or others in old.minted:
            pairs.setdefault(others, now + OTHERS_SUFFIX if now + OTHERS_SUFFIX in known else now)
    pairs |= {iri: pairs[source] for source, iri in old.minted.items() if source in pairs}
    created = (c.iri for c in old.report.concepts if c.origin == "new" and c.iri not in old.origins)
    return {iri: iri for iri in free.intersection(created)} | pairs, warnings


def _absence(side: _Side, iri: str | None, tense: str) -> str:
    """Why a result lacks a concept, if its source has it."""
    if (concept := side.sources.get(iri or "")) is None or concept.fate == "added":
        return ""
    if concept.fate == "fused":
        return f"{tense} fused with {side.named(concept.merged).path}"
    return f"{tense} {'dropped' if concept.fate == 'dropped' else 'split'}"


def _in_order(changes: Iterable[_Change]) -> list[_Change]:
    return sorted(changes, key=lambda c: (c.concept.path.casefold(), c.concept.iri))
