"""Which files a command may replace: empty ones, and its own earlier output. Any other may be paid for."""

import csv
import io
import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from lesc.files import escaping, limits, text
from lesc.files.reading import WORKBOOK_MARKS
from lesc.files.sheet import as_text
from lesc.support.errors import InputError

Rows = Iterator[Sequence[str]]


def _rows(content: bytes, path: Path) -> Rows:
    """Yield the header and the rows, if the file is a table in the very form that we write."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if content.startswith(WORKBOOK_MARKS):
        from lesc.files import workbooks

        yield from (list(map(as_text, row)) for row in workbooks.only_sheet(content, str(path)))
    elif suffix in (".json", ".jsonl"):
        records = json.loads(content) if suffix == ".json" else list(map(json.loads, content.splitlines()))
        yield list(records[0])
        yield from (list(map(as_text, record.values())) for record in records)
    else:
        lines = io.StringIO(content.decode("utf-8-sig"), newline="")
        yield from filter(None, csv.reader(lines, delimiter="\t" if suffix == ".tsv" else ",", strict=True))


def _refuse_unless(is_ours: Callable[[bytes], bool], path: Path | None, what: str) -> None:
    if not (path and path.is_file() and path.stat().st_size):  # A pipe or a device keeps nothing.
        return
    try:
        if is_ours(text.read_bytes(path, limits.BYTES)):
            return
    except (ValueError, TypeError, LookupError, AttributeError, StopIteration, csv.Error):
        pass  # What we cannot read, we did not write.
    raise InputError(
        f"{path}: holds something other than {what}, which would be lost; "
        "choose another name, or give --force to replace it"
    )


def check_table(
    path: Path | None, what: str, is_our_header: Callable[[list[str]], bool], to_fill_in: Sequence[str] = ()
) -> None:
    """Refuse a file that is not such a table, or in which somebody has written under `to_fill_in`."""

    def is_ours(content: bytes) -> bool:
        assert path
        rows = _rows(content, path)
        header = list(map(escaping.unguarded, next(rows)))
        if not is_our_header(header):
            return False
        blanks = [at for at, heading in enumerate(header) if heading in to_fill_in]
        return all(len(row) == len(header) and not any(row[at] for at in blanks) for row in rows)

    _refuse_unless(is_ours, path, what)


def check_page(path: Path | None, mark: str) -> None:
    """Refuse a file that is not a web page with this text, which only our own page has."""

    def is_ours(content: bytes) -> bool:
        return content.lower().startswith(b"<!doctype html>") and mark.encode() in content

    _refuse_unless(is_ours, path, "a page that this command wrote")
