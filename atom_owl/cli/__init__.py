"""The command line: parse the arguments, call the library, print.

The library is imported only once a command runs, so that `--help` is quick.
"""

import errno
import gc
import os
import signal
import sys
from contextlib import suppress
from typing import Annotated

import typer

import atom_owl
from atom_owl.cli import check, diff, explain, match, merge, migrate, review, tree
from atom_owl.cli.terminal import complain
from atom_owl.model.errors import AtomError

_UNWRITABLE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF)

app = typer.Typer(
    name="atom-owl",
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    merge.merge,
    match.match,
    review.review,
    check.check,
    explain.explain,
    tree.tree,
    diff.diff,
    migrate.migrate,
):
    app.command(command.__name__, no_args_is_help=True)(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"atom-owl {atom_owl.__version__}")
        raise typer.Exit


@app.callback()
def _atom_owl(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Merge one ontology into another, keeping the target intact.

    \b
    Example:
      atom-owl merge mouse.owl human.owl --match -o out/merged.owl

    Exit status: 0 done, 1 a check failed, 2 bad usage or unreadable input.
    """


def main() -> None:
    # A merge makes millions of objects and no cycles, so the collector would only take time.
    gc.disable()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Typer prepares the options of every command that it knows, though only one is run.
    named = [c for c in app.registered_commands if c.name in sys.argv[1:2]]
    app.registered_commands = named or app.registered_commands
    status: object = 0
    try:
        app(prog_name="atom-owl")
    except SystemExit as exit_:
        status = exit_.code
    except AtomError as error:
        status = _fail(str(error))
    except MemoryError:
        status = _fail("there is not enough memory for these inputs")
    except OSError as error:
        # The library names the files that it cannot write, so this is one of the streams.
        if error.filename or error.errno not in _UNWRITABLE:
            raise
        status = _fail(f"the standard output cannot be written: {error.strerror}")
    except KeyboardInterrupt:
        status = 130
    _leave(status if isinstance(status, int) else 1)


def _fail(message: str) -> int:
    with suppress(OSError):
        complain("error", message)
    return 2


def _leave(status: int) -> None:
    """Exit without freeing the objects one by one, which takes a tenth of a large merge's time."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            status = status or 1
    os._exit(status)
