"""Load everything that a merge is given."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, NamedTuple, Protocol, TypeAlias

from atom_owl.loaders import memory
from atom_owl.loaders.alignments import is_frame, load_alignment
from atom_owl.loaders.document import is_readable, path_of
from atom_owl.loaders.names import Names
from atom_owl.loaders.ontologies import load_ontology, without_imports_of
from atom_owl.loaders.report import load_report, report_beside
from atom_owl.model.correspondence import Alignment, Cell, Correspondence
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options
from atom_owl.model.records import records
from atom_owl.model.report import Report
from atom_owl.parallel import both
from atom_owl.rdf.ontology import Ontology
from atom_owl.vocabularies.pair import as_aligned
from atom_owl.vocabularies.respelling import respell

if TYPE_CHECKING:
    import pyoxigraph
    import rdflib

    from atom_owl.adopting.ids import Start


class _Owlready2Ontology(Protocol):
    base_iri: str


class _MappingSet(Protocol):
    df: Any


OntologyLike: TypeAlias = (
    "str | os.PathLike[str] | IO[Any] | rdflib.Graph | pyoxigraph.Store | _Owlready2Ontology"
)
AlignmentLike: TypeAlias = (
    "OntologyLike | _MappingSet | Iterable[OntologyLike | _MappingSet | Iterable[Any]]"
)
_Columns = tuple[Alignment, list[Sequence[Any]]]
_LONG_ALIGNMENT = 100_000
"""The bytes from which an alignment is worth a process of its own."""


class Inputs(NamedTuple):
    sources: list[Ontology]
    target: Ontology
    alignments: list[Alignment]
    names: Names
    files: tuple[Path, ...]
    """Every file that was read, none of which an output may replace."""
    proposed: tuple[Cell, ...] = ()
    """What the matcher adds to the alignments."""
    unapplied: tuple[Cell, ...] = ()
    """What the matcher found with too little confidence to apply. The review asks about these."""
    earlier: Report | None = None
    """The report beside a target that is a catalog, which itself keeps no trace of a merge."""
    previous: Report | None = None
    """The report that `--previous` names. The new report may replace its file."""
    branches: Sequence[str] = ()
    terms: Sequence[str] = ()
    """These two are the source entities that `--branch` and `--terms` name."""
    start: "Start | None" = None
    """Where `--mint` starts. None for a catalog, whose ids are given as it is written."""
    earlier_ids: Mapping[str, str] = {}
    """The id that an earlier merge minted for each source entity."""
    whole: Sequence[Ontology] = ()
    """The sources as they were read, where `sources` are only what is taken of them."""


def load(source: Any, target: Any, alignment: Any, options: Options) -> Inputs:
    previous = load_report(options.previous) if options.previous else None
    if previous and not options.mint and isinstance(start := previous.options.get("mint"), str):
        options = replace(options, mint=start)
    inputs = _read(source, target, alignment, options)._replace(previous=previous)
    if options.branch or options.terms:
        inputs = _with_chosen(inputs, options)
    if inputs.target.provenance.is_catalog:
        with suppress(InputError):  # Nobody asked for that file to be read.
            inputs = inputs._replace(earlier=report_beside(path_of(target)))
    elif options.mint is not None or previous:
        from atom_owl.pipeline.minted import prepare

        inputs = prepare(inputs, options)
    return inputs


def _with_chosen(inputs: Inputs, options: Options) -> Inputs:
    from atom_owl.pipeline.chosen import find_branches, find_terms

    names, sources, file = inputs.names, inputs.sources, path_of(options.terms)
    return inputs._replace(
        branches=find_branches(names, sources, options),
        terms=find_terms(options.terms, names, sources, options) if options.terms else (),
        files=(*inputs.files, file) if file else inputs.files,
    )


def _read(source: Any, target: Any, alignment: Any, options: Options) -> Inputs:
    given_sources = list(source) if isinstance(source, list | tuple) else [source]
    if not given_sources:
        raise InputError("there must be at least one source")
    given_alignments = _as_several(alignment)

    given = [*given_sources, target]

    def read(position: int) -> Ontology:
        return load_ontology(given[position], options, is_source=position < len(given_sources))

    # The largest ontology loads here, since handing a value over from another process takes time.
    sizes = [_size(item) if options.parallel else 0 for item in given]
    second = sizes.index(sorted(sizes)[-2])
    are_long = options.parallel and min(map(_size, given_alignments), default=0) > _LONG_ALIGNMENT

    def read_rest() -> tuple[list[_Columns], list[Ontology]]:
        return both(
            lambda: [_in_columns(_alignment(item, options)) for item in given_alignments],
            lambda: [read(position) for position in range(len(given)) if position != second],
            at_once=are_long,
        )

    apart, rest = both(partial(read, second), read_rest, at_once=sizes[second] > 0)
    tables, ontologies = rest
    ontologies.insert(second, apart)
    if options.columns or options.sheet:
        from atom_owl.loaders.catalogs.choices import require_followed

        require_followed(options, ontologies)
    *sources, loaded = ontologies
    loaded = without_imports_of(sources, loaded, path_of(target), options)
    sources = respell(sources, loaded)
    names = Names(sources, loaded)
    files = [path for ontology in ontologies for path in ontology.provenance.files]
    files += filter(None, map(path_of, given_alignments))
    alignments = [names.resolve(_from_columns(*table, ontologies)) for table in tables]
    sources = [as_aligned(source, loaded, alignments) for source in sources]
    return Inputs(sources, loaded, alignments, names, tuple(files))


def _size(given: Any) -> int:
    """Nothing for what another process cannot read: an open file, or a pipe."""
    path = path_of(given) if isinstance(given, str | os.PathLike) else None
    return path.stat().st_size if path else 0


def _alignment(given: Any, options: Options) -> Alignment:
    proposal: Alignment | None = getattr(given, "_alignment", None)  # What `match` returns.
    return proposal or load_alignment(
        given, options.alignment_format, options.encoding, options.base
    )


def _in_columns(alignment: Alignment) -> _Columns:
    """Another process hands columns over in a third of the time."""
    return alignment._replace(cells=[]), list(zip(*alignment.cells, strict=True))


def _from_columns(
    alignment: Alignment, columns: list[Sequence[Any]], ontologies: Sequence[Ontology]
) -> Alignment:
    """With the ontologies' own objects for IRIs, which a lookup finds without comparing text."""
    if not columns:
        return alignment
    own = {iri: iri for ontology in ontologies for iri in ontology.parents}.get
    sources, relations, targets, *rest = columns
    ends = map(own, sources, sources), relations, map(own, targets, targets)
    return alignment._replace(cells=records(Cell, *ends, *rest))


def _as_several(alignment: Any) -> list[Any]:
    """One alignment, several, or loose correspondences, as a list of alignments."""
    if alignment is None:
        return []
    if isinstance(alignment, Correspondence):
        return [[alignment]]
    if _is_one(alignment) or not isinstance(alignment, Iterable):
        return [alignment]
    items = list(alignment.items() if isinstance(alignment, dict) else alignment)
    loose = [item for item in items if not _is_whole(item)]
    return [item for item in items if _is_whole(item)] + [loose] * bool(loose)


def _is_whole(item: Any) -> bool:
    if isinstance(item, list):
        return not item or isinstance(item[0], list | tuple)
    return _is_one(item)


def _is_one(item: Any) -> bool:
    is_table = is_frame(item) or hasattr(item, "_alignment")
    return is_table or is_readable(item) or memory.is_graph(item)
