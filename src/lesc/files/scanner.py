"""Splitting delimited UTF-8 text, and numbering its distinct cells.

The csv module and pandas make a Python string of every cell, which takes longer than decoding the answers.
"""

from typing import NamedTuple

import numpy as np

from lesc.support.arrays import Ints
from lesc.support.compiled import kernel, prefetch

QUOTE, SPACE, TAB, LINE_FEED = b'" \t\n'
UNCLOSED_QUOTE = 1
TOO_MANY_CELLS = 2
ROWS_AT_ONCE = 8192  # Few enough to stay in the cache.
LOOK_AHEAD = 24
_ODD = np.uint64(0x9E3779B97F4A7C15)


@kernel()
def _quoted(data: Ints, opening: int, delimiter: int, bare: bool) -> tuple[int, int, int]:
    """Undouble the cell's quotes in place. Returns the end of its text, its own end, and its line feeds.

    The text's end is −1 if the quote never closes, and 0 if text follows it, as in `"Weird Al" Yankovic`.
    If quotes may be `bare`, it is 0 too for one that is still open at a delimiter or the line's end.
    """
    closing = opening + 1
    while closing < len(data) and (data[closing] != QUOTE or data[closing + 1] == QUOTE):
        if bare and (data[closing] == delimiter or data[closing] == LINE_FEED):
            return 0, 0, 0
        closing += 1 + (data[closing] == QUOTE)
    if closing >= len(data):
        return -1, 0, 0
    after = closing + 1
    while data[after] != delimiter and (data[after] == SPACE or data[after] == TAB):
        after += 1
    if data[after] != delimiter and data[after] != LINE_FEED:
        return 0, 0, 0
    read = opening + 1
    end = opening + 1
    feeds = 0
    while read < closing:
        data[end] = data[read]
        feeds += data[end] == LINE_FEED
        read += 1 + (data[end] == QUOTE)
        end += 1
    return end, after, feeds


@kernel()
def _split(
    data: Ints,
    at: int,
    line: int,
    delimiter: int,
    bare: bool,
    slots: Ints,
    spans: Ints,
    lines: Ints,
    widths: Ints,
) -> tuple[int, int, int, int]:
    """Put each cell's start and length in `spans[row, slot]`. Returns `at`, `line`, the rows and a fault."""
    row = 0
    while at < len(data) and row < len(spans):
        lines[row] = line
        column = 0
        while True:
            while data[at] == SPACE:
                at += 1
            start = at
            end = 0
            if data[at] == QUOTE:
                end, after, feeds = _quoted(data, at, delimiter, bare)
                if end < 0:
                    return at, line, row, UNCLOSED_QUOTE
                if end:
                    start = at + 1
                    at = after
                    line = line + feeds
            if not end:
                # An unsigned index spares the test for a negative one.
                while data[np.uint64(at)] != delimiter and data[np.uint64(at)] != LINE_FEED:
                    at += 1
                end = at
            if column >= len(slots):
                if end > start:
                    return at, line, row, TOO_MANY_CELLS
            elif slots[column] >= 0:
                spans[row, slots[column], 0] = start
                spans[row, slots[column], 1] = end - start
            column += 1
            at += 1
            if data[at - 1] == LINE_FEED:
                break
        widths[row] = column
        row += 1
        line += 1
    return at, line, row, 0


@kernel()
def _hash(data: Ints, spans: Ints, keys: Ints) -> None:
    """Put each cell's key in `keys`, by which its text is found in the hash table.

    A cell of up to 7 bytes is its own key, since text has no zero bytes. A longer one's is a hash.
    """
    for cell in range(len(spans)):
        start = np.uint64(spans[cell, 0])
        length = np.uint64(spans[cell, 1])
        key = np.uint64(0)
        if length < 8:
            for at in range(start, start + length):
                key = key << np.uint64(8) | np.uint64(data[at])
        else:
            for at in range(start, start + length):
                key = (key ^ key >> np.uint64(29) ^ np.uint64(data[at])) * _ODD
            key |= np.uint64(1) << np.uint64(63)
        keys[cell] = key


