"""Tell which concept in a new version of an input is which in the old one.

An IRI says so where it lasts. A catalog's do not: they hold the name of its file, and an id that
may be a row number or, where it has no ids, the whole path. So concepts are paired in rounds, the
surest evidence first.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import count, islice, product
from typing import NamedTuple

from atom_owl.model.report import Input, Report
from atom_owl.model.text import counted
from atom_owl.rdf.terms import local_name


class Listing(NamedTuple):
    """The concepts of a merge's sources, or those of its target."""

    concepts: Collection[str]
    labels: Mapping[str, str]
    parents: Mapping[str, Collection[str]]
    inputs: Mapping[str, bool]
    """The IRI of each input, and whether it is a catalog."""

    def path(self, iri: str, steps: int) -> tuple[str, ...]:
        """The last labels on one way down to a concept."""
        path = [iri]
        while len(path) < steps and (parents := self.parents.get(path[-1])):
            if (parent := min(parents, key=self.labels.__getitem__)) in path:
                break
            path.append(parent)
        return tuple(self.labels[step] for step in reversed(path))

    def has_id(self, iri: str) -> bool:
        return local_name(iri) != self.labels[iri]

    def by_input(self, iris: Iterable[str]) -> dict[str, dict[str, str]]:
        """For the IRI of each input, the concepts whose IRIs begin with it, by the rest."""
        starts = sorted(self.inputs, reverse=True)
        found: dict[str, dict[str, str]] = {}
        for iri in iris:
            start = next((s for s in starts if iri.startswith((f"{s}/", f"{s}#"))), None)
            start = start or iri[: max(iri.rfind("#"), iri.rfind("/"), 0)]
            found.setdefault(start, {})[iri[len(start) + 1 :]] = iri
        return found


class Pairing(NamedTuple):
    pairs: dict[str, str]
    """For each old concept that the new version has too, its IRI there."""
    renumbered: dict[str, str]
    """Those of the pairs that are categories with another id."""


def source_listing(report: Report) -> Listing:
    """A report has the edges of a source only if it is a catalog. Else the result's serve."""
    merged = {concept.iri: concept.parents for concept in report.concepts}
    labels = {c.iri: c.label for c in report.concepts}
    labels |= {c.iri: c.label for c in report.source_concepts}
    inputs = _inputs(report.sources)
    catalogs = tuple(f"{iri}/" for iri in inputs if inputs[iri] and report.source_parents)
    own = {
        c.iri: () if c.iri.startswith(catalogs) else merged.get(c.merged, ())
        for c in report.source_concepts
    }
    own |= {child: (parent,) for child, parent in report.source_parents.items() if parent in own}
    return Listing(own.keys(), labels, merged | own, inputs)


def target_listing(report: Report) -> Listing:
    return Listing(
        [c.iri for c in report.concepts if c.origin in ("target", "both")],
        {c.iri: c.label for c in report.concepts},
        {c.iri: c.parents for c in report.concepts},
        _inputs([report.target]),
    )


def _inputs(inputs: Sequence[Input]) -> dict[str, bool]:
    return {given.iri.rstrip("#/"): bool(given.shape) for given in inputs if given.iri}


def pair_concepts(old: Listing, new: Listing) -> Pairing:
    known = set(new.concepts)
    pairs = {iri: iri for iri in old.concepts if iri in known}
    pairs |= _by_id(old, new, *_unpaired(old, new, pairs))
    pairs, loose = _without_shifted_ids(old, new, pairs)
    by_name = _by_name(old, new, *_unpaired(old, new, pairs), first_steps=1)
    pairs |= {a: b for a, b in by_name.items() if a in loose or not _have_ids(old, new, a, b)}
    pairs |= _by_children(old, new, pairs, loose)
    renumbered = {
        a: b
        for a, b in pairs.items()
        if not b.endswith(a[a.rfind("/") :])
        and local_name(a) != local_name(b)
        and _have_ids(old, new, a, b)
    }
    return Pairing(pairs, renumbered)


def renumbering_warning(role: str, old: Listing, pairing: Pairing) -> list[str]:
    return [
        f"the {role} has given another id to {counted(len(pairing.renumbered), 'category')}, as "
        f"happens when ids are row numbers: {old.labels[before]!r} was {local_name(before)} and "
        f"is now {local_name(after)}. A name that lives on is taken for the same category"
        for before, after in islice(pairing.renumbered.items(), 1)
    ]


def _have_ids(old: Listing, new: Listing, before: str, after: str) -> bool:
    return old.has_id(before) and new.has_id(after)


def _unpaired(old: Listing, new: Listing, pairs: Mapping[str, str]) -> tuple[list[str], list[str]]:
    taken = set(pairs.values())
    return [c for c in old.concepts if c not in pairs], [c for c in new.concepts if c not in taken]


