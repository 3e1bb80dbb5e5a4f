"""The `tree` command."""

from pathlib import Path
from typing import Annotated

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import logged_warnings, show


def tree(
    file: Annotated[Path, typer.Argument(help="An ontology or a catalog.", show_default=False)],
    under: Annotated[
        str | None,
        typer.Option(
            metavar="CONCEPT",
            help="Show only what is below this concept: an IRI, a CURIE or a label.",
        ),
    ] = None,
    depth: Annotated[int | None, typer.Option(metavar="N", help="Show this many levels.")] = None,
    format: o.Format = None,
    columns: o.Columns = None,
    sheet: o.Sheet = None,
    encoding: o.Encoding = None,
) -> None:
    """Print the hierarchy of an ontology or a catalog.

    In a merged ontology with its report beside it, each concept is marked with the input that
    it came from. Warnings about the file are the ones that merge would give.

    \b
    Example:
      atom-owl tree out/merged.owl --under Accessories --depth 2
    """
    with logged_warnings():
        text = atom_owl.tree(
            file,
            under=under,
            depth=depth,
            format=format,
            columns=columns,
            sheet=sheet,
            encoding=encoding,
        )
    show(text)
