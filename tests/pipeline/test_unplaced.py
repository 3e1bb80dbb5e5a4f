"""Added concepts that are under no target concept: counting them, and gathering them."""

import pytest

import atom_owl
from tests.sketch import S, T, cells, drawn, file, holds, merge, shape, turtle

NEW = "http://example.org/Unplaced"


def test_concepts_below_an_unplaced_one_are_counted_with_it():
    result = merge("B<A D<C E", "X", "A=X")
    assert (result.report.counts.added, result.report.counts.unplaced) == (4, 3)
    assert "3 added concepts under no target concept" in str(result)


def test_one_way_up_to_the_target_is_enough():
    assert merge("B<A B<C", "X", "A=X").report.counts.unplaced == 1


def test_they_are_gathered_under_a_new_concept_and_the_target_stays_on_top():
    result = merge("B<A D<C E", "X Y", "A=X", unplaced_under=NEW)
    assert shape(result) == drawn("B<X Y D<C<Unplaced E<Unplaced")
    assert "3 added concepts gathered under Unplaced" in str(result)
    assert result.report.holds


@pytest.mark.parametrize("name", [T + "Y", "t:Y", "Y"])
def test_they_are_gathered_under_a_target_concept_by_any_of_its_names(name):
    result = merge("B<A D<C", "Y<X", "A=X", unplaced_under=name)
    assert shape(result) == drawn("B<X D<C<Y<X")
    assert (result.report.counts.unplaced, result.report.holds) == (2, True)


def test_a_source_concept_above_the_target_is_not_put_below_it():
    result = merge("A<Top B<Top", "Y<X", "A=X", unplaced_under=T + "Y")
    assert shape(result) == drawn("Y<X<Top B<Top B<Y")
    assert result.report.holds


def test_a_source_concept_can_hold_the_others():
    assert shape(merge("A C<B D", "X", "A=X", unplaced_under=S + "C")) == drawn("X D<C<B")


def test_obsolete_concepts_need_no_place_and_give_none():
    source = "A B Old | :Old owl:deprecated true ."
    result = merge(source, "X", "A=X", unplaced_under=NEW)
    assert (shape(result), result.report.counts.unplaced) == (drawn("X B<Unplaced Old"), 1)
    with pytest.raises(atom_owl.InputError, match="is obsolete"):
        merge(source, "X", "A=X", unplaced_under=S + "Old")


def test_nothing_is_made_when_all_have_a_place():
    assert shape(merge("B<A", "X", "A=X", unplaced_under=NEW)) == drawn("B<X")


def test_those_of_every_source_are_gathered():
    sources = [file(turtle("A B")), file(turtle("C", "http://other.example/"))]
    result = atom_owl.merge(sources, file(turtle("X", T)), cells("A=X"), unplaced_under=NEW)
    assert shape(result) == drawn("X B<Unplaced C<Unplaced")


def test_in_a_thesaurus_the_new_concept_is_a_top_concept_of_the_scheme():
    scheme = "X | :all a skos:ConceptScheme . :X skos:topConceptOf :all ; skos:inScheme :all ."
    inputs = file(turtle("A B", skos=True)), file(turtle(scheme, T, skos=True))
    result = atom_owl.merge(*inputs, cells("A=X"), unplaced_under=NEW)
    assert holds(result, f"s:B skos:broader <{NEW}> . <{NEW}> skos:topConceptOf t:all")
    assert not holds(result, "s:B skos:topConceptOf ?scheme")


def test_a_root_goes_above_them():
    result = merge("A B", "X", "A=X", unplaced_under=NEW, root="http://example.org/All")
    assert shape(result) == drawn("X<All B<Unplaced<All")


@pytest.mark.parametrize(
    ("name", "message"), [("Nowhere", "no concept named 'Nowhere'"), (T + "p", "is no concept")]
)
def test_a_name_that_cannot_hold_them_is_refused(name, message):
    with pytest.raises(atom_owl.InputError, match=message):
        merge("A B", "X | :p a owl:ObjectProperty .", "A=X", unplaced_under=name)


def many(letter, under=""):
    return " ".join(f"{letter}{number}{under}" for number in range(100))


def test_inputs_that_next_to_nothing_joins_get_a_warning():
    [warning] = merge(many("s"), many("t"), "s1=t1").report.warnings
    assert "1 of its 100 concepts" in warning
    assert "--match" in warning


def test_an_extension_that_hangs_from_one_cell_gets_none():
    assert merge(many("s", "<Top"), many("t"), "Top<t1").report.warnings == []
