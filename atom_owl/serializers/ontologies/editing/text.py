"""A text in blocks, the changes to it, and what each syntax must provide to make them."""

import codecs
import re
from abc import ABC, abstractmethod
from array import array
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress, count, islice
from operator import itemgetter
from typing import ClassVar, TypeVar

from atom_owl.rdf import names as n
from atom_owl.rdf.original import Buffer, release, windows
from atom_owl.rdf.terms import Statement, Term, Triple, blank, is_blank

Block = tuple[int, int, Term]
"""A start, an end and a subject."""
Edit = tuple[int, int, bytes]
"""A start, an end, and what takes the place of the bytes between them."""
Fate = Callable[[Triple], Term | bool]
"""True if a statement stays, False if it goes, or the value that takes the place of its own."""
_T = TypeVar("_T")

PROLOG = -1
"""In place of a block's number: what comes before the first block."""
_SAMPLE = 40
_SPACES = re.compile(rb"[ \t]*")
_LINE_END = re.compile(rb"\r\n?|\n")
_LONG_LINE = 2000
_BATCH = 2000
_RELEASE = 1 << 18


class Text(ABC):
    COMMENT: ClassVar[re.Pattern[bytes]]
    """Group 1 is a comment. What only looks like one, as in a string, matches with no group."""
    LABEL: ClassVar[re.Pattern[bytes]]
    """Group 1 is the label of a blank node, or looks like one."""

    def __init__(self, data: Buffer) -> None:
        self.data = data
        self.starts, self.ends = array("q"), array("q")
        self.subjects: list[Term] = []
        """Each block's IRI, the text's own label for a blank node, or "" if it has none."""
        self.prolog_end = 0
        self.start = len(codecs.BOM_UTF8) * (data[:3] == codecs.BOM_UTF8)
        self.changed: dict[int, bytes] = {}
        """The new text of blocks, which is empty for a deleted one."""
        self._extensions: list[Edit] = []
        """What goes into the blocks that are otherwise as they were."""
        self.closed: set[int] = set()
        """The blocks that are no longer one description of their subject, and so take no more."""
        self.following: dict[int, list[bytes]] = {}
        """The new blocks that come after each block."""
        self._numbers = count(1)
        found = _LINE_END.search(data)
        self._newline = found[0] if found else b"\n"

    def index(self, blocks: Iterator[Block]) -> None:
        while batch := list(islice(blocks, _BATCH)):
            starts, ends, subjects = zip(*batch, strict=True)
            self.starts.extend(starts)
            self.ends.extend(ends)
            self.subjects += subjects
            release(self.data)

    @abstractmethod
    def cut(self, block: int, predicates: Collection[str], fate: Fate) -> bytes:
        """A block less the statements that go, as far as they can be cut out one by one.

        Statements with other predicates than these need not be looked at.
        """

    @abstractmethod
    def extension(self, block: int, text: bytes, statements: Sequence[Statement]) -> Edit:
        """What gives the text of a block more statements about its subject."""

    @abstractmethod
    def new_block(self, after: int, subject: Term | None, statements: Sequence[Statement]) -> str:
        """A block in the style of the others. It has no subject if it is an axiom."""

    @abstractmethod
    def document(self, blocks: Sequence[int]) -> bytes:
        """A text that has only these blocks, as they are now."""

    def declarations(self) -> list[Edit]:
        """What declares the prefixes that the new text has used."""
        return []

    def describing(self, subjects: Collection[Term]) -> set[int]:
        """The blocks that may hold a statement about one of the subjects."""
        return set(compress(count(), map(subjects.__contains__, self.subjects)))

    def takes_more(self, block: int) -> bool:
        """Whether new statements about its subject go into a block, and not after it."""
        return block not in self.closed

    def extend(self, block: int, statements: Sequence[Statement]) -> None:
        if (text := self.changed.get(block)) is None:
            at = self.starts[block]
            start, end, new = self.extension(block, self.data[at : self.ends[block]], statements)
            self._extensions.append((at + start, at + end, new))
        elif text:
            self.changed[block] = splice(text, [self.extension(block, text, statements)])
        else:
            new_block = self.new_block(block, self.subjects[block], statements)
            self.changed[block] = self.encode(new_block)

    def in_comment(self, iri: str) -> str:
        return iri

    def __getitem__(self, block: int) -> bytes:
        changed = self.changed.get(block)
        return self.data[self.starts[block] : self.ends[block]] if changed is None else changed

    def encode(self, new: str) -> bytes:
        return (
            new.encode() if self._newline == b"\n" else new.encode().replace(b"\n", self._newline)
        )

    def gap_before(self, block: int) -> bytes:
        return self.data[self.ends[block - 1] if block else self.prolog_end : self.starts[block]]

    def homes(self, subjects: Collection[Term]) -> dict[Term, int]:
        """The first block of each of the subjects that has one."""
        blocks = list(compress(count(), map(subjects.__contains__, self.subjects)))[::-1]
        return dict(zip(map(self.subjects.__getitem__, blocks), blocks, strict=True))

    @cached_property
    def sample(self) -> list[int]:
        """Some named blocks from all over the text, which show its style."""
        step = 1 + (len(self.subjects) - self.subjects.count("")) // _SAMPLE
        named = islice(compress(count(), self.subjects), 0, None, step)
        return [block for block in named if not is_blank(self.subjects[block])]

    @cached_property
    def labels(self) -> set[Term]:
        found = {blank(label.decode()) for label in self.LABEL.findall(self.data)}
        release(self.data)
        return found

    def new_label(self) -> Term:
        return next(label for k in self._numbers if (label := blank(f"b{k}")) not in self.labels)

    def gap(self, subject: Term | None) -> str:
        """What goes before a new block: white space, and its IRI in a comment if that is usual."""
        if subject and not is_blank(subject):
            return self._gaps[0].replace("\0", self.in_comment(subject))
        return self._gaps[1]

    @cached_property
    def _gaps(self) -> tuple[str, str]:
        def seen(block: int) -> str:
            gap = self.gap_before(block)
            comments = self.COMMENT.findall(gap)
            if len(comments) == 1 and self.subjects[block].encode() in comments[0]:
                return readable(gap).replace(self.subjects[block], "\0")
            return "" if comments else readable(gap)

        def indented(block: int) -> str:
            return "\n\n" + re.sub(r"(?s).*[^ \t]", "", readable(self.gap_before(block)))

        gaps = [seen(block) for block in self.sample if block]
        headed = [gap for gap in gaps if "\0" in gap]
        spaced = usual(map(indented, self.sample), "\n\n")
        plain = usual((gap for gap in gaps if "\n" in gap and "\0" not in gap), spaced)
        # Protégé heads entities with a comment, but not the other blocks, which may be many more.
        return usual(headed, plain) if 10 * len(headed) > len(gaps) else plain, plain

    def chunks(self) -> Iterator[bytes]:
        edits = self.declarations()
        for block, texts in self.following.items():
            end = self.line_end(self.prolog_end if block == PROLOG else self.ends[block])
            edits.append((end, end, b"".join(texts)))
        edits += self._extensions
        for block, text in self.changed.items():
            start = self.starts[block]
            if not text and (gap := self.gap_before(block)):
                start -= len(gap) * (
                    gap.isspace() or readable(gap) == self.gap(self.subjects[block])
                )
            edits.append((start, self.ends[block], text))
        edits.sort(key=itemgetter(0))  # What is inserted at a place stays before what starts there.
        return self._spliced(edits)

    def last_on_line(self, block: int) -> int:
        """The last block that starts on the line where one ends, unless that line is endless."""
        end = _LINE_END.search(self.data, self.ends[block], self.ends[block] + _LONG_LINE)
        return bisect(self.starts, end.start()) - 1 if end else block

    def line_end(self, position: int) -> int:
        """A comment on the line of a block stays with it."""
        rest = _SPACES.match(self.data, position)
        comment = rest and self.COMMENT.match(self.data, rest.end())
        return comment.end() if comment and comment[1] else position

    def _spliced(self, edits: list[Edit]) -> Iterator[bytes]:
        data, done, released, pieces = self.data, 0, 0, list[bytes]()
        for start, end, text in edits:
            if start - released > _RELEASE:
                yield b"".join(pieces)
                yield from windows(data, done, start)
                release(data)
                released, pieces = start, []
            else:
                pieces.append(data[done:start])
            # A full stop with a name right after it would be a part of that name.
            is_tight = text[-1:] == b"." and data[end : end + 1].strip()
            pieces.append(text + self._newline if is_tight else text)
            done = end if end > done else done
        yield b"".join(pieces)
        yield from windows(data, done, len(data))


def splice(text: bytes, edits: Iterable[Edit]) -> bytes:
    for start, end, new in sorted(edits, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def readable(text: bytes) -> str:
    return text.decode().replace("\r\n", "\n").replace("\r", "\n")


def usual(seen: Iterable[_T], default: _T) -> _T:
    counted = Counter(seen).most_common(1)
    return counted[0][0] if counted else default


def predicate_order(blocks: Iterable[Sequence[str]]) -> Callable[[Statement], int]:
    """A key that sorts statements as these lists of predicates are. Unknown ones come last."""
    order: list[str] = []
    for predicates in sorted(blocks, key=len, reverse=True):
        at = len(order)
        for predicate in reversed(predicates):
            if predicate not in order:
                order.insert(at, predicate)
            at = order.index(predicate)
    rank = {n.TYPE: -1, **{predicate: at for at, predicate in enumerate(order)}}.get
    last = len(order)
    return lambda statement: rank(statement[0], last)
