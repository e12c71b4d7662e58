"""Theorem 3's table."""

import itertools

from lesc.bounds import converses, ldpc
from lesc.experiments.columns import LOCALITY, RATE, READING, C
from lesc.support.declarations import declares, exact, noted
from lesc.support.tables import Rows


@declares(
    "bounds/ldpc",
    locality=LOCALITY,
    c=C,
    rate=RATE,
    reading=READING,
    p_max=exact("the largest p up to which the condition holds"),
    only_empty_range=noted("whether it holds only where its range [β, 2p] is empty"),
)
def table(localities: list[int]) -> Rows:
    rows = []
    for locality in localities:
        for reading, c in itertools.product(ldpc.READINGS, range(3, locality)):
            p_max = ldpc.largest_prior(c, locality, reading)
            row = dict(locality=locality, c=c, rate=c / locality, reading=reading, p_max=p_max)
            rows.append(row | dict(only_empty_range=p_max <= ldpc.empty_up_to(c, locality) * (1 + 1e-6)))
    return rows


@declares(
    "audit/locality_gap",
    locality=LOCALITY,
    c=C,
    rate=RATE,
    p_max=exact("Theorem 3's"),
    gap=exact("its rate, less Theorem 4's at that p"),
)
def gap_by_locality(localities: list[int]) -> Rows:
    """At the rates of Figure 1's dots, where c is a whole number."""
    rows = []
    for locality, tenths in itertools.product(localities, range(3, 10)):
        c, remainder = divmod(locality * tenths, 10)
        if c >= 3 and not remainder:
            p_max = ldpc.largest_prior(c, locality)
            gap = c / locality - converses.gallager(p_max, locality)
            rows.append(dict(locality=locality, c=c, rate=c / locality, p_max=p_max, gap=gap))
    return rows
