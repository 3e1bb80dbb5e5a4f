"""rustdl, which needs no Java. It is sound, but not always complete, and it watches the clock."""

import os
import sys
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom
from atom_owl.reasoning.locality import Module
from atom_owl.reasoning.reasoners.base import Answer, Tell
from atom_owl.reasoning.reasoners.process import Process
from atom_owl.reasoning.reasoners.server import Server

_UNREAD = {"HasKey", "DLSafeRule", "DatatypeDefinition"}


def start(time_limit: float, tell: Tell) -> Process:
    library = find_spec("rustdl")
    if library is None or library.origin is None:
        raise ReasonerError("rustdl is not installed, as on a platform for which it has no wheel")
    folder = Path(library.origin).parents[1 if library.submodule_search_locations else 0]
    server = Path(__file__).with_name("rustdl_server.py")
    command = [sys.executable, "-P", "-S", *map(str, (server, folder, time_limit))]
    # Its switches would make the result depend on the environment.
    environment = {k: v for k, v in os.environ.items() if not k.startswith("RUSTDL_")}
    return Process(command, environment, time_limit, tell)


def ask(server: Server, module: Module) -> Answer:
    """It can miss a clash without saying so, and so its silence is never taken for a proof."""
    found, doubt = server.ask(list(_usable(module.axioms)), module.classes)
    are_all_found = found == [n.THING] or (found and len(found) == len(module.classes))
    return Answer(found, "" if are_all_found else doubt or "rustdl can miss a clash")


def _usable(axioms: Iterable[Axiom]) -> Iterator[Axiom]:
    """The axioms that it can use, in the form in which it finds the most."""
    for axiom in axioms:
        if axiom[0] == "NegativeObjectPropertyAssertion":
            _, role, subject, value = axiom
            yield "ClassAssertion", ("ObjectComplementOf", ("ObjectHasValue", role, value)), subject
        elif axiom[0] not in _UNREAD:
            yield axiom
