"""How a Turtle file lays out its statements, and new statements that are laid out alike."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import List, Node, Statement, Term, is_expression, is_iri, respell_datatype
from atom_owl.serializers.ontologies.editing.text import predicate_order, readable, usual
from atom_owl.serializers.ontologies.editing.turtle_tokens import Scope, clauses

_ALIGNED = "\0"
"""In a separator, the indentation that puts an item right below the first, as Protégé does."""
_BARE = re.compile(rf'"([+-]?[0-9]+)"\^\^<{n.XSD}integer>|"(true|false)"\^\^<{n.XSD}boolean>')
_LEADING = {n.TYPE: 0, n.ON_PROPERTY: 1, n.ANNOTATED_SOURCE: 1, n.ANNOTATED_PROPERTY: 2}
_LEADING |= {n.ANNOTATED_TARGET: 3}
"""The order in which a person reads a restriction or an annotated axiom."""


class Style(NamedTuple):
    margin: str
    """The indentation of a subject."""
    after_subject: str
    semicolon: str
    comma: str
    """Empty if a predicate is repeated for each of its objects."""
    full_stop: str
    is_by_line: bool
    says_a: bool
    breaks_brackets: bool
    types_strings: bool
    prefixes: Counter[str]
    """How often each is used, which decides between two for one namespace."""
    order: Callable[[Statement], int]


def learn_style(blocks: Iterable[tuple[bytes, Scope]], margin: str) -> Style:
    seen: dict[str, list[str]] = {"after": [], ";": [], ",": [], ".": []}
    says_a, breaks, typed, orders, prefixes = [], [], [], [], Counter[str]()

    def see(what: str, gap: bytes, first: int = 0) -> None:
        before, newline, indent = readable(gap).rpartition("\n")
        column = first - max(text.rfind(b"\n", 0, first), text.rfind(b"\r", 0, first)) - 1
        is_aligned = newline and indent == " " * column and column > 4 and not is_broken
        if b"#" not in gap:
            seen[what].append(before + newline + (_ALIGNED if is_aligned else indent))

    for text, scope in blocks:
        subject_end, found = clauses(text)
        is_broken = text[subject_end : found[0].start].strip(b" \t")
        prefixes[text[:subject_end].decode().partition(":")[0]] += 1
        see("after", text[subject_end : found[0].start] or b" ")
        see(".", text[found[-1].objects[-1].end :])
        orders.append([scope.resource(clause.verb) for clause in found])
        for left, right in pairwise(found):
            see(";", text[left.objects[-1].end : right.start], found[0].start)
            seen[","] += [""] * (left.verb == right.verb)
        for clause, predicate in zip(found, orders[-1], strict=True):
            says_a += [clause.verb == b"a"] * (predicate == n.TYPE)
            for one, other in pairwise(clause.objects):
                see(",", text[one.end : other.start], clause.objects[0].start)
            for value in (text[start:end] for start, end in clause.objects):
                breaks += [len(value.splitlines()) > 1] * value.startswith(b"[")
                typed += [not value.endswith(b'"')] * value.endswith((b'"', b":string"))
    semicolon = usual(seen[";"], f" ;\n{margin}    ")
    return Style(
        margin,
        usual(seen["after"], " "),
        semicolon,
        usual(seen[","], ", "),
        usual(seen["."], " ."),
        "\n" not in usual(seen[";"], ""),
        usual(says_a, True),
        usual(breaks, True) and "\n" in semicolon,
        usual(typed, False),
        prefixes,
        predicate_order(orders),
    )


def indent_of(separator: str) -> str:
    """The white space that reaches as far as a separator's last line, which may hold its mark."""
    return re.sub("[;,]", " ", separator.rpartition("\n")[2]) if "\n" in separator else ""


class Writer(Abbreviator):
    """Notes in `used` each prefix that it writes."""

    def __init__(self, style: Style, prefixes: Mapping[str, str], used: set[str]) -> None:
        super().__init__(dict(sorted(prefixes.items(), key=lambda item: style.prefixes[item[0]])))
        self.style, self._used = style, used
        self._around = cache(self._around_objects)

    def _iri(self, iri: str) -> str:
        name = super()._iri(iri)
        self._used.add(name.partition(":")[0])
        return name

    def predicate(self, iri: str) -> str:
        return "a" if iri == n.TYPE and self.style.says_a else self.iri(iri)

    def term(self, term: Term, indent: str = "") -> str:
        """`indent` is that of the lines of an expression, if it is to have several."""
        if is_iri(term):
            return self.iri(term)
        if term[-1] == '"':
            return f"{term}^^{self.iri(n.XSD + 'string')}" if self.style.types_strings else term
        if not is_expression(term):
            bare = _BARE.fullmatch(term)
            return bare[1] or bare[2] if bare else respell_datatype(term, self.iri)
        if isinstance(term, Node) and indent and self.style.breaks_brackets:
            return self._brackets(term.statements, indent)
        if isinstance(term, List) and not term.cell_type:
            return f"( {' '.join(map(self.term, term.items))} )"
        if isinstance(term, List):
            first, rest, nil = map(self.iri, (n.FIRST, n.REST, n.NIL))
            cell = f"[ a {self.iri(term.cell_type or '')} ; {first} "
            cells = "".join(f"{cell}{self.term(item)} ; {rest} " for item in term.items)
            return f"{cells}{nil}{' ]' * len(term.items)}"
        return super().term(term)

    def separator(self, subject: str) -> str:
        """What comes between the predicates of a subject."""
        return self.style.semicolon.replace(_ALIGNED, self.style.margin + " " * (len(subject) + 1))

    def block(self, subject: Term | None, statements: Sequence[Statement]) -> str:
        style = self.style
        if subject is None:
            return self._brackets(statements, style.margin) + " ."
        separator = self.separator(name := self.term(subject))
        said = self.clauses(sorted(statements, key=style.order), separator)
        return name + style.after_subject + said + style.full_stop

    def clauses(self, statements: Iterable[Statement], separator: str) -> str:
        """Predicates with their objects. The statements of one predicate must be together."""
        said, last, term = "", None, self.term
        for predicate, value in statements:
            if predicate != last:
                first, comma, indent = self._around(last := predicate, separator)
                said += first + term(value, indent)
            else:
                said += comma + term(value, indent)
        return said[len(separator) :]

    def _around_objects(self, predicate: str, separator: str) -> tuple[str, str, str]:
        """What goes before a predicate's first object and before others, and their indentation."""
        verb, style = self.predicate(predicate), self.style
        indent = indent_of(separator)
        column, first = indent + " " * (len(verb) + 1), f"{separator}{verb} "
        indent = column if _ALIGNED in style.semicolon else indent or style.margin + " "
        return first, style.comma.replace(_ALIGNED, column) or first, indent

    def _brackets(self, statements: Sequence[Statement], indent: str) -> str:
        statements = sorted(statements, key=lambda said: _LEADING.get(said[0], len(_LEADING)))
        mark, newline, _ = self.style.semicolon.rpartition("\n")
        if not newline:
            return f"[ {self.clauses(statements, self.style.semicolon)} ]"
        mark = mark if ";" in mark else " ;"
        if _ALIGNED in self.style.semicolon:
            return f"[ {self.clauses(statements, f'{mark}{newline}{indent}  ')}\n{indent}]"
        return f"[ {self.clauses(statements, f'{mark}{newline}{indent}    ')} ]"
