"""`review`."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

import typer

import atom_owl
from atom_owl.cli import options as o
from atom_owl.cli.terminal import progress_bar, show


@o.taking("merging", "reasoning", "reading")
def review(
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
    *,
    mapping_format: o.MappingFormat = "edoal",
    html: o.Html = False,
    output_format: o.OutputFormat = None,
    **options: Any,
) -> None:
    """Review a merge in the browser, overrule it, and save.

    The page is served on this machine only. Nothing is written until you press Save.

    \b
    Example:
      atom-owl review mouse.owl human.owl --match -o out/merged.owl
    """
    import gc
    import webbrowser

    sources, [target] = o.split(ontologies, "the target")
    if output is None:
        raise typer.BadParameter("name the file to save to with -o")

    starting = ExitStack()

    def announce(address: str) -> None:
        starting.close()
        show(f"Review the merge at {address}\nPress Ctrl-C to stop.")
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
