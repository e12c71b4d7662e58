"""The one set of rules by which delimited text is split into cells.

A cell that starts and ends with a quotation mark is quoted, and may hold delimiters and line breaks. Any
other quotation mark is text. Many programs write tab-separated text with no quoting at all, so there a
quote reaches beyond its own cell only if the file shows that it was written with quoting.
"""

import re
from typing import NamedTuple

import numpy as np

from lesc.files import limits, scanner, stray_quotes
from lesc.files.scanner import LINE_FEED, TAB, Scan
from lesc.support.errors import InputError

# The group is empty if the quote does not close where a cell ends.
_OPENING_QUOTE = re.compile(rb'(?<![^\t\n]) *"((?:[^"]|"")*+" *(?=[\t\n]))?')


class Line(NamedTuple):
    """A row of text, which takes up the lines from `first` to before `after`. They count from 0."""

    first: int
    after: int
    cells: list[str]


def with_line_feeds(content: bytes) -> bytes:
    """Return the content with every line, the last too, ended by a line feed alone."""
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # The end-of-file mark of old Windows tools, and the fence of a table pasted from Markdown.
    content = content.removesuffix(b"\x1a").removesuffix(b"\n```\n").removesuffix(b"\n```")
    return content if content.endswith(b"\n") else content + b"\n"


def top_of(content: bytes, size: int) -> bytes:
    """Return about so many bytes, in whole lines."""
    return content[: content.find(b"\n", size) + 1 or None]


def _per_line(content: bytes, byte: int) -> np.ndarray:
    """Count a byte in each line that is not empty."""
    data = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero(data == LINE_FEED)
    counts = np.diff(np.searchsorted(np.flatnonzero(data == byte), ends), prepend=0)
    return counts[np.diff(ends, prepend=-1) > 1]


def has_bare_quotes(content: bytes, delimiter: str) -> bool:
    r"""Return whether it is tab-separated, and each line is a whole row or some quote is not a cell's.

    >>> has_bare_quotes(b'"a\t1\nb"\t0\n', "\t"), has_bare_quotes(b'x\t1\n"a\nb"\t0\n', "\t")
    (True, False)
    """
    if delimiter != "\t" or b'"' not in content:
        return False
    below_titles = np.trim_zeros(_per_line(content, TAB), "f")
    is_even = len(np.unique(below_titles)) == 1
    return is_even or any(quote[1] is None for quote in _OPENING_QUOTE.finditer(content))


def _all_cells(content: bytes, delimiter: str, bare: bool, most_rows: int, source: str) -> Scan:
    width = int(_per_line(content, ord(delimiter)).max(initial=0)) + 1
    while True:
        if width * most_rows > limits.ROWS:
            raise InputError(f"{source}: spans {width * most_rows:,} cells; the limit is {limits.ROWS:,}")
        scan = scanner.scan(content, ord(delimiter), bare, np.arange(width), most_rows)
        if scan.fault != scanner.TOO_MANY_CELLS:
            return scan
        width *= 2  # A row runs over several lines.


def _lines(scan: Scan) -> list[Line]:
    starts = scan.lines.tolist()
    return [
        Line(starts[row], starts[row + 1], [scan.texts[code] for code in codes[:width]])
        for row, (codes, width) in enumerate(zip(scan.codes.T.tolist(), scan.widths.tolist(), strict=True))
    ]


def sample(content: bytes, delimiter: str, most_rows: int, source: str) -> list[Line]:
    """Return the first rows, to guess a header or a delimiter by. A quote that never closes is text."""
    scan = _all_cells(content, delimiter, has_bare_quotes(content, delimiter), most_rows, source)
    return _lines(_all_cells(content, delimiter, True, most_rows, source) if scan.fault else scan)


def _refuse_quotes(content: bytes, scan: Scan, delimiter: str, width: int, needed: int, source: str) -> None:
    """Refuse a quote that never closes, or that hides whole rows. `scan.lines` are the file's own."""
    if scan.fault == scanner.UNCLOSED_QUOTE:
        raise InputError(f"{source}, row {scan.lines[-1]}: a quotation mark is never closed")
    has_long_rows = scan.lines[-1] - scan.lines[0] >= len(scan.lines)
    if has_long_rows and (stray := stray_quotes.swallowing(content, scan.lines, delimiter, width, needed)):
        raise InputError(
            f"{source}, row {stray}: a quotation mark opens a cell that would swallow the next rows; "
            "remove the stray quote, or put the name in quotes and double its own"
        )


def every_row(content: bytes, delimiter: str, source: str) -> list[Line]:
    """Return all the rows, however ragged. Their lines count from 1."""
    bare = has_bare_quotes(content, delimiter)
    scan = _all_cells(content, delimiter, bare, content.count(b"\n"), source)
    scan = scan._replace(lines=scan.lines + 1)
    _refuse_quotes(content, scan, delimiter, max(int(scan.widths.max(initial=0)), 2), 2, source)
    return _lines(scan)


def columns(content: bytes, above: int, delimiter: str, slots: np.ndarray, source: str) -> Scan:
    """Return the columns that have a slot, below the first `above` lines. The lines count from 1."""
    body = content.split(b"\n", above)[-1]
    # A file of one column has no delimiter, so a comma in it belongs to a name.
    code = ord(delimiter) if len(slots) > 1 else 0
    bare = len(slots) > 1 and has_bare_quotes(content, delimiter)
    line_count = int(np.count_nonzero(np.frombuffer(body, np.uint8) == LINE_FEED))
    if line_count > limits.ROWS:
        raise InputError(f"{source}: has {line_count:,} rows; the limit is {limits.ROWS:,}")
    scan = scanner.scan(body, code, bare, slots, line_count)
    scan = scan._replace(lines=scan.lines + (above + 1))
    if scan.fault == scanner.TOO_MANY_CELLS:
        raise InputError(
            f"{source}, row {scan.lines[-1]}: more cells than the header's {len(slots)}; a name that holds "
            f"{delimiter!r} needs quotation marks around it. If another table starts there, give the two "
            "as two files"
        )
    _refuse_quotes(content, scan, delimiter, len(slots), int(np.flatnonzero(slots >= 0)[-1]) + 1, source)
    return scan
