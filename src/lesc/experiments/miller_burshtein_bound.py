"""Theorem 11's table."""

from lesc.bounds.miller_burshtein import READINGS, largest_prior
from lesc.tables import Rows


def table(localities: list[int]) -> Rows:
    return [
        dict(
            locality=locality,
            c=c,
            rate=c / locality,
            reading=reading,
            p_max=largest_prior(c, locality, reading),
            p_max_empty_range=largest_prior(c, locality, reading, allow_empty=True),
        )
        for locality in localities
        for reading in READINGS
        for c in range(3, locality)
    ]
