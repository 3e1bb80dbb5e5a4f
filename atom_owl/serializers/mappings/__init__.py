"""The formats of the two output mappings, and of an alignment."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import PurePath

from atom_owl.model.errors import OutputError
from atom_owl.model.options import MappingFormat
from atom_owl.serializers.mappings import edoal, skos, sssom, table
from atom_owl.serializers.mappings.sheet import Sheet

Writer = Callable[[Sheet], Iterable[str]]

FORMATS: Mapping[MappingFormat, tuple[Writer, str]] = {
    "edoal": (edoal.write, ".rdf"),
    "skos": (skos.write, ".ttl"),
    "sssom": (sssom.write, ".sssom.tsv"),
}
"""Each mapping format's writer and extension."""

_ALIGNMENTS: Mapping[str, Writer] = {
    ".rdf": edoal.write,
    ".sssom.tsv": sssom.write,
    ".tsv": partial(table.write, separator="\t"),
    ".csv": partial(table.write, separator=","),
}
"""The formats that hold a cell's confidence and reason."""


def alignment_writer(path: PurePath) -> Writer:
    for ending, write in _ALIGNMENTS.items():
        if path.name.lower().endswith(ending):
            return write
    raise OutputError(
        f"{path}: its extension names no format for an alignment. "
        f"Use one of {', '.join(_ALIGNMENTS)}"
    )
