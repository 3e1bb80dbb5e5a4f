"""What depends on a correspondence, and which guesses are the riskiest."""

import random

import pytest

from atom_owl.model.branches import Branches
from atom_owl.model.correspondence import Cell
from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.model.user_decisions import UserDecision
from atom_owl.pipeline.risk import Risk, riskiest_guesses
from tests.sketch import S, T, merge, name


def affected(result, source, relation, target):
    outcome, merged, _ = result._verified
    return Risk(outcome, merged.parents).affected(Cell(S + source, relation, T + target))


def test_branch_sizes_are_exact_with_several_parents_and_cycles():
    rng = random.Random(1)
    for _ in range(200):
        names = list("abcdefghij")
        taxonomy = {c: rng.sample(names, rng.choice([0, 1, 1, 1, 2])) for c in names}
        children, branches = children_of(taxonomy), Branches(taxonomy)
        assert [branches.size(c) for c in names] == [len(reachable(children, [c])) for c in names]


@pytest.mark.parametrize(("protect", "count"), [(True, 4), (False, 8)])
def test_target_concepts_depend_on_a_fusion_only_where_they_can_move(protect, count):
    source, target = "new2<new1<X own<twin<X", "leaf<twin<A other<A"
    result = merge(source, target, "X=A twin=twin", protect_target=protect)
    assert affected(result, "X", "=", "A") == count
    assert affected(result, "new1", "<", "other") == 2


def test_concepts_that_use_a_property_depend_on_it():
    some = "rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :X ]"
    source = f"X Y Z | :p a owl:ObjectProperty . :Y {some} . :Z {some} ."
    assert affected(merge(source, "A | :q a owl:ObjectProperty .", "X=A p=q"), "p", "=", "q") == 4


def test_riskiest_guess_is_not_the_least_sure_one():
    outcome, merged, _ = merge("a<X b<X c<X Y", "A B", "X=A Y=B", protect_target=True)._verified
    proposed = Cell(S + "Y", "=", T + "B", 0.7), Cell(S + "X", "=", T + "A", 0.8)
    outcome = outcome._replace(inputs=outcome.inputs._replace(proposed=proposed))
    guesses = riskiest_guesses(outcome, merged)
    assert [(name(g.source), g.target_label, g.affected) for g in guesses] == [
        ("X", "A", 5),
        ("Y", "B", 2),
    ]
    accepted = outcome._replace(choices=[UserDecision("add", (S + "X", T + "A"))])
    assert riskiest_guesses(accepted, merged) == guesses[1:]
