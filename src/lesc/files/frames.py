"""Reading a user's DataFrame, and returning tables as DataFrames."""

import hashlib
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from lesc.files import limits
from lesc.files.grid import Grid
from lesc.files.sheet import ONLY_OTHER_COLUMNS, Sheet, as_text, interned
from lesc.files.wanted import Choice
from lesc.files.writing import Columns
from lesc.support.arrays import Ints
from lesc.support.errors import InputError

NAME_ROLES = ("item", "left", "right", "worker")


class Frame:
    """A table whose rows are numbered by position, from 0.

    Reading adds to `values` the caller's own value for each name in the `named` roles, so that an item 7 need
    not come back as "7".
    """

    def __init__(
        self, frame: pd.DataFrame, source: str, values: dict[str, Any], named: tuple[str, ...] = NAME_ROLES
    ) -> None:
        if not isinstance(frame, pd.DataFrame):
            raise InputError(f"{source}: must be a DataFrame, not {type(frame).__name__}")
        if len(frame) > limits.ROWS:
            raise InputError(f"{source}: has {len(frame):,} rows; the limit is {limits.ROWS:,}")
        self.frame = frame.copy(deep=False)  # Copy-on-write keeps the caller's later edits out of it.
        self.source = source
        self.values = values
        self.named = named

    def sha256(self) -> str:
        """Return the hash of the table as CSV, without its index."""
        return hashlib.sha256(self.frame.to_csv(index=False).encode(errors="replace")).hexdigest()

    def _texts(self, values: list[Any], remember: bool = True) -> list[str]:
        texts = list(map(as_text, values))
        for text, value in zip(texts, values, strict=True) if remember else ():
            self.values.setdefault(text.strip(), value)
        return texts

    def grid(self) -> Grid:
        """Return every cell, with the header as row −1. An index of names becomes the first column."""
        frame = self.frame
        is_named = frame.index.name is not None or not pd.api.types.is_integer_dtype(frame.index)
        if is_named and frame.index.name not in frame.columns:
            frame = frame.reset_index(allow_duplicates=True, names=None if any(frame.index.names) else "")
        rows = [self._texts(row) for row in frame.astype(object).where(frame.notna(), "").to_numpy().tolist()]
        if list(frame.columns) == list(range(frame.shape[1])) and not is_named:  # There was no header.
            return Grid.of(self.source, enumerate(rows))
        header = ["" if name.startswith("Unnamed: ") else name for name in self._texts(list(frame.columns))]
        return Grid.of(self.source, enumerate([header, *rows], -1))

    def _factorized(self, role: str, position: int) -> tuple[Ints, pd.Index]:
        column = self.frame.iloc[:, position]
        try:
            return pd.factorize(column)
        except TypeError:
            is_compound = ~column.map(pd.api.types.is_hashable).to_numpy(bool)
        if role.startswith(NAME_ROLES):
            row = int(is_compound.argmax())
            kind = type(column.iloc[row]).__name__
            raise InputError(f"{self.source}, row {row}: the {role} is a {kind}, and must be one name")
        return pd.factorize(column.astype(object).mask(is_compound, column.map(str)))

    def read(self, choose: Choice) -> Sheet:
        texts = [""]
        columns = {}
        header = list(map(str, self.frame.columns))
        wanted = choose(header)
        wanted = replace(wanted, unheaded=bool(wanted.given_header))
        for role, position in wanted.positions(header, self.source).items():
            codes, distinct = self._factorized(role, position)
            columns[role] = np.where(codes < 0, 0, codes + len(texts))
            texts += self._texts(distinct.tolist(), remember=role.startswith(self.named))
        merged, texts = interned(texts)
        columns = {role: merged[codes] for role, codes in columns.items()}
        blank = self.frame[~np.any(list(columns.values()), axis=0)]
        filled = blank.notna() & (blank.map(str) != "")
        unread_rows = {ONLY_OTHER_COLUMNS: int(filled.any(axis=1).sum())}
        rows = np.arange(len(self.frame))
        return Sheet(self.source, rows, columns, texts, wanted, header, [], unread_rows).tidied()


def of_columns(columns: Columns, values: dict[str, Any], *named: str) -> pd.DataFrame:
    """Return a DataFrame in which the `named` columns hold the caller's own `values`, in place of text."""
    restored = {name: [values.get(text, text) for text in columns[name]] for name in named}
    return pd.DataFrame({**columns, **restored})
