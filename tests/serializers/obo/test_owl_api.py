"""The OWL API makes the same of OBO as we do."""

import subprocess

import pytest

import atom_owl
from tests import owl_api
from tests.obo import EVERY_TAG, load, logical_axioms, write
from tests.sketch import ROOT

pytestmark = pytest.mark.xdist_group("owl-api")


@pytest.fixture(scope="module")
def logic(java, data, tmp_path_factory):
    """The axioms that it finds in each file, and in what we convert that to."""
    folder = tmp_path_factory.mktemp("converted")
    paths = {"every-tag.ttl": EVERY_TAG, "cmt.obo": data / "conference" / "cmt.owl"}
    for name, original in paths.items():
        text, _ = write(load(original.read_bytes()), "obo" if name.endswith("obo") else "turtle")
        (folder / name).write_text(text, encoding="utf-8")
    return logical_axioms([*paths.values(), *folder.iterdir()])


def test_every_tag_means_the_same_to_it(logic):
    assert logic["every-tag.ttl"] == logic["every-tag.obo"]
    assert len(logic["every-tag.obo"]) > 20


def test_it_finds_all_the_logic_of_an_owl_file_in_our_obo(logic):
    expected = {axiom for axiom in logic["cmt.owl"] if not axiom.endswith(" owl:Thing)")}
    assert logic["cmt.obo"] == expected
    assert len(expected) > 200


@pytest.mark.exhaustive
def test_it_finds_no_new_kind_of_fault_in_a_merge_of_published_files(java, data, tmp_path):
    """It calls a property undeclared that only a tag's value names, in the target too."""
    if not owl_api.is_installed():
        pytest.skip("the OWL API is absent: install Debian's libowlapi-java")
    source, target = (data / "published" / name for name in ("xao.obo", "zfa.obo"))
    result = atom_owl.merge(
        source, target, match=True, branch=["skeletal element"], mint="ZFA:0100000"
    )
    result.write(merged := tmp_path / "merged.obo")
    program = ROOT / "tests" / "verify" / "Inspect.java"
    output = subprocess.check_output(
        [*owl_api.JAVA, "-cp", owl_api.class_path(), program, tmp_path / "none"],
        input=f"{target}\n{merged}\n",
        encoding="utf-8",
    )
    before, after, _ = (text.splitlines() for text in output.split("\nend\n"))

    def faults(lines):
        return {line.split(" ")[0] for line in lines if not line.startswith("axiom")}

    assert faults(after) == faults(before) == {"violation\tUseOfUndeclaredAnnotationProperty"}
    assert set(before) < set(after)
