"""The tables of docs/guarantees.md and docs/protection.md: the strategies, and protection."""

import sys
import tempfile
from pathlib import Path

import atom_owl
from atom_owl.rdf.terms import STANDALONE
from atom_owl.reasoning.precheck import NO_CLASSES
from tests.protection.hermit import new_entailments
from tests.sketch import DATA, file

STRATEGIES = ("atom", "paper", "full")
ANATOMY = DATA / "anatomy/mouse.owl", DATA / "anatomy/human.owl"
PUBLISHED = [
    ("xao.obo", "zfa.obo"),
    ("UAT.rdf", "physh.ttl"),
    ("foaf.nq", "schemaorg.ttl"),
    ("gr.nq", "schemaorg.ttl"),
    ("cco/cco-modules/FacilityOntology.ttl", "schemaorg.ttl"),
    ("ssn/ssn.ttl", "saref3.owl"),
]
EMPTY = "<urn:nothing> <urn:says> <urn:nothing> ."
"""A source that adds nothing, by which a target is written in a syntax that HermiT reads."""


def unsatisfiable(inputs, alignment, result):
    with tempfile.TemporaryDirectory() as folder:
        result.write(path := Path(folder) / "merged.owl")
        found = atom_owl.check(*inputs, path, alignment, reasoner="hermit").verdicts[-1].violations
    return "inconsistent" if found == ("the result is inconsistent",) else len(found)


def row(*cells):
    print(
        "| " + " | ".join(f"{c:,}" if isinstance(c, int) else str(c) for c in cells) + " |",
        flush=True,
    )


def strategies():
    reports = [
        atom_owl.merge(*ANATOMY, DATA / "anatomy/reference.rdf", strategy=s).report
        for s in STRATEGIES
    ]
    row("Mouse into human", *STRATEGIES)
    for field in ("concepts", "dropped", "refined_edges", "omitted_axioms"):
        row(field, *(getattr(report.counts, field) for report in reports))
    for field in (
        "source_coverage",
        "merged_leaf_paths",
        "changed_target_leaves",
        "added_subsumptions",
    ):
        row(field, *(getattr(report.metrics, field) for report in reports))
    for alignment in sorted(DATA.glob("anatomy/matchers/*")):
        results = (
            atom_owl.merge(*ANATOMY, alignment, strategy=s, reasoner=None) for s in STRATEGIES
        )
        row(
            f"unsatisfiable with {alignment.stem}",
            *(unsatisfiable(ANATOMY, alignment, r) for r in results),
        )


def merges():
    """Each with the name of its row."""
    for source, target in PUBLISHED:
        yield (
            f"{Path(source).stem} into {Path(target).stem}",
            DATA / "published" / source,
            DATA / "published" / target,
        )
    yield "mouse into human", *ANATOMY
    for reference in sorted(DATA.glob("conference/reference/*.rdf")):
        names = reference.stem.split("-")
        yield " into ".join(names), *(DATA / f"conference/{name}.owl" for name in names)


def own_axioms(result):
    """The logical statements about new entities, edges aside, that the result has as stated."""
    outcome = result._outcome
    [step] = outcome.steps
    source, omitted = step.source, step.carried.omitted
    own = [
        link for link in source.links if source.is_logical(link[1]) and link[0] not in step.fused
    ]
    return sum(link not in omitted for link in own if link[0] != STANDALONE)


def protection():
    row(
        "Merge",
        "Fusions",
        "Refinements",
        "Axioms of new entities",
        "Suggestions",
        "New subsumptions",
        "Top-level moved",
    )
    with tempfile.TemporaryDirectory() as folder:
        for name, source, target in merges():
            results = [
                atom_owl.merge(source, target, match=True, protect_target=p) for p in (True, False)
            ]
            files = [Path(folder) / f"{side}.owl" for side in ("target", "protected", "open")]
            for result, path in zip(
                [atom_owl.merge(file(EMPTY), target, reasoner=None), *results], files, strict=True
            ):
                result.write(path)
            on, off = (result.report for result in results)
            if on.coherence.detail == NO_CLASSES:
                found = [report.target_changes.new_subsumptions for report in (on, off)]
            else:
                found = [
                    lines[0] if lines[:1] in (["refused"], ["inconsistent"]) else len(lines)
                    for lines in new_entailments([files])[0]
                ]
            pairs = [
                [
                    r.counts.fused + r.counts.fused_properties + r.counts.fused_individuals
                    for r in (on, off)
                ],
                [report.counts.refined_edges for report in (on, off)],
                map(own_axioms, results),
                [len(on.suggestions)],
                found,
                [len(report.target_changes.moved_top_level) for report in (on, off)],
            ]
            row(
                name,
                *(
                    " / ".join(f"{x:,}" if isinstance(x, int) else x for x in pair)
                    for pair in pairs
                ),
            )


if __name__ == "__main__":
    for table in (strategies, protection):
        if table.__name__ in (sys.argv[1:] or [table.__name__]):
            table()
            print()
