import json

import numpy as np
import onnx
import pytest

import atom_owl
from atom_owl.matching import meaning, model
from atom_owl.matching.bert import Bert
from atom_owl.matching.model import Model
from tests.sketch import S, T, file, run, turtle

MEANINGS = {"[UNK]": 0, "dog": 1, "hund": 1, "cat": 2, "katze": 2, "cow": 3, "kuh": 3, "saw": 4}


@pytest.fixture
def folder(tmp_path):
    """A model that looks each word up, and gives a word and its translation one vector."""
    vocabulary = {word: number for number, word in enumerate(MEANINGS)}
    tokenizer = dict.fromkeys(["normalizer", "post_processor", "decoder"]) | {
        "version": "1.0",
        "added_tokens": [],
        "pre_tokenizer": {"type": "Whitespace"},
        "model": {"type": "WordLevel", "vocab": vocabulary, "unk_token": "[UNK]"},
    }
    (tmp_path / "tokenizer.json").write_text(json.dumps(tokenizer))
    network = onnx.parser.parse_model(
        '<ir_version: 8, opset_import: ["" : 13]> '
        "lookup (int64[n, m] input_ids) => (float[n, m, 5] out) { out = Gather(table, input_ids) }"
    )
    table = np.eye(5, dtype=np.float32)[list(MEANINGS.values())]
    network.graph.initializer.append(onnx.numpy_helper.from_array(table, "table"))
    onnx.save(network, tmp_path / "model.onnx")
    return tmp_path


def match(source="Hund Katze Kuh", **options):
    return atom_owl.match(file(turtle(source)), file(turtle("Dog Cat Saw", T)), **options)


def test_a_model_matches_what_no_name_shows(folder):
    steps = []
    found = match(model=folder, progress=lambda step, share: steps.append(step))
    assert [cell[:3] for cell in found] == [
        (S + "Hund", "=", T + "Dog"),
        (S + "Katze", "=", T + "Cat"),
    ]
    assert "close in meaning" in found.cells[0].reason
    assert "Embedding names" in steps
    assert not match()


def test_a_text_has_the_mean_of_its_words(folder):
    vectors = Model(str(folder)).embed(["dog cat", "kuh", "dog " * 500])
    assert vectors[0] == pytest.approx([0, 0.5**0.5, 0.5**0.5, 0, 0])
    assert vectors[1:3].argmax(axis=1).tolist() == [3, 1]


def test_the_nearest_vector_is_found_among_many_clusters(monkeypatch):
    monkeypatch.setattr(meaning, "_CLUSTER", 20)
    vectors = np.random.default_rng(1).normal(size=(300, 16))
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    assert set(meaning._nearest(vectors, vectors)) >= {(n, n) for n in range(300)}


@pytest.mark.parametrize("name", ["model.onnx", "tokenizer.json"])
def test_a_damaged_or_missing_file_is_named(folder, name):
    (folder / name).write_text("cut off")
    with pytest.raises(atom_owl.InputError, match="cannot be run as a sentence-embedding model"):
        match(model=folder)
    (folder / name).unlink()
    with pytest.raises(atom_owl.InputError, match=r"a model needs tokenizer\.json, and one of"):
        match(model=folder)


def test_without_the_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setattr(model, "find_spec", lambda package: None)
    with pytest.raises(atom_owl.InputError, match=r"pip install 'atom-owl\[embeddings\]'"):
        match(model="some/model")


def test_offline_it_says_to_give_a_folder(tmp_path):
    (path := tmp_path / "a.ttl").write_text(turtle("A"))
    offline = {"HF_HUB_OFFLINE": "1", "HF_HUB_CACHE": str(tmp_path)}
    done = run("match", path, path, "--json", "--model", "some/model", env=offline)
    assert done.returncode == 2
    assert "give its folder" in done.stderr


@pytest.mark.exhaustive
def test_safetensors_give_the_vectors_of_the_onnx_export():
    texts = ["renal vein", "the left lobe of the liver", "Nierenvene"]
    ours = Model("sentence-transformers/all-MiniLM-L6-v2")
    weights, config = (model._from_hub(ours.name, f) for f in ("model.safetensors", "config.json"))
    ours._network = Bert(weights, config)
    assert ours.embed(texts) == pytest.approx(
        Model("Xenova/all-MiniLM-L6-v2").embed(texts), abs=1e-3
    )
