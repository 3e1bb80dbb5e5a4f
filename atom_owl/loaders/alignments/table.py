"""An alignment kept in a spreadsheet: source, relation, target, confidence, filter."""

from collections.abc import Iterable, Mapping
from pathlib import PurePath

from atom_owl.loaders import rdf
from atom_owl.loaders.alignments.listed import make_cell
from atom_owl.loaders.alignments.relations import is_known
from atom_owl.loaders.document import Document
from atom_owl.loaders.table import SEPARATORS, Header, Layout, find_header, rows, split_line
from atom_owl.model.correspondence import Alignment
from atom_owl.model.errors import InputError

LAYOUT = Layout(
    {
        "source": [
            "source",
            "sourceid",
            "sourceconcept",
            "entity1",
            "srcentity",
            "subject",
            "from",
        ],
        "relation": ["relation", "relationship", "predicate"],
        "target": ["target", "targetid", "targetconcept", "entity2", "tgtentity", "object", "to"],
        "confidence": ["confidence", "measure", "score"],
        "filter": ["filter", "condition"],
        "reason": ["reason", "comment"],
    },
    required=("source", "target"),
)


def can_read(document: Document) -> bool:
    return not rdf.recognise(document) and _header(document) is not None


def read(document: Document) -> Alignment:
    header = _header(document)
    if header is None:
        raise document.error("no header row has the columns source, relation and target")
    return from_rows(document, header, rows(document, header))


def from_rows(
    document: Document, header: Header, found: Iterable[tuple[int, Mapping[str, str]]]
) -> Alignment:
    if "relation" not in header.columns and header.width > len(header.columns):
        raise document.error("no column is headed 'relation'", header.line)
    cells, file_name = [], PurePath(document.name).name
    for line, row in found:
        if row["source"].startswith("#") and not row["target"]:
            continue
        try:
            cell = make_cell(
                row["source"],
                row.get("relation", "="),
                row["target"],
                row.get("confidence"),
                row.get("filter"),
            )
        except ValueError as error:
            raise InputError(f"{document.name}, row {line}: {error}") from None
        cells.append(cell._replace(place=f"{file_name}, row {line}", reason=row.get("reason", "")))
    return Alignment(document.name, cells, [], by_name=True)


def _header(document: Document) -> Header | None:
    """The header row or, where the first row is already a correspondence, the default order."""
    if header := find_header(document, LAYOUT):
        return header
    first = document.head.lstrip().partition(b"\n")[0].decode(errors="ignore")
    for separator in SEPARATORS:
        values = split_line(first, separator)
        if len(values) >= 3 and is_known(values[1]):
            return Header(separator, 0, {c: at for at, c in enumerate(LAYOUT.headings)}, 5)
    return None
