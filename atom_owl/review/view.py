"""The data that the page shows. A concept is its position in `iris`."""

from collections.abc import Iterator, Sequence
from typing import Any

from atom_owl.model.choices import Choice
from atom_owl.model.report import Report
from atom_owl.model.taxonomy import Taxonomy
from atom_owl.pipeline.outcome import Outcome
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_literal, text_of
from atom_owl.reporting.explanation import Explainer, Mention, Sentence
from atom_owl.reporting.summary import summary_rows

_NAMING = (n.LABEL, n.PREF_LABEL, n.ALT_LABEL, n.HIDDEN_LABEL, n.NOTATION)


def build_view(outcome: Outcome, merged: Ontology, report: Report) -> dict[str, Any]:
    explainer = Explainer(report)
    iris = list({**explainer.merged, **explainer.sources})
    number = {iri: position for position, iri in enumerate(iris)}
    homes = [iri for iri in iris if explainer.home(iri) == iri]

    def spell(sentence: Sentence) -> list[str | int]:
        return [
            number.get(part.iri, explainer.label(part.iri)) if isinstance(part, Mention) else part
            for part in sentence
        ]

    def explanation(iri: str) -> list[Any]:
        sentences, _, remedies, _ = explainer.explain(iri)
        return [list(map(spell, sentences)), [[spell(s), as_json(c)] for s, c in remedies]]

    def tree(taxonomies: Sequence[Taxonomy]) -> list[list[int]]:
        """Rows of a concept and its parents."""
        return [
            [number[c], *map(number.__getitem__, above)]
            for t in taxonomies
            for c, above in t.items()
        ]

    steps, target = outcome.steps, outcome.inputs.target
    is_a = (cell for step in steps for cell in step.matches.is_a)
    return {
        "sources": [source.name for source in report.sources],
        "target": report.target.name,
        "summary": summary_rows(report),
        "counts": report.counts._asdict(),
        "metrics": report.metrics._asdict(),
        "properties": [[v.name, v.title, len(v.violations)] for v in report.properties],
        "warnings": report.warnings,
        "iris": iris,
        "labels": list(map(explainer.label, iris)),
        "home": [number[explainer.home(iri)] for iri in iris],
        "origins": [concept.origin for concept in report.concepts],
        "synonyms": {
            number[iri]: found
            for iri in iris
            if (found := _synonyms(iri, explainer, merged, outcome))
        },
        "trees": {
            "source": tree([source.parents for source in outcome.inputs.sources]),
            "merged": tree([merged.parents]),
            "target": tree([target.parents]),
        },
        "isA": [
            [number[c.source], number[c.target]]
            for c in is_a
            if c.source in number and c.target in number
        ],
        "decisions": [
            [d.kind, number.get(d.concept, explainer.label(d.concept)), number.get(d.other)]
            for d in report.decisions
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
        "explanations": {number[iri]: explanation(iri) for iri in homes},
        "choices": list(map(as_json, report.choices)),
    }


def as_json(choice: Choice) -> dict[str, Any]:
    return {"action": choice.action, "entry": choice.entry()}


def _synonyms(iri: str, explainer: Explainer, merged: Ontology, outcome: Outcome) -> list[str]:
    owners = [merged] if iri in merged.parents else outcome.inputs.sources
    if explainer.home(iri) != iri:  # Its synonyms have moved to the concept that it fused into.
        return []
    return sorted(
        {name for owner in owners for name in _names(owner, iri)} - {explainer.label(iri)}
    )


def _names(ontology: Ontology, iri: str) -> Iterator[str]:
    """OBO's older files give a synonym as a resource with a label."""
    for predicate, value in ontology.graph.get(iri, ()):
        if predicate in _NAMING or predicate.endswith(("Synonym", "synonym")):
            if text := value if is_literal(value) else ontology.labels.get(value):
                yield text_of(text)
