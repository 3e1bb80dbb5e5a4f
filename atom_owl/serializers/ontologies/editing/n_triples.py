"""Edit N-Triples. A block is the lines that follow each other with one subject."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache

from atom_owl.rdf.graph import n_triples, plain_triples
from atom_owl.rdf.original import Buffer, windows
from atom_owl.rdf.terms import STANDALONE, Statement, Term, node
from atom_owl.serializers.ontologies.editing import turtle_tokens as tokens
from atom_owl.serializers.ontologies.editing.text import Block, Edit, Fate, Text

_SUBJECT = rb"<[^>]*+>|_:[^\s<]++"
_BLOCK = rb"%b((%b)[^\r\n]*+(?:(?:\r\n?|\n)\2[ \t<][^\r\n]*+)*+)" % (tokens.GAP, _SUBJECT)
_LINE = re.compile(rb"(%b)\s*(<[^>]*+>)\s*(<[^>]*+>|\S.*?)\s*\.\s*(#[^\"]*)?" % _SUBJECT)


class Editor(Text):
    COMMENT, LABEL = tokens.COMMENT, tokens.LABEL

    def __init__(self, data: Buffer, prefixes: Mapping[str, str], encoding: str) -> None:
        super().__init__(data)
        self._scope = tokens.Scope({}, "")
        self.index(self._blocks())

    def _blocks(self) -> Iterator[Block]:
        data, position, pattern = self.data, self.start, _BLOCK
        if not any(b"\r" in window for window in windows(data, 0, len(data))):
            pattern = pattern.replace(rb"[^\r\n]", rb"[^\n]")  # Several times as quick.
        match = re.compile(pattern).match
        while found := match(data, position):
            start, position = found.span(1)
            yield start, position, self._scope.resource(found[2])

    def gap(self, subject: Term | None) -> str:
        return "\n"

    def cut(self, block: int, predicates: Collection[str], fate: Fate) -> bytes:
        lines, subject = [], self.subjects[block]
        for line in self[block].splitlines():
            found = _LINE.fullmatch(line)
            predicate = self._scope.resource(found[2]) if found else ""
            if found and predicate in predicates and (value := self._scope.value(found[3])):
                if (new := fate((subject, predicate, value))) is not True:
                    said = self.new_block(block, subject, [(predicate, new)]) if new else ""
                    line = b" ".join(filter(None, [said.encode(), found[4]]))
            lines += [line] * bool(line)
        return self.encode("\n").join(lines)

    def extension(self, block: int, text: bytes, statements: Sequence[Statement]) -> Edit:
        old = text.splitlines()
        lines = old + self.new_block(block, self.subjects[block], statements).encode().splitlines()
        return 0, len(text), self.encode("\n").join(sorted(lines) if old == sorted(old) else lines)

    def new_block(self, after: int, subject: Term | None, statements: Sequence[Statement]) -> str:
        said = (subject, statements) if subject else (STANDALONE, [(STANDALONE, node(statements))])
        label = cache(lambda _: self.new_label())

        def unique(term: Term) -> Term:
            """`plain_triples` numbers the nodes of expressions from 1 each time."""
            return label(term) if term.startswith("_:n") else term

        plain = ((unique(s), p, unique(o)) for s, p, o in plain_triples([said]))
        return "".join(n_triples(plain))[:-1]

    def document(self, blocks: Sequence[int]) -> bytes:
        return b"\n".join([b"#", *(self[block] for block in blocks)])
