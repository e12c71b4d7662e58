"""Users' files as bytes, and as text."""

import codecs
import gzip
import io
import re
import sys
import zlib
from pathlib import Path

from lesc.support.errors import InputError

STANDARD_INPUT = Path("-")
# UTF-32's marks come first, since one of them starts as UTF-16's does.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
FOR_TABLES = (
    'save it as "CSV UTF-8" or xlsx, or give --encoding, which is cp1252 for Excel in Western languages'
)


def name_of(path: Path) -> str:
    return "standard input" if path == STANDARD_INPUT else str(path)


def _up_to(file: io.BufferedIOBase, source: str, limit: int) -> bytes:
    """It reads in pieces, since one read would reserve the whole limit."""
    content = io.BytesIO()
    while piece := file.read(1 << 24):
        content.write(piece)
        if content.tell() > limit:
            raise InputError(f"{source}: larger than the limit of {limit:,} bytes, once unpacked")
    return content.getvalue()


def read_stored(path: Path, limit: int) -> bytes:
    """Return a file's content, as it is stored."""
    try:
        if path == STANDARD_INPUT:
            return _up_to(sys.stdin.buffer, name_of(path), limit)  # type: ignore[arg-type]
        with path.open("rb") as file:
            return _up_to(file, name_of(path), limit)
    except OSError as error:
        raise InputError(f"{name_of(path)}: cannot be read: {error.strerror}") from None


def unpacked(content: bytes, source: str, limit: int) -> bytes:
    """Return the content, unpacked if it is gzip. The limit holds for what is unpacked too."""
    if not content.startswith(b"\x1f\x8b"):
        return content
    try:
        return _up_to(gzip.GzipFile(fileobj=io.BytesIO(content)), source, limit)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{source}: a damaged gzip file ({error})") from None


def read_bytes(path: Path, limit: int) -> bytes:
    return unpacked(read_stored(path, limit), name_of(path), limit)


def decode(
    content: bytes, source: str | Path, encoding: str | None = None, advice: str = "save it as UTF-8"
) -> str:
    """Return the text. It is the Unicode that its byte-order mark names, or in `encoding`, or else UTF-8."""
    marked = (name for mark, name in BYTE_ORDER_MARKS.items() if content.startswith(mark))
    encoding = next(marked, encoding or "UTF-8")
    try:
        text = content.decode(encoding)
    except LookupError:
        raise InputError(f"{source}: there is no encoding called {encoding!r}") from None
    except UnicodeError as error:
        readable = content[: getattr(error, "start", 0)].decode(encoding, "ignore")
    else:
        if "\0" not in text:  # No text has one, but UTF-16 without its mark reads so.
            return text
        readable = text.partition("\0")[0]
    line = 1 + len(re.findall("\r\n?|\n", readable))
    raise InputError(f"{source}, line {line}: not {encoding.removesuffix('-sig')} text; {advice}")


def as_utf8(content: bytes, source: str, encoding: str | None) -> bytes:
    """Return a table's content as UTF-8, without a byte-order mark."""
    return decode(content, source, encoding, FOR_TABLES).encode(errors="replace")
