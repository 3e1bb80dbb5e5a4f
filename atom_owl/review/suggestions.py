"""The changes to the target that protection held back, as questions of the review."""

from collections.abc import Sequence
from typing import Any

from atom_owl.model.report import Suggestion
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.risk import holder


class Suggestions:
    """One that was let in is no longer in the report, but stays here so that it can be undone."""

    def __init__(self) -> None:
        self._seen: dict[tuple[str, str, str], dict[str, Any]] = {}

    def view(self, held_back: Sequence[Suggestion], inputs: Inputs) -> dict[str, Any]:
        """All that were ever held back, and the positions of those that this merge holds back."""
        for suggestion in held_back:
            if suggestion[:3] not in self._seen:
                self._seen[suggestion[:3]] = _question(suggestion, inputs)
        now = {suggestion[:3] for suggestion in held_back}
        return {
            "suggestions": list(self._seen.values()),
            "heldBack": [position for position, key in enumerate(self._seen) if key in now],
        }


def _question(suggestion: Suggestion, inputs: Inputs) -> dict[str, Any]:
    def label(iri: str) -> str:
        return holder(inputs, iri).label(iri)

    source, target = label(suggestion.source), label(suggestion.target)
    cause = suggestion.source and f"the correspondence between “{source}” and “{target}”"
    return {
        "kind": "suggestion",
        "topic": "suggestion",
        "about": suggestion[:3],
        "property": label(suggestion.property),
        "statement": suggestion.statement,
        "implies": suggestion.implies,
        "affected": suggestion.affected,
        "cause": cause,
    }
