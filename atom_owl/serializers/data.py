"""Long instance data as Turtle, a batch at a time and in the order in which it comes."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from atom_owl.rdf.lines import Batch, term_of
from atom_owl.rdf.prefixes import Abbreviator


def write_turtle(batches: Iterable[Batch], prefixes: Mapping[str, str]) -> Iterator[str]:
    yield "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in prefixes.items())
    names = Abbreviator(prefixes)
    predicate = lru_cache(1 << 12)(lambda part: names.predicate(term_of(part)))
    kind = lru_cache(1 << 14)(lambda part: names.term(term_of(part)))
    for batch in filter(None, batches):
        pieces, last = [], None
        for line in batch:
            subject, part, value = line.split(" ", 2)
            # Other terms seldom recur, so looking for their prefixes would double the time.
            said = f"a {kind(value)}" if (verb := predicate(part)) == "a" else f"{verb} {value}"
            pieces.append(f" ;\n    {said}" if subject == last else f" .\n\n{subject}\n    {said}")
            last = subject
        yield "".join(pieces).removeprefix(" .\n") + " .\n"
