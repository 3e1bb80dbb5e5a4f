"""The `merge` command."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, progress_bar, show_json, show_rows

if TYPE_CHECKING:
    from atom_owl import Report

_VIOLATIONS_SHOWN = 5


@o.taking("merging", "reasoning", "reading")
def merge(
    ontologies: o.Ontologies,
    alignment: o.Alignments = None,
    output: o.Output = None,
    *,
    decisions: o.Decisions = None,
    mapping_format: o.MappingFormat = "edoal",
    html: o.Html = False,
    output_format: o.OutputFormat = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Merge and verify, but write nothing.")
    ] = False,
    json: o.Json = False,
    quiet: o.Quiet = False,
    strict: o.Strict = False,
    **options: Any,
) -> None:
    """Merge one or more sources into a target.

    The target is the ontology that you own: it keeps its hierarchy, IRIs and axioms. Give --match
    to find the corresponding entities, or -a if you have an alignment. Beside the merged ontology
    it writes a mapping from each input, the source axioms that were left out, and a report.

    \b
    Examples:
      atom-owl merge mouse.owl human.owl --match -o out/merged.owl
      atom-owl merge mouse.owl human.owl -a reference.rdf -o out/merged.owl
      atom-owl merge xao.obo zfa.obo --match --branch nerve --mint ZFA:0100000 -o out/zfa.obo
      atom-owl merge a.owl b.owl target.owl -a a.rdf -a b.csv -o merged.ttl
      atom-owl merge old.txt new.txt --match-ids -o merged.txt
    """
    from atom_owl.api.merge import merge_to_files
    from atom_owl.api.result import destination
    from atom_owl.pipeline.reviewed import ignored_review

    sources, [target] = o.split(ontologies, "the target")
    if output is None and not dry_run:
        raise typer.BadParameter("name the file to write with -o, or use --dry-run")
    to = output and destination(output, output_format, mapping_format, html)
    early = ignored_review(output, decisions) if output and not dry_run else []
    complain("warning", *early)
    with progress_bar(not quiet) as progress:
        options |= {"decisions": decisions, "progress": progress, "parallel": True}
        if to and not dry_run:
            report, written = merge_to_files(sources, target, alignment, to, **options)
            files, lost, notes = written.files, written.warnings, written.notes
        else:
            report = atom_owl.merge(sources, target, alignment, **options).report
            files, lost, notes = [], [], ()
    complain("warning", *report.warnings, *lost)
    warnings = [*early, *report.warnings, *lost]
    if json:
        _show_as_json(report, warnings, files, notes)
    elif not quiet:
        _show_summary(report, files, notes)
    if report.options["strategy"] == "atom" and not report.holds:
        for verdict in filter(None, (*report.properties, report.protection)):
            complain(
                "error", *(f"{verdict.name}: {v}" for v in verdict.violations[:_VIOLATIONS_SHOWN])
            )
        complain(
            "error",
            "the default strategy promises these, so this is a bug in atom-owl. Please report it",
        )
        raise typer.Exit(1)
    raise typer.Exit(1 if strict and warnings else 0)


def _show_summary(report: "Report", files: list[Path], notes: Sequence[str]) -> None:
    from atom_owl.reporting.summary import summary_rows

    written = [("" if number else "Wrote", str(file)) for number, file in enumerate(files)]
    written = written or [("Wrote", "nothing: this was a dry run")]
    show_rows([*summary_rows(report), *(("Note", note) for note in notes), *written])


def _show_as_json(
    report: "Report", warnings: list[str], files: list[Path], notes: Sequence[str]
) -> None:
    show_json(
        {
            "format_version": report.format_version,
            "sources": [source._asdict() for source in report.sources],
            "target": report.target._asdict(),
            "counts": report.counts._asdict(),
            "metrics": report.metrics._asdict(),
            "properties": [verdict._asdict() for verdict in report.properties],
            "coherence": report.coherence and report.coherence._asdict(),
            "protection": report.protection and report.protection._asdict(),
            "target_changes": report.target_changes and report.target_changes._asdict(),
            "suggestions": len(report.suggestions),
            "riskiest": [guess._asdict() for guess in report.riskiest],
            "warnings": warnings,
            "notes": notes,
            "files": list(map(str, files)),
        }
    )
