import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atom_owl.matching import equivalences
from atom_owl.matching.confidence import probabilities
from atom_owl.matching.doubts import QUESTION
from atom_owl.matching.entities import Entity, Lexicon, Name
from atom_owl.matching.equivalences import Search
from atom_owl.matching.side import index_sides
from atom_owl.matching.words import MOST_WORDS
from atom_owl.model.correspondence import Cell
from tests.matching.outline import cells, lexicon, proposed


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("heart valve", "Heart_Valves"),
        ("lobe of the liver", "LiverLobe"),
        ("grey colour", "gray color"),
        ("forelimb", "fore limb"),
        ("E-mail", "Email"),
        ("sports wear", "sportswear"),
        ("third rib", "rib III"),
        ("shelf mark (0..1)", "shelfMark"),
        ("oviduct | uterine tube", "uterine tube"),
        ("magnetic resonance imaging", "MRI"),
        ("type 2 diabetes | non-insulin diabetes", "non-insulin diabetes"),
        ("???", "???"),
    ],
)
def test_two_spellings_of_a_name_match(source, target):
    [cell] = cells(f"thing > {source}", f"thing > {target}")[1:]
    assert (cell.relation, cell.target) == ("=", f"t:thing>{target}")


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("rib 3", "rib 4"),
        ("left kidney", "right kidney"),
        ("left kidney", "kidney"),
        ("rib 3", "rib"),
        ("age (0..3)", "age (4..6)"),
        ("alcoholic drink", "non-alcoholic drink"),
        ("reversible chemical reaction", "irreversible chemical reaction"),
        ("left atrium | atrium", "right atrium | atrium"),
        ("cat", "dog"),
    ],
)
def test_the_last_two_siblings_are_not_one_for_that(source, target):
    shared = "thing > stone ; thing > water ; thing > "
    assert len(cells(shared + source, shared + target)) == 3


def test_siblings_that_share_only_their_parents_name_stay_apart():
    assert proposed("vein > renal vein", "vein > hepatic vein") == {"vein = vein"}


def test_two_series_do_not_match_by_their_numbers():
    stages, ribs = (";".join(f"{word} {n}" for n in range(1, 13)) for word in ("stage", "rib"))
    assert not cells(stages, ribs)


def test_a_word_synonym_is_learned_from_other_entities():
    source = "renal artery ; renal vein ; renal pelvis"
    plain = "kidney artery ; kidney vein ; hepatic pelvis ; kidney pelvis"
    teaching = plain.replace("artery", "artery | renal artery").replace("vein", "vein | renal vein")
    assert "renal pelvis = kidney pelvis" in proposed(source, teaching)
    assert not proposed("renal pelvis", plain)


def test_the_path_tells_namesakes_apart_at_any_depth():
    tops = ("Cars", "Boats", "Vans", "Sleds", "Kites", "Bikes")
    shop = ";".join(f"{top} > Parts > Spares > Other" for top in tops)
    found = cells(shop, shop)
    assert [cell.source[2:] for cell in found] == [cell.target[2:] for cell in found]
    assert len(found) == 24
    assert min(cell.confidence for cell in found) > 0.9


def test_namesakes_under_opposite_parents_stay_apart():
    assert proposed("Men > Shoes ; Women", "Men ; Women > Shoes") == {"Men = Men", "Women = Women"}


def test_a_label_that_needs_its_path_does_not_match_elsewhere():
    source = "Dogs > Food ; Cats > Food ; Dogs > Toys ; Cats > Toys ; Birds"
    target = "Dogs > Food ; Birds > Food ; Dogs > Toys ; Cats > Toys"
    assert "Cats>Food = Birds>Food" not in proposed(source, target)


def test_a_category_that_moved_still_matches():
    found = proposed("Home > Lawn mowers ; Garden", "Home ; Garden > Lawn mowers")
    assert "Home>Lawn mowers = Garden>Lawn mowers" in found


def test_matched_children_match_their_parents():
    kinds = ("oak", "beech", "maple", "birch")
    source, target = (";".join(f"{top} > {kind}" for kind in kinds) for top in ("timber", "wood"))
    assert "timber = wood" in proposed(source, target)


def test_a_match_that_would_be_under_disjoint_concepts_is_dropped():
    source, target = "animal > mouse ; animal > horse", "animal > horse ; device > mouse"
    assert "animal>mouse = device>mouse" in proposed(source, target)
    strict = lexicon(target, "t:", disjoint=[("animal", "device")])
    assert proposed(source, strict) == {"animal = animal", "animal>horse = animal>horse"}


def test_of_two_matches_that_make_a_cycle_one_is_dropped():
    assert len(proposed("paper > article", "article > paper", is_a=False)) == 1


def test_one_match_gives_way_to_several_that_it_would_shut_out():
    source = "work > poem ; work > novel ; work > essay"
    target = lexicon("work ; text > poem ; text > novel ; text > essay", "t:", [("work", "text")])
    assert {f"work>{x} = text>{x}" for x in ("poem", "novel", "essay")} <= proposed(source, target)


