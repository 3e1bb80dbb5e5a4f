"""What `merge` returns."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

import pyoxigraph as ox

from atom_owl import pipeline
from atom_owl.log import logger
from atom_owl.model.correspondence import Correspondence
from atom_owl.model.options import MappingFormat, PathName, require_choice
from atom_owl.model.report import Report
from atom_owl.pipeline import outputs
from atom_owl.pipeline.report import Verified
from atom_owl.rdf.graph import has, plain_triples
from atom_owl.rdf.terms import Triple, rename_triple
from atom_owl.reporting.summary import summary_html, summary_rows, summary_text
from atom_owl.serializers import mappings, memory
from atom_owl.serializers.ontologies import format_for
from atom_owl.serializers.ontologies.order import entities

if TYPE_CHECKING:
    import rdflib

    from atom_owl.pipeline.inputs import OntologyLike

Into = TypeVar("Into", ox.Store, ox.Dataset)


def destination(
    path: PathName, format_: str | None, mapping_format: MappingFormat, html: bool
) -> outputs.Destination:
    """Where a merge is to be written. A format that cannot be fails here, before any work."""
    merged = Path(path)
    format_for(merged, format_)
    more = {merged.parent / f"{merged.stem}.html": _page} if html else {}
    return outputs.Destination(merged, format_, mapping_format, more)


def _page(verified: Verified) -> Iterator[str]:
    from atom_owl.review.page import write_page
    from atom_owl.review.view import build_view

    return write_page(build_view(verified))


class Result:
    """A merged ontology, its two mappings and its report. Get one from `merge`."""

    def __init__(self, verified: Verified) -> None:
        self._verified = verified
        self._outcome, self._merged, self._report = pipeline.with_minted_ids(verified)

    @property
    def report(self) -> Report:
        """The counts, the metrics, P1 to P5, and each decision with its reason."""
        return self._report

    @property
    def source_mapping(self) -> list[Correspondence]:
        """From each source entity to the result."""
        return list(self._outcome.mapping)

    @property
    def target_mapping(self) -> list[Correspondence]:
        """From each target entity to the result."""
        return outputs.target_mapping(self._outcome)

    def write(
        self,
        path: PathName,
        *,
        format: str | None = None,
        mapping_format: MappingFormat = "edoal",
        html: bool = False,
    ) -> outputs.Written:
        """Write the ontology, with the mappings, the omitted axioms and the report beside it.

        The extension picks the syntax unless `format` does. All the files appear, or none.
        """
        written = pipeline.write(self._verified, destination(path, format, mapping_format, html))
        for warning in written.warnings:
            logger.warning("%s", warning)
        return written

    def to_rdflib(self, into: "rdflib.Graph | None" = None) -> "rdflib.Graph":
        """The merged ontology, in a new graph or added to `into`, with its prefixes bound."""
        triples = plain_triples(entities(self._outcome.own_graph))
        return memory.to_rdflib(triples, self.report.prefixes, self._spelling, into)

    @overload
    def to_pyoxigraph(self) -> ox.Store: ...
    @overload
    def to_pyoxigraph(self, into: Into) -> Into: ...
    def to_pyoxigraph(self, into: ox.Store | ox.Dataset | None = None) -> ox.Store | ox.Dataset:
        """The merged ontology in a store. A `Store` rewrites numbers; a `Dataset` keeps them."""
        into = ox.Store() if into is None else into
        memory.to_pyoxigraph(self._outcome.own_graph, into)
        return into

    def to_owlready2(self, world: Any = None) -> Any:
        """The merged ontology in an owlready2 world, by default a new one. Nothing is fetched."""
        return memory.to_owlready2(self._merged.graph, self._merged.iri, world)

    def mapping_graph(
        self,
        side: Literal["source", "target"] = "source",
        format: Literal["edoal", "skos"] = "edoal",
    ) -> "rdflib.Graph":
        """One of the mappings as an rdflib graph. SKOS holds no filters."""
        import rdflib

        require_choice("the side", side, ("source", "target"))
        require_choice("the format of a mapping graph", format, ("edoal", "skos"))
        sheet = outputs.source_sheet if side == "source" else outputs.target_sheet
        text = "".join(mappings.FORMATS[format][0](sheet(self._outcome)))
        return rdflib.Graph().parse(data=text, format="xml" if format == "edoal" else "turtle")

    def omitted_graph(self) -> "rdflib.Graph":
        """The source axioms that the result does not carry, under their source IRIs."""
        triples = plain_triples(entities(outputs.omitted_graph(self._outcome)))
        return memory.to_rdflib(triples, self.report.prefixes, self._source_spelling)

    def migrate(self, data: "OntologyLike") -> "rdflib.Graph":
        """Data that uses the source's concepts and attributes, moved to the result's."""
        from atom_owl.api.migrate import migrate

        return migrate(data, self._outcome.mapping).to_rdflib()

    def explain(self, concept: str) -> str:
        """What became of an entity and why. Name it by IRI, CURIE, id, label or path."""
        from atom_owl.reporting.text import explain_text

        return explain_text(concept, self.report)

    def __str__(self) -> str:
        return summary_text(summary_rows(self.report))

    def __repr__(self) -> str:
        counts = self.report.counts
        return (
            f"<Result: {counts.concepts:,} concepts; {counts.fused:,} fused, "
            f"{counts.added:,} added, {counts.dropped:,} dropped; "
            f"P1-P5 {'hold' if self.report.holds else 'do not hold'}>"
        )

    def _repr_html_(self) -> str:
        return summary_html(summary_rows(self.report))

    def _spelling(self, triple: Triple) -> object | None:
        """A literal goes back as the ontology that stated the triple spelled it."""
        target = self._outcome.inputs.target
        own = target.provenance.spellings
        if has(target.graph, triple):
            return own.get(triple, own.get(triple[2]))
        found = self._source_spelling(triple)
        return own.get(triple[2]) if found is None else found

    def _source_spelling(self, triple: Triple) -> object | None:
        return self._source_spellings.get(triple, self._source_spellings.get(triple[2]))

    @cached_property
    def _source_spellings(self) -> dict[str | Triple, object]:
        spellings: dict[str | Triple, object] = {}
        for step in reversed(self._outcome.steps):
            for key, own in step.source.provenance.spellings.items():
                spellings[key] = own
                if isinstance(key, tuple):
                    merged = rename_triple(key, step.plan.renamed)
                    spellings[rename_triple(merged, self._outcome.minted)] = own
        return spellings
