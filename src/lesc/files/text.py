"""Users' text files, in the encodings that editors and spreadsheets save."""

import codecs
import re
from pathlib import Path

from lesc.support.errors import InputError

# UTF-32's marks begin with UTF-16's, so they come first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        too_large = path.stat().st_size > limit
        if not too_large:
            with path.open("rb") as file:
                content = file.read(-1 if path.is_file() else limit + 1)  # A pipe has no size beforehand.
            too_large = len(content) > limit
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if too_large:
        raise InputError(f"{path}: larger than the limit of {limit:,} bytes")
    return content


def _guess_encoding(content: bytes) -> str:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero halves of its ASCII characters.
    even, odd = content[0:4096:2].count(0), content[1:4096:2].count(0)
    if max(even, odd) > len(content[:4096]) / 16:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        if re.search(rb"\xc3[\x80-\xbf]|\xe2\x80[\x90-\xa6]", content):
            return "utf-8"  # In part, so no one encoding fits; decoding will name the line.
        # Statistical detectors often take short Western text for another code page, so none is used.
        return "cp1252"
    return "utf-8"


def decode(content: bytes, path: Path, encoding: str | None = None) -> tuple[str, str]:
    """The text and its encoding: the one given, the one marked, UTF-16, UTF-8, or else Windows-1252."""
    encoding = encoding or _guess_encoding(content)
    try:
        text = content.decode(encoding)
    except LookupError:
        raise InputError(f"{path}: there is no encoding called {encoding!r}") from None
    except UnicodeError as error:
        line = content[: getattr(error, "start", 0)].count(b"\n") + 1
        raise InputError(f"{path}, line {line}: not {encoding} text; save the file as UTF-8") from None
    if "\0" in text:
        raise InputError(f"{path}: not a text file; save it as UTF-8 text")
    return text.removeprefix("\ufeff"), encoding