def applied(source, target):
    found = cells(source, target, is_a=False)
    return {f"{c.source[2:]} = {c.target[2:]}" for c in found if c.confidence >= 0.7}


@pytest.mark.parametrize("tops", [("tool", "shop"), ("trade", "trade")])
def test_pairs_that_only_vouch_for_each_other_are_not_applied(tops):
    source, target = (
        ";".join(f"{top} > {word} {head}" for word in ("garden", "bicycle", "paint", "shoe"))
        for top, head in zip(tops, ("tool", "shop"), strict=True)
    )
    assert applied(source, target) <= {"trade = trade"}


def test_a_pair_gains_from_siblings_that_match_each_other():
    def confidence(target):
        found = cells("tarsal > talus ; tarsal > cuboid ; tarsal > navicular bone", target)
        return next(cell.confidence for cell in found if cell.source.endswith("navicular bone"))

    together = "foot > talus ; foot > cuboid ; foot > navicular bone"
    assert confidence(together) > confidence(together.replace("foot > nav", "hand > nav"))


@pytest.mark.parametrize("name", ["Beds", "Water bowls"])
def test_a_namesake_in_a_neighbouring_branch_is_a_question_with_all_below_it(name):
    source = lexicon(f"Pets > Fish ; Pets > Birds > {name} > Large", "s:", is_catalog=True)
    target = lexicon(f"Pets > Fish > {name} > Large", "t:", is_catalog=True)
    assert applied(source, target) == {"Pets = Pets", "Pets>Fish = Pets>Fish"}
    assert sum("neighbouring branches" in cell.reason for cell in cells(source, target)) == 2


def test_a_whole_branch_that_moved_is_applied():
    source, target = (
        f"Home ; Garden ; {';'.join(f'{top} > Mowers > {x}' for x in ('Petrol', 'Hand', 'Robot'))}"
        for top in ("Home", "Garden")
    )
    assert len(applied(source, target)) == 6


@pytest.mark.parametrize(
    ("source", "target"),
    [("Printers", "Prinders"), ("Planters", "Plants"), ("portable document format", "PDF")],
)
def test_spelling_alone_makes_a_question(source, target):
    sides = f"Shop > {source} ; Shop > Ink", f"Shop > {target} ; Shop > Ink"
    assert applied(*sides) == {"Shop = Shop", "Shop>Ink = Shop>Ink"}
    assert f"Shop>{source} = Shop>{target}" in proposed(*sides)


def test_a_single_word_is_not_applied_to_a_name_that_says_more():
    source, target = "stars > neutron stars > magnetars", "particles > neutrons ; magnetars"
    assert applied(source, target) == {"stars>neutron stars>magnetars = magnetars"}


def doubts(source, target):
    found = cells(source, target, is_a=False)
    return [cell.reason.partition("; but ")[2] for cell in found if cell.confidence == QUESTION]


def test_a_synonym_does_not_make_up_for_a_number_in_one_label():
    assert doubts("gear ; lid", "gear 2 | gear ; lid") == ["only one label has that number or side"]
    assert not doubts("box > gear", "box > gear 2 | gear")


def test_a_related_synonym_of_one_word_is_a_question_and_an_exact_one_is_not():
    shared = "ink ; glue ; tape ; pen ; pin ; clip ; ruler ; stamp ; twine ; string ; chalk"

    def source(kind):
        eraser = Entity("concept", [Name("eraser"), Name("rubber", kind)])
        return Lexicon(lexicon(shared, "s:").entities | {"s:eraser": eraser})

    assert "eraser = rubber" in applied(source("synonym"), f"{shared} ; rubber")
    assert doubts(source("related"), f"{shared} ; rubber") == [
        "all that they share is a related synonym of one word"
    ]


def test_one_of_several_parents_does_not_set_the_side():
    def side(prefix, parent):
        entities = {f"{prefix}:{x}": Entity("concept", [Name(x)]) for x in (parent, "long bone")}
        femur = Entity("concept", [Name("femur")], parents=list(entities))
        return Lexicon({f"{prefix}:femur": femur} | entities)

    assert "femur = femur" in applied(side("s", "upper leg"), side("t", "lower limb"))


def test_a_regional_spelling_is_as_sure_as_the_same_label():
    spellings = [cells("organisation", name) for name in ("organisation", "organization")]
    assert len({cell.confidence for [cell] in spellings}) == 1


def test_names_that_differ_need_matches_around_them():
    source, target = (f"{name} ; ink ; glue ; tape" for name in ("wax seal", "red wax seal"))
    assert len(applied(source, target)) == 3
    assert len(applied(*(f"desk > {side}" for side in (source, target)))) == 5


