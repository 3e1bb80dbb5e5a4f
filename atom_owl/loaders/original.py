"""Get a target's text back when the result is written. A file is not kept in memory until then."""

import codecs
import io
import re
import zlib
from functools import partial
from pathlib import Path

from atom_owl.loaders import rdf
from atom_owl.loaders.document import Document, Readable, declared_encoding, read_document, read_raw
from atom_owl.model.errors import InputError
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.original import Buffer, Original, UneditableError, windows


class Recording:
    """What is remembered of a file's bytes while they are read."""

    def __init__(self, given: Readable) -> None:
        is_file = not hasattr(given, "read") and Path(given).is_file()
        self._path = Path(given).absolute() if is_file else None  # type: ignore[arg-type]
        self._was_decoded = hasattr(given, "encoding")  # A file that is open for text.
        self._checksum = 0
        self._blocks: list[bytes] = []
        """The bytes themselves, if they come from a pipe or an open file."""

    def add(self, block: bytes) -> bytes:
        self._checksum = zlib.crc32(block, self._checksum)
        if self._path is None:
            self._blocks.append(block)
        return block

    def original(self, document: Document, parsed: rdf.Parsed, graph: Graph) -> Original:
        read = partial(self._text, parsed.syntax, document.saved.encoding, parsed.obstacle)
        return Original(parsed.syntax, graph, read, partial(_parse, parsed.syntax))

    def _text(self, syntax: str, read_as: str, obstacle: str) -> tuple[Buffer, str]:
        if obstacle:
            raise UneditableError(obstacle)
        text = data = self._bytes()
        encoding = _exact(read_as, data[:1])
        if self._was_decoded:  # Its mark is ours.
            text = data[len(codecs.BOM_UTF8) :]
        elif encoding != "utf-8":
            text = (decoded := str(data, encoding)).encode()
            if decoded.encode(encoding, "replace") != data[:]:
                raise UneditableError(f"its text in {encoding} cannot be written back as it was")
        if syntax == "rdfxml":
            return text, _of_xml(text, encoding)
        if not encoding.startswith("utf"):
            raise UneditableError(f"it is in {encoding}, and its syntax requires UTF-8")
        return text, encoding

    def _bytes(self) -> Buffer:
        if self._path is None:
            return b"".join(self._blocks)
        try:
            data, checksum = read_raw(self._path), 0
        except InputError:
            raise UneditableError("its file can no longer be read") from None
        for window in windows(data, 0, len(data)):
            checksum = zlib.crc32(window, checksum)
        if checksum != self._checksum:
            raise UneditableError("its file has changed since it was read")
        return data


def _exact(encoding: str, start: bytes) -> str:
    """The codec that takes a byte-order mark for a character, and so gives it back."""
    name = codecs.lookup(encoding).name.removesuffix("-sig")
    if name in ("utf-16", "utf-32"):
        return name + ("-le" if start == b"\xff" else "-be")
    return name


def _of_xml(text: Buffer, encoding: str) -> str:
    """We read XML whose declaration is wrong or out of place, which other programs refuse."""
    start = text[:1024].removeprefix(codecs.BOM_UTF8)
    if re.match(rb"\s+<\?xml\s", start):
        raise UneditableError("its XML declaration is not at the very start")
    try:
        declared = codecs.lookup(declared_encoding(start) or "utf-8").name
    except LookupError:
        declared = "unknown"
    if declared == "ascii" and text[:].isascii():
        return declared
    is_implied = encoding.startswith("utf") and not declared_encoding(start)
    if not is_implied and declared not in (encoding, re.sub("-[lb]e$", "", encoding)):
        raise UneditableError(f"it is in {encoding}, but does not declare that")
    return encoding


def _parse(syntax: str, text: bytes) -> Graph:
    try:
        document = read_document(io.BytesIO(codecs.BOM_UTF8 + text.removeprefix(codecs.BOM_UTF8)))
        return fold(rdf.parse(document, syntax).draft, document.name)
    except InputError:
        raise UneditableError("a part that the merge changes cannot be read by itself") from None
