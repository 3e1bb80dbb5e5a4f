"""`tree`."""

from pathlib import Path
from typing import Annotated

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import show


def tree(
    file: Annotated[Path, typer.Argument(help="An ontology in any format.", show_default=False)],
    under: Annotated[
        str | None, typer.Option(metavar="CONCEPT", help="Start from this IRI, CURIE or label.")
    ] = None,
    depth: Annotated[int | None, typer.Option(metavar="N", help="Show this many levels.")] = None,
    format: o.Format = None,
    columns: o.Columns = None,
    sheet: o.Sheet = None,
    encoding: o.Encoding = None,
) -> None:
    """Print a hierarchy. A merge's result shows each concept's origin.

    \b
    Example:
      atom-owl tree out/merged.owl --under Accessories --depth 2
    """
    show(
        atom_owl.tree(
            file,
            under=under,
            depth=depth,
            format=format,
            columns=columns,
            sheet=sheet,
            encoding=encoding,
        )
    )
