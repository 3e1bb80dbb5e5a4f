"""What the verifier is shown: the inputs and the outputs, and nothing of how the merge went."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from atom_owl.model.correspondence import EQUIVALENT, OTHERS_SUFFIX, Cell, Correspondence
from atom_owl.model.report import Verdict
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple
from atom_owl.verify.hierarchy import Hierarchy

Link = Correspondence | Cell


@dataclass(frozen=True, repr=False)
class Evidence:
    sources: Sequence[Ontology]
    target: Ontology
    merged: Ontology
    cells: Sequence[Cell]
    """The alignment, oriented, with a cell for each shared IRI."""
    source_mapping: Sequence[Link]
    omitted: Collection[Triple]

    @cached_property
    def before(self) -> Hierarchy:
        return Hierarchy(self.target.parents)

    @cached_property
    def after(self) -> Hierarchy:
        return Hierarchy(self.merged.parents)

    @cached_property
    def moved(self) -> list[str]:
        """The target concepts whose parents are not what they were."""
        now = self.merged.parents.get
        return [concept for concept, had in self.target.parents.items() if now(concept) != had]

    @cached_property
    def changed_leaves(self) -> list[str]:
        """The target leaves whose number of paths is not what it was."""
        before, after, leaves = self.before, self.after, self.before.leaves
        if not before.leader and not after.leader:
            # A leaf has the paths of its parents, so one of those or their number must differ.
            changed = {concept for concept, _ in before.inner.items() - after.inner.items()}
            moved, parents = set(self.moved), before.parents
            leaves = [c for c in leaves if c in moved or not changed.isdisjoint(parents[c])]
        return [leaf for leaf in leaves if before.paths(leaf) != after.paths(leaf)]

    @cached_property
    def image(self) -> dict[str, str]:
        """The merged entity that each source entity is equal to."""
        cells = self.source_mapping
        return {c.source: c.target for c in cells if c.relation == EQUIVALENT and not c.filter}

    @cached_property
    def other_cells(self) -> dict[str, list[Link]]:
        """The rest of the source mapping: the cells of dropped and of split concepts."""
        cells: dict[str, list[Link]] = {}
        if len(self.image) < len(self.source_mapping):
            for cell in self.source_mapping:
                if cell.relation != EQUIVALENT or cell.filter:
                    cells.setdefault(cell.source, []).append(cell)
        return cells

    def destinations(self, concept: str) -> list[str]:
        """The merged concepts in which an instance of a source concept may land."""
        equal = [self.image[concept]] if concept in self.image else []
        return equal + [cell.target for cell in self.other_cells.get(concept, ())]


def is_others(cell: Link) -> bool:
    return cell.target.startswith(cell.source + OTHERS_SUFFIX)


def verdict(name: str, title: str, violations: Iterable[str]) -> Verdict:
    found = tuple(violations)
    return Verdict(name, title, not found, found)
