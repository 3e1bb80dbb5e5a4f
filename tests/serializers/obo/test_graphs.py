import json

import fastobo

import atom_owl
from atom_owl.rdf.obo.names import OBO
from tests.obo import EVERY_TAG, FIXTURES, load, said, term, write


def test_term_has_the_keys_of_the_schema():
    lines = 'name: one\ndef: "d" [B:1]\nsynonym: "s" EXACT t []\nxref: B:2\nis_a: X:2'
    [graph] = json.loads(write(load(term(lines)), "obographs")[0])["graphs"]
    assert graph["id"] == OBO + "x.owl"
    assert graph["edges"] == [{"sub": OBO + "X_1", "pred": "is_a", "obj": OBO + "X_2"}]
    assert {node["id"]: node for node in graph["nodes"]}[OBO + "X_1"] == {
        "id": OBO + "X_1",
        "type": "CLASS",
        "lbl": "one",
        "meta": {
            "definition": {"val": "d", "xrefs": ["B:1"]},
            "synonyms": [{"pred": "hasExactSynonym", "val": "s", "synonymType": OBO + "x#t"}],
            "xrefs": [{"val": "B:2"}],
        },
    }


def test_whatever_does_not_come_back_is_counted():
    before = load(EVERY_TAG.read_text())
    text, [altered, left_out] = write(before, "obographs")
    assert said(text) - said(before) == {':X_1 x:weight "5"'}
    assert "the types and languages of values (1)" in altered
    assert f"leaves out {len(said(before) - said(text)) - 1} statements" in left_out


def test_result_says_what_it_says_as_obo(tmp_path):
    result = atom_owl.merge(FIXTURES / "rigging.obo", FIXTURES / "boats.obo", match_xrefs=True)
    assert result.write(path := tmp_path / "merged.json", format="obographs").warnings == []
    result.write(tmp_path / "merged.obo")
    flat = (tmp_path / "merged.obo").read_text()
    assert write(load(path.read_text()))[0].split("\n\n")[-2] == flat.split("\n\n")[-2]
    assert "RIG:0000002" in [str(frame.id) for frame in fastobo.load_graph(str(path))]
