"""Which values meet some datatypes and facets, by section 4 of OWL 2's structural specification.

An answer is True, False, or None where this module cannot tell.
"""

import operator
import re
import struct
from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from fractions import Fraction
from itertools import pairwise
from math import floor, inf
from typing import Any, NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.terms import datatype_of, is_literal, language_of, local_name, text_of


class Value(NamedTuple):
    family: str
    """Values of two families are never equal. For a datatype that is not known, this is its IRI."""
    datum: Any
    tag: str = ""
    """The language of a text, or the time zone of a date."""


class Constraint(NamedTuple):
    facet: str
    """A facet's IRI, "type" or "value"."""
    argument: Any


_BITS = {"byte": 8, "short": 16, "int": 32, "long": 64}
_INTEGERS: dict[str, tuple[float, float]] = {
    "integer": (-inf, inf),
    "nonNegativeInteger": (0, inf),
    "positiveInteger": (1, inf),
    "nonPositiveInteger": (-inf, 0),
    "negativeInteger": (-inf, -1),
    **{name: (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1) for name, bits in _BITS.items()},
    **{"unsigned" + name.title(): (0, 2**bits - 1) for name, bits in _BITS.items()},
}
_BOUNDS = {n.XSD + name: bounds for name, bounds in _INTEGERS.items()}
_WHOLE = ("decimal", "float", "double", "boolean", "dateTime", "anyURI")
_TEXTS = ("string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")
_FAMILIES = {
    **{n.XSD + name: name for name in _WHOLE},
    **dict.fromkeys(_BOUNDS, "decimal"),
    **{n.XSD + name: "text" for name in _TEXTS},
    **{n.RDF + name: "text" for name in ("PlainLiteral", "langString")},
    **{n.XSD + name: "dateTime" for name in ("date", "dateTimeStamp")},
}
_KNOWN = {*_FAMILIES.values()}
_ORDERED = ("decimal", "float", "double", "dateTime")
_COMPARISONS = {
    n.XSD + "minInclusive": operator.ge,
    n.XSD + "minExclusive": operator.gt,
    n.XSD + "maxInclusive": operator.le,
    n.XSD + "maxExclusive": operator.lt,
}
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}
_HALF_DAY = 14 * 3600
"""How far a time with no zone can be from the same time in UTC."""


def value_of(literal: str) -> Value:
    if not is_literal(literal):  # The argument of a facet may be anything.
        return Value("malformed", literal)
    text, datatype = text_of(literal), datatype_of(literal) or n.XSD + "string"
    if language_of(literal) or datatype == n.XSD + "string":
        return Value("text", text, language_of(literal) or "")
    with suppress(ValueError, KeyError, OverflowError):
        value = _parsed(_FAMILIES[datatype], text.strip())
        if _has_type(value, datatype):
            return value
    return Value(datatype, text)


def _parsed(family: str, text: str) -> Value:
    match family:
        case "decimal" if re.fullmatch(r"[+-]?[\d.]+", text):
            return Value(family, Fraction(text))
        case "double":
            return Value(family, Fraction(float(text)))
        case "float":
            return Value(family, Fraction(struct.unpack("f", struct.pack("f", float(text)))[0]))
        case "boolean":
            return Value(family, _TRUTHS[text])
        case "anyURI":
            return Value(family, text)
        case "dateTime":
            time = datetime.fromisoformat(re.sub(r"^(.{10})(?=$|[Z+-])", r"\1T00:00", text))
            seconds = time.replace(tzinfo=time.tzinfo or UTC).timestamp()
            return Value(family, Fraction(seconds), time.strftime("%z"))
    raise ValueError(text)


def possible_values(
    wanted: Collection[Constraint], refused: Collection[Constraint], count: int
) -> dict[Value, bool]:
    """All values that may fit, or at least `count` of them, each with whether it surely does."""
    found = {}
    given = [argument for facet, argument in wanted if facet == "value"]
    for value in given[:1] or _samples([*wanted, *refused], count):
        met, unmet = ({_meets(value, c) for c in some} for some in (wanted, refused))
        if False not in met and True not in unmet:
            found[value] = None not in met | unmet
    return found


def hardest(constraints: Collection[Constraint]) -> str:
    """What to blame if no value surely fits, in words for a message."""
    names = (a if f == "type" else a.family if f == "value" else f for f, a in constraints)
    unknown = (name for name in names if name not in (*_FAMILIES, *_KNOWN, *_COMPARISONS))
    return f"some {local_name(min(unknown, default='data'))} values"


def _meets(value: Value, constraint: Constraint) -> bool | None:
    facet, other = constraint
    if facet == "type":
        return _has_type(value, other)
    if facet == "value" and value == other:
        return True
    if not {value.family, other.family} <= _KNOWN:
        return None
    if facet == "value":
        return False
    if facet not in _COMPARISONS or other.family not in _ORDERED:
        return None
    if value.family != other.family:
        return False
    if bool(value.tag) != bool(other.tag) and abs(value.datum - other.datum) <= _HALF_DAY:
        return None
    return bool(_COMPARISONS[facet](value.datum, other.datum))


def _has_type(value: Value, datatype: str) -> bool | None:
    if value.family == datatype and not isinstance(value.datum, str):
        return True  # A sample of that datatype, and not a literal, which may be malformed.
    if value.family not in _KNOWN or datatype not in _FAMILIES:
        return None
    if value.family != _FAMILIES[datatype]:
        return False
    if bounds := _BOUNDS.get(datatype):
        return bool(value.datum.denominator == 1 and bounds[0] <= value.datum <= bounds[1])
    match local_name(datatype):
        case "string":
            return not value.tag
        case "langString" | "dateTimeStamp":
            return bool(value.tag)
        case name if name in _TEXTS:
            return False if value.tag else None
    return True


def _samples(constraints: Collection[Constraint], count: int) -> Iterator[Value]:
    """Each value that is mentioned, and enough from each stretch between and beyond them."""
    types = [argument for facet, argument in constraints if facet == "type"]
    mentioned = [argument for facet, argument in constraints if facet != "type"]
    yield from mentioned
    yield from (Value("boolean", truth) for truth in (False, True))
    kinds = [("text", ""), ("text", "en"), ("anyURI", ""), *((name, "") for name in types)]
    for family, tag in kinds:
        if family not in _FAMILIES:
            yield from (Value(family, number, tag) for number in range(count))
    for family in _ORDERED:
        points = {Fraction(0), *(value.datum for value in mentioned if value.family == family)}
        if family == "decimal":
            points.update(Fraction(b) for t in types for b in _BOUNDS.get(t, ()) if abs(b) < inf)
        points |= {Fraction(floor(p) + k) for p in points for k in range(-count, count + 1)}
        steps = [Fraction(k, count + 1) for k in range(1, count + 1)]
        points |= {low + (high - low) * s for low, high in pairwise(sorted(points)) for s in steps}
        for tag in ("", "+0000") if family == "dateTime" else ("",):
            yield from (Value(family, point, tag) for point in points)
