"""SSSOM/TSV, with its metadata in a commented YAML header or in a file beside it."""

import re
from pathlib import PurePath

from atom_owl.loaders.alignments.relations import confidence_of, relation_of
from atom_owl.loaders.document import Document, read_document
from atom_owl.loaders.table import Header, Layout, find_header, rows, split_line
from atom_owl.model.correspondence import Alignment, Cell, SkippedCell
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import mend_iri

_LAYOUT = Layout(
    {
        "subject": ["subjectid"],
        "predicate": ["predicateid"],
        "object": ["objectid"],
        "modifier": ["predicatemodifier"],
        "confidence": ["confidence"],
    },
    required=("subject", "predicate", "object"),
)


def can_read(document: Document) -> bool:
    return find_header(document, _LAYOUT) is not None


def read(document: Document) -> Alignment:
    header = find_header(document, _LAYOUT)
    if header is None:
        raise document.error("no header row has subject_id, predicate_id and object_id")
    prefixes = n.SSSOM_PREFIXES | _curie_map(document, header)

    def expand(curie: str) -> str:
        prefix, colon, local = curie.partition(":")
        if colon and prefix in prefixes:
            return mend_iri(prefixes[prefix] + local)
        if local.startswith("//") or not curie:
            return mend_iri(curie)
        raise ValueError(f"the prefix of {curie!r} is not in the curie_map")

    alignment = Alignment(document.name, [], [])
    for line, row in rows(document, header):
        try:
            source, predicate, target = (expand(row[c]) for c in ("subject", "predicate", "object"))
            confidence = confidence_of(row.get("confidence"))
        except ValueError as error:
            raise document.error(str(error), line) from None
        relation, place = relation_of(predicate), f"{PurePath(document.name).name}, row {line}"
        if row.get("modifier"):
            reason = "it is negated"
        elif not source or not target or n.SSSOM + "NoTermFound" in (source, target):
            reason = "it names no entity on one side"
        else:
            alignment.cells.append(Cell(source, relation, target, confidence, None, place))
            continue
        alignment.skipped.append(SkippedCell(place, source, relation, target, reason))
    return alignment


def _curie_map(document: Document, header: Header) -> dict[str, str]:
    import yaml

    lines = []
    for line in document.data.decode().split("\n", header.line)[: header.line - 1]:
        # A spreadsheet pads these lines with separators, and quotes those that hold quotes.
        line = line.rstrip(header.separator + " ")
        line = (
            header.separator.join(split_line(line, header.separator)) if line[:2] == '"#' else line
        )
        lines.append(line[1:] if line.startswith("#") else "")
    text = "\n".join(lines)
    if "curie_map" not in text and document.path:
        stem = re.sub(r"(\.sssom)?\.\w+(\.gz)?$", "", document.path.name)
        beside = (document.path.with_name(f"{stem}.sssom.{end}") for end in ("yml", "yaml"))
        if path := next((path for path in beside if path.is_file()), None):
            document = read_document(path)
            text = document.data.decode()
    if "curie_map" not in text:
        return {}
    try:
        metadata = yaml.load(text, yaml.BaseLoader)  # Builds nothing but text, lists and dicts.
    except (yaml.YAMLError, RecursionError, ValueError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or "it cannot be parsed"
        raise document.error(
            f"the YAML metadata is invalid: {cause}", mark and mark.line + 1
        ) from None
    found = metadata.get("curie_map") or {} if isinstance(metadata, dict) else None
    if not isinstance(found, dict) or not all(isinstance(iri, str) for iri in found.values()):
        raise document.error("the curie_map must give one namespace for each prefix")
    return found
