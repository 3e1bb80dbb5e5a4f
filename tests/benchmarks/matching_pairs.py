"""The public pairs on which the matcher is fitted and measured, and changed copies of them."""

import random
from typing import NamedTuple

from atom_owl import pipeline
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.matching.entities import Lexicon, Name
from atom_owl.matching.words import words_of
from atom_owl.model.options import Options
from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.pipeline.alignment.ids import cells_by_id
from atom_owl.vocabularies.lexicon import lexicon_of
from tests.sketch import DATA

ANATOMY = tuple(DATA / "anatomy" / name for name in ("mouse.owl", "human.owl", "reference.rdf"))


class Case(NamedTuple):
    source: Lexicon
    target: Lexicon
    reference: set

    def reversed(self):
        return Case(self.target, self.source, {(b, a) for a, b in self.reference})


def case(source, target, reference=None):
    """With no reference, the ids of two catalogs are one. The matcher never sees them."""
    inputs = pipeline.load(source, target, reference, Options())
    [source], target = inputs.sources, inputs.target
    cells = (inputs.alignments[0] if reference else cells_by_id(source, [target])).cells
    cells = [cell if source.kind(cell.source) else cell.swapped() for cell in cells]
    pairs = {(cell.source, cell.target) for cell in cells if cell.relation == "="}
    return Case(lexicon_of(source), lexicon_of(target), pairs)


def tracks():
    conference, catalogs = DATA / "conference", DATA / "catalogs"
    return {
        "Anatomy": [case(*ANATOMY)],
        "Conference": [
            case(*(conference / f"{name}.owl" for name in reference.stem.split("-")), reference)
            for reference in sorted((conference / "reference").iterdir())
        ],
        "Thesauri": [
            case(*(folder / f"{name}.rdf" for name in ("source", "target", "reference")))
            for folder in sorted((DATA / "thesauri").iterdir())
        ],
        "Google": [case(catalogs / "google-2015.en-GB.txt", catalogs / "google-2019.en-US.txt")],
        "IAB": [case(catalogs / "iab-content-2.2.tsv", catalogs / "iab-content-3.1.tsv")],
    }


def translations():
    """A multilingual thesaurus against itself, each side thinned and with only one language."""

    def in_language(lexicon, language):
        names = {
            iri: [name for name in entity.names if name.language == language]
            for iri, entity in lexicon.entities.items()
        }
        named = without(
            lexicon, {iri for iri in names if all(n.kind != "label" for n in names[iri])}
        ).entities
        return Lexicon(
            {
                iri: e._replace(names=names[iri], definitions=(), xrefs=())
                for iri, e in named.items()
            }
        )

    def translated(path, language):
        whole = lexicon_of(load_ontology(DATA / "thesauri" / path, Options()))
        sides = in_language(whole, language), in_language(whole, "en")
        return thinned(Case(*sides, {(iri, iri) for iri in whole.entities}))

    return [
        translated("defc-pactols/source.rdf", "de"),
        translated("tadirah-unesco/target.rdf", "fr"),
        flattened(translated("tadirah-unesco/target.rdf", "es")),
    ]


def leaves(lexicon):
    inner = {parent for entity in lexicon.entities.values() for parent in entity.parents}
    return [iri for iri, e in lexicon.entities.items() if e.kind == "concept" and iri not in inner]


def without(lexicon, gone):
    kept = {
        iri: entity._replace(
            parents=[parent for parent in entity.parents if parent not in gone],
            links=[link for link in entity.links if link not in gone],
        )
        for iri, entity in lexicon.entities.items()
        if iri not in gone
    }
    return lexicon._replace(entities=kept)


def branches(pair, count=40):
    """Small pairs, as people try first: what is below a match, where that is 5 to 40 concepts."""
    source, target = (
        children_of({iri: (*e.parents, *e.links) for iri, e in side.entities.items()})
        for side in pair[:2]
    )
    below = ((reachable(source, [a]), reachable(target, [b])) for a, b in sorted(pair.reference))
    small = [both for both in below if all(5 <= len(side) <= 40 for side in both)]
    return [
        Case(
            without(pair.source, pair.source.entities.keys() - own),
            without(pair.target, pair.target.entities.keys() - theirs),
            {(a, b) for a, b in pair.reference if a in own and b in theirs},
        )
        for own, theirs in random.Random(1).sample(small, min(count, len(small)))
    ]


def thinned(pair, seed=1):
    """Each side loses three leaves in ten, which leaves many near misses with no true partner."""
    rng = random.Random(seed)
    source, target = (
        without(side, {leaf for leaf in leaves(side) if rng.random() < 0.3}) for side in pair[:2]
    )
    left = {(a, b) for a, b in pair.reference if a in source.entities and b in target.entities}
    return Case(source, target, left)


def misspelt(pair):
    """In one source name in five, two letters change places."""
    rng = random.Random(1)

    def slip(name):
        if len(text := name.text) < 4 or rng.random() > 0.2:
            return name
        at = rng.randrange(1, len(text) - 1)
        return name._replace(text=text[:at] + text[at + 1] + text[at] + text[at + 2 :])

    entities = pair.source.entities.items()
    changed = {iri: e._replace(names=list(map(slip, e.names))) for iri, e in entities}
    return pair._replace(source=pair.source._replace(entities=changed))


def terse(pair):
    """Labels leave out the words of their parents' labels: `Dog Supplies > Food`."""

    def shorten(lexicon):
        def shorter(entity):
            above = [lexicon.entities[parent].label for parent in entity.parents]
            known = set(words_of(" ".join(above)))
            kept = [word for word in entity.label.split() if known.isdisjoint(words_of(word))]
            return entity._replace(names=[Name(" ".join(kept) or entity.label)])

        return lexicon._replace(entities={iri: shorter(e) for iri, e in lexicon.entities.items()})

    return Case(shorten(pair.source), shorten(pair.target), pair.reference)


def flattened(pair):
    """The source is a bare list of labels."""
    entities = pair.source.entities.items()
    changed = {iri: e._replace(names=e.names[:1], parents=(), links=()) for iri, e in entities}
    return pair._replace(source=Lexicon(changed))
