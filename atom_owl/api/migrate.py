"""Move data from the source's vocabulary to the merged one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from atom_owl.loaders.alignments import load_alignment
from atom_owl.loaders.data import load_data
from atom_owl.log import logger
from atom_owl.migration.routes import Routes, find_routes
from atom_owl.migration.sparql import sparql_update
from atom_owl.migration.stream import migrate_triples
from atom_owl.migration.tally import Tally
from atom_owl.model.errors import InputError, OutputError
from atom_owl.model.filter import comparisons
from atom_owl.model.options import PathName, is_absolute_iri
from atom_owl.pipeline.inputs import AlignmentLike, OntologyLike, path_of
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import draft_of, n_triples
from atom_owl.rdf.prefixes import combine
from atom_owl.rdf.terms import Triple, rename_triple
from atom_owl.serializers import memory
from atom_owl.serializers.files import together
from atom_owl.serializers.ontologies import CATALOG_FORMATS, Content, format_for, serialize

if TYPE_CHECKING:
    import rdflib


@dataclass(frozen=True)
class Migration:
    """What `migrate` did."""

    moves: Mapping[tuple[str, str], int]
    """The number of instances, by source concept and the concept that they are in now."""
    warnings: list[str]
    prefixes: Mapping[str, str] = field(repr=False)
    _triples: list[Triple] | None = field(repr=False)
    _spellings: Mapping[object, object] = field(repr=False)

    def to_rdflib(self, into: rdflib.Graph | None = None) -> rdflib.Graph:
        """The migrated data, in a new graph or added to `into`."""
        if self._triples is None:
            raise OutputError("the migrated data went to a file. Leave out `output` to get a graph")
        own = self._spellings
        return memory.to_rdflib(
            self._triples, self.prefixes, lambda t: own.get(t, own.get(t[2])), into
        )


def migrate(
    data: OntologyLike,
    mapping: AlignmentLike,
    output: PathName | None = None,
    *,
    data_format: str | None = None,
    encoding: str | None = None,
) -> Migration:
    """Retype instances and rename attributes by a merge's source mapping.

    With `output`, the data goes to that file. From N-Triples to N-Triples it streams.
    """
    routes = _routes(mapping, encoding)
    tally, loaded = Tally(routes), load_data(data, data_format, encoding)
    prefixes, warnings = combine([loaded.prefixes]), loaded.warnings
    moved = migrate_triples(loaded.triples, routes, tally)
    triples = list(moved) if output is None else None
    if output is not None:
        path, inputs = Path(output), filter(None, map(path_of, (data, mapping)))
        if (format_ := format_for(path)) in CATALOG_FORMATS:
            raise OutputError(f"{path}: a catalog holds no instances. Write to a .ttl or .nt file")
        with together([path], inputs) as staging:
            if format_ == "ntriples":
                staging.write(path, n_triples(moved))
            else:
                graph = fold(draft_of(moved), loaded.name)
                staging.write(path, serialize(Content(graph, prefixes, warnings.append), format_))
    known = {*routes.types, *routes.renamed}
    if known and tally.moves and known.isdisjoint(old for old, _ in tally.moves):
        warnings.append(f"{loaded.name}: the mapping changes none of the types that the data uses")
    warnings += tally.warnings()
    for warning in warnings:
        logger.warning("%s", warning)
    spellings = {
        rename_triple(key, routes.renamed) if isinstance(key, tuple) else key: own
        for key, own in loaded.spellings.items()
    }
    return Migration(dict(sorted(tally.moves.items())), warnings, prefixes, triples, spellings)


def migration_sparql(mapping: AlignmentLike, *, encoding: str | None = None) -> str:
    """The same migration as a SPARQL 1.1 Update on the default graph."""
    return sparql_update(_routes(mapping, encoding))


def _routes(mapping: AlignmentLike, encoding: str | None) -> Routes:
    cells = load_alignment(mapping, encoding=encoding).cells
    for cell in cells:
        attributes = (part.attribute for part in comparisons(cell.filter)) if cell.filter else ()
        for name in chain((cell.source, cell.target), attributes):
            if not is_absolute_iri(name):
                raise InputError(
                    f"{cell.place}: {name!r} is no IRI. Migration takes the source mapping that "
                    "a merge wrote, such as merged.source.rdf"
                )
    return find_routes(cells)
