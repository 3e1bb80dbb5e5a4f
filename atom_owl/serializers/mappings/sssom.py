"""A mapping as SSSOM/TSV."""

import json
import re
from collections.abc import Iterator
from zlib import crc32

from atom_owl.rdf import names as n
from atom_owl.rdf.prefixes import bind, suggest
from atom_owl.serializers.mappings.sheet import Sheet

_NO_LICENCE = "https://w3id.org/sssom/license/unspecified"


def write(sheet: Sheet) -> Iterator[str]:
    known = {p: iri for p, iri in sheet.prefixes.items() if p and p not in n.SSSOM_PREFIXES}
    prefixes = n.SSSOM_PREFIXES | known
    used = {n.SSSOM_PREFIXES["semapv"]: "semapv"}

    def curie(iri: str) -> str:
        end = len(re.sub(r"[^#/:]*$", "", iri[:-1]))
        if (namespace := iri[:end]) not in used:
            used[namespace] = bind(prefixes, suggest(namespace), namespace)
        return f"{used[namespace]}:{iri[end:]}"

    rows = "".join(
        "\t".join(map(curie, triple)) + "\tsemapv:UnspecifiedMatching\n"
        for triple in dict.fromkeys(sheet.as_skos())
    )
    yield "#curie_map:\n"
    # JSON's strings are YAML's too, and a quoted key such as "no" stays text.
    for namespace, prefix in sorted(used.items(), key=lambda item: item[1]):
        yield f"#  {json.dumps(prefix)}: {json.dumps(namespace, ensure_ascii=False)}\n"
    identifier = f"{sheet.merged_iri or 'http://example.org/merged'}".rstrip("#/")
    identifier += f"/mappings/{crc32(rows.encode()):08x}"
    yield f"#license: {_NO_LICENCE}\n#mapping_set_id: {json.dumps(identifier)}\n"
    yield "#mapping_tool: atom-owl\n"
    yield "subject_id\tpredicate_id\tobject_id\tmapping_justification\n" + rows
