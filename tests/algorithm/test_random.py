"""What holds of every merge."""

import re
from graphlib import TopologicalSorter

from hypothesis import given
from hypothesis import strategies as st
from rdflib import Graph

import atom_owl
from tests.algorithm.pseudo_code import integrated_taxonomy, paths
from tests.generated import merges, sketches
from tests.sketch import T, cells, decisions, drawn, file, merge, shape, turtle, written


def edges(parents):
    return {(child, parent) for child, above in parents.items() for parent in above}


@given(merges("==<>"))
def test_default_strategy_keeps_the_five_properties(case):
    result = merge(*case)
    assert [verdict for verdict in result.report.properties if not verdict.holds] == []
    before, after = edges(drawn(case[1])), edges(shape(result))
    assert len(list(TopologicalSorter(shape(result)).static_order())) == len(shape(result))
    for concept in drawn(case[1]):
        assert len(paths(after, concept)) == len(paths(before, concept))


@given(merges("==<>", cyclic=True))
def test_cycles_inside_the_inputs_break_no_property(case):
    assert [verdict for verdict in merge(*case).report.properties if not verdict.holds] == []


@given(merges(one_to_one=True))
def test_paper_strategy_equals_the_pseudo_code(case):
    source, target, alignment = drawn(case[0]), drawn(case[1]), case[2]
    result = merge(*case, strategy="paper")
    node = {concept: concept for concept in source} | dict(re.findall(r"(\w+)=(\w+)", alignment))
    s_edges = {(node[a], node[b]) for a, b in edges(source) - set(decisions(result, "cycle"))}
    assert shape(result) == integrated_taxonomy(node.values(), s_edges, target, edges(target))


@given(sketches("c", cyclic=True), st.sampled_from(["atom", "paper", "full"]))
def test_merging_an_ontology_with_itself_changes_nothing(sketch, strategy):
    text = turtle(sketch[1])
    result = atom_owl.merge(file(text), file(text), strategy=strategy)
    assert set(result.to_rdflib()) == set(Graph().parse(data=text))
    assert result.report.omissions == []


@given(merges("==<>"), st.randoms(use_true_random=False))
def test_order_of_the_triples_changes_nothing(tmp_path_factory, case, random):
    def outputs(order):
        texts = turtle(case[0]), turtle(case[1], T)
        lines = [Graph().parse(data=text).serialize(format="nt").splitlines() for text in texts]
        files = [file("\n".join(order(sorted(found)))) for found in lines]
        # In another syntax than the target's, since its own keeps its order on purpose.
        result = atom_owl.merge(*files, cells(case[2]))
        return written(result, tmp_path_factory.mktemp("out"), "merged.owl")

    assert outputs(list) == outputs(lambda lines: random.sample(lines, len(lines)))
