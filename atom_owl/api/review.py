"""Review a merge in a browser, take decisions, and save them with the outputs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Unpack

from atom_owl import pipeline
from atom_owl.api.result import destination
from atom_owl.loaders.decisions import load_decisions
from atom_owl.model.errors import OutputError
from atom_owl.model.options import Keywords, MappingFormat, Options, PathName, Progress
from atom_owl.pipeline.inputs import AlignmentLike, OntologyLike
from atom_owl.pipeline.outputs import Paths
from atom_owl.pipeline.reviewed import decisions_beside, draft_beside
from atom_owl.review.server import serve
from atom_owl.review.session import Session
from atom_owl.serializers.files import require_writable


def serve_review(
    source: OntologyLike | Sequence[OntologyLike],
    target: OntologyLike,
    alignment: AlignmentLike | None = None,
    *,
    output: PathName,
    on_ready: Callable[[str], object],
    decisions: PathName | None = None,
    port: int = 0,
    format: str | None = None,
    mapping_format: MappingFormat = "edoal",
    html: bool = False,
    progress: Progress | None = None,
    **options: Unpack[Keywords],
) -> None:
    """Serve the review page on loopback until interrupted. `on_ready` gets its address.

    Saving writes `output`, the files beside it, and `decisions`, which is read first if it exists.
    By default that is `merged.decisions.toml` for `merged.owl`. Until then the answers are kept
    in `merged.decisions.draft.toml`, which the next review offers.
    """
    path, settings = Path(output), Options(**options)
    to = destination(path, format, mapping_format, html)
    file = Path(decisions) if decisions else decisions_beside(path)
    paths = Paths.around(path, mapping_format)
    if file.resolve() in map(Path.resolve, [*paths, paths.proposed, paths.questions, *to.more]):
        raise OutputError(f"{file}: the merge writes this file. Keep the decisions in another")
    choices = load_decisions(file, settings.encoding) if file.exists() else []
    tell = progress or (lambda step, share: None)
    tell("Reading the inputs", 0.0)
    inputs = pipeline.load(source, target, alignment, settings)
    require_writable([*paths, file, draft_beside(file)], inputs.files)
    inputs = pipeline.add_proposals(inputs, settings, tell)
    tell("Merging, and finding what to ask", 0.5)
    serve(Session(inputs, choices, settings, to, file), port, on_ready)
