"""The head of the summary: whether to trust a result, and what to do next."""

from collections.abc import Iterable, Iterator

from atom_owl.model.correspondence import EQUIVALENT, IS_A
from atom_owl.model.report import Report, TargetChanges
from atom_owl.model.text import counted

_NAMED = 3
_RELATIONS = {EQUIVALENT: "is the same as", IS_A: "is under"}


def assessment(report: Report) -> list[tuple[str, Iterable[str]]]:
    return [
        ("Protection", _protection(report)),
        ("Coherence", [": ".join(filter(None, report.coherence))] if report.coherence else []),
        ("Guarantees", [_guarantees(report)]),
        ("Riskiest", _riskiest(report)),
        ("Next", _next_steps(report)),
    ]


def _protection(report: Report) -> Iterator[str]:
    changes, verdict = report.target_changes, report.protection
    if changes is None:
        return
    told = list(_changes(changes, report))
    if verdict is None:
        yield "off: " + (told[0] if told else "the target's own terms gained no ancestor or logic")
        yield from told[1:]
        yield "--protect-target holds back whatever would change their meaning"
    elif not verdict.holds:
        yield f"BREAKS in {counted(len(verdict.violations), 'place')}"
        yield from told
    else:
        is_waived = report.options.get("root") or any(d.kind == "allowed" for d in report.decisions)
        but = ", apart from what you asked for" * bool(is_waived)
        yield f"on (--protect-target): the target's own terms mean what they meant{but}"
        yield from told
        if report.suggestions:
            yield f"{counted(len(report.suggestions), 'suggested change')} to them held back"


def _changes(changes: TargetChanges, report: Report) -> Iterator[str]:
    if changes.new_subsumptions:
        concepts = counted(changes.concepts_with_new_ancestors, "target concept")
        pairs = counted(changes.new_subsumptions, "new subsumption")
        yield f"{concepts} gained an ancestor, {pairs} in all"
    if moved := changes.moved_top_level:
        first = set(moved[:_NAMED])
        labels = [concept.label for concept in report.concepts if concept.iri in first]
        listed = ", ".join(labels + ["..."] * (len(moved) > _NAMED))
        yield f"{counted(len(moved), 'top-level concept')} of the target moved ({listed})"
    if changes.logical_statements:
        statements = counted(changes.logical_statements, "logical statement")
        yield f"the target's entities gained {statements}"


def _guarantees(report: Report) -> str:
    if all(verdict.holds for verdict in report.properties):
        return "P1-P5 hold: all of the target is kept, and its leaves have no more paths"
    return ", ".join(
        f"{v.name} holds"
        if v.holds
        else f"{v.name} BREAKS in {counted(len(v.violations), 'place')}"
        for v in report.properties
    )


def _riskiest(report: Report) -> Iterator[str]:
    for guess in report.riskiest:
        relation = _RELATIONS.get(guess.relation, "is above")
        stake = f"confidence {guess.confidence:.2f}, {counted(guess.affected, 'concept')} at stake"
        yield f"'{guess.source_label}' {relation} '{guess.target_label}' ({stake})"


def _next_steps(report: Report) -> Iterator[str]:
    counts = report.counts
    open_questions = {
        "check the guesses": counts.cells_proposed or counts.cells_unapplied,
        "place what is unplaced": counts.unplaced and not report.options.get("unplaced_under"),
        "decide on the suggestions": report.suggestions,
    }
    if report.warnings:
        yield f"read the {counted(len(report.warnings), 'warning')}"
    if tasks := [task for task, is_open in open_questions.items() if is_open]:
        yield "run `atom-owl review` with the same arguments"
        yield "to " + " and ".join(filter(None, [", ".join(tasks[:-1]), tasks[-1]]))
    elif not report.warnings:
        yield "nothing is left to decide"
