"""The best few parents of a concept, for a person to pick from."""

from collections.abc import Iterator

from atom_owl.matching.name_index import NameIndex
from atom_owl.matching.names import Comparer
from atom_owl.matching.placing import Placer
from atom_owl.matching.placing_hints import Hint
from atom_owl.matching.synonyms import Synonyms
from atom_owl.model.correspondence import Cell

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
        if self.source.entities[concept].kind != "concept":
            return []
        hints = [
            *self.placer.hints(concept).items(),
            *self._by_place(concept),
            *self._by_name(concept),
            *self._by_meaning(concept),
        ]
        best: dict[str, Hint] = {}
        worth: dict[str, float] = {}
        for parent, hint in sorted(hints, key=lambda item: (-item[1].chance, item[0])):
            if self._may_hold(parent, concept):
                share = 0.5 if parent in best else 1
                best.setdefault(parent, hint)
                worth[parent] = worth.get(parent, 0.0) + share * hint.chance
        # Of two parents on one line, the upper is the safer, and the lower the more useful.
        of_a_child = {
            parent: best[iri].chance
            for iri in reversed(best)
            for parent in self.target.entities[iri].parents
        }
        for iri, hint in best.items():
            worth[iri] -= 0.7 * min(hint.chance, of_a_child.get(iri, 0.0))
        ranked = sorted(best, key=lambda iri: -worth[iri] * self.placer.sizes[iri] ** -0.1)
        for root in self._roots[:limit]:
            if root not in best and self._may_hold(root, concept):
                best[root] = Hint(0.01, "it is one of the target's largest branches")
                ranked.append(root)
        return [self.placer.cell(concept, iri, best[iri]) for iri in ranked[:limit]]

    def _may_hold(self, parent: str, concept: str) -> bool:
        return self.placer.suits(concept, parent) and parent != self.placer.partners.get(concept)

    def _by_place(self, concept: str) -> Iterator[tuple[str, Hint]]:
        for upper, steps in self.source.ancestors(concept).items():
            if steps and (partner := self.placer.partners.get(upper)):
                reason = f"it is under '{self.source.label(upper)}', which matches this"
                yield partner, Hint(0.95**steps, reason)

    def _by_name(self, concept: str) -> Iterator[tuple[str, Hint]]:
        for other in self.index.nearest(self.source.phrases[concept], _LOOKALIKES, least=0.1):
            likeness = self.comparer.best(concept, other, self.comparer.labels(concept, other))
            is_head = likeness.theirs.head[-1] == likeness.own.head[-1]
            is_within = is_head and likeness.theirs.bag <= likeness.own.bag
            yield from self._near(
                other,
                f"its name is like '{self.target.label(other)}'",
                (0.9 if is_within else 0.2) * likeness.score,
                (0.7 if is_head else 0.4) * likeness.score,
            )

    def _by_meaning(self, concept: str) -> Iterator[tuple[str, Hint]]:
        for rank, other in enumerate(self.placer.nearest_in_meaning.get(concept, ())):
            reason = f"it is close in meaning to '{self.target.label(other)}'"
            yield from self._near(other, reason, 0.25 * 0.85**rank, 0.7 * 0.85**rank)

    def _near(
        self, other: str, reason: str, as_parent: float, as_sibling: float
    ) -> Iterator[tuple[str, Hint]]:
        """A similar target concept may be the parent, or a sibling."""
        yield other, Hint(as_parent, reason)
        for parent in self.target.entities[other].parents:
            yield parent, Hint(as_sibling, f"{reason}, which is under this")
