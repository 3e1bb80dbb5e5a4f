"""Propose an alignment between two ontologies."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple, Unpack

from atom_owl import pipeline
from atom_owl.loaders.alignments import load_alignment
from atom_owl.log import logger
from atom_owl.matching.proposal import LEAST_CONFIDENCE
from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell, Correspondence
from atom_owl.model.errors import InputError
from atom_owl.model.options import Keywords, Options, PathName, Progress
from atom_owl.pipeline.alignment.assignment import SAME_IRI, assign_cells
from atom_owl.pipeline.alignment.proposals import run_matcher
from atom_owl.pipeline.inputs import AlignmentLike, Inputs, OntologyLike
from atom_owl.rdf.prefixes import combine
from atom_owl.serializers.files import together
from atom_owl.serializers.mappings import alignment_writer
from atom_owl.serializers.mappings.sheet import Sheet


class Score(NamedTuple):
    """How the equivalences compare with those of a reference alignment."""

    precision: float
    recall: float
    f1: float
    right: int
    found: int
    expected: int


@dataclass(frozen=True)
class Proposal:
    """An alignment, which `merge` takes as it is. Iterating gives `Correspondence` objects."""

    cells: tuple[Cell, ...] = field(repr=False)
    """The given correspondences, then the proposed. Each has `reason` and `is_proposed`."""
    warnings: tuple[str, ...]
    _inputs: Inputs = field(repr=False, compare=False)
    _options: Options = field(repr=False, compare=False)

    def __iter__(self) -> Iterator[Correspondence]:
        return (Correspondence(*cell[:5]) for cell in self.cells)

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def _alignment(self) -> Alignment:
        denied = tuple(cell for given in self._inputs.alignments for cell in given.denied)
        return Alignment("the proposed alignment", list(self.cells), [], denied=denied)

    def write(self, path: PathName) -> None:
        """Write the Alignment format for `.rdf`, SSSOM for `.sssom.tsv`, else a table.

        Raises:
            OutputError: The extension names no format, or the file cannot be written.
        """
        [source], target, path = self._inputs.sources, self._inputs.target, Path(path)
        write = alignment_writer(path)
        prefixes = combine([target.provenance.prefixes, source.provenance.prefixes])
        sheet = Sheet(
            self.cells,
            source.iri,
            target.iri,
            source.kind,
            prefixes,
            source.label,
            target.label,
            self._alignment.denied,
        )
        with together([path], self._inputs.files) as staging:
            staging.write(path, write(sheet))

    def score(self, reference: AlignmentLike) -> Score:
        """Precision, recall and F1 of the equivalences. IRIs that both inputs use do not count.

        Raises:
            InputError: The reference cannot be read, or equates nothing in the two inputs.
        """
        inputs, options = self._inputs, self._options
        read = inputs.names.resolve(load_alignment(reference, None, options.encoding, options.base))
        [cells] = assign_cells([read], inputs.sources, inputs.target, Options()).cells
        found, expected = _equivalences(self.cells), _equivalences(cells)
        if not expected:
            raise InputError(f"{read.name}: it has no equivalence between these ontologies")
        right = len(found & expected)
        precision, recall = right / (len(found) or 1), right / len(expected)
        f1 = 2 * right / (len(found) + len(expected))
        return Score(precision, recall, f1, right, len(found), len(expected))


def match(
    source: OntologyLike,
    target: OntologyLike,
    alignment: AlignmentLike | None = None,
    *,
    is_a: bool = True,
    progress: Progress | None = None,
    **options: Unpack[Keywords],
) -> Proposal:
    """Propose the correspondences between a source and a target.

    Args:
        source: What `merge` takes as one source.
        target: What it takes as the target.
        alignment: Fixed correspondences, which serve as evidence. What it denies is not proposed.
        is_a: Whether to propose parents for what would hang under no target concept.
        progress: Called with each step that begins and the share of the work that is done.
        options: `model`, a sentence-embedding model's name or folder; `min_confidence`, the least
            that is proposed, 0.3 by default; and those by which `merge` reads its inputs.

    Raises:
        AtomError: An input or the model cannot be used.
    """
    if isinstance(source, list | tuple):
        raise InputError("match takes one source. For several, use merge with match=True")
    settings = Options(**(options | {"match": True}))
    tell = progress or (lambda step, share: None)
    tell("Reading the inputs", 0.0)
    inputs = pipeline.load(source, target, alignment, settings)
    least = LEAST_CONFIDENCE if settings.min_confidence is None else settings.min_confidence
    settings = replace(settings, min_confidence=None)  # The given cells stand, however doubtful.
    proposed = run_matcher(
        inputs, settings, lambda step, share: tell(step, 0.1 + 0.9 * share), least=least, is_a=is_a
    ).proposed
    alignments = inputs.alignments + [Alignment("--match", list(proposed), [])] * bool(proposed)
    assigned = assign_cells(alignments, inputs.sources, inputs.target, settings)
    warnings = [w for o in (*inputs.sources, inputs.target) for w in o.provenance.warnings]
    warnings += assigned.warnings
    for warning in warnings:
        logger.warning("%s", warning)
    tell("Matched", 1.0)
    new = set(proposed)
    given = (cell for cell in assigned.cells[0] if cell.place != SAME_IRI and cell not in new)
    return Proposal((*given, *proposed), tuple(warnings), inputs, settings)


def _equivalences(cells: Iterable[Cell]) -> set[tuple[str, str]]:
    return {
        (c.source, c.target) for c in cells if c.relation == EQUIVALENT and c.source != c.target
    }
