"""Review a merge in a browser, take decisions, and save them with the outputs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Unpack

from atom_owl import pipeline
from atom_owl.api.result import destination
from atom_owl.loaders.decisions import load_decisions
from atom_owl.model.choices import Choice
from atom_owl.model.errors import OutputError
from atom_owl.model.options import Keywords, MappingFormat, Options, PathName
from atom_owl.pipeline.inputs import AlignmentLike, Inputs, OntologyLike, load
from atom_owl.pipeline.outputs import Destination, Paths
from atom_owl.review.server import serve
from atom_owl.review.view import as_json, build_view
from atom_owl.serializers.decisions import write_decisions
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
    **options: Unpack[Keywords],
) -> None:
    """Serve the review page on loopback until interrupted. `on_ready` gets its address.

    Saving writes `output`, the files beside it, and `decisions`, which is read first if it exists.
    By default that is `merged.decisions.toml` for `merged.owl`.
    """
    path, settings = Path(output), Options(**options)
    to = destination(path, format, mapping_format, html)
    file = Path(decisions) if decisions else path.parent / f"{path.stem}.decisions.toml"
    paths = Paths.around(path, mapping_format)
    if file.resolve() in map(Path.resolve, paths):
        raise OutputError(f"{file}: the merge writes this file. Keep the decisions in another")
    choices = load_decisions(file, settings.encoding) if file.exists() else []
    inputs = load(source, target, alignment, settings)
    require_writable([*paths, file], inputs.files)
    serve(_Session(inputs, choices, settings, to, file), port, on_ready)


class _Session:
    """Keeps the inputs loaded, so that a decision only redoes the merge."""

    def __init__(
        self,
        inputs: Inputs,
        choices: list[Choice],
        options: Options,
        output: Destination,
        file: Path,
    ) -> None:
        self._inputs, self._options, self._output, self._file = inputs, options, output, file
        self._saved = choices
        self._redo(choices)

    def view(self) -> dict[str, Any]:
        live = {
            "live": True,
            "choices": list(map(as_json, self._choices)),
            "saved": self._choices == self._saved,
        }
        return build_view(*self._verified) | live

    def decide(self, decisions: dict[str, Any]) -> dict[str, Any]:
        self._redo(load_decisions(decisions))
        return self.view()

    def save(self, decisions: dict[str, Any]) -> dict[str, Any]:
        if (choices := load_decisions(decisions)) != self._choices:
            self._redo(choices)
        more = {**self._output.more, self._file: lambda _: [write_decisions(choices)]}
        files, warnings = pipeline.write(self._verified, self._output._replace(more=more))
        self._saved = choices
        return {"files": list(map(str, files)), "warnings": warnings}

    def _redo(self, choices: list[Choice]) -> None:
        outcome = pipeline.merge(self._inputs, choices, self._options, lambda step, share: None)
        self._verified = pipeline.verify(outcome)
        self._choices = choices
