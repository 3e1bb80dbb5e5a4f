"""The decisions about correspondences, as an alignment that other tools read."""

from atom_owl.model.correspondence import EQUIVALENT, Cell, SkippedCell
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.outputs import source_sheet
from atom_owl.pipeline.risk import holder
from atom_owl.serializers.mappings import sssom


def as_sssom(outcome: Outcome) -> tuple[str, list[str]]:
    """A row for each accepted correspondence, a `Not` row for each rejected one, and warnings."""
    sources = outcome.inputs.sources

    def oriented(first: str, relation: str, second: str, note: str) -> Cell:
        cell = Cell(first, relation, second, reason=note)
        return cell if any(source.kind(first) for source in sources) else cell.swapped()

    def label(iri: str) -> str:
        return holder(outcome.inputs, iri).label(iri)

    choices = [choice for choice in outcome.choices if choice.action in ("add", "choose")]
    accepted = [
        oriented(
            c.entities[0], ">" if c.filter else c.relation or EQUIVALENT, c.entities[1], c.note
        )
        for c in choices
    ]
    notes = {frozenset(c.entities): c.note for c in outcome.choices if c.action == "reject"}
    unused: list[Cell | SkippedCell] = [*outcome.assignment.skipped, *outcome.inputs.unapplied]
    denied = [
        oriented(c.source, c.relation, c.target, notes[pair])
        for c in unused
        if (pair := frozenset((c.source, c.target))) in notes
    ]
    stated = {cell[:3] for cell in accepted}
    sheet = source_sheet(outcome)._replace(
        cells=accepted,
        denied=[cell for cell in dict.fromkeys(denied) if cell[:3] not in stated],
        source_label=label,
        target_label=label,
        justification=lambda cell: "ManualMappingCuration",
    )
    lost = ["SSSOM cannot hold filters, so it has narrowMatch in their place."]
    return "".join(sssom.write(sheet)), lost * any(choice.filter for choice in choices)
