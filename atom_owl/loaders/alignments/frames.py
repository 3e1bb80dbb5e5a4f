"""An alignment in a pandas DataFrame, or in sssom-py's MappingSetDataFrame.

Both are known by their methods, so that neither library is imported.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from atom_owl.loaders.alignments import sssom, table
from atom_owl.loaders.document import Document
from atom_owl.loaders.table import Header, find_header
from atom_owl.model.correspondence import Alignment


def is_frame(given: object) -> bool:
    return hasattr(type(given), "itertuples") or _is_mapping_set(given)


def read(given: Any) -> Alignment:
    """Read the columns of SSSOM, or else those of a table of correspondences."""
    is_set = _is_mapping_set(given)
    frame = given.df if is_set else given
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    headings = (" ".join(str(column).split()) for column in frame.columns)
    name = "the mapping set" if is_set else "the DataFrame"
    document = Document(name, "\t".join(headings).encode(errors="replace"))
    if header := find_header(document, sssom.LAYOUT):
        # A bare DataFrame has no prefixes of its own, so its CURIEs are looked up in the inputs.
        expand = partial(sssom.expand_curie, dict(given.prefix_map)) if is_set else str
        found = sssom.from_rows(document, _rows(frame, header), expand, "mapping")
        return found._replace(by_name=not is_set)
    if header := find_header(document, table.LAYOUT):
        return table.from_rows(document, header._replace(line=0), _rows(frame, header))
    if frame.empty and not len(frame.columns):
        return Alignment(name, [], [])
    raise document.error(
        "it needs the columns source, relation and target, or SSSOM's subject_id, predicate_id "
        f"and object_id. It has {', '.join(map(str, frame.columns))}"
    )


def _is_mapping_set(given: object) -> bool:
    return hasattr(type(given), "prefix_map") and hasattr(given, "df")


def _rows(frame: Any, header: Header) -> Iterator[tuple[int, dict[str, str]]]:
    filled = frame.astype(object).where(frame.notna(), "")
    for number, values in enumerate(filled.itertuples(index=False, name=None), 1):
        row = {column: _text(values[at]) for column, at in header.columns.items()}
        if any(row.values()):
            yield number, row


def _text(value: object) -> str:
    """pandas turns a column of whole numbers, such as ids, into floats if one is missing."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()
