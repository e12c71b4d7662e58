"""Theorem 3's table."""

from lesc.bounds import ldpc
from lesc.experiments.columns import LOCALITY, RATE, READING, C
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows


@declares(
    "bounds/ldpc",
    locality=LOCALITY,
    c=C,
    rate=RATE,
    reading=READING,
    p_max=exact("the largest p up to which the condition holds"),
)
def table(localities: list[int]) -> Rows:
    return [
        dict(
            locality=locality,
            c=c,
            rate=c / locality,
            reading=reading,
            p_max=ldpc.largest_prior(c, locality, reading),
        )
        for locality in localities
        for reading in ldpc.READINGS
        for c in range(3, locality)
    ]
