"""The tables of lower bounds on exact recovery."""

from collections.abc import Callable

import pandas as pd

from lesc.bounds import converses, local_floors
from lesc.bounds.information import entropy
from lesc.experiments.columns import LOCALITY, RATE, P
from lesc.experiments.grids import steps
from lesc.support.arrays import Floats
from lesc.support.declarations import declares, exact


def _curves(bound: Callable[[Floats, int], Floats], localities: list[int], p_step: float) -> pd.DataFrame:
    """Return the bound's rate at each Δ, for p up to ½."""
    p = steps(p_step, 0.5)[1:]
    return pd.concat(
        pd.DataFrame(dict(locality=locality, p=p, rate=bound(p, locality))) for locality in localities
    )


@declares("bounds/gallager", locality=LOCALITY, p=P, rate=RATE)
def gallager(localities: list[int], p_step: float) -> pd.DataFrame:
    return _curves(converses.gallager, localities, p_step)


@declares("bounds/any_query", locality=LOCALITY, p=P, rate=RATE, entropy=exact("H(p)"), coverage=exact("1/Δ"))
def any_query(localities: list[int], p_step: float) -> pd.DataFrame:
    """Theorem 5, beside the two bounds that need only counting: H(p), and 1/Δ to touch every element."""
    p = steps(p_step, 0.5)[1:]
    return pd.concat(
        pd.DataFrame(dict(locality=locality, p=p, rate=converses.any_query(p, locality))).assign(
            entropy=entropy(p), coverage=converses.coverage(locality)
        )
        for locality in localities
    )


@declares("extensions/any_query_floor", locality=LOCALITY, p=P, rate=RATE)
def any_query_floor(localities: list[int], p_step: float) -> pd.DataFrame:
    return _curves(local_floors.exact_recovery, localities, p_step)


@declares("extensions/xor_floor", locality=LOCALITY, p=P, rate=RATE)
def xor_floor(localities: list[int], p_step: float) -> pd.DataFrame:
    return _curves(local_floors.xor_recovery, localities, p_step)
