"""Splitting delimited UTF-8 text, and numbering its distinct cells.

The csv module and pandas make a Python string of every cell, which takes longer than decoding the answers.
"""

import numpy as np

from lesc.arrays import Ints
from lesc.compiled import kernel

QUOTE, SPACE, TAB, LINE_FEED = b'" \t\n'
UNCLOSED_QUOTE, TOO_MANY_CELLS = 1, 2
_ODD = np.uint64(0x9E3779B97F4A7C15)


@kernel()
def _quoted(data: Ints, opening: int, delimiter: int) -> tuple[int, int, int]:
    """Undouble the cell's quotes in place. Returns the end of its text, its own end, and its line feeds.

    The text's end is −1 if the quote never closes, and 0 if text follows it, as in `"Weird Al" Yankovic`.
    """
    closing = opening + 1
    while closing < len(data) and (data[closing] != QUOTE or data[closing + 1] == QUOTE):
        closing += 1 + (data[closing] == QUOTE)
    if closing >= len(data):
        return -1, 0, 0
    after = closing + 1
    while data[after] != delimiter and (data[after] == SPACE or data[after] == TAB):
        after += 1
    if data[after] != delimiter and data[after] != LINE_FEED:
        return 0, 0, 0
    read, end, feeds = opening + 1, opening + 1, 0
    while read < closing:
        data[end] = data[read]
        feeds += data[end] == LINE_FEED
        read += 1 + (data[end] == QUOTE)
        end += 1
    return end, after, feeds


@kernel()
def split(data: Ints, delimiter: int, slots: Ints, spans: Ints, lines: Ints) -> tuple[int, int]:
    """Put the start and length of cell j of row i in `spans[slots[j], i]`, unless the slot is −1.

    `data` ends with a line feed. `lines[i]` gets the row's line, from 0. Returns the rows read, and the fault
    in the next one, if any.
    """
    at = row = line = 0
    while at < len(data):
        lines[row], column = line, 0
        while True:
            while data[at] == SPACE:
                at += 1
            start, end = at, 0
            if data[at] == QUOTE:
                end, after, feeds = _quoted(data, at, delimiter)
                if end < 0:
                    return row, UNCLOSED_QUOTE
                if end:
                    start, at, line = at + 1, after, line + feeds
            if not end:
                while data[at] != delimiter and data[at] != LINE_FEED:
                    at += 1
                end = at
            if column >= len(slots):
                if end > start:
                    return row, TOO_MANY_CELLS
            elif slots[column] >= 0:
                spans[slots[column], row, 0], spans[slots[column], row, 1] = start, end - start
            column += 1
            at += 1
            if data[at - 1] == LINE_FEED:
                break
        row += 1
        line += 1
    return row, 0


@kernel()
def _keys(data: Ints, spans: Ints) -> Ints:
    """A cell of up to 7 bytes is its own key, since text has no zero bytes. A longer one's is a hash."""
    keys = np.zeros(len(spans), np.uint64)
    for cell in range(len(spans)):
        start, length, key = np.uint64(spans[cell, 0]), np.uint64(spans[cell, 1]), np.uint64(0)
        if length < 8:
            for at in range(start, start + length):
                key = key << np.uint64(8) | np.uint64(data[at])
        else:
            for at in range(start, start + length):
                key = (key ^ key >> np.uint64(29) ^ np.uint64(data[at])) * _ODD
            key |= np.uint64(1) << np.uint64(63)
        keys[cell] = key
    return keys


@kernel()
def intern(data: Ints, spans: Ints) -> tuple[Ints, Ints]:
    """Each cell's code, 0 for an empty one, and the texts of codes 1, 2, …, each after a zero byte."""
    keys, codes = _keys(data, spans), np.zeros(len(spans), np.int32)
    joined, ends = np.empty(len(data) + 1, np.uint8), np.zeros(len(spans) + 2, np.uint32)
    bits, count = 10, 0
    table = np.zeros((1 << bits, 2), np.uint64)  # Open addressing: a key, and its code.
    for cell in range(len(spans)):
        key, start, length = keys[cell], spans[cell, 0], spans[cell, 1]
        if not key:
            continue
        slot = np.int64(key * _ODD >> np.uint64(64 - bits))
        while table[slot, 0]:
            if table[slot, 0] == key:
                code, same = np.int64(table[slot, 1]), True
                if length >= 8:
                    known = ends[code - 1] + 1
                    same = ends[code] - known == length
                    for offset in range(length if same else 0):
                        same &= joined[known + offset] == data[start + offset]
                if same:
                    break
            slot = (slot + 1) & (len(table) - 1)
        if table[slot, 0]:
            codes[cell] = table[slot, 1]
            continue
        joined[ends[count]] = 0
        for offset in range(length):
            joined[ends[count] + 1 + offset] = data[start + offset]
        count += 1
        table[slot, 0], table[slot, 1], codes[cell], ends[count] = (
            key,
            count,
            count,
            ends[count - 1] + 1 + length,
        )
        if 2 * count > len(table):
            bits += 1
            old, table = table, np.zeros((1 << bits, 2), np.uint64)
            for entry in range(len(old)):
                if old[entry, 0]:
                    slot = np.int64(old[entry, 0] * _ODD >> np.uint64(64 - bits))
                    while table[slot, 0]:
                        slot = (slot + 1) & (len(table) - 1)
                    table[slot, 0], table[slot, 1] = old[entry, 0], old[entry, 1]
    return codes, joined[: ends[count]]
