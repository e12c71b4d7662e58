"""The connected components of a question graph."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from lesc.answers import Answers
from lesc.support.arrays import Ints


def of_each_element(n: int, left: Ints, right: Ints) -> Ints:
    graph = coo_array((np.ones(len(left), bool), (left, right)), shape=(n, n))
    return connected_components(graph, directed=False)[1]


def tied(n: int, left: Ints, right: Ints, groups: Ints | None) -> Ints:
    """Return each element's connected component, with each group's elements joined too. −1 is no group."""
    if groups is None:
        return of_each_element(n, left, right)
    members = np.flatnonzero(groups >= 0)
    _, first, group = np.unique(groups[members], return_index=True, return_inverse=True)
    return of_each_element(n, np.r_[left, members], np.r_[right, members[first][group]])


def closure(answers: Answers, known: Ints | None) -> Ints | None:
    """Return the groups that the "same" answers join, unless some other answer or known label splits one."""
    same = answers.value == 1
    groups = tied(answers.n, answers.left[same], answers.right[same], known)
    if (groups[answers.left[~same]] == groups[answers.right[~same]]).any():
        return None
    if known is not None and len(np.unique(groups[known >= 0])) < len(np.unique(known[known >= 0])):
        return None
    return groups
