"""The connected parts of a question graph."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from lesc.support.arrays import Ints


def of_each_item(n: int, left: Ints, right: Ints) -> Ints:
    return connected_components(
        coo_array((np.ones(len(left), bool), (left, right)), shape=(n, n)), directed=False
    )[1]
