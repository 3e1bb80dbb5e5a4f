"""Where the merge goes past the pseudo-code, one rule a test."""

import pytest

import atom_owl
from tests.sketch import S, T, decisions, drawn, file, holds, merge, name, shape, turtle


def test_leaf_with_no_edge_is_kept_in_every_strategy():
    for strategy in ("atom", "paper", "full"):
        assert shape(merge("A Lone", "A", "A=A", strategy=strategy)) == drawn("A Lone")


def test_full_merge_keeps_every_concept_and_edge():
    result = merge("C<X<A", "C<B<A", "A=A C=C", strategy="full")
    assert shape(result) == drawn("C<X<A C<B<A")
    assert [verdict.name for verdict in result.report.properties if not verdict.holds] == ["P4"]


def test_two_longer_paths_refine_nothing():
    assert shape(merge("C<X<A C<Y<A", "C<A", "A=A C=C")) == drawn("C<A")


def test_edge_that_both_inputs_state_is_not_refined():
    assert shape(merge("C<A C<X<A", "C<A", "A=A C=C")) == drawn("C<A")


def test_path_guard_refuses_a_refinement_that_doubles_paths():
    inputs = ("C<B<A", "C<A C<B<A", "A=A B=B C=C"), ("C<B<A", "C<A B<X B<A", "A=A B=B C=C")
    for source, target, alignment in inputs:
        assert not merge(source, target, alignment, strategy="paper").report.holds
        guarded = merge(source, target, alignment)
        assert shape(guarded) == drawn(target)
        assert guarded.report.holds


def test_path_guard_refuses_two_source_parents_for_a_target_top():
    result = merge("A<X A<Y", "B<A", "A=A")
    assert shape(result) == drawn("B<A")
    assert decisions(result, "path-guard") == [("A", "X"), ("A", "Y")]


def test_cycle_without_a_target_top_loses_its_first_source_edge():
    assert decisions(merge("B<X<C", "C<B<A", "B=B C=C"), "cycle") == [("B", "X")]


def test_is_a_correspondence_goes_only_from_a_cycle_without_source_edges():
    assert decisions(merge("A", "B<A", "A=A A<B"), "cycle") == [("A", "B")]
    assert decisions(merge("A<X", "B<A", "A=A X<B"), "cycle") == [("A", "X")]


def test_is_a_takes_part_in_a_combined_path():
    assert shape(merge("C<X", "C<A", "C=C X<A")) == drawn("C<X<A")


def test_implied_is_a_adds_no_edge():
    result = merge("X<B", "B<A", "B=B X<A")
    assert shape(result) == drawn("X<B<A")
    assert decisions(result, "implied") == [("X", "A")]


def test_path_guard_refuses_an_is_a_that_gives_a_target_concept_a_second_path():
    assert shape(merge("C", "C<A B<A", "C=C C<B")) == drawn("C<A B<A")


@pytest.mark.parametrize(
    ("alignment", "winner"),
    [
        ([("X", "B", 0.9), ("X", "A", 0.5)], "B"),
        ([("X", "B", 1), ("X", "Z", 1)], "Z"),
        ([("X", "C", 1), ("X", "B", 1)], "B"),
    ],
    ids=["highest confidence", "the one that subsumes", "least IRI"],
)
def test_concept_with_several_equivalents_takes_one(alignment, winner):
    result = merge("X", "B<Z C<Z A", [(S + s, "=", T + t, c) for s, t, c in alignment])
    loser = next(t for _, t, _ in alignment if t != winner)
    assert shape(result) == drawn("B<Z C<Z A")
    assert holds(result, f"t:{winner} skos:exactMatch s:X ; skos:closeMatch t:{loser}")
    assert decisions(result, "ambiguous") == [("X", loser)]


def test_same_iri_beats_any_other_equivalent():
    result = merge("| t:A a owl:Class .", "A B", [(T + "A", "=", T + "B")])
    assert result.source_mapping == [atom_owl.Correspondence(T + "A", "=", T + "A")]


def test_several_source_concepts_fuse_into_one():
    assert shape(merge("X<Y Z<Y", "A", "X=A Y=A")) == drawn("Z<A")


def test_cycle_in_one_input_is_one_concept_and_keeps_its_triples():
    result = merge("L<X<Y<X Y<A", "B<C<B B<A", "A=A")
    assert shape(result) == drawn("L<X<Y<X Y<A B<C<B B<A")
    assert len(result.report.warnings) == 2


def test_root_gathers_the_top_level_concepts():
    assert shape(merge("X<A Y", "A B", "A=A", root=T + "Top")) == drawn("X<A<Top Y<Top B<Top")


def test_root_cannot_be_a_concept_with_a_parent():
    with pytest.raises(atom_owl.InputError, match="cannot be the root"):
        merge("A", "B<A", "A=A", root=T + "B")


def test_others_goes_below_a_concept_that_already_has_the_narrower_one():
    assert shape(merge("B<X", "B", "B=B X>B")) == drawn("B<X X_others<X")


def test_others_goes_below_a_concept_that_an_axiom_refers_to():
    result = merge("X | :p a owl:ObjectProperty ; rdfs:range :X .", "B", "X>B")
    assert shape(result) == drawn("B X_others<X")


def test_dropped_concept_maps_to_its_nearest_kept_ancestors():
    mapping = merge("C<X<Y<A", "C<B<A", "A=A C=C").source_mapping
    below = {(name(cell.source), name(cell.target)) for cell in mapping if cell.relation == "<"}
    assert below == {("X", "A"), ("Y", "A")}


def test_chain_of_a_hundred_thousand_refines_a_flat_target():
    size = 100_000
    chain = "<".join(f"c{number}" for number in range(size))
    flat = " ".join(f"c{number}<c{size - 1}" for number in range(0, size - 1, 2))
    result = atom_owl.merge(file(turtle(chain)), file(turtle(flat)))
    assert result.report.holds
    assert result.report.counts.concepts == size
    assert result.report.counts.refined_edges == size // 2 - 1


def test_stack_of_sixty_diamonds_merges():
    stack = " ".join(f"d{n}<l{n}<d{n + 1} d{n}<r{n}<d{n + 1}" for n in range(60))
    result = merge(stack + " New<d0", stack, " ".join(f"d{n}=d{n}" for n in range(61)))
    assert result.report.holds
    assert shape(result) == drawn(stack + " New<d0")
