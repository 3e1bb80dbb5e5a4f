"""A merge under review. Its inputs are loaded and matched once, and a decision redoes the rest."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from atom_owl import pipeline
from atom_owl.loaders.decisions import load_decisions
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options
from atom_owl.model.user_decisions import UserDecision
from atom_owl.pipeline.decisions import look_up
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.outputs import Destination
from atom_owl.pipeline.renamed_catalogs import follow_catalogs
from atom_owl.pipeline.report import Verified
from atom_owl.pipeline.reviewed import draft_beside
from atom_owl.review.draft import Draft
from atom_owl.review.entities import describe_concepts
from atom_owl.review.export import as_sssom
from atom_owl.review.questions import Questions
from atom_owl.review.suggestions import Suggestions
from atom_owl.review.view import View, as_json
from atom_owl.serializers.decisions import write_decisions

Json = dict[str, Any]


class _Revision(NamedTuple):
    number: int
    choices: list[UserDecision]
    verified: Verified
    view: View


class Session:
    """Decisions come in the shape of a decisions file."""

    def __init__(
        self,
        inputs: Inputs,
        choices: list[UserDecision],
        options: Options,
        to: Destination,
        file: Path,
    ) -> None:
        self._inputs, self._options, self._to, self._file = inputs, options, to, file
        self._draft = Draft(draft_beside(file), file, choices)
        self._concepts = describe_concepts(inputs)
        self._questions, self._suggestions = Questions(), Suggestions()
        followed, self._notes = follow_catalogs(choices, inputs)
        # The merge with no decisions has the questions that an earlier review answered.
        self._now = self._revise(0, [])
        self._questions.prepare(self._now.verified.outcome)
        self._take(followed)

    def page(self) -> Json:
        draft, now = self._draft, self._now.choices
        is_offered = draft.choices is not None and set(draft.choices) != set(now)
        return self._data() | {
            "live": True,
            "choices": self._as_json(now),
            "saved": now == draft.saved,
            "warnings": [*self._notes, *self._now.verified.report.warnings],
            "draft": {
                "file": str(draft.path),
                "choices": self._as_json(draft.choices or ()) if is_offered else None,
                "outdated": draft.is_outdated,
            },
        }

    def draft(self, decisions: Json) -> Json:
        """Put these decisions on disk, without waiting for a merge."""
        self._draft.keep(load_decisions(decisions))
        return {}

    def decide(self, decisions: Json) -> Json:
        """The whole view of the merge with these decisions."""
        self._take(choices := load_decisions(decisions))
        self._draft.keep(choices)
        return self.page() | {"explanations": self._now.view.explanations()}

    def update(self, request: Json) -> Json:
        """Those parts of it that differ from the revision `since`, if that is the last one.

        A request says `drafted` if its sender keeps the draft, which may be ahead of the request.
        """
        if not isinstance(decisions := request.get("decisions"), dict):
            raise InputError("the request must have a JSON object of decisions")
        known = self._data() if request.get("since") == self._now.number else {}
        self._take(choices := load_decisions(decisions))
        if not request.get("drafted"):
            self._draft.keep(choices)
        now = self._data()
        return _changed(now, known) | {"trees": _changed(now["trees"], known.get("trees", {}))}

    def explain(self, request: Json) -> Json:
        """Nothing for another revision, whose concepts may have other numbers."""
        now, concept = self._now, request.get("concept")
        if request.get("revision") != now.number:
            return {}
        if not isinstance(concept, int) or not 0 <= concept < len(now.view.data["iris"]):
            raise InputError("the request must have the number of a concept")
        return {"explanation": now.view.explanation(concept)}

    def save(self, decisions: Json) -> Json:
        drafted = self._draft.choices
        self._take(choices := load_decisions(decisions))
        more = {**self._to.more, self._file: lambda _: [write_decisions(choices)]}
        files, warnings = pipeline.write(self._now.verified, self._to._replace(more=more))
        self._draft.note_saved(choices, drafted)
        self._notes = []
        return {"files": list(map(str, files)), "warnings": warnings}

    def export(self, decisions: Json) -> Json:
        self._take(load_decisions(decisions))
        text, warnings = as_sssom(self._now.verified.outcome)
        return {
            "name": f"{self._to.path.stem}.review.sssom.tsv",
            "text": text,
            "warnings": warnings,
        }

    def _as_json(self, choices: Iterable[UserDecision]) -> list[Json]:
        """A name that has become ambiguous is left as it is, for the merge to refuse."""
        found = []
        for choice in choices:
            try:
                found.append(as_json(choice, look_up(choice, self._inputs)))
            except ValueError:
                found.append(as_json(choice))
        return found

    def _data(self) -> Json:
        return self._now.view.data | {"revision": self._now.number}

    def _take(self, choices: list[UserDecision]) -> None:
        if choices != self._now.choices:
            self._now = self._revise(self._now.number + 1, choices)

    def _revise(self, number: int, choices: list[UserDecision]) -> _Revision:
        outcome = pipeline.merge(self._inputs, choices, self._options, lambda step, share: None)
        verified = pipeline.verify(outcome)
        view = View(verified, self._concepts, self._questions, self._suggestions)
        return _Revision(number, choices, verified, view)


def _changed(now: Json, known: Json) -> Json:
    return {key: part for key, part in now.items() if key not in known or part != known[key]}
