"""The `migrate` command."""

from pathlib import Path
from typing import Annotated

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, show, show_json
from atom_owl.model.text import printable


def migrate(
    mapping: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="The mapping to follow: the .source.rdf of a merge, or one that diff wrote.",
            show_default=False,
        ),
    ],
    data: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DATA]", help="Instances in any RDF syntax, or a table of products."
        ),
    ] = None,
    output: o.Output = None,
    sparql: Annotated[
        bool,
        typer.Option(
            "--sparql", help="Print a SPARQL Update that migrates a triple store, and read no data."
        ),
    ] = False,
    data_format: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Read the data as rdfxml, turtle, ntriples or jsonld."),
    ] = None,
    columns: Annotated[
        str | None,
        typer.Option(
            metavar="ROLES",
            help="Which column of a table holds the category, as in category=C, or which columns "
            "hold its path, as in levels=B:D.",
        ),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet of a workbook to migrate.")
    ] = None,
    encoding: o.Encoding = None,
    json: o.Json = False,
    quiet: o.Quiet = False,
    strict: o.Strict = False,
) -> None:
    """Move data from the source's concepts to those of the merged ontology.

    RDF instances get their new types. In a table of products, only the category cells change.

    \b
    Examples:
      atom-owl migrate products.ttl --mapping out/merged.source.rdf -o migrated.ttl
      atom-owl migrate products.csv --mapping out/merged.source.rdf -o migrated.csv
      atom-owl migrate --mapping out/merged.source.rdf --sparql > migration.ru
    """
    if sparql:
        if output is not None:
            raise typer.BadParameter("--sparql prints the update, so it takes no -o. Use > FILE")
        typer.echo(atom_owl.migration_sparql(mapping, encoding=encoding).encode(), nl=False)
        return
    if data is None or output is None:
        raise typer.BadParameter("name the data file and an output with -o, or use --sparql")
    done = atom_owl.migrate(
        data,
        mapping,
        output,
        data_format=data_format,
        columns=columns,
        sheet=sheet,
        encoding=encoding,
    )
    complain("warning", *done.warnings)
    if json:
        moves = [
            {"from": old, "to": new, "instances": times} for (old, new), times in done.moves.items()
        ]
        show_json({"moves": moves, "warnings": done.warnings, "files": [str(output)]})
    elif not quiet:
        if done.moves:
            show(str(done))
        show(printable(f"Wrote {output}"))
    raise typer.Exit(1 if strict and done.warnings else 0)
