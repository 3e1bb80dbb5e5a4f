"""SSSOM as TSV and as JSON. Its RDF and OWL forms are bridge axioms with annotations."""

import json
import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import PurePath
from typing import Any

from atom_owl.loaders import rdf
from atom_owl.loaders.alignments.relations import confidence_of, relation_of
from atom_owl.loaders.document import Document, read_document
from atom_owl.loaders.table import Header, Layout, find_header, rows, split_line
from atom_owl.model.correspondence import Alignment, Cell, SkippedCell, skipped
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import local_name, mend_iri

ENDS = ("subject_id", "predicate_id", "object_id")
SLOTS = (*ENDS, "predicate_modifier", "confidence", "comment")

Row = Mapping[str, str]
"""One mapping's slots."""

LAYOUT = Layout({slot: [slot.replace("_", "")] for slot in SLOTS}, required=ENDS)
_COMMENTS = re.compile(rb'(?:"?#.*\n|[ \t,;]*\n)*+')


def can_read(document: Document) -> bool:
    if _is_json(document):
        return bool(
            b'"mappings"' in document.data
            and re.search(rb'"(predicate|mapping_set)_id"', document.data)
        )
    return not rdf.recognise(document) and _header(document) is not None


def read(document: Document) -> Alignment:
    return _read_json(document) if _is_json(document) else _read_table(document)


def from_rows(
    document: Document, found: Iterable[tuple[int, Row]], expand: Callable[[str], str], unit: str
) -> Alignment:
    """Read numbered rows. A bad one is skipped and reported, unless no row is good."""
    alignment, denied, bad = Alignment(document.name, [], []), [], []
    file_name = PurePath(document.name).name
    for number, row in found:
        place = f"{file_name}, {unit} {number}"
        try:
            cell, is_denied = _cell(row, expand, place)
        except ValueError as error:
            bad.append((number, str(error)))
            source, predicate, target = (row.get(end, "") for end in ENDS)
            alignment.skipped.append(SkippedCell(place, source, predicate, target, str(error)))
            continue
        if {"", n.SSSOM + "NoTermFound"} & {cell.source, cell.target}:
            alignment.skipped.append(skipped(cell, "it names no entity on one side"))
        elif is_denied:
            alignment.skipped.append(skipped(cell, "it is negated"))
            denied.append(cell)
        else:
            alignment.cells.append(cell)
    if not bad:
        return alignment._replace(denied=tuple(denied))
    number, cause = bad[0]
    if len(bad) == len(alignment.cells) + len(alignment.skipped):
        raise (
            document.error(cause, number)
            if unit == "row"
            else document.error(f"{unit} {number}: {cause}")
        )
    warning = (
        f"{document.name}: skipped {len(bad):,} of its {unit}s, such as {unit} {number}: {cause}"
    )
    return alignment._replace(denied=tuple(denied), warnings=(warning,))


def _cell(row: Row, expand: Callable[[str], str], place: str) -> tuple[Cell, bool]:
    """A row's cell, and whether the row denies it. Raises ValueError with the cause."""
    if row.get("surplus"):
        raise ValueError("the row has more values than the header")
    source, predicate, target = (expand(row[end]) if row.get(end) else "" for end in ENDS)
    if not predicate:
        raise ValueError("its predicate_id is missing")
    modifier = row.get("predicate_modifier", "")
    if modifier and not local_name(modifier).lower().endswith(("not", "negatedpredicate")):
        raise ValueError(f"its predicate_modifier is {modifier!r}, and SSSOM has only Not")
    confidence = 1.0 if modifier else confidence_of(row.get("confidence"))
    reason = row.get("comment", "")
    return Cell(source, relation_of(predicate), target, confidence, None, place, reason), bool(
        modifier
    )


def expand_curie(prefixes: Mapping[str, str], curie: str) -> str:
    prefix, colon, local = curie.partition(":")
    if local.startswith("//"):
        return mend_iri(curie)
    if colon and (namespace := prefixes.get(prefix) or n.SSSOM_PREFIXES.get(prefix)):
        return mend_iri(namespace + local)
    raise ValueError(f"the prefix of {curie!r} is not in the curie_map")


def _is_json(document: Document) -> bool:
    return document.head.lstrip().startswith(b"{")


def _read_json(document: Document) -> Alignment:
    try:
        found = json.loads(document.data)
    except (ValueError, RecursionError) as error:
        cause, line = getattr(error, "msg", error), getattr(error, "lineno", None)
        raise document.error(f"this is not valid JSON: {cause}", line) from None
    mappings = found.get("mappings") or []
    if not isinstance(mappings, list):
        raise document.error('its "mappings" must be a list')
    # sssom-py writes its prefixes into a JSON-LD context, among the definitions of the slots.
    context = found.get("@context")
    terms = context.items() if isinstance(context, dict) else ()
    prefixes = {p: str(iri.get("@id") if isinstance(iri, dict) else iri) for p, iri in terms}

    def row(mapping: object) -> Row:
        slots = mapping.items() if isinstance(mapping, dict) else ()
        return {slot: str(value).strip() for slot, value in slots if value is not None}

    expand = partial(expand_curie, prefixes | _curie_map(document, found))
    return from_rows(document, enumerate(map(row, mappings), 1), expand, "mapping")


def _header(document: Document) -> Header | None:
    """The row of headings, below metadata of any length."""
    table = _COMMENTS.sub(b"", document.data, count=1)
    header = find_header(document._replace(data=table), LAYOUT)
    above = document.data.count(b"\n", 0, len(document.data) - len(table))
    return header and header._replace(line=header.line + above)


def _read_table(document: Document) -> Alignment:
    header = _header(document)
    if header is None:
        raise document.error("no header row has subject_id, predicate_id and object_id")
    expand = partial(expand_curie, _table_prefixes(document, header))
    # A row that is too long is one bad row, and no reason to refuse the table.
    header = header._replace(columns=header.columns | {"surplus": header.width}, width=1 << 30)
    return from_rows(document, rows(document, header), expand, "row")


def _table_prefixes(document: Document, header: Header) -> dict[str, str]:
    """From the commented YAML above the table, or from a file beside it."""
    import yaml

    lines = []
    for line in document.data.decode().split("\n", header.line)[: header.line - 1]:
        # A spreadsheet pads these lines with separators, and quotes those that hold quotes.
        line = line.rstrip(header.separator + " ")
        if line.startswith('"#'):
            line = header.separator.join(split_line(line, header.separator))
        lines.append(line[1:] if line.startswith("#") else "")
    text = "\n".join(lines)
    if "curie_map" not in text and document.path:
        stem = re.sub(r"(\.sssom)?\.\w+(\.gz)?$", "", document.path.name)
        endings = (".sssom.yml", ".sssom.yaml", ".yml", ".yaml")
        beside = (document.path.with_name(stem + ending) for ending in endings)
        if path := next((path for path in beside if path.is_file()), None):
            document = read_document(path)
            text = document.data.decode()
    if "curie_map" not in text:
        return {}
    try:
        return _curie_map(document, yaml.load(text, yaml.BaseLoader))  # Builds only plain data.
    except (yaml.YAMLError, RecursionError, ValueError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or "it cannot be parsed"
        raise document.error(
            f"the YAML metadata is invalid: {cause}", mark and mark.line + 1
        ) from None


def _curie_map(document: Document, metadata: Any) -> dict[str, str]:
    found = metadata.get("curie_map") or {} if isinstance(metadata, dict) else None
    if not isinstance(found, dict) or not all(isinstance(iri, str) for iri in found.values()):
        raise document.error("the curie_map must give one namespace for each prefix")
    return found
