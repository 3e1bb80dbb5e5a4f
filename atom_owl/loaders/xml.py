"""What every XML format needs first: a harmless DOCTYPE, and a check that the end is there."""

import re
from collections import Counter
from contextlib import suppress
from xml.parsers import expat

from atom_owl.loaders.document import Document

MAX_ENTITY = 1 << 16
"""Characters in one entity, once those that it refers to are expanded."""
MAX_ENTITY_GROWTH = 20
"""How many times its own size, beyond `_ALWAYS_EXPANDED`, entities may add to a file."""
_ALWAYS_EXPANDED = 16 << 20
MAX_DEPTH = 10_000
_WINDOW = 1 << 16

_MISCELLANY = rb"(?:\s|<\?.*?\?>|<!--.*?-->)*+"
_START = re.compile(_MISCELLANY + rb"<(!DOCTYPE\s+)?([\w.:-]+)(?=\s|/?>|\[)", re.DOTALL)
_DECLARATION = re.compile(rb"(\s*)<\?xml\s[^>]*\?>")
_REFERENCE = re.compile(r"&([^\s&;#]+);")
_PREDEFINED = frozenset({"amp", "lt", "gt", "quot", "apos"})


class _EndOfDoctype(Exception):  # noqa: N818
    pass


def root_name(document: Document) -> str | None:
    """The local name of the root element, if the document is XML."""
    start = _START.match(document.data)
    if start is None:
        return None
    # In Turtle, `<urn:x>` and `<a>` are IRIs.
    bare = document.data[start.end() : start.end() + 1] == b">" and start.start(2) < 2
    if bare and b"</" + start[2] not in document.data:
        return None
    return start[2].decode().rpartition(":")[2]


def prepare(document: Document) -> Document:
    """The document with each entity defined flat and none external. Lines keep their numbers."""
    data = document.data
    if (declaration := _DECLARATION.match(data)) and not re.fullmatch(
        rb"""<\?xml version=["']1.0["']( encoding=["'](?i:utf-8)["'])?[^e]*(standalone.*)?""",
        declaration[0],
    ):
        data = b"\n" * declaration[0].count(b"\n") + data[declaration.end() :]
    start = _START.match(data)
    if start and start[1]:
        data = _flatten_doctype(document._replace(data=data), start.start(1) - 1, start[2])
    return document._replace(data=data)


def expand_entities(document: Document) -> Document:
    """A prepared document without its DOCTYPE, for a parser that knows no entities."""
    doctype = re.search(rb"<!DOCTYPE \S+ \[[^\n]*?\]>", document.head)
    if doctype is None:
        return document
    values = dict(re.findall(rb'<!ENTITY (\S+) "([^"]*)">', doctype[0]))
    body = re.sub(
        rb"&([^\s&;#]+);", lambda use: values.get(use[1], use[0]), document.data[doctype.end() :]
    )
    return document._replace(data=document.data[: doctype.start()] + body)


def require_end(document: Document) -> None:
    """Refuse a document whose root is never closed, which the RDF/XML parser would accept."""
    data = document.data
    start, end = _START.match(data), len(data)
    while True:
        end -= len(tail := data[max(0, end - 4096) : end]) - len(tail.rstrip())
        opening = b"<!--" if data.endswith(b"-->", 0, end) else b"<?"
        if not data.endswith((b"-->", b"?>"), 0, end) or data.rfind(opening, 0, end) < 0:
            break
        end = data.rfind(opening, 0, end)
    last = data[data.rfind(b"<", 0, end) : end]
    if not (start and re.fullmatch(rb"</%b\s*>" % re.escape(start[2]), last)):
        require_well_formed(document)


def limit_depth(document: Document) -> None:
    """Refuse deep nesting, on which the RDF/XML parser takes quadratic time."""
    count, depth, checked = document.data.count, 0, 0
    for end in range(_WINDOW, len(document.data) + _WINDOW, _WINDOW):
        span = end - _WINDOW, end
        depth += count(b"<", *span) - 2 * count(b"</", *span) - count(b"/>", *span)
        if depth > MAX_DEPTH:  # Comments have counted too. Most files have too few to matter.
            depth, checked = depth - count(b"<!", checked, end), end
        if depth > MAX_DEPTH:  # Their text can look like tags, so a parser has the last word.
            _measure_depth(document)
            return


