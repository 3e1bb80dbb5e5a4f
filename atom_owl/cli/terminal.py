"""What the commands print. Results go to standard output, and the rest to standard error."""

import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

import typer

from atom_owl.model.text import printable

_COLOURS = {"error": "red", "warning": "yellow"}
_BAR = 20


def styled(text: str, stream: TextIO, colour: str | None = None) -> str:
    plain = not stream.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return text if plain else typer.style(text, fg=colour, bold=True)


def show(text: str) -> None:
    """Print a result. What the terminal's encoding lacks is spelled in ASCII."""
    encoding = sys.stdout.encoding or "utf-8"
    if not "└".encode(encoding, "ignore"):
        text = text.translate(str.maketrans("├└│─", "|`|-"))
    print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)


def show_rows(rows: Iterable[tuple[str, str]]) -> None:
    show("\n".join(f"{styled(f'{head:<11}', sys.stdout)} {printable(text)}" for head, text in rows))


def show_json(content: Any) -> None:
    import json

    show(json.dumps(content, indent=2))


def complain(kind: str, *messages: str) -> None:
    for message in messages:
        print(f"{styled(kind, sys.stderr, _COLOURS[kind])}: {printable(message)}", file=sys.stderr)


@contextmanager
def progress_bar(wanted: bool) -> Iterator[Callable[[str, float], None]]:
    """A progress callback that draws one line on a terminal, and nothing in a pipe."""
    visible = wanted and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

    def draw(line: str) -> None:
        if visible:
            sys.stderr.write(f"\r{line[: shutil.get_terminal_size().columns - 1]}\x1b[K")
            sys.stderr.flush()

    def report(step: str, share: float) -> None:
        draw(f"[{'#' * int(share * _BAR):<{_BAR}}] {share:4.0%} {printable(step)}")

    try:
        yield report
    finally:
        draw("")
