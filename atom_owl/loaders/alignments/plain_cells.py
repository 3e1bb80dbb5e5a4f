"""Level 0 of the Alignment format, when every cell has the plain form that matchers write.

Building XML elements for such cells would take longer than parsing either ontology.
"""

import re

_IRI = r"""resource\s*=\s*["']([^\x00-\x20"'<>&%{}|\\^`\x7f-\x9f]+)["']\s*/>\s*"""
_MEASURE = r"(?:<measure[^<>]*>([^<&]*)</measure>\s*)?"
_CELL = re.compile(
    rf"""<Cell(?:\s+[\w:]*(?:id|about)=["'][^"'<>]*["'])?>\s*
    <entity1\s+rdf:{_IRI}<entity2\s+rdf:{_IRI}
    {_MEASURE}<relation>(=|&lt;|&gt;|[\w.>%?]+)</relation>\s*{_MEASURE}</Cell>""",
    re.VERBOSE,
)


def find_plain_cells(data: bytes) -> list[tuple[str, str, str, str, str]] | None:
    """Each cell's entities, measure, relation and later measure; None unless all are plain."""
    if b"<!--" in data or b"<![CDATA[" in data or b":Cell" in data or b"xml:base" in data:
        return None
    found = _CELL.findall(data.decode())
    return found if found and len(found) == data.count(b"<Cell") else None
