"""The `match` command."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, progress_bar, show_json, show_rows
from atom_owl.model.correspondence import EQUIVALENT, IS_A

if TYPE_CHECKING:
    from atom_owl.api.match import Proposal, Score


@o.taking("reading")
def match(
    source: Annotated[Path, Argument(metavar="SOURCE", help="The ontology to merge in.")],
    target: Annotated[Path, Argument(metavar="TARGET", help="The one to merge into.")],
    alignment: Annotated[
        list[Path] | None,
        Option(
            "--alignment",
            "-a",
            metavar="FILE",
            help="Correspondences that you already have. May be repeated.",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="A .rdf, .sssom.tsv, .tsv or .csv to write."),
    ] = None,
    *,
    model: Annotated[
        str | None,
        Option(metavar="NAME_OR_FOLDER", help="Match by meaning too, with this embedding model."),
    ] = None,
    min_confidence: Annotated[
        float | None,
        Option(metavar="X", help="Propose nothing with less confidence. By default 0.3."),
    ] = None,
    no_is_a: Annotated[bool, Option("--no-is-a", help="Propose only equivalences.")] = False,
    reference: Annotated[
        Path | None, Option(metavar="FILE", help="Score the equivalences against this alignment.")
    ] = None,
    json: o.Json = False,
    quiet: o.Quiet = False,
    **options: Any,
) -> None:
    """Propose an alignment, with a confidence and a reason for each correspondence.

    \b
    Example:
      atom-owl match mouse.owl human.owl -o out/proposed.tsv
    """
    from atom_owl.serializers.files import require_writable
    from atom_owl.serializers.mappings import alignment_writer

    if output:  # A bad name should not cost the wait.
        alignment_writer(output)
        require_writable([output], filter(None, [source, target, reference, *(alignment or ())]))
    elif not (reference or json):
        raise typer.BadParameter("give -o with the file to write, or --reference or --json")
    if min_confidence is not None:
        options["min_confidence"] = min_confidence
    with progress_bar(not quiet) as progress:
        options |= {"model": model, "progress": progress, "parallel": True}
        proposal = atom_owl.match(source, target, alignment, is_a=not no_is_a, **options)
    complain("warning", *proposal.warnings)
    score = proposal.score(reference) if reference else None
    if output:
        proposal.write(output)
    if json:
        show_json(_as_json(proposal, score, output))
    elif not quiet:
        show_rows(_summary(proposal, score, output))


def _summary(
    proposal: "Proposal", score: "Score | None", output: Path | None
) -> Iterator[tuple[str, str]]:
    from atom_owl.pipeline.alignment.proposals import SAFE_CONFIDENCE

    new = [cell for cell in proposal.cells if cell.is_proposed]
    relations = Counter(cell.relation for cell in new)
    if given := len(proposal) - len(new):
        yield "Given", f"{given:,}"
    yield "Proposed", f"{relations[EQUIVALENT]:,} equivalent, {relations[IS_A]:,} is-a"
    if doubtful := sum(cell.confidence < SAFE_CONFIDENCE for cell in new):
        yield "Doubtful", f"{doubtful:,} of them, with a confidence below {SAFE_CONFIDENCE}"
    if score:
        figures = f"precision {score.precision:.3f}, recall {score.recall:.3f}, F1 {score.f1:.3f}"
        yield "Reference", f"{figures} ({score.right:,} of its {score.expected:,} found)"
    if output:
        yield "Wrote", str(output)


def _as_json(proposal: "Proposal", score: "Score | None", output: Path | None) -> dict[str, Any]:
    fields = ("source", "relation", "target", "confidence", "reason", "is_proposed")
    return {
        "cells": [{name: getattr(cell, name) for name in fields} for cell in proposal.cells],
        "score": score and score._asdict(),
        "warnings": proposal.warnings,
        "files": [str(output)] if output else [],
    }