def _by_id(old: Listing, new: Listing, gone: list[str], fresh: list[str]) -> dict[str, str]:
    """The IRIs end alike, and begin with those of two versions of one input."""
    before, after = old.by_input(gone), new.by_input(fresh)

    def agreement(inputs: tuple[str, str]) -> int:
        ours, theirs = before[inputs[0]], after[inputs[1]]
        return sum(old.labels[ours[id_]] == new.labels[theirs[id_]] for id_ in ours.keys() & theirs)

    found: dict[str, str] = {}
    for inputs in sorted(product(before, after), key=agreement, reverse=True):
        # Two unrelated catalogs have the ids 1, 2 and 3 too, but not under the same names.
        if inputs[0] in before and inputs[1] in after and agreement(inputs):
            ours, theirs = before.pop(inputs[0]), after.pop(inputs[1])
            found |= {iri: theirs[id_] for id_, iri in ours.items() if id_ in theirs}
    return found


def _without_shifted_ids(
    old: Listing, new: Listing, by_id: dict[str, str]
) -> tuple[dict[str, str], set[str]]:
    """Pair the categories that have their name and their parent's under a wholly new id.

    Where names have passed from one id to another, and the ids count up or that explains most
    of the renamed ones, they are row numbers. The categories of such a catalog come back as a
    set, to go by name. Elsewhere the ids win, as when "American Football" becomes "Football".
    """
    if not any(old.inputs.values()):
        return by_id, set()
    pairs, loose, taken = dict(by_id), set[str](), set(by_id.values())
    steady = {a: b for a, b in by_id.items() if old.labels[a] == new.labels[b]}
    gone, fresh = _unpaired(old, new, steady)
    # Only a name that both have left over can have changed its id.
    names = {old.labels[c] for c in gone} & {new.labels[c] for c in fresh}
    gone, fresh = (
        [c for c in gone if old.labels[c] in names],
        [c for c in fresh if new.labels[c] in names],
    )
    for start, concepts in old.by_input(old.concepts if names else ()).items():
        if not old.inputs.get(start):
            continue
        own = set(concepts.values())
        named = _by_name(old, new, [c for c in gone if c in own], fresh, first_steps=2)
        shifted = {a: b for a, b in named.items() if _have_ids(old, new, a, b)}
        reached = set(shifted.values())
        fresh = [concept for concept in fresh if concept not in reached]
        pairs |= {a: b for a, b in shifted.items() if a not in by_id and b not in taken}
        reused = sum(a in by_id or b in taken for a, b in shifted.items())
        renamed = own.intersection(by_id) - steady.keys() - shifted.keys()
        if reused and (reused >= len(renamed) or _count_up(concepts)):
            loose |= own
    is_sure = {a for a in loose & steady.keys() if old.path(a, 2) == new.path(steady[a], 2)}
    return {a: b for a, b in pairs.items() if a not in loose or a in is_sure}, loose


def _count_up(ids: Collection[str]) -> bool:
    numbers = [int(id_) for id_ in ids if id_.isdecimal() and len(id_) < 10]
    return len(numbers) == len(ids) and max(numbers) - min(numbers) < len(ids)


def _by_name(
    old: Listing, new: Listing, gone: list[str], fresh: list[str], first_steps: int
) -> dict[str, str]:
    """They have the same label. As many of their ancestors' as it takes tell namesakes apart."""
    found: dict[str, str] = {}
    for steps in count(first_steps):
        before, after = _grouped(old, gone, steps), _grouped(new, fresh, steps)
        gone, fresh = [], []
        for path in filter(after.__contains__, before):
            ours, theirs = before[path], after[path]
            if len(ours) == len(theirs) == 1:
                found[ours[0]] = theirs[0]
            elif len(path) == steps:
                gone += ours
                fresh += theirs
        if not gone:
            break
    return found


def _grouped(listing: Listing, iris: Iterable[str], steps: int) -> dict[tuple[str, ...], list[str]]:
    groups: dict[tuple[str, ...], list[str]] = {}
    for iri in iris:
        groups.setdefault(listing.path(iri, steps), []).append(iri)
    return groups


def _by_children(
    old: Listing, new: Listing, pairs: Mapping[str, str], loose: Collection[str]
) -> dict[str, str]:
    """A concept with no lasting id was renamed: most of its children are most of a fresh one's."""
    gone, fresh = _unpaired(old, new, pairs)
    renamable, free = {iri for iri in gone if iri in loose or not old.has_id(iri)}, set(fresh)
    if not renamable or not free:
        return {}
    sizes = [Counter(p for c in side.concepts for p in side.parents[c]) for side in (old, new)]
    shared = Counter(
        (before, after)
        for child, now in pairs.items()
        for before in renamable.intersection(old.parents[child])
        for after in free.intersection(new.parents[now])
    )
    found: dict[str, str] = {}
    for (before, after), children in sorted(shared.items()):
        is_most = 2 * children > max(sizes[0][before], sizes[1][after])
        if is_most and before not in found and after in free:
            found[before] = after
            free.remove(after)
    return found
