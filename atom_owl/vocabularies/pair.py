"""A source on its way into the target: what is settled before and after its concepts are placed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from atom_owl.model.taxonomy import Placement, Taxonomy
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple


@dataclass(frozen=True, repr=False)
class Pair:
    source: Ontology
    target: Ontology
    fused: Mapping[str, str]
    """The target entity of each fused source entity."""
    bridges: Sequence[Triple] = ()
    """What the alignment says besides equivalences and edges, in merged IRIs."""

    @property
    def changes_vocabulary(self) -> bool:
        """Whether the concepts are classes on one side, and individuals on the other."""
        return self.source.vocabulary.has_classes != self.target.vocabulary.has_classes


@dataclass(frozen=True, repr=False)
class Plan:
    """All that is settled before any statement moves."""

    pair: Pair
    vetoes: Mapping[Triple, str]
    placement: Placement
    guarded: bool
    """Whether the disjointness guard is on."""
    aliases: Mapping[str, str]
    """What the target takes for its own in the source, besides the fused entities."""

    @cached_property
    def hierarchy(self) -> Taxonomy:
        """The merged taxonomy, which only some inputs need."""
        return self.placement.applied_to(self.pair.source.parents, self.pair.target.parents)

    @cached_property
    def renamed(self) -> dict[str, str]:
        """The merged IRI of everything in the source that gets another."""
        return {**self.pair.fused, **self.placement.renamed, **self.aliases}
