"""The reasoners. Each runs in a process of its own, and answers the same question."""

from collections.abc import Mapping

from atom_owl.reasoning.reasoners.base import Reasoner
from atom_owl.reasoning.reasoners.hermit import Hermit
from atom_owl.reasoning.reasoners.rustdl import Rustdl

__all__ = ["REASONERS", "Reasoner"]

REASONERS: Mapping[str, type[Reasoner]] = {"auto": Rustdl, "hermit": Hermit}
