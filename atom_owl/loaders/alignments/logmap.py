"""LogMap's text output: `IRI|IRI|relation|confidence|kind`, or the same with tabs."""

import re
from pathlib import PurePath

from atom_owl.loaders.alignments.relations import confidence_of
from atom_owl.loaders.document import Document
from atom_owl.model.correspondence import Alignment, Cell
from atom_owl.rdf.terms import mend_iri

_LINE = re.compile(r"(\w+:[^|\t]+)[|\t](\w+:[^|\t]+)[|\t]([=<>])(?:[|\t]([^|\t]*)|$)")


def can_read(document: Document) -> bool:
    lines = _lines(document.head)
    return bool(lines and _LINE.match(lines[0][1]))


def read(document: Document) -> Alignment:
    cells, file_name = [], PurePath(document.name).name
    for number, line in _lines(document.data):
        found = _LINE.match(line)
        if found is None:
            raise document.error("expected IRI|IRI|relation|confidence, as LogMap writes", number)
        try:
            confidence = confidence_of(found[4])
        except ValueError as error:
            raise document.error(str(error), number) from None
        source, target, place = (
            mend_iri(found[1]),
            mend_iri(found[2]),
            f"{file_name}, line {number}",
        )
        cells.append(Cell(source, found[3], target, confidence, None, place))
    return Alignment(document.name, cells, [])


def _lines(data: bytes) -> list[tuple[int, str]]:
    lines = enumerate(map(str.strip, data.decode(errors="ignore").split("\n")), 1)
    return [(number, line) for number, line in lines if line and not line.startswith("#")]
