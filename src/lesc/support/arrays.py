"""Names for the array types, and a weighted count."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Prior = Sequence[float] | Floats


def tally(cells: Ints, weights: Floats | Ints | Bools, size: int = 0) -> Floats:
    """The sum of the weights in each cell. NumPy's own returns integers when there are none."""
    return np.bincount(cells, weights, size).astype(float, copy=False)
