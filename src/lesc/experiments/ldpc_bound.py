"""Theorem 3's table."""

from lesc.bounds import ldpc
from lesc.tables import Rows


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
