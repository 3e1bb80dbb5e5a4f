"""Obsolete entities: how they are marked, and what takes their place."""

from collections.abc import Collection, Iterator
from functools import cached_property

from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, is_literal, text_of
from atom_owl.vocabularies.pair import Pair
from atom_owl.vocabularies.references import References
from atom_owl.vocabularies.vetoes import Veto, about

TYPES = (n.OWL + "DeprecatedClass", n.OWL + "DeprecatedProperty")
_OBSOLETE_CLASS = obo.OBO_IN_OWL + "ObsoleteClass"
_OBSOLETE_PROPERTY = obo.OBO_IN_OWL + "ObsoleteProperty"
_REPLACES = n.DCTERMS + "replaces"
_REPLACED_BY = (
    obo.REPLACED_BY,
    obo.OBO_IN_OWL + "replacedBy",
    n.DCTERMS + "isReplacedBy",
    *(schema + "supersededBy" for schema in n.SCHEMA),
)
MARKS = frozenset({n.DEPRECATED, *_REPLACED_BY, obo.CONSIDER, obo.OBSOLESCENCE_REASON})
"""What is only said of an obsolete entity."""
WOULD_DEPRECATE = "it would deprecate a target entity"


def is_true(literal: Term) -> bool:
    return text_of(literal).strip().lower() in ("true", "1")


def retired_by_parent(ontology: Ontology) -> Iterator[str]:
    """Early OBO in OWL has no flag. It files an obsolete entity under one made for the purpose."""
    if _OBSOLETE_CLASS in ontology.parents:
        yield from reachable(children_of(ontology.parents), [_OBSOLETE_CLASS])
    for iri in ontology.properties:
        if has(ontology.graph, (iri, n.SUBPROPERTY_OF, _OBSOLETE_PROPERTY)):
            yield iri


class Successors:
    """What has taken the place of one ontology's obsolete entities."""

    def __init__(self, ontology: Ontology, revived: Collection[str] = ()) -> None:
        """`revived` are those that fuse into a live entity, and so end a chain."""
        self._ontology, self._references = ontology, ontology.derived(References)
        self._obsolete = ontology.obsolete.difference(revived)
        self._ends: dict[str, str | None] = {}

    def of(self, iri: str) -> str | None:
        """The live entity that a chain of replacements ends in. A fork or a circle has none."""
        chain, kind = [], self._ontology.kind(iri)
        at: str | None = iri
        while at in self._obsolete and at not in self._ends:
            chain.append(at)
            self._ends[at] = None
            next_ones = self._next(at)
            at = next(iter(next_ones)) if len(next_ones) == 1 else None
        end = at and self._ends.get(at, at)
        self._ends |= dict.fromkeys(chain, end)
        return end if end and self._ontology.kind(end) == kind else None

    def _next(self, iri: str) -> set[str | None]:
        said = self._ontology.graph.get(iri, ())
        stated = {self._references.follow(o) for p, o in said if p in _REPLACED_BY}
        return stated or self._replacing.get(iri) or {self._references.holder(iri)}

    @cached_property
    def _replacing(self) -> dict[Term, set[str | None]]:
        found: dict[Term, set[str | None]] = {}
        for new, old in self._ontology.stating(_REPLACES):
            found.setdefault(old, set()).add(new)
        return found


def disputed(pair: Pair) -> list[str]:
    """The fused source entities that are obsolete on one side only."""
    theirs, ours = pair.source.obsolete, pair.target.obsolete
    fused = pair.fused.items() if theirs or ours else ()
    return [old for old, new in fused if (old in theirs) != (new in ours)]


def screen(pair: Pair) -> Iterator[Veto]:
    """The target alone says which of its entities are obsolete."""
    source, target = pair.source, pair.target
    for old in disputed(pair):
        if old in source.obsolete:
            yield from about(source, [old], "the source calls obsolete what is live in the target")
        else:
            yield from about(source, [old], "the entity is obsolete in the target")

    def is_live(iri: str | None) -> bool:
        return bool(iri and target.kind(iri)) and iri not in target.obsolete

    for new, old in source.stating(_REPLACES):
        if is_live(pair.fused.get(old, old)):
            yield (new, _REPLACES, old), WOULD_DEPRECATE
    references = target.derived(References)
    for entity, id_ in source.stating(obo.ALT_ID):
        own = pair.fused.get(entity, entity)
        if is_literal(id_) and not has(target.graph, (own, obo.ALT_ID, id_)):
            if is_live(references.ids.iri(text_of(id_))):
                yield (entity, obo.ALT_ID, id_), WOULD_DEPRECATE
            elif references.holder(text_of(id_)):
                yield (entity, obo.ALT_ID, id_), "it is the alt_id of another term in the target"
