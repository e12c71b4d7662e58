"""Anchors for three or more labels without noise: the formula, an enumeration and a simulation."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lesc import designs, oracle
from lesc.bounds import more_labels
from lesc.decoders import closure
from lesc.experiments.columns import INTERVAL, PRIOR, TRIALS, N, prior_text
from lesc.scoring import clustering_error
from lesc.support.arrays import Floats, Ints
from lesc.support.declarations import declares, exact, key, simulated
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows

CASES = (([1 / 3] * 3, 0.05), ([0.5, 0.3, 0.2], 0.1), ([0.25] * 4, 0.2))  # A prior, and the failure allowed.
ENUMERATED = 8  # Elements.
SIMULATED = 100
SIMULATED_TRIALS = 1000


def _labellings(prior: list[float], n: int) -> tuple[Ints, Floats]:
    """Return every labelling of n elements as a row, and its chance."""
    labels = np.indices([len(prior)] * n).reshape(n, -1).T
    return labels, np.array(prior)[labels].prod(axis=1)


def _two_missed(prior: list[float], anchors: int) -> float:
    labels, chances = _labellings(prior, anchors)
    shown = sum((labels == label).any(axis=1) for label in range(len(prior)))
    return float(chances[shown <= len(prior) - 2].sum())


def least_failure(prior: list[float], anchors: int, n: int) -> float:
    """Return the failure of the best decoder, which takes the likeliest clustering that fits the answers."""
    labels, chances = _labellings(prior, n)

    def answers_about(pairs: designs.Pairs) -> Ints:
        return (labels[:, pairs[0]] == labels[:, pairs[1]]) @ 2 ** np.arange(len(pairs[0]))

    heard = answers_about(designs.anchored(n, anchors))
    clustering = answers_about(designs.anchored(n, n))
    of_clusterings = pd.Series(chances).groupby([heard, clustering]).sum()
    return 1 - float(of_clusterings.groupby(level=0).max().sum())


def _failures(prior: list[float], anchors: int, seed: int) -> Iterator[bool]:
    rng = stream(seed, "exact_clustering", prior=prior, anchors=anchors)
    pairs = designs.anchored(SIMULATED, anchors)
    for _ in range(SIMULATED_TRIALS):
        labels = oracle.draw_labels(SIMULATED, prior, rng)
        groups = closure.decode(oracle.ask_same(labels, pairs, 0, rng))
        matches_an_anchor = np.isin(groups, groups[:anchors])
        yield clustering_error(labels, np.where(matches_an_anchor, groups, groups.max() + 1)) > 0


@declares(
    "audit/exact_clustering",
    prior=PRIOR,
    anchors=key("h* − 1, and h*"),
    failure=exact("the chance of any wrong cluster that is allowed"),
    needed=exact("h*"),
    theory=exact("g: the chance that so many anchors miss two labels"),
    enumerated=exact("the same, summed over all their labellings"),
    best_decoder=exact(f"the least failure of any decoder, for these anchors and {ENUMERATED} elements"),
    n=N,
    trials=TRIALS,
    error=simulated("the share of trials with any wrong cluster", estimates="theory"),
    **INTERVAL,
)
def table(seed: int) -> Rows:
    rows = []
    for prior, failure in CASES:
        needed = more_labels.exact_clustering(prior, failure)
        for anchors in (needed - 1, needed):
            row = dict(prior=prior_text(prior), anchors=anchors, failure=failure, needed=needed)
            row["theory"] = more_labels.two_labels_missed(prior, anchors)
            row["enumerated"] = _two_missed(prior, anchors)
            row["best_decoder"] = least_failure(prior, anchors, ENUMERATED)
            rows.append(row | dict(n=SIMULATED) | estimate(list(_failures(prior, anchors, seed)))._asdict())
    return rows
