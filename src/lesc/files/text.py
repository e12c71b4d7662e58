"""Users' files as bytes, and as text in the encodings that editors and spreadsheets save."""

import gzip
import io
import sys
import zlib
from pathlib import Path

from lesc.support.errors import InputError

STANDARD_INPUT = Path("-")
# What editors and spreadsheets save. Among all that chardet knows, a lone "é" is as likely Hebrew.
ENCODINGS = (
    "ascii utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 "
    "cp1256 koi8-r cp866 gb18030 big5 cp932 euc-jp cp949"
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


def decode(content: bytes, source: str | Path, encoding: str | None = None) -> tuple[str, str]:
    """Return the text and its encoding, which is detected unless it is given."""
    if not encoding:
        import chardet  # Most tables are ASCII, and need not wait for it.

        detected = chardet.detect(content, max_bytes=len(content) + 1, include_encodings=ENCODINGS.split())
        encoding = detected["encoding"] or "utf-8"  # It names none for text with many control characters.
    try:
        text = content.decode(encoding)
    except LookupError:
        raise InputError(f"{source}: there is no encoding called {encoding!r}") from None
    except UnicodeError as error:
        line = content[: getattr(error, "start", 0)].count(b"\n") + 1
        fault = ": not a text file" if b"\0" in content else f", line {line}: not {encoding} text"
        raise InputError(f"{source}{fault}; save the file as UTF-8, or give --encoding") from None
    if "\0" in text:
        raise InputError(f"{source}: not a text file; save it as UTF-8 text")
    return text.removeprefix("\ufeff"), encoding


def as_utf8(content: bytes, source: str, encoding: str | None) -> tuple[bytes, list[str]]:
    """Return the content as UTF-8, and a warning if its encoding was a guess."""
    if not encoding and content.isascii() and b"\0" not in content:
        return content, []
    decoded, used = decode(content, source, encoding)
    guessed = f"{source} is not UTF-8, so it was read as {used}; if names look wrong, give --encoding."
    return decoded.encode(errors="replace"), [] if encoding or used.lower().startswith("utf") else [guessed]
