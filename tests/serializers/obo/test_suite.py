"""The test files of the OWL API, fastobo and OBO Graphs."""

import re
import tarfile

import pytest

import atom_owl
from tests.obo import load, logical_axioms, term, write

pytestmark = pytest.mark.xdist_group("owl-api")

LARGE = 100_000
DIFFERENT = {
    "owlapi/behavior": "the OWL API refuses it",
    "owlapi/fbbt_comment_test": "the OWL API refuses it",
    "fastobo/plana": "a Typedef whose id has a colon is no shorthand for its xref",
    "owlapi/testqvs": "a Typedef whose id has a colon is no shorthand for its xref",
    "owlapi/logical-definition-view-relation-test": "header macros are not expanded",
    "owlapi/single_intersection_of_tag_test": "an intersection of one class is that class",
    "owlapi/synonymtypedef_test": "the OWL API ignores idspace",
    "owlapi/trailing_qualifier": "the OWL API reads no annotation of owl:inverseOf in RDF",
    "owlapi/trailing_qualifier_roundtrip": "the OWL API reads no annotation of owl:inverseOf",
    "owlapi/xref_escapecolon": "a colon in an IRI needs no escape",
}
"""Each is explained in docs/obo.md."""


@pytest.fixture(scope="module")
def files(data):
    """Without their imports, which the OWL API would download, and each with at least one term."""
    with tarfile.open(data / "suites" / "obo.tar.gz") as archive:
        members = [member for member in archive if member.name.endswith(".obo")]
        texts = {m.name.removeprefix("./")[:-4]: archive.extractfile(m).read() for m in members}
    assert len(texts) == 94
    return {
        name: re.sub(rb"(?m)^import:.*\n?", b"", text) + b"\n\n[Term]\nid: Y:1\n"
        for name, text in texts.items()
    }


@pytest.mark.parametrize("is_large", [False, pytest.param(True, marks=pytest.mark.exhaustive)])
@pytest.mark.parametrize("is_source", [True, False])
def test_every_file_passes_check(files, tmp_path, is_source, is_large):
    (other := tmp_path / "other.obo").write_text(term("name: boat").replace("X:1", "Z:1"))
    own, merged, faults = tmp_path / "own.obo", tmp_path / "merged.obo", []
    inputs = (own, other) if is_source else (other, own)
    for name, text in files.items():
        if (len(text) > LARGE) == is_large:
            own.write_bytes(text)
            atom_owl.merge(*inputs).write(merged)
            verdicts = atom_owl.check(*inputs, merged).verdicts
            faults += [(name, verdict.violations) for verdict in verdicts if not verdict.holds]
    assert faults == []


@pytest.mark.exhaustive
def test_every_file_has_the_logic_that_the_owl_api_finds_in_it(java, files, tmp_path):
    stems = {name: name.replace("/", "-") for name in files}
    for name, stem in stems.items():
        (tmp_path / f"{stem}.obo").write_bytes(files[name])
        (tmp_path / f"{stem}.ttl").write_text(
            write(load(files[name], "a.obo"), "turtle")[0], "utf-8"
        )
    found = logical_axioms(sorted(tmp_path.iterdir()))

    def in_our_iris(axiom):
        """The OWL API calls an unnamed ontology TEMP, and writes the `_#` of 5.9.2 as `#_`."""
        return axiom.replace("/obo/TEMP#", "/obo/").replace("#_", "_#")

    different = {
        name
        for name, stem in stems.items()
        if set(map(in_our_iris, found[f"{stem}.obo"])) != found[f"{stem}.ttl"]
    }
    assert different == DIFFERENT.keys()
