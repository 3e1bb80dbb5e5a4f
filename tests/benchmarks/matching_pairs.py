"""The public pairs on which the matcher is fitted and measured, and changed copies of them."""

import csv
import random
from collections import Counter
from functools import cache
from typing import NamedTuple
from urllib.parse import unquote

from atom_owl import pipeline
from atom_owl.matching.entities import Lexicon, Name
from atom_owl.matching.words import words_of
from atom_owl.model.options import Options
from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.pipeline.alignment.ids import cells_by_id
from atom_owl.rdf.terms import local_name
from atom_owl.vocabularies.lexicon import lexicons_of
from tests.sketch import DATA, ROOT

ANATOMY = tuple(DATA / "anatomy" / name for name in ("mouse.owl", "human.owl", "reference.rdf"))


class Track(NamedTuple):
    field: str
    """The tracks of one field are left out of the fit together."""
    share: float
    """What each of its pairs counts for in the fit, so that the large do not drown the small."""
    is_complete: bool = True
    """Whether its reference has the plainly equal pairs."""


TRACKS = {
    "Anatomy": Track("anatomy", 1),
    "Conference": Track("conferences", 5),
    "Thesauri": Track("humanities", 4),
    "Thesauri, not in English": Track("humanities", 2),
    "Materials": Track("materials", 2),
    "Circular economy": Track("circular economy", 3, is_complete=False),
    "Google": Track("products", 0.1),
    "Shopify": Track("products", 0.1, is_complete=False),
    "IAB": Track("media", 0.3),
    "IAB 1.0": Track("media", 1, is_complete=False),
    "Physics, model-labelled": Track("physics", 2),
    "Vocabularies, model-labelled": Track("vocabularies", 2),
    "VIVO, model-labelled": Track("vocabularies", 1),
    "MultiFarm": Track("conferences", 10),
    "Thesauri, across languages": Track("humanities", 2),
    "A thesaurus and its translation": Track("humanities", 0.3),
}


class Case(NamedTuple):
    source: Lexicon
    target: Lexicon
    reference: set
    files: tuple = ()

    def reversed(self):
        return Case(self.target, self.source, {(b, a) for a, b in self.reference})


def case(source, target, reference=None):
    """With no reference, the ids of two catalogs are one. The matcher never sees them."""
    files, inputs = (source, target), pipeline.load(source, target, reference, Options())
    [source], target = inputs.sources, inputs.target
    cells = (inputs.alignments[0] if reference else cells_by_id(source, [target])).cells
    cells = [cell if source.kind(cell.source) else cell.swapped() for cell in cells]
    pairs = {(cell.source, cell.target) for cell in cells if cell.relation == "="}
    return Case(*lexicons_of(source, target), pairs, files)


def in_folder(folder):
    return case(*(folder / f"{name}.rdf" for name in ("source", "target", "reference")))


def labelled(source, target, name):
    """Two published ontologies with no reference, and the pairs that a language model accepted.

    It judged the candidates with a confidence over 0.1 or equal labels, but not individuals. So the
    labels show precision, and overstate recall.
    """
    published, labels = DATA / "published", ROOT / "fixtures/model-labelled"
    pair = case(published / source, published / target, labels / f"{name}.tsv")
    return pair._replace(source=without_individuals(pair.source))


def mapped(source, target, rows):
    """Two catalogs, and a publisher's mapping of their ids, which is many to one.

    A category counts as equivalent if it is the only topmost one that is mapped to its target.
    """
    pair = case(source, target)
    own, theirs = ({local_name(unquote(i)): i for i in side.entities} for side in pair[:2])
    homes = {own[a]: theirs[b] for a, b in rows if a in own and b in theirs}
    topmost = {
        iri: home
        for iri, home in homes.items()
        if home not in map(homes.get, pair.source.entities[iri].parents)
    }
    uses = Counter(topmost.values())
    return pair._replace(
        reference={(iri, home) for iri, home in topmost.items() if uses[home] == 1}
    )


def rows(path, delimiter):
    return list(csv.reader(path.read_text("utf-8").splitlines(), delimiter=delimiter))


