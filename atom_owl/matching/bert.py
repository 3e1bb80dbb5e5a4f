"""Run a BERT encoder from its safetensors, for a model that has no ONNX export.

This is the forward pass of Devlin et al. (2019), for rows that need no padding.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from safetensors.numpy import load_file

Array = NDArray[Any]

_SETTINGS = {"model_type": "bert", "hidden_act": "gelu", "position_embedding_type": "absolute"}


def require_bert(config: Mapping[str, Any]) -> None:
    for key, value in _SETTINGS.items():
        if (found := config.get(key, value)) != value:
            raise NotImplementedError(
                f"it has no ONNX export, and without one its {key} must be {value}, not {found}"
            )


class Bert:
    def __init__(self, weights: Path, config: Mapping[str, Any]) -> None:
        self.config = config
        self.weights = {
            _current_name(name): tensor.astype(np.float32, copy=False)
            for name, tensor in load_file(weights).items()
        }

    def __call__(self, ids: Array) -> Array:
        states = self.weights["embeddings.word_embeddings.weight"][ids]
        states += self.weights["embeddings.position_embeddings.weight"][: ids.shape[1]]
        states += self.weights["embeddings.token_type_embeddings.weight"][0]
        states = self._normalise(states, "embeddings")
        for number in range(self.config["num_hidden_layers"]):
            layer = f"encoder.layer.{number}"
            attended = self._attend(states, f"{layer}.attention.self")
            states = self._add(attended, states, f"{layer}.attention.output")
            widened = _gelu(self._linear(states, f"{layer}.intermediate.dense"))
            states = self._add(widened, states, f"{layer}.output")
        return states

    def _attend(self, states: Array, name: str) -> Array:
        by_head = (*states.shape[:2], self.config["num_attention_heads"], -1)
        query, key, value = (
            self._linear(states, f"{name}.{part}").reshape(by_head).swapaxes(1, 2)
            for part in ("query", "key", "value")
        )
        scores = query @ key.swapaxes(2, 3) / query.shape[-1] ** 0.5
        shares = np.exp(scores - scores.max(axis=-1, keepdims=True))
        mixed: Array = shares / shares.sum(axis=-1, keepdims=True) @ value
        return mixed.swapaxes(1, 2).reshape(states.shape)

    def _add(self, update: Array, states: Array, name: str) -> Array:
        return self._normalise(states + self._linear(update, f"{name}.dense"), name)

    def _linear(self, states: Array, name: str) -> Array:
        flat: Array = states.reshape(-1, states.shape[-1]) @ self.weights[f"{name}.weight"].T
        flat += self.weights[f"{name}.bias"]
        return flat.reshape(*states.shape[:-1], -1)

    def _normalise(self, states: Array, name: str) -> Array:
        spread = np.sqrt(states.var(axis=-1, keepdims=True) + self.config["layer_norm_eps"])
        scaled: Array = (states - states.mean(axis=-1, keepdims=True)) / spread
        scaled *= self.weights[f"{name}.LayerNorm.weight"]
        scaled += self.weights[f"{name}.LayerNorm.bias"]
        return scaled


def _current_name(name: str) -> str:
    """The first BERT models call the parameters of a normalisation gamma and beta."""
    return name.removeprefix("bert.").replace(".gamma", ".weight").replace(".beta", ".bias")


def _gelu(x: Array) -> Array:
    result: Array = 0.5 * x * (1 + np.tanh(0.7978846 * (x + 0.044715 * x * x * x)))
    return result
