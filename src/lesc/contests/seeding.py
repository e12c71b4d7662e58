"""The generators that a user's code draws from without being handed one."""

import random

import numpy as np

from lesc.support.compiled import kernel


@kernel()
def _seed_numba(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)  # noqa: NPY002


def seed_global_generators(seed: int) -> None:
    """Seed those of `random`, NumPy and Numba. scikit-learn draws from NumPy's."""
    random.seed(seed)
    np.random.seed(seed)  # noqa: NPY002
    _seed_numba(seed)
