"""Edit RDF/XML. A block is a child of `rdf:RDF`."""

import re
from bisect import bisect
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cached_property

from atom_owl.rdf import names as n
from atom_owl.rdf.iris import resolve
from atom_owl.rdf.original import Buffer, UneditableError, release
from atom_owl.rdf.prefixes import bind, suggest
from atom_owl.rdf.terms import Statement, Term, is_iri, literal
from atom_owl.serializers.markup import xml_attribute
from atom_owl.serializers.ontologies.editing import xml_tokens as tokens
from atom_owl.serializers.ontologies.editing.text import (
    Block,
    Edit,
    Fate,
    Text,
    predicate_order,
    readable,
    splice,
    usual,
)
from atom_owl.serializers.ontologies.editing.xml_tokens import Element, Root, element_at
from atom_owl.serializers.ontologies.rdf_xml import NODE_TYPES, Style, Writer

_BLOCK = rb"""%b(<([^\s/>]++)(?:[ ]%b:about="([a-z]++:[^"&]*+)"|(%b))
    (?: /> | >[^<]*+(?:<(?!/?\2[\s/>]|[!?])[^<]*+)*+</\2\s*+> | (>) ))"""
"""Group 3 is the IRI in the usual start tag, and 4 the attributes of any other. Group 5 matches
where the end tag is not simply the next of its name."""
_BATCH = 2000
_CONTEXT = re.compile(rb"\sxml(ns|:)")
_NAMING = re.compile(rb""":(?:about|(ID))\s*=\s*(?:"([^"]*)"|'([^']*)')""")


