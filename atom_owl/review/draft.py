"""The answers that are not yet saved, kept on disk as a decisions file of their own."""

from pathlib import Path
from threading import RLock

from atom_owl.loaders.decisions import load_decisions
from atom_owl.model.errors import InputError, OutputError
from atom_owl.model.user_decisions import UserDecision
from atom_owl.serializers.decisions import write_decisions
from atom_owl.serializers.files import together


class Draft:
    """The file exists only while the decisions differ from the saved ones."""

    def __init__(self, path: Path, decisions: Path, saved: list[UserDecision]) -> None:
        self.path, self.saved, self._lock = path, saved, RLock()
        self.choices: list[UserDecision] | None = None
        self.is_outdated = False
        """Whether the decisions file changed after the draft, and so may have what that lacks."""
        if path.exists():
            try:
                self.choices = load_decisions(path)
            except InputError as error:
                raise InputError(f"{error}. Mend this draft of a review, or delete it") from None
            self.is_outdated = decisions.exists() and _changed(decisions) > _changed(path)
            if set(self.choices) == set(saved):
                self.keep(saved)

    def keep(self, choices: list[UserDecision]) -> None:
        with self._lock:
            if set(choices) == set(self.saved):
                self._remove()
            else:
                with together([self.path], ()) as staging:
                    staging.write(self.path, [write_decisions(choices)])
                self.choices = choices
            self.is_outdated = False

    def note_saved(self, choices: list[UserDecision], before: list[UserDecision] | None) -> None:
        """`before` was the draft when the save began. Answers given since then stay in it."""
        with self._lock:
            latest = self.saved if self.choices is None else self.choices
            self.saved = choices
            self.keep(choices if self.choices is before else latest)

    def _remove(self) -> None:
        try:
            if self.choices is not None:
                self.path.unlink(missing_ok=True)
        except OSError as error:
            raise OutputError(f"{self.path}: cannot be removed: {error.strerror}") from None
        self.choices = None


def _changed(path: Path) -> int:
    return path.stat().st_mtime_ns
