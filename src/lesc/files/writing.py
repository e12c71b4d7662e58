"""Writing tables for users: safe to open in a spreadsheet, and whole or not at all."""

import gzip
import json
import os
import re
import shutil
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from lesc.files import escaping
from lesc.support import atomic
from lesc.support.errors import InputError

Columns = Mapping[str, Sequence[Any]]  # Each holds only texts, or only numbers.

# Any delimiter that a spreadsheet might split at, and so start a formula after.
_NEEDS_QUOTES = re.compile('[,;\t"\r\n]')
_NEEDS_GUARD = re.compile(f"\0['{escaping.SIGNS}]")
NOT_PAGES = (".pdf", ".png", ".jpg", ".svg", ".doc", ".docx", ".md", ".csv", ".tsv", ".xlsx", ".json", ".gz")


def _cells(column: Sequence[Any]) -> Iterable[str]:
    """Return a column's cells as CSV, with quotes and guarding apostrophes where they are needed."""
    if len(column) and not isinstance(column[0], str):
        return map({number: str(number) for number in set(column)}.__getitem__, column)
    together = "\0" + "\0".join(column)  # One search of all is far quicker than one of each.
    cells: Iterable[str] = map(escaping.guarded, column) if _NEEDS_GUARD.search(together) else column
    if _NEEDS_QUOTES.search(together):
        return ('"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell for cell in cells)
    return cells


def _delimited(columns: Columns, delimiter: str) -> str:
    """Return the table as text. One join of all cells and separators spares a string for each row."""
    row = ["", delimiter] * (len(columns) - 1) + ["", "\n"]
    pieces = row * max(map(len, columns.values()))
    for position, column in enumerate(columns.values()):
        pieces[2 * position :: len(row)] = _cells(column)
    return delimiter.join(_cells(list(columns))) + "\n" + "".join(pieces)


def to_bytes(columns: Columns, path: Path | None = None) -> bytes:
    """Return UTF-8 CSV, unless the name ends in .tsv, .xlsx, .json or .jsonl. A further .gz packs it."""
    suffix = path.suffix.lower() if path else ""
    if path and suffix == ".gz":
        return gzip.compress(to_bytes(columns, path.with_suffix("")), compresslevel=6, mtime=0)
    if suffix in (".json", ".jsonl"):
        rows = zip(*columns.values(), strict=True)
        records = [json.dumps(dict(zip(columns, row, strict=True)), ensure_ascii=False) for row in rows]
        if suffix == ".jsonl":
            return "\n".join([*records, ""]).encode()
        return ("[\n" + ",\n".join(records) + "\n]\n").encode()
    if path and suffix == ".xlsx":
        from lesc.files import workbooks

        return workbooks.to_bytes(columns, path)
    return _delimited(columns, "\t" if suffix == ".tsv" else ",").encode()


def _same_file(first: Path, second: Path) -> bool:
    are_linked = first.exists() and second.exists() and first.samefile(second)
    return are_linked or os.path.realpath(first) == os.path.realpath(second)


def check(outputs: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Refuse outputs that cannot be written or would overwrite an input, before any work is done."""
    taken = [(path, "an input") for path in inputs if path and str(path) != "-"]
    for path in filter(None, outputs):
        for other, role in taken:
            if _same_file(path, other):
                raise InputError(f"{path}: is also {role}, and would be overwritten; choose another name")
        if path.is_dir():
            raise InputError(f"{path}: is a folder; name a file")
        if not path.parent.is_dir():
            raise InputError(f"{path}: the folder {path.parent} does not exist")
        if path.suffix.lower() in (".xls", ".ods", ".xlsm"):
            raise InputError(f"{path}: that format cannot be written; use .csv, .tsv, .xlsx or .json")
        if not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(f"{path}: cannot be written: permission denied")
        taken.append((path, "another output"))


def check_page(path: Path | None) -> None:
    """Refuse a name that promises another format than a web page."""
    if path and path.suffix.lower() in NOT_PAGES:
        raise InputError(f"{path}: the report is a web page, so give it a name that ends in .html")


def write(tables: Mapping[Path | None, Columns | bytes]) -> None:
    """Write each table to its path, or for `None` to standard output.

    No file is replaced until all are whole.
    """
    with ExitStack() as drafts:
        for path, columns in tables.items():
            content = columns if isinstance(columns, bytes) else to_bytes(columns, path)
            try:
                if path is None:
                    sys.stdout.buffer.write(content)
                    sys.stdout.buffer.flush()
                elif path.exists() and not path.is_file():  # A pipe or a device cannot be replaced.
                    path.write_bytes(content)
                else:
                    draft = drafts.enter_context(atomic.replacing(path.resolve()))
                    draft.write_bytes(content)
                    if path.exists():
                        shutil.copymode(path, draft)
            except BrokenPipeError:
                raise
            except OSError as error:
                raise InputError(
                    f"{path or 'standard output'}: cannot be written: {error.strerror}"
                ) from None
