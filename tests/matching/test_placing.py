import pytest

import atom_owl
from atom_owl.matching.entities import Name
from atom_owl.matching.proposal import adviser
from atom_owl.model.correspondence import Cell
from tests.benchmarks.matching_pairs import ANATOMY, tracks
from tests.benchmarks.placing import followed
from tests.matching.outline import cells, lexicon, proposed
from tests.sketch import T, file, holds, turtle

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
    assert "deep portal vein < vessel>vein>portal vein" in proposed(
        "deep portal vein", VESSELS, least=0.7
    )


def test_only_the_topmost_unplaced_concept_is_placed():
    source = "deep limb vein > deep arm vein ; deep limb vein > deep leg vein ; artery > renal vein"
    expected = {"deep limb vein < vessel>vein", "artery = vessel>artery"}
    assert proposed(source, VESSELS) == expected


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


def under(parent, names):
    return " ; ".join(f"{parent} > {name}" for name in names.split())


def parents(*arguments, **options):
    """The last step of each placed concept's path, with that of its parent."""
    placed = (cell for cell in cells(*arguments, **options) if cell.relation == "<")
    return {
        cell.source[2:].split(">")[-1]: cell.target[2:].split(">")[-1] + "?" * cell.is_broad
        for cell in placed
    }


TOOLS = "saw drill hammer chisel rasp wrench clamp awl pliers trowel mallet vise"
OTHERS = " ".join(f"kind{letter}{letter}" for letter in "abcdefghijklmnopqrstuvwxyz")


def shop(root):
    return f"{under(root + ' > tool', TOOLS)} ; {under(root, OTHERS)} ; {root} > rope"


def test_with_no_narrow_evidence_it_backs_off_to_the_root_that_the_matches_are_under():
    source = " ; ".join([*TOOLS.split(), "bucket", "thin nylon rope"])
    assert parents(source, shop("hardware")) == {"bucket": "hardware?", "thin nylon rope": "rope"}


def test_the_root_of_another_subject_is_no_parent():
    assert not parents("saw ; sonnet ; elegy ; haiku ; ballad ; ode", shop("hardware"))


def test_a_large_branch_with_no_match_is_of_another_subject():
    poems = under("poem", " ".join(f"verse{a}{b}" for a in "abcdefgh" for b in "abcdefgh"))
    found = parents(
        " ; ".join([*TOOLS.split(), *OTHERS.split(), "bucket", poems]), shop("hardware")
    )
    assert found == {"bucket": "hardware?"}


def test_what_the_source_keeps_outside_the_root_stays_outside():
    assert not parents(under("hardware", TOOLS) + " ; customer", shop("hardware"))


def test_a_root_that_stands_for_everything_suits_any_concept():
    assert parents("sonnet", shop("Thing")) == {"sonnet": "Thing?"}


def test_what_is_below_a_broad_placement_may_get_a_narrow_one():
    source = "goods > bucket ; goods > thin nylon rope"
    assert parents(source, shop("Thing")) == {"goods": "Thing?", "thin nylon rope": "rope"}


def test_a_parent_suits_the_unmatched_branches_too():
    kit, art = under("stuff", TOOLS), under("stuff > artwork", "etching mural bust fresco")
    taken = [Cell("s:gear", "=", "t:Thing>tool")]
    assert parents(f"gear ; {kit}", shop("Thing"), taken) == {"stuff": "tool"}
    assert parents(f"gear ; {kit} ; {art}", shop("Thing"), taken) == {"stuff": "Thing?"}


def test_evidence_that_points_two_ways_gives_the_common_ancestor():
    def series(parent, pattern):
        return [f"Thing > {parent} > {pattern.format(word)}" for word in TOOLS.split()]

    arteries, nerves = series("artery", "{} branch"), series("nerve", "{} nerve fibre")
    target = " ; ".join([*arteries, *nerves, under("Thing", OTHERS)])
    assert parents("deep branch", target) == {"deep branch": "artery"}
    assert parents("nerve fibre branch", target) == {"nerve fibre branch": "Thing?"}


@pytest.mark.parametrize(("side", "kind"), [(0, "broad"), (1, "narrow")])
def test_a_narrow_or_broad_synonym_names_a_parent(side, kind):
    sides = lexicon("food > lime", "s:"), lexicon("food > citrus ; food > bread", "t:")
    iri, synonym = [("s:food>lime", "citrus"), ("t:food>citrus", "lime")][side]
    entity = sides[side].entities[iri]
    sides[side].entities[iri] = entity._replace(names=[*entity.names, Name(synonym, kind)])
    assert parents(*sides) == {"lime": "citrus"}


