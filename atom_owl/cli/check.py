"""`check`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, progress_bar, show, show_json, styled
from atom_owl.model.text import printable

_VIOLATIONS_SHOWN = 20


@o.taking("reasoning", "reading")
def check(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="SOURCE... TARGET MERGED",
            help="The inputs, then the result.",
            show_default=False,
        ),
    ],
    alignment: o.Alignments = None,
    *,
    protect_target: Annotated[
        bool,
        typer.Option(
            "--protect-target",
            help="Also verify that the target's terms mean what they meant. "
            "This is the default if the merge protected the target.",
        ),
    ] = False,
    json: o.Json = False,
    quiet: o.Quiet = False,
    **options: Any,
) -> None:
    """Verify a result from its files, also after you have edited it.

    It must keep the five guarantees P1-P5, lose no statement, and be valid and coherent.

    \b
    Example:
      atom-owl check mouse.owl human.owl out/merged.owl -a reference.rdf
    """
    sources, [target, merged] = o.split(files, "the target", "the merged ontology")
    options |= {"protect_target": True} if protect_target else {}
    with progress_bar(not quiet) as progress:
        progress("Checking", 0.0)
        found = atom_owl.check(sources, target, merged, alignment, parallel=True, **options)
    complain("warning", *found.warnings)
    if json:
        verdicts = [verdict._asdict() for verdict in found.verdicts]
        show_json({"holds": found.holds, "verdicts": verdicts, "warnings": found.warnings})
    for name, title, holds, violations in [] if json else found.verdicts:
        word = styled("holds " if holds else "BREAKS", sys.stdout, "green" if holds else "red")
        lines = [
            f"{word} {name}: {title}",
            *(f"  {printable(v)}" for v in violations[:_VIOLATIONS_SHOWN]),
        ]
        if len(violations) > _VIOLATIONS_SHOWN:
            lines.append(f"  and {len(violations) - _VIOLATIONS_SHOWN:,} more, which --json lists")
        if not (quiet and holds):
            show("\n".join(lines))
    raise typer.Exit(0 if found.holds else 1)
