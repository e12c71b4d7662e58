"""Theorem 11's table."""

from lesc.bounds.miller_burshtein import READINGS, largest_prior
from lesc.experiments.columns import LOCALITY, RATE, READING, C
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows


@declares(
    "bounds/miller_burshtein",
    locality=LOCALITY,
    c=C,
    rate=RATE,
    reading=READING,
    p_max=exact("the largest p up to which the condition holds"),
    p_max_empty_range=exact("the same, if an empty range counts as holding"),
)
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
