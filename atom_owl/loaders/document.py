"""The one way in for bytes: whatever way a file was saved, readers get clean UTF-8."""

import codecs
import io
import mmap
import os
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, NamedTuple

from atom_owl.model.catalog import Saved
from atom_owl.model.errors import InputError
from atom_owl.model.options import PathName

MAX_EXPANSION = 200
"""How many times its own size a gzip file may unpack to, once past `_ALWAYS_UNPACKED` bytes."""
MAX_UNPACKED = 8 << 30
_ALWAYS_UNPACKED = 64 << 20
_BLOCK = 1 << 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_GZIP = b"\x1f\x8b"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_CONTAINERS = {
    b"BZh91AY": "compressed with bzip2. Unpack it, or use gzip",
    b"\xfd7zXZ": "compressed with xz. Unpack it, or use gzip",
    b"%PDF-": "a PDF file",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']""")
_IN_LITERAL = re.compile(r"""[^\0]*[>\w]\s+["'][^\0\n"']*\0""")
"""RDF allows the character that gives a binary file away, but only in a literal."""
_HTML = re.compile(
    rb"\s*(<\?xml[^>]*>\s*)?(<!--.{0,2000}?-->\s*)?<(!doctype\s+html|html|head|body)[\s>]",
    re.IGNORECASE | re.DOTALL,
)

Readable = PathName | IO[Any]
Tap = Callable[[bytes], bytes]
"""Sees each block of a file before it is decoded, and hands it back."""


class Document(NamedTuple):
    name: str
    """What to call it in a message."""
    data: bytes
    """UTF-8 with no byte-order mark, and LF for every line ending."""
    path: Path | None = None
    first_line: int = 1
    base: str | None = None
    """What the user wants relative IRIs resolved against."""
    saved: Saved = Saved()
    sheet: str | None = None
    """The name of the sheet of a workbook that `data` holds, with tabs between its cells."""
    sheets: tuple["Document", ...] = ()
    """Each sheet of a workbook that has cells, the hidden ones last. This is the first."""

    @property
    def suffix(self) -> str:
        return Path(self.name.lower().removesuffix(".gz")).suffix

    @property
    def head(self) -> bytes:
        """Enough of the start to tell the format."""
        return self.data[:65536]

    @property
    def base_iri(self) -> str:
        return self.base or (self.path.resolve().as_uri() if self.path else "file:///")

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {cause}")

    def place(self, line: int | None = None) -> str:
        sheet, unit = ("", "line") if self.sheet is None else (f", sheet {self.sheet!r}", "row")
        return self.name + sheet + (f", {unit} {line + self.first_line - 1}" if line else "")

    def line_at(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1


def is_readable(given: object) -> bool:
    return isinstance(given, str | os.PathLike) or hasattr(given, "read")


def path_of(given: Any) -> Path | None:
    """The file that a name or an open file stands for, if it is an ordinary one."""
    is_name = isinstance(given, str | os.PathLike)
    name = given if is_name else is_readable(given) and getattr(given, "name", None)
    return Path(name) if isinstance(name, str | os.PathLike) and os.path.isfile(name) else None


def read_document(given: Readable, encoding: str | None = None, tap: Tap | None = None) -> Document:
    """Read a path or an open file. `encoding` is for text that is not UTF-8 and does not say."""
    return whole(read_blocks(given, encoding, tap))


def read_raw(path: Path) -> bytes | mmap.mmap:
    """A file's bytes as they were saved, but unpacked."""
    with _opened(path, str(path)) as stream:
        if stream.read(len(_GZIP)) != _GZIP:
            with suppress(OSError):  # Not every file system can map a file.
                return mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        stream.seek(0)
        start, blocks = _unpacked(stream, Document(str(path), b""))
        return b"".join([start, *blocks])


def declared_encoding(start: bytes) -> str | None:
    declared = _DECLARED.match(start)
    return declared[1].decode() if declared else None


def whole(blocks: Iterator[Document]) -> Document:
    parts = list(blocks)
    document = parts[0]._replace(data=b"".join(part.data for part in parts), saved=parts[-1].saved)
    if not document.data or document.data.isspace():
        raise document.error("the file is empty")
    if _HTML.match(document.head):
        raise document.error("this is an HTML page, perhaps an error page that a download saved")
    return document


def read_blocks(
    given: Readable, encoding: str | None = None, tap: Tap | None = None
) -> Iterator[Document]:
    """Read a file in blocks of whole lines, of which there is at least one."""
    path = Path(given) if isinstance(given, str | os.PathLike) else None
    name = getattr(given, "name", None) if path is None else str(path)
    name = name if isinstance(name, str) else "the open file"
    with _opened(path or given, name) as stream:
        path = path or (Path(name) if os.path.isfile(name) else None)
        file = Document(name, b"", path)
        start, blocks = _unpacked(stream, file)
        if start.startswith(_WORKBOOKS):
            yield _workbook(b"".join([start, *blocks]), file)
            return
        if tap:
            start, blocks = tap(start), map(tap, blocks)
        line, saved = 1, Saved()
        pending: list[bytes] = []
        for data, saved, next_line in _as_utf8(start, blocks, file, encoding):
            end = data.rfind(b"\n") + 1
            if end:
                yield Document(name, b"".join([*pending, data[:end]]), path, line, saved=saved)
                line, pending = next_line, []
            pending.append(data[end:])
        yield Document(name, b"".join(pending), path, line, saved=saved)


def _workbook(data: bytes, file: Document) -> Document:
    from atom_owl.loaders.workbook import as_text, read_workbook

    try:
        workbook = read_workbook(data)
    except ValueError as error:
        raise file.error(str(error)) from None
    sheets = tuple(
        file._replace(data=text, sheet=sheet.name, saved=Saved(workbook=workbook))
        for sheet in sorted(workbook, key=lambda sheet: sheet.is_hidden)
        if not (text := as_text(sheet).encode(errors="replace")).isspace()
    )
    if not sheets:
        raise file.error("the workbook is empty")
    return sheets[0]._replace(sheets=sheets)


@contextmanager
def _opened(given: Readable, name: str) -> Iterator[IO[Any]]:
    try:
        if isinstance(given, str | os.PathLike):
            with open(given, "rb") as stream:
                yield stream
        else:
            yield given
    except FileNotFoundError:
        web = re.match("(https?|ftp):", name)
        hint = ". atom-owl never uses the network: download it first" if web else ""
        raise InputError(f"{name}: no such file{hint}") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{name}: cannot be read: {cause}") from None


def _unpacked(stream: IO[Any], file: Document) -> tuple[bytes, Iterator[bytes]]:
    """The first block of bytes, and the others."""
    first = stream.read(_BLOCK)
    if isinstance(first, str):  # The caller has decoded it, whatever an XML declaration says.
        stream = io.BytesIO((first + stream.read()).removeprefix("\ufeff").encode("utf-8-sig"))
        first = stream.read(_BLOCK)
    blocks = _blocks(first, stream)
    if first.startswith(_GZIP):
        blocks = _gunzip(blocks, file)
    return next(blocks, b""), blocks


def _as_utf8(
    first: bytes, blocks: Iterator[bytes], file: Document, fallback: str | None
) -> Iterator[tuple[bytes, Saved, int]]:
    """Each block, with how the file was saved and the number of the line on which it ends."""
    marked = _marked_encoding(first, file)
    lines = io.IncrementalNewlineDecoder(None, translate=True)
    decoder, line, plain = _decoder(marked or "utf-8", file), 1, True
    block: bytes | None = first
    while block is not None:
        following = next(blocks, None)
        try:
            try:
                text = decoder.decode(block, following is None)
            except UnicodeDecodeError:
                if marked or not fallback or not plain:
                    raise
                held, marked, decoder = decoder.getstate()[0], fallback, _decoder(fallback, file)
                text = decoder.decode(held + block, following is None)
        except UnicodeDecodeError as error:
            line += error.object.count(b"\n", 0, error.start)
            raise file.error(_undecodable(error, marked), line) from None
        text = lines.decode(text, following is None)
        if line == 1 and "\0" in text[:1024] and not _IN_LITERAL.match(text, 0, 1024):
            raise file.error("this is a binary file, not text")
        plain, line, block = plain and text.isascii(), line + text.count("\n"), following
        newline = lines.newlines if isinstance(lines.newlines, str) else "\n"
        yield text.encode(), Saved(marked or "utf-8", newline), line


def _blocks(first: bytes, stream: IO[bytes]) -> Iterator[bytes]:
    yield first
    while block := stream.read(_BLOCK):
        yield block


def _gunzip(blocks: Iterator[bytes], file: Document) -> Iterator[bytes]:
    unpacker, packed, unpacked = zlib.decompressobj(wbits=31), 0, 0
    for data in blocks:
        while data:
            if unpacker.eof:  # A gzip file may have several members.
                unpacker = zlib.decompressobj(wbits=31)
            try:
                block = unpacker.decompress(data, _BLOCK)
            except zlib.error as error:
                raise file.error(f"the gzip data is damaged ({error})") from None
            left = unpacker.unused_data if unpacker.eof else unpacker.unconsumed_tail
            packed, unpacked, data = packed + len(data) - len(left), unpacked + len(block), left
            if unpacked > min(MAX_UNPACKED, max(_ALWAYS_UNPACKED, MAX_EXPANSION * packed)):
                raise file.error(
                    f"it unpacks to over {MAX_EXPANSION} times its size or {MAX_UNPACKED >> 30} "
                    "GiB, which is the limit. If you trust it, unpack it yourself"
                )
            yield block
    if not unpacker.eof:
        raise file.error("the gzip data is cut off")


def _marked_encoding(start: bytes, file: Document) -> str | None:
    """The encoding that the first bytes reveal or declare, unless that is plain UTF-8."""
    for magic, description in _CONTAINERS.items():
        if start.startswith(magic):
            raise file.error(f"this is {description}")
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if re.match(rb"([^\0]\0){4}", start):
        return "utf-16-le"
    if re.match(rb"(\0[^\0]){4}", start):
        return "utf-16-be"
    declared = declared_encoding(start)
    # A declaration that could be read as ASCII is wrong if it says UTF-16.
    if declared and not declared.lower().startswith(("utf", "ucs", "us-ascii", "ascii")):
        return declared
    return None


def _decoder(encoding: str, file: Document) -> codecs.IncrementalDecoder:
    try:
        b"a".decode(encoding, "ignore")  # Refuses codecs that are no text encoding.
        return codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise file.error(f"unknown encoding {encoding!r}") from None


def _undecodable(error: UnicodeDecodeError, encoding: str | None) -> str:
    if error.reason in ("unexpected end of data", "truncated data"):
        return "the file is cut off in the middle of a character"
    byte = f"byte 0x{error.object[error.start]:02X}"
    if encoding:
        return f"{byte} is not valid {encoding}"
    return (
        f"{byte} is not UTF-8, and the file does not say what it is. Name its encoding "
        "(--encoding cp1252 is right for Western Windows), or save it as UTF-8"
    )
