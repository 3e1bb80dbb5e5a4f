"""Turn texts into vectors with a sentence-embedding model, from a folder or from the hub."""

import json
import re
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from atom_owl.model.errors import InputError

if TYPE_CHECKING:
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[Any]"
Network = Callable[[Array], Array]
"""From rows of token ids, all of one length, to a vector for each token."""

_PACKAGES = ("numpy", "onnxruntime", "tokenizers", "huggingface_hub", "safetensors")
_WEIGHTS = ("onnx/model.onnx", "model.onnx", "onnx/model_quantized.onnx", "model.safetensors")
_POOLING = "1_Pooling/config.json"
_MOST_TOKENS = 48
_BATCH = 64


class Model:
    def __init__(self, name: str) -> None:
        if missing := [package for package in _PACKAGES if not find_spec(package)]:
            raise InputError(
                f"--model needs {missing[0]}. Run: pip install 'atom-owl[embeddings]', "
                "or match without a model"
            )
        self.name = name
        find = _in_folder if Path(name).is_dir() else _from_hub
        tokenizer = find(name, "tokenizer.json")
        weights = tokenizer and next(filter(None, (find(name, file) for file in _WEIGHTS)), None)
        if not tokenizer or not weights:
            raise InputError(
                f"{name}: a model needs tokenizer.json, and one of {', '.join(_WEIGHTS)}"
                + ". If the hub has them, check the connection" * (find is _from_hub)
            )
        pooling = find(name, _POOLING)
        try:
            self._tokenizer = _tokenizer(tokenizer)
            if weights.suffix == ".onnx":
                self._network = _onnx(weights)
            else:
                from atom_owl.matching.bert import Bert

                self._network = Bert(weights, find(name, "config.json"))
            settings = json.loads(pooling.read_bytes()) if pooling else {}
            self._first_token_only = bool(settings.get("pooling_mode_cls_token"))
            self.embed(["a trial"])
        except Exception as error:  # The libraries raise bare `Exception`s for a damaged file.
            raise InputError(
                f"{name}: it cannot be run as a sentence-embedding model ({_gist(error)}). "
                "Download it again, or name another"
            ) from error

    def embed(self, texts: Sequence[str], progress: Callable[[float], None] | None = None) -> Array:
        """One vector of length 1 for each text."""
        import numpy as np

        tokens = [_shortened(list(self._tokenizer.encode(text).ids)) for text in texts]
        vectors: dict[int, Array] = {}
        # Texts of one length need no padding, which would cost time.
        by_length = sorted(range(len(texts)), key=lambda at: len(tokens[at]))
        for _, group in groupby(by_length, key=lambda at: len(tokens[at])):
            rows = list(group)
            for start in range(0, len(rows), _BATCH):
                batch = rows[start : start + _BATCH]
                states = self._network(np.array([tokens[at] for at in batch], dtype=np.int64))
                if states.ndim == 3:
                    states = states[:, 0] if self._first_token_only else states.mean(axis=1)
                vectors.update(zip(batch, states.astype(np.float32), strict=True))
                if progress:
                    progress(len(vectors) / len(texts))
        matrix = np.stack([vectors[at] for at in range(len(texts))])
        unit: Array = matrix / np.linalg.norm(matrix, axis=1, keepdims=True).clip(min=1e-9)
        return unit


def _shortened(ids: list[int]) -> list[int]:
    """The last token marks the end."""
    return ids if len(ids) <= _MOST_TOKENS else [*ids[: _MOST_TOKENS - 1], ids[-1]]


def _in_folder(folder: str, file: str) -> Path | None:
    path = Path(folder, file)
    return path if path.is_file() else None


def _from_hub(name: str, file: str) -> Path | None:
    """The file, from the hub's cache where it is there. None if the model has no such file."""
    from huggingface_hub import errors, hf_hub_download

    try:
        return Path(hf_hub_download(name, file))
    except Exception as error:  # Each version of the client has its own errors for the network.
        is_absent = isinstance(error, errors.EntryNotFoundError)
        if file != "tokenizer.json" and is_absent:
            return None
        raise InputError(
            f"{name}: it is no folder, and its {file} cannot be had from huggingface.co "
            f"({_gist(error)}). Check the name and the connection, or download the model "
            "elsewhere and give its folder"
        ) from error


def _gist(error: Exception) -> str:
    """The first sentence."""
    return re.split(r"\.\s|\n", str(error).strip())[0][:200].rstrip(".") or type(error).__name__


def _tokenizer(path: Path) -> Any:
    from tokenizers import Tokenizer

    settings = json.loads(path.read_bytes()) | {"padding": None, "truncation": None}
    tokenizer: Any = Tokenizer.from_str(json.dumps(settings))
    # From version 1.0 on, a tokenizer must be compiled before it encodes.
    return tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer


def _onnx(path: Path) -> Network:
    import numpy as np
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.log_severity_level = 4
    session = onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])
    wanted = [entry.name for entry in session.get_inputs()]

    def run(ids: Array) -> Array:
        known = {"input_ids": ids, "attention_mask": np.ones_like(ids)}
        feed = {name: known.get(name, np.zeros_like(ids)) for name in wanted}
        states: Array = session.run(None, feed)[0]
        return states

    return run
