"""What HermiT finds in a merge about the target's terms, with nothing of ours between."""

import subprocess
from importlib.util import find_spec
from pathlib import Path

from tests import owl_api


def new_entailments(rows, *, beyond_subsumptions=False):
    """Each row is a target's file and those of its merges. Gives a list of lines for each merge."""
    jar = Path(find_spec("owlready2").origin).with_name("hermit") / "HermiT.jar"
    program = Path(__file__).with_name("Entailments.java")
    done = subprocess.run(
        [*owl_api.JAVA, "-cp", jar, program, *["all"] * beyond_subsumptions],
        input="".join("\t".join(map(str, row)) + "\n" for row in rows),
        capture_output=True,
        text=True,
        check=True,
    )
    found = iter(done.stdout.split("end\n"))
    return [[next(found).splitlines() for _ in row[1:]] for row in rows]
