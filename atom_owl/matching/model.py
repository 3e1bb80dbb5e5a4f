"""Turn texts into vectors with a sentence-embedding model, from a folder or from the hub."""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext, suppress
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

from atom_owl.model.errors import InputError

if TYPE_CHECKING:
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[Any]"
Network = Callable[[Array], Array]
"""From rows of token ids, all of one length, to a vector for each token."""

_PACKAGES = ("numpy", "onnxruntime", "tokenizers", "huggingface_hub", "safetensors")
_WEIGHTS = ("onnx/model.onnx", "model.onnx", "onnx/model_quantized.onnx", "model.safetensors")
_POOLING = "1_Pooling/config.json"
_POOLING_FLAGS = {"cls_token": "cls", "mean_tokens": "mean", "max_tokens": "max"}
_MEANS = ("mean", "mean_sqrt_len_tokens")
"""They differ only in the length of the vector, which is scaled to 1."""
_LAYERS = ("Transformer", "Pooling", "Normalize")
_OTHER_TASKS = re.compile(r"Classification|QuestionAnswering|CausalLM|LMHead|ConditionalGeneration")
_MOST_TOKENS = 48
_BATCH = 64


class Model:
    def __init__(self, name: str) -> None:
        """The small files come first, so that no weights are downloaded in vain."""
        if missing := [package for package in _PACKAGES if not find_spec(package)]:
            raise InputError(
                f"--model needs {missing[0]}. Run: pip install 'atom-owl[embeddings]', "
                "or match without a model"
            )
        self.name = name
        self._known: dict[str, Array] = {}
        files = _Folder(name) if Path(name).is_dir() else _Hub(name)
        try:
            self._tokenizer = _tokenizer(files.find("tokenizer.json") or _incomplete(name))
            self._first_token_only = _pools_first_token(_settings(files.find(_POOLING)))
            _require_embedding(*(_settings(files.hint(f)) for f in ("config.json", "modules.json")))
            self._network = _network(files)
            self.embed(["a trial"])
        except InputError:
            raise
        except NotImplementedError as error:
            raise InputError(
                f"{name}: {error}. Name another model, such as Xenova/all-MiniLM-L6-v2"
            ) from None
        except Exception as error:  # The libraries raise bare `Exception`s for a damaged file.
            raise InputError(
                f"{name}: it cannot be run as a sentence-embedding model ({_gist(error)}). "
                "Download it again, or name another"
            ) from error

    def embed(self, texts: Sequence[str], progress: Callable[[float], None] | None = None) -> Array:
        """One vector of length 1 for each text. A text that it has seen before costs nothing."""
        import numpy as np

        if new := [text for text in dict.fromkeys(texts) if text not in self._known]:
            matrix = self._run(new, progress)
            matrix.flags.writeable = False  # Its rows are shared, so as to be held once.
            self._known.update(zip(new, matrix, strict=True))
            if len(new) == len(texts):
                return matrix
        return np.stack([self._known[text] for text in texts])

    def _run(self, texts: Sequence[str], progress: Callable[[float], None] | None) -> Array:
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


class _Folder:
    def __init__(self, name: str) -> None:
        self.name = name

    def find(self, file: str) -> Path | None:
        """None if the model has no such file."""
        path = Path(self.name, file)
        return path if path.is_file() else None

    def hint(self, file: str) -> Path | None:
        """A file that only serves to spare a download."""
        return self.find(file)


class _Hub(_Folder):
    """A model on huggingface.co, with the files of it that are in the hub's cache."""

    def find(self, file: str) -> Path | None:
        from huggingface_hub import _CACHED_NO_EXIST, hf_hub_download, try_to_load_from_cache

        try:
            return Path(hf_hub_download(self.name, file))
        except Exception as error:  # Each version of the client has its own errors for the network.
            # The first file shows whether there is such a model at all.
            if file != "tokenizer.json":
                if try_to_load_from_cache(self.name, file) is _CACHED_NO_EXIST:
                    return None
                if _is_404(error):
                    self._remember_absence(file)
                    return None
                if file in _WEIGHTS and self._has_weights():
                    return None
            raise InputError(
                f"{self.name}: it is no folder, and its {file} cannot be had from huggingface.co "
                f"({_gist(error.__cause__ or error)}). Check the name and the connection, or "
                "download the model elsewhere and give its folder"
            ) from error

    def hint(self, file: str) -> Path | None:
        with suppress(InputError) if self._has_weights() else nullcontext():
            return self.find(file)
        return None

    def _cached(self, file: str) -> Path | None:
        from huggingface_hub import try_to_load_from_cache

        path = try_to_load_from_cache(self.name, file)
        return Path(path) if isinstance(path, str) else None

    def _has_weights(self) -> bool:
        return any(map(self._cached, _WEIGHTS))

    def _remember_absence(self, file: str) -> None:
        """For use offline, as the client does itself unless the answer came from a mirror."""
        if tokenizer := self._cached("tokenizer.json"):
            mark = tokenizer.parents[2] / ".no_exist" / tokenizer.parent.name / file
            with suppress(OSError):
                mark.parent.mkdir(parents=True, exist_ok=True)
                mark.touch()


def _is_404(error: BaseException) -> bool:
    """The client has one class of error for a mirror's 404 and for a failed connection."""
    responses = (getattr(link, "response", None) for link in (error, error.__cause__))
    return any(getattr(response, "status_code", None) == 404 for response in responses)


def _incomplete(name: str) -> NoReturn:
    raise InputError(
        f"{name}: a model needs tokenizer.json, and one of {', '.join(_WEIGHTS)} with config.json"
    )


def _settings(path: Path | None) -> Any:
    return json.loads(path.read_bytes()) if path else {}


def _pools_first_token(settings: Mapping[str, Any]) -> bool:
    """sentence-transformers saves either `pooling_mode`, or a flag for each mode."""
    flags = (key.partition("pooling_mode_")[2] for key, is_on in settings.items() if is_on is True)
    modes = settings.get("pooling_mode") or [_POOLING_FLAGS.get(f, f) for f in flags if f]
    mode = modes if isinstance(modes, str) else " and ".join(modes) or "mean"
    if mode not in ("cls", *_MEANS):
        raise NotImplementedError(
            f"its pooling mode is {mode}, and only mean and cls are supported"
        )
    return mode == "cls"


def _require_embedding(config: Mapping[str, Any], modules: Iterable[Mapping[str, str]]) -> None:
    layers = [module["type"].rpartition(".")[2] for module in modules]
    if others := [layer for layer in layers if layer not in _LAYERS]:
        raise NotImplementedError(f"it has a {others[0]} layer, which is not supported")
    if tasks := [*filter(_OTHER_TASKS.search, config.get("architectures") or ())]:
        if "Pooling" not in layers:
            raise NotImplementedError(f"it is a {tasks[0]} and not a sentence-embedding model")


def _network(files: _Folder) -> Network:
    *exports, tensors = _WEIGHTS
    if export := next(filter(None, map(files.find, exports)), None):
        return _onnx(export)
    from atom_owl.matching.bert import Bert, require_bert

    config = _settings(files.find("config.json") or _incomplete(files.name))
    require_bert(config)
    return Bert(files.find(tensors) or _incomplete(files.name), config)


def _gist(error: BaseException) -> str:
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
