"""Random files with classes, SKOS concepts and schemes."""

from random import Random

import pytest
from rdflib import RDF, RDFS, SKOS

import atom_owl
from tests.sketch import S, T, file, turtle

CLASSES, CONCEPTS, SCHEMES = "ABCD", "pqrst", "XY"


def sketch(random, names):
    chosen = random.sample(names, random.choice([0, *range(2, len(names) + 1)]))
    edges = [f"{c}<{p}" for k, c in enumerate(chosen) for p in chosen[:k] if random.random() < 0.4]
    return chosen, " ".join(chosen + edges)


def mixture(random, namespace):
    (classes, of_classes), (concepts, of_concepts) = (
        sketch(random, CLASSES),
        sketch(random, CONCEPTS),
    )
    schemes = SCHEMES[: random.randint(0, 2)] if concepts else ""
    more = [f":{scheme} a skos:ConceptScheme ." for scheme in schemes]
    for concept in concepts:
        link = random.choice(["inScheme", "topConceptOf"])
        more += [f":{concept} skos:{link} :{s} ." for s in schemes if random.random() < 0.4]
        more += [f":{concept} a :{c} ." for c in classes if random.random() < 0.1]
        more += [f":{concept} skos:prefLabel '{concept}'@en ."]
    text = turtle(of_classes, namespace) + turtle(
        f"{of_concepts} | {' '.join(more)}", namespace, True
    )
    return (
        ([*classes, *concepts, *schemes], text)
        if classes or concepts
        else mixture(random, namespace)
    )


@pytest.mark.parametrize("seed", range(40))
def test_result_passes_check_and_keeps_the_vocabularies_apart(seed, tmp_path):
    random = Random(seed)
    (theirs, source), (ours, target) = mixture(random, S), mixture(random, T)
    alignment = [
        (S + name, "=", T + name) for name in theirs if name in ours and random.random() < 0.6
    ]
    alignment += [(S + random.choice(theirs), random.choice("=<>"), T + random.choice(ours))]
    result = atom_owl.merge(file(source), file(target), alignment, protect_target=seed % 2 == 1)
    result.write(merged := tmp_path / "m.ttl")
    found = atom_owl.check(file(source), file(target), merged, alignment)
    assert [verdict for verdict in found.verdicts if not verdict.holds] == []

    graph = result.to_rdflib()
    concepts = set(graph.subjects(RDF.type, SKOS.Concept))
    assert all(concepts.isdisjoint(edge) for edge in graph.subject_objects(RDFS.subClassOf))
    assert all(concepts.issuperset(edge) for edge in graph.subject_objects(SKOS.broader))
    assert concepts.issuperset(graph.subjects(SKOS.inScheme))