@cache
def tracks():
    """The pairs that have a language in common."""
    conference, catalogs, pairs = DATA / "conference", DATA / "catalogs", DATA / "pairs"
    google, shopify, iab = (
        catalogs / "google-2019.en-US.txt",
        pairs / "shopify-google",
        pairs / "iab-content",
    )
    archaeology, humanities = map(in_folder, sorted((DATA / "thesauri").iterdir()))
    exact = [(row[0], row[3]) for row in rows(iab / "reference.tsv", "\t") if not any(row[10:])]
    return {
        "Anatomy": [case(*ANATOMY)],
        "Conference": [
            case(*(conference / f"{name}.owl" for name in reference.stem.split("-")), reference)
            for reference in sorted((conference / "reference").iterdir())
        ],
        "Thesauri": [archaeology, humanities],
        "Thesauri, not in English": [
            in_languages(archaeology, "de", "de"),
            in_languages(humanities, "fr", "fr"),
            in_languages(humanities, "es", "es"),
        ],
        "Materials": [in_folder(pairs / "materials")],
        "Circular economy": [in_folder(pairs / "ceon-bionto")],
        "Google": [case(catalogs / "google-2015.en-GB.txt", google)],
        "Shopify": [mapped(shopify / "source.txt", google, rows(shopify / "reference.csv", ","))],
        "IAB": [case(catalogs / "iab-content-2.2.tsv", catalogs / "iab-content-3.1.tsv")],
        "IAB 1.0": [mapped(iab / "source.tsv", iab / "target.tsv", exact)],
        "Physics, model-labelled": [labelled("UAT.rdf", "physh.ttl", "uat-physh")],
        "Vocabularies, model-labelled": [
            labelled("foaf.nq", "schemaorg.ttl", "foaf-schema"),
            labelled("gr.nq", "schemaorg.ttl", "goodrelations-schema"),
            labelled("cco/cco-modules/FacilityOntology.ttl", "schemaorg.ttl", "facility-schema"),
            labelled("ssn/ssn.ttl", "saref3.owl", "ssn-saref"),
        ],
        "VIVO, model-labelled": [labelled("../rich-owl/vivo.owl", "schemaorg.ttl", "vivo-schema")],
    }


def translations():
    """The pairs that have none."""
    archaeology, humanities = tracks()["Thesauri"]

    def with_itself(lexicon, language):
        whole = Case(lexicon, lexicon, {(iri, iri) for iri in lexicon.entities})
        return thinned(in_languages(whole, language, "en"))

    return {
        "MultiFarm": list(map(in_folder, sorted((DATA / "pairs/multifarm").iterdir()))),
        "Thesauri, across languages": [
            *(
                in_languages(archaeology, *both)
                for both in (("de", "en"), ("de", "fr"), ("en", "it"))
            ),
            *(in_languages(humanities, *both) for both in (("de", "es"), ("fr", "en"))),
        ],
        "A thesaurus and its translation": [
            with_itself(archaeology.source, "de"),
            with_itself(humanities.target, "fr"),
            flattened(with_itself(humanities.target, "es")),
        ],
    }


def for_model(model):
    """A model adds the translations, and leaves out the catalogs that take it minutes to embed."""
    if not model:
        return tracks()
    return {t: c for t, c in tracks().items() if TRACKS[t].field != "products"} | translations()


def in_languages(pair, *languages):
    """Each side keeps only its names in one language, and the entities that have a label in it."""

    def in_language(lexicon, language):
        names = {
            iri: [name for name in entity.names if name.language == language]
            for iri, entity in lexicon.entities.items()
        }
        unnamed = {iri for iri in names if all(name.kind != "label" for name in names[iri])}
        named = without(lexicon, unnamed).entities.items()
        return Lexicon({i: e._replace(names=names[i], definitions=(), xrefs=()) for i, e in named})

    return _within(pair, *map(in_language, pair[:2], languages))


def _within(pair, source, target):
    left = {(a, b) for a, b in pair.reference if a in source.entities and b in target.entities}
    return Case(source, target, left)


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


def without_individuals(lexicon):
    return without(lexicon, {iri for iri, e in lexicon.entities.items() if e.kind == "individual"})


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
    return _within(pair, source, target)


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
