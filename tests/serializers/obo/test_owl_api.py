"""The OWL API makes the same of OBO as we do."""

import pytest

from tests.obo import EVERY_TAG, load, logical_axioms, write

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
