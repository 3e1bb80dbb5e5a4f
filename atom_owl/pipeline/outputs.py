"""The files that a merge writes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, repeat
from pathlib import Path
from typing import NamedTuple, cast, get_args

from atom_owl.loaders.document import read_document
from atom_owl.model.correspondence import EQUIVALENT, Cell, Correspondence
from atom_owl.model.options import MappingFormat, require_choice
from atom_owl.model.records import records
from atom_owl.model.report import REPORT_ENDING
from atom_owl.pipeline.catalog_ids import catalog_ids
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.report import Verified
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import (
    Graph,
    annotated_triple,
    declarations,
    draft_of,
    has,
    settle,
)
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple, is_expression, parts
from atom_owl.serializers import import_catalog, mappings
from atom_owl.serializers.catalogs.ids import unusual_ids
from atom_owl.serializers.files import Staging
from atom_owl.serializers.mappings.sheet import Sheet
from atom_owl.serializers.ontologies import Content, Warn, format_for, serialize
from atom_owl.serializers.report import write_report
from atom_owl.serializers.suggestions import as_comments


class Paths(NamedTuple):
    merged: Path
    source_mapping: Path
    target_mapping: Path
    omitted: Path
    report: Path

    @property
    def proposed(self) -> Path:
        """The cells of `--match`, which no other merge writes."""
        return self.merged.parent / f"{self.merged.stem}.proposed.tsv"

    @property
    def questions(self) -> Path:
        """The cells that `--match` found with too little confidence to apply."""
        return self.merged.parent / f"{self.merged.stem}.questions.tsv"

    @classmethod
    def around(cls, merged: Path, mapping_format: MappingFormat = "edoal") -> "Paths":
        require_choice("the mapping format", mapping_format, get_args(MappingFormat))
        ending = mappings.FORMATS[mapping_format][1]
        endings = (f".source{ending}", f".target{ending}", ".omitted.ttl", REPORT_ENDING)
        return cls(merged, *(merged.parent / (merged.stem + ending) for ending in endings))


class _FilesAndWarnings(NamedTuple):
    files: list[Path]
    warnings: list[str]
    """What the chosen formats could not carry."""


class Written(_FilesAndWarnings):
    """What `Result.write` did. It unpacks into `files` and `warnings`."""

    notes: Sequence[str] = ()
    """What else is worth knowing, such as why the target's text was not kept."""


class Remarks(NamedTuple):
    """What the writers have to say."""

    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()


class Destination(NamedTuple):
    path: Path
    format: str | None = None
    mapping_format: MappingFormat = "edoal"
    more: Mapping[Path, Callable[[Verified], Iterable[str]]] = {}
    """Further files to write with the others, and what gives the text of each."""


class Outputs:
    """The files of one merge, while they are being written."""

    def __init__(self, outcome: Outcome, destination: Destination) -> None:
        path, format_, self._mapping_format, more = destination
        self._outcome, self._format = outcome, format_for(path, format_)
        self._paths = Paths.around(path, self._mapping_format)
        self._ids = catalog_ids(outcome)
        self._warnings = [*self._ids.warnings, *_filters_lost(outcome, self._mapping_format)]
        self._more = {**more, **_import_catalog(outcome, path.parent, self._warnings)}
        if outcome.options.match:
            found = {
                self._paths.proposed: outcome.proposed,
                self._paths.questions: list(outcome.inputs.unapplied),
            }
            tables = {path: partial(_table, path, cells) for path, cells in found.items()}
            self._more = {**tables, **self._more}
        self.files = [*self._paths, *self._more]

    def write_result(self, staging: Staging) -> Remarks | None:
        """Write the ontology and what it omits, and say what their formats could not carry."""
        outcome, paths, lost = self._outcome, self._paths, list[str]()
        notes: list[str] = []
        content = self._content(lost.append)._replace(note=notes.append)
        staging.write(paths.merged, serialize(content, self._format))
        omitted = Content(omitted_graph(outcome), outcome.prefixes, lost.append)
        suggested = [suggestion for step in outcome.steps for suggestion in step.suggestions]
        rest = cast(Iterable[str], serialize(omitted, "turtle"))
        staging.write(paths.omitted, chain(as_comments(suggested), rest))
        warnings = [f"{paths.merged.name}: {what}" for what in lost]
        return Remarks(warnings, notes) if warnings or notes else None

    def write_mappings(self, staging: Staging) -> None:
        outcome, paths = self._outcome, self._paths
        write_mapping = mappings.FORMATS[self._mapping_format][0]
        staging.write(paths.source_mapping, write_mapping(source_sheet(outcome)))
        staging.write(paths.target_mapping, write_mapping(target_sheet(outcome)))

    def _content(self, warn: Warn) -> Content:
        outcome, inputs = self._outcome, self._outcome.inputs
        merge = inputs.target, inputs.sources, outcome.mapping, outcome.options.keep_layout
        return Content(outcome.own_graph, outcome.prefixes, warn, *merge, id_rules=self._ids.rules)

    def write_report(
        self, staging: Staging, verified: Verified, remarks: Remarks | None = None
    ) -> Written:
        lost, notes = remarks or Remarks()
        report, warnings = verified.report, [*self._warnings, *lost]
        options = {**report.options, "mapping_format": self._mapping_format}
        ids = unusual_ids(self._content(warnings.append), verified.merged, self._format)
        saved = replace(report, options=options, ids=ids, warnings=[*report.warnings, *warnings])
        saved = replace(saved, retired_ids=self._ids.retired, notes=list(notes))
        staging.write(self._paths.report, write_report(saved))
        for path, text in self._more.items():
            staging.write(path, text(verified))
        written = Written(self.files, warnings)
        written.notes = notes
        return written


