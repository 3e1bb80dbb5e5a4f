"""Inputs for the matcher as lists of paths.

"organ > heart | cor ; bone" has `heart`, with the synonym `cor`, under `organ`, and `bone` alone.
A concept is named by its path, and a side's IRIs start with `s:` or `t:`.
"""

from atom_owl.matching.entities import Entity, Lexicon, Name
from atom_owl.matching.proposal import LEAST_CONFIDENCE, propose_cells


def lexicon(outline, prefix, disjoint=(), is_catalog=False):
    entities = {}
    for path in outline.split(";"):
        above = []
        for step in path.split(">"):
            label, *synonyms = map(str.strip, step.split("|"))
            iri = f"{above[0]}>{label}" if above else prefix + label
            names = [Name(label), *(Name(synonym, "synonym") for synonym in synonyms)]
            entities.setdefault(iri, Entity("concept", names, parents=above))
            above = [iri]
    groups = [[prefix + name for name in group] for group in disjoint]
    return Lexicon(dict(sorted(entities.items())), groups, is_catalog=is_catalog)


def cells(source, target, given=(), denied=(), is_a=True, least=LEAST_CONFIDENCE):
    sides = [
        lexicon(x, p) if isinstance(x, str) else x for x, p in ((source, "s:"), (target, "t:"))
    ]
    return propose_cells(
        sides,
        given,
        denied,
        model=None,
        is_a=is_a,
        least=least,
        progress=lambda *_: None,
    )


def proposed(*arguments, **options):
    """Each cell as `source path = target path`."""
    return {f"{c.source[2:]} {c.relation} {c.target[2:]}" for c in cells(*arguments, **options)}
