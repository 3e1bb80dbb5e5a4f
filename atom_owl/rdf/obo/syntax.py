"""OBO's stanzas and lines, in versions 1.2 and 1.4."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from atom_owl.rdf.obo.ids import is_url

Qualifiers = tuple[tuple[str, str], ...]


class Clause(NamedTuple):
    """A line `tag: value {qualifiers} ! comment`."""

    tag: str
    value: str
    """With its quotes and escapes."""
    qualifiers: Qualifiers = ()


class MalformedError(ValueError):
    """A line or a clause that is not OBO."""

    def __init__(self, culprit: str | Clause, expected: str) -> None:
        super().__init__(f"this is not valid OBO: expected {expected}")
        self.culprit = culprit


class Stanza(NamedTuple):
    kind: str
    """As between its brackets, or empty for the header."""
    text: str
    """From its opening bracket to the next one."""


_QUOTED = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"'
_QUALIFIER = rf'\s*+((?:[^\s={{}}"\\]|\\.)++)\s*+=\s*+({_QUOTED}|(?:[^,{{}}"\\]|\\.)*+)\s*+,?'
_BLOCK = rf"\{{(?P<block>(?:{_QUALIFIER})*+)\s*+\}}"
_TEXT_END = re.compile(rf"\\.|(?P<end>(?<!\S)!|(?!\{{\}}){_BLOCK}\s*+(?:!|$))", re.DOTALL)
_TOKENS_END = re.compile(
    rf"\\.|{_QUOTED}|\[(?:{_QUOTED}|\\.|[^\]])*+\]|://[^\s{{]*+|(?P<end>!|{_BLOCK}\s*+(?:!|$))",
    re.DOTALL,
)
_TOKEN_TAGS = frozenset(
    """id alt_id def synonym xref subset is_a relationship intersection_of union_of property_value
    equivalent_to disjoint_from instance_of replaced_by consider domain range inverse_of
    transitive_over holds_over_chain equivalent_to_chain expand_assertion_to expand_expression_to
    subsetdef synonymtypedef idspace""".split()  # noqa: SIM905
)
"""In the values of other tags, quotes and brackets are plain text."""
_FORMER_TAGS = {
    **dict.fromkeys(["xref_analog", "xref_unk", "xref_unknown"], "xref"),
    **{f"{scope}_synonym": "synonym" for scope in ("exact", "narrow", "broad", "related")},
    "use_term": "consider",
    "typeref": "import",
}
_STRING = re.compile(_QUOTED, re.DOTALL)
_TAG = re.compile(r"\s*([\w-]+)\s*:\s*(.*)", re.DOTALL)
_OPENING = re.compile(r"\n[ \t]*\[(\w+)\][ \t]*(?:!.*)?$", re.MULTILINE)
_LINE_END = re.compile(r"(?<!\\)\n|\n(?=[\w-]+:|$)", re.MULTILINE)
_TOKEN = re.compile(rf'{_QUOTED}|\[.*\]|(?:[^\s"\\]|\\.)(?:[^\s\\]++|\\.)*+|\S', re.DOTALL)
_LIST_ITEM = re.compile(rf"(?:{_QUOTED}|{_BLOCK}|\\.|[^,])++", re.DOTALL)
_XREF = re.compile(rf"(.*?)\s++({_QUOTED})", re.DOTALL)
_SPECIAL_IN_QUOTES = re.compile(r'["\\\n\t\r\f]')
_SPECIAL_IN_TEXT = re.compile(r"[{}!\\\n\t\r\f]")
_SPECIAL_IN_ID = re.compile(r'[\s{}\[\]!",\\]')
_UNFIT_FOR_URL = re.compile(r"#.*#|[<>|^`]|%(?![0-9A-Fa-f]{2})")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_UNESCAPED = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "W": " ", "\n": ""}
_ESCAPED = {"\n": "n", "\t": "t", "\r": "r", "\f": "f"}


def stanzas(text: str) -> Iterator[Stanza]:
    """The header, even if it is empty, and then each stanza. Their texts add up to the whole."""
    kind, start = "", 0
    for opening in _OPENING.finditer("\n" + text):
        yield Stanza(kind, text[start : opening.start()])
        kind, start = opening[1], opening.start()
    yield Stanza(kind, text[start:])


def lines(text: str) -> list[str]:
    """In OBO 1.2, a line that ends in a backslash goes on in the next."""
    return _LINE_END.split(text) if "\\\n" in text else text.split("\n")


def read_clause(line: str) -> Clause | None:
    """None for a line that says nothing: blank, a comment, or the opening of a stanza."""
    start = _TAG.match(line)
    if start is None:
        if line.lstrip()[:1] in ("", "!") or _OPENING.match("\n" + line):
            return None
        raise MalformedError(line, "`tag: value`, or a stanza such as [Term]")
    tag, value = start.groups()
    if tag in _FORMER_TAGS:
        if _FORMER_TAGS[tag] == "synonym" and (text := _STRING.match(value)):
            value = f"{text[0]} {tag.removesuffix('_synonym').upper()} {value[text.end() :]}"
        tag = _FORMER_TAGS[tag]
    if "!" not in value and "{" not in value:
        return Clause(tag, value.rstrip())
    return Clause(tag, *_cut(value, _TOKENS_END if tag in _TOKEN_TAGS else _TEXT_END))


def _cut(value: str, ending: re.Pattern[str]) -> tuple[str, Qualifiers]:
    """A value without its comment, and the qualifiers after it."""
    for found in ending.finditer(value):
        if found["end"]:
            pairs = re.findall(_QUALIFIER, found["block"]) if found["block"] else ()
            qualifiers = tuple((unescape(key), unquote(text.strip())) for key, text in pairs)
            return value[: found.start()].strip(), qualifiers
    return value.strip(), ()


def tokens(clause: Clause) -> list[str]:
    """The ids, quoted strings and bracketed lists of a value."""
    found: list[str] = _TOKEN.findall(clause.value)
    if '"' in found:
        raise MalformedError(clause, 'a closing quotation mark. Inside a string, write \\"')
    return found


def split_quoted(clause: Clause) -> tuple[str, str]:
    """The text of the string that a value begins with, and what follows it."""
    if (string := _STRING.match(clause.value)) is None:
        raise MalformedError(clause, f"a string in quotation marks after `{clause.tag}:`")
    return unescape(string[0][1:-1]), clause.value[string.end() :]


def read_xref(value: str) -> tuple[str, str | None]:
    """An xref's id, and its description if it has one."""
    described = _XREF.fullmatch(value) if value.endswith('"') else None
    return (unescape(described[1]), unquote(described[2])) if described else (unescape(value), None)


