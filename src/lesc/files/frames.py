"""Reading a user's DataFrame."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from lesc.files import limits
from lesc.files.sheet import Sheet, as_text, interned
from lesc.files.wanted import Choice
from lesc.support.errors import InputError


def read(
    frame: pd.DataFrame, source: str, choose: Choice, named: tuple[str, ...]
) -> tuple[Sheet, dict[str, Any]]:
    """The table, with rows numbered by position from 0, and the caller's value for each name in the
    `named` roles.
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"{source}: must be a DataFrame, not {type(frame).__name__}")
    if len(frame) > limits.ROWS:
        raise InputError(f"{source}: has {len(frame):,} rows; the limit is {limits.ROWS:,}")
    texts, columns = [""], {}
    values: dict[str, Any] = {}
    header = list(map(str, frame.columns))
    wanted = replace(choose(header), unheaded=False)
    for role, position in wanted.positions(header, source).items():
        codes, distinct = pd.factorize(frame.iloc[:, position])
        names = [as_text(value) for value in distinct.tolist()]
        columns[role] = np.where(codes < 0, 0, codes + len(texts))
        texts += names
        if role.startswith(named):
            values = dict(zip(map(str.strip, names), distinct.tolist(), strict=True)) | values
    merged, texts = interned(texts)
    sheet = Sheet(
        source,
        np.arange(len(frame)),
        {role: merged[codes] for role, codes in columns.items()},
        texts,
        wanted,
        header,
    )
    return sheet.tidied(), values
