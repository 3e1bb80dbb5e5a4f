"""The files that a review leaves beside a result, and the warning for a merge that ignores them."""

from pathlib import Path

from atom_owl.loaders.decisions import load_decisions
from atom_owl.model.errors import InputError
from atom_owl.model.text import counted


def decisions_beside(output: Path) -> Path:
    return output.parent / f"{output.stem}.decisions.toml"


def draft_beside(decisions: Path) -> Path:
    """Where a review keeps the answers that are not yet saved."""
    return decisions.parent / f"{decisions.stem}.draft.toml"


def ignored_review(output: Path, decisions: Path | None) -> list[str]:
    """A warning if `output` is a reviewed result, and a merge with `decisions` would undo that."""
    file = decisions_beside(output)
    if not (output.is_file() and file.is_file()):
        return []
    try:
        ignored = set(load_decisions(file))
        if decisions:  # A pipe can be read only once, so it is taken on trust.
            ignored -= set(load_decisions(decisions)) if decisions.is_file() else ignored
    except InputError:  # The merge reports a fault in its own file, and does not need the other.
        return []
    warning = (
        f"{output} was reviewed, and this merge replaces it without "
        f"{counted(len(ignored), 'decision')} of that review. To keep the reviewed result, "
        f"merge with --decisions {file}"
    )
    return [warning] if ignored else []