@kernel(inline="always")
def _first_slot(key: np.uint64, table: Ints) -> np.int64:
    return np.int64(key * _ODD >> np.uint64(32)) * len(table) >> 32


@kernel()
def _number(
    data: Ints,
    spans: Ints,
    keys: Ints,
    table: Ints,
    codes: Ints,
    joined: Ints,
    ends: Ints,
    first: int,
    count: int,
) -> tuple[int, int]:
    """Give each cell the code of its text.

    Go on from cell `first`, with `count` texts known, until the table of keys and codes is half full.
    """
    for cell in range(first, len(keys)):
        prefetch(table, _first_slot(keys[min(cell + LOOK_AHEAD, len(keys) - 1)], table))
        key = keys[cell]
        start = spans[cell, 0]
        length = spans[cell, 1]
        if not key:
            continue
        slot = _first_slot(key, table)
        while table[slot, 0]:
            same = table[slot, 0] == key
            if same and length >= 8:
                code = np.int64(table[slot, 1])
                known = ends[code - 1] + 1
                same = ends[code] - known == length
                for offset in range(length if same else 0):
                    same &= joined[known + offset] == data[start + offset]
            if same:
                break
            slot = (slot + 1) & (len(table) - 1)
        if not table[slot, 0]:
            if 2 * count >= len(table):
                return cell, count
            for offset in range(length):
                joined[ends[count] + 1 + offset] = data[start + offset]
            count += 1
            table[slot, 0] = key
            table[slot, 1] = count
            ends[count] = ends[count - 1] + 1 + length
        codes[cell] = table[slot, 1]
    return len(keys), count


@kernel()
def _rehash(old: Ints, table: Ints) -> None:
    """Copy the entries of a hash table into a larger one."""
    for entry in range(len(old)):
        if old[entry, 0]:
            slot = _first_slot(old[entry, 0], table)
            while table[slot, 0]:
                slot = (slot + 1) & (len(table) - 1)
            table[slot, 0] = old[entry, 0]
            table[slot, 1] = old[entry, 1]


class Scan(NamedTuple):
    codes: Ints  # Of each slot (row) in each of the table's rows (column). Code 0 is the empty text.
    texts: list[str]
    lines: Ints  # Where each row starts, from 0, and then where the next or the faulty one does.
    widths: Ints  # The cells in each row.
    fault: int


def scan(content: bytes, delimiter: int, bare: bool, slots: Ints, most_rows: int) -> Scan:
    """Read column j into `slots[j]`, unless that is −1. The content ends with a line feed."""
    # NumPy asks for large memory pages, and Numba does not, so the arrays are made here.
    data = np.frombuffer(content, np.uint8).copy()
    width = int(slots.max()) + 1
    codes = np.empty((width, most_rows), np.int32)
    lines = np.empty(most_rows + 1, np.int32)
    widths = np.empty(most_rows, np.int32)
    joined = np.zeros(len(data) + 1, np.uint8)
    ends = np.zeros(width * most_rows + 1, np.uint32)
    table = np.zeros((1024, 2), np.uint64)
    at = line = rows = count = fault = 0
    while at < len(data) and rows < most_rows and not fault:
        spans = np.zeros((min(ROWS_AT_ONCE, most_rows - rows), width, 2), np.uint32)
        at, line, new_rows, fault = _split(
            data, at, line, delimiter, bare, slots, spans, lines[rows:], widths[rows:]
        )
        cells = spans[:new_rows].reshape(-1, 2)
        keys = np.empty(len(cells), np.uint64)
        numbers = np.zeros(len(cells), np.int32)
        _hash(data, cells, keys)
        done = 0
        while done < len(cells):
            done, count = _number(data, cells, keys, table, numbers, joined, ends, done, count)
            if done < len(cells):
                full = table
                table = np.zeros((4 * len(full), 2), np.uint64)
                _rehash(full, table)
        codes[:, rows : rows + new_rows] = numbers.reshape(new_rows, width).T
        rows += new_rows
    if not fault:
        lines[rows] = line
    texts = joined[: ends[count]].tobytes().decode().split("\0")
    return Scan(codes[:, :rows], texts, lines[: rows + 1], widths[:rows], fault)
