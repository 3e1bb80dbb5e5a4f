"""Several sources fold in from left to right."""

from hypothesis import given
from hypothesis import strategies as st

import atom_owl
from tests.generated import sketches
from tests.sketch import S, T, drawn, file, holds, name, shape, turtle

U = "http://u.example/"


def inputs(first, second, target):
    return [file(turtle(first)), file(turtle(second, U))], file(turtle(target, T))


def test_cell_between_two_sources_finds_its_pair_either_way_round():
    for between in ((S + "X", U + "Y"), (U + "Y", S + "X")):
        result = atom_owl.merge(*inputs("X<A", "Z<Y", "A"), [(S + "A", T + "A"), between])
        assert shape(result) == drawn("Z<X<A")
        assert atom_owl.Correspondence(U + "Y", "=", S + "X") in result.source_mapping


def test_cell_to_an_earlier_source_follows_it_into_the_target():
    result = atom_owl.merge(*inputs("X", "Z<Y", "A"), [(S + "X", T + "A"), (U + "Y", S + "X")])
    assert shape(result) == drawn("Z<A")


def test_earlier_source_fuses_through_a_later_one():
    result = atom_owl.merge(*inputs("X", "Y", "A"), [(U + "Y", T + "A"), (U + "Y", S + "X")])
    assert shape(result) == drawn("A")


def test_concept_that_a_later_source_is_aligned_to_is_not_dropped():
    alignment = [(S + "A", T + "A"), (S + "C", T + "C"), (U + "Y", S + "X")]
    assert shape(atom_owl.merge(*inputs("C<X<A", "Z<Y", "C<B<A"), alignment)) == drawn(
        "C<B<A Z<X<A"
    )


def test_filters_of_each_source_lead_to_the_final_result():
    attribute = "| :v a owl:DatatypeProperty ."
    alignment = [
        (S + "X", ">", T + "A", 1, f"<{S}v> = 1"),
        (U + "Y", ">", S + "K", 1, f"<{U}v> = 2"),
        (S + "K", T + "B"),
    ]
    result = atom_owl.merge(*inputs(f"X K {attribute}", f"Y {attribute}", "A B"), alignment)
    assert [name(cell.target) for cell in result.source_mapping if cell.filter] == [
        "A",
        "X_others",
        "B",
        "Y_others",
    ]
    assert holds(result.migrate(file(turtle("| :i a :Y ; :v 2 .", U))), "[] a t:B")


def test_edge_of_one_source_that_the_next_refines_is_among_the_omitted():
    alignment = [(S + "A", T + "A"), (U + "A", T + "A"), (U + "X", S + "X")]
    result = atom_owl.merge(*inputs("X<A", "X<M<A", "A"), alignment)
    assert shape(result) == drawn("X<M<A")
    assert holds(result.omitted_graph(), "s:X rdfs:subClassOf s:A")


@given(sketches("s"), sketches("u"), sketches("t"), st.data())
def test_any_two_sources_pass_check_against_the_original_target(
    tmp_path_factory, first, second, target, data
):
    ends = [
        st.sampled_from([space + n for n in sketch[0]])
        for space, sketch in ((S, first), (U, second), (T, target))
    ]
    relation = st.sampled_from("===<>")
    cell = st.one_of(
        st.tuples(ends[a], relation, ends[b]) for a, b in ((0, 2), (1, 2), (0, 1), (1, 0))
    )
    alignment, sketched = data.draw(st.lists(cell, max_size=8)), (first[1], second[1], target[1])
    path = tmp_path_factory.mktemp("out") / "m.ttl"
    atom_owl.merge(*inputs(*sketched), alignment).write(path)
    assert [
        v for v in atom_owl.check(*inputs(*sketched), path, alignment).verdicts if not v.holds
    ] == []
