"""The text of a filter, such as `brand = 'HP' and price < 20`. It is parsed, never evaluated."""

import re
from typing import Literal

from atom_owl.model.filter import (
    Comparison,
    Filter,
    ValueKind,
    apparent_kind,
    join,
    negate,
)

MAX_DEPTH = 40

_TOKEN = re.compile(
    r"""(?P<text>'(?:[^']|'')*+'|"(?:[^"]|"")*+"|\u2018[^\u2019]*\u2019|\u201c[^\u201d]*\u201d)
      | (?P<iri><[A-Za-z][\w+.-]*:[^\s<>]*>)
      | (?P<operator>[<>!=]=|<>|[<>=\u2260\u2264\u2265])
      | (?P<bracket>[()\[\]])
      | (?P<word>[^\s<>=!()\[\]'"\u2018\u201c\u2260\u2264\u2265]+)
      | (?P<stray>\S)""",
    re.VERBOSE,
)
_OPERATORS = {"==": "=", "<>": "!=", "\u2260": "!=", "\u2264": "<=", "\u2265": ">="}


def parse_filter(text: str) -> Filter:
    """Parse a filter, leaving its names to be looked up. Raises ValueError with the cause."""
    parser = _Parser(text)
    condition = parser.junction("or", 0)
    if parser.tokens:
        raise parser.error("'and' or 'or'")
    return condition


class _Parser:
    """Recursive descent. `not` binds tightest, then `and`, then `or`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = list(_TOKEN.finditer(text))[::-1]

    def junction(self, connective: Literal["and", "or"], depth: int) -> Filter:
        operands: list[Filter] = []
        while not operands or self.accept(connective):
            operands.append(self.junction("and", depth) if connective == "or" else self.unit(depth))
        return join(connective, operands)

    def unit(self, depth: int) -> Filter:
        if depth > MAX_DEPTH:
            raise ValueError(f"the filter is nested more than {MAX_DEPTH} deep, the limit")
        if self.accept("not"):
            return negate(self.unit(depth + 1))
        for opening, closing in ("()", "[]"):
            if self.accept(opening):
                inner = self.junction("or", depth + 1)
                if not self.accept(closing):
                    raise self.error(repr(closing))
                return inner
        return self.comparison()

    def comparison(self) -> Comparison:
        _, attribute = self.take("an attribute", "word", "iri", "text")
        _, operator = self.take("one of = != < <= > >=", "operator")
        operator = _OPERATORS.get(operator, operator)
        token, value = self.take("a value", "word", "iri", "text")
        kind: ValueKind = apparent_kind(value)
        if token == "text":
            # Quoted digits are a code, such as '007', unless they are compared for size.
            kind = "text" if kind == "number" and operator in ("=", "!=") else kind
        elif value.lower() in ("true", "false"):
            value, kind = value.lower(), "boolean"
        elif kind == "text":
            if token == "word" and not re.match(r"([A-Za-z][\w.-]*)?:", value):
                raise ValueError(
                    f"bad filter {self.text!r}: {value} is not a number or a date. "
                    "Put text in quotes"
                )
            kind = "iri"
        return Comparison(attribute, operator, value, kind)

    def accept(self, word: str) -> bool:
        found = bool(self.tokens) and self.tokens[-1][0].lower() == word
        if found:
            self.tokens.pop()
        return found

    def take(self, wanted: str, *kinds: str) -> tuple[str, str]:
        if not self.tokens or self.tokens[-1].lastgroup not in kinds:
            raise self.error(wanted)
        token = self.tokens.pop()
        text = token[0]
        if token.lastgroup == "text":
            text = text[1:-1].replace(text[0] * 2, text[0])
        return str(token.lastgroup), text[1:-1] if token.lastgroup == "iri" else text

    def error(self, wanted: str) -> ValueError:
        if not self.tokens:
            return ValueError(f"bad filter {self.text!r}: expected {wanted} at its end")
        token = self.tokens[-1]
        found = "a quote that never closes" if token[0] in "'\"" else repr(token[0])
        return ValueError(
            f"bad filter {self.text!r}: expected {wanted} at character {token.start() + 1}, "
            f"not {found}"
        )
