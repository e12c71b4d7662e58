"""Users' files as bytes, and as text in the encodings that editors and spreadsheets save."""

import codecs
import gzip
import io
import sys
import zlib
from pathlib import Path

from lesc.support.errors import InputError

STANDARD_INPUT = Path("-")
# UTF-32's marks begin with UTF-16's, so they come first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def name_of(path: Path) -> str:
    return "standard input" if path == STANDARD_INPUT else str(path)


def _up_to(file: io.BufferedIOBase, limit: int) -> bytes:
    """Read until just beyond the limit. It reads in pieces, since one read would reserve the whole limit."""
    content = io.BytesIO()
    while content.tell() <= limit and (piece := file.read(1 << 24)):
        content.write(piece)
    return content.getvalue()


def _too_large(source: str, limit: int) -> InputError:
    return InputError(f"{source}: larger than the limit of {limit:,} bytes, once unpacked")


def read_stored(path: Path, limit: int) -> bytes:
    """Return a file's content, as it is stored."""
    try:
        if path == STANDARD_INPUT:
            content = _up_to(sys.stdin.buffer, limit)  # type: ignore[arg-type]
        elif path.stat().st_size > limit:
            raise _too_large(name_of(path), limit)
        else:
            with path.open("rb") as file:
                content = file.read() if path.is_file() else _up_to(file, limit)
    except OSError as error:
        raise InputError(f"{name_of(path)}: cannot be read: {error.strerror}") from None
    if len(content) > limit:
        raise _too_large(name_of(path), limit)
    return content


def unpacked(content: bytes, source: str, limit: int) -> bytes:
    """Return the content, unpacked if it is gzip. The limit holds for what is unpacked too."""
    if content.startswith(b"\x1f\x8b"):
        try:
            content = _up_to(gzip.GzipFile(fileobj=io.BytesIO(content)), limit)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"{source}: a damaged gzip file ({error})") from None
    if len(content) > limit:
        raise _too_large(source, limit)
    return content


def read_bytes(path: Path, limit: int) -> bytes:
    return unpacked(read_stored(path, limit), name_of(path), limit)


def _guess_encoding(content: bytes, source: str | Path) -> str:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero halves of its ASCII characters.
    even = content[0:4096:2].count(0)
    odd = content[1:4096:2].count(0)
    if max(even, odd) > len(content[:4096]) / 16:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        from lesc.files import code_pages

        return "cp1252" if b"\0" in content else code_pages.guess(content, source)
    return "utf-8"


def decode(content: bytes, source: str | Path, encoding: str | None = None) -> tuple[str, str]:
    """Return the text and its encoding: the one given, the one marked, UTF-16, UTF-8, or else a code page."""
    encoding = encoding or _guess_encoding(content, source)
    try:
        text = content.decode(encoding)
    except LookupError:
        raise InputError(f"{source}: there is no encoding called {encoding!r}") from None
    except UnicodeError as error:
        line = content[: getattr(error, "start", 0)].count(b"\n") + 1
        raise InputError(
            f"{source}, line {line}: not {encoding} text; save the file as UTF-8, or give --encoding"
        ) from None
    if "\0" in text:
        raise InputError(f"{source}: not a text file; save it as UTF-8 text")
    return text.removeprefix("\ufeff"), encoding


def as_utf8(content: bytes, source: str, encoding: str | None) -> tuple[bytes, list[str]]:
    """Return the content as UTF-8, and a warning if its encoding was a guess."""
    if not encoding and content.isascii() and b"\0" not in content:
        return content, []
    decoded, used = decode(content, source, encoding)
    name = "Windows-1252" if used == "cp1252" else used
    guessed = f"{source} is not UTF-8, so it was read as {name}; if names look wrong, give --encoding."
    return decoded.encode(errors="replace"), [] if encoding or used.startswith("utf") else [guessed]
