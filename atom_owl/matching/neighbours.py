"""What the matches around a pair say about it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, product, starmap
from math import log, sqrt

from atom_owl.matching.entities import Entity, Pair
from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures
from atom_owl.matching.names import Likeness
from atom_owl.matching.side import Side
from atom_owl.matching.words import PREPOSITIONS, squeezed

_MOST_LEFT_OVER = 36
_MOST_UPPERS = 8
_MOST_FACTS = 30
_WHOLE_BRANCH = 3
"""With so many matches directly below it, a concept has moved, and is no mere namesake."""


class View:
    """The matches, seen from one side."""

    def __init__(self, side: Side, other: Side, partners: Mapping[str, str]) -> None:
        self.side, self.other, self.partners = side, other, partners
        self._landmarks: dict[str, list[tuple[str, int]]] = {}

    def landmarks(self, iri: str) -> list[tuple[str, int]]:
        """The partners of the nearest matched entities above, with the steps up to each."""
        if iri not in self._landmarks:
            above = self.side.surroundings(iri).items()
            found = [(self.partners[up], steps) for up, steps in above if up in self.partners]
            self._landmarks[iri] = [mark for mark in found if mark[1] <= found[0][1] + 1]
        return self._landmarks[iri]

    def closeness(self, iri: str, partner: str) -> float | None:
        """1 if their parents match, less for farther ancestors. None if nothing above matches."""
        if not (marks := self.landmarks(iri)):
            return None
        above = self.other.surroundings(partner)
        found = [steps + above[mark] - 1 for mark, steps in marks if mark in above]
        return 1 / min(found) if found else 0.0

    def knows(self, iris: Sequence[str]) -> bool:
        return not self.partners.keys().isdisjoint(iris)

    def agreement(self, own: Sequence[str], theirs: Sequence[str]) -> float:
        """Of two domains or ranges: 1 if they match, a half if one holds the other, else 0."""
        if any(self.partners.get(end, end) in theirs for end in own):
            return 1.0
        uppers = (up for end in own if end in self.side.entities for up in self.side.ancestors(end))
        partners = filter(None, map(self.partners.get, uppers))
        return 0.5 * any(not self.other.ancestors(p).keys().isdisjoint(theirs) for p in partners)

    def is_beside(self, own: Sequence[str], theirs: Sequence[str]) -> bool:
        """Whether the partner of one of these is a sibling of one of those."""
        entities = self.other.entities
        places = {up for iri in theirs for up in entities[iri].parents or [""]}
        partners = filter(None, map(self.partners.get, own))
        return any(not places.isdisjoint(entities[iri].parents or [""]) for iri in partners)


class Neighbourhood:
    def __init__(self, source: Side, target: Side, matches: Iterable[Pair]) -> None:
        self.source, self.target = source, target
        self.matches = list(matches)
        self.forward = View(source, target, dict(self.matches))
        self.backward = View(target, source, {theirs: own for own, theirs in self.matches})
        self._shared_below = Counter(chain.from_iterable(starmap(self._uppers, self.matches)))
        self._matched_below = (
            Counter(up for own, _ in self.matches for up in source.above(own)),
            Counter(up for _, theirs in self.matches for up in target.above(theirs)),
        )

    def features(
        self, pair: Pair, likeness: Likeness, lexical: LexicalFeatures
    ) -> StructuralFeatures:
        own, theirs = pair
        above = self._above(own, theirs)
        moves = log(1 + self._moves(own, theirs, are_apart=above == 0))
        are_unlike = lexical.labels < 1
        has_a_place = self.source.above(own) or self.target.above(theirs)
        unlike_properties, ends_agree, ends_unclear = self._ends(own, theirs, likeness)
        return StructuralFeatures(
            above=above or 0.0,
            below=(below := self._below(own, theirs)),
            unlike_below=are_unlike * below**2,
            beside=self._beside(own, theirs),
            namesakes_apart=self._namesakes_apart(own, theirs) if above != 1 else 0.0,
            unsupported=bool(lexical.rest_size and has_a_place) and not above and not below,
            moves=moves,
            unlike_moves=are_unlike * moves,
            unlike_properties=unlike_properties,
            ends_agree=ends_agree,
            ends_unclear=ends_unclear,
            conflicts=self._conflicts(own, theirs),
        )

    def _moves(self, own: str, theirs: str, are_apart: bool) -> int:
        """What is under the target concept would come under the source's ancestors, and the
        partners of what is under the source concept would come under the target concept.
        """
        partners, target, count = self.forward.partners, self.target, 0
        if own in self.source.children:
            lower = filter(None, map(partners.get, self.source.descendants(own)))
            count = sum(theirs not in target.ancestors(iri) for iri in lower)
        if are_apart and any(up != own and up in partners for up in self.source.ancestors(own)):
            count += len(target.descendants(theirs))
        return count

    def _conflicts(self, own: str, theirs: str) -> int:
        """Of two individuals: whether their types differ, plus whether half of their facts do."""
        first, second = self.source.entities[own], self.target.entities[theirs]
        if first.kind != "individual":
            return 0
        verdicts: dict[str, bool] = {}
        facts = product(first.facts[:_MOST_FACTS], second.facts[:_MOST_FACTS])
        for (prop, value), (other_prop, other) in facts:
            if self.forward.partners.get(prop, prop) == other_prop:
                # A year agrees with a date in it.
                agree = f"{value}-".startswith(f"{other}-") or other.startswith(f"{value}-")
                verdicts[prop] = verdicts.get(prop, False) or agree
        facts_differ = bool(verdicts) and 2 * sum(verdicts.values()) <= len(verdicts)
        return self.kinds_differ(own, theirs) + facts_differ

    def agreement(self, own: Sequence[str], theirs: Sequence[str]) -> float:
        """Of two domains, ranges or types: 1 if they match, a half if one holds the other."""
        return max(self.forward.agreement(own, theirs), self.backward.agreement(theirs, own))

    def kinds_differ(self, own: str, theirs: str) -> bool:
        """Whether both have a matched parent, and neither's parent holds the other."""
        first, second = self.source.entities[own].parents, self.target.entities[theirs].parents
        are_known = self.forward.knows(first) and self.backward.knows(second)
        return are_known and not self.agreement(first, second)

    def parallel_branches(self, own: str, theirs: str) -> int:
        """In how many inputs their parents are siblings, as for `Cats > Toys` and `Dogs > Toys`.

        What is below such a pair shares its doubt, or the two would vouch for each other.
        """
        for _ in range(_MOST_UPPERS):
            if self._shared_below.get((own, theirs), 0) >= _WHOLE_BRANCH:
                break
            one, other = self.source.entities[own], self.target.entities[theirs]
            if self.agreement(one.links, other.links):
                break
            if not self.agreement(first := one.parents, second := other.parents):
                is_beside = self.forward.is_beside(first, second)
                return is_beside + self.backward.is_beside(second, first)
            if self.forward.partners.get(own := first[0]) != (theirs := second[0]):
                break
        return 0

    def vouches_for(self, pair: Pair) -> bool:
        """Whether the structure alone makes it a candidate."""
        return self._shared_below.get(pair, 0) > 1

    def _above(self, own: str, theirs: str) -> float | None:
        if (one := self.forward.closeness(own, theirs)) == 1:
            return one
        other = self.backward.closeness(theirs, own)
        return other if one is None else max(one, other or 0.0)

    def _namesakes_apart(self, own: str, theirs: str) -> float:
        first, second = self.source.entities[own].parents, self.target.entities[theirs].parents
        if not first or not second:  # A bare name has no path that could speak against it.
            return 0.0
        both = self.forward.knows(first) + self.backward.knows(second)
        return both and both / 2 * max(self.source.ambiguity(own), self.target.ambiguity(theirs))

    def _below(self, own: str, theirs: str) -> float:
        shared, (mine, others) = self._shared_below.get((own, theirs), 0), self._matched_below
        return shared and shared / sqrt((mine[own] + 1) * (others[theirs] + 1))

    def _beside(self, own: str, theirs: str) -> float:
        """The matches of the two themselves do not count, so that equal rivals stay equal."""
        partner, rival = self.forward.partners.get(own), self.backward.partners.get(theirs)
        counted = [*self._uppers(own, partner)] if partner else []
        counted += self._uppers(rival, theirs) if rival and rival != own else ()
        (mine, others), best = self._matched_below, 0.0
        for pair in self._uppers(own, theirs):
            if shared := self._shared_below.get(pair, 0) - counted.count(pair):
                sizes = (mine[pair[0]] + (not partner)) * (others[pair[1]] + (not rival))
                best = max(best, shared / sqrt(sizes))
        return sqrt(best)

    def _uppers(self, own: str, theirs: str) -> Iterator[Pair]:
        mine, others = self.source.above(own), self.target.above(theirs)
        return product(mine[:_MOST_UPPERS], others[:_MOST_UPPERS])

    def _ends(self, own: str, theirs: str, likeness: Likeness) -> tuple[bool, float, bool]:
        """Whether two properties differ in name, how far their ends agree, and if a doubt stays.

        A shared name of several words needs no ends, one word needs the domains, and different
        names need both ends. `hasName` and `name` are so plain that they count as different.
        """
        first, second = self.source.entities[own], self.target.entities[theirs]
        if not first.is_property:
            return False, 0.0, False
        words, other_words = likeness.own.bag, likeness.theirs.bag
        domains = self.agreement(first.domains, second.domains)
        have_domains = first.domains and second.domains
        is_plain = have_domains and len(words - PREPOSITIONS) <= 1
        if (words == other_words and not is_plain) or first.shares_name(second, squeezed):
            fit = domains if have_domains else self._is_domain_open(first, second)
            return False, 0.0, len(words) == 1 == len(other_words) and not fit
        if "data property" in (first.kind, second.kind):  # A class has many that take a string.
            return True, 0.0, True
        ranges = self.agreement(first.ranges, second.ranges)
        return True, ((domains == 1) + (ranges == 1)) / 2, min(domains, ranges) < 1

    def _is_domain_open(self, first: Entity, second: Entity) -> bool:
        """If only one property has a domain, that must be a top-level class or a matched one."""
        view = self.forward if first.domains else self.backward
        known = [iri for iri in first.domains or second.domains if iri in view.side.entities]
        return view.knows(known) or not known or not all(map(view.side.above, known))

    def candidates(self) -> Iterator[Pair]:
        """The unmatched pairs directly above or below a match."""
        yield from self._unmatched_siblings()
        for own, theirs in self._shared_below:
            if own not in self.forward.partners and theirs not in self.backward.partners:
                yield own, theirs
        for own, theirs in self.matches:
            if below := self.target.below(theirs):
                by_label = {self.target.phrases[iri][0].bag: iri for iri in below}
                for iri in self.source.below(own):
                    if namesake := by_label.get(self.source.phrases[iri][0].bag):
                        yield iri, namesake

    def _unmatched_siblings(self) -> Iterator[Pair]:
        for own, theirs in self.matches:
            if left := [iri for iri in self.source.below(own) if iri not in self.forward.partners]:
                right = [i for i in self.target.below(theirs) if i not in self.backward.partners]
                if len(left) * len(right) <= _MOST_LEFT_OVER:
                    yield from product(left, right)
