"""Cut the sources down to what is to be taken, once the correspondences are settled."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import NamedTuple

from atom_owl.adopting.extraction import extract
from atom_owl.adopting.ownership import imported_entities, own_entities, own_equivalents, retired
from atom_owl.adopting.restyling import Restyler, unchanged
from atom_owl.adopting.selection import Offer, select, whole_of
from atom_owl.model.correspondence import EQUIVALENT, Cell, skipped
from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.pipeline.alignment.assignment import REJECTED, SAME_IRI, Assignment
from atom_owl.pipeline.alignment.misfits import hardly_joined
from atom_owl.pipeline.alignment.resolve import ResolvedAlignment
from atom_owl.pipeline.inputs import Inputs
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import parts
from atom_owl.vocabularies.pair import is_converted
from atom_owl.vocabularies.vetoes import Vetoes


class _Taken(NamedTuple):
    source: Ontology
    entities: set[str]
    """Those that may fuse: not the ones that stay in an import."""
    vetoes: Vetoes
    cells: list[Cell]
    shortcuts: list[Cell]


def adopt(alignment: ResolvedAlignment) -> ResolvedAlignment:
    """The same merge, of sources that hold only what is taken, in the target's style."""
    inputs, options, resolved, assignment = alignment
    taken: list[_Taken] = []
    for source, cells in zip(inputs.sources[::-1], assignment.cells[::-1], strict=True):
        # What a later source is aligned to has to come too.
        later = [cell.target for t in taken for cell in (*t.cells, *t.shortcuts)]
        wanted = {i for i in (*later, options.root, options.unplaced_under) if i and source.kind(i)}
        taken.insert(0, _take(_offer(source, cells, alignment), inputs, wanted))

    shortcuts = (cell for t in taken for cell in t.shortcuts)
    inputs = inputs._replace(
        sources=[t.source for t in taken],
        whole=inputs.sources,
        proposed=(*inputs.proposed, *(cell for cell in shortcuts if cell.is_proposed)),
        unapplied=tuple(c for c in inputs.unapplied if any(c.source in t.entities for t in taken)),
    )
    vetoes = {triple: why for t in taken for triple, why in t.vetoes.items()}
    return ResolvedAlignment(
        inputs,
        replace(options, mint=inputs.start.text) if inputs.start else options,
        resolved._replace(rulings=resolved.rulings._replace(vetoes=vetoes)),
        _assignment(taken, alignment),
    )


def _assignment(taken: Sequence[_Taken], alignment: ResolvedAlignment) -> Assignment:
    """The correspondences of what is taken. The others are neither used nor skipped."""
    inputs, options, resolved, whole = alignment
    shortcuts = (cell for t in taken for cell in t.shortcuts)
    rejected = [c for c in shortcuts if frozenset((c.source, c.target)) in resolved.rejected]
    cells = [[cell for cell in (*t.cells, *t.shortcuts) if cell not in rejected] for t in taken]
    of_whole = set(hardly_joined(whole.cells, inputs.sources, inputs.target, options))
    warnings = [warning for warning in whole.warnings if warning not in of_whole]
    warnings += hardly_joined(cells, [t.source for t in taken], inputs.target, options)
    warnings += _bare_branches(inputs)
    used = max(0, whole.used - _stated(whole.cells) + _stated(cells))
    return Assignment(
        cells, used, whole.skipped + [skipped(c, REJECTED) for c in rejected], warnings
    )


def _offer(source: Ontology, cells: Sequence[Cell], alignment: ResolvedAlignment) -> Offer:
    inputs, options = alignment.inputs, alignment.options
    imported = source.derived(imported_entities) if options.source_imports == "keep" else set()
    allowed = [c.entities for c in alignment.resolved.choices if c.action == "allow"]
    if not inputs.start:
        return Offer(source, cells, imported, set(), unchanged, options, allowed)
    target, stand_ins = inputs.target, inputs.target.derived(own_equivalents)
    cells = [
        c._replace(target=stand_ins.get(c.target, c.target)) if c.place == SAME_IRI else c
        for c in cells
    ]
    # What only two sources share is added once, and so has not fused with anything.
    equal = (c for c in cells if c.relation == EQUIVALENT and c.source not in imported)
    fused = {c.source: c.target for c in equal if c.source != c.target or target.kind(c.target)}
    own = set().union(*(own_entities(s, target) for s in inputs.sources)) - imported
    excluded = retired(source) - fused.keys() - imported
    restyle = cache(Restyler(source, target, own, fused))
    return Offer(source, cells, imported, excluded, restyle, options, allowed)


def _bare_branches(inputs: Inputs) -> Iterator[str]:
    """A concept that has parts and no subclasses was probably named for its parts."""
    for source in inputs.sources if inputs.branches else ():
        bare = source.parents.keys() & set(inputs.branches).difference(*source.parents.values())
        above = (o for _, p, o in source.links if p == n.SUBCLASS_OF) if bare else ()
        for concept in sorted(bare.intersection(chain.from_iterable(map(parts, above)))):
            yield (
                f"--branch: the source has no concept below {source.label(concept)!r}. A branch "
                "follows is-a and not part-of, so list any parts that you want in --terms"
            )


def _take(offer: Offer, inputs: Inputs, wanted: Collection[str]) -> _Taken:
    source = offer.source
    if inputs.branches or inputs.terms:
        roots = source.parents.keys() & inputs.branches
        concepts = reachable(children_of(source.parents), roots)
        chosen = {i for i, kinds in source.individuals.items() if not concepts.isdisjoint(kinds)}
        chosen = (chosen | concepts).difference(offer.imported)
        chosen.update(filter(source.kind, inputs.terms))
    else:
        chosen = whole_of(offer, own_entities(source, inputs.target))
    selection = select(offer, chosen, wanted)
    extracted, vetoes = extract(offer, selection)
    if source.is_mixed and not is_converted(source, inputs.target):
        # A part may be all classes or all concepts, and still merges as it does in the whole.
        provenance = extracted.provenance._replace(is_converted=False)
        extracted = replace(extracted, provenance=provenance)
    cells = [
        cell
        for cell in offer.cells
        if cell.source in selection.taken
        or not source.kind(cell.source)
        or cell.source in source.headers
        if cell.source not in offer.imported or cell.source == cell.target
    ]
    return _Taken(
        extracted, selection.taken.difference(offer.imported), vetoes, cells, selection.shortcuts
    )


def _stated(cells: Sequence[Sequence[Cell]]) -> int:
    return sum(cell.place != SAME_IRI for own in cells for cell in own)
