"""Write several files so that all of them appear, or none."""

import os
import re
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from io import TextIOWrapper
from itertools import chain
from pathlib import Path
from stat import S_IMODE, S_IWRITE
from typing import Any
from weakref import WeakSet

from atom_owl.model.errors import OutputError

_BUFFER = 1 << 18
_PAUSES = (0.02, 0.1, 0.3, 0.6)
"""In seconds, between tries."""
_STAGED = re.compile(
    r"\.(?P<name>.+)\.(?P<mark>(?P<pid>\d{1,9})-[0-9a-f]{6,16})\.(?P<kind>new|old)"
)
_ABANDONED = 3600
"""In seconds. Windows has no harmless signal by which to ask whether a process still runs."""
_RUNNING: "WeakSet[Staging]" = WeakSet()


class Staging:
    """Takes the files' text. Each goes to a hidden file beside its place until all are whole."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self.places = {path: Path(os.path.realpath(path)) for path in paths}
        self.mark = f"{os.getpid()}-{id(self):x}"
        _RUNNING.add(self)

    def beside(self, path: Path, ending: str) -> Path:
        place = self.places[path]
        return place.with_name(f".{place.name[:150]}.{self.mark}.{ending}")

    def write(self, path: Path, chunks: Iterable[str] | Iterable[bytes]) -> None:
        """Text is written in UTF-8."""
        with _naming(path), open(self.beside(path, "new"), "wb", _BUFFER) as file:
            try:
                rest: Iterator[Any] = iter(chunks)
                first = next(rest, "")
                if isinstance(first, bytes):
                    file.writelines(chain([first], rest))
                else:
                    with TextIOWrapper(file, encoding="utf-8", newline="") as text:
                        text.writelines(chain([first], rest))
            except (ValueError, OutputError) as error:  # As for a lone surrogate.
                raise OutputError(f"{path}: {error}") from None


@contextmanager
def together(paths: Iterable[Path], inputs: Iterable[Path]) -> Iterator[Staging]:
    """Put the files in place when the block ends. If it fails, all is as it was."""
    staging, created = Staging(paths), list[Path]()
    require_writable(staging.places, inputs)
    try:
        for path, place in staging.places.items():
            created += [folder for folder in reversed(place.parents) if not folder.exists()]
            with _naming(path):
                place.parent.mkdir(parents=True, exist_ok=True)
        _clear_leftovers(staging.places.values())
        yield staging
        _commit(staging)
        created.clear()
    finally:
        for path in staging.places:
            for ending in ("new", "old"):
                _remove(staging.beside(path, ending))
        for folder in reversed(created):
            with suppress(OSError):
                folder.rmdir()


def require_writable(paths: Iterable[Path], inputs: Iterable[Path]) -> None:
    read = [path for path in inputs if os.path.exists(path)]
    for path in filter(os.path.exists, paths):
        if not path.is_file():
            raise OutputError(f"{path}: it is a folder or a device. Name a file to write")
        if any(path.samefile(given) for given in read):
            raise OutputError(
                f"{path}: it is an input, which is never overwritten. Choose another name"
            )


def _clear_leftovers(places: Iterable[Path]) -> None:
    """Remove what a run that was killed had staged for files of the same stem."""
    for folder, stem in {(place.parent, place.name[:150].partition(".")[0]) for place in places}:
        with suppress(OSError):
            for name in os.listdir(folder):
                found = name.startswith(f".{stem}") and _STAGED.fullmatch(name)
                if found and not _is_running(int(found["pid"]), found["mark"], folder / name):
                    if found["kind"] == "old" and not (folder / found["name"]).exists():
                        _move(folder / name, folder / found["name"])  # It is the only copy.
                    _remove(folder / name)


def _is_running(pid: int, mark: str, file: Path) -> bool:
    if pid == os.getpid():  # In a container, each run may have the same one.
        return any(staging.mark == mark for staging in list(_RUNNING))
    if _is_windows():
        return time.time() - file.stat().st_mtime < _ABANDONED
    try:
        os.kill(pid, 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True


def _commit(staging: Staging) -> None:
    done: list[tuple[Path, bool]] = []
    try:
        for path, place in staging.places.items():
            with _naming(path):
                new, old, existed = (
                    staging.beside(path, "new"),
                    staging.beside(path, "old"),
                    place.exists(),
                )
                done.append((path, existed))
                if existed:
                    new.chmod(S_IMODE(place.stat().st_mode))
                    _keep(place, old)
                _move(new, place)
    except BaseException:
        for path, existed in done:
            with suppress(OSError):
                place = staging.places[path]
                _move(staging.beside(path, "old"), place) if existed else place.unlink()
        raise


def _keep(place: Path, old: Path) -> None:
    """Keep a file that is about to be replaced, if possible without taking it away meanwhile.

    Windows shares a lock among a file's links, so a link to an open file could not be removed.
    """
    if not _is_windows():
        with suppress(OSError):  # Not every file system has hard links.
            return old.hardlink_to(place)
    return _move(place, old)


def _move(path: Path, place: Path) -> None:
    """Windows moves no file that is open, and its scanners open each new one for a moment."""
    for pause in _PAUSES if _is_windows() else ():
        try:
            path.replace(place)
            return
        except PermissionError:
            time.sleep(pause)
    path.replace(place)


def _remove(path: Path) -> None:
    with suppress(OSError):
        if _is_windows():  # It removes no file that is read-only.
            path.chmod(S_IWRITE)
        path.unlink()


def _is_windows() -> bool:
    return sys.platform == "win32"


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        may_be_open = isinstance(error, PermissionError) and _is_windows()
        hint = ". If a program such as Excel has it open, close it there" if may_be_open else ""
        raise OutputError(f"{path}: cannot be written: {error.strerror or error}{hint}") from None
