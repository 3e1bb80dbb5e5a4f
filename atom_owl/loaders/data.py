"""Instance data, in batches. N-Triples and a long Turtle file are read a block at a time."""

import io
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any, NamedTuple

import pyoxigraph as ox

from atom_owl.loaders import memory, rdf
from atom_owl.loaders.document import Document, is_readable, read_blocks, whole
from atom_owl.loaders.table import find_dialect
from atom_owl.model.errors import InputError
from atom_owl.model.options import require_choice
from atom_owl.rdf import lines
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import plain_triples, triples
from atom_owl.rdf.lines import Batch
from atom_owl.rdf.terms import Triple, may_have_blank

LONG = 4
"""The number of blocks, of about 1 MiB, beyond which a file is not held in memory."""
_BATCH = 2_000
_ANONYMOUS = re.compile(r"(?m)^_:[0-9a-f]{24,32}(?= )|_:[0-9a-f]{24,32}(?= \.$)")
"""The labels that the parser makes up, at random, as a subject or an object."""


class Data(NamedTuple):
    name: str
    batches: Iterator[Batch]
    prefixes: Mapping[str, str]
    """Those that come before the first triples."""
    warnings: list[str]
    """Complete once the batches are read."""
    spellings: Mapping[Any, object] = {}
    is_long: bool = False


class Rows(NamedTuple):
    """Data that is a table."""

    first: Document
    blocks: Iterator[Document]
    """All of them, the first included."""


class NotPlainError(Exception):
    """A Turtle file has something that must be mended or reported, which takes all of it."""


def load_data(
    given: Any, format_: str | None, encoding: str | None, *, may_stream: bool = True
) -> Data | Rows:
    """Reading the batches raises `NotPlainError` only with `may_stream`, and for a named file."""
    if found := memory.read_graph(given):
        document, parsed = found
        batches = _batches(triples(parsed.draft))
        return Data(document.name, batches, parsed.prefixes, [*parsed.warnings], parsed.spellings)
    if not is_readable(given):
        raise InputError(f"data cannot be read from a {type(given).__name__}")
    rest = read_blocks(given, encoding)
    start = list(islice(rest, LONG + 2))
    first, blocks, is_long = start[0], chain(start, rest), len(start) > LONG + 1
    is_lines = first.suffix == ".nt" and _has_lines(first)
    format_ = format_ or ("ntriples" if is_lines else None)
    syntax = format_ or (None if first.sheets else _syntax(first))
    if syntax is None and (first.suffix in (".csv", ".tsv") or find_dialect(first).separator):
        return Rows(first, blocks)
    warnings = []
    if first.suffix in (".nq", ".trig"):
        warnings.append(f"{first.name}: its named graphs are read as one, and lose their names")
    if format_ == "ntriples" or (syntax == "ntriples" and is_long):
        return Data(first.name, _by_lines(blocks, warnings), {}, warnings, is_long=is_long)
    if syntax == "turtle" and is_long and may_stream and not hasattr(given, "read"):
        if first.path and first.path.is_file():
            return _by_statements(first, blocks, warnings)
    document = whole(blocks)
    if syntax is None:
        raise document.error(
            f"this is no table, and no RDF in a known syntax ({', '.join(rdf.SYNTAXES)})"
        )
    require_choice("the format of the data", syntax, tuple(rdf.SYNTAXES))
    parsed = rdf.parse(document, syntax)
    # Folding replaces the parser's random blank-node labels.
    batches = _batches(plain_triples(fold(parsed.draft, document.name).items()))
    warnings += parsed.warnings
    return Data(document.name, batches, parsed.prefixes, warnings, is_long=is_long)


def _syntax(block: Document) -> str | None:
    return rdf.recognise(block) or rdf.SUFFIXES.get(block.suffix)


def _has_lines(block: Document) -> bool:
    return rdf.recognise(block) in ("turtle", "ntriples") and b"@prefix" not in block.head


def _batches(plain: Iterator[Triple]) -> Iterator[Batch]:
    while batch := lines.batch_of(islice(plain, _BATCH)):
        yield batch


def _by_lines(blocks: Iterator[Document], warnings: list[str]) -> Iterator[Batch]:
    for block in blocks:
        try:
            yield lines.split(_canonical(ox.parse(block.data, ox.RdfFormat.N_TRIPLES)))
        except (SyntaxError, NotPlainError):
            parsed = rdf.parse(block, "ntriples")
            warnings += parsed.warnings if len(warnings) < 10 else ()
            yield lines.batch_of(triples(parsed.draft))


def _by_statements(first: Document, blocks: Iterator[Document], warnings: list[str]) -> Data:
    parser = ox.parse(io.BufferedReader(_Stream(blocks)), ox.RdfFormat.TRIG)
    labels: dict[str, str] = {}

    def relabelled(found: re.Match[str]) -> str:
        return labels.setdefault(found[0], f"_:anonymous-{len(labels) + 1}")

    def read() -> Batch:
        try:
            text = _canonical(islice(parser, _BATCH))
        except SyntaxError:
            raise NotPlainError from None
        return lines.split(_ANONYMOUS.sub(relabelled, text) if may_have_blank(text) else text)

    batches = chain([read()], iter(read, []))
    return Data(first.name, batches, parser.prefixes, warnings, is_long=True)


def _canonical(quads: Iterable[ox.Quad]) -> str:
    try:
        text = ox.serialize(quads, format=ox.RdfFormat.N_TRIPLES) or b""
    except (OSError, ValueError):  # N-Triples has no place for a graph name.
        raise NotPlainError from None
    if b" )>> .\n" in text:  # A triple term.
        raise NotPlainError
    return text.decode()


class _Stream(io.RawIOBase):
    def __init__(self, blocks: Iterator[Document]) -> None:
        self._blocks, self._held = blocks, io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any, /) -> int:
        while not (size := self._held.readinto(buffer)) and (block := next(self._blocks, None)):
            self._held = io.BytesIO(block.data)
        return size
