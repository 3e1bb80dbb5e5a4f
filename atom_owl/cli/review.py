"""The `review` command."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import complain, progress_bar, show


@o.taking("merging", "reasoning", "reading")
def review(
    ontologies: o.Ontologies,
    alignment: o.Alignments = None,
    output: o.Output = None,
    decisions: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The decisions file to start from and to save to. "
            "By default it is NAME.decisions.toml, beside the output.",
        ),
    ] = None,
    port: Annotated[
        int,
        typer.Option(
            min=0,
            max=65535,
            metavar="N",
            help="The port to serve on. By default, any free one.",
            show_default=False,
        ),
    ] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
    *,
    mapping_format: o.MappingFormat = "edoal",
    html: o.Html = False,
    output_format: o.OutputFormat = None,
    **options: Any,
) -> None:
    """Review a merge in the browser: answer its open questions, and save the result.

    The page is served on this machine only. The result is written when you press Save. Until then
    your answers are kept in a draft, which the next review offers to restore.

    \b
    Example:
      atom-owl review mouse.owl human.owl --match -o out/merged.owl
    """
    import gc
    import webbrowser

    from atom_owl.pipeline.reviewed import decisions_beside, draft_beside

    sources, [target] = o.split(ontologies, "the target")
    if output is None:
        raise typer.BadParameter("name the file to save to with -o")

    starting, draft = ExitStack(), draft_beside(decisions or decisions_beside(output))

    def announce(address: str) -> None:
        starting.close()
        show(f"Review the merge at {address}\nPress Ctrl-C to stop.")
        if draft.is_file():
            show(f"An earlier review left unsaved answers in {draft}. The page offers them.")
        gc.freeze()  # The inputs stay for good, but a server does make garbage.
        gc.enable()
        if browser:
            webbrowser.open(address)

    with starting:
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
            progress=starting.enter_context(progress_bar(True)),
            **options,
        )
    if draft.is_file():
        complain(
            "warning",
            f"some answers are not saved, so {output} does not have them. They are kept in "
            f"{draft}. Run the same command again to restore them",
        )
