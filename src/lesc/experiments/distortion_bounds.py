"""The tables of Theorems 6 and 7 and Conjecture 1."""

import pandas as pd

from lesc.bounds import distortion
from lesc.experiments.grids import steps


def floor(p: float, locality: int, max_rate: float, rate_step: float) -> pd.DataFrame:
    rate = steps(rate_step, max_rate)
    return pd.concat(
        pd.DataFrame(dict(locality=locality, p=p, rate=rate, reading=reading)).assign(
            distortion=distortion.floor(p, rate, locality, reading),
            rate_distortion=distortion.rate_distortion(p, rate),
        )
        for reading in distortion.FLOOR_READINGS
    )


def same_cluster(p: float, max_rate: float, rate_step: float) -> pd.DataFrame:
    rate = steps(rate_step, max_rate)
    return pd.DataFrame(dict(p=p, rate=rate)).assign(
        achievable=distortion.same_cluster_achievable(p, rate),
        conjectured=distortion.same_cluster_conjectured(p, rate),
    )