def _measure_depth(document: Document) -> None:
    parser, open_elements = expat.ParserCreate("utf-8"), list[str]()

    def enter(name: str, attributes: object) -> None:
        open_elements.append(name)
        if len(open_elements) > MAX_DEPTH:
            cause = f"its XML is nested more than {MAX_DEPTH:,} deep, the limit"
            raise document.error(cause, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = enter, lambda _: open_elements.pop()
    with suppress(expat.ExpatError):
        parser.Parse(document.data, True)


def require_well_formed(document: Document) -> None:
    try:
        expat.ParserCreate("utf-8").Parse(document.data, True)
    except expat.ExpatError as error:
        raise document.error(describe(error.code), error.lineno) from None


def describe(code: int) -> str:
    """One of expat's error codes, in words."""
    cause = expat.ErrorString(code)
    if cause in ("no element found", "unclosed token", "unclosed CDATA section"):
        return "the file is cut off: its XML ends before the closing tag"
    return f"this is not well-formed XML: {cause}"


def _flatten_doctype(document: Document, start: int, root: bytes) -> bytes:
    declared, end = _read_doctype(document)
    flat: dict[str, str | None] = {}

    def expand(name: str, depth: int) -> str | None:
        if name not in flat:
            if depth > 40:
                raise document.error(f"the entity &{name}; is defined through itself")
            pieces: list[str | None] = [*_REFERENCE.split(declared[name] or "")]
            for at in range(1, len(pieces), 2):
                inner = str(pieces[at])
                pieces[at] = expand(inner, depth + 1) if inner in declared else f"&{inner};"
            if sum(len(piece or "") for piece in pieces) > MAX_ENTITY:
                raise document.error(
                    f"the entity &{name}; expands to over {MAX_ENTITY:,} characters, the limit"
                )
            usable = declared[name] is not None and None not in pieces
            flat[name] = "".join(filter(None, pieces)) if usable else None
        return flat[name]

    body = document.data[end:]
    uses = Counter(_REFERENCE.findall(body.decode()))
    used = {name: expand(name, 0) for name in declared if name in uses}
    growth, definitions = 0, []
    for name, value in used.items():
        if value is None or "<" in value:
            line = document.line_at(end + body.index(f"&{name};".encode()))
            what = "is external, and is never fetched" if value is None else "holds markup"
            raise document.error(f"the entity &{name}; {what}. Put its text in its place", line)
        growth += len(value) * uses[name]
        escaped = re.sub('["%>\n]', lambda found: f"&#{ord(found[0])};", value)
        definitions.append(f'<!ENTITY {name} "{escaped}">'.encode())
    if growth > _ALWAYS_EXPANDED + MAX_ENTITY_GROWTH * len(body):
        raise document.error(
            f"its entities expand to over {MAX_ENTITY_GROWTH} times its size, the limit"
        )
    lines = b"\n" * document.data.count(b"\n", start, end)
    doctype = b"<!DOCTYPE %b [%b]>" % (root, b"".join(definitions))
    return b"".join([document.data[:start], doctype, lines, body])


def _read_doctype(document: Document) -> tuple[dict[str, str | None], int]:
    """The general entities (None for an external one), and where the DOCTYPE ends."""
    declared: dict[str, str | None] = {}
    parser = expat.ParserCreate("utf-8")

    def declare(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if not is_parameter and name not in _PREDEFINED:
            declared.setdefault(name, value)

    def finish() -> None:
        raise _EndOfDoctype(parser.CurrentByteIndex + 1)

    parser.EntityDeclHandler, parser.EndDoctypeDeclHandler = declare, finish
    try:
        parser.Parse(document.data, True)
    except _EndOfDoctype as stop:
        return declared, stop.args[0]
    except expat.ExpatError as error:
        raise document.error(describe(error.code), error.lineno) from None
    raise document.error("its DOCTYPE never ends")
