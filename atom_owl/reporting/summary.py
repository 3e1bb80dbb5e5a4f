"""The few lines that say how a merge went."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from atom_owl.model import report as reasons
from atom_owl.model.report import Input, Report, Verdict
from atom_owl.model.text import counted


def summary_rows(report: Report) -> list[tuple[str, str]]:
    """Headings and their text. A row that goes on from the last has no heading."""
    counts, metrics = report.counts, report.metrics
    cells = f"{counted(counts.cells_used, 'cell')} used"
    cells += f" ({counts.cells_proposed:,} proposed by --match)" * bool(counts.cells_proposed)
    fused = _some((counts.fused_properties, "property"), (counts.fused_individuals, "individual"))
    created = f", and {counts.created:,} newly made" * bool(counts.created)
    size = f"{counted(counts.concepts, 'concept')} (a full merge has {metrics.full_concepts:,})"
    paths = f"target {metrics.target_leaf_paths:,}, full merge {metrics.full_leaf_paths:,}"
    coherence = [": ".join(filter(None, report.coherence))] if report.coherence else []
    sections = [
        *(("Source", _input(source)) for source in report.sources),
        ("Target", _input(report.target)),
        ("Alignment", [f"{cells}, {counts.cells_skipped:,} skipped"]),
        ("Merged", [size]),
        ("Fused", [", ".join([counted(counts.fused, "concept"), *fused])]),
        ("Added", [counted(counts.added, "source concept") + created]),
        ("Unplaced", _unplaced(report)),
        ("Dropped", [counted(counts.dropped, "source concept")]),
        ("Omitted", _omitted(report)),
        ("Hierarchy", [_hierarchy(report)]),
        (
            "Coverage",
            [f"source {metrics.source_coverage:.1%}, target {metrics.target_coverage:.1%}"],
        ),
        ("Leaf paths", [f"{metrics.merged_leaf_paths:,} ({paths})"]),
        ("Coherence", coherence),
        ("Properties", [_properties(report.properties)]),
    ]
    return [
        ("" if number else heading, line)
        for heading, lines in sections
        for number, line in enumerate(lines)
    ]


def summary_text(rows: Sequence[tuple[str, str]]) -> str:
    return "\n".join(f"{heading:<11} {text}" for heading, text in rows)


def summary_html(rows: Sequence[tuple[str, str]]) -> str:
    from html import escape

    cell = 'style="text-align: left"'
    lines = (
        f"<tr><th {cell}>{heading}</th><td {cell}>{escape(text)}</td></tr>"
        for heading, text in rows
    )
    return f"<table>{''.join(lines)}</table>"


def _some(*counts: tuple[int, str]) -> list[str]:
    return [counted(number, noun) for number, noun in counts if number]


def _input(given: Input) -> Iterable[str]:
    sizes = [counted(given.concepts, "concept"), counted(given.edges, "edge")]
    sizes += _some((given.properties, "property"), (given.individuals, "individual"))
    return filter(None, [f"{given.name}: {', '.join(sizes)}", given.shape])


def _unplaced(report: Report) -> Iterator[str]:
    if (unplaced := report.counts.unplaced) is not None:
        under = unplaced and report.options.get("unplaced_under")
        label = next((c.label for c in report.concepts if c.iri == under), None) if under else None
        where = f"gathered under {label}" if label else "under no target concept"
        yield f"{counted(unplaced, 'added concept')} {where}"


def _omitted(report: Report) -> Iterator[str]:
    """An edge is hardly a loss if its concept has a place without it, so those are told apart."""
    times = Counter(omission.reason for omission in report.omissions)
    top = times[reasons.TOP_EDGE]
    placed = times[reasons.PLACED_BY_TARGET] + times[reasons.PLACED_BY_CELL]
    usual = {
        "about dropped concepts": (
            reasons.OF_DROPPED,
            reasons.LINKS_DROPPED,
            reasons.MENTIONS_DROPPED,
        ),
        "for the ids of fused concepts": (reasons.NOTATION_STANDS,),
        "in the header": (reasons.OF_HEADER,),
    }
    groups = {what: sum(map(times.__getitem__, why)) for what, why in usual.items()}
    told = ", ".join(f"{number:,} {what}" for what, number in groups.items() if number)
    yield counted(len(report.omissions) - top - placed, "source axiom") + f" ({told})" * bool(told)
    edges = [f"{counted(placed, 'edge')} that another replaces"] * bool(placed)
    edges += [f"{counted(top, 'edge')} to owl:Thing"] * bool(top)
    if edges:
        yield f"not needed: {', '.join(edges)}"


def _hierarchy(report: Report) -> str:
    counts = report.counts
    changes = [
        (counts.refined_edges, "target edge", "refined"),
        (report.metrics.added_subsumptions, "subsumption", "added to the target"),
        (counts.cycles_broken, "cycle", "broken"),
        (counts.guard_decisions, "edge", "refused"),
    ]
    told = [f"{counted(number, noun)} {what}" for number, noun, what in changes if number]
    return ", ".join(told) or "the target's is unchanged"


def _properties(verdicts: Sequence[Verdict]) -> str:
    if all(verdict.holds for verdict in verdicts):
        return "P1-P5 hold"
    return ", ".join(
        f"{v.name} holds"
        if v.holds
        else f"{v.name} BREAKS in {counted(len(v.violations), 'place')}"
        for v in verdicts
    )
