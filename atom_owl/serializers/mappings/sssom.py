"""A mapping or an alignment as SSSOM/TSV."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from zlib import crc32

from atom_owl.model.correspondence import Cell
from atom_owl.rdf import names as n
from atom_owl.rdf.prefixes import suggest
from atom_owl.serializers.mappings.sheet import Row, Sheet, as_triple
from atom_owl.serializers.markup import table_row

_NO_LICENCE = "https://w3id.org/sssom/license/unspecified"
_REQUIRED = ("subject_id", "predicate_id", "object_id", "mapping_justification")
_OPTIONAL = ("subject_label", "object_label", "predicate_modifier", "confidence", "comment")
_COLUMNS = _REQUIRED + _OPTIONAL
_NAMESPACE = re.compile(
    r"""http://purl\.obolibrary\.org/obo/(?P<obo>[A-Za-z]\w*?)_(?=[0-9]+$)
      | .*(?:[#/:](?=.)|[^!-~]|[][])  # The rest of a CURIE may hold only what a URI may.
      | .*""",
    re.ASCII | re.VERBOSE,
)


def write(sheet: Sheet) -> Iterator[str]:
    iris = dict.fromkeys(iri for c in (*sheet.cells, *sheet.denied) for iri in as_triple(c))
    curies, prefixes = _curies(iris, sheet.prefixes)
    prefixes["semapv"] = n.SSSOM_PREFIXES["semapv"]

    def row(cell: Row, is_denied: bool) -> tuple[str, ...]:
        how, confidence, reason = "UnspecifiedMatching", "", ""
        if isinstance(cell, Cell):
            how, confidence, reason = sheet.justification(cell), str(cell.confidence), cell.reason
        if is_denied:
            how, confidence = "ManualMappingCuration", ""
        labels = sheet.source_label(cell.source), sheet.target_label(cell.target)
        values = (
            *(curies[iri] for iri in as_triple(cell)),
            f"semapv:{how}",
            *labels,
            "Not" * is_denied,
        )
        return tuple(" ".join(value.split()) for value in (*values, confidence, reason))

    rows = [*(row(cell, False) for cell in sheet.cells), *(row(c, True) for c in sheet.denied)]
    used = [
        at for at, name in enumerate(_COLUMNS) if name in _REQUIRED or any(row[at] for row in rows)
    ]
    lines = (table_row([row[at] for at in used], "\t") for row in (_COLUMNS, *dict.fromkeys(rows)))
    table = "".join(lines)
    yield "#curie_map:\n"
    # JSON's strings are YAML's too, and a quoted key such as "no" stays text.
    for prefix, namespace in sorted(prefixes.items()):
        yield f"#  {json.dumps(prefix)}: {json.dumps(namespace, ensure_ascii=False)}\n"
    identifier = f"{sheet.target_iri or 'http://example.org/merged'}".rstrip("#/")
    identifier += f"/mappings/{crc32(table.encode(errors='replace')):08x}"
    yield f"#license: {_NO_LICENCE}\n#mapping_set_id: {json.dumps(identifier)}\n"
    yield "#mapping_tool: atom-owl\n" + table


def _curies(
    iris: Collection[str], known: Mapping[str, str]
) -> tuple[dict[str, str], dict[str, str]]:
    """Each IRI's CURIE, and each prefix's namespace. No prefix is also a scheme of these IRIs."""
    schemes = {"", *(iri.partition(":")[0] for iri in iris)}
    prefix_of = {
        iri: p for p, iri in (*known.items(), *n.SSSOM_PREFIXES.items()) if p not in schemes
    }
    prefix_of = {iri: p for iri, p in prefix_of.items() if n.SSSOM_PREFIXES.get(p, iri) == iri}
    taken, curies, used = {*schemes, *prefix_of.values()}, {}, {}
    for iri in iris:
        start = _NAMESPACE.match(iri)
        assert start
        if (namespace := start[0]) not in prefix_of:
            wanted = start["obo"] or suggest(namespace)
            while wanted in taken:
                wanted += f"_{len(taken)}"
            taken.add(prefix_of.setdefault(namespace, wanted))
        used[prefix_of[namespace]] = namespace
        curies[iri] = f"{prefix_of[namespace]}:{iri[start.end() :]}"
    return curies, used
