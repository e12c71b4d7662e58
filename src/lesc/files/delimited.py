"""Reading CSV and its relatives."""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lesc.files import limits, scanner, text
from lesc.files.sheet import Sheet, Wanted
from lesc.support.errors import InputError

DELIMITERS = ",;\t|"


class Header(NamedTuple):
    cells: list[str]
    delimiter: str
    line: int  # From 1.
    last_line: int


def _candidates(lines: list[str]) -> Iterator[Header]:
    for at in range(min(len(lines), limits.ROWS_ABOVE_HEADER + 1)):
        for delimiter in DELIMITERS:
            reader = csv.reader(lines[at:], delimiter=delimiter, skipinitialspace=True)
            try:
                cells = next(reader)
            except csv.Error:
                continue
            if "".join(cells).strip(" \t,;|"):
                yield Header(cells, delimiter, at + 1, at + reader.line_num)


def _as_utf8(content: bytes, path: Path, encoding: str | None) -> tuple[bytes, list[str]]:
    """With line feeds for line ends, and one at the end."""
    warnings = []
    if encoding or not content.isascii() or b"\0" in content:
        decoded, used = text.decode(content, path, encoding)
        content = decoded.encode(errors="replace")
        if used == "cp1252" and not encoding:
            warnings.append(
                f"{path} is not UTF-8, so it was read as Windows-1252; if names look wrong, give its "
                f"encoding."
            )
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # The end-of-file mark of old Windows tools, and the fence of a table pasted from Markdown.
    content = content.removesuffix(b"\x1a").removesuffix(b"\n```\n").removesuffix(b"\n```")
    return content if content.endswith(b"\n") else content + b"\n", warnings


def read(content: bytes, path: Path, wanted: Wanted, encoding: str | None) -> Sheet:
    content, warnings = _as_utf8(content, path, encoding)
    if (line_count := content.count(b"\n")) > limits.ROWS + limits.ROWS_ABOVE_HEADER + 1:
        raise InputError(f"{path}: has {line_count:,} rows; the limit is {limits.ROWS:,}")
    top = content[:1_000_000].splitlines(keepends=True)[: 2 * limits.ROWS_ABOVE_HEADER]
    candidates = _candidates([line.decode(errors="replace") for line in top])
    # The first row with all the columns; failing that, the likeliest header, for the message.
    header = min(
        candidates, key=lambda row: (len(wanted.missing(row.cells)), row.line, -len(row.cells)), default=None
    )
    if header is None:
        raise InputError(f"{path}: the file is empty")
    positions = wanted.positions(header.cells, f"{path}, row {header.line}")

    data = np.frombuffer(content, np.uint8)[sum(map(len, top[: header.last_line])) :].copy()
    slots = np.full(len(header.cells), -1)
    slots[list(positions.values())] = range(len(positions))
    # A file of one column has no delimiter, so a comma in it belongs to a name.
    delimiter = ord(header.delimiter) if len(header.cells) > 1 else 0
    codes, texts, lines, fault = scanner.scan(data, delimiter, slots, line_count)
    lines += header.last_line + 1
    if fault == scanner.UNCLOSED_QUOTE:
        raise InputError(f"{path}, row {lines[-1]}: a quotation mark is never closed")
    if fault == scanner.TOO_MANY_CELLS:
        raise InputError(
            f"{path}, row {lines[-1]}: more cells than the header's {len(slots)}; "
            f"a name that holds {header.delimiter!r} needs quotation marks around it"
        )
    return Sheet(str(path), lines, dict(zip(positions, codes, strict=True)), texts, warnings)
