"""A target's own text, which a result in the same syntax keeps."""

import mmap
from collections.abc import Callable, Iterator
from typing import NamedTuple

from atom_owl.rdf.graph import Graph

Buffer = bytes | mmap.mmap
"""A file is mapped where possible, so that only the part that is being looked at takes memory."""
_WINDOW = 1 << 18


class UneditableError(Exception):
    """The text cannot be edited safely. The message completes "rewritten whole, because"."""


class Original(NamedTuple):
    """The layout of a file in Turtle, RDF/XML or N-Triples."""

    syntax: str
    graph: Graph
    """What the file itself states, without its imports."""
    read: Callable[[], tuple[Buffer, str]]
    """Gives the text in UTF-8, with its own line ends and byte-order mark, and the encoding that
    it was saved in. It may raise `UneditableError`."""
    parse: Callable[[bytes], Graph]
    """Gives the graph of a text in the same syntax."""


def release(data: Buffer) -> None:
    """Give back the memory of all that has been looked at. It is read again when needed."""
    if isinstance(data, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
        data.madvise(mmap.MADV_DONTNEED)


def windows(data: Buffer, start: int, end: int) -> Iterator[bytes]:
    """A stretch of the text in pieces, each of which but the last ends with a line."""
    while end - start > _WINDOW and (stop := data.find(b"\n", start + _WINDOW, end) + 1):
        yield data[start:stop]
        release(data)
        start = stop
    yield data[start:end]
