"""The `diff` command."""

from pathlib import Path
from typing import Annotated

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, show, show_json
from atom_owl.model.text import printable


def diff(
    old: Annotated[Path, typer.Argument(help="The earlier .report.json.", show_default=False)],
    new: Annotated[Path, typer.Argument(help="The later .report.json.", show_default=False)],
    mapping: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Also write a mapping from the old result to the new one, "
            "with which migrate moves your data.",
        ),
    ] = None,
    json: o.Json = False,
) -> None:
    """Compare two merges by their reports.

    It lists the concepts that were added, removed, moved or renamed, the ids that changed, and
    the decisions that no longer apply.

    \b
    Example:
      atom-owl diff 2025/merged.report.json 2026/merged.report.json --mapping 2026/update.rdf
    """
    from dataclasses import asdict, replace

    found = atom_owl.diff(old, new, mapping=mapping)
    complain("warning", *found.warnings)
    if json:
        changes = asdict(replace(found, mapping=[]))
        del changes["mapping"]
        show_json(changes | {"files": list(map(str, found.files))})
        return
    show(str(found))
    if found.files:
        show("\n" + printable(f"Wrote {', '.join(map(str, found.files))}"))
