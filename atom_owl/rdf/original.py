"""A target's own text, which a result in the same syntax keeps."""

from collections.abc import Callable
from typing import NamedTuple

from atom_owl.rdf.graph import Graph


class UneditableError(Exception):
    """The text cannot be edited safely. The message completes "rewritten whole, because"."""


class Original(NamedTuple):
    """The layout of a file in Turtle, RDF/XML or N-Triples."""

    syntax: str
    graph: Graph
    """What the file itself states, without its imports."""
    read: Callable[[], tuple[bytes, str]]
    """Gives the text in UTF-8, with its own line ends and byte-order mark, and the encoding that
    it was saved in. It may raise `UneditableError`."""
    parse: Callable[[bytes], Graph]
    """Gives the graph of a text in the same syntax."""
