"""Reading CSV and its relatives."""

import csv
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lesc.files import layouts, limits, scanner, stray_quotes
from lesc.files.sheet import Sheet
from lesc.files.wanted import Choice, misfit
from lesc.support.errors import InputError

DELIMITERS = ",;\t|"


class Header(NamedTuple):
    cells: list[str]
    delimiter: str
    line: int  # From 1.
    last_line: int


def _candidates(lines: list[str]) -> Iterator[Header]:
    """Yield each of the first rows, split at each delimiter, as a possible header."""
    for at in range(min(len(lines), limits.ROWS_ABOVE_HEADER + 1)):
        for delimiter in DELIMITERS:
            reader = csv.reader(lines[at:], delimiter=delimiter, skipinitialspace=True)
            try:
                cells = next(reader)
            except csv.Error:
                continue
            if "".join(cells).strip(" \t,;|"):
                yield Header(cells, delimiter, at + 1, at + reader.line_num)


def with_line_feeds(content: bytes) -> bytes:
    """Return the content with every line, the last too, ended by a line feed alone."""
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # The end-of-file mark of old Windows tools, and the fence of a table pasted from Markdown.
    content = content.removesuffix(b"\x1a").removesuffix(b"\n```\n").removesuffix(b"\n```")
    return content if content.endswith(b"\n") else content + b"\n"


def _with_tabs_for_spaces(content: bytes, choose: Choice) -> bytes:
    """Put tabs between the columns of an edge list that has spaces. A list of names stays as it is."""
    top = content[:100_000].decode(errors="replace")
    rows = [line.split() for line in top.split("\n")[:-1] if line.strip()]
    if not rows or any(delimiter in top for delimiter in DELIMITERS) or len(set(map(len, rows))) > 1:
        return content
    if len(rows[0]) < (2 if choose(rows[0]).given_header else 3):
        return content
    if misfit(choose, rows[0], True) >= min(misfit(choose, [" ".join(rows[0])], True), 1):
        return content
    return re.sub(rb"(?<=[^ \n]) +(?=[^ \n])", b"\t", content)


def read(content: bytes, source: str, choose: Choice) -> Sheet:
    """Return the chosen columns of delimited text. `content` is UTF-8."""
    content = _with_tabs_for_spaces(with_line_feeds(content), choose)
    line_count = int(np.count_nonzero(np.frombuffer(content, np.uint8) == scanner.LINE_FEED))
    if line_count > limits.ROWS + limits.ROWS_ABOVE_HEADER + 1:
        raise InputError(f"{source}: has {line_count:,} rows; the limit is {limits.ROWS:,}")
    top = content[:1_000_000].splitlines(keepends=True)[: 2 * limits.ROWS_ABOVE_HEADER]
    text_lines = [line.decode(errors="replace") for line in top]
    header, best_rank, first_line = None, (math.inf, 0, 0), 0
    for row in _candidates(text_lines):
        first_line = first_line or row.line
        # The first row with all the columns; failing that, the likeliest header, for the message.
        rank = misfit(choose, row.cells, row.line == first_line), row.line, -len(row.cells)
        if rank < best_rank:
            header, best_rank = row, rank
        elif best_rank[0] == 0 and row.line > best_rank[1]:
            break
    if header is None:
        raise InputError(f"{source}: the file is empty")
    wanted = choose(header.cells)
    body = csv.reader(text_lines[header.last_line :], delimiter=header.delimiter)
    with layouts.explained(header.cells, body):
        positions = wanted.positions(header.cells, f"{source}, row {header.line}")

    above = header.line - 1 if wanted.unheaded else header.last_line
    data = np.frombuffer(content, np.uint8)[sum(map(len, top[:above])) :].copy()
    used, slots = list(dict.fromkeys(positions.values())), np.full(len(header.cells), -1)
    slots[used] = range(len(used))
    # A file of one column has no delimiter, so a comma in it belongs to a name.
    delimiter = ord(header.delimiter) if len(header.cells) > 1 else 0
    codes, texts, lines, fault = scanner.scan(data, delimiter, slots, line_count)
    lines += above + 1
    if fault == scanner.UNCLOSED_QUOTE:
        raise InputError(f"{source}, row {lines[-1]}: a quotation mark is never closed")
    if fault == scanner.TOO_MANY_CELLS:
        raise InputError(
            f"{source}, row {lines[-1]}: more cells than the header's {len(slots)}; "
            f"a name that holds {header.delimiter!r} needs quotation marks around it"
        )
    if len(lines) < line_count - above:  # Some cell runs over several lines.
        stray = stray_quotes.swallowing(
            content, lines, line_count, header.delimiter, len(slots), max(used) + 1
        )
        if stray:
            raise InputError(
                f"{source}, row {stray}: a quotation mark opens a cell that would swallow the next rows; "
                "remove the stray quote, or put the name in quotes and double its own"
            )
    columns = {role: codes[slots[at]] for role, at in positions.items()}
    return Sheet(source, lines, columns, texts, wanted, header.cells)
