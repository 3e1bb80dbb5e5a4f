"""Write a result as its target's own text, with only the changes that the merge made.

The text is a sequence of blocks: Turtle's statements, the children of `rdf:RDF`, or the lines
of N-Triples that follow each other with one subject. One pass finds the blocks and their
subjects. Only those that change are looked into, and all other bytes are copied.
"""

from collections.abc import Iterator
from importlib import import_module
from itertools import compress, filterfalse
from operator import is_not

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph
from atom_owl.rdf.original import Original, release, windows
from atom_owl.serializers.direction import undirected
from atom_owl.serializers.ontologies import Content
from atom_owl.serializers.ontologies.editing.additions import add
from atom_owl.serializers.ontologies.editing.removals import remove
from atom_owl.serializers.ontologies.editing.text import Text

_EDITORS = {"turtle": "turtle", "ntriples": "n_triples", "rdfxml": "rdf_xml"}
_FEW = 12
"""So many statements are searched more quickly than they are hashed."""


def edit(original: Original, content: Content) -> Iterator[bytes]:
    """The original text, changed to state a graph. `UneditableError` comes before any of it."""
    data, encoding = original.read()
    removed, added = _changes(original.graph, content.graph)
    lost: list[str] = []
    if original.syntax == "rdfxml":
        added = undirected(added, lost.append)
    chunks = windows(data, 0, len(data))
    if removed or added:
        editor = import_module(f"{__name__}.{_EDITORS[original.syntax]}").Editor
        text: Text = editor(data, {**content.prefixes, "dcterms": n.DCTERMS}, encoding)
        remove(text, removed, added, original)
        release(data)
        add(text, added, original.graph)
        chunks = text.chunks()
    for what in lost:
        content.warn(what)
    if encoding == "utf-8":
        return chunks
    return (chunk.decode().encode(encoding, "xmlcharrefreplace") for chunk in chunks)


def _changes(old: Graph, new: Graph) -> tuple[Graph, Graph]:
    """What is removed and what is added. A subject that the merge left alone costs one lookup."""
    removed: Graph = {}
    added: Graph = {}
    in_both = len(new)
    for subject, said in compress(new.items(), map(is_not, new.values(), map(old.get, new))):
        if (had := old.get(subject)) is None:
            added[subject], in_both = said, in_both - 1
            continue
        known = set(had) if len(had) > _FEW else had
        if more := [statement for statement in said if statement not in known]:
            added[subject] = tuple(more)
        if len(had) + len(more) > len(said):
            removed[subject] = sorted(set(had).difference(said))
    if in_both < len(old):
        removed |= {subject: old[subject] for subject in filterfalse(new.__contains__, old)}
    return removed, added
