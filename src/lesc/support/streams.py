"""Random streams that depend on what is simulated, and never on when or where."""

import hashlib
import json
from typing import Any

import numpy as np


def stream(seed: int, name: str, **cell: Any) -> np.random.Generator:
    """The generator of one cell of one experiment.

    >>> stream(1, "sweep", q=0, d=4).random() == stream(1, "sweep", d=4, q=0.0).random()
    True
    """
    numbers = {key: np.asarray(value, dtype=float).tolist() for key, value in cell.items()}
    digest = hashlib.sha256(json.dumps([seed, name, numbers], sort_keys=True).encode()).digest()
    return np.random.default_rng(int.from_bytes(digest))
