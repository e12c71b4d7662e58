"""A count that gives our floor of 2n/Δ queries for Δ ≥ 4, against the fullest small designs."""

import itertools

import numpy as np
from scipy.optimize import LinearConstraint, milp

from lesc.bounds import local_floors
from lesc.experiments.columns import LOCALITY, M
from lesc.support.declarations import declares, exact, key
from lesc.support.tables import Rows


def most_elements(m: int, locality: int, radius: int) -> int:
    """Return the most elements that m queries can hold, if every s ≤ 2r of them are in s queries or more.

    An element is known by its set of queries, so an integer program counts the elements of each set.

    >>> most_elements(2, 4, radius=1)
    5
    """
    sets = np.arange(1, 2**m)
    is_asked = (sets >> np.arange(m)[:, None]) & 1
    sizes = is_asked.sum(axis=0)
    is_small = sizes < 2 * radius
    lies_within = (sets & ~sets[is_small, None]) == 0
    limits = [LinearConstraint(is_asked, ub=locality), LinearConstraint(lies_within, ub=sizes[is_small])]
    return round(-milp(-np.ones(len(sets)), constraints=limits, integrality=1).fun)


@declares(
    "audit/crowded_designs",
    locality=LOCALITY,
    m=M,
    radius=key("r: every s ≤ 2r elements are in at least s queries"),
    most_elements=exact("in any such design"),
    bound=exact("ours: Δm/2 + m/2r"),
)
def table(localities: list[int], most_queries: int, radii: list[int]) -> Rows:
    return [
        dict(locality=locality, m=m, radius=radius)
        | dict(most_elements=most_elements(m, locality, radius))
        | dict(bound=local_floors.most_elements(m, locality, radius))
        for locality, m, radius in itertools.product(localities, range(2, most_queries + 1), radii)
    ]
