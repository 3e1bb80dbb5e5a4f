"""Print pip constraints that pin each dependency of users to its lower bound."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
for requirement in [*project["dependencies"], *project["optional-dependencies"]["embeddings"]]:
    bound = re.match(r"([\w.-]+)>=([\w.]+)", requirement)
    if not bound:
        raise SystemExit(f"pyproject.toml: {requirement} has no lower bound")
    print(f"{bound[1]}=={bound[2]}")
