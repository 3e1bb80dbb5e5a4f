"""The best few parents of a concept, for a person to pick from."""

from collections.abc import Iterator

from atom_owl.matching.name_index import NameIndex
from atom_owl.matching.names import Comparer
from atom_owl.matching.placing import Hint, Placer
from atom_owl.matching.synonyms import Synonyms
from atom_owl.model.correspondence import IS_A, Cell

_LOOKALIKES = 8


class Adviser:
    def __init__(self, placer: Placer) -> None:
        self.placer, self.source, self.target = placer, placer.source, placer.target
        synonyms = Synonyms(self.source, self.target, placer.partners.items())
        self.comparer = Comparer(self.source, self.target, synonyms)
        self.index = NameIndex(self.comparer, self.target, "concept")
        roots = filter(self.target.is_root, self.target.concepts())
        self._roots = sorted(roots, key=lambda root: -placer.sizes[root])

    def parents(self, concept: str, limit: int) -> list[Cell]:
        """Each parent has the chance, and the reason, of its strongest hint."""
        hints = [*self.placer.hints(concept), *self._by_place(concept), *self._by_name(concept)]
        best: dict[str, Hint] = {}
        worth: dict[str, float] = {}
        for hint in sorted(hints, key=lambda hint: (-hint.chance, hint.parent)):
            is_own = hint.parent == self.placer.partners.get(concept)
            if self.target.entities[hint.parent].kind == "concept" and not is_own:
                share = 0.25 if hint.parent in best else 1
                best.setdefault(hint.parent, hint)
                worth[hint.parent] = worth.get(hint.parent, 0.0) + share * hint.chance
        # Of two parents on one line, the upper is the safer, and the lower the more useful.
        ranked = sorted(best, key=lambda iri: -worth[iri] * self.placer.sizes[iri] ** -0.15)
        for root in self._roots[:limit]:
            if root not in best and root != self.placer.partners.get(concept):
                best[root] = Hint(root, 0.01, "it is one of the target's largest branches")
                ranked.append(root)
        return [
            Cell(concept, IS_A, iri, best[iri].chance, reason=best[iri].reason)
            for iri in ranked[:limit]
        ]

    def _by_place(self, concept: str) -> Iterator[Hint]:
        for upper, steps in self.source.ancestors(concept).items():
            if steps and (partner := self.placer.partners.get(upper)):
                reason = f"it is under '{self.source.label(upper)}', which matches this"
                yield Hint(partner, 0.95**steps, reason)

    def _by_name(self, concept: str) -> Iterator[Hint]:
        for other in self.index.nearest(self.source.phrases[concept], _LOOKALIKES, least=0.1):
            likeness = self.comparer.best(concept, other, self.comparer.labels(concept, other))
            is_head = likeness.theirs.head[-1] == likeness.own.head[-1]
            is_within = is_head and likeness.theirs.bag <= likeness.own.bag
            reason = f"its name is like '{self.target.label(other)}'"
            yield Hint(other, (0.9 if is_within else 0.2) * likeness.score, reason)
            for parent in self.target.entities[other].parents:
                yield Hint(
                    parent,
                    (0.7 if is_head else 0.4) * likeness.score,
                    f"{reason}, which is under this",
                )
