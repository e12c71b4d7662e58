"""How a contest's table falls into panels, for its figure and its LaTeX alike."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd

from lesc.plots import wording

COLUMN_OF = {"n": "n", "prior": "prior", "noise": "q", "degrees": "size"}


class Panel(NamedTuple):
    title: str
    x: str  # The column that varies within it.
    rows: pd.DataFrame


def settings(row: pd.Series, columns: list[str]) -> str:
    """Return the values of these columns, in words."""
    words = dict(n=f"n = {row['n']:,}", prior=wording.prior(row["prior"]), q=f"q = {row['q']:g}")
    words["size"] = f"d = {row['size']:g}"
    return ", ".join(words[column] for column in columns)


def fixed_columns(table: pd.DataFrame, x: str) -> list[str]:
    """Return the settings that all of a simulation's points share."""
    return [
        column for column in COLUMN_OF.values() if column != COLUMN_OF[x] and table[column].nunique() == 1
    ]


def panels(table: pd.DataFrame, x: str, set_titles: Mapping[str, Any]) -> Iterator[Panel]:
    if "set" in table:
        for _, rows in table.groupby(["set", "label"], sort=False, dropna=False):
            first = rows.iloc[0]
            title = set_titles[first["set"]]
            if pd.isna(first["label"]):
                yield Panel(title, "share", rows)
            else:
                yield Panel(f"{title}, label {first['label']:g}", "size", rows)
        return
    others = [column for column in COLUMN_OF.values() if column != COLUMN_OF[x]]
    varying = [column for column in others if column not in fixed_columns(table, x)]
    for _, rows in table.groupby(others, sort=False):
        yield Panel(settings(rows.iloc[0], varying), COLUMN_OF[x], rows)
