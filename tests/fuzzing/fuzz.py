"""Fuzz one parser with atheris: python -m tests.fuzzing.fuzz PARSER [libFuzzer options]"""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["atom_owl.loaders", "atom_owl.model"]):
    import atom_owl.pipeline  # noqa: F401
    from tests.fuzzing.parsers import PARSERS, seeds

parser, *options = sys.argv[1:]
folder = Path(tempfile.mkdtemp(prefix="atom-owl-fuzz-"))
(corpus := folder / "corpus").mkdir()
for number, seed in enumerate(seeds(parser, folder)):
    (corpus / str(number)).write_bytes(seed)
limits = ["-timeout=10", f"-artifact_prefix={folder}/"]
atheris.Setup([sys.argv[0], str(corpus), *limits, *options], PARSERS[parser])
atheris.Fuzz()
