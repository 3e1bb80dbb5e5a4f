"""The queue: doubtful correspondences and unplaced concepts, the greatest expected harm first."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from atom_owl.model.branches import Branches
from atom_owl.model.correspondence import EQUIVALENT, INVERSE_IS_A, IS_A, Cell
from atom_owl.model.taxonomy import Taxonomy
from atom_owl.pipeline.alignment.matcher import parent_adviser
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.risk import Risk, expected_harm, holder
from atom_owl.review.entities import describe_entity

DOUBTFUL = 0.8
"""A correspondence with a lower confidence is asked about, however little depends on it."""
HARMFUL = 1.0
"""So is one that is expected to get this many concepts wrong, however sure it is."""
MOST_UNPLACED = 2000
"""The unplaced, or broadly placed, concepts of one merge for which parents are sought."""
MOST_OTHERS = 2000
"""The sure correspondences between properties or individuals that the page lists."""

_UNPLACED_DOUBT = 0.5
"""Nothing says whether such a concept has a parent in the target or belongs at the top."""
_NO_EFFECT = ("path-guard", "disjointness-guard", "protected", "repair", "settled")
Question = dict[str, Any]
Pair = tuple[str, str]


class Questions:
    """A question stays once it is asked, so that its answer can be seen and changed."""

    def __init__(self) -> None:
        self._queue: dict[Pair, Question] = {}
        self._others: list[Question] = []
        self._seen: dict[Pair, tuple[Cell, bool]] = {}
        self._by_entity: dict[str, list[Pair]] = {}
        self._entities: dict[str, dict[str, Any]] = {}
        self._advisers: dict[int, Callable[[str], list[Cell]]] = {}

    def view(self) -> dict[str, Any]:
        ranked = sorted(self._queue.items(), key=lambda item: (-item[1]["harm"], item[0]))
        return {
            "questions": [question for _, question in ranked],
            "others": list(self._others),
            "entities": dict(self._entities),
        }

    def ask(self, outcome: Outcome, risk: Risk, merged: Taxonomy, unplaced: Sequence[str]) -> None:
        """Add what this merge leaves open."""
        broad = []
        for cell, is_applied in _correspondences(outcome):
            if (cell.source, cell.target) not in self._seen:
                self._note(cell, is_applied, outcome, risk)
                broad += [cell] * cell.is_broad
        for cell in sorted(broad, key=risk.affected, reverse=True)[:MOST_UNPLACED]:
            others = [c for c in self._best_parents(cell.source, outcome) if c[:3] != cell[:3]]
            self._queue[cell.source, cell.target]["options"] += map(_option, others[:4])
        among = set(unplaced)
        branches = Branches({c: [p for p in merged[c] if p in among] for c in unplaced})
        for concept in sorted(unplaced, key=branches.size, reverse=True)[:MOST_UNPLACED]:
            if (concept, "") not in self._queue:
                size, parents = branches.size(concept), self._best_parents(concept, outcome)
                question = _question("unplaced", concept, parents, _UNPLACED_DOUBT, size)
                self._queue[concept, ""] = question | {"below": size - 1}

    def about(self, concept: str, risk: Risk) -> list[Question]:
        """A question for each correspondence that fuses or places a concept, or could do so."""
        own = self._by_entity.get(concept, [])
        pairs = dict.fromkeys(pair for source, _ in own for pair in self._by_entity[source])
        return [self._queue.get(pair) or _about_cell(*self._seen[pair], risk) for pair in pairs]

    def prepare(self, outcome: Outcome) -> None:
        """A rejection may leave a concept unplaced, and finding its parents must not take long."""
        if any(question["kind"] == "cell" for question in self._queue.values()):
            for number in range(len(outcome.inputs.sources)):
                self._adviser(number, outcome)

    def _note(self, cell: Cell, is_applied: bool, outcome: Outcome, risk: Risk) -> None:
        pair = cell.source, cell.target
        self._seen[pair] = cell, is_applied
        for iri in pair if cell.relation == EQUIVALENT else pair[:1]:
            self._by_entity.setdefault(iri, []).append(pair)
        holders = {iri: holder(outcome.inputs, iri) for iri in pair}
        is_in_trees = cell.source in holders[cell.source].parents
        if _needs_asking(cell, is_applied, risk):
            self._queue[pair] = _about_cell(cell, is_applied, risk)
        elif not is_in_trees and len(self._others) < MOST_OTHERS:
            self._others.append(_about_cell(cell, is_applied, risk))
        else:
            return
        if not is_in_trees:
            self._entities |= {iri: describe_entity(o, iri) for iri, o in holders.items()}

    def _best_parents(self, concept: str, outcome: Outcome) -> list[Cell]:
        sources = enumerate(outcome.inputs.sources)
        number = next(number for number, source in sources if concept in source.parents)
        return self._adviser(number, outcome)(concept)

    def _adviser(self, number: int, outcome: Outcome) -> Callable[[str], list[Cell]]:
        if number not in self._advisers:
            sure = [c for c in outcome.assignment.cells[number] if c.confidence >= DOUBTFUL]
            source, target = outcome.whole_sources[number], outcome.inputs.target
            self._advisers[number] = parent_adviser(
                source, target, sure, model=outcome.options.model
            )
        return self._advisers[number]


def _correspondences(outcome: Outcome) -> Iterator[tuple[Cell, bool]]:
    """Those that a person can accept or reject, each with whether the merge applies it.

    That leaves out the user's own, and those that the merge has undone, since to accept one would
    be refused. Of two that say the same, the surer one counts.
    """
    undone = {(d.concept, d.other) for d in outcome.decisions if d.kind in _NO_EFFECT}
    decided = {choice.entities for choice in outcome.choices if choice.action == "add"}
    for step, cells in zip(outcome.steps, outcome.assignment.cells, strict=True):
        surest = {cell[:3]: cell for cell in sorted(cells, key=lambda cell: cell.confidence)}
        for (source, relation, target), cell in surest.items():
            is_plain = relation in (EQUIVALENT, IS_A, INVERSE_IS_A) and not cell.filter
            is_open = source != target and (source, target) not in decided
            if is_plain and is_open and (step.fused.get(source, source), target) not in undone:
                yield cell, True
    yield from ((cell, False) for cell in outcome.inputs.unapplied)


def _needs_asking(cell: Cell, is_applied: bool, risk: Risk) -> bool:
    if not is_applied or cell.is_broad or cell.confidence < DOUBTFUL:
        return True
    doubt = 1 - cell.confidence
    return doubt > 0 and expected_harm(doubt, risk.affected(cell)) >= HARMFUL


def _about_cell(cell: Cell, is_applied: bool, risk: Risk) -> Question:
    """The doubt is the chance that the merge, as it stands, is wrong."""
    doubt = 1 - cell.confidence if is_applied else cell.confidence
    topic = "fusion" if cell.relation == EQUIVALENT else "broad" if cell.is_broad else "parent"
    return _question("cell", cell.source, [cell], doubt, risk.affected(cell)) | {
        "topic": topic if is_applied else "unapplied",
        "proposed": cell.is_proposed,
        "pattern": _pattern(cell.reason or cell.place),
    }


def _pattern(reason: str) -> str:
    """What a reason shares with others of its sort.

    >>> _pattern("'Ossicle' and the synonym 'Eagle's bone' are alike; 2 of 3 are under 'Ear'")
    'the names are alike; … of … are under …'
    """
    general = re.sub(r"(?<!\w)'.*?'(?![^ ;,])|\b\d[\d,.]*\b", "…", reason)
    return re.sub(r"^[\w ]*… and [\w ]*…", "the names", general)


def _question(kind: str, source: str, cells: Sequence[Cell], doubt: float, size: int) -> Question:
    return {
        "kind": kind,
        "topic": kind,
        "source": source,
        "options": list(map(_option, cells)),
        "affected": size,
        "harm": expected_harm(doubt, size),
    }


def _option(cell: Cell) -> dict[str, Any]:
    return {
        "relation": cell.relation,
        "target": cell.target,
        "confidence": cell.confidence,
        "reason": cell.reason or cell.place,
    }