def test_names_with_swapped_heads_are_not_applied():
    assert applied("farm > horse race", "farm > young race horse") == {"farm = farm"}
    assert len(applied("farm > horse race", "farm > young horse race")) == 2


def test_labels_that_agree_in_only_one_language_make_a_question():
    def side(prefix, english):
        names = [Name(english, language="en"), Name("avocat", language="fr")]
        return Lexicon({f"{prefix}:1": Entity("concept", names)})

    assert applied(side("s", "lawyer"), side("t", "lawyer")) == {"1 = 1"}
    assert doubts(side("s", "lawyer"), side("t", "avocado")) == [
        "their labels differ in another language"
    ]


def test_the_head_of_a_french_name_is_its_first_word():
    side = Lexicon({"s:1": Entity("concept", [Name("salle de lecture", language="fr")])})
    assert index_sides(side, side)[0].phrases["s:1"][0].head == ("salle",)


def test_a_shared_abbreviation_is_no_evidence():
    source, target = "field > information retrieval | IR", "field > infrared | IR"
    assert proposed(source, target) == {"field = field"}
    assert "field>information retrieval = field>IR" in proposed(source, "field > IR")


def test_a_pair_loses_confidence_by_the_target_concepts_that_it_would_move():
    def confidence(size):
        kinds = ";".join(f"life > cell > kind{'abcdefghij'[n]}" for n in range(size))
        found = cells("prison > cell > bunk", f"prison ; {kinds}", is_a=False)
        return next(cell.confidence for cell in found if cell.source == "s:prison>cell")

    assert confidence(10) < confidence(1)


def test_a_very_long_name_matches_only_as_a_whole():
    text = " ".join(f"word{'abcdefghij'[n % 10] * (n // 10 + 1)}" for n in range(MOST_WORDS + 1))
    assert len(applied(text, text.upper())) == 1
    assert not cells(text, f"{text} more")


def test_the_result_is_the_same_in_two_processes(monkeypatch):
    monkeypatch.setattr(equivalences, "_WORTH_A_PROCESS", 0)
    source = lexicon("vein > renal vein ; vein > vein of liver ; colour ; bone > rib", "s:")
    target = lexicon("vein > renal veins ; vein > liver vein ; color ; bone > rib bone", "t:")
    one, two = (Search(*index_sides(source, target), parallel=p).found for p in (False, True))
    assert list(one.items()) == list(two.items())
    assert len(one) > 5


def test_a_given_cell_takes_its_ends_and_counts_as_evidence():
    source, target = "finance > bank ; heart", "money > bank ; river > bank ; heart ; pump"
    fixed = [Cell("s:finance", "=", "t:money"), Cell("s:heart", "=", "t:pump")]
    assert proposed(source, target, fixed) == {"finance>bank = money>bank"}


def test_a_cell_to_a_third_ontology_takes_its_source():
    assert not proposed("heart", "heart", [Cell("s:heart", "=", "u:heart")])


def test_what_is_given_as_narrower_is_not_proposed_as_equal():
    assert not proposed("heart", "heart > atrium", [Cell("s:heart", "<", "t:heart>atrium")])


@pytest.mark.parametrize("pair", [("s:heart", "t:heart"), ("t:heart", "s:heart")])
def test_a_denied_pair_is_never_proposed(pair):
    assert proposed("heart ; lung", "heart ; lung", denied=[pair]) == {"lung = lung"}


def test_equal_rivals_stay_equal_among_matched_siblings():
    shared = "vein > portal vein ; vein > jugular vein ; vein > renal vein"
    source, target = lexicon(shared, "s:"), lexicon(f"{shared} ; vein > renal veins", "t:")
    search = Search(*index_sides(source, target))
    search.widen()
    one, other = (
        search.confidences()["s:vein>renal vein", f"t:vein>renal vein{s}"] for s in ("", "s")
    )
    assert one == pytest.approx(other)
    assert one < 0.5


def test_rivals_share_their_chance():
    alone = probabilities([(("a", "x"), [0.0])], [1.0])
    tied = probabilities([(("a", "x"), [20.0]), (("a", "y"), [20.0])], [1.0])
    assert [*alone.values(), *tied.values()] == pytest.approx([0.5, 0.5, 0.5])


NAME = st.lists(
    st.sampled_from(["red", "left", "2", "of", "box", "boxes", "é", "-"]), min_size=1, max_size=3
)
OUTLINE = st.lists(
    st.lists(NAME.map(" ".join), min_size=1, max_size=3).map(">".join), min_size=1, max_size=6
)


@settings(max_examples=100)
@given(OUTLINE, OUTLINE)
def test_any_proposal_is_one_to_one_and_explained(source, target):
    found = cells(";".join(source), ";".join(target))
    equal = [cell.target for cell in found if cell.relation == "="]
    assert len({cell.source for cell in found}) == len(found)
    assert len(set(equal)) == len(equal)
    assert all(0.3 <= cell.confidence < 1 and cell.reason for cell in found)
