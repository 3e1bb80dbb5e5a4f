"""The data that the page shows. A concept is its position in `iris`."""

from collections.abc import Sequence
from typing import Any

from atom_owl.model.user_decisions import UserDecision
from atom_owl.pipeline.report import Verified, unplaced
from atom_owl.pipeline.risk import Risk
from atom_owl.rdf.names import THING
from atom_owl.reporting.explanation import Explainer, Mention, Sentence
from atom_owl.reporting.summary import summary_rows
from atom_owl.review.entities import Concepts, as_rows, describe_concepts
from atom_owl.review.questions import Questions
from atom_owl.review.suggestions import Suggestions


def build_view(verified: Verified) -> dict[str, Any]:
    """All that a page needs with no server behind it."""
    view = View(verified, describe_concepts(verified.outcome.inputs), Questions(), Suggestions())
    return view.data | {"explanations": view.explanations()}


class View:
    """One merge. Its explanations take longer than all the rest, so they are given on request."""

    def __init__(
        self, verified: Verified, concepts: Concepts, questions: Questions, suggestions: Suggestions
    ) -> None:
        outcome, merged, report = verified
        self._explainer = explainer = Explainer(report)
        self._iris = iris = list({**concepts.number, **explainer.merged})
        self._number = number = {iri: position for position, iri in enumerate(iris)}
        homes, loose = list(map(explainer.home, iris)), unplaced(outcome, merged)
        origins = dict.fromkeys(explainer.sources, "dropped")
        origins |= {concept.iri: concept.origin for concept in report.concepts}
        self._questions, self._risk = questions, Risk(outcome, merged.parents)
        questions.ask(outcome, self._risk, merged.parents, loose)
        is_a = (cell for step in outcome.steps for cell in step.matches.is_a)
        self.data: dict[str, Any] = {
            **_figures(verified),
            **questions.view(),
            **suggestions.view(report.suggestions, outcome.inputs),
            "iris": iris,
            "labels": [explainer.label(i) if i in origins else concepts.labels[i] for i in iris],
            "home": [number[home] for home in homes],
            "origins": [origins.get(home, "unchosen") for home in homes],
            "synonyms": concepts.synonyms,
            "definitions": concepts.definitions,
            "links": concepts.links,
            "trees": concepts.trees | {"merged": as_rows([merged.parents], number)},
            "unplaced": [number[iri] for iri in loose],
            "isA": [
                [number[c.source], number[c.target]]
                for c in is_a
                if c.source in number and c.target in number
            ],
            "decisions": [
                [d.kind, self._mention(d.concept), number.get(d.other)] for d in report.decisions
            ],
            "clashes": [
                [None if c.concept == THING else self._mention(c.concept), c.axioms, c.remedy]
                for c in report.clashes
            ],
            "omissions": [[number.get(o.subject), o.axiom, o.reason] for o in report.omissions],
            "skipped": [
                [
                    c.place,
                    f"{explainer.label(c.source)} {c.relation} {explainer.label(c.target)}",
                    c.reason,
                ]
                for c in report.skipped_cells
            ],
            "choices": list(map(as_json, report.choices)),
        }

    def explanations(self) -> dict[int, list[Any]]:
        return {home: self.explanation(home) for home in sorted(set(self.data["home"]))}

    def explanation(self, concept: int) -> list[Any]:
        """Its sentences, the decisions that would change it, and its correspondences."""
        found = self._explainer.explain(iri := self._iris[concept])
        remedies = [[self._spell(what), as_json(choice)] for what, choice in found.remedies]
        sentences = list(map(self._spell, found.sentences))
        return [sentences, remedies, self._questions.about(iri, self._risk)]

    def _spell(self, sentence: Sentence) -> list[str | int]:
        return [self._mention(p.iri) if isinstance(p, Mention) else p for p in sentence]

    def _mention(self, iri: str) -> str | int:
        return self._number[iri] if iri in self._number else self._explainer.label(iri)


def as_json(choice: UserDecision, iris: Sequence[str] = ()) -> dict[str, Any]:
    """`iris` are those of the choice's entities, where it names them in another way."""
    return {"action": choice.action, "entry": choice.entry(), "about": iris or choice.entities}


def _figures(verified: Verified) -> dict[str, Any]:
    report = verified.report
    return {
        "sources": [source.name for source in report.sources],
        "target": report.target.name,
        "summary": summary_rows(report),
        "counts": report.counts._asdict(),
        "metrics": report.metrics._asdict(),
        "properties": [[v.name, v.title, len(v.violations)] for v in report.properties],
        "coherence": report.coherence,
        "warnings": report.warnings,
    }
