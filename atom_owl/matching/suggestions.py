"""The best few parents of a concept, for a person to pick from."""

from collections.abc import Iterator

from atom_owl.matching.candidates import NameIndex
from atom_owl.matching.names import Comparer
from atom_owl.matching.placing import Placer
from atom_owl.matching.synonyms import Synonyms
from atom_owl.model.correspondence import IS_A, Cell


class Adviser:
    def __init__(self, placer: Placer) -> None:
        self.placer, self.source, self.target = placer, placer.source, placer.target
        synonyms = Synonyms(self.source, self.target, placer.partners.items())
        self.comparer = Comparer(self.source, self.target, synonyms)
        self.index = NameIndex(self.comparer, self.target, "concept")

    def parents(self, concept: str, limit: int) -> list[Cell]:
        """Each parent has the chance, and the reason, of its strongest hint."""
        hints = [*self.placer.options(concept), *self._by_place(concept), *self._by_name(concept)]
        best: dict[str, Cell] = {}
        for hint in sorted(self.placer.narrowest_first(hints), key=lambda h: -h.confidence):
            if self.target.entities[hint.target].kind == "concept":
                best.setdefault(hint.target, hint)
        best.pop(self.placer.partners.get(concept, ""), None)
        # Of two parents on one line, the upper is the safer, and the lower the more useful.
        worth = {iri: hint.confidence * self._precision(iri) for iri, hint in best.items()}
        return [best[iri] for iri in sorted(best, key=lambda iri: -worth[iri])[:limit]]

    def _precision(self, iri: str) -> float:
        return float(self.placer.sizes[iri] ** -0.15)

    def _by_place(self, concept: str) -> Iterator[Cell]:
        ancestors = self.source.ancestors(concept)
        for upper, steps in self.source.surroundings(concept).items():
            if partner := self.placer.partners.get(upper):
                label = self.source.label(upper)
                if upper in ancestors:
                    reason = f"it is under '{label}', which matches this"
                    yield Cell(concept, IS_A, partner, 0.95**steps, reason=reason)
                elif steps == 1:
                    yield from self._by_parts(concept, label, partner)

    def _by_parts(self, concept: str, label: str, whole: str) -> Iterator[Cell]:
        """A part is not a kind of its whole, but it may be of the same kind as the other parts."""
        parts = self.target.linked.get(whole, [])[:20]
        kinds = [parent for part in parts for parent in self.target.entities[part].parents]
        for kind in dict.fromkeys(kinds):
            reason = f"it belongs to '{label}', as do concepts under this"
            yield Cell(
                concept, IS_A, kind, 0.6 * kinds.count(kind) / (len(parts) + 1), reason=reason
            )

    def _by_name(self, concept: str) -> Iterator[Cell]:
        for other in self.index.nearest(self.source.phrases[concept], 8, 0.1):
            likeness, label = (
                self.comparer.best(concept, other, self.comparer.labels(concept, other)),
                self.target.label(other),
            )
            share = 0.6 if likeness.theirs.bag <= likeness.own.bag else 0.3
            reason = f"its name is like '{label}'"
            yield Cell(concept, IS_A, other, share * likeness.score, reason=reason)
            for parent in self.target.entities[other].parents:
                why = f"{reason}, which is under this"
                yield Cell(concept, IS_A, parent, 0.7 * likeness.score, reason=why)
