"""The files that a merge writes."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, get_args

from atom_owl.loaders.document import read_document
from atom_owl.model.correspondence import EQUIVALENT, Correspondence
from atom_owl.model.options import MappingFormat, require_choice
from atom_owl.model.report import Report
from atom_owl.parallel import both
from atom_owl.pipeline.sequence import Outcome
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import (
    Graph,
    annotated_triple,
    declarations,
    draft_of,
    has,
    settle,
)
from atom_owl.rdf.terms import Triple, is_expression, parts
from atom_owl.serializers import import_catalog, mappings
from atom_owl.serializers.files import together
from atom_owl.serializers.mappings.sheet import Sheet
from atom_owl.serializers.ontologies import RDF_FORMATS, Content, format_for, serialize
from atom_owl.serializers.report import write_report


class Paths(NamedTuple):
    merged: Path
    source_mapping: Path
    target_mapping: Path
    omitted: Path
    report: Path

    @classmethod
    def around(cls, merged: Path, mapping_format: MappingFormat = "edoal") -> "Paths":
        require_choice("the mapping format", mapping_format, get_args(MappingFormat))
        ending = mappings.FORMATS[mapping_format][1]
        endings = (f".source{ending}", f".target{ending}", ".omitted.ttl", ".report.json")
        return cls(merged, *(merged.parent / (merged.stem + ending) for ending in endings))


class Written(NamedTuple):
    """What `Result.write` did."""

    files: list[Path]
    warnings: list[str]
    """What the chosen formats could not carry."""


def write_outputs(
    outcome: Outcome,
    report: Callable[[], Report],
    path: Path,
    format_: str | None,
    mapping_format: MappingFormat,
    more: Mapping[Path, Iterable[str]],
) -> Written:
    """Write all the files together. `more` has the text of further ones."""
    format_, paths = format_for(path, format_), Paths.around(path, mapping_format)
    prefixes, warnings = outcome.prefixes, list[str]()
    if mapping_format != "edoal" and any(cell.filter for cell in outcome.mapping):
        warnings.append(
            f"{mapping_format.upper()} cannot hold filters, so the source mapping has "
            "narrowMatch in their place. To migrate by filter, use the mapping format edoal"
        )
    more = {**more, **_catalog(outcome, path.parent, warnings)}
    with together([*paths, *more], outcome.inputs.files) as staging:

        def write_rdf() -> None:
            def warn(lost: str) -> None:
                warnings.append(f"{path.name}: {lost}")

            write_mapping = mappings.FORMATS[mapping_format][0]
            staging.write(
                path,
                serialize(
                    Content(
                        outcome.own_graph,
                        prefixes,
                        warn,
                        outcome.inputs.target,
                        outcome.inputs.sources,
                        outcome.mapping,
                    ),
                    format_,
                ),
            )
            staging.write(
                paths.omitted, serialize(Content(omitted_graph(outcome), prefixes, warn), "turtle")
            )
            staging.write(paths.source_mapping, write_mapping(source_sheet(outcome)))
            staging.write(paths.target_mapping, write_mapping(target_sheet(outcome)))

        def write_rest() -> None:
            options = {**report().options, "mapping_format": mapping_format}
            saved = replace(report(), options=options, warnings=[*outcome.warnings, *warnings])
            for other, chunks in {paths.report: write_report(saved), **more}.items():
                staging.write(other, chunks)

        # The report lists what a format loses, so it must wait for any format that can.
        both(write_rdf, write_rest, outcome.options.parallel and format_ in RDF_FORMATS)
    return Written([*paths, *more], warnings)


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
    sources = outcome.inputs.sources

    def kind(iri: str) -> str | None:
        return next(filter(None, (source.kind(iri) for source in sources)), None)

    iri = sources[0].iri if len(sources) == 1 else None
    return Sheet(outcome.mapping, iri, outcome.iri, kind, outcome.prefixes)


def target_sheet(outcome: Outcome) -> Sheet:
    target = outcome.inputs.target
    cells = [Correspondence(entity, EQUIVALENT, entity) for entity in target.entities()]
    return Sheet(cells, target.iri, outcome.iri, target.kind, outcome.prefixes)


def _catalog(outcome: Outcome, folder: Path, warnings: list[str]) -> dict[Path, Iterable[str]]:
    imports, path = outcome.inputs.target.provenance.imports, folder / import_catalog.NAME
    if not imports:
        return {}
    existing = read_document(path).data.decode() if path.is_file() else None
    text = "".join(import_catalog.write_catalog(imports, folder, existing))
    if existing is None or not any(path.samefile(read) for read in outcome.inputs.files):
        return {path: [text]}
    if text != existing:
        warnings.append(f"{path.name} is an input, so it is left without entries for some imports")
    return {}
