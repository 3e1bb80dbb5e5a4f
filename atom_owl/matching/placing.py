"""Find parents for the source concepts that would hang under no target concept.

Each gets the narrowest target concept that is likely to be a true ancestor of it, and of all that
is below it. Where no narrow one is likely, that is a broad one, up to the target's root.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from atom_owl.matching.clashes import Union
from atom_owl.matching.entities import Lexicon, Pair
from atom_owl.matching.given import Given
from atom_owl.matching.model import Array
from atom_owl.matching.placing_evidence import Evidence
from atom_owl.matching.placing_hints import Hint, Hints, count_under
from atom_owl.matching.side import Side
from atom_owl.model.correspondence import IS_A, Cell
from atom_owl.model.taxonomy import reachable

LIKELY = 0.7
"""The least chance of a placement. A lower `--min-confidence` does not lower it."""

Embed = Callable[[Sequence[str]], Array]


def propose_parents(
    source: Side,
    target: Side,
    given: Given,
    applied: Iterable[Pair],
    doubtful: Mapping[Pair, float],
    *,
    least: float,
    embed: Embed | None = None,
) -> list[Cell]:
    """Is-a correspondences for the concepts that the given and applied ones leave unplaced.

    A doubtful equivalence is only a hint about its own concept, even if it is applied.
    """
    matches = [*given.equivalences, *applied]
    placed = reachable(source.children, [*(own for own, _ in matches), *given.placed])
    unplaced = [iri for iri in source.concepts() if iri not in placed]
    if not unplaced and not any(map(_has_loose_synonyms, (source, target))):
        return []
    sure = [pair for pair in matches if pair not in doubtful]
    placer, least = Placer(source, target, sure, doubtful, embed, unplaced), max(least, LIKELY)
    fused = [(a, b) for a, b in matches if target.entities[b].kind == "concept"]
    union = Union(placer.source, target, fused)

    def accept(cell: Cell) -> bool:
        is_allowed = cell.confidence >= least and (cell.source, cell.target) not in given.denied
        return is_allowed and union.hang(cell.source, cell.target)

    inheriting = [i for i in source.concepts() if i in placed and i not in given.placed]
    narrowed = (next(filter(accept, _by_synonym(iri, placer)), None) for iri in inheriting)
    return sorted([*_place(placer, unplaced, source.children, accept), *filter(None, narrowed)])


class Placer:
    """Weighs the evidence for the possible parents of a source concept."""

    def __init__(
        self,
        source: Side,
        target: Side,
        matches: Iterable[Pair],
        doubtful: Mapping[Pair, float] = {},
        embed: Embed | None = None,
        concepts: Sequence[str] | None = None,
    ) -> None:
        """With `concepts`, it will be asked about those alone."""
        self.source, self.target = _with_definitions(source), target
        self.evidence = Evidence(self.source, target, matches, doubtful)
        self.partners, self.sizes = self.evidence.partners, self.evidence.sizes
        self.nearest_in_meaning: Mapping[str, Sequence[str]] = {}
        if embed and self.sizes:
            from atom_owl.matching.placing_meaning import nearest_in_meaning

            asked = source.concepts() if concepts is None else concepts
            self.nearest_in_meaning = nearest_in_meaning(source, target, asked, embed)

    def hints(self, concept: str, least: float = 0.0) -> Hints:
        """The chance of each parent that may reach `least`, with half of it from one piece.

        The odds of the pieces of evidence for a parent add up. So do, against it, those of the
        pieces that point elsewhere. Matched concepts below the concept must be under it too.
        """
        evidence = self.evidence
        similar = self.nearest_in_meaning.get(concept, ())
        pieces = [*evidence.about(concept), evidence.by_examples(similar, "closest in meaning")]
        support: dict[str, list[Hint]] = {}
        clear = []
        for piece in filter(None, pieces):
            for iri, hint in piece.items():
                support.setdefault(iri, []).append(hint)
            if likely := [(h.chance, iri) for iri, h in piece.items() if h.chance >= 0.5]:
                clear.append((piece, sorted(likely, reverse=True)))
        below = evidence.matched_below.get(concept, ())
        under, found = count_under(self.target, below), {}
        for parent, hints in support.items():
            if (best := max(hints)).chance < least / 2:
                continue
            odds = sum([_odds(hint.chance) for hint in hints])
            fit = (under.get(parent, 0) + 2) / (len(below) + 2)
            if odds / (odds + 1) * fit >= least:
                against = sum([self._odds_against(parent, *piece) for piece in clear])
                is_named = any(hint.is_named for hint in hints)
                found[parent] = Hint(odds / (odds + against + 1) * fit, best.reason, is_named)
        return found

    def cell(self, concept: str, parent: str, hint: Hint) -> Cell:
        is_broad = parent in self.evidence.broad and not hint.is_named
        return Cell(concept, IS_A, parent, hint.chance, reason=hint.reason, is_broad=is_broad)

    def suits(self, concept: str, parent: str) -> bool:
        """A class goes under a class, and a SKOS concept under a SKOS concept."""
        return self.source.entities[concept].is_like(self.target.entities[parent])

    def narrowest_first(self, concept: str, hints: Hints) -> list[Cell]:
        """Those that are likely."""
        likely = [i for i in hints if hints[i].chance >= LIKELY and self.suits(concept, i)]
        likely.sort(key=lambda iri: (self.sizes[iri], -hints[iri].chance, iri))
        return [self.cell(concept, iri, hints[iri]) for iri in likely]

    def _odds_against(self, parent: str, piece: Hints, likely: list[tuple[float, str]]) -> float:
        """By how much a piece of evidence prefers a concept that is neither above nor below it."""
        own = piece[parent].chance if parent in piece else 0.0
        above = self.target.ancestors
        for chance, iri in likely:
            if chance <= own:
                break
            if iri not in above(parent) and parent not in above(iri):
                return _odds(chance) - _odds(own)
        return 0.0


def _place(
    placer: Placer,
    unplaced: list[str],
    children: Mapping[str, Sequence[str]],
    accept: Callable[[Cell], bool],
) -> Iterator[Cell]:
    """From the top down. What is below a broadly placed concept may still get a narrow parent."""
    source = placer.source
    homes = {own: Cell(own, IS_A, theirs) for own, theirs in placer.partners.items()}
    placed: set[str] = set()
    placed_broadly: set[str] = set()
    for concept in sorted(unplaced, key=lambda iri: len(source.ancestors(iri))):
        if concept in placed:
            continue
        # A guess would take a defined class from under a genus that is new.
        is_free = all(genus in placer.partners for genus in source.entities[concept].genus)
        hints = placer.hints(concept, LIKELY) if is_free else {}
        guesses = placer.narrowest_first(concept, hints)
        cells = sorted(
            [*_by_definition(concept, source, homes), *guesses], key=lambda c: c.is_broad
        )
        useful = (cell for cell in cells if not (cell.is_broad and concept in placed_broadly))
        if cell := next(filter(accept, useful), None):
            yield cell
            homes[concept] = cell
            (placed_broadly if cell.is_broad else placed).update(reachable(children, [concept]))


def _by_synonym(concept: str, placer: Placer) -> Iterator[Cell]:
    """A synonym may name a narrower parent, below one that the concept has already."""
    if concept not in placer.partners and (hints := placer.evidence.by_synonyms(concept)):
        above = placer.target.ancestors
        homes = [*filter(None, map(placer.partners.get, placer.source.ancestors(concept)))]
        for cell in placer.narrowest_first(concept, hints):
            if cell.target not in homes and homes and homes[0] in above(cell.target):
                yield cell


def _has_loose_synonyms(side: Side) -> bool:
    names = (name for entity in side.entities.values() for name in entity.names)
    return any(name.kind in ("narrow", "broad") for name in names)


def _by_definition(concept: str, source: Side, homes: Mapping[str, Cell]) -> Iterator[Cell]:
    """A class that is defined as `B and ...` is under the partner of `B`, or where `B` is."""
    for genus in source.entities[concept].genus:
        if home := next(filter(None, map(homes.get, source.ancestors(genus))), None):
            reason = f"it is defined as a kind of '{source.label(genus)}'"
            yield home._replace(source=concept, reason=reason)


def _with_definitions(source: Side) -> Side:
    """The source, with `B` among the parents of a class that is defined as `B and ...`."""
    defined = {
        iri: entity._replace(parents=[*entity.parents, *entity.genus])
        for iri, entity in source.entities.items()
        if entity.genus
    }
    if not defined:
        return source
    return Side(Lexicon({**source.entities, **defined}, source.disjoint), source.phrases)


def _odds(chance: float) -> float:
    return chance / (1.001 - chance)
