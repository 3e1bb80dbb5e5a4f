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
_VIRTUAL_TERMINAL = 0x4


def styled(text: str, stream: TextIO, colour: str | None = None) -> str:
    is_plain = os.environ.get("NO_COLOR") or not _is_terminal(stream) or not _takes_colour(stream)
    return text if is_plain else typer.style(text, fg=colour, bold=True)


def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def _takes_colour(stream: TextIO) -> bool:
    """A Windows console must be told to heed escape sequences, and an old one refuses."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode = ctypes.windll.kernel32, ctypes.c_ulong()
        console = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        is_console = kernel.GetConsoleMode(console, ctypes.byref(mode))
        return bool(is_console and kernel.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL))
    return True


def show(text: str) -> None:
    """Print a result. What the terminal's encoding lacks is spelled in ASCII."""
    encoding = sys.stdout.encoding or "utf-8"
    if not "└".encode(encoding, "ignore"):
        text = text.translate(str.maketrans("├└│─", "|`|-"))
    print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)


def show_rows(rows: Iterable[tuple[str, str]]) -> None:
    """A row with neither heading nor text is an empty line."""
    lines = (
        f"{styled(f'{head:<11}', sys.stdout)} {printable(text)}" if head or text else ""
        for head, text in rows
    )
    show("\n".join(lines))


def show_json(content: Any) -> None:
    import json

    show(json.dumps(content, indent=2))


def complain(kind: str, *messages: str) -> None:
    for message in messages:
        print(f"{styled(kind, sys.stderr, _COLOURS[kind])}: {printable(message)}", file=sys.stderr)


@contextmanager
def logged_warnings() -> Iterator[None]:
    """Print the warnings that the library logs, for a function that does not return them."""
    import logging

    from atom_owl.log import logger

    class Printer(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            complain("warning", record.getMessage())

    logger.addHandler(handler := Printer(logging.WARNING))
    try:
        yield
    finally:
        logger.removeHandler(handler)


@contextmanager
def progress_bar(wanted: bool) -> Iterator[Callable[[str, float], None]]:
    """A progress callback that draws one line on a terminal, and nothing in a pipe."""
    visible = wanted and _is_terminal(sys.stderr)

    def draw(line: str) -> None:
        if visible:
            # Spaces wipe the last line on any console, which an escape sequence does not.
            width = shutil.get_terminal_size().columns - 1
            sys.stderr.write(f"\r{line:<{width}.{width}}\r")
            sys.stderr.flush()

    def report(step: str, share: float) -> None:
        draw(f"[{'#' * int(share * _BAR):<{_BAR}}] {share:4.0%} {printable(step)}")

    try:
        yield report
    finally:
        draw("")
