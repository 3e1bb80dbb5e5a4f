"""rustdl, which is sound, needs no Java, and is not always complete."""

import os
import sys
from collections.abc import Collection, Iterable
from enum import IntEnum
from importlib.util import find_spec
from pathlib import Path

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom
from atom_owl.reasoning.locality import Module
from atom_owl.reasoning.reasoners import rustdl_limits
from atom_owl.reasoning.reasoners.base import Answer, Reasoner
from atom_owl.reasoning.reasoners.process import Process

_FEW_AXIOMS = 60


class _Engine(IntEnum):
    SATURATION = 0
    """Fast on any input, but sees little more than the clashes of OWL 2 EL."""
    QUICK = 1
    """Sees nearly all, and does not say when it misses one."""
    TABLEAU = 2
    """Sees those few, and is so slow that it only checks small modules."""


class Rustdl(Reasoner):
    name = "rustdl"
    _needed = _Engine.SATURATION
    """The engine that a search needs, as the surveys have shown."""

    def survey(
        self, axioms: Collection[Axiom], classes: Iterable[str], suspects: Collection[str]
    ) -> Answer:
        module = self.modules.extract(axioms, filter(suspects.__contains__, classes))
        found = self._find(module, _Engine.TABLEAU)
        quickly, doubt = self._ask(list(rustdl_limits.digestible(module.axioms)), module.classes)
        # Where the quick engine does not finish, a search cannot afford to ask it many times.
        if not doubt or self._find(module, _Engine.SATURATION) != found:
            self._needed = max(self._needed, _Engine.QUICK if quickly == found else _Engine.TABLEAU)
        return Answer(found, doubt or rustdl_limits.doubt(module.axioms))

    def unsatisfiable(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> list[str]:
        return self._find(self.modules.extract(axioms, classes), self._needed)

    def _find(self, module: Module, engine: _Engine) -> list[str]:
        axioms = list(rustdl_limits.digestible(module.axioms))
        first = min(engine, _Engine.QUICK).name.lower()
        found = set(self._ask(axioms, module.classes, first).classes)
        if engine == _Engine.TABLEAU and len(axioms) <= _FEW_AXIOMS and n.THING not in found:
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
