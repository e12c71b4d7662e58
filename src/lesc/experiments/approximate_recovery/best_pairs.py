"""The best yes-or-no queries about pairs at each p and rate, and Figure 2 with all that is known."""

import numpy as np
import pandas as pd

from lesc.bounds import and_distortion, distortion, envelope, same_cluster_optimum, trees
from lesc.experiments.approximate_recovery.open_problems import common_label_points
from lesc.experiments.columns import AT_RATE, RATE, SEARCH, P
from lesc.experiments.grids import steps
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.tables import Rows


@declares(
    "extensions/best_blocks",
    p=P,
    size=key("the elements in a block"),
    rate=RATE,
    distortion=exact("the least found"),
    exhaustive=key("whether every block of that size was tried"),
    queries=noted("each as its two elements and the labels that give a yes"),
    search=key("how the block was found"),
)
def search(priors: list[float], exhaustive_up_to: int, annealed_up_to: int, annealing_steps: int) -> Rows:
    rows = []
    for size in range(2, max(exhaustive_up_to, annealed_up_to) + 1):
        if exhaustive := size <= exhaustive_up_to:
            found = trees.best(size, priors)
            how = "every tree"
        else:
            found = [
                trees.annealed(tree, p, annealing_steps) for p, (_, tree) in zip(priors, found, strict=True)
            ]
            how = f"{annealing_steps} steps of annealing from size {exhaustive_up_to}"
        for p, (least, tree) in zip(priors, found, strict=True):
            rows.append(
                dict(
                    p=p,
                    size=size,
                    rate=1 - 1 / size,
                    distortion=least,
                    exhaustive=exhaustive,
                    queries=str(tree),
                    search=how,
                )
            )
    return sorted(rows, key=lambda row: row["p"])


def _points(rows: pd.DataFrame) -> list[envelope.Point]:
    return list(zip(rows["rate"], rows["distortion"], strict=True))


def extent_of_search(found: pd.DataFrame) -> str:
    return f"{found['search'].iloc[-1]} up to {found['size'].max()}"


def _pair_floor(p: float, searched: pd.DataFrame, rate: np.ndarray) -> np.ndarray:
    """Each searched size costs at least its best, and a larger tree at least its queries."""
    if p == 0.5:
        return distortion.same_cluster_achievable(p, rate)  # There the line is proved.
    unsearched = 1 - 1 / (searched["size"].max() + 1)
    return envelope.lowest([(0, p), *_points(searched), (unsearched, 0), (1, 0)], rate)


@declares(
    "extensions/distortion_frontier",
    p=P,
    rate=AT_RATE,
    rate_distortion=exact("the floor for queries of any size"),
    theorem6=exact("at Δ = 2"),
    theorem6_triples=exact("at Δ = 3"),
    conjecture1=exact("a floor for same-cluster queries"),
    same_cluster=exact("their optimum"),
    theorem7=exact("as printed"),
    theorem8=exact("for large n"),
    common_label=exact("paths of three and stars of four, time-shared with no query and with single labels"),
    pair_floor=exact("a floor for any yes-or-no queries about pairs"),
    best_pairs=exact("the best found of those"),
    best_triples=exact("the best found, if a query may have three elements"),
    search=SEARCH,
)
def frontier(found: pd.DataFrame, triples: pd.DataFrame, rate_step: float) -> pd.DataFrame:
    curves = []
    for p, rows in found.groupby("p"):
        # With the corners, so that a line through the rows is the envelope itself.
        rate = np.union1d(steps(rate_step, 1), [*rows["rate"].round(10), round(1 / 3, 10)])
        ends = [(0, p), (1, 0)]
        pairs = [*ends, *_points(rows), *same_cluster_optimum.points(p)]
        curves.append(
            pd.DataFrame(dict(p=p, rate=rate)).assign(
                rate_distortion=distortion.rate_distortion(p, rate),
                theorem6=distortion.floor(p, rate, 2),
                theorem6_triples=distortion.floor(p, rate, 3),
                conjecture1=distortion.same_cluster_conjectured(p, rate),
                same_cluster=same_cluster_optimum.distortion(p, rate),
                theorem7=distortion.same_cluster_achievable(p, rate),
                theorem8=and_distortion.limit(p, rate),
                common_label=envelope.lowest(common_label_points(p), rate),
                pair_floor=_pair_floor(p, rows[rows["exhaustive"]], rate),
                best_pairs=envelope.lowest(pairs, rate),
                best_triples=envelope.lowest([*pairs, *_points(triples[triples["p"] == p])], rate),
                search=extent_of_search(rows),
            )
        )
    return pd.concat(curves)
