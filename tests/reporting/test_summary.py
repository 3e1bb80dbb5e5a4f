import atom_owl
from tests.sketch import file, merge


def test_edges_that_the_result_does_not_need_are_told_apart_from_what_is_left_out():
    source = (
        'C<B<A | :A rdfs:subClassOf owl:Thing . :B rdfs:comment "goes" . :C rdfs:subClassOf :A .'
    )
    result = merge(source, "Z<Y X", "A=X C=Z")
    assert result.report.counts.omitted_axioms == 6
    assert (
        "Omitted     4 source axioms (4 about dropped concepts)\n"
        "            not needed: 1 edge that another replaces, 1 edge to owl:Thing\n"
    ) in str(result)


def test_the_sources_header_and_ids_are_told_from_other_omissions():
    shops = file("1 - Garden\n2 - Garden > Tools\n", "a.txt"), file("7 - Garden\n", "b.txt")
    result = atom_owl.merge(*shops, [("1", "=", "7")])
    assert "2 source axioms (1 for the ids of fused concepts, 1 in the header)\n" in str(result)


def test_hierarchy_lists_only_what_changed():
    assert "Hierarchy   the target's is unchanged\n" in str(merge("A", "X", "A=X"))
    assert "Hierarchy   1 target edge refined\n" in str(merge("C<B<A", "Y<X", "A=X C=Y"))
