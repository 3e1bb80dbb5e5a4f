"""The part of EDOAL that means something for a merge. The rest is refused, never guessed at."""

from collections.abc import Callable, Mapping
from typing import Literal
from xml.etree.ElementTree import Element

from atom_owl.model.correspondence import (
    EQUIVALENT,
    INVERSE_IS_A,
    INVERSE_OF,
    OTHERS_SUFFIX,
    Alignment,
    Cell,
)
from atom_owl.model.filter import (
    Comparison,
    Filter,
    ValueKind,
    apparent_kind,
    join,
    negate,
    value_of,
)
from atom_owl.rdf import names as n

MAX_DEPTH = 50

_COMPARATORS = {"equals": "=", "lower-than": "<", "greater-than": ">"}
_NUMBERS = ("decimal", "integer", "int", "long", "short", "byte", "float", "double")

Absolute = Callable[[str], str]


class NoMeaningError(Exception):
    """A correspondence is valid EDOAL, but says nothing that a merge can act on."""


def name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def first_iri(side: Element) -> str:
    """Some entity that an expression mentions, by which a person can find the cell."""
    return next(filter(None, map(_identity, side.iter())), "")


def read_cell(parts: Mapping[str, Element], cell: Cell, absolute: Absolute) -> list[Cell]:
    """Fill in a cell's entities. A union of targets gives several cells."""
    if "transformation" in parts:
        raise NoMeaningError("it transforms values, which a merge cannot do")
    first, second = _content(parts["entity1"]), _content(parts["entity2"])
    one, other = _identity(first), _identity(second)
    if one and other:
        return [cell._replace(source=absolute(one), target=absolute(other))]
    if not one and not other:
        raise NoMeaningError("neither side is a named entity")
    # From here on, the cell reads from the named entity to the expression.
    named, expression = absolute(one or other), second if one else first
    cell = cell if one else cell.swapped()
    operator, operands = _construction(expression)
    members = [absolute(iri) for iri in map(_identity, operands) if iri]
    if operator == "inverse" and len(members) == 1 and cell.relation == EQUIVALENT:
        inverse = cell._replace(source=named, relation=INVERSE_OF, target=members[0])
        return [inverse if one else inverse.swapped()]
    if name(expression) == "Class" and operator == "or" and 0 < len(members) == len(operands):
        if cell.relation not in (EQUIVALENT, INVERSE_IS_A):
            raise NoMeaningError("it puts a class below a union, but below none of its members")
        return [cell._replace(source=named, relation=INVERSE_IS_A, target=iri) for iri in members]
    if name(expression) == "Class" and operator == "and" and len(members) == 1 < len(operands):
        condition = join("and", [_filter(o, absolute) for o in operands if not _identity(o)])
        return [cell.swapped()._replace(source=members[0], target=named, filter=condition)]
    raise NoMeaningError("its expression is not a filter, a union of classes or an inverse")


def keep_sufficient_filters(alignment: Alignment) -> Alignment:
    """`(X and filter) > T` says that every T passes the filter, not that what passes is a T.

    A source mapping says that of `X (others)`, whose filter moves no instance either way.
    """
    necessary = dict.fromkeys(
        cell
        for cell in alignment.cells
        if cell.filter and cell.relation == INVERSE_IS_A
        if not cell.target.startswith(cell.source + OTHERS_SUFFIX)
    )
    if not necessary:
        return alignment
    warning = (
        f"{next(iter(necessary)).place}: the filtered class is the broader one, so its filter "
        f"moves no instance ({len(necessary):,} such in the file). If all that pass it belong to "
        "the other class, make the relation = or turn it round"
    )
    cells = [cell._replace(filter=None) if cell in necessary else cell for cell in alignment.cells]
    return alignment._replace(cells=cells, warnings=(warning,))


def _attribute(element: Element, wanted: str) -> str | None:
    return next((v for key, v in element.items() if key.rpartition("}")[2] == wanted), None)


def _child(element: Element, wanted: str) -> Element:
    for child in element:
        if name(child) == wanted:
            return child
    raise ValueError(f"its {name(element)} has no {wanted}")


def _content(holder: Element) -> Element:
    """The node that a property element holds, or the element itself if it only points at one."""
    if len(holder):
        return holder[0]
    if not _identity(holder) and (holder.text or "").strip():
        return Element("Description", about=(holder.text or "").strip())
    return holder


def _identity(element: Element) -> str:
    return _attribute(element, "about") or _attribute(element, "resource") or ""


def _construction(expression: Element) -> tuple[str, list[Element]]:
    steps = [child for child in expression if name(child) != "type"]
    if len(steps) != 1:
        return "", []
    return name(steps[0]), list(steps[0]) or [steps[0]] * bool(_identity(steps[0]))


def _filter(expression: Element, absolute: Absolute, depth: int = 0) -> Filter:
    if depth > MAX_DEPTH:
        raise ValueError(f"its filter is nested more than {MAX_DEPTH} deep, the limit")
    if name(expression) == "AttributeValueRestriction":
        return _comparison(expression, absolute)
    operator, operands = _construction(expression)
    if _identity(expression) or not operands or operator not in ("and", "or", "not"):
        raise NoMeaningError("it restricts a class by something other than attribute values")
    filters = [_filter(operand, absolute, depth + 1) for operand in operands]
    connective: Literal["and", "or"] = "or" if operator == "or" else "and"
    return negate(join("and", filters)) if operator == "not" else join(connective, filters)


def _comparison(restriction: Element, absolute: Absolute) -> Comparison:
    attribute = _identity(_content(_child(restriction, "onAttribute")))
    if not attribute:
        raise NoMeaningError("it compares a path of attributes, and a filter takes only one")
    comparator = _identity(_content(_child(restriction, "comparator")))
    operator = _COMPARATORS.get(comparator.removeprefix(n.EDOAL).lstrip("#"))
    if operator is None:
        raise NoMeaningError(f"its comparator <{comparator}> is not one of EDOAL's own")
    holder = _child(restriction, "value")
    value = holder[0] if len(holder) else holder
    if _identity(value) and name(value) in ("Instance", "Description", "value"):
        return Comparison(absolute(attribute), operator, absolute(_identity(value)), "iri")
    if value is holder:
        text, datatype = (holder.text or "").strip(), _attribute(holder, "datatype")
    elif name(value) == "Literal":
        inner = {name(child): _identity(child) or child.text or "" for child in value}
        text = _attribute(value, "string") or inner.get("string", "")
        datatype = _attribute(value, "type") or _stated_datatype(value)
    else:
        raise NoMeaningError("it compares an attribute with something other than a constant")
    kind = _kind(datatype) if datatype else apparent_kind(text)
    if value_of(text, kind) is None:
        raise ValueError(f"its filter's value {text!r} is not a {kind}")
    return Comparison(absolute(attribute), operator, text, kind)


def _stated_datatype(value: Element) -> str | None:
    """As a child, `edoal:type` shares its local name with `rdf:type`."""
    stated = (_identity(child) or child.text or "" for child in value if name(child) == "type")
    return next((datatype for datatype in stated if not datatype.startswith(n.EDOAL)), None)


def _kind(datatype: str) -> ValueKind:
    local = datatype.removeprefix(n.XSD).removeprefix("xsd:").lower()
    if local.endswith(_NUMBERS) and ":" not in local:
        return "number"
    if local in ("date", "datetime", "datetimestamp"):
        return "date"
    return "boolean" if local == "boolean" else "text"
