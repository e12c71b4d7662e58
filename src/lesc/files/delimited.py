"""Reading CSV and its relatives: finding the delimiter and the header."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lesc.files import layouts, limits, r_tables, splitting
from lesc.files.grid import Grid
from lesc.files.sheet import ABOVE_HEADER, ONLY_OTHER_COLUMNS, Sheet
from lesc.files.wanted import Choice, misfit
from lesc.support.errors import InputError

DELIMITERS = ",;\t|"
SAMPLED_BYTES = 100_000


class Header(NamedTuple):
    cells: list[str]
    delimiter: str
    line: int  # From 1.
    last_line: int


def _candidates(lines: list[bytes], source: str) -> Iterator[Header]:
    """Yield each of the first rows, split at each delimiter, as a possible header."""
    for at in range(min(len(lines), limits.ROWS_ABOVE_HEADER + 1)):
        # Only a quoted heading can run on to further lines.
        rest = b"".join(lines[at:]) if b'"' in lines[at] else lines[at]
        for delimiter in DELIMITERS:
            (row,) = splitting.sample(rest, delimiter, 1, source)
            if "".join(row.cells).strip(" \t,;|"):
                yield Header(row.cells, delimiter, at + 1, at + row.after)


def _find_header(lines: list[bytes], source: str, choose: Choice) -> Header:
    """Return the first row with all the columns; failing that, the likeliest header, for the message."""
    header = None
    best_rank = (math.inf, 0, 0)
    first_line = 0
    for row in _candidates(lines, source):
        first_line = first_line or row.line
        rank = misfit(choose, row.cells, row.line == first_line), row.line, -len(row.cells)
        if rank < best_rank:
            header = row
            best_rank = rank
        elif best_rank[0] == 0 and row.line > best_rank[1]:
            break
    if header is None:
        raise InputError(f"{source}: the file is empty")
    return header


def _with_tabs_for_spaces(content: bytes, choose: Choice) -> bytes:
    """Put tabs between the columns of an edge list that has spaces. A list of names stays as it is."""
    top = splitting.top_of(content, SAMPLED_BYTES).decode()
    rows = [line.split() for line in top.split("\n") if line.strip()]
    if not rows or any(delimiter in top for delimiter in DELIMITERS) or len(set(map(len, rows[1:]))) > 1:
        return content
    if len(rows[-1]) - len(rows[0]) not in (0, 1):  # R's header is a cell short.
        return content
    if len(rows[0]) < (2 if choose(rows[0]).given_header else 3):
        return content
    if misfit(choose, rows[0], True) >= min(misfit(choose, [" ".join(rows[0])], True), 1):
        return content
    return re.sub(rb"(?<=[^ \n]) +(?=[^ \n])", b"\t", content)


def _count_filled(content: bytes, lines: np.ndarray) -> int:
    """Count those of these lines that hold more than delimiters."""
    if not len(lines):
        return 0
    starts = np.append(0, np.flatnonzero(np.frombuffer(content, np.uint8) == ord("\n")) + 1)
    return sum(bool(content[starts[line - 1] : starts[line]].strip(b' \t,;|"\n')) for line in lines.tolist())


def read(content: bytes, source: str, choose: Choice) -> Sheet:
    """Return the chosen columns of delimited text. `content` is UTF-8."""
    content = _with_tabs_for_spaces(r_tables.as_usual(splitting.with_line_feeds(content)), choose)
    content = r_tables.with_whole_header(content, DELIMITERS, source)
    top = splitting.top_of(content, 1_000_000).splitlines(keepends=True)[: 2 * limits.ROWS_ABOVE_HEADER]
    layouts.refuse_bracketed_rows(top, source)
    header = _find_header(top, source, choose)
    wanted = choose(header.cells)
    body = splitting.sample(b"".join(top[header.last_line :]), header.delimiter, layouts.ROWS_SAMPLED, source)
    with layouts.explained(header.cells, (row.cells for row in body)):
        positions = wanted.positions(header.cells, f"{source}, row {header.line}")

    used = list(dict.fromkeys(positions.values()))
    slots = np.full(len(header.cells), -1)
    slots[used] = range(len(used))
    above = header.line - 1 if wanted.unheaded else header.last_line
    scan = splitting.columns(content, above, header.delimiter, slots, source)
    columns = {role: scan.codes[slots[at]] for role, at in positions.items()}
    sheet = Sheet(source, scan.lines[:-1], columns, scan.texts, wanted, header.cells)
    unread_rows = {ABOVE_HEADER: _count_filled(b"".join(top), np.arange(1, header.line))}
    if len(used) < len(slots):
        unread_rows[ONLY_OTHER_COLUMNS] = _count_filled(content, sheet.rows[~scan.codes.any(axis=0)])
    return replace(sheet, unread_rows=unread_rows)


def _evenest_delimiter(content: bytes, source: str) -> str:
    """Return the delimiter that divides the most rows, and of those the one that does so most evenly."""
    top = splitting.top_of(content, SAMPLED_BYTES)

    def fit(delimiter: str) -> tuple[int, int, bool, int]:
        rows = splitting.sample(top, delimiter, top.count(b"\n"), source)
        widths = [len(row.cells) for row in rows if "".join(row.cells).strip()]
        # Names hold commas more often than they hold the others.
        return sum(width > 1 for width in widths), -len(set(widths)), delimiter != ",", sum(widths)

    best = max(DELIMITERS, key=fit)
    return best if fit(best)[0] else " "


def grid(content: bytes, source: str) -> Grid:
    """Return every cell of delimited text. `content` is UTF-8."""
    content = r_tables.as_usual(splitting.with_line_feeds(content))
    layouts.refuse_bracketed_rows(splitting.top_of(content, SAMPLED_BYTES).splitlines(), source)
    delimiter = _evenest_delimiter(content, source)
    rows = splitting.every_row(r_tables.with_whole_header(content, delimiter, source), delimiter, source)
    return Grid.of(source, ((row.first, row.cells) for row in rows), [])
