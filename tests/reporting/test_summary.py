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


def test_the_summary_opens_with_what_the_merge_did_to_the_target():
    source = "B<Other<A Leaf<Top<New | :B owl:disjointWith :Top ."
    inputs = source, "C<B<A Other<A Top", "A=A B=B Other=Other Top=Top"
    result = merge(*inputs)
    assert str(result).startswith(
        "Protection  off: 2 target concepts gained an ancestor, 2 new subsumptions in all\n"
        "            1 top-level concept of the target moved (Top)\n"
        "            the target's entities gained 1 logical statement\n"
        "            --protect-target holds back"
    )
    assert not result.report.warnings
    assert str(merge(*inputs, protect_target=True)).startswith(
        "Protection  on (--protect-target): the target's own terms mean what they meant\n"
        "            3 suggested changes to them held back\n"
    )


def test_unchanged_is_said_only_where_it_is_so():
    assert "unchanged" not in str(merge("Leaf<A<New", "X", "A=X"))
    assert "unchanged" not in str(merge("A B | :A owl:disjointWith :B .", "A B", "A=A B=B"))
