"""Merging a source into its own result changes nothing, and a changed source still counts."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import atom_owl
from tests.generated import merges
from tests.sketch import (
    BASE,
    EXAMPLE,
    EXTENDED,
    S,
    T,
    cells,
    decisions,
    drawn,
    file,
    holds,
    merge,
    shape,
    turtle,
)

U = "http://u.example/"


def again(result, source, alignment):
    return atom_owl.merge(file(turtle(source)), result.to_pyoxigraph(), cells(alignment))


def assert_repeat_changes_nothing(sources, target, alignment, **options):
    """`sources` are pairs of a sketch and its namespace."""

    def run(into):
        files = [file(turtle(*source)) for source in sources]
        return atom_owl.merge(files, into, alignment, **options).to_pyoxigraph()

    once = run(file(turtle(target, T)))
    assert set(run(once)) == set(once)


CASES = {
    "a tie whose loser now subsumes the winner": ("s0", "t0 t4<t1", "s0=t1 s0=t0 s0<t4"),
    "an is-a edge that is now the target's": ("s5<s3<s6", "t3 t1", "s5<t1 s6=t1 s5<t3"),
    "a refinement through a top-level concept": ("s2<s0<s3", "t0 t1", "s0=t1 s2<t0 s3=t0"),
    "two paths, of which one is now implied": (
        "s0<s4<s5 s6<s1<s3",
        "t0 t2<t1",
        "s4=t0 s3<t0 s6=t2 s0=t2 s5=t1",
    ),
    "a cycle whose other cut makes a leaf": ("s3<s1<s4 s3<s6", "t2", "s3=t2 s4<t2"),
    "a cycle whose other cut makes a parent": ("s0<s5<s3 s1<s5<s2", "t1 t0", "s5=t0 s0=t1 s2=t1"),
    "a fork that only a new leaf reached": ("L<A<X<P A<Q C<X<Q", "A C<P Q", "A=A C=C P=P Q=Q"),
    "the example in the docs": (
        "Backpacks<Bags<Accessories Totes<Bags<Travel",
        "Bags Backpacks<Accessories",
        "Backpacks=Backpacks Bags=Bags Accessories=Accessories",
    ),
    "a fork at a top-level concept": ("L<X<P X<Q C<X", "X C<P", "X=X C=C P=P"),
}


@pytest.mark.parametrize(("source", "target", "alignment"), CASES.values(), ids=CASES)
def test_choice_is_not_made_a_second_time(source, target, alignment):
    assert_repeat_changes_nothing([(source, S)], target, cells(alignment))


@given(st.booleans().flatmap(lambda cyclic: merges("==<>", cyclic=cyclic)))
def test_any_source_changes_nothing_the_second_time(case):
    assert_repeat_changes_nothing([(case[0], S)], case[1], cells(case[2]))


def test_is_a_cell_to_a_shared_iri_still_fits():
    assert_repeat_changes_nothing([("X A", T)], "A", [(T + "X", "<", T + "A")])


def test_fork_whose_refinement_the_path_guard_refused():
    source, target = "L<X<Top X<New<B A", "A<B<C<Top L<Top"
    assert_repeat_changes_nothing([(source, T)], target, [(T + "X", T + "A")])


@pytest.mark.parametrize(
    "alignment",
    [
        [(S + "X", T + "A"), (U + "V", "<", S + "X")],
        [(U + "V", T + "A"), (U + "W", S + "X"), (U + "V", S + "Y"), (U + "W", S + "Y")],
    ],
)
def test_cells_between_sources_mean_the_same_the_second_time(alignment):
    assert_repeat_changes_nothing([("X Y", S), ("V W", U)], "A", alignment)


@pytest.mark.parametrize("options", [{}, {"labels": "paper"}, {"root": T + "Root"}])
def test_running_example_gives_the_same_bytes(tmp_path, options):
    once, twice = tmp_path / "once.owl", tmp_path / "twice.owl"
    atom_owl.merge(*EXAMPLE, [BASE, EXTENDED], **options).write(once)
    result = atom_owl.merge(EXAMPLE[0], once, [BASE, EXTENDED], **options)
    result.write(twice)
    assert (twice.read_text(), result.report.skipped_cells) == (once.read_text(), [])


def test_catalog_gives_the_same_bytes(tmp_path):
    old, new, once, twice = (tmp_path / f"{n}.csv" for n in ("old", "new", "once", "twice"))
    old.write_text("id,parent,name\n1,,Pets\n2,1,Leads\n")
    new.write_text("id,parent,name\n1,,Pets\n3,1,Bowls\n")
    atom_owl.merge(old, new, match_ids=True).write(once)
    atom_owl.merge(old, once, match_ids=True).write(twice)
    assert twice.read_text() == once.read_text()


def test_anatomy_with_a_matchers_cycles_and_ties(data, tmp_path):
    human, mouse, alignment = (
        data / "anatomy" / name for name in ("human.owl", "mouse.owl", "matchers/LPHOM.rdf")
    )
    once, twice = tmp_path / "once.nt", tmp_path / "twice.nt"
    atom_owl.merge(human, mouse, alignment).write(once)
    atom_owl.merge(human, once, alignment).write(twice)
    assert set(twice.read_bytes().splitlines()) ^ set(once.read_bytes().splitlines()) == set()


def test_report_says_what_an_earlier_merge_has_settled():
    source, target, alignment = CASES["a cycle whose other cut makes a leaf"]
    result = again(merge(source, target, alignment), source, alignment)
    assert decisions(result, "settled") == [("t2", "s6")]
    assert any("already holds the source" in o.reason for o in result.report.omissions)


def test_changed_source_still_refines():
    first = merge("C<A", "A", "A=A")
    assert shape(again(first, "C<New<A", "A=A")) == drawn("C<New<A")


def test_new_is_a_cell_still_places():
    first = merge("C<X", "A", "")
    assert shape(again(first, "C<X", "X<A")) == drawn("C<X<A")


def test_link_in_the_target_is_no_earlier_choice():
    target = "A<B | :A skos:exactMatch s:X ."
    assert holds(merge("X", target, "X=A X=B"), "t:B skos:exactMatch s:X")


def test_header_that_only_holds_an_import_keeps_its_label(tmp_path):
    source = "X | s: a owl:Ontology ; owl:imports <http://elsewhere.example/> ."
    once, twice = tmp_path / "once.nt", tmp_path / "twice.nt"
    merge(source, "A", "X=A").write(once)
    atom_owl.merge(file(turtle(source)), once, cells("X=A")).write(twice)
    assert "elsewhere.example" in once.read_text()
    assert twice.read_text() == once.read_text()
