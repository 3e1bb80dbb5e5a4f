"""Texts about more subjects than fit in memory, gathered by subject."""

import marshal
from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import IO
from zlib import crc32

HELD = 30_000
"""The most subjects that are in memory at once, give or take a batch."""
_BITS = 5


class SubjectBuffer:
    """Beyond `HELD`, subjects go to temporary files by their hash, so that all the texts about one
    meet in one file. A file that is still too long is divided again, by the next bits."""

    def __init__(self, shift: int = 0) -> None:
        self._shift = shift
        self._held: dict[str, str] = {}
        self._files: list[IO[bytes]] = []

    def add(self, texts: dict[str, str]) -> None:
        held = self._held
        joined = {subject: held[subject] + texts[subject] for subject in texts.keys() & held.keys()}
        held.update(texts)
        held.update(joined)
        if len(held) > HELD and self._shift < 32:
            self._spill()

    def drain(self) -> Iterator[dict[str, str]]:
        """Each subject once, with all its texts joined."""
        if not self._files:
            yield self._held
            return
        self._spill()
        for file in self._files:
            file.seek(0)
            part = SubjectBuffer(self._shift + _BITS)
            try:
                while size := int.from_bytes(file.read(8)):
                    part.add(marshal.loads(file.read(size)))
                yield from part.drain()
            finally:
                part.close()

    def close(self) -> None:
        for file in self._files:
            file.close()

    def _spill(self) -> None:
        self._files = self._files or [TemporaryFile() for _ in range(1 << _BITS)]  # noqa: SIM115
        parts: list[dict[str, str]] = [{} for _ in self._files]
        shift, mask = self._shift, len(parts) - 1
        for subject, text in self._held.items():
            parts[crc32(subject.encode()) >> shift & mask][subject] = text
        for file, part in zip(self._files, parts, strict=True):
            data = marshal.dumps(part)
            file.write(len(data).to_bytes(8) + data)
        self._held = {}
