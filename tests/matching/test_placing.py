import pytest

from atom_owl.matching.proposal import adviser
from atom_owl.model.correspondence import Cell
from tests.matching.outline import cells, lexicon, proposed

VESSELS = "vessel > vein > portal vein ; vessel > artery ; kidney"


@pytest.mark.parametrize("target", [VESSELS, "vessel > vein ; kidney"])
@pytest.mark.parametrize("name", ["renal cortex vein", "renal vein", "small vein of the kidney"])
def test_a_compound_is_a_kind_of_its_head(name, target):
    [cell] = cells(name, target)
    assert (cell.relation, cell.target) == ("<", "t:vessel>vein")
    assert cell.reason == "its name ends in 'vein', a name of 'vein'"


@pytest.mark.parametrize("name", ["vein wall", "wall of vein", "nerve and vein", "non-vein"])
def test_a_word_that_is_not_the_head_places_nothing(name):
    assert not cells(name, VESSELS)


def test_the_longest_known_ending_wins():
    assert proposed("deep portal vein", VESSELS) == {"deep portal vein < vessel>vein>portal vein"}


def test_only_the_topmost_unplaced_concept_is_placed():
    source = "limb vein > arm vein ; limb vein > leg vein ; artery > renal vein"
    assert proposed(source, VESSELS) == {"limb vein < vessel>vein", "artery = vessel>artery"}


def test_a_head_that_misleads_in_the_target_is_not_trusted():
    target = "horse ; fish > sea horse ; toy > rocking horse ; tool > saw horse"
    assert not cells("clothes horse", target)


def test_a_concept_goes_where_the_targets_like_names_are():
    kinds = ["lemon", "apple", "plum", "pear", "peach", "lime", "fig"]
    others = [f"stone {number}" for number in range(20)]
    target = ";".join([*(f"drink > {kind} juice" for kind in kinds), *others])
    [cell] = cells("mango juice", target)
    assert cell.reason == "7 of 7 concepts whose names end in 'juice' are under 'drink'"


def test_matched_descendants_elsewhere_overrule_the_head():
    source = "flying fox > fruit bat ; flying fox > vampire bat ; fox"
    target = "dog > fox > red fox ; bat > fruit bat ; bat > vampire bat"
    assert "flying fox < dog>fox" in proposed("flying fox ; fox", target)
    assert "flying fox < dog>fox" not in proposed(source, target)


def test_a_part_is_not_placed_under_its_whole():
    source = lexicon("kidney ; nephron", "s:")
    source.entities["s:nephron"] = source.entities["s:nephron"]._replace(links=["s:kidney"])
    assert proposed(source, VESSELS) == {"kidney = kidney"}


def test_no_parent_is_proposed_if_denied_given_or_unwanted():
    assert not cells("renal vein", VESSELS, denied=[("s:renal vein", "t:vessel>vein")])
    assert not cells("renal vein", VESSELS, [Cell("s:renal vein", "<", "t:vessel")])
    assert not cells("renal vein", VESSELS, is_a=False)


def test_suggestions_start_with_the_head_and_never_run_dry():
    advise = adviser((lexicon("kidney vein ; zebra", "s:"), lexicon(VESSELS, "t:")), [], 2)
    assert [cell.target for cell in advise("s:kidney vein")][:1] == ["t:vessel>vein"]
    assert len(advise("s:kidney vein")) == 2
    assert [cell.target for cell in advise("s:zebra")] == ["t:vessel"]
    assert advise("s:unknown") == []
