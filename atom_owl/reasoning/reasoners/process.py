"""A reasoner in a process of its own, which can be stopped whatever it is doing.

It is asked one line, and answers with one:

    classes  tab  an ontology in the functional syntax

    found    tab  those of the classes that are unsatisfiable, or owl:Thing for an inconsistency
    error    tab  what went wrong
"""

import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue

from atom_owl.model.errors import ReasonerError

SECONDS = 600
"""The time limit where the user sets none."""
_NAP = 0.2
"""Seconds in one wait. On Windows, Ctrl-C is heard only between two."""


class Process:
    def __init__(
        self,
        command: Sequence[str],
        environment: Mapping[str, str] | None,
        time_limit: float,
        tell: Callable[[str], None],
    ) -> None:
        self._tell, self._told = tell, 0
        self._time_limit, self._deadline = time_limit, time.monotonic() + time_limit
        self._questions: SimpleQueue[bytes] = SimpleQueue()
        self._answers: SimpleQueue[bytes] = SimpleQueue()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        pipe = subprocess.PIPE
        self._child = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=self._log, env=environment
        )
        self._courier = threading.Thread(target=self._carry, daemon=True)
        self._courier.start()

    def ask(self, question: str) -> str:
        """The answer. `EOFError` has the last words of a process that has ended."""
        self._questions.put(question.encode(errors="replace") + b"\n")
        while (left := self._deadline - time.monotonic()) > 0:
            if (used := int(self._time_limit - left)) > self._told:
                self._told = used
                self._tell(f"Reasoning: {used} of at most {self._time_limit:g} seconds")
            with suppress(Empty):
                if (answer := self._answers.get(timeout=min(left, _NAP))).endswith(b"\n"):
                    return answer.decode(errors="replace").rstrip("\r\n")
                self._log.seek(0)
                raise EOFError(" ".join(self._log.read().decode(errors="replace").split())[-300:])
        raise ReasonerError(
            f"the reasoner did not finish within {self._time_limit:g} seconds. "
            "Allow more with --reasoner-timeout"
        )

    def stop(self) -> None:
        self._child.kill()
        self._questions.put(b"")
        self._courier.join(timeout=2)
        self._log.close()

    def _carry(self) -> None:
        """Only this thread touches the pipes, so the caller never blocks on one."""
        with suppress(OSError), self._child as child:
            assert child.stdin is not None
            assert child.stdout is not None
            for question in iter(self._questions.get, b""):
                with suppress(OSError):
                    child.stdin.write(question)
                    child.stdin.flush()
                self._answers.put(child.stdout.readline())
