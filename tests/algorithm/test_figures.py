"""The examples of the paper."""

from rdflib import RDFS

import atom_owl
from tests.sketch import BASE, EXAMPLE, EXTENDED, decisions, drawn, merge, name, shape

TARGET = """HP<Hardware LaptopsHP<ComputersHP<HP MouseHP<AccessoriesHP<HP WebcamHP<AccessoriesHP
    Dell<Hardware LaptopsDell<ComputersDell<Dell DesktopsDell<ComputersDell
    MouseDell<AccessoriesDell<Dell WebcamDell<AccessoriesDell """
ACCESSORIES = " Mouse<Accessories<Hardware Webcam<Accessories"


def test_running_example_drops_laptops():
    result = atom_owl.merge(*EXAMPLE, BASE)
    assert shape(result) == drawn(TARGET + "DesktopsHP<Desktops<Hardware" + ACCESSORIES)
    assert decisions(result, "dropped") == [("Laptops", "")]


def test_merged_laptops_hp_has_the_attributes_of_both():
    graph = atom_owl.merge(*EXAMPLE, BASE).to_rdflib()
    attributes = [s for s, o in graph.subject_objects(RDFS.domain) if name(o) == "LaptopsHP"]
    assert sorted(str(graph.value(a, RDFS.label)) for a in attributes) == [
        "CPU",
        "Display",
        "Price",
    ]


def test_is_a_moves_desktops_hp_and_drops_desktops():
    result = atom_owl.merge(*EXAMPLE, [BASE, ("Desktops HP", "<", "Computers HP")])
    assert shape(result) == drawn(TARGET + "DesktopsHP<ComputersHP" + ACCESSORIES)


def test_inverse_is_a_leaves_the_others_under_accessories():
    others = "DesktopsHP<ComputersHP Mouse_others<Accessories<Hardware Webcam_others<Accessories"
    assert shape(atom_owl.merge(*EXAMPLE, [BASE, EXTENDED])) == drawn(TARGET + others)


def test_paper_labels_are_those_of_section_four():
    result = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED], labels="paper")
    labels = {name(s): str(o) for s, o in result.to_rdflib().subject_objects(RDFS.label)}
    assert labels["Hardware"] == "Hardware*"
    assert labels["laptopsHPPrice"] == "Price*"
    assert labels["Mouse_others"] == "Mouse (others)"
    assert labels["MouseHP"] == "Mouse HP + subset(Mouse)"
    assert labels["HP"] == "HP"


def test_paper_labels_join_different_names():
    result = merge("Computer PC", "PC", "Computer=PC PC=PC", labels="paper")
    assert [concept.label for concept in result.report.concepts] == ["Computer_PC*"]


def test_figure_4a_double_edge_is_one_edge():
    assert shape(merge("B<A", "B<A", "A=A B=B")) == drawn("B<A")


def test_figure_4b_cycle_loses_the_edge_that_leaves_the_target_top():
    result = merge("A<E<C", "C<B<A", "A=A C=C")
    assert decisions(result, "cycle") == [("A", "E")]
    assert shape(result) == drawn("E<C<B<A")


def test_figure_4d_more_detailed_source_refines_the_target_edge():
    result = merge("D<C<B<A F<C", "F<C<A", "A=A C=C F=F")
    assert shape(result) == drawn("D<C<B<A F<C")
    assert decisions(result, "refined") == [("C", "A")]


def test_figure_6_keeps_the_paths_of_a_leaf_with_two_parents():
    result = merge(
        "Ciliary<Smooth<Muscle<Tissue<Body Iris<Smooth",
        "Ciliary<Muscle<Body Ciliary<EyePart<Body",
        "Ciliary=Ciliary Muscle=Muscle",
    )
    assert shape(result) == drawn("Ciliary<Smooth<Muscle<Body Ciliary<EyePart<Body Iris<Smooth")
    assert decisions(result, "dropped") == [("Body", ""), ("Tissue", "")]


def test_figure_7_leaf_equal_to_an_inner_concept_gets_others_below_it():
    alignment = "Software=Software Software>Antivirus Software>Games"
    result = merge("Software", "Antivirus<Software Games<Software", alignment)
    assert shape(result) == drawn("Antivirus<Software Games<Software Software_others<Software")
