"""The formats of the two output mappings."""

from collections.abc import Callable, Iterable, Mapping

from atom_owl.model.options import MappingFormat
from atom_owl.serializers.mappings import edoal, skos, sssom
from atom_owl.serializers.mappings.sheet import Sheet

FORMATS: Mapping[MappingFormat, tuple[Callable[[Sheet], Iterable[str]], str]] = {
    "edoal": (edoal.write, ".rdf"),
    "skos": (skos.write, ".ttl"),
    "sssom": (sssom.write, ".sssom.tsv"),
}
"""Each format's writer and extension."""
