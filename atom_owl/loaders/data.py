"""Instance data. N-Triples is read a block at a time, and any other syntax at once."""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any, NamedTuple

from atom_owl.loaders import memory, rdf
from atom_owl.loaders.document import Document, is_readable, read_blocks, whole
from atom_owl.model.errors import InputError
from atom_owl.model.options import require_choice
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import plain_triples, triples
from atom_owl.rdf.terms import Triple


class Data(NamedTuple):
    name: str
    triples: Iterator[Triple]
    prefixes: Mapping[str, str]
    warnings: list[str]
    """Complete once the triples are read."""
    spellings: Mapping[Any, object]


def load_data(given: Any, format_: str | None, encoding: str | None) -> Data:
    if found := memory.read_graph(given):
        document, parsed = found
        return Data(
            document.name,
            triples(parsed.draft),
            parsed.prefixes,
            [*parsed.warnings],
            parsed.spellings,
        )
    if not is_readable(given):
        raise InputError(f"data cannot be read from a {type(given).__name__}")
    blocks = read_blocks(given, encoding)
    first = next(blocks)
    blocks = chain([first], blocks)
    warnings = []
    if first.suffix in (".nq", ".trig"):
        warnings.append(f"{first.name}: its named graphs are read as one, and lose their names")
    if format_ == "ntriples" or (not format_ and first.suffix == ".nt" and _has_lines(first)):
        return Data(first.name, _stream(blocks, warnings), {}, warnings, {})
    document = whole(blocks)
    format_ = format_ or rdf.recognise(document) or rdf.SUFFIXES.get(document.suffix)
    if format_ is None:
        raise document.error(f"this is no RDF in a known syntax ({', '.join(rdf.SYNTAXES)})")
    require_choice("the format of the data", format_, tuple(rdf.SYNTAXES))
    parsed = rdf.parse(document, format_)
    # Folding replaces the parser's random blank-node labels.
    plain = plain_triples(fold(parsed.draft, document.name).items())
    return Data(document.name, plain, parsed.prefixes, [*warnings, *parsed.warnings], {})


def _has_lines(block: Document) -> bool:
    return rdf.recognise(block) in ("turtle", "ntriples") and b"@prefix" not in block.head


def _stream(blocks: Iterator[Document], warnings: list[str]) -> Iterator[Triple]:
    for block in blocks:
        parsed = rdf.parse(block, "ntriples")
        warnings += parsed.warnings if len(warnings) < 10 else ()
        yield from dict.fromkeys(triples(parsed.draft))
