"""A mapping as SKOS mapping properties, in Turtle."""

from collections.abc import Iterator

from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.serializers.mappings.sheet import Sheet, as_triple


def write(sheet: Sheet) -> Iterator[str]:
    yield "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in sheet.prefixes.items()) + "\n"
    spell = Abbreviator(sheet.prefixes).triple
    yield from (f"{spell(triple)} .\n" for triple in dict.fromkeys(map(as_triple, sheet.cells)))
