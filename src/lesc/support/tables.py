"""The format of the result tables. Only reading needs pandas, which most jobs are too short to import."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

Rows = list[dict[str, Any]]


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        # Ten digits are more than any result is good for, and hide last-bit differences between machines.
        return "" if value != value else f"{value + 0.0:.10g}"
    return value


def to_bytes(table: "Rows | pd.DataFrame") -> bytes:
    """Return the table as CSV, in the form that all results have."""
    rows = table if isinstance(table, list) else table.to_dict("records")
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: None for row in rows for name in row}), lineterminator="\n")
    writer.writeheader()
    writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)
    return text.getvalue().encode()


def read_text(path: Path) -> Rows:
    """The rows with every cell as it is written."""
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read(path: Path | str) -> "pd.DataFrame":
    import pandas as pd

    return pd.read_csv(path, keep_default_na=False, na_values=[""])


def keys_as_text(table: "pd.DataFrame", keys: Sequence[str]) -> "pd.DataFrame":
    """Return the key columns as text, since whole numbers may be read as integers or as floats."""
    return table[list(keys)].map(lambda key: key if isinstance(key, str) else f"{key:.9g}")
