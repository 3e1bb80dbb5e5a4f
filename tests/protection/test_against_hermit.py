"""On random OWL pairs, HermiT finds nothing new about a protected target."""

import random

import pytest

import atom_owl
from tests.protection.hermit import new_entailments
from tests.sketch import S, T, file, turtle
from tests.verify import random_owl

HEADER = "\n<urn:example> a owl:Ontology ."
SOME = "[ a owl:Restriction ; owl:onProperty {} ; owl:someValuesFrom {} ]".format
BOTH = "[ a owl:Class ; owl:intersectionOf ( {} {} ) ]".format


def relatives(seed):
    """A source that repeats the target and builds on it, so that much of it can be proved."""
    source, target = (random_owl.ontology(random.Random(seed), side) for side in (S, T))
    rng = random.Random(-seed)
    lines = [
        ":X a owl:Class . :Y a owl:Class . :u a owl:ObjectProperty . :k a owl:NamedIndividual ."
    ]
    edge = next(line for line in source.splitlines() if "subClassOf" in line)
    if rng.random() < 0.6:
        child, _, parent, _ = edge.split()
        source = source.replace(
            edge, f"{child} rdfs:subClassOf :X . :X rdfs:subClassOf {parent} .", 1
        )
    for _ in range(rng.randint(2, 5)):
        new, other = rng.sample([":X", ":Y"], 2)
        a, b = (":" + name for name in rng.sample("ABCDE", 2))
        role, some = ":" + rng.choice("pqrs"), rng.choice([a, other])
        axioms = [
            f"{new} owl:equivalentClass {BOTH(a, SOME(role, b))} ; rdfs:subClassOf {a}",
            f"{new} owl:equivalentClass {BOTH(some, SOME(':u', b))}",
            f"{new} owl:equivalentClass {SOME(role, some)}",
            f"{new} owl:equivalentClass [ a owl:Class ; owl:unionOf ( {b} {some} ) ]",
            f"{new} owl:equivalentClass [ a owl:Class ; owl:complementOf {some} ]",
            f"{new} rdfs:subClassOf {rng.choice([some, SOME(role, some)])}",
            f"{some} owl:disjointWith {new}",
            f"{role} owl:inverseOf :u",
            f":u owl:equivalentProperty {role}",
            f":u owl:propertyChainAxiom ( {role} :{rng.choice('pq')} )",
            f":u rdfs:{rng.choice(['domain', 'range'])} {some}",
            f":k a {some} ; {rng.choice([role, ':u'])} :{rng.choice('ij')}",
        ]
        lines.append(rng.choice(axioms) + " .")
    cells = [(S + name, "=", T + name) for name in "ABCDEpqrsdij" if rng.random() < 0.8]
    return "\n".join([source, *lines]), target, cells


def case(seed):
    """The sources, the target and the alignment. Every fourth case has two sources."""
    source, target, cells = (relatives if seed % 4 else random_owl.pair)(seed)
    if seed % 4 != 3:
        return [source], target, cells
    rng, second = random.Random(seed), "http://second.example/"
    later = random_owl.ontology(rng, second)
    homes = [*(T + name for name in "ABC"), S + "X", S + "Y"]
    cells += [
        (second + a, "=", b)
        for a, b in zip(rng.sample("ABCDE", 4), rng.sample(homes, 4), strict=True)
    ]
    cells += [(second + "p", "=", S + "u"), (second + "q", "=", T + "q")]
    return [source, later], target, cells


def merged(seed, **options):
    sources, target, cells = case(seed)
    files = [file(text, f"{number}.ttl") for number, text in enumerate(sources)]
    return atom_owl.merge(files, file(target + HEADER), cells, reasoner=None, **options)


@pytest.mark.parametrize(
    "seeds",
    [range(60), pytest.param(range(60, 1500), marks=pytest.mark.exhaustive)],
    ids=["some", "many"],
)
@pytest.mark.timeout(3000)
def test_hermit_finds_nothing_new_about_a_protected_target(java, tmp_path, seeds):
    rows, reports = [], []
    for seed in seeds:
        row = [tmp_path / f"{seed}-{name}.ttl" for name in ("target", "protected", "open")]
        row[0].write_text(case(seed)[1] + HEADER)
        merged(seed, protect_target=True).write(row[1])
        (unprotected := merged(seed)).write(row[2])
        rows.append(row)
        reports.append(unprotected.report)
    found = new_entailments(rows, beyond_subsumptions=True)
    # Facts about new individuals can contradict each other. That is for the repair to find.
    no_verdict = (["refused"], ["inconsistent"])
    judged = [
        (s, *f, r) for s, f, r in zip(seeds, found, reports, strict=True) if f[0] not in no_verdict
    ]
    assert [(seed, new) for seed, new, _, _ in judged if new] == []
    assert len(judged) > 0.7 * len(seeds)
    harmed = [report for _, _, new, report in judged if new and new not in no_verdict]
    assert len(harmed) > 0.3 * len(judged)
    assert all(any(report.target_changes) for report in harmed)


def test_verifier_accepts_what_protection_lets_in():
    reports = {seed: merged(seed, protect_target=True).report for seed in range(300)}
    assert {seed: r.protection.violations for seed, r in reports.items() if not r.holds} == {}
    assert sum(bool(report.counts.refined_edges) for report in reports.values()) > 20


def test_the_oracle_sees_a_subsumption_that_only_a_reasoner_can_find(java, tmp_path):
    texts = [
        "A B",
        f"A B | :p a owl:ObjectProperty ; rdfs:domain :B . :A rdfs:subClassOf {SOME(':p', ':A')} .",
    ]
    row = [tmp_path / "target.ttl", tmp_path / "merged.ttl"]
    for path, text in zip(row, texts, strict=True):
        path.write_text(turtle(text, T) + HEADER)
    assert new_entailments([row]) == [[[f"<{T}A> < <{T}B>"]]]
