"""`merge` and `review`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, progress_bar, show, show_json, show_rows

if TYPE_CHECKING:
    from atom_owl import Report

_VIOLATIONS_SHOWN = 5


def merge(
    context: typer.Context,
    ontologies: o.Ontologies,
    alignment: o.Alignments = None,
    output: o.Output = None,
    strategy: o.Strategy = "atom",
    labels: o.Labels = "target",
    min_confidence: o.MinConfidence = 0.0,
    close_match: o.CloseMatch = False,
    match_ids: o.MatchIds = False,
    hierarchy_only: o.HierarchyOnly = False,
    prune_empty_others: o.PruneEmptyOthers = False,
    root: o.Root = None,
    ontology_iri: o.OntologyIri = None,
    reasoner: o.Reasoner = None,
    reasoner_timeout: o.ReasonerTimeout = 600.0,
    decisions: o.Decisions = None,
    mapping_format: o.MappingFormat = "edoal",
    html: o.Html = False,
    source_format: o.SourceFormat = None,
    target_format: o.TargetFormat = None,
    alignment_format: o.AlignmentFormat = None,
    output_format: o.OutputFormat = None,
    base: o.Base = None,
    encoding: o.Encoding = None,
    catalog: o.Catalog = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Merge and verify, but write nothing.")
    ] = False,
    json: o.Json = False,
    quiet: o.Quiet = False,
    strict: o.Strict = False,
) -> None:
    """Merge one or more sources into a target.

    Writes the merged ontology and, beside it, the two mappings, the omitted axioms and a report.

    \b
    Examples:
      atom-owl merge mouse.owl human.owl -a reference.rdf -o out/merged.owl
      atom-owl merge a.owl b.owl target.owl -a a.rdf -a b.csv -o merged.ttl --reasoner hermit
      atom-owl merge old.txt new.txt --match-ids -o merged.txt
    """
    from atom_owl.serializers.ontologies import format_for

    sources, [target] = o.split(ontologies, "the target")
    if output is None and not dry_run:
        raise typer.BadParameter("name the file to write with -o, or use --dry-run")
    if output is not None:
        format_for(output, output_format)  # Fails before the work, not after.
    files, lost = list[Path](), list[str]()
    with progress_bar(not quiet) as progress:
        result = atom_owl.merge(
            sources,
            target,
            alignment,
            decisions=decisions,
            progress=lambda step, share: progress(step, 0.8 * share),
            parallel=True,
            **o.keywords(context),
        )
        progress("Verifying and writing", 0.8)
        if output is not None and not dry_run:
            files, lost = result.write(
                output, format=output_format, mapping_format=mapping_format, html=html
            )
        warnings = [*result.report.warnings, *lost]
    complain("warning", *warnings)
    if json:
        _show_as_json(result.report, warnings, files)
    elif not quiet:
        _show_summary(result.report, files)
    if strategy == "atom" and not result.report.holds:
        for verdict in result.report.properties:
            complain(
                "error", *(f"{verdict.name}: {v}" for v in verdict.violations[:_VIOLATIONS_SHOWN])
            )
        complain(
            "error",
            "the default strategy promises P1-P5, so this is a bug in atom-owl. Please report it",
        )
        raise typer.Exit(1)
    raise typer.Exit(1 if strict and warnings else 0)


def _show_summary(report: "Report", files: list[Path]) -> None:
    from atom_owl.reporting.summary import summary_rows

    written = [("" if number else "Wrote", str(file)) for number, file in enumerate(files)]
    show_rows([*summary_rows(report), *(written or [("Wrote", "nothing: this was a dry run")])])


def _show_as_json(report: "Report", warnings: list[str], files: list[Path]) -> None:
    show_json(
        {
            "format_version": report.format_version,
            "sources": [source._asdict() for source in report.sources],
            "target": report.target._asdict(),
            "counts": report.counts._asdict(),
            "metrics": report.metrics._asdict(),
            "properties": [verdict._asdict() for verdict in report.properties],
            "warnings": warnings,
            "files": list(map(str, files)),
        }
    )


def review(
    context: typer.Context,
    ontologies: o.Ontologies,
    alignment: o.Alignments = None,
    output: o.Output = None,
    decisions: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The decisions to start from and to save. Default: beside the output.",
        ),
    ] = None,
    port: Annotated[
        int,
        typer.Option(
            min=0, max=65535, metavar="N", help="Default: a free one.", show_default=False
        ),
    ] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
    strategy: o.Strategy = "atom",
    labels: o.Labels = "target",
    min_confidence: o.MinConfidence = 0.0,
    close_match: o.CloseMatch = False,
    match_ids: o.MatchIds = False,
    hierarchy_only: o.HierarchyOnly = False,
    prune_empty_others: o.PruneEmptyOthers = False,
    root: o.Root = None,
    ontology_iri: o.OntologyIri = None,
    reasoner: o.Reasoner = None,
    reasoner_timeout: o.ReasonerTimeout = 600.0,
    mapping_format: o.MappingFormat = "edoal",
    html: o.Html = False,
    source_format: o.SourceFormat = None,
    target_format: o.TargetFormat = None,
    alignment_format: o.AlignmentFormat = None,
    output_format: o.OutputFormat = None,
    base: o.Base = None,
    encoding: o.Encoding = None,
    catalog: o.Catalog = None,
) -> None:
    """Review a merge in the browser, overrule it, and save.

    The page is served on this machine only. Nothing is written until you press Save.

    \b
    Example:
      atom-owl review mouse.owl human.owl -a reference.rdf -o out/merged.owl
    """
    import gc
    import webbrowser

    sources, [target] = o.split(ontologies, "the target")
    if output is None:
        raise typer.BadParameter("name the file to save to with -o")

    def announce(address: str) -> None:
        show(f"Review the merge at {address}\nPress Ctrl-C to stop.")
        gc.freeze()  # The inputs stay for good, but a server does make garbage.
        gc.enable()
        if browser:
            webbrowser.open(address)

    atom_owl.serve_review(
        sources,
        target,
        alignment,
        output=output,
        decisions=decisions,
        port=port,
        on_ready=announce,
        format=output_format,
        mapping_format=mapping_format,
        html=html,
        **o.keywords(context),
    )