def test_a_defined_class_is_under_its_genus():
    definitions = """Person Bread Loaf<Bread |
        :makes a owl:ObjectProperty .
        :Baker a owl:Class ; owl:equivalentClass [ owl:intersectionOf ( :Person
            [ a owl:Restriction ; owl:onProperty :makes ; owl:someValuesFrom :Bread ] ) ] .
        :Bap a owl:Class ; owl:equivalentClass [ owl:intersectionOf ( :Loaf
            [ a owl:Restriction ; owl:onProperty :makes ; owl:someValuesFrom :Person ] ) ] ."""
    inputs = file(turtle(definitions)), file(turtle("Person Bread", T))
    result = atom_owl.merge(*inputs, match=True, protect_target=False)
    assert holds(result, "s:Baker rdfs:subClassOf t:Person . s:Bap rdfs:subClassOf t:Bread")
    assert result.report.counts.unplaced == 0


@pytest.mark.parametrize(("least", "parent"), [(0, "rope"), (0.7, "rope"), (0.9, "Thing?")])
def test_a_higher_least_confidence_backs_off_and_a_lower_one_guesses_no_more(least, parent):
    given = [Cell("s:rope", "=", "t:Thing>rope")]
    found = parents(
        "rope ; nylon rope ; rope end", under("Thing", "rope saw awl"), given, least=least
    )
    assert found == {"nylon rope": parent, "rope end": "Thing?"}


def test_doubtful_equivalences_do_not_add_up_to_a_parent():
    kinds = ("energy", "power", "pressure", "light")
    source, target = (
        " ; ".join(f"{top} > {kind} {head}" for kind in kinds)
        for top, head in (("scale", "unit"), ("event", "reading"))
    )
    found = cells(source, target, least=0.1)
    assert [cell.relation for cell in found] == ["="] * len(kinds)
    assert all(cell.confidence < 0.7 for cell in found)


STRANGERS = under("lore", " ".join(f"tale{a}{b}" for a in "abcdefghijklmnop" for b in "abcdefghij"))


def test_a_head_that_a_source_from_another_field_keeps_elsewhere_is_not_trusted():
    target = "water > basin ; hill ; road ; town ; field ; wood ; coast"
    given = [Cell("s:site>basin", "=", "t:water>basin")]
    beside, elsewhere = (f"site > basin ; {top} > steel wash basin" for top in ("site", "ware"))
    assert parents(f"{beside} ; {STRANGERS}", target, given)["steel wash basin"] == "basin"
    assert "steel wash basin" not in parents(f"{elsewhere} ; {STRANGERS}", target, given)


def test_a_head_far_from_all_matched_relatives_is_not_trusted():
    target = f"{under('tool', TOOLS)} ; text > article ; {OTHERS.replace(' ', ';')}"
    source = f"lore > goods > article of dress ; {STRANGERS}"
    assert parents(source, target)["article of dress"] == "article"
    assert "article of dress" not in parents(f"{source} ; {under('lore > goods', TOOLS)}", target)


def test_numbered_names_count_against_a_head_only_for_a_numbered_name():
    larvae = " ; ".join(f"larva > larva stage {number}" for number in range(1, 6))
    target = f"{larvae} ; stage > dawn ; {OTHERS.replace(' ', ';')}"
    assert parents("moth life stage > larva stage 7", target) == {"moth life stage": "stage"}
    assert parents("silk worm stage 7", target).get("silk worm stage 7") != "stage"


def test_the_names_below_a_concept_bear_out_its_head():
    target = f"phase > dawn ; horse ; {under('toy', 'rocking_horse sea_horse saw_horse')}"
    below = " ; ".join(f"moth life phase > {kind} sleep phase" for kind in OTHERS.split())
    assert not parents("moth life phase", target)
    assert parents(below, target) == {"moth life phase": "phase"}


def test_an_ending_of_a_matched_pair_has_one_sense_in_both_inputs():
    kinds = ["bus", "fire", "police", "railway", "radio", "weather", "space", "petrol"]
    target = " ; ".join([*(f"place > {kind} station" for kind in kinds), *OTHERS.split()])
    source = f"sewage pumping station ; {STRANGERS}"
    assert not parents(source, target)
    assert parents(f"{source} ; fire station", target) == {"sewage pumping station": "place"}


@pytest.mark.exhaustive
def test_the_anatomy_figures_hold(data):
    assert atom_owl.merge(*ANATOMY, match=True).report.counts.unplaced <= 60
    counts = followed(tracks()["Anatomy"])
    assert counts["right"] >= 0.85 * (counts["placed"] + counts["unplaced"])
    assert counts["narrow_right"] >= 0.8 * counts["narrow"]
    assert counts["narrow"] >= 309
