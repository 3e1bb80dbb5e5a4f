"""Lead the cells that name an obsolete entity to what has replaced it."""

from collections.abc import Collection, Mapping, Sequence

from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell, SkippedCell, skipped
from atom_owl.pipeline.alignment.assignment import REJECTED, Assignment
from atom_owl.rdf.obo import is_obo_file
from atom_owl.rdf.obo.ids import former_iris
from atom_owl.rdf.ontology import Ontology
from atom_owl.vocabularies.obsoletion import Successors
from atom_owl.vocabularies.references import References

_NO_SUCCESSOR = "it names an obsolete entity that no single live one has replaced"
_TO_ITSELF = "it relates an entity to the one that has replaced it"


def by_alternative_ids(alignment: Alignment, inputs: Sequence[Ontology]) -> Alignment:
    """A term that was merged into another may be left as nothing but that one's `alt_id`."""
    alignment = _with_current_iris(alignment, inputs)
    known = [
        references for o in inputs if (references := o.derived(References)).has_alternative_ids
    ]
    followed: list[tuple[Cell, str, str]] = []

    def current(iri: str, cell: Cell) -> str:
        if any(ontology.kind(iri) for ontology in inputs):
            return iri
        holder = next(filter(None, (references.holder(iri) for references in known)), None)
        followed.extend([(cell, iri, holder)] if holder else [])
        return holder or iri

    if not known:
        return alignment
    concepts = set().union(*(ontology.parents for ontology in inputs))
    cells = [
        c
        if c.source in concepts and c.target in concepts
        else c._replace(source=current(c.source, c), target=current(c.target, c))
        for c in alignment.cells
    ]
    return alignment._replace(cells=cells, warnings=(*alignment.warnings, *_followed(followed)))


def _with_current_iris(alignment: Alignment, inputs: Sequence[Ontology]) -> Alignment:
    """Earlier releases gave another IRI to an OBO id with an underscore after its prefix."""
    former = former_iris(iri for o in inputs if is_obo_file(o) for iri in o.graph)
    if not former:
        return alignment

    def current(cell: Cell) -> Cell:
        """A target that an earlier release wrote may have the former IRI itself."""
        target = cell.target if inputs[0].kind(cell.target) else former.get(cell.target)
        source = former.get(cell.source, cell.source)
        return cell._replace(source=source, target=target or cell.target)

    cells, denied = list(map(current, alignment.cells)), tuple(map(current, alignment.denied))
    return alignment._replace(cells=cells, denied=denied)


def to_successors(
    assignment: Assignment,
    sources: Sequence[Ontology],
    target: Ontology,
    rejected: Collection[frozenset[str]],
    denials: Mapping[tuple[str, str, str], Cell],
) -> Assignment:
    obsolete = target.obsolete.union(*(source.obsolete for source in sources))
    if not obsolete:
        return assignment
    guide = _Guide([target, *sources])
    kept: list[list[Cell]] = []
    gone: list[SkippedCell] = []
    for source, cells in zip(sources, assignment.cells, strict=True):
        equated = {cell.source for cell in cells if cell.relation == EQUIVALENT}
        kept.append([])
        for cell in cells:
            stays = cell.source == cell.target or obsolete.isdisjoint((cell.source, cell.target))
            led = cell if stays else guide.lead(cell, source, equated)
            if isinstance(led, str):
                gone.append(skipped(cell, led))
            elif led is not cell and frozenset((led.source, led.target)) in rejected:
                gone.append(skipped(led, REJECTED))
            elif led is not cell and led[:3] in denials:
                gone.append(skipped(led, f"{denials[led[:3]].place} says Not"))
            else:
                kept[-1].append(led)
    warnings = [*assignment.warnings, *guide.warnings()]
    gone = list(dict.fromkeys(gone))
    used = max(0, assignment.used - len(gone))
    return Assignment(kept, used, assignment.skipped + gone, warnings)


class _Guide:
    def __init__(self, inputs: Sequence[Ontology]) -> None:
        self._inputs = inputs
        self._followed: list[tuple[Cell, str, str]] = []
        self._skipped: list[tuple[Cell, str]] = []
        self._fused: list[tuple[Cell, str]] = []

    def lead(self, cell: Cell, source: Ontology, equated: Collection[str]) -> Cell | str:
        """The cell between live entities, or the reason to skip it."""
        here, there = self._source_end(cell, source, equated), self._target_end(cell)
        if not here or not there:
            self._skipped.append((cell, cell.source if there else cell.target))
            return _NO_SUCCESSOR
        if here in source.obsolete and not self._inputs[0].kind(here):
            self._fused.append((cell, here))
        if (here, there) == (cell.source, cell.target):
            return cell
        old, new = (cell.target, there) if there != cell.target else (cell.source, here)
        self._followed.append((cell, old, new))
        if here == there and cell.relation != EQUIVALENT:
            return _TO_ITSELF
        reason = "; ".join(filter(None, (cell.reason, f"it names the obsolete <{old}>")))
        return cell._replace(source=here, target=there, reason=reason)

    def _target_end(self, cell: Cell) -> str | None:
        return self._home(cell.target).derived(Successors).of(cell.target)

    def _source_end(self, cell: Cell, source: Ontology, equated: Collection[str]) -> str | None:
        """An obsolete source entity with nowhere to lead still fuses: data may be typed with it."""
        iri, home, fuses = cell.source, self._home(cell.source), cell.relation == EQUIVALENT
        if iri not in home.obsolete:
            return iri
        heir = source.derived(Successors).of(iri) if iri in source.obsolete else None
        # What the alignment says of the successor itself is the later word.
        if heir and heir not in self._home(heir).obsolete and not (fuses and heir in equated):
            return heir
        return iri if fuses and home is source else None

    def _home(self, iri: str) -> Ontology:
        """The first input that has an entity says whether it is obsolete."""
        return next(ontology for ontology in self._inputs if ontology.kind(iri))

    def warnings(self) -> list[str]:
        return [
            *_followed(self._followed),
            *_warning(self._skipped, "which no single live entity replaces, so it is skipped"),
            *_warning(self._fused, "which fuses, but gives the live entity only its IRI"),
        ]


def _followed(cells: Sequence[tuple[Cell, str, str]]) -> list[str]:
    outcome = f"so it goes to <{cells[0][2]}>, which replaces it" if cells else ""
    return _warning([(cell, old) for cell, old, _ in cells], outcome)


def _warning(cells: Sequence[tuple[Cell, str]], outcome: str) -> list[str]:
    if not cells:
        return []
    (cell, iri), more = cells[0], len(cells) - 1
    others = f". Likewise {more:,} more" if more else ""
    return [f"{cell.place}: the cell names the obsolete <{iri}>, {outcome}{others}"]
