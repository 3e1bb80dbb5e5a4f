"""Find the entity that an OBO id stands for: in a table, an xref, or a `replaced_by`."""

from collections.abc import Iterator
from functools import cached_property

from atom_owl.rdf.graph import objects
from atom_owl.rdf.obo import ids_of
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.obo.ids import Ids, former_iris
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, is_literal, local_name, text_of


class References:
    """The ids of one ontology's entities, whatever its syntax. Nothing is read until asked."""

    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology

    @cached_property
    def ids(self) -> Ids:
        return ids_of(self.ontology)

    def find(self, name: str) -> str | None:
        """The entity with this id or IRI."""
        for iri in (name, self.ids.iri(name)):
            if self.ontology.kind(iri):
                return iri
        return self._irregular.get(name)

    def follow(self, value: Term) -> str | None:
        """The entity that a statement's value refers to."""
        return self.find(text_of(value).strip() if is_literal(value) else value)

    def knows_prefix_of(self, id_: str) -> bool:
        """Whether an id is like the ontology's own, though no entity may have it."""
        return id_.partition(":")[0] in self._prefixes

    @property
    def has_alternative_ids(self) -> bool:
        return obo.ALT_ID in self.ontology.predicates

    def holder(self, name: str) -> str | None:
        """The entity that has this id, or the id of this IRI, as an `alt_id`."""
        return self._holders.get(self.ids.iri(name)) if self._holders else None

    def xref(self, iri: str) -> str:
        """How another ontology refers to an entity. An id with no prefix means nothing there."""
        id_ = self.ids.regular_id(iri)
        return id_ if ":" in id_ else iri

    def xrefs(self) -> Iterator[tuple[str, str]]:
        """Each entity with each id or IRI that it refers to."""
        for entity, value in self.ontology.stating(obo.XREF):
            # Early OBO in OWL makes an xref an individual, whose label is the id.
            value = value if self.ontology.kind(value) == "concept" else self._label(value)
            if self.ontology.kind(entity):
                yield entity, text_of(value).strip() if is_literal(value) else value

    def _label(self, value: Term) -> Term:
        return self.ontology.labels.get(value, value)

    @cached_property
    def _irregular(self) -> dict[str, str]:
        """The ids that entities state, and those at the end of IRIs that are no OBO PURLs."""
        entities, graph = self.ontology.entities(), self.ontology.graph
        found = {":".join(local_name(iri).rsplit("_", 1)): iri for iri in entities if "_" in iri}
        found = {id_: iri for id_, iri in found.items() if ":" in id_}
        for iri in entities if obo.ID in self.ontology.predicates else ():
            found |= {text_of(id_): iri for id_ in objects(graph, iri, obo.ID) if is_literal(id_)}
        return found | former_iris(entities)

    @cached_property
    def _prefixes(self) -> set[str]:
        iris = [*self.ontology.entities(), *self._holders]
        ids = (id_ for iri in iris if (id_ := self.ids.regular_id(iri)) != iri)
        return {id_.partition(":")[0] for id_ in ids if ":" in id_}

    @cached_property
    def _holders(self) -> dict[str, str]:
        stated = self.ontology.stating(obo.ALT_ID)
        return {self.ids.iri(text_of(id_)): entity for entity, id_ in stated if is_literal(id_)}
