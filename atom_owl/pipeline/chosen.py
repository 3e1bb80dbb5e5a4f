"""What `--branch` and `--terms` name."""

import re
from collections.abc import Iterator, Sequence

from atom_owl.adopting.ownership import retired
from atom_owl.loaders.document import read_document
from atom_owl.loaders.names import Names
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options, PathName
from atom_owl.rdf.ontology import Ontology
from atom_owl.reporting.lookup import suggestions

_COMMENT = re.compile(r"(^|\s)#.*")


def find_branches(names: Names, sources: Sequence[Ontology], options: Options) -> list[str]:
    given = [options.branch] if isinstance(options.branch, str) else options.branch or []
    found = [_find(name, "--branch", names, sources, options) for name in given]
    for name, iri in zip(given, found, strict=True):
        if not any(iri in source.parents for source in sources):
            raise InputError(f"--branch: {name!r} is no concept. List it in the file of --terms")
    return found


def find_terms(
    file: PathName, names: Names, sources: Sequence[Ontology], options: Options
) -> list[str]:
    """A term file has one entity a line. A `#` after a space, or at the start, begins a comment."""
    document, found = read_document(file, options.encoding), set()
    for number, line in enumerate(document.data.decode().split("\n"), 1):
        if name := _COMMENT.sub("", line).strip():
            found.add(_find(name, document.place(number), names, sources, options))
    if not found:
        raise document.error("it lists no term")
    return sorted(found)


def _find(
    name: str, place: str, names: Names, sources: Sequence[Ontology], options: Options
) -> str:
    try:
        iri = next(filter(None, map(names.in_source, _spellings(name, sources))), None)
        is_targets = not iri and names.in_target(name)
    except ValueError as error:
        raise InputError(f"{place}: {error}") from None
    if iri is None:
        files = " and ".join(source.name for source in sources)
        hint = suggestions(name, (s.label(entity) for s in sources for entity in s.entities()))
        if is_targets:
            hint = ". The target has it, but this option names entities of the source" + hint
        raise InputError(f"{place}: nothing in {files} is named {name!r}{hint}")
    if options.mint and any(iri in source.derived(retired) for source in sources):
        raise InputError(f"{place}: {name!r} is obsolete, and --mint adopts no obsolete term")
    return iri


def _spellings(name: str, sources: Sequence[Ontology]) -> Iterator[str]:
    yield name
    if wrapped := re.fullmatch("<(.*)>|'(.*)'|\"(.*)\"", name):
        yield (name := wrapped[wrapped.lastindex or 0])
    yield from filter(None, (source.provenance.respelled.get(name) for source in sources))
