"""`explain`."""

from pathlib import Path
from typing import Annotated

import typer

import atom_owl
from atom_owl.cli.terminal import show


def explain(
    concept: Annotated[
        str,
        typer.Argument(
            help='An IRI, a CURIE, an id, a label, or a path such as "Tools > Saws".',
            show_default=False,
        ),
    ],
    report: Annotated[
        Path, typer.Option(metavar="FILE", help="The report that merge wrote.", show_default=False)
    ],
) -> None:
    """Say what became of a concept or property, why, and how to change that.

    \b
    Example:
      atom-owl explain Laptops --report out/merged.report.json
    """
    show(atom_owl.explain(concept, report))
