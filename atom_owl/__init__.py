"""Merge one OWL/RDF ontology into another, keeping the target intact.

result = atom_owl.merge("mouse.owl", "human.owl", match=True)
result.write("out/merged.owl")
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from atom_owl.api.check import Check, check
    from atom_owl.api.diff import diff
    from atom_owl.api.explain import explain, read_report
    from atom_owl.api.match import Proposal, match
    from atom_owl.api.merge import merge
    from atom_owl.api.migrate import Migration, migrate, migration_sparql
    from atom_owl.api.result import Result
    from atom_owl.api.review import serve_review
    from atom_owl.api.tree import tree
    from atom_owl.model.correspondence import Correspondence
    from atom_owl.model.errors import AtomError, InputError, OutputError, ReasonerError
    from atom_owl.model.report import Report
    from atom_owl.reporting.diff import Diff

__version__ = "0.1.0"

__all__ = [
    "AtomError",
    "Check",
    "Correspondence",
    "Diff",
    "InputError",
    "Migration",
    "OutputError",
    "Proposal",
    "ReasonerError",
    "Report",
    "Result",
    "check",
    "diff",
    "explain",
    "match",
    "merge",
    "migrate",
    "migration_sparql",
    "read_report",
    "serve_review",
    "tree",
]

# Each name is imported on first use, so that the command line starts quickly.
_HOMES = {
    "api.check": ("Check", "check"),
    "api.migrate": ("Migration", "migrate", "migration_sparql"),
    "api.explain": ("explain", "read_report"),
    "api.diff": ("diff",),
    "reporting.diff": ("Diff",),
    "api.tree": ("tree",),
    "api.review": ("serve_review",),
    "model.correspondence": ("Correspondence",),
    "model.errors": ("AtomError", "InputError", "OutputError", "ReasonerError"),
    "model.report": ("Report",),
    "api.match": ("Proposal", "match"),
    "api.merge": ("merge",),
    "api.result": ("Result",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
