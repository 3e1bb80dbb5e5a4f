"""What became of a concept and why, in sentences, from the report alone."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from atom_owl.model.report import (
    Clash,
    Decision,
    Omission,
    Report,
    SourceConcept,
    Suggestion,
)
from atom_owl.model.user_decisions import UserDecision
from atom_owl.rdf.obo.ids import Ids
from atom_owl.rdf.obo.names import OBO
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import local_name
from atom_owl.reporting.lookup import ReportNames

_LONGEST_PATH = 12


class Mention(NamedTuple):
    """A concept in a sentence, which text shows by its label and the review page as a link."""

    iri: str


Sentence = list[str | Mention]


class Explanation(NamedTuple):
    sentences: list[Sentence]
    omissions: list[Omission]
    remedies: list[tuple[Sentence, UserDecision]]
    """Decisions that would change the outcome, each with what it would do."""
    clashes: list[Clash]


def say(template: str, *concepts: str | Iterable[str]) -> Sentence:
    """A sentence with a concept, or a list of them, for each `{}`."""
    first, *rest = template.split("{}", len(concepts))
    sentence: Sentence = [first]
    for named, text in zip(concepts, rest, strict=True):
        iris = [named] if isinstance(named, str) else list(named)
        for position, iri in enumerate(iris, 1):
            sentence += [Mention(iri), ", " if position < len(iris) - 1 else " and "]
        sentence[-1] = text
    return sentence


class Explainer:
    def __init__(self, report: Report) -> None:
        self.merged = {concept.iri: concept for concept in report.concepts}
        entities = [*report.source_attributes, *report.source_concepts]
        self.sources = {entity.iri: entity for entity in entities}
        self._names = Abbreviator(report.prefixes)
        self._report, self._obo_ids = report, Ids()
        self._became: dict[str, list[SourceConcept]] = {}
        for concept in entities:
            self._became.setdefault(concept.merged or concept.iri, []).append(concept)
        self._decisions: dict[str, list[Decision]] = {}
        for decision in report.decisions:
            also = decision.related[:1] if decision.kind in ("split", "refined", "repair") else ()
            also += (decision.other,) if decision.kind in ("split", "ambiguous") else ()
            for iri in {self.home(iri) for iri in (decision.concept, *also)}:
                self._decisions.setdefault(iri, []).append(decision)
        self._omissions: dict[str, list[Omission]] = {}
        for omission in report.omissions:
            self._omissions.setdefault(self.home(omission.subject), []).append(omission)
        self._clashes: dict[str, list[Clash]] = {}
        for clash in report.clashes:
            self._clashes.setdefault(self.home(clash.concept), []).append(clash)
        rejected = {choice.entities for choice in report.choices if choice.action == "reject"}
        self._unapplied = {u.source: u for u in report.unapplied if u[:2] not in rejected}
        self._suggestions: dict[str, list[Suggestion]] = {}
        for change in report.suggestions:
            for iri in {self.home(iri) for iri in (change.subject, change.object, change.target)}:
                self._suggestions.setdefault(iri, []).append(change)

    def home(self, iri: str) -> str:
        """The merged concept that a source concept has become. Any other is itself."""
        return (iri in self.sources and self.sources[iri].merged) or iri

    def label(self, iri: str) -> str:
        concept = self.sources.get(iri) if self.home(iri) != iri else self.merged.get(iri)
        concept = concept or self.sources.get(iri)
        if concept:
            return concept.label
        if became := [entity for entity in self._became.get(iri, ()) if entity.fate == "added"]:
            return became[0].label
        return next(iter(self._report.other_names.get(iri, ())), None) or local_name(iri)

    def curie(self, iri: str) -> str:
        obo_id = self._obo_ids.id(iri) if iri.startswith(OBO) else iri
        return self._names.iri(iri) if obo_id == iri else obo_id

    def find(self, name: str) -> list[str]:
        """The entities that a name stands for. A fused pair counts once."""
        return sorted(set(map(self.home, ReportNames(self._report).find(name))))

    def explain(self, iri: str) -> Explanation:
        """`iri` is that of an entity of the result, or of a dropped one."""
        found = Explanation([], self._omissions.get(iri, []), [], self._clashes.get(iri, []))
        for source in self._became.get(iri, ()):
            self._fate(source, found)
        among = " among what was taken" * bool(self._report.counts.not_taken)
        targets_own = say(f"{{}} comes from the target, and has no equivalent{among}.", iri)
        if concept := self.merged.get(iri):
            if concept.origin == "target":
                found.sentences.append(targets_own)
            elif iri not in self._became:
                found.sentences.append(say("{} is new: neither input has it.", iri))
            found.sentences.extend(["It is under ", *self._path(p), "."] for p in concept.parents)
            found.sentences.extend([] if concept.parents else [["It is top-level."]])
        elif iri not in self._became:
            found.sentences.append(targets_own)
        for decision in self._decisions.get(iri, ()):
            found.sentences.extend(self._sentences(decision))
            found.remedies.extend(_remedies(decision))
        for change in self._suggestions.get(iri, ()):
            held = f"To protect the target, this is held back: {change.statement}."
            found.sentences.append([f"{held} {change.implies}".strip()])
            found.remedies.append(
                ([f"Let in: {change.statement}"], UserDecision("allow", change[:3]))
            )
        return found

    def _fate(self, source: SourceConcept, found: Explanation) -> None:
        iri, _, fate, merged, cell = source
        if fate == "fused":
            sentence = say("The source's {} is fused with the target's {}, by ", iri, merged)
            found.sentences.append([*sentence, f"{cell}."])
            if iri != merged:
                undo = say("Keep the source's {} apart from the target's {}", iri, merged)
                found.remedies.append((undo, UserDecision("reject", (iri, merged))))
        elif fate == "added":
            if doubt := self._unapplied.get(iri):
                sure = f"a confidence of {doubt.confidence:g} is too low to apply"
                template = f"{{}} is added from the source. It may be {{}}, but {sure}."
                found.sentences.append(say(template, iri, doubt.target))
                fuse = say("Fuse {} with {}", iri, doubt.target)
                found.remedies.append((fuse, UserDecision("add", doubt[:2], "=")))
            else:
                template = "{} is added from the source: the target has no equivalent."
                found.sentences.append(say(template, iri))
            if iri != merged:
                old, new = self.curie(iri), self.curie(merged)
                found.sentences.append([f"Its id in the source is {old}, and its new id is {new}."])
        elif fate == "replaced":
            found.sentences.append(
                say("The source's {} is split, and {} takes its place.", iri, merged)
            )

    def _sentences(self, decision: Decision) -> Iterator[Sentence]:
        kind, concept, other, reason, related = decision
        if kind == "dropped":
            yield say(f"{{}} is dropped, because {reason}.", concept)
            for cover in related:
                yield [*say("{} is covered by the path ", cover), *self._path(cover), "."]
        elif kind == "allowed":
            return
        elif kind == "kept":
            yield say("A decision keeps {}.", concept)
        elif kind == "equivalent":
            yield say(f"{{}} goes with {{}}: {reason}.", concept, related)
        elif kind == "ambiguous":
            yield say(
                f"{{}} is also equated with {{}}, but {{}} won: {reason}.", concept, other, related
            )
        elif kind == "refined":
            template = "The target's edge from {} to {} gives way to a longer path through {}."
            yield say(template, concept, other, related)
        elif kind == "refinement-refused":
            yield say(
                f"The edge from {{}} to {{}} is not refined through {{}}: {reason}.",
                concept,
                other,
                related,
            )
        elif kind == "is-a":
            yield [*say("{} is put under {} by ", concept, other), f"{reason}."]
        elif kind == "implied":
            yield say(
                f"The is-a correspondence from {{}} to {{}} adds no edge: {reason}.", concept, other
            )
        elif kind == "split":
            where = f" where {self._short(reason)}." if reason else ", but no filter says which."
            yield [*say("Instances of {} move to {}", concept, other), where]
        elif kind == "cycle":
            yield say(
                f"The edge from {{}} to {{}} closes a cycle, and is cut: {reason}.", concept, other
            )
        else:
            clash = say(" ({})", related) if kind == "disjointness-guard" else []
            yield [
                *say("The link from {} to {} is left out: ", concept, other),
                self._short(reason),
                *clash,
                ".",
            ]

    def _path(self, iri: str) -> Sentence:
        """One way down to a concept from the top, or from as near it as a sentence can hold."""
        path = [self.home(iri)]
        while (
            len(path) < _LONGEST_PATH and path[-1] in self.merged and self.merged[path[-1]].parents
        ):
            path.append(self.merged[path[-1]].parents[0])
        return [part for step in reversed(path) for part in (" > ", Mention(step))][1:]

    def _short(self, text: str) -> str:
        """A filter or a reason, with CURIEs for its IRIs."""
        return re.sub(r"<(\w+:[^\s<>]+)>", lambda found: self.curie(found[1]), text)


def _remedies(decision: Decision) -> Iterator[tuple[Sentence, UserDecision]]:
    kind, concept, other, _, related = decision
    if kind == "dropped":
        yield say("Keep {}", concept), UserDecision("keep", (concept,))
    elif kind == "ambiguous" and concept not in related:
        yield (
            say("Fuse {} with {} instead", concept, other),
            UserDecision("choose", (concept, other)),
        )
    elif kind == "refined":
        yield (
            say("Leave {} directly under {}", concept, other),
            UserDecision("refuse", (concept, other)),
        )
    elif kind in ("is-a", "split"):
        yield (
            say("Reject the correspondence from {} to {}", concept, other),
            UserDecision("reject", (concept, other)),
        )
    elif kind == "cycle":
        for edge in zip(related[::2], related[1::2], strict=True):
            yield say("Cut the edge from {} to {} instead", *edge), UserDecision("cut", edge)
