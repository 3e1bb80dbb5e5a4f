"""The report as JSON, with one record a line so that it diffs and greps well."""

import json
from collections.abc import Iterator
from dataclasses import fields
from json.encoder import encode_basestring as quoted
from typing import Any

from atom_owl.model.report import Concept, Omission, Report, SourceConcept

_encode = json.JSONEncoder(ensure_ascii=False).encode


def write_report(report: Report) -> Iterator[str]:
    separator = "{"
    for field in fields(report):
        value = getattr(report, field.name)
        yield f'{separator}\n  "{field.name}": '
        if isinstance(value, list) and value:
            spell = _SPELLERS.get(type(value[0]), _record)
            for start in range(0, len(value), _BATCH):
                yield ",\n    " if start else "[\n    "
                yield ",\n    ".join(map(spell, value[start : start + _BATCH]))
            yield "\n  ]"
        else:
            yield json.dumps(plain(value), ensure_ascii=False, indent=2).replace("\n", "\n  ")
        separator = ","
    yield "\n}\n"


def plain(value: Any) -> Any:
    """A record as a dict."""
    return value._asdict() if hasattr(value, "_asdict") else value


def _record(value: Any) -> str:
    return _encode(plain(value))


# These three make up nearly all of a report, and the general encoder is three times slower.
def _concept(concept: Concept) -> str:
    iri, label, origin, parents = concept
    return (
        f'{{"iri": {quoted(iri)}, "label": {quoted(label)}, "origin": "{origin}", '
        f'"parents": [{", ".join(map(quoted, parents))}]}}'
    )


def _source_concept(concept: SourceConcept) -> str:
    iri, label, fate, merged, cell = concept
    return (
        f'{{"iri": {quoted(iri)}, "label": {quoted(label)}, "fate": "{fate}", '
        f'"merged": {quoted(merged)}, "cell": {quoted(cell)}}}'
    )


def _omission(omission: Omission) -> str:
    subject, axiom, reason = omission
    return f'{{"subject": {quoted(subject)}, "axiom": {quoted(axiom)}, "reason": {quoted(reason)}}}'


_BATCH = 500
_SPELLERS: dict[type, Any] = {
    Concept: _concept,
    SourceConcept: _source_concept,
    Omission: _omission,
}
