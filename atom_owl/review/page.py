"""Put the page together as one file that needs nothing else."""

import json
from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from importlib.resources import files
from string import Template
from typing import Any

_SCRIPTS = (
    *("dom", "model", "search", "decisions", "live", "draft"),
    *("tree", "sidebar", "drawing", "detail"),
    *("answers", "comparison", "question", "groups", "list", "queue"),
    "main",
)


def render_page(view: dict[str, Any]) -> str:
    return "".join(write_page(view))


def write_page(view: dict[str, Any]) -> Iterator[str]:
    """The page in parts, so that a large one is never in memory as a whole."""

    def read(name: str) -> str:
        return (files(__package__) / "static" / name).read_text(encoding="utf-8")

    script = '"use strict";\n' + "\n".join(read(f"{name}.js") for name in _SCRIPTS)
    digest = b64encode(sha256(script.encode()).digest()).decode()
    before, after = map(Template, read("page.html").split("$data"))
    yield before.substitute(style=read("page.css") + read("queue.css"), digest=digest)
    for position, (key, part) in enumerate(view.items()):
        text = json.dumps(part, ensure_ascii=False, separators=(",", ":"))
        yield f'{"," if position else "{"}"{key}":'
        # With no `<` in it, no label can end the element that holds the data.
        yield text.replace("<", "\\u003c")
    yield "}" + after.substitute(script=script)
