"""The OWL API makes the same of OBO as we do."""

import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from tests import owl_api
from tests.obo import EVERY_TAG, load, write

pytestmark = pytest.mark.xdist_group("owl-api")


@pytest.fixture(scope="module")
def logic(java, data, tmp_path_factory):
    """The axioms that it finds in each file, and in what we convert that to."""
    if not owl_api.is_installed():
        pytest.skip("the OWL API is absent: install Debian's libowlapi-java")
    folder = tmp_path_factory.mktemp("converted")
    paths = {"every-tag.ttl": EVERY_TAG, "cmt.obo": data / "conference" / "cmt.owl"}
    for name, original in paths.items():
        text, _ = write(load(original.read_bytes()), "obo" if name.endswith("obo") else "turtle")
        (folder / name).write_text(text, encoding="utf-8")
    command = [*owl_api.JAVA, "-cp", owl_api.class_path(), Path(__file__).with_name("Logic.java")]
    command += [*paths.values(), *folder.iterdir()]
    found = defaultdict(set)
    for line in subprocess.check_output(command, text=True, timeout=300).splitlines():
        name, _, axiom = line.partition("\t")
        kind, _, operands = axiom.removesuffix(")").partition("(")
        is_symmetric = kind == "InverseObjectProperties"
        found[name].add(" ".join([kind, *sorted(operands.split())]) if is_symmetric else axiom)
    return found


def test_every_tag_means_the_same_to_it(logic):
    assert logic["every-tag.ttl"] == logic["every-tag.obo"]
    assert len(logic["every-tag.obo"]) > 20


def test_it_finds_all_the_logic_of_an_owl_file_in_our_obo(logic):
    expected = {axiom for axiom in logic["cmt.owl"] if not axiom.endswith(" owl:Thing)")}
    assert logic["cmt.obo"] == expected
    assert len(expected) > 200
