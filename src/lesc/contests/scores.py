"""A contest's table: each method's mean at each point, and its difference from the baseline's."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lesc.contests import intervals, latex_table
from lesc.contests.intervals import Sample
from lesc.contests.trials import METHOD, OF_A_SET
from lesc.contests.wording import About
from lesc.experiments.columns import SWEEP
from lesc.support import tables
from lesc.support.declarations import declares, noted

BUDGET_TOLERANCE = 1.1  # Methods whose queries differ by more than this factor are not compared.


def _sample(trials: pd.DataFrame, metric: str) -> Sample:
    """Return the trials' values, turned so that more is worse."""
    items = int(trials["n"].iloc[0])
    values = trials["error" if metric == "error" else "score"].to_numpy(float)
    values = {"pair_f1": 1 - values, "own": -values}.get(metric, values)
    is_share = metric in ("error", "pair_f1")
    cost = intervals.FAILED_ERROR * (1 if is_share else abs(values.mean()) or 1)
    if "share" in trials and trials["share"].iloc[0] == 1:  # All the answers were used, so none is unseen.
        cost /= items
    return Sample(values, items, is_share, bool(trials["can_fail"].iloc[0]) and metric != "seconds", cost)


def _turned_back(interval: tuple[float, float, float], about: About, best: float = 0) -> tuple[float, ...]:
    """Return a mean and its interval in the metric's own direction, in which a value of 0 is `best`."""
    mean, low, high = interval
    return interval if about.is_lower_better else (best - mean, best - high, best - low)


def _have_one_budget(*queries: float) -> bool:
    return max(queries) <= BUDGET_TOLERANCE * min(queries)


def _rows_at_point(trials: pd.DataFrame, about: About, baseline: str) -> Iterator[dict[str, Any]]:
    by_method = dict(iter(trials.groupby("method")))
    queries = {name: float(own["queries"].mean()) for name, own in by_method.items()}
    samples = {method.name: _sample(by_method[method.name], about.metric) for method in about.methods}
    best = min(samples.values(), key=lambda sample: sample.values.mean())
    is_fair = _have_one_budget(*queries.values())
    for method in about.methods:
        own = by_method[method.name]
        first = own.iloc[0]
        sample = samples[method.name]
        n = first["n"]
        row = dict(method=method.name, n=n, prior=first["prior"], q=first["q"], size=first["size"])
        row |= dict(queries=queries[method.name], percent_of_pairs=200 * queries[method.name] / (n * (n - 1)))
        row["trials"] = len(own)
        row["error"], row["ci_low"], row["ci_high"] = intervals.of_mean(_sample(own, "error"))

        difference: tuple[float, ...] = (np.nan,) * 3
        if _have_one_budget(queries[method.name], queries[baseline]):
            difference = _turned_back(intervals.of_difference(sample, samples[baseline]), about)
        row["difference"], row["difference_low"], row["difference_high"] = difference
        if about.metric != "error":
            score = _turned_back(intervals.of_mean(sample), about, best=float(sample.is_share))
            row["score"], row["score_low"], row["score_high"] = score
        row |= {column: first[column] for column in OF_A_SET if column in own}

        gap, least_gap, _ = intervals.of_difference(sample, best)
        yield row | dict(is_fair=is_fair, is_best=is_fair and (gap == 0 or least_gap <= 0))


@declares(
    "contests/NAME",
    method=METHOD,
    **SWEEP,
    difference=noted("the metric, less the baseline's, paired by trial; empty if their budgets differ"),
    difference_low=noted("the lower end of its 95% interval; empty after one trial"),
    difference_high=noted("the upper end"),
    score=noted("the mean of the `metric`, if that is not the error"),
    score_low=noted("the lower end of its 95% interval"),
    score_high=noted("the upper end"),
    **OF_A_SET,
)
def table(files: Sequence[Path], about: dict[str, Any], baseline: str, has_math: bool) -> list[bytes]:
    """Return the table and its LaTeX."""
    contest = About.of(**about)
    texts = dict.fromkeys(["method", "prior", "set"], str)
    trials = pd.read_csv(files[0], dtype=texts, keep_default_na=False, na_values=[""])
    # On a set, q is measured for each kind of query, and so is no part of a point.
    keys = [*OF_A_SET, "size"] if contest.sets else ["n", "prior", "q", "size"]
    failing = {method.name for method in contest.methods if method.has_first_stage}
    for (name, *_), own in trials.groupby(["method", *keys], dropna=False):
        if intervals.show_a_failure(own["error"].to_numpy()):
            failing.add(name)
    trials["can_fail"] = trials["method"].isin(failing)
    at_points = trials.groupby(keys, sort=False, dropna=False)
    rows = [row for _, at_point in at_points for row in _rows_at_point(at_point, contest, baseline)]
    names = [method.name for method in contest.methods]
    scores = pd.DataFrame(sorted(rows, key=lambda row: names.index(row["method"])))
    latex = latex_table.of(scores, contest, has_math)
    return [tables.to_bytes(scores.drop(columns=["is_fair", "is_best"])), latex.encode()]
