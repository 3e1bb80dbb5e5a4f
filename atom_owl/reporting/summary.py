"""The few lines that say how a merge went."""

from collections.abc import Sequence
from html import escape

from atom_owl.model.report import Input, Report, Verdict


def summary_rows(report: Report) -> list[tuple[str, str]]:
    """Headings and their text."""
    counts, metrics = report.counts, report.metrics
    fused = [counted(counts.fused, "concept")]
    fused += [counted(counts.fused_properties, "property")] * bool(counts.fused_properties)
    fused += [counted(counts.fused_individuals, "individual")] * bool(counts.fused_individuals)
    created = f", and {counts.created:,} newly made" * bool(counts.created)
    return [
        *(("Source", _input(source)) for source in report.sources),
        ("Target", _input(report.target)),
        (
            "Alignment",
            f"{counted(counts.cells_used, 'cell')} used, {counts.cells_skipped:,} skipped",
        ),
        (
            "Merged",
            f"{counted(counts.concepts, 'concept')} (a full merge has {metrics.full_concepts:,})",
        ),
        ("Fused", ", ".join(fused)),
        ("Added", f"{counted(counts.added, 'source concept')}{created}"),
        ("Dropped", counted(counts.dropped, "source concept")),
        ("Omitted", counted(counts.omitted_axioms, "source axiom")),
        (
            "Hierarchy",
            f"{counted(counts.refined_edges, 'target edge')} refined, "
            f"{counted(counts.cycles_broken, 'cycle')} broken, "
            f"{counted(counts.guard_decisions, 'edge')} refused by a guard",
        ),
        (
            "Coverage",
            f"source {metrics.source_coverage:.1%}, target {metrics.target_coverage:.1%}; "
            f"{counted(metrics.added_subsumptions, 'subsumption')} added between target concepts",
        ),
        (
            "Leaf paths",
            f"{metrics.merged_leaf_paths:,} (source {metrics.source_leaf_paths:,}, target "
            f"{metrics.target_leaf_paths:,}, full merge {metrics.full_leaf_paths:,})",
        ),
        *_reasoner(report),
        ("Properties", _properties(report.properties)),
    ]


def summary_text(rows: Sequence[tuple[str, str]]) -> str:
    return "\n".join(f"{heading:<11} {text}" for heading, text in rows)


def summary_html(rows: Sequence[tuple[str, str]]) -> str:
    cell = 'style="text-align: left"'
    lines = (
        f"<tr><th {cell}>{heading}</th><td {cell}>{escape(text)}</td></tr>"
        for heading, text in rows
    )
    return f"<table>{''.join(lines)}</table>"


def counted(number: int, noun: str) -> str:
    plural = noun[:-1] + "ies" if noun.endswith("y") else noun + "s"
    return f"{number:,} {noun if number == 1 else plural}"


def _input(given: Input) -> str:
    sizes = [counted(given.concepts, "concept"), counted(given.edges, "edge")]
    sizes += [counted(given.properties, "property")] * bool(given.properties)
    sizes += [counted(given.individuals, "individual")] * bool(given.individuals)
    return f"{given.name}: {', '.join(sizes)}"


def _reasoner(report: Report) -> list[tuple[str, str]]:
    if not report.options.get("reasoner"):
        return []
    repairs = sum(omission.reason.startswith("it made ") for omission in report.omissions)
    return [("Reasoner", f"{counted(repairs, 'source axiom')} omitted to keep the result coherent")]


def _properties(verdicts: Sequence[Verdict]) -> str:
    if all(verdict.holds for verdict in verdicts):
        return "P1-P5 hold"
    return ", ".join(
        f"{v.name} holds"
        if v.holds
        else f"{v.name} BREAKS in {counted(len(v.violations), 'place')}"
        for v in verdicts
    )
