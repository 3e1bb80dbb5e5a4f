"""Find out, cell by cell, which two ontologies it joins and which way round."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from atom_owl.algorithm.repeats import Marks
from atom_owl.model.correspondence import (
    CLOSE,
    EQUIVALENT,
    INVERSE_IS_A,
    INVERSE_OF,
    IS_A,
    Alignment,
    Cell,
    SkippedCell,
    skipped,
)
from atom_owl.model.options import Options
from atom_owl.pipeline.alignment.between_sources import Fit, derive_equivalences, without_echoes
from atom_owl.pipeline.alignment.ids import cells_by_id
from atom_owl.pipeline.alignment.misfits import ACROSS, NO_FIT, hardly_joined, misfits
from atom_owl.pipeline.alignment.xrefs import cells_by_xref
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_blank
from atom_owl.vocabularies.pair import is_converted
from atom_owl.vocabularies.rules import rules_of
from atom_owl.vocabularies.undeclared import undeclared_iris

SAME_IRI = "the IRI that both inputs use"
USED_IRI = "an IRI of an earlier source"
REJECTED = "a decision rejects it"


class Assignment(NamedTuple):
    cells: list[list[Cell]]
    """For each source, the cells from it to the target or to an earlier source."""
    used: int
    skipped: list[SkippedCell]
    warnings: list[str]

    def without(self, withdrawn: Sequence[Mapping[Cell, str]]) -> "Assignment":
        """As if each source had never had some of its proposed cells, for the reasons given."""
        kept: list[list[Cell]] = [[] for _ in self.cells]
        gone = []
        for own, cells, reasons in zip(kept, self.cells, withdrawn, strict=True):
            # By then a cell may have pointed at what its target had fused into.
            why = {cell[:2]: reason for cell, reason in reasons.items()}
            for cell in cells:
                if cell.is_proposed and cell[:2] in why:
                    gone.append(skipped(cell, why[cell[:2]]))
                else:
                    own.append(cell)
        return Assignment(kept, self.used - len(gone), self.skipped + gone, self.warnings)


def assign_cells(
    alignments: Sequence[Alignment],
    sources: Sequence[Ontology],
    target: Ontology,
    options: Options,
    rejected: Collection[frozenset[str]] = (),
) -> Assignment:
    per_source: list[list[Cell]] = [[] for _ in sources]
    used, all_skipped, warnings = 0, [], []
    if options.match_ids:
        by_id = [cells_by_id(s, [target, *sources[:k]]) for k, s in enumerate(sources)]
        alignments = [*alignments, *by_id]
    if options.match_xrefs:
        by_xref = [cells_by_xref(s, [target, *sources[:k]]) for k, s in enumerate(sources)]
        alignments = [*alignments, *by_xref]
    if respelled := {k: v for s in sources for k, v in s.provenance.respelled.items()}:
        alignments = [_respelled(alignment, respelled) for alignment in alignments]
    denials = denials_in(alignments)
    # Nearly every cell equates a concept of the only source with one of the target.
    is_simple = len(sources) == 1 and not (rejected or denials or options.min_confidence)
    is_simple = is_simple and not (sources[0].is_mixed or target.is_mixed)
    own, theirs = sources[0].parents if is_simple else {}, target.parents
    marks = Marks(*rules_of(target).marks(target, sources)) if len(sources) > 1 else None
    is_repeat = marks and all(marks.show_all_leaves(s.parents, theirs) for s in sources)
    earlier = marks.fusions() if marks and is_repeat else {}
    for alignment in alignments:
        left = list(alignment.skipped)
        for cell in alignment.cells:
            if (
                cell.source in own
                and cell.target in theirs
                and cell.relation == EQUIVALENT
                and not cell.filter
            ):
                per_source[0].append(cell)
                used += 1
                continue
            fits = list(_fits(cell, sources, target, alignment.may_be_ontology))
            fits = without_echoes(fits, earlier) if is_repeat else fits
            reason = NO_FIT
            if (
                fits
                and rejected
                and not alignment.is_decided
                and frozenset((cell.source, cell.target)) in rejected
            ):
                fits, reason = [], REJECTED
            is_used = False
            for step, other, oriented in fits:
                usable = _usable(oriented, cell, sources[step], other, options)
                if not isinstance(usable, str):
                    usable = _across(usable, sources[step], other, target) or usable
                if isinstance(usable, str):
                    reason = usable
                elif not alignment.is_decided and (denial := denials.get(usable[:3])):
                    reason = f"{denial.place} says Not"
                else:
                    per_source[step].append(usable)
                    is_used = True
            used += is_used
            left += () if is_used else (skipped(cell, reason),)
        all_skipped += left
        warnings += [*alignment.warnings, *misfits(alignment, left, sources, target)]
    for step, source in enumerate(sources):
        per_source[step] += _shared_iris(source, target, sources[:step])
        per_source[step] += _used_iris(source, target, sources[:step])
    derive_equivalences(per_source, sources, target, earlier)
    warnings += hardly_joined(per_source, sources, target, options)
    return Assignment(per_source, used, all_skipped, warnings)


def _respelled(alignment: Alignment, respelled: Mapping[str, str]) -> Alignment:
    name = respelled.get
    cells = [
        cell._replace(source=name(cell.source, cell.source), target=name(cell.target, cell.target))
        for cell in alignment.cells
    ]
    return alignment._replace(cells=cells)


def denials_in(alignments: Sequence[Alignment]) -> dict[tuple[str, str, str], Cell]:
    """What some alignment says does not hold, read from either side."""
    denied = [cell for alignment in alignments for cell in alignment.denied]
    # What is not even close is not equal.
    denied = [c._replace(relation=EQUIVALENT) if c.relation == CLOSE else c for c in denied]
    return {cell[:3]: cell for stated in denied for cell in (stated, stated.swapped())}


def _fits(
    cell: Cell, sources: Sequence[Ontology], target: Ontology, may_be_edge: bool
) -> Iterator[Fit]:
    """Each source that has one end, the ontology before it that has the other, and the cell."""
    for step, source in enumerate(sources):
        for swap in (False, True):
            here, there = (cell.target, cell.source) if swap else (cell.source, cell.target)
            if source.kind(here) or _is_only_used(here, source, target, sources):
                other = target if target.kind(there) else None
                other = other or next((s for s in sources[:step] if s.kind(there)), None)
                if other and not (may_be_edge and _is_own_edge(cell, source, other)):
                    yield Fit(step, other, cell.swapped() if swap else cell)
                    break


def _is_only_used(
    iri: str, source: Ontology, target: Ontology, sources: Sequence[Ontology]
) -> bool:
    """A file of facts, shapes or translations may be in the terms of an ontology that is absent."""
    is_used = not source.parents and iri in source.derived(undeclared_iris)
    return is_used and not any(ontology.kind(iri) for ontology in (target, *sources))


def _is_own_edge(cell: Cell, source: Ontology, other: Ontology) -> bool:
    """Another version of the inputs, given as an alignment by mistake, is full of these."""
    if cell.relation != IS_A or not (source.kind(cell.target) and other.kind(cell.source)):
        return False
    return any(cell.target in o.parents.get(cell.source, ()) for o in (source, other))


def _usable(
    cell: Cell, stated: Cell, source: Ontology, other: Ontology, options: Options
) -> Cell | str:
    """The cell as the merge takes it, or the reason why it cannot."""
    if cell.confidence < (options.min_confidence or 0):
        return "its confidence is below the least that was asked for"
    if cell.relation == CLOSE:
        if not options.close_match:
            return "a close match fuses nothing without --close-match"
        cell = cell._replace(relation=EQUIVALENT)
    if cell.relation not in (EQUIVALENT, IS_A, INVERSE_IS_A, INVERSE_OF):
        return "its relation neither fuses nor places anything"
    kind, other_kind = source.kind(cell.source), other.kind(cell.target)
    if cell.relation == EQUIVALENT and not cell.filter:
        # To OWL, the members of a code list are individuals.
        is_code = kind == "individual" and other.is_mixed and cell.target in other.skos_concepts
        if kind is None or is_code:
            return cell
    if not _are_alike(kind, other_kind):
        return f"it joins entities of different kinds: {kind} and {other_kind}"
    if cell.filter:
        if kind != "concept" or cell.relation == INVERSE_OF:
            return "only a correspondence between concepts can have a filter"
        if cell is not stated and cell.source != stated.source:
            return "its filter is on the side that is merged into, whose instances never move"
        return cell._replace(relation=INVERSE_IS_A)
    if cell.relation == INVERSE_OF and "object property" not in (kind, other_kind):
        return "only object properties have an inverse"
    if kind == "datatype" or (
        kind in ("individual", "concept scheme") and cell.relation != EQUIVALENT
    ):
        return f"this relation means nothing for this kind of entity: {kind}"
    if cell.source == cell.target and cell.relation != EQUIVALENT:
        return "it relates an entity to itself"
    return cell


def _are_alike(kind: str | None, other: str | None) -> bool:
    if kind is None or other is None:
        return False
    vague = "property" in (kind, other) and kind.endswith("property") and other.endswith("property")
    return kind == other or vague


def _across(cell: Cell, source: Ontology, other: Ontology, target: Ontology) -> str | None:
    """The reason to skip it, if one end is a class in the result and the other a SKOS concept."""
    if cell.source not in source.parents or cell.target not in other.parents:
        return None
    here, there = (
        target.prevailing if is_converted(ontology, target) else ontology.vocabulary_of(iri)
        for ontology, iri in ((source, cell.source), (other, cell.target))
    )
    return ACROSS if here.has_classes != there.has_classes else None


def _shared_iris(source: Ontology, target: Ontology, earlier: Sequence[Ontology]) -> list[Cell]:
    shared = {
        iri
        for other in (target, *earlier)
        # A concept that only an edge names is no subject of the graph.
        for iri in (source.graph.keys() & other.graph) | (source.parents.keys() & other.parents)
        if not is_blank(iri) and _are_alike(source.kind(iri), other.kind(iri))
        if iri not in source.schemes
        if (iri in source.skos_concepts) == (iri in other.skos_concepts)
        or not _across(Cell(iri, EQUIVALENT, iri), source, other, target)
    }
    return [Cell(iri, EQUIVALENT, iri, place=SAME_IRI) for iri in sorted(shared)]


def _used_iris(source: Ontology, target: Ontology, earlier: Sequence[Ontology]) -> list[Cell]:
    """What a source says of an earlier one's entities follows them, though it declares none."""
    used = sorted(source.derived(undeclared_iris)) if earlier else ()
    theirs = (iri for iri in used if not target.kind(iri) and any(o.kind(iri) for o in earlier))
    return [Cell(iri, EQUIVALENT, iri, place=USED_IRI) for iri in theirs]