def _table(path: Path, cells: list[Cell], verified: Verified) -> Iterable[str]:
    return mappings.alignment_writer(path)(source_sheet(verified.outcome)._replace(cells=cells))


def _filters_lost(outcome: Outcome, mapping_format: MappingFormat) -> Iterator[str]:
    if mapping_format != "edoal" and any(cell.filter for cell in outcome.mapping):
        yield (
            f"{mapping_format.upper()} cannot hold filters, so the source mapping has "
            "narrowMatch in their place. To migrate by filter, use the mapping format edoal"
        )


def omitted_graph(outcome: Outcome) -> Graph:
    """The omitted axioms, with the declarations and the annotated triples that make them whole."""
    whole: list[Triple] = []
    for step in outcome.steps:
        source, omitted = step.source, list(step.carried.omitted)
        annotated = filter(None, (annotated_triple(value) for _, _, value in omitted))
        omitted += [triple for triple in annotated if has(source.graph, triple)]
        terms = {term for triple in omitted for term in triple}
        terms.update(*(parts(term) for term in list(terms) if is_expression(term)))
        # A parser takes the ends of an edge for classes, but needs to be told of the others.
        vague = {
            t for triple in omitted if triple[1] != n.SUBCLASS_OF for t in (triple[0], triple[2])
        }
        whole += omitted + declarations(source.graph, (terms - source.parents.keys()) | vague)
    return settle(draft_of(whole))


def source_sheet(outcome: Outcome) -> Sheet:
    sources, target = outcome.inputs.sources, outcome.inputs.target
    iri = sources[0].iri if len(sources) == 1 else None
    old = {new: iri for iri, new in outcome.minted.items()}

    def merged_label(iri: str) -> str:
        return _label([target, *sources], old.get(iri, iri))

    labels = partial(_label, sources), merged_label
    return Sheet(
        outcome.mapping, iri, outcome.iri, partial(_kind, sources), outcome.prefixes, *labels
    )


def target_mapping(outcome: Outcome) -> list[Correspondence]:
    iris = outcome.inputs.target.entities()
    return records(Correspondence, iris, repeat(EQUIVALENT), iris, repeat(1.0), repeat(None))


def target_sheet(outcome: Outcome) -> Sheet:
    target, cells = outcome.inputs.target, target_mapping(outcome)
    return Sheet(
        cells, target.iri, outcome.iri, target.kind, outcome.prefixes, target.label, target.label
    )


def _kind(ontologies: Sequence[Ontology], iri: str) -> str | None:
    for ontology in ontologies:
        if kind := ontology.kind(iri):
            return kind
    return None


def _label(ontologies: Sequence[Ontology], iri: str) -> str:
    return next((o for o in ontologies if o.kind(iri)), ontologies[0]).label(iri)


def _import_catalog(
    outcome: Outcome, folder: Path, warnings: list[str]
) -> dict[Path, Callable[[Verified], Iterable[str]]]:
    imports, path = outcome.imports, folder / import_catalog.NAME
    if not imports:
        return {}
    existing = read_document(path).data.decode() if path.is_file() else None
    text = "".join(import_catalog.write_catalog(imports, folder, existing))
    if existing is None or not any(path.samefile(read) for read in outcome.inputs.files):
        return {path: lambda _: [text]}
    if text != existing:
        warnings.append(f"{path.name} is an input, so it is left without entries for some imports")
    return {}
