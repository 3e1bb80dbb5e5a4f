"""Finish a merge once the last source is in: its header, its mapping, and what to tell."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from atom_owl.algorithm.repeats import is_rerun
from atom_owl.axioms import credit
from atom_owl.axioms.header import declare_annotations, write_header
from atom_owl.axioms.paper_labels import relabel
from atom_owl.model.correspondence import EQUIVALENT, IS_A, Cell, Correspondence
from atom_owl.model.options import Options
from atom_owl.model.report import Decision, StaleChoice
from atom_owl.model.user_decisions import UserDecision
from atom_owl.pipeline.alignment.assignment import Assignment
from atom_owl.pipeline.alignment.resolve import ResolvedAlignment
from atom_owl.pipeline.decisions import decision_effects
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.step import Step
from atom_owl.pipeline.versions import other_versions
from atom_owl.rdf.graph import Graph, difference
from atom_owl.rdf.names import ALT_LABEL
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.prefixes import combine
from atom_owl.vocabularies.vetoes import Vetoes


class Outcome(NamedTuple):
    """A merge that is done, and not yet verified."""

    inputs: Inputs
    options: Options
    assignment: Assignment
    steps: list[Step]
    graph: Graph
    mapping: list[Correspondence]
    choices: list[UserDecision]
    decisions: list[Decision]
    warnings: list[str]
    stale: Sequence[StaleChoice] = ()
    minted: Mapping[str, str] = {}
    """The id for each added entity. The graph and the mapping get them when they are written."""

    @property
    def whole_sources(self) -> Sequence[Ontology]:
        return self.inputs.whole or self.inputs.sources

    @property
    def imports(self) -> dict[str, Path]:
        """The file of each import of the result that was found."""
        kept = self.whole_sources if self.options.source_imports == "keep" else ()
        found = (o.provenance.imports for o in (*kept, self.inputs.target))
        return {iri: path for imports in found for iri, path in imports.items()}

    @property
    def iri(self) -> str | None:
        return self.options.ontology_iri or self.inputs.target.iri

    @property
    def prefixes(self) -> dict[str, str]:
        return combine(o.provenance.prefixes for o in (self.inputs.target, *self.inputs.sources))

    @property
    def omitted(self) -> Vetoes:
        return {triple: why for step in self.steps for triple, why in step.carried.omitted.items()}

    @property
    def proposed(self) -> list[Cell]:
        """The matcher's cells that took effect."""
        if not self.inputs.proposed:
            return []
        used = {cell[:3] for cells in self.assignment.cells for cell in cells}
        return [cell for cell in self.inputs.proposed if cell[:3] in used]

    @property
    def own_graph(self) -> Graph:
        """The result without what the target's imports say, which stays in their files."""
        imported = self.inputs.target.provenance.imported
        return difference(self.graph, imported) if imported else self.graph


def conclude(alignment: ResolvedAlignment, steps: list[Step]) -> Outcome:
    inputs, options, resolved, assignment = alignment
    sources, target = inputs.sources, inputs.target
    if any(step.withdrawn for step in steps):
        assignment = assignment.without([step.withdrawn for step in steps])
    givers = [step.source for step in steps if step.carried.graph != step.plan.pair.target.graph]
    graph = write_header(steps[-1].carried.graph, target, sources, givers, options.ontology_iri)
    introduced = set().union(*(step.carried.introduced for step in steps))
    introduced.update(p for giver in givers for p, _ in credit.statements(giver, target.iri))
    if options.labels == "paper":
        introduced.add(ALT_LABEL)
        fresh = (s.plan for s in steps if not is_rerun(s.plan.placement, s.fused))
        graph = relabel(graph, target, fresh)
    graph = declare_annotations(graph, target, introduced)

    decisions = [decision for step in steps for decision in step.decisions]
    decisions += [
        Decision("kept", concept, "", "a decision keeps it")
        for concept in sorted(resolved.rulings.keep)
        if any(concept in s.source.parents and concept not in s.fused for s in steps)
    ]
    fused = {o: new for step in steps for o, new in step.fused.items()} if resolved.choices else {}
    applied, stale, told = decision_effects(resolved, inputs, assignment, decisions, fused)
    warnings = [warning for o in (*sources, target) for warning in o.provenance.warnings]
    warnings += [*told, *assignment.warnings]
    warnings += [warning for step in steps for warning in step.warnings]
    warnings += [warning for step in steps for warning in other_versions(step, inputs)]
    mapping, warnings = _combined_mapping(steps), list(dict.fromkeys(warnings))
    return Outcome(
        inputs, options, assignment, steps, graph, mapping, applied, decisions, warnings, stale
    )


def _combined_mapping(steps: Sequence[Step]) -> list[Correspondence]:
    """Where sources share a concept and only one dropped it, it is not dropped."""
    if len(steps) == 1:
        return steps[0].mapping()
    cells = list(dict.fromkeys(cell for step in steps for cell in step.mapping()))
    kept = {cell.source for cell in cells if cell.relation == EQUIVALENT and not cell.filter}
    return [cell for cell in cells if cell.relation != IS_A or cell.source not in kept]
