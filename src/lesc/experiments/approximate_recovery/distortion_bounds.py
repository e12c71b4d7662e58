"""The tables of Theorems 6 and 7 and Conjecture 1, and of our floor above Theorem 6."""

import itertools

import pandas as pd

from lesc.bounds import distortion, local_floors
from lesc.experiments.columns import AT_RATE, LOCALITY, READING, P
from lesc.experiments.grids import steps
from lesc.support.declarations import declares, exact


@declares(
    "bounds/distortion_floor",
    locality=LOCALITY,
    p=P,
    rate=AT_RATE,
    reading=READING,
    distortion=exact("Theorem 6"),
    rate_distortion=exact("the rate-distortion function"),
)
def floor(p: float, locality: int, max_rate: float, rate_step: float) -> pd.DataFrame:
    rate = steps(rate_step, max_rate)
    return pd.concat(
        pd.DataFrame(dict(locality=locality, p=p, rate=rate, reading=reading)).assign(
            distortion=distortion.floor(p, rate, locality, reading),
            rate_distortion=distortion.rate_distortion(p, rate),
        )
        for reading in distortion.FLOOR_READINGS
    )


@declares(
    "bounds/same_cluster_distortion",
    p=P,
    rate=AT_RATE,
    achievable=exact("Theorem 7"),
    conjectured=exact("Conjecture 1"),
)
def same_cluster(p: float, max_rate: float, rate_step: float) -> pd.DataFrame:
    rate = steps(rate_step, max_rate)
    return pd.DataFrame(dict(p=p, rate=rate)).assign(
        achievable=distortion.same_cluster_achievable(p, rate),
        conjectured=distortion.same_cluster_conjectured(p, rate),
    )


@declares(
    "extensions/local_floor",
    locality=LOCALITY,
    p=P,
    rate=AT_RATE,
    rate_distortion=exact("the rate-distortion function"),
    theorem6=exact("as printed"),
    floor=exact("our floor, for any queries about at most Δ elements"),
)
def local_floor(localities: list[int], priors: list[float], rate_step: float) -> pd.DataFrame:
    rate = steps(rate_step, 1)
    return pd.concat(
        pd.DataFrame(dict(locality=locality, p=p, rate=rate)).assign(
            rate_distortion=distortion.rate_distortion(p, rate),
            theorem6=distortion.floor(p, rate, locality),
            floor=local_floors.distortion(p, rate, locality),
        )
        for locality, p in itertools.product(localities, priors)
    )
