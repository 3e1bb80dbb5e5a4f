"""Put the page together as one file that needs nothing else."""

import json
from base64 import b64encode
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
    def read(name: str) -> str:
        return (files(__package__) / "static" / name).read_text(encoding="utf-8")

    script = '"use strict";\n' + "\n".join(read(f"{name}.js") for name in _SCRIPTS)
    # With no `<` in it, no label can end the element that holds the data.
    data = json.dumps(view, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    digest = b64encode(sha256(script.encode()).digest()).decode()
    return Template(read("page.html")).substitute(
        style=read("page.css") + read("queue.css"), script=script, digest=digest, data=data
    )
