"""The connected components of a question graph."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from lesc.support.arrays import Ints


def of_each_element(n: int, left: Ints, right: Ints) -> Ints:
    return connected_components(
        coo_array((np.ones(len(left), bool), (left, right)), shape=(n, n)), directed=False
    )[1]


def tied(n: int, left: Ints, right: Ints, groups: Ints | None) -> Ints:
    """Return each element's connected component, with each group's elements joined too. −1 is no group."""
    if groups is None:
        return of_each_element(n, left, right)
    members = np.flatnonzero(groups >= 0)
    _, first, group = np.unique(groups[members], return_index=True, return_inverse=True)
    return of_each_element(n, np.r_[left, members], np.r_[right, members[first][group]])
