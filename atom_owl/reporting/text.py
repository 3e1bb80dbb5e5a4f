"""Explanations and hierarchies as plain text."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from atom_owl.model.report import Report
from atom_owl.model.taxonomy import Taxonomy, children_of
from atom_owl.model.text import printable
from atom_owl.reporting.explanation import Explainer, Mention, Sentence
from atom_owl.serializers.decisions import write_choice

MARKS: Mapping[str, str] = {"both": " [=]", "source": " [+]", "new": " [*]"}
LEGEND = "[=] fused   [+] from the source   [*] newly made   no mark: from the target"


def explain_text(name: str, report: Report) -> str:
    explainer = Explainer(report)
    return "\n\n".join("\n".join(_lines(explainer, iri)) for iri in explainer.find(name))


def _lines(explainer: Explainer, iri: str) -> Iterator[str]:
    def spell(sentence: Sentence) -> str:
        words = (
            explainer.label(part.iri) if isinstance(part, Mention) else part for part in sentence
        )
        return printable("".join(words))

    sentences, omissions, remedies, clashes = explainer.explain(iri)
    yield printable(f"{explainer.label(iri)} ({explainer.curie(iri)})")
    yield from (f"  {spell(sentence)}" for sentence in sentences)
    for clash in clashes:
        yield "\nTogether, these axioms would have made it unsatisfiable:"
        yield from (f"  {printable(axiom)}" for axiom in clash.axioms)
        yield f"  What gave way: {printable(clash.remedy)}"
    if omissions:
        yield "\nOmitted from the source:"
    for omission in omissions:
        yield f"  {printable(omission.axiom)}\n    because {printable(omission.reason)}"
    if remedies:
        yield "\nTo change this, add to a decisions file:"
    for sentence, choice in remedies:
        yield f"  # {spell(sentence)}"
        yield from (f"  {printable(line)}" for line in write_choice(choice).splitlines())


def tree_lines(
    taxonomy: Taxonomy, name: Callable[[str], str], tops: Iterable[str] | None, depth: int | None
) -> Iterator[str]:
    """A concept with several parents is unfolded only once, so the text is linear in the edges."""
    by_name = sorted(taxonomy, key=lambda iri: name(iri).casefold())
    children = children_of({concept: taxonomy[concept] or [""] for concept in by_name})
    unfolded: set[str] = set()
    stack = [("", "", top, 0) for top in reversed([*(tops or _tops(taxonomy, children))])]
    while stack:
        branch, indent, concept, level = stack.pop()
        below, note = children.get(concept, []), ""
        if below and concept in unfolded:
            below, note = [], " (see above)"
        elif below and depth is not None and level + 1 >= depth:
            below, note = [], f" ({len(below):,} below)"
        unfolded.update([concept] if below else [])
        yield f"{branch}{printable(name(concept))}{note}"
        for position, child in enumerate(reversed(below)):
            stem, bar = ("├── ", "│   ") if position else ("└── ", "    ")
            stack.append((indent + stem, indent + bar, child, level + 1))


def _tops(taxonomy: Taxonomy, children: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """The top-level concepts, and one concept from each cycle that has nothing above it."""
    reached: set[str] = set()
    for start in [*children.get("", ()), *taxonomy]:
        if start in reached:
            continue
        climbed = set()
        while taxonomy[start] and start not in climbed:
            climbed.add(start)
            start = taxonomy[start][0]
        yield start
        stack = [start]
        while stack:
            if (concept := stack.pop()) not in reached:
                reached.add(concept)
                stack += children.get(concept, ())
