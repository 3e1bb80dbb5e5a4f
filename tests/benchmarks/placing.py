"""The figures of docs/placing.md.

python -m tests.benchmarks.placing [--model NAME_OR_FOLDER]

Each quarter of the target's matched leaves is taken out in turn, and the rest of the reference is
given. A source concept that has lost its partner is a twin, and belongs where its partner was.
"""

import argparse
from collections import Counter
from itertools import chain

import atom_owl
from atom_owl.matching.given import settle
from atom_owl.matching.model import Model
from atom_owl.matching.placing import Placer
from atom_owl.matching.proposal import propose_cells
from atom_owl.matching.side import index_sides
from atom_owl.matching.suggestions import Adviser
from atom_owl.model.correspondence import Cell
from atom_owl.model.taxonomy import reachable
from tests.benchmarks.matching import row
from tests.benchmarks.matching_pairs import ANATOMY, leaves, tracks, without

TRACKS = ("Anatomy", "Conference", "Thesauri", "Shopify", "IAB 1.0")
FOLDS = 4


def hierarchy(lexicon):
    return {iri: entity.parents for iri, entity in lexicon.entities.items()}


def taken_out(case, fold, *, detached=False):
    """The two lexicons, the given correspondences, and the true parents of each twin.

    A detached twin has lost its source parents too, so that it cannot inherit a place.
    """
    source, target = case.source, case.target
    pairs = sorted((a, b) for a, b in case.reference if a in source.entities)
    partners = {theirs for _, theirs in pairs}
    gone = set([leaf for leaf in leaves(target) if leaf in partners][fold::FOLDS])
    twins = {own: target.entities[theirs].parents for own, theirs in pairs if theirs in gone}
    if detached:
        bare = {iri: source.entities[iri]._replace(parents=(), genus=()) for iri in twins}
        source = source._replace(entities=source.entities | bare)
    given = [Cell(own, "=", theirs) for own, theirs in pairs if theirs not in gone]
    return (source, without(target, gone)), given, twins


def followed(cases, *, detached=False, model=None):
    """What becomes of the twins in a merge, as counts."""
    counts = Counter()
    for case, fold in ((case, fold) for case in cases for fold in range(FOLDS)):
        sides, given, twins = taken_out(case, fold, detached=detached)
        found = propose_cells(
            sides, given, (), model=model, is_a=True, least=0.7, progress=lambda *_: None
        )
        applied = [*given, *(cell for cell in found if cell.confidence >= 0.7)]
        fused = {cell.source: cell.target for cell in applied if cell.relation == "="}
        placed = {cell.source: cell.target for cell in applied if cell.relation == "<"}
        own, theirs = map(hierarchy, sides)
        unmatched = {iri: () if iri in fused else parents for iri, parents in own.items()}
        sizes = Counter(up for iri in sides[1].entities for up in reachable(theirs, [iri]))
        third = sum(entity.kind == "concept" for entity in sides[1].entities.values()) / 3
        for twin, parents in twins.items():
            above, true = reachable(own, [twin]), reachable(theirs, parents)
            counts["twins"] += 1
            if used := {placed[iri] for iri in above if iri in placed}:
                counts.update(placed=1, right=used <= true)
                if min(sizes[iri] for iri in used) < third:
                    counts.update(narrow=1, narrow_right=used <= true)
            elif homes := {fused[iri] for iri in reachable(unmatched, [twin]) if iri in fused}:
                counts.update(inherited=1, inherited_right=homes <= true)
            else:
                counts.update(unplaced=1, was_top=not parents)
    return counts


def suggested(cases, *, detached=False, model=None):
    """How often a twin's true parent is the first suggestion, and among the five."""
    hits = []
    for case in cases:
        lexicons, given, twins = taken_out(case, 0, detached=detached)
        sides = index_sides(*lexicons)
        matches = settle(*sides, given, ()).equivalences
        adviser = Adviser(Placer(*sides, matches, embed=model and model.embed))
        for twin, parents in twins.items():
            hits.append([cell.target in parents for cell in adviser.parents(twin, 5)])
    return [sum(any(found[:count]) for found in hits) / len(hits) for count in (1, 5)]


def main(model):
    row("Anatomy", "Added", "Unplaced")
    for name, alignment, match in (
        ("The reference", ANATOMY[2], False),
        ("The reference and --match", ANATOMY[2], True),
        ("--match alone", None, True),
    ):
        counts = atom_owl.merge(*ANATOMY[:2], alignment, match=match).report.counts
        row(name, counts.added, counts.unplaced)
    columns = ("twins", "inherited", "inherited_right", "unplaced", "was_top")
    columns += ("placed", "right", "narrow", "narrow_right")
    for detached in (False, True):
        row("Detached" if detached else "As they are", *columns)
        for track in TRACKS:
            counts = followed(tracks()[track], detached=detached, model=model)
            row(track, *(counts[column] for column in columns))
    row("Suggestions", "True parent first", "Among five", "Detached: first", "Among five")
    for track in TRACKS:
        shares = (suggested(tracks()[track], detached=d, model=model) for d in (False, True))
        row(track, *chain(*shares))


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--model")
    name = parser.parse_args().model
    main(name and Model(name))
