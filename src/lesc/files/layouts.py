"""Saying what a file seems to be, when it is not a table with the columns wanted."""

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from lesc.files.wanted import MissingColumnError
from lesc.files.wording import quoted
from lesc.support.errors import InputError

INSTEAD = "give a table with one row for each record, and a column for each of its fields"
MATRIX = (
    "a matrix, with a row and a column for each item. Give one row for each pair instead; pandas makes it "
    "with DataFrame.stack"
)
ROWS_SAMPLED = 60
FORMATS = {
    b"MATLAB": "a MATLAB .mat file",
    b"\x89HDF": "an HDF5 file",
    b"PAR1": "a Parquet file",
    b"ARROW1": "a Feather file",
    b"\x93NUMPY": "a NumPy array",
    b"SQLite format": "an SQLite database",
    b"%PDF": "a PDF",
    b"RDX": "an R data file",
    b"X\n\0\0": "an R data file",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
    b"$FL2": "an SPSS file",
    b"BZh9": "packed with bzip2",
    b"\xfd7zXZ": "packed with xz",
    b"<?xml": "XML",
    b"<!DOCTYPE": "a web page",
}


def refuse_other_formats(content: bytes, source: str) -> None:
    for mark, what in FORMATS.items():
        if content.startswith(mark) and (mark != b"MATLAB" or b"MAT-file" in content[:30]):
            raise InputError(
                f"{source}: seems to be {what}, which is not read; {INSTEAD}, as CSV, xlsx or JSON"
            )


def refuse_bracketed_rows(lines: Sequence[bytes], source: str) -> None:
    """Refuse lists as a program prints them, whose brackets and quotes would become parts of names."""
    filled = [line.strip() for line in lines if line.strip(b" []\n")]
    if filled and all(re.fullmatch(rb"[\[({]+[^\])}]*,.*[\])}],?", line) for line in filled):
        raise InputError(f"{source}: each line seems to be a list in brackets, but not JSON; {INSTEAD}")


def _is_number(cell: str) -> bool:
    return re.fullmatch(r"[-+]?[\d.,]*(e[-+]?\d+)?|nan?", cell.strip(), re.I) is not None


def is_symmetric(header: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """Return whether the last columns mirror the rows, or fill one triangle. A few may do so by chance."""
    n = len(rows)
    is_labelled = [row[0] for row in rows] == list(header[1:])
    if len(header) - n not in (0, 1) or n < (4 if is_labelled else 6):
        return False
    mirrored = [(rows[at][other - n], rows[other][at - n]) for at in range(n) for other in range(at)]
    below, above = zip(*mirrored, strict=True)
    return below == above or not any(below) or not any(above)


def _guess_layout(header: Sequence[str], rows: list[Sequence[str]]) -> str | None:
    """Return what the table seems to be and what to give instead, or None if it is of no known layout."""
    if not rows:
        return None
    if any(re.match(r'\s*(\{\s*"|[\[{]\s*$)', row[0]) and "ImportId" not in row[0] for row in rows[:3]):
        return "JSON below some other lines. Remove those"
    names = [row[0].strip() for row in rows]
    labelled = len(set(names) & set(map(str.strip, header))) > max(len(names) / 2, 1)
    labelled &= len(set(names)) == len(names)
    may_be_square = len(rows) + 1 == len(header) or min(len(rows), len(header)) >= ROWS_SAMPLED - 1
    bare = len(header) > 3 and may_be_square and all(map(_is_number, [*header, *rows[0]]))
    if len(header) > 2 and (labelled or bare):
        return MATRIX
    for at, name in enumerate(header):
        cells = [row[at].strip() for row in rows[: len(rows) // 2 * 2] if len(row) > at]
        if len(cells) > 5 and cells[::2] == cells[1::2] and len(set(cells)) == len(cells) / 2:
            return (
                f"a table with each pair on two rows, tied by {quoted(name)}, as Zingg writes it. Give one"
                " row for each pair instead, with the columns left, right and answer"
            )
    for at, name in enumerate(header):
        halves = [re.split(r"\s+vs\.?\s+|\s*[_|/;:,-]\s*", row[at].strip()) for row in rows if len(row) > at]
        if halves and all(len(half) in (2, 3) and all(half[:2]) for half in halves):
            firsts, seconds = ({half[side] for half in halves} for side in (0, 1))
            if len(firsts) > 1 and firsts & seconds and len(header) <= 4:
                return (
                    f"a table with both items of a pair in one column, {quoted(name)}. "
                    "Split that into two columns"
                )
    return None


@contextmanager
def explained(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[None]:
    """Add to an error about a missing column what the table seems to be instead."""
    try:
        yield
    except MissingColumnError as error:
        sampled = [row for row in itertools.islice(rows, ROWS_SAMPLED) if any(row)]
        if layout := _guess_layout(header, sampled):
            raise MissingColumnError(f"{error}. It seems to be {layout}") from None
        raise
