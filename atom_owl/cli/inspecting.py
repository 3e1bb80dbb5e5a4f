"""`check`, `explain` and `tree`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, progress_bar, show, show_json, styled
from atom_owl.model.text import printable

_VIOLATIONS_SHOWN = 20


def check(
    context: typer.Context,
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="SOURCE... TARGET MERGED",
            help="The inputs, then the result.",
            show_default=False,
        ),
    ],
    alignment: o.Alignments = None,
    reasoner: o.Reasoner = None,
    reasoner_timeout: o.ReasonerTimeout = 600.0,
    source_format: o.SourceFormat = None,
    target_format: o.TargetFormat = None,
    alignment_format: o.AlignmentFormat = None,
    encoding: o.Encoding = None,
    catalog: o.Catalog = None,
    json: o.Json = False,
    quiet: o.Quiet = False,
) -> None:
    """Verify a result from its files: P1-P5, and that nothing is lost.

    \b
    Example:
      atom-owl check mouse.owl human.owl out/merged.owl -a reference.rdf --reasoner hermit
    """
    sources, [target, merged] = o.split(files, "the target", "the merged ontology")
    with progress_bar(not quiet) as progress:
        progress("Checking", 0.0)
        found = atom_owl.check(sources, target, merged, alignment, **o.keywords(context))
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


def explain(
    concept: Annotated[str, typer.Argument(help="An IRI, a CURIE or a label.", show_default=False)],
    report: Annotated[
        Path, typer.Option(metavar="FILE", help="The report that merge wrote.", show_default=False)
    ],
) -> None:
    """Say what became of a concept, why, and how to change that.

    \b
    Example:
      atom-owl explain Laptops --report out/merged.report.json
    """
    show(atom_owl.explain(concept, report))


def tree(
    file: Annotated[Path, typer.Argument(help="An ontology in any format.", show_default=False)],
    under: Annotated[
        str | None, typer.Option(metavar="CONCEPT", help="Start from this IRI, CURIE or label.")
    ] = None,
    depth: Annotated[int | None, typer.Option(metavar="N", help="Show this many levels.")] = None,
    format: o.Format = None,
    encoding: o.Encoding = None,
) -> None:
    """Print a hierarchy. A merge's result shows each concept's origin.

    \b
    Example:
      atom-owl tree out/merged.owl --under Accessories --depth 2
    """
    show(atom_owl.tree(file, under=under, depth=depth, format=format, encoding=encoding))
