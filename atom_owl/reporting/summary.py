"""The few lines that say how a merge went: whether to trust it, what to do next, and its sizes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from atom_owl.model import report as reasons
from atom_owl.model.report import Input, Report
from atom_owl.model.text import counted
from atom_owl.reporting.assessment import assessment

_IDS = re.compile("the fused (concept|entity) keeps the target's (id|shorthand|namespace)$")
_ONLY_ONE = re.compile("a term has one |an entity has one |it tells how the source's term came")


def summary_rows(report: Report) -> list[tuple[str, str]]:
    """Headings and their text. A row that goes on from the last has no heading."""
    counts, metrics = report.counts, report.metrics
    fused = _some((counts.fused_properties, "property"), (counts.fused_individuals, "individual"))
    size = f"{counted(counts.concepts, 'concept')} (a full merge has {metrics.full_concepts:,})"
    paths = f"target {metrics.target_leaf_paths:,}, full merge {metrics.full_leaf_paths:,}"
    coverage = f"source {metrics.source_coverage:.1%}, target {metrics.target_coverage:.1%}"
    sections = [
        *assessment(report),
        ("", [""]),
        *(("Source", _input(source)) for source in report.sources),
        ("Target", _input(report.target)),
        ("Alignment", _alignment(report)),
        ("Merged", [size]),
        ("Fused", [", ".join([counted(counts.fused, "concept"), *fused])]),
        ("Added", _added(report)),
        ("Unplaced", _unplaced(report)),
        ("Not taken", _some((counts.not_taken, "source concept"))),
        ("Dropped", [counted(counts.dropped, "source concept")]),
        ("Omitted", _omitted(report)),
        ("Hierarchy", [_hierarchy(report)]),
        ("Coverage", [coverage]),
        ("Leaf paths", [f"{metrics.merged_leaf_paths:,} ({paths})"]),
    ]
    return [
        ("" if number else heading, line)
        for heading, lines in sections
        for number, line in enumerate(lines)
    ]


def summary_text(rows: Sequence[tuple[str, str]]) -> str:
    return "\n".join(f"{heading:<11} {text}".rstrip() for heading, text in rows)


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


def _alignment(report: Report) -> Iterator[str]:
    counts = report.counts
    found = f" ({counts.cells_proposed:,} found by --match)" * bool(counts.cells_proposed)
    used = counted(counts.cells_used, "correspondence")
    yield f"{used} used{found}, {counts.cells_skipped:,} skipped"
    if counts.cells_unapplied:
        yield f"{counts.cells_unapplied:,} more found, too doubtful to apply"


def _added(report: Report) -> Iterator[str]:
    counts = report.counts
    created = f", and {counts.created:,} newly made" * bool(counts.created)
    yield counted(counts.added, "source concept") + created
    if counts.placed_broadly:
        yield f"{counts.placed_broadly:,} placed only broadly, under a general concept"
    if counts.minted:
        yield f"{counted(counts.minted, 'entity')} given an id of the target's"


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
    usual: dict[str, Iterable[str]] = {
        "held back": (reasons.HELD_BACK,),
        "about dropped concepts": (
            reasons.OF_DROPPED,
            reasons.LINKS_DROPPED,
            reasons.MENTIONS_DROPPED,
        ),
        "for the ids of fused concepts": [why for why in times if _IDS.match(why)],
        "second values for fused terms": [why for why in times if _ONLY_ONE.match(why)],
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
    counts, changes = report.counts, report.target_changes
    subsumptions = changes.new_subsumptions if changes else report.metrics.added_subsumptions
    listed = [
        (counts.refined_edges, "target edge", "refined"),
        (subsumptions, "subsumption", "added to the target"),
        (len(changes.moved_top_level) if changes else 0, "top-level concept", "moved"),
        (counts.cycles_broken, "cycle", "broken"),
        (counts.guard_decisions, "edge", "refused"),
    ]
    if told := [f"{counted(number, noun)} {what}" for number, noun, what in listed if number]:
        return ", ".join(told)
    if changes and changes.logical_statements:
        return "the target states the same edges, but a reasoner may infer more"
    return "the target's is unchanged"
