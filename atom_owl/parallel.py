"""Use a second core where the system can fork."""

import os
import pickle
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import IO, NoReturn, TypeVar

First = TypeVar("First")
Second = TypeVar("Second")


def both(
    first: Callable[[], First], second: Callable[[], Second], at_once: bool
) -> tuple[First, Second]:
    """The results of two functions. If both fail, the first one's error is raised.

    With `at_once`, the first runs in a child process, so only its result and its files remain.
    """
    if not at_once or sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:
        return first(), second()
    import fcntl

    readable, writable = os.pipe()
    with suppress(OSError):  # A child that is done first can then leave its result in the pipe.
        fcntl.fcntl(writable, fcntl.F_SETPIPE_SZ, 1 << 20)
    if not (child := os.fork()):
        os.close(readable)
        _serve(first, writable)
    os.close(writable)
    try:
        with open(readable, "rb") as pipe:
            try:
                result = second()
            except Exception:
                _receive(pipe, first)
                raise
            return _receive(pipe, first), result
    finally:
        # Where SIGCHLD is ignored, the system reaps a child by itself, and frees its number.
        with suppress(ChildProcessError, ProcessLookupError):
            if not os.waitpid(child, os.WNOHANG)[0]:
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)


def _serve(function: Callable[[], object], writable: int) -> NoReturn:
    try:
        with open(writable, "wb") as pipe:
            pickle.dump(function(), pipe, pickle.HIGHEST_PROTOCOL)
    finally:
        os._exit(0)


def _receive(pipe: IO[bytes], function: Callable[[], First]) -> First:
    """A child that failed has sent nothing usable. Doing its work here raises its error here."""
    try:
        result: First = pickle.load(pipe)
    except (EOFError, pickle.UnpicklingError):
        return function()
    return result