class Editor(Text):
    COMMENT, LABEL = tokens.COMMENT, tokens.LABEL

    def __init__(self, data: Buffer, prefixes: Mapping[str, str], encoding: str) -> None:
        super().__init__(data)
        self._root = root = Root(data)
        self._encoding = encoding
        self.prolog_end = root.tag.end()
        self._tagged: set[int] = set()
        """The starts of the blocks that state a language for all that is in them."""
        self._taken = dict(root.prefixes)
        self.index(self._blocks())
        self._prefixes = dict(self._taken)
        for prefix, namespace in prefixes.items():
            bind(self._prefixes, prefix or suggest(namespace), namespace)
        self._prefixes = {p: iri for p, iri in self._prefixes.items() if iri}
        self._used: set[str] = set()

    def _blocks(self) -> Iterator[Block]:
        data, position = self.data, self.prolog_end
        parts = tokens.GAP, re.escape(self._root.rdf.encode()), tokens.ATTRIBUTES
        match = re.compile(_BLOCK % parts, re.VERBOSE | re.DOTALL).match
        while found := match(data, position):
            (start, position), (about, other, is_nested) = found.span(1), found.group(3, 4, 5)
            if is_nested:
                position = element_at(data, start).end
            yield start, position, about.decode() if about else self._subject(other, start)
        if not re.compile(tokens.GAP + b"</", re.DOTALL).match(data, position):
            raise UneditableError("its elements cannot be told apart")

    def _subject(self, markup: bytes, start: int) -> Term:
        if not markup:
            return ""
        root, attributes = self._root, self._root.attributes(markup)
        for key, value in attributes.items() if b"xml" in markup else ():
            if key == "xml:lang":
                self._tagged.add(start)
            elif key.partition(":")[0] in ("xml", "xmlns") and key != "xml:space":
                prefix = key[6:] if key.startswith("xmlns") else key
                is_new = prefix not in root.prefixes and key != "xml:base" and value != n.RDF
                if not is_new and root.prefixes.get(prefix) != value:
                    raise UneditableError(f"{key} has another value in one of its elements")
                self._taken.setdefault(prefix, "")
        return root.subject(attributes)

    def describing(self, subjects: Collection[Term]) -> set[int]:
        """A description may also be nested in that of another subject."""
        root, blocks = self._root, super().describing(subjects)
        for first in range(0, len(self.subjects), _BATCH):
            own, offset = self.subjects[first : first + _BATCH], self.starts[first]
            text = self.data[offset : self.ends[first + len(own) - 1]]
            release(self.data)
            if b"xml:base" in text:
                raise UneditableError("xml:base has another value in one of its elements")
            named = len(own) - own.count("") - "".join(own).count("_:")
            if text.count(b":about") + text.count(b":ID") > named:
                for found in _NAMING.finditer(text):
                    name = "#" * bool(found[1]) + root.text((found[2] or found[3] or b"").decode())
                    if resolve(name, root.base) in subjects:
                        blocks.add(bisect(self.starts, offset + found.start()) - 1)
        return blocks

    def in_comment(self, iri: str) -> str:
        return iri.replace("--", "&#45;&#45;")

    @cached_property
    def _homes(self) -> dict[Term, int]:
        return self.homes(set(filter(None, self.subjects)))

    @cached_property
    def _margin(self) -> str:
        return self.gap(None).rpartition("\n")[2]

    @cached_property
    def _habits(self) -> tuple[Style, Callable[[Statement], int]]:
        root = self._root
        blocks = [element_at(self.data, self.starts[block]) for block in self.sample]
        text = b"".join(self.data[block.start : block.end] for block in blocks).decode()
        indents = (
            _indent(self.data, block.children[0].start) for block in blocks if block.children
        )
        step = usual(filter(None, indents), "").removeprefix(self._margin)
        types = {root.iri(block.name) for block in blocks} - {n.RDF + "Description"}
        abbreviations = {
            root.text(value): f"&{name};"
            for name, value in root.entities.items()
            if f'"&{name};' in text and value
        }
        if root.base and re.search(r':(ID="|(about|resource)="#)', text):
            abbreviations[resolve("#", root.base)] = "#"
        untyped = len(re.findall(r"<[\w:.-]+>[^<]*[^<\s]", text))
        style = Style(
            step or self._margin or "  ",
            root.rdf,
            NODE_TYPES | types if types else frozenset(),
            abbreviations,
            types_strings=len(re.findall(r'[#;]string"\s*>', text)) > untyped,
            empty_end=" />" if 2 * text.count(" />") > text.count("/>") else "/>",
        )
        return style, predicate_order([root.iri(c.name) for c in b.children] for b in blocks)

    @cached_property
    def _writers(self) -> list[Writer]:
        """For the blocks that state no language, and for those that do."""
        style, tagged = self._habits[0], (bool(self._root.language), True)
        return [Writer(self._prefixes, style._replace(has_language=t), self._used) for t in tagged]

    def declarations(self) -> list[Edit]:
        """New prefixes go before the last attribute, whose line has the end of the tag."""
        if not self._encoding.startswith("utf") and not all(map(str.isascii, self._used)):
            raise UneditableError(
                f"the name of a new element cannot be written in {self._encoding}"
            )
        used = {name.rpartition(":")[0] for name in self._used} & self._prefixes.keys()
        tag = self._root.tag
        *_, last = re.finditer(rb"(\s+)xmlns[:=\s]", tag[3])
        space, position = readable(last[1]), tag.start(3) + last.start()
        new = [(p, xml_attribute(self._prefixes[p])) for p in sorted(used - self._taken.keys())]
        said = "".join(f'{space}xmlns:{prefix}="{namespace}"' for prefix, namespace in new)
        return [(position, position, self.encode(said))]

    def cut(self, block: int, predicates: Collection[str], fate: Fate) -> bytes:
        text, writer = self[block], self._writers[self.starts[block] in self._tagged]
        is_literal = re.search(rb"parseType\s*=\s*.(?!Collection|Resource)", text)
        return text if is_literal else self._cut(text, predicates, fate, writer)

    def _cut(self, text: bytes, predicates: Collection[str], fate: Fate, writer: Writer) -> bytes:
        root, top = self._root, element_at(text, 0)
        if any(_CONTEXT.search(e.attributes) for e in top.walk() if e.children):
            return text
        edits, freed, stack = list[Edit](), list[Element](), [top]
        while stack:
            node = stack.pop()
            subject = root.subject(root.attributes(node.attributes)) if node.attributes else ""
            is_named = subject and is_iri(subject)
            for element in node.children:
                predicate = root.iri(element.name)
                value = self._value(element, text) if is_named and predicate in predicates else None
                if not value or (new := fate((subject, predicate, value))) is True:
                    stack += [element] if element.children else []
                    continue
                freed += filter(self._says_more, element.children)
                if new:
                    said = self.encode(writer.properties([(predicate, new)], "").strip())
                    edits.append((element.start, element.end, said))
                else:
                    edits.append((len(text[: element.start].rstrip()), element.end, b""))
        left = splice(text, edits)
        is_bare = len(edits) == len(top.children) > 0 and not freed
        if is_bare and not self._says_more(element_at(left, 0), is_own=True):
            return b"" if not self.COMMENT.search(left) else left
        # What was said of a value inside the statement that goes becomes a block of its own.
        blocks = [
            self._cut(self._outdented(text, value), predicates, fate, writer) for value in freed
        ]
        return self.encode(self.gap(None)).join(filter(None, [*blocks, left]))

    def _says_more(self, node: Element, is_own: bool = False) -> bool:
        """Whether a node element does more than name a subject, whose block has the same type."""
        root, said = self._root, self._root.attributes(node.attributes)
        if node.children or len(said) > 1:
            return True
        home = None if is_own else self._homes.get(root.subject(said))
        is_typed_there = home is not None and self[home].split(None, 1)[:1] == [
            f"<{node.name}".encode()
        ]
        return root.iri(node.name) != n.RDF + "Description" and not is_typed_there

    def _outdented(self, text: bytes, node: Element) -> bytes:
        """A nested element, indented as a block."""
        tags = {e.start for e in node.walk()} | {e.inside[1] for e in node.walk() if e.children}
        indent = _indent(text, node.start)
        edits = [
            (at - len(own), at, (self._margin + own.removeprefix(indent)).encode())
            for at in tags - {node.start}
            if (own := _indent(text, at))
        ]
        return splice(text[: node.end], edits)[node.start :]

    def _value(self, element: Element, text: bytes) -> Term | None:
        """What a property element has as its value, if that is an IRI or a simple literal."""
        root, said = self._root, self._root.attributes(element.attributes)
        if len(element.children) == 1 and not said:
            subject = root.subject(root.attributes(element.children[0].attributes))
            return subject if subject and is_iri(subject) else None
        if list(said) == [resource := f"{root.rdf}:resource"]:
            return resolve(said[resource], root.base)
        content, datatype = text[slice(*element.inside)], said.pop(f"{root.rdf}:datatype", "")
        if b"<" in content or said.keys() - {"xml:lang"}:
            return None
        language = None if datatype else said.get("xml:lang", root.language)
        return literal(root.text(readable(content)), language, datatype)

    def extension(self, block: int, text: bytes, statements: Sequence[Statement]) -> Edit:
        (style, order), writer = self._habits, self._writers[self.starts[block] in self._tagged]
        said = sorted(statements, key=order) if len(statements) > 1 else statements
        lines = "\n" + writer.properties(said, self._margin + style.step)
        if text.endswith(b"/>"):
            closing = f"{self._margin}</{text[1:].split(None, 1)[0].decode()}>"
            return len(text[:-2].rstrip()), len(text), self.encode(f">{lines}{closing}")
        end = len(text[: text.rindex(b"<")].rstrip())
        return end, end, self.encode(lines[:-1])

    def new_block(self, after: int, subject: Term | None, statements: Sequence[Statement]) -> str:
        said = sorted(statements, key=self._habits[1]) if subject else statements
        return self._writers[False].element(subject, said, self._margin).strip()

    def document(self, blocks: Sequence[int]) -> bytes:
        start = splice(self.data[: self.prolog_end], self.declarations())
        return b"".join([start, *(self[block] for block in blocks), b"</%b>" % self._root.tag[2]])


def _indent(text: Buffer, position: int) -> str:
    """The white space between the start of a line and a position on it, if there is no more."""
    before = re.search(rb"[\r\n]([ \t]*)\Z", text[max(position - 200, 0) : position])
    return before[1].decode() if before else ""
