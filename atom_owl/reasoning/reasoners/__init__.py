"""The reasoners that `--reasoner` chooses from."""

from collections.abc import Mapping

from atom_owl.reasoning.reasoners.base import Reasoner
from atom_owl.reasoning.reasoners.default import Default
from atom_owl.reasoning.reasoners.hermit import Hermit

__all__ = ["REASONERS", "Reasoner"]

REASONERS: Mapping[str, type[Reasoner]] = {"auto": Default, "hermit": Hermit}
