"""The suggested changes to the target, as comments for the top of the omitted file.

Its triples so stay the source's own, and a program finds the suggestions in the report.
"""

from collections.abc import Iterator, Sequence

from atom_owl.model.report import Suggestion


def as_comments(suggestions: Sequence[Suggestion]) -> Iterator[str]:
    if suggestions:
        yield _comment(
            f"Suggested changes to the target: {len(suggestions):,}. They were held back.",
            "An [[allow]] decision lets one in. The source's own axioms follow this list.",
        )
    for each in suggestions:
        brought = [f"  Brought by <{each.source}> and <{each.target}>, from {each.cell}"]
        yield _comment(each.statement, f"  {each.implies}", *brought * bool(each.source))


def _comment(*lines: str) -> str:
    return "".join(f"# {' '.join(line.splitlines())}\n" for line in lines) + "\n"
