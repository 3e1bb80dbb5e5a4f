"""Move data from the source's vocabulary to the merged one."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from atom_owl.loaders.alignments import load_alignment
from atom_owl.loaders.data import Data, NotPlainError, Rows, load_data
from atom_owl.loaders.document import path_of
from atom_owl.loaders.report import load_report
from atom_owl.loaders.table import worksheet_of
from atom_owl.log import logger
from atom_owl.migration.categories import Categories
from atom_owl.migration.routes import find_routes
from atom_owl.migration.sparql import sparql_update
from atom_owl.migration.stream import migrate_batches
from atom_owl.migration.tally import Tally
from atom_owl.model.catalog import address
from atom_owl.model.correspondence import Cell
from atom_owl.model.errors import InputError, OutputError
from atom_owl.model.filter import comparisons
from atom_owl.model.options import PathName, is_absolute_iri
from atom_owl.model.report import Report
from atom_owl.model.text import counted, printable
from atom_owl.rdf import lines
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import draft_of
from atom_owl.rdf.prefixes import Abbreviator, combine
from atom_owl.rdf.terms import Triple, rename_triple
from atom_owl.serializers import memory, products
from atom_owl.serializers.data import write_turtle
from atom_owl.serializers.files import together
from atom_owl.serializers.ontologies import CATALOG_FORMATS, Content, format_for, serialize

if TYPE_CHECKING:
    import rdflib

    from atom_owl.pipeline.inputs import AlignmentLike, OntologyLike


@dataclass(frozen=True)
class Migration:
    """What `migrate` did."""

    moves: Mapping[tuple[str, str], int]
    """The number of instances, by source concept and the concept that they are in now."""
    warnings: list[str]
    prefixes: Mapping[str, str] = field(repr=False)
    _triples: list[Triple] | None = field(repr=False)
    _spellings: Mapping[object, object] = field(repr=False)
    _categories: Categories | None = field(default=None, repr=False, compare=False)

    def __str__(self) -> str:
        """A line for each move."""
        iri, categories, said = Abbreviator(self.prefixes).iri, self._categories, []
        for (old, new), times in self.moves.items():
            before = categories.name(old, is_source=True) if categories else iri(old)
            after = categories.name(new, is_source=False) if categories else iri(new)
            id_ = categories and categories.new_id(old, new)
            stays = f"stays, with the id {id_}" if id_ else "stays"
            said.append((before, times, stays if before == after else f"-> {after}"))
        ordered = sorted(said) if categories else said
        return "\n".join(printable(f"{times:>9,}  {old} {how}") for old, times, how in ordered)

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
    columns: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Migration:
    """Retype instances and rename attributes by a merge's source mapping.

    With `output`, the data goes to that file. A table of products needs one: it gets the merged
    category in place of the source's, in the column that `columns` names or the content shows.
    """
    cells, path = _cells(mapping, encoding), None if output is None else Path(output)
    inputs = list(filter(None, map(path_of, (data, mapping))))
    try:
        loaded = load_data(data, data_format, encoding)
        if isinstance(loaded, Rows):
            done = _migrate_table(loaded, cells, path_of(mapping), path, inputs, columns, sheet)
        elif columns or sheet:
            raise InputError(f"{loaded.name}: --columns and --sheet are for a table, not for RDF")
        else:
            done = _migrate_triples(loaded, cells, path, inputs)
    except NotPlainError:
        loaded = load_data(data, data_format, encoding, may_stream=False)
        assert isinstance(loaded, Data)
        done = _migrate_triples(loaded, cells, path, inputs)
    for warning in done.warnings:
        logger.warning("%s", warning)
    return done


def migration_sparql(mapping: AlignmentLike, *, encoding: str | None = None) -> str:
    """The same migration as a SPARQL 1.1 Update on the default graph."""
    return sparql_update(find_routes(_cells(mapping, encoding)))


def _migrate_triples(
    data: Data, cells: Sequence[Cell], path: Path | None, inputs: list[Path]
) -> Migration:
    tally = Tally(routes := find_routes(cells))
    prefixes, warnings = combine([data.prefixes]), data.warnings
    batches = migrate_batches(data.batches, routes, tally)
    moved = map(lines.triple_of, chain.from_iterable(batches))
    triples = list(moved) if path is None else None
    if path is not None:
        if (format_ := format_for(path)) in CATALOG_FORMATS:
            raise OutputError(f"{path}: a catalog holds no instances. Write to a .ttl or .nt file")
        with together([path], inputs) as staging:
            if format_ == "ntriples":
                staging.write(path, map(lines.join, batches))
            elif format_ == "turtle" and data.is_long:
                staging.write(path, write_turtle(batches, prefixes))
            else:
                graph = fold(draft_of(moved), data.name)
                staging.write(path, serialize(Content(graph, prefixes, warnings.append), format_))
    known = {*routes.types, *routes.renamed}
    if known and tally.moves and known.isdisjoint(old for old, _ in tally.moves):
        warnings.append(f"{data.name}: the mapping changes none of the types that the data uses")
    spellings = {
        rename_triple(key, routes.renamed) if isinstance(key, tuple) else key: own
        for key, own in data.spellings.items()
    }
    moves = dict(sorted(tally.moves.items()))
    return Migration(moves, warnings + tally.warnings(), prefixes, triples, spellings)


def _migrate_table(
    data: Rows,
    cells: Sequence[Cell],
    mapping: Path | None,
    path: Path | None,
    inputs: list[Path],
    columns: str | None,
    sheet: str | None,
) -> Migration:
    from atom_owl.loaders.products import load_products
    from atom_owl.migration.products import ProductMigrator

    if path is None or path.suffix.lower() not in (".csv", ".tsv", ".txt", ".xlsx"):
        raise OutputError(f"{data.first.name}: a table is migrated to a .csv, .tsv or .xlsx file")
    tally, (report, earlier) = Tally(routes := find_routes(cells)), _reports_beside(mapping)
    categories = Categories((cell.source for cell in cells), report, earlier)
    table = load_products(data, categories, columns, sheet)
    migrator = ProductMigrator(
        categories, routes, tally, table.headings, table.columns, table.levels
    )
    rows = chain(((row, {}) for row in table.top), migrator.move(table.rows))
    saved = table.document.saved.able_to_hold("".join(categories.labels.values()))
    own, lost = worksheet_of(table.document), list[str]()
    with together([path], inputs) as staging:
        if (suffix := path.suffix.lower()) == ".xlsx":
            from atom_owl.serializers.xlsx.products import write_workbook

            staging.write(path, write_workbook(rows, own, saved, lost.append))
        else:
            staging.write(path, products.write_text(rows, suffix, table.dialect, saved))
            lost += [
                f"it has no stored result for {counted(len(own.uncalculated), 'formula')}, as in "
                f"{address(*cell)}. Such cells are empty in {path.name}, but not in an .xlsx file"
                for cell in own.uncalculated[:1]
            ]
    warnings = [f"{table.document.place()}: {what}" for what in (*own.warnings(), *lost)]
    warnings += [*migrator.warnings(table.document.place), *tally.warnings()]
    if report is None:
        warnings.append(
            "no report is beside the mapping, so a category is known only by the end of its IRI. "
            "Names, and ids that the merge had to change, need the merge's report"
        )
    return Migration(dict(sorted(tally.moves.items())), warnings, {}, None, {}, categories)


def _reports_beside(mapping: Path | None) -> tuple[Report | None, Report | None]:
    """That of the merge, and for a mapping that `diff` wrote, that of the earlier merge too."""
    from atom_owl.reporting.diff import compared_reports

    if mapping is None:
        return None, None
    old, new = compared_reports(mapping)
    if old.is_file() and new.is_file():
        return load_report(new), load_report(old)
    report = mapping.with_name(re.sub(r"\.source(\.sssom)?\.\w+$", ".report.json", mapping.name))
    return load_report(report) if report != mapping and report.is_file() else None, None


def _cells(mapping: AlignmentLike, encoding: str | None) -> Sequence[Cell]:
    cells = load_alignment(mapping, encoding=encoding).cells
    for cell in cells:
        attributes = (part.attribute for part in comparisons(cell.filter)) if cell.filter else ()
        for name in chain((cell.source, cell.target), attributes):
            if not is_absolute_iri(name):
                raise InputError(
                    f"{cell.place}: {name!r} is no IRI. Migration takes the source mapping that "
                    "a merge wrote, such as merged.source.rdf"
                )
    return cells