def read_xrefs(token: str) -> Iterator[tuple[str, str | None, Qualifiers]]:
    """Each id, description and qualifiers in a bracketed list."""
    for item in _LIST_ITEM.finditer(token, 1, len(token) - 1):
        value, qualifiers = _cut(item[0], _TEXT_END) if "{" in item[0] else (item[0].strip(), ())
        if value:
            yield *read_xref(value), qualifiers


def is_quoted(token: str) -> bool:
    return token.startswith('"')


def unquote(token: str) -> str:
    return unescape(token[1:-1] if is_quoted(token) else token)


def unescape(text: str) -> str:
    return _ESCAPE.sub(lambda m: _UNESCAPED.get(m[1], m[1]), text) if "\\" in text else text


def write_clause(clause: Clause, comment: str = "") -> str:
    line = f"{clause.tag}: {clause.value}"
    if clause.qualifiers:
        pairs = (f"{escape_id(key)}={quote(text)}" for key, text in clause.qualifiers)
        line += f" {{{', '.join(pairs)}}}"
    return f"{line} ! {' '.join(comment.split())}" if comment.strip() else line


def quote(text: str) -> str:
    return f'"{_SPECIAL_IN_QUOTES.sub(_escaped, text)}"'


def escape_text(text: str) -> str:
    return _SPECIAL_IN_TEXT.sub(_escaped, text)


def escape_id(id_: str) -> str:
    escaped = _SPECIAL_IN_ID.sub(_escaped, id_)
    # A URL may have no escapes, so one that needs them is written as an id with a prefix.
    is_plain = escaped == id_ and not _UNFIT_FOR_URL.search(id_)
    return escaped if is_plain or not is_url(id_) else escaped.replace(":", "\\:", 1)


def _escaped(character: re.Match[str]) -> str:
    return "\\" + _ESCAPED.get(character[0], character[0])
