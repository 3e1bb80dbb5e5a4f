import json
from hashlib import sha1
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import numpy as np
import onnx
import pytest

import atom_owl
from atom_owl.matching import meaning, model
from atom_owl.matching.bert import Bert
from atom_owl.matching.model import Model
from atom_owl.matching.placing import Placer
from atom_owl.matching.side import index_sides
from atom_owl.matching.suggestions import Adviser
from tests.matching.outline import lexicon
from tests.sketch import S, T, file, run, turtle

POOLING = "1_Pooling/config.json"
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
    assert set(meaning.nearest(vectors, vectors)) >= {(n, n) for n in range(300)}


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


def save(path, settings):
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(settings))


@pytest.mark.parametrize(
    ("settings", "cat"),
    [
        ({"pooling_mode": "cls"}, 0),
        ({"pooling_mode": ["cls"]}, 0),
        ({"pooling_mode_cls_token": True, "pooling_mode_mean_tokens": False}, 0),
        ({"pooling_mode": "mean", "include_prompt": True}, 0.5**0.5),
        ({"pooling_mode_mean_tokens": True, "include_prompt": True}, 0.5**0.5),
    ],
)
def test_both_forms_of_the_pooling_setting_are_read(folder, settings, cat):
    save(folder / POOLING, settings)
    assert Model(str(folder)).embed(["dog cat"])[0, 2] == pytest.approx(cat)


def test_a_text_is_embedded_once(folder):
    ours = Model(str(folder))
    first, ours._network = ours.embed(["dog", "cat"]), None
    assert (ours.embed(["cat", "dog", "cat"]) == first[[1, 0, 1]]).all()


@pytest.fixture
def hub(folder, tmp_path_factory):
    """Run `match` with the folder served as a model of the hub, noting what is downloaded."""
    downloaded, statuses = [], {}

    class Handler(BaseHTTPRequestHandler):
        def do_HEAD(self):
            name = self.path.split("/", 5)[-1]
            status = statuses.get(name, 200 if (folder / name).is_file() else 404)
            body = (folder / name).read_bytes() if status == 200 else b""
            self.send_response(status)
            self.send_header("Content-Length", str(len(body)))
            if status == 200:
                self.send_header("X-Repo-Commit", "0" * 40)
                self.send_header("ETag", sha1(body).hexdigest())
            self.end_headers()
            return name, body

        def do_GET(self):
            name, body = self.do_HEAD()
            if body:
                downloaded.append(name)
            self.wfile.write(body)

    server = HTTPServer(("127.0.0.1", 0), Handler)
    Thread(target=server.serve_forever, daemon=True).start()
    cache = tmp_path_factory.mktemp("cache")
    (path := cache / "a.ttl").write_text(turtle("A"))
    env = {"HF_ENDPOINT": f"http://127.0.0.1:{server.server_port}", "HF_HUB_CACHE": str(cache)}

    def ask(**more):
        return run("match", path, path, "--json", "--model", "some/model", env=env | more)

    ask.downloaded, ask.statuses = downloaded, statuses
    yield ask
    server.shutdown()
    server.server_close()


def test_a_404_is_an_absent_file_and_is_remembered_for_use_offline(hub):
    assert hub().returncode == 0
    assert hub.downloaded == ["tokenizer.json", "model.onnx"]
    assert hub(HF_HUB_OFFLINE="1").returncode == 0


@pytest.mark.parametrize("name", [POOLING, "onnx/model.onnx"])
def test_any_other_answer_is_no_proof_of_absence(hub, name):
    hub.statuses[name] = 403
    done = hub()
    assert done.returncode == 2
    assert f"its {name} cannot be had" in done.stderr
    assert hub.downloaded == ["tokenizer.json"]


def test_the_weights_of_a_model_that_cannot_run_are_not_downloaded(folder, hub):
    (folder / "model.onnx").rename(folder / "model.safetensors")
    save(folder / "config.json", {"model_type": "mpnet"})
    assert "its model_type must be bert, not mpnet" in hub().stderr
    assert hub.downloaded == ["tokenizer.json", "config.json"]


@pytest.mark.parametrize(
    ("name", "settings", "cause"),
    [
        (POOLING, {"pooling_mode": "lasttoken"}, "its pooling mode is lasttoken"),
        (POOLING, {"pooling_mode_max_tokens": True}, "its pooling mode is max"),
        (POOLING, {"pooling_mode": ["cls", "mean"]}, "its pooling mode is cls and mean"),
        ("modules.json", [{"type": "sentence_transformers.models.Dense"}], "has a Dense layer"),
        ("config.json", {"architectures": ["GPT2LMHeadModel"]}, "is a GPT2LMHeadModel and not"),
    ],
)
def test_what_is_not_supported_is_named_before_the_weights_are_read(folder, name, settings, cause):
    (folder / "model.onnx").write_text("never read")
    save(folder / name, settings)
    with pytest.raises(atom_owl.InputError, match=cause):
        Model(str(folder))


def test_meaning_suggests_a_parent_that_no_name_shows(folder):
    sides = index_sides(lexicon("Kuh", "s:"), lexicon("Tool > Saw ; Zoo > Cow", "t:"))
    [cell] = Adviser(Placer(*sides, [], embed=Model(str(folder)).embed)).parents("s:Kuh", 1)
    assert cell.target == "t:Zoo"
    assert "close in meaning to 'Cow'" in cell.reason


@pytest.mark.exhaustive
def test_safetensors_give_the_vectors_of_the_onnx_export():
    texts = ["renal vein", "the left lobe of the liver", "Nierenvene"]
    ours = Model("sentence-transformers/all-MiniLM-L6-v2")
    weights, config = map(model._Hub(ours.name).find, ("model.safetensors", "config.json"))
    ours._network = Bert(weights, json.loads(config.read_text()))
    assert ours.embed(texts) == pytest.approx(
        Model("Xenova/all-MiniLM-L6-v2").embed(texts), abs=1e-3
    )
