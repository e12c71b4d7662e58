"""Telling a name of several lines from rows that lie between two stray quotes. Both are valid CSV."""

import re

import numpy as np

from lesc.support.arrays import Ints


def swallowing(content: bytes, lines: Ints, delimiter: str, width: int, needed: int) -> int | None:
    """Return the first line of a quoted cell that runs over lines which each have the form of a whole row.

    Rows start at `lines`, which end with the line after the last.

    The header has `width` cells, and a row is of no use without the first `needed`.
    """
    lengths = np.diff(lines)
    long = np.flatnonzero(lengths > 1)
    if width == 1 and (len(long) > 1 or len(lengths) == 1):
        return None  # Any line has the form of such a row, so only an exception stands out.
    physical = content.split(b"\n")
    mark = re.escape(delimiter.encode())
    quoted_cell = re.compile(rb'(?<![^%b])"(?:[^"]|"")*"(?![^%b])' % (mark, mark))
    # In prose a space follows a comma. Between cells it does only if it does in the header too.
    spaced = delimiter == "\t" or f"{delimiter} ".encode() in physical[max(lines[0] - 2, 0)]
    between_cells = re.compile(mark if spaced else mark + rb"(?! )")
    before_word = re.compile(rb'"[^"%b]' % mark)
    after_word = re.compile(rb'[^"%b]"' % mark)
    for first, length in zip(lines[long].tolist(), lengths[long].tolist(), strict=True):
        spanned = [line for line in physical[first - 1 : first - 1 + length] if line]
        # A stray quote stands against a word, as in "Heroes or 12".
        if not (spanned and before_word.search(spanned[0]) and after_word.search(spanned[-1])):
            continue
        rows = [between_cells.split(quoted_cell.sub(b"x", line)) for line in spanned]
        whole = all(max(needed, width - 2) <= len(row) <= width for row in rows)
        whole &= sum(len(row) - 1 for row in rows) >= width  # Otherwise the cell holds no delimiter at all.
        is_stray = length > 2 if width == 1 else whole and any(all(row[:needed]) for row in rows)
        if is_stray:
            return first
    return None
