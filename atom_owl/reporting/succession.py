"""Tell which concept of a new merge is which of an old one, from the two reports.

An IRI says so where it lasts. A catalog's do not: they hold the name of its file and, where it has
no ids, the whole path. So concepts are paired in rounds, the surest evidence first.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from itertools import count, product

from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.report import Report
from atom_owl.rdf.terms import local_name


class Version:
    """A report, with its concepts by IRI."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.merged = {concept.iri: concept for concept in report.concepts}
        self.sources = {concept.iri: concept for concept in report.source_concepts}
        self.target = [c.iri for c in report.concepts if c.origin in ("target", "both")]

    def label(self, iri: str) -> str:
        concept = self.merged.get(iri) or self.sources.get(iri)
        return concept.label if concept else local_name(iri)

    def home(self, iri: str) -> str:
        """What a concept is in the result: itself, what it fused into, or nothing."""
        return iri if iri in self.merged else self.sources[iri].merged

    def parents(self, iri: str) -> Collection[str]:
        concept = self.merged.get(self.home(iri))
        return concept.parents if concept else ()

    def path(self, iri: str, steps: int) -> tuple[str, ...]:
        """The last labels on one way down to a concept."""
        path = [iri]
        while len(path) < steps and (parents := self.parents(path[-1])):
            if (parent := min(parents, key=self.label)) in path:
                break
            path.append(parent)
        return tuple(map(self.label, reversed(path)))


def pair_concepts(old: Version, new: Version) -> dict[str, str]:
    """For each concept of the old merge's inputs that the new merge has too, its IRI there."""
    known = new.merged.keys() | new.sources.keys()
    pairs = {iri: iri for iri in (*old.merged, *old.sources) if iri in known}
    for before, after in ((old.target, new.target), (old.sources, new.sources)):
        for pair_more in (_by_id, _by_name, _by_children):
            taken = set(pairs.values())
            gone = [iri for iri in before if iri not in pairs]
            fresh = [iri for iri in after if iri not in taken]
            if gone and fresh:
                pairs |= pair_more(old, new, gone, fresh, pairs)
    for concept, now in list(pairs.items()):
        if (others := concept + OTHERS_SUFFIX) in old.merged:
            pairs.setdefault(others, now + OTHERS_SUFFIX if now + OTHERS_SUFFIX in known else now)
    return pairs


def _by_id(
    old: Version, new: Version, gone: list[str], fresh: list[str], pairs: Mapping[str, str]
) -> dict[str, str]:
    """The IRIs end alike, and begin with those of two versions of one input."""
    before, after = _by_input(old, gone), _by_input(new, fresh)

    def agreement(inputs: tuple[str, str]) -> int:
        ours, theirs = before[inputs[0]], after[inputs[1]]
        return sum(old.label(ours[id_]) == new.label(theirs[id_]) for id_ in ours.keys() & theirs)

    found: dict[str, str] = {}
    for inputs in sorted(product(before, after), key=agreement, reverse=True):
        # Two unrelated catalogs have the ids 1, 2 and 3 too, but not under the same names.
        if inputs[0] in before and inputs[1] in after and agreement(inputs):
            ours, theirs = before.pop(inputs[0]), after.pop(inputs[1])
            found |= {iri: theirs[id_] for id_, iri in ours.items() if id_ in theirs}
    return found


def _by_input(version: Version, iris: list[str]) -> dict[str, dict[str, str]]:
    """For the IRI of each input, the concepts whose IRIs begin with it, by the rest."""
    inputs = (*version.report.sources, version.report.target)
    starts = sorted({given.iri.rstrip("#/") for given in inputs if given.iri}, reverse=True)
    found: dict[str, dict[str, str]] = {}
    for iri in iris:
        start = next((s for s in starts if iri.startswith((f"{s}/", f"{s}#"))), None)
        start = start or iri[: max(iri.rfind("#"), iri.rfind("/"), 0)]
        found.setdefault(start, {})[iri[len(start) + 1 :]] = iri
    return found


def _by_name(
    old: Version, new: Version, gone: list[str], fresh: list[str], pairs: Mapping[str, str]
) -> dict[str, str]:
    """One has no id, and they have the same label. Their paths tell namesakes apart."""
    found: dict[str, str] = {}
    for steps in count(1):
        before, after = _grouped(gone, old.path, steps), _grouped(fresh, new.path, steps)
        gone, fresh = [], []
        for path in filter(after.__contains__, before):
            ours, theirs = before[path], after[path]
            if len(ours) == len(theirs) == 1:
                if _has_no_id(old, ours[0]) or _has_no_id(new, theirs[0]):
                    found[ours[0]] = theirs[0]
            elif len(path) == steps:
                gone += ours
                fresh += theirs
        if not gone:
            break
    return found


def _grouped(
    iris: Iterable[str], path: Callable[[str, int], tuple[str, ...]], steps: int
) -> dict[tuple[str, ...], list[str]]:
    groups: dict[tuple[str, ...], list[str]] = {}
    for iri in iris:
        groups.setdefault(path(iri, steps), []).append(iri)
    return groups


def _by_children(
    old: Version, new: Version, gone: list[str], fresh: list[str], pairs: Mapping[str, str]
) -> dict[str, str]:
    """A concept with no id was renamed: most of its children are most of a fresh one's."""
    renamable, free = {iri for iri in gone if _has_no_id(old, iri)}, set(fresh)
    sizes = [Counter(p for c in v.merged.values() for p in c.parents) for v in (old, new)]
    shared = Counter(
        (before, after)
        for child in old.merged
        if child in pairs
        for before in renamable.intersection(old.parents(child))
        for after in free.intersection(new.parents(pairs[child]))
    )
    found: dict[str, str] = {}
    for (before, after), children in sorted(shared.items()):
        is_most = 2 * children > max(sizes[0][before], sizes[1][after])
        if is_most and before not in found and after in free:
            found[before] = after
            free.remove(after)
    return found


def _has_no_id(version: Version, iri: str) -> bool:
    return local_name(iri) == version.label(iri)
