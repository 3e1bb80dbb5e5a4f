"""Filter conditions (section V): comparisons of attributes, joined by and, or and not."""

import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple

ValueKind = Literal["text", "iri", "number", "date", "boolean"]

OPERATORS: Mapping[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
# These two are also valid in SPARQL, whose migration must accept the same values.
NUMBER = r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
DATE = (
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T([01][0-9]|2[0-3]):[0-9]{2}:[0-9]{2}(\.[0-9]+)?)?"
    r"(Z|[+-][0-9]{2}:[0-9]{2})?"
)
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


class Comparison(NamedTuple):
    """Holds if some value of the attribute, read as `kind`, compares so with `value`."""

    attribute: str
    operator: str
    value: str
    kind: ValueKind

    def __str__(self) -> str:
        return describe(self)


class Junction(NamedTuple):
    """The `and` or the `or` of some filters, or the `not` of one."""

    connective: Literal["and", "or", "not"]
    operands: tuple["Filter", ...]

    def __str__(self) -> str:
        return describe(self)


Filter = Comparison | Junction


def join(connective: Literal["and", "or"], operands: Iterable[Filter]) -> Filter:
    """Join filters in a normal form, so that a filter is equal however a format spelled it.

    EDOAL has only `=`, `<` and `>`, and gives the other operators as an `or` of two of those.
    """
    flat: list[Filter] = []
    for operand in operands:
        nested = isinstance(operand, Junction) and operand.connective == connective
        flat += operand.operands if isinstance(operand, Junction) and nested else [operand]
    match connective, flat:
        case _, [only]:
            return only
        case "or", [Comparison() as one, Comparison() as other]:
            whole = {"<>": "!=", "<=": "<=", ">=": ">="}.get(one.operator + other.operator)
            if whole and one._replace(operator=other.operator) == other:
                return one._replace(operator=whole)
    return Junction(connective, tuple(flat))


def negate(condition: Filter) -> Filter:
    return Junction("not", (condition,))


def value_of(text: str, kind: ValueKind) -> str | float | datetime | None:
    """Read a lexical form as a value of the given kind, if it is one. No time zone means UTC."""
    if kind == "number":
        return float(text) if re.fullmatch(NUMBER, text) else None
    if kind == "boolean":
        return _BOOLEANS.get(text)
    if kind != "date":
        return text
    if not re.fullmatch(DATE, text):
        return None
    try:
        moment = datetime.fromisoformat(text if "T" in text else f"{text[:10]}T00:00{text[10:]}")
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def apparent_kind(text: str) -> ValueKind:
    """The kind of a value that came without a datatype."""
    if value_of(text, "number") is not None:
        return "number"
    return "text" if value_of(text, "date") is None else "date"


def holds(condition: Filter, values: Mapping[str, Sequence[str]]) -> bool:
    """Whether an instance with these attribute values satisfies the filter."""
    if isinstance(condition, Comparison):
        compare, bound = OPERATORS[condition.operator], value_of(condition.value, condition.kind)
        found = (value_of(text, condition.kind) for text in values.get(condition.attribute, ()))
        return any(value is not None and compare(value, bound) for value in found)
    results = (holds(operand, values) for operand in condition.operands)
    if condition.connective == "and":
        return all(results)
    return any(results) if condition.connective == "or" else not any(results)


def comparisons(condition: Filter) -> Iterator[Comparison]:
    if isinstance(condition, Comparison):
        yield condition
    else:
        for operand in condition.operands:
            yield from comparisons(operand)


def rewrite(condition: Filter, change: Callable[[Comparison], Comparison]) -> Filter:
    if isinstance(condition, Comparison):
        return change(condition)
    return Junction(condition.connective, tuple(rewrite(o, change) for o in condition.operands))


def describe(condition: Filter, name: Callable[[str], str] = "<{}>".format) -> str:
    """The filter in the syntax of an alignment table, with `name` spelling each IRI."""
    if isinstance(condition, Comparison):
        value = name(condition.value) if condition.kind == "iri" else condition.value
        if condition.kind == "text":
            value = "'" + value.replace("'", "''") + "'"
        return f"{name(condition.attribute)} {condition.operator} {value}"
    parts = [describe(operand, name) for operand in condition.operands]
    if condition.connective == "not":
        return f"not ({parts[0]})"
    return f" {condition.connective} ".join(
        part if isinstance(operand, Comparison) or operand.connective == "not" else f"({part})"
        for operand, part in zip(condition.operands, parts, strict=True)
    )
