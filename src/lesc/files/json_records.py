"""Reading JSON and JSON Lines of records."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lesc.files import limits
from lesc.files.grid import Grid
from lesc.files.layouts import INSTEAD
from lesc.files.sheet import Sheet, of_rows
from lesc.files.wanted import Choice, MissingColumnError
from lesc.files.wording import listed, quoted
from lesc.support.errors import InputError

CONTROL = "control of the answer"  # Where a Label Studio annotation's only choice came from.
NESTED = "\0"  # Stands for a value that is no cell. No name may hold it.


def is_json(content: bytes) -> bool:
    """Return whether it starts as records or rows do; or as JSON Lines whose every line is a row."""
    if re.match(rb'\s*(\{\s*["}]|\[\s*[\[{\]])', content[:1000]):
        return True
    first_line = re.match(rb"\s*(\[.*,.*\])\s*$", content[:100_000], re.M)
    try:
        return bool(first_line and json.loads(first_line[1]))
    except (ValueError, RecursionError):
        return False


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return a JSON object. A key with two different values gets a list, which is refused if it is read."""
    record = dict(pairs)
    if len(record) == len(pairs):
        return record
    return record | {key: [None, None] for key, value in pairs if record[key] != value}


def _values(text: str, source: str) -> Iterator[Any]:
    """Yield the text's JSON values, one after another. Numbers stay as they were typed."""
    decoder = json.JSONDecoder(
        parse_float=str, parse_int=str, parse_constant=lambda _: None, object_pairs_hook=_object
    )
    start = re.compile(r"[^\s\ufeff]")
    at = 0
    while following := start.search(text, at):
        try:
            value, at = decoder.raw_decode(text, following.start())
        except json.JSONDecodeError as error:
            raise InputError(f"{source}, line {error.lineno}: not valid JSON: {error.msg}") from None
        yield value


def _cell(value: Any) -> str:
    if isinstance(value, list) and len(value) <= 1:  # Tools write a single choice as a list.
        return _cell(value[0]) if value else ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    return "" if value is None else NESTED


def _flat(record: dict[str, Any], above: str = "") -> dict[str, str]:
    """Return a record's cells. An object within it gives columns such as "data.left"."""
    cells = {}
    for key, value in record.items():
        cells[above + key] = _cell(value)
        if isinstance(value, dict):
            cells |= _flat(value, f"{above}{key}.")
    return cells


def _per_annotation(record: dict[str, Any]) -> list[dict[str, Any]]:
    """Return a record for each annotation of a task in Label Studio's full export, as in its JSON-MIN."""
    annotations = record.get("annotations")
    records = []
    if not isinstance(record.get("data"), dict) or not isinstance(annotations, list):
        return [record]
    for annotation in annotations:
        match annotation:
            case {"was_cancelled": True}:
                continue
            case {"result": list(results)}:
                chosen = {}
                for result in results:
                    match result:
                        case {"from_name": str(question), "value": {"choices": choices}}:
                            chosen[question] = choices
                worker = annotation.get("completed_by")
                answer = (
                    dict(zip((CONTROL, "answer"), *chosen.items(), strict=True)) if len(chosen) == 1 else {}
                )
                annotator = worker.get("id") if isinstance(worker, dict) else worker
                records.append(record | dict(annotator=annotator) | answer | chosen)
    return records or [record]


def inner_cells(cell: str) -> dict[str, str] | None:
    """Return the fields of a cell that holds a JSON record, as Mechanical Turk's do; otherwise None."""
    try:
        value = json.loads(cell, parse_float=str, parse_int=str)
        record = value[0] if isinstance(value, list) and len(value) == 1 else value
        return _flat(record) if isinstance(record, dict) else None
    except (ValueError, RecursionError):
        return None


def _is_list_of_rows(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, list | dict) for row in value)


def _table(values: list[Any], source: str) -> tuple[list[str], list[list[str]], int]:
    """Return the header, the rows, and the number of the first."""
    if len(values) == 1 and isinstance(values[0], dict):
        lists = [value for value in values[0].values() if isinstance(value, list | dict)]
        if len(lists) == 1 and isinstance(lists[0], list) and len(lists[0]) > 1:  # As in {"data": [...]}.
            values = lists
        elif len(lists) == len(values[0]):
            raise InputError(
                f"{source}: seems to be nested JSON, with the keys {listed(list(values[0]))}; {INSTEAD}, "
                "such as a JSON list of records"
            )
    if all(map(_is_list_of_rows, values)):
        values = [row for value in values for row in value]
    if not values:
        raise InputError(f"{source}: the file is empty")
    if len(values) > limits.ROWS:
        raise InputError(f"{source}: has {len(values):,} rows; the limit is {limits.ROWS:,}")
    for number, value in enumerate(values, 1):
        is_same_kind = isinstance(value, list | dict) and type(value) is type(values[0])
        if not is_same_kind or (isinstance(value, list) and len(value) != len(values[0])):
            raise InputError(f"{source}, row {number}: is not a record like the others; {INSTEAD}")
    if isinstance(values[0], list):
        header, *rows = (list(map(_cell, value)) for value in values)
        return header, rows, 2
    records = [_flat(record) for value in values for record in _per_annotation(value)]
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(keys) * len(records) > limits.WORKBOOK_CELLS:
        raise InputError(f"{source}: its records have {len(keys):,} different keys; {INSTEAD}")
    return keys, [[record.get(key, "") for key in keys] for record in records], 1


def _parsed(content: bytes, source: str) -> tuple[list[str], list[list[str]], int]:
    try:
        return _table(list(_values(content.decode(), source)), source)
    except RecursionError:
        raise InputError(f"{source}: its JSON is nested too deeply; {INSTEAD}") from None


def grid(content: bytes, source: str) -> Grid:
    header, rows, first = _parsed(content, source)
    for number, row in enumerate(rows, first):
        if NESTED in row:
            column = quoted(header[row.index(NESTED)])
            raise InputError(f"{source}, row {number}: {column} is nested JSON, and must be one value")
    return Grid.of(source, enumerate([header, *rows], first - 1))


def read(content: bytes, source: str, choose: Choice) -> Sheet:
    """Return the chosen columns of JSON records, which are numbered from 1. `content` is UTF-8."""
    header, rows, first = _parsed(content, source)
    try:
        sheet = of_rows(source, choose, header, rows, first)
    except MissingColumnError as error:
        if rows and NESTED in rows[0]:
            raise InputError(
                f"{error}. It seems to be nested JSON, whose lists are not read; {INSTEAD}"
            ) from None
        raise
    for code in (code for code, text in enumerate(sheet.texts) if NESTED in text):
        role, codes = next((role, codes) for role, codes in sheet.columns.items() if code in codes)
        raise sheet.fault(
            (codes == code).argmax(),
            f"{quoted(sheet.wanted.headings[role])} is nested JSON, or given twice, and must be one value",
        )
    return sheet
