"""rustdl, which is sound, needs no Java, and is not always complete."""

import os
import sys
from collections.abc import Collection, Iterable
from importlib.util import find_spec
from pathlib import Path

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom
from atom_owl.verify.modules import Module
from atom_owl.verify.reasoners import rustdl_limits
from atom_owl.verify.reasoners.base import Answer, Reasoner
from atom_owl.verify.reasoners.process import Process

_FEW_AXIOMS = 60


class Rustdl(Reasoner):
    """Its quick engine misses a few clashes and does not say so. Its tableau finds them, but is so
    much slower that it checks only small modules, and joins a search only once it has found more.
    """

    name = "rustdl"
    _needs_tableau = False

    def survey(
        self, axioms: Collection[Axiom], classes: Iterable[str], suspects: Collection[str]
    ) -> Answer:
        module = self.modules.extract(axioms, filter(suspects.__contains__, classes))
        found, doubt = self._ask(list(rustdl_limits.digestible(module.axioms)), module.classes)
        confirmed = self._find(module, also_by_tableau=True)
        self._needs_tableau |= confirmed != found
        return Answer(confirmed, doubt or rustdl_limits.doubt(module.axioms))

    def unsatisfiable(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> list[str]:
        return self._find(self.modules.extract(axioms, classes), self._needs_tableau)

    def _find(self, module: Module, also_by_tableau: bool) -> list[str]:
        axioms = list(rustdl_limits.digestible(module.axioms))
        found = set(self._ask(axioms, module.classes).classes)
        if also_by_tableau and len(axioms) <= _FEW_AXIOMS and n.THING not in found:
            found.update(self._ask(axioms, module.classes, "tableau").classes)
        return [n.THING] if n.THING in found else [iri for iri in module.classes if iri in found]

    def _start(self) -> Process:
        library = find_spec("rustdl")
        if library is None or library.origin is None:
            raise ReasonerError(
                "rustdl is not installed, as on a platform for which it has no wheel. "
                "With a JDK, use --reasoner hermit"
            )
        folder = Path(library.origin).parents[1 if library.submodule_search_locations else 0]
        server = Path(__file__).with_name("rustdl_server.py")
        command = [sys.executable, "-P", "-S", *map(str, (server, folder, self._time_limit))]
        # Its switches would make the result depend on the environment.
        environment = {k: v for k, v in os.environ.items() if not k.startswith("RUSTDL_")}
        return Process(command, environment, self._time_limit)
