"""The schemes and bounds that settle what the paper leaves open. docs/proofs.md derives them."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from lesc.bounds import blocks, distortion, envelope, same_cluster_optimum
from lesc.experiments.columns import AT_RATE, RATE, P
from lesc.experiments.grids import steps
from lesc.support.declarations import declares, exact, noted
from lesc.support.tables import Rows

# "Do both have the common label?", along a path of three, and from the hub of a star of four.
COMMON_LABEL_PATH = [blocks.Query(pair, blocks.PAIR_FUNCTIONS["00"]) for pair in ((0, 1), (1, 2))]
COMMON_LABEL_STAR = [blocks.Query((0, leaf), blocks.PAIR_FUNCTIONS["00"]) for leaf in (1, 2, 3)]


def common_label_points(p: float) -> list[envelope.Point]:
    """Return the rate and distortion of those two blocks, and of asking nothing or every label."""
    path, star = blocks.distortion(3, COMMON_LABEL_PATH, p), blocks.distortion(4, COMMON_LABEL_STAR, p)
    return [(0, p), (2 / 3, path), (3 / 4, star), (1, 0)]


@declares(
    "extensions/same_cluster_optimum",
    p=P,
    rate=AT_RATE,
    distortion=exact("the least of any same-cluster queries"),
    conjectured=exact("Conjecture 1"),
    achievable=exact("Theorem 7"),
    group_size=exact("of the groups that reach it at low rates"),
)
def same_cluster(priors: list[float], rate_step: float) -> pd.DataFrame:
    rate = steps(rate_step, 1)
    return pd.concat(
        pd.DataFrame(dict(p=p, rate=rate, distortion=same_cluster_optimum.distortion(p, rate))).assign(
            conjectured=distortion.same_cluster_conjectured(p, rate),
            achievable=distortion.same_cluster_achievable(p, rate),
            group_size=same_cluster_optimum.best_size(p) or np.nan,
        )
        for p in priors
    )


@declares(
    "extensions/common_label",
    p=P,
    rate=RATE,
    distortion=exact("of AND queries about the common label, on paths of three"),
    same_cluster=exact("the same-cluster optimum at that rate"),
    with_stars=exact("of AND queries about the common label, time-sharing those paths and stars of four"),
    wins_up_to=exact("the p at which that meets the same-cluster optimum"),
)
def common_label(p_step: float) -> Rows:
    rate = 2 / 3

    def with_stars(p: float) -> float:
        return float(envelope.lowest(common_label_points(p), rate))

    def same_cluster(p: float) -> float:
        return float(same_cluster_optimum.distortion(p, rate))

    crossing = brentq(lambda p: with_stars(p) - same_cluster(p), 0.05, 0.45)
    return [
        dict(p=p, rate=rate, distortion=blocks.distortion(3, COMMON_LABEL_PATH, p))
        | dict(same_cluster=same_cluster(p), with_stars=with_stars(p), wins_up_to=crossing)
        for p in steps(p_step, 0.5)[1:].tolist()
    ]


@declares(
    "extensions/three_elements",
    p=P,
    rate=RATE,
    distortion=exact("the least of any one query about three elements"),
    function=noted("its answers to the labels 000, 100, 010, … 111"),
    line=exact("p(1 − m/n)"),
)
def three_elements(priors: list[float]) -> Rows:
    rows = []
    for p in priors:
        # Swapping yes and no changes nothing, so the answer to 000 is no.
        tried = {
            f: round(blocks.distortion(3, [blocks.Query((0, 1, 2), f)], p), 13) for f in range(0, 256, 2)
        }
        best = min(tried, key=lambda f: (tried[f], f != blocks.MAJORITY))
        said = " ".join(f"{best:08b}"[::-1])
        rows.append(dict(p=p, rate=1 / 3, distortion=tried[best], function=said, line=p * 2 / 3))
    return rows
