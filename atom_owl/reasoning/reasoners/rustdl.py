"""rustdl, which needs no Java. It is sound, but not always complete.

Without a time limit it only saturates, to the end. That finds the clashes of OWL 2 EL in polynomial
time. With a limit it searches for any clash, and what it finds depends on the clock.
"""

import os
import sys
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf.axiom import Axiom
from atom_owl.reasoning.clauses import is_fact
from atom_owl.reasoning.locality import Module
from atom_owl.reasoning.reasoners.base import Tell
from atom_owl.reasoning.reasoners.process import SECONDS, Process
from atom_owl.reasoning.reasoners.server import Server

_UNREAD = {"HasKey", "DLSafeRule", "DatatypeDefinition"}


class Rustdl:
    def __init__(self, time_limit: float | None, tell: Tell) -> None:
        self._time_limit, self._tell = time_limit, tell
        self.server = Server("rustdl", self._start)

    def unsatisfiable(self, module: Module) -> list[str]:
        """It can miss a clash and not say so. The other classes are not proved satisfiable."""
        # Its test of the facts watches the clock even when it only saturates.
        axioms = [a for a in _usable(module.axioms) if self._time_limit or not is_fact(a)]
        return self.server.ask(axioms, module.classes)

    def _start(self) -> Process:
        library = find_spec("rustdl")
        if library is None or library.origin is None:
            raise ReasonerError(
                "rustdl is not installed, as on a platform that it has no wheel for"
            )
        folder = Path(library.origin).parents[1 if library.submodule_search_locations else 0]
        limit, mode = self._time_limit or SECONDS, "search" if self._time_limit else "saturate"
        arguments = Path(__file__).with_name("rustdl_server.py"), folder, limit, mode
        command = [sys.executable, "-P", "-S", *map(str, arguments)]
        # Its switches would make the result depend on the environment.
        environment = {k: v for k, v in os.environ.items() if not k.startswith("RUSTDL_")}
        return Process(command, environment, limit, self._tell)


def _usable(axioms: Iterable[Axiom]) -> Iterator[Axiom]:
    """The axioms that it can use, in the form in which it finds the most."""
    for axiom in axioms:
        if axiom[0] == "NegativeObjectPropertyAssertion":
            _, role, subject, value = axiom
            yield "ClassAssertion", ("ObjectComplementOf", ("ObjectHasValue", role, value)), subject
        elif axiom[0] not in _UNREAD:
            yield axiom
