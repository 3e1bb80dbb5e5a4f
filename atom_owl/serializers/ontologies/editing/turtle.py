"""Edit Turtle. A block is a statement, from its subject to its full stop."""

import re
from bisect import bisect
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from operator import itemgetter

from atom_owl.rdf.original import Buffer, UneditableError
from atom_owl.rdf.prefixes import bind, suggest
from atom_owl.rdf.terms import Statement, Term
from atom_owl.serializers.ontologies.editing import turtle_tokens as tokens
from atom_owl.serializers.ontologies.editing.text import Block, Edit, Fate, Text, readable, splice
from atom_owl.serializers.ontologies.editing.turtle_style import (
    Style,
    Writer,
    indent_of,
    learn_style,
)
from atom_owl.serializers.ontologies.editing.turtle_tokens import Item, Scope, clauses


class Editor(Text):
    COMMENT, LABEL = tokens.COMMENT, tokens.LABEL

    def __init__(self, data: Buffer, prefixes: Mapping[str, str], encoding: str) -> None:
        super().__init__(data)
        self._scopes = {0: Scope({}, "")}
        """By the first block that each holds for."""
        self._last_prefix: re.Match[bytes] | None = None
        """The directive that new ones follow: the last before the first block."""
        self.index(self._blocks())
        self._firsts = list(self._scopes)
        self._new_prefixes: dict[str, str] = (
            self._free_prefixes(prefixes) if self._last_prefix else {}
        )
        self._used: set[str] = set()
        self._writers: dict[int, Writer] = {}

    def _blocks(self) -> Iterator[Block]:
        data, position, scope, blocks = self.data, self.start, self._scopes[0], 0
        while found := tokens.STATEMENT.match(data, position):
            position = found.end()
            if found.lastgroup == "block":
                yield found.start("block"), position, scope.resource(found["subject"])
                blocks += 1
                continue
            if (prefix := found["prefix"]) is not None:
                declared = {prefix.decode(): scope.resource(found["iri"])}
                scope = scope._replace(prefixes={**scope.prefixes, **declared})
            elif found["iri"].startswith(b"<"):
                scope = scope._replace(base=scope.resource(found["iri"]))
            self._scopes[blocks] = scope
            if not blocks:
                self.prolog_end = position
                self._last_prefix = self._last_prefix if prefix is None else found
        if not re.compile(tokens.GAP).fullmatch(data, position):
            raise UneditableError(tokens.RUN_TOGETHER)

    def _free_prefixes(self, offered: Mapping[str, str]) -> dict[str, str]:
        """Prefixes for other namespaces, by names that the text has nowhere."""
        own = self._scopes[0].prefixes
        taken = {prefix: "" for scope in self._scopes.values() for prefix in scope.prefixes} | {
            **own
        }
        bound = dict(taken)
        for prefix, namespace in offered.items():
            bind(bound, prefix or suggest(namespace), namespace)
        return {prefix: namespace for prefix, namespace in bound.items() if prefix not in taken}

    def _first(self, block: int) -> int:
        return self._firsts[bisect(self._firsts, max(block, 0)) - 1]

    def _scope(self, block: int) -> Scope:
        return self._scopes[self._first(block)]

    @cached_property
    def _style(self) -> Style:
        blocks = [(self.data[self.starts[b] : self.ends[b]], self._scope(b)) for b in self.sample]
        return learn_style(blocks, self.gap(None).rpartition("\n")[2])

    def _writer(self, block: int) -> Writer:
        if (first := self._first(block)) not in self._writers:
            prefixes = {**self._new_prefixes, **self._scopes[first].prefixes}
            self._writers[first] = Writer(self._style, prefixes, self._used)
        return self._writers[first]

    def gap_before(self, block: int) -> bytes:
        gap = super().gap_before(block)
        # Directives in the middle of the text are neither style, nor to be deleted with a block.
        return gap[len(gap.rstrip()) :] if block in self._scopes and block else gap

    def declarations(self) -> list[Edit]:
        if self._last_prefix is None:
            return []
        last, used = self._last_prefix, sorted(self._used & self._new_prefixes.keys())
        keyword, end = ("@prefix", " .") if last["at"] else (last["directive"][:6].decode(), "")
        lines = "".join(f"\n{keyword} {p}: <{self._new_prefixes[p]}>{end}" for p in used)
        position = self.line_end(last.end())
        return [(position, position, self.encode(lines))]

    def cut(self, block: int, predicates: Collection[str], fate: Fate) -> bytes:
        text, subject, scope = self[block], self.subjects[block], self._scope(block)
        edits: list[Edit] = []
        found, stays = clauses(text)[1], []
        for clause in found:
            predicate, kept = scope.resource(clause.verb), []
            for start, end in clause.objects:
                value = scope.value(text[start:end]) if predicate in predicates else None
                new = True if value is None else fate((subject, predicate, value))
                if isinstance(new, str):
                    spelled = self.encode(self._writer(block).term(new))
                    edits.append((start, end, _space_at(text, start) + spelled))
                kept.append(bool(new))
            stays.append(any(kept))
            edits += _without(text, clause.objects, kept) if any(kept) else []
        if not any(stays):
            return b""
        return splice(text, edits + _without(text, [clause.item for clause in found], stays))

    def takes_more(self, block: int) -> bool:
        """Where each statement has one line, so has a new one, and no line changes."""
        return super().takes_more(block) and not (self._style.is_by_line and self[block])

    def extension(self, block: int, text: bytes, statements: Sequence[Statement]) -> Edit:
        """New statements go before the last one, so that no line changes for its full stop."""
        writer, scope = self._writer(block), self._scope(block)
        subject_end, found = clauses(text)
        separator = writer.separator(text[:subject_end].decode())
        if len(found) > 1:
            own = readable(text[found[-2].objects[-1].end : found[-1].start])
            separator = separator if "#" in own else own
        present = [(scope.resource(clause.verb), "") for clause in found]
        ranks = list(map(writer.style.order, present))
        new: dict[int, str] = {}
        for predicate, said in groupby(sorted(statements, key=writer.style.order), itemgetter(0)):
            values, rank = [value for _, value in said], writer.style.order((predicate, ""))
            same = found[present.index((predicate, ""))] if (predicate, "") in present else None
            if same and len(same.objects) > 1:
                before, last = same.objects[-2:]
                if "#" not in (comma := readable(text[before.end : last.start])):
                    indent = indent_of(comma)
                    new[last.start] = "".join(writer.term(o, indent) + comma for o in values)
                    continue
            clause = writer.clauses([(predicate, o) for o in values], separator)
            if len(found) == 1:
                end = found[0].objects[-1].end
                new[end] = new.get(end, "") + separator + clause
            else:
                later = (at for at in range(1, len(found)) if ranks[at] > rank)
                later = (
                    (at + 1 for at in range(len(found) - 1) if found[at] is same) if same else later
                )
                start = found[next(later, -1)].start
                new[start] = new.get(start, "") + clause + separator
        return 0, len(text), splice(text, ((at, at, self.encode(s)) for at, s in new.items()))

    def new_block(self, after: int, subject: Term | None, statements: Sequence[Statement]) -> str:
        return self._writer(after).block(subject, statements)

    def document(self, blocks: Sequence[int]) -> bytes:
        lines = [b"#"]
        for first, group in groupby(blocks, self._first):
            prefixes, base = self._scopes[first]
            declared = {**self._new_prefixes, **prefixes}.items()
            lines += [f"@base <{base}> .".encode()] * bool(base)
            lines += [f"@prefix {prefix}: <{iri}> .".encode() for prefix, iri in declared]
            lines += [self[block] for block in group]
        return b"\n".join(lines)


def _space_at(text: bytes, position: int) -> bytes:
    return b"" if text[position - 1 : position].isspace() else b" "


def _without(text: bytes, items: Sequence[Item], stays: Sequence[bool]) -> list[Edit]:
    """Take items out of a list of which some stay, each with one separator. Comments stay."""
    edits: list[Edit] = []
    last = max(at for at, stay in enumerate(stays) if stay)
    for at, item in enumerate(items):
        if stays[at]:
            continue
        left, right = items[at : at + 2] if at < last else items[at - 1 : at + 1]
        gap = text[left.end : right.start]
        if b"#" in gap:
            gap = tokens.SEPARATOR.sub(rb"\1", gap)
            edits += [(left.end, right.start, gap), (item.start, item.end, b"")]
        elif at < last:
            edits.append((item.start, right.start, _space_at(text, item.start)))
        else:
            edits.append((left.end, item.end, b""))
    return edits
