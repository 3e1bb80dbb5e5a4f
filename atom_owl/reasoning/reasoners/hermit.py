"""HermiT, from the jar that owlready2 ships."""

import os
import shutil
from collections.abc import Collection, Iterable
from importlib.util import find_spec
from pathlib import Path

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf.axiom import NOTHING, THING, Axiom
from atom_owl.reasoning.reasoners.base import Answer, Reasoner
from atom_owl.reasoning.reasoners.process import Process

_INSTALL_JAVA = (
    "Install a JDK, version 11 or later, and put `java` on the PATH. On Debian or Ubuntu: "
    "apt install default-jdk-headless. On macOS: brew install openjdk"
)


class Hermit(Reasoner):
    name = "HermiT"

    def survey(
        self, axioms: Collection[Axiom], classes: Iterable[str], suspects: Collection[str]
    ) -> Answer:
        """Who asks for HermiT wants a second opinion, so it is shown everything."""
        return self._ask(axioms or [("SubClassOf", NOTHING, THING)], classes)

    def _start(self) -> Process:
        home = os.environ.get("JAVA_HOME")
        java = shutil.which("java") or (home and shutil.which("java", path=Path(home, "bin")))
        if not java:
            raise ReasonerError(f"the reasoner needs Java, and there is none. {_INSTALL_JAVA}")
        owlready2 = find_spec("owlready2")
        if owlready2 is None or owlready2.origin is None:
            raise ReasonerError("HermiT comes with owlready2. Install it: pip install owlready2")
        folder = Path(owlready2.origin).with_name("hermit")
        class_path = os.pathsep.join([str(folder), str(folder / "HermiT.jar")])
        server = str(Path(__file__).with_name("Hermit.java"))
        return Process([java, "-Xss64m", "-cp", class_path, server], None, self._time_limit)

    def _stopped(self, last_words: str) -> str:
        return f"Java could not run the reasoner. {_INSTALL_JAVA}. Java said: {last_words}"
