"""A source on its way into the target: what is settled before and after its concepts are placed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from atom_owl.model.correspondence import Alignment
from atom_owl.model.taxonomy import Placement, Taxonomy
from atom_owl.rdf.obo import is_obo_file
from atom_owl.rdf.ontology import Cached, Ontology
from atom_owl.rdf.terms import Triple
from atom_owl.rdf.vocabulary import OWL, SKOS, Vocabulary


def spell_edge(target: Ontology, vocabulary: Vocabulary, child: str, parent: str) -> list[Triple]:
    """The triples by which the target would state an edge."""
    up, down = vocabulary.parent, vocabulary.child
    if down is None or down not in target.predicates:
        return [(child, up, parent)]
    return [(child, up, parent)] * (up in target.predicates) + [(parent, down, child)]


def is_converted(source: Ontology, target: Ontology) -> bool:
    """Whether the source's classes become SKOS concepts, or its concepts classes.

    That is so between a pure ontology and a pure thesaurus, and where a format leaves no choice.
    Otherwise classes merge with classes, and concepts with concepts.
    """
    if target.provenance.is_catalog:
        return bool(source.skos_concepts)
    if source.provenance.is_converted is not None:
        return source.provenance.is_converted
    if not source.parents or source.prevailing.has_classes == target.prevailing.has_classes:
        return False
    are_pure = not source.is_mixed and not target.is_mixed
    return are_pure or source.provenance.is_catalog or is_obo_file(target)


def as_aligned(source: Ontology, target: Ontology, alignments: Sequence[Alignment]) -> Ontology:
    """A pure source is converted for a mixed target too, if it is aligned only to the other kind.

    That must be the kind that the target has most of.
    """
    has_classes = target.prevailing.has_classes
    if source.is_mixed or not target.is_mixed or source.prevailing.has_classes == has_classes:
        return source
    ends = ((cell.source, cell.target) for alignment in alignments for cell in alignment.cells)
    kinds = {
        there not in target.skos_concepts
        for pair in ends
        for here, there in (pair, pair[::-1])
        if here in source.parents and there in target.parents
    }
    if kinds != {has_classes}:
        return source
    return replace(source, provenance=source.provenance._replace(is_converted=True))


@dataclass(frozen=True, repr=False)
class Pair:
    source: Ontology
    target: Ontology
    fused: Mapping[str, str]
    """The target entity of each fused source entity."""
    bridges: Sequence[Triple] = ()
    """What the alignment says besides equivalences and edges, in merged IRIs."""

    @cached_property
    def changes_vocabulary(self) -> bool:
        return is_converted(self.source, self.target)

    @cached_property
    def skos_concepts(self) -> Collection[str]:
        """The source's concepts that are SKOS concepts in the result."""
        if not self.changes_vocabulary:
            return self.source.skos_concepts
        return () if self.target.prevailing.has_classes else self.source.parents


@dataclass(frozen=True, repr=False)
class Plan(Cached):
    """All that is settled before any statement moves."""

    pair: Pair
    vetoes: Mapping[Triple, str]
    placement: Placement
    guarded: bool
    """Whether the disjointness guard is on."""
    aliases: Mapping[str, str]
    """What the target takes for its own in the source, besides the fused entities."""
    protected: bool = False
    """Whether the target's own terms must stay as they are."""

    @cached_property
    def hierarchy(self) -> Taxonomy:
        """The merged taxonomy, which only some inputs need."""
        return self.placement.applied_to(self.pair.source.parents, self.pair.target.parents)

    @cached_property
    def renamed(self) -> dict[str, str]:
        """The merged IRI of everything in the source that gets another."""
        return {**self.pair.fused, **self.placement.renamed, **self.aliases}

    @cached_property
    def skos_concepts(self) -> set[str]:
        """The SKOS concepts of the merged taxonomy. The rest of it are classes."""
        source, target, placement = self.pair.source, self.pair.target, self.placement
        own, name = self.pair.skos_concepts, placement.renamed.get
        found = {name(concept, concept) for concept in own if concept not in placement.dropped}
        found.update(s.others for c, s in placement.splits.items() if s.others and c in own)
        if not target.vocabulary.has_classes:  # A root that an option names may be new.
            roots = {root for _, root in placement.gathered}
            found |= roots.difference(source.parents)
        return found | target.skos_concepts

    def vocabulary_of(self, concept: str) -> Vocabulary:
        """That of a concept of the merged taxonomy."""
        if concept in self.skos_concepts:
            return SKOS
        return self.pair.target.vocabulary if self.pair.target.vocabulary.has_classes else OWL

    def edge(self, child: str, parent: str) -> list[Triple]:
        return spell_edge(self.pair.target, self.vocabulary_of(child), child, parent)
